package index

import (
	"os"
	"slices"
	"strings"
)

// batch is what a load has gathered for its next run.
type batch struct {
	vertices, labels dictionary
	labelRecords     []int64
	spellings        spellingCounts
	keys             map[Key]struct{}
	pairs            *pairSorter
	scratch          *os.File // under pairs

	spellingBytes int64
	weight        int64

	// The last record's labels as given, and their distinct ids in order. Rows cut from one paper or
	// message come one after another with the same labels.
	lastLabels []byte
	lastSizes  []int
	labelIDs   []uint32

	members, sources, targets []uint32 // local numbers, for join
}

func (w *writer) newBatch() (*batch, error) {
	scratch, err := w.turn.Scratch()
	if err != nil {
		return nil, err
	}
	b := &batch{
		vertices:  newDictionary(vertexKind, w.path, w.runs),
		labels:    newDictionary(labelKind, w.path, w.runs),
		spellings: spellingCounts{},
		keys:      map[Key]struct{}{},
		scratch:   scratch,
	}
	b.pairs = newPairSorter(w.turn, w.budget, &b.vertices, scratch)
	return b, nil
}

// bytes estimates the memory of the parts that do not spill.
func (b *batch) bytes() int64 {
	const bytesPerKey = 56 // in the map, and again when sorted
	return b.vertices.bytes() + b.labels.bytes() + b.spellingBytes + bytesPerKey*int64(len(b.keys))
}

// repeatsLabels reports whether labels are, byte for byte, those last given to setLabels.
func (b *batch) repeatsLabels(labels []string) bool {
	if len(labels) != len(b.lastSizes) {
		return false
	}
	last := b.lastLabels
	for i, label := range labels {
		if len(label) != b.lastSizes[i] || string(last[:len(label)]) != label {
			return false
		}
		last = last[len(label):]
	}
	return true
}

// setLabels takes a record's labels as given and as normalised, and the spellings of those that are stems.
func (b *batch) setLabels(given, normal, words []string) (err error) {
	b.lastLabels, b.lastSizes = b.lastLabels[:0], b.lastSizes[:0]
	for _, label := range given {
		b.lastLabels, b.lastSizes = append(b.lastLabels, label...), append(b.lastSizes, len(label))
	}
	if b.labelIDs, err = b.labels.appendIDs(b.labelIDs[:0], normal); err != nil {
		return err
	}
	const bytesPerSpelling = 96
	ids := b.labelIDs
	for i, word := range words {
		if normal[i] == "" {
			continue
		}
		if word != "" && b.spellings.add(ids[0], strings.ToValidUTF8(word, "\uFFFD"), 1) {
			b.spellingBytes += bytesPerSpelling + int64(len(word))
		}
		ids = ids[1:]
	}
	b.labelIDs = sortedSet(b.labelIDs)
	if missing := int(b.labels.next) - len(b.labelRecords); missing > 0 {
		b.labelRecords = append(b.labelRecords, make([]int64, missing)...)
	}
	b.pairs.setLabels(b.labelIDs)
	return nil
}

func sortedSet(ids []uint32) []uint32 {
	if len(ids) < 2 {
		return ids
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}
