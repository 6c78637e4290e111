package index

import (
	"context"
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

	sourceIDs, targetIDs []uint32
}

func (w *writer) newBatch() (*batch, error) {
	scratch, err := w.turn.Scratch()
	if err != nil {
		return nil, err
	}
	return &batch{
		vertices:  newDictionary(vertexKind, w.path, w.runs),
		labels:    newDictionary(labelKind, w.path, w.runs),
		spellings: spellingCounts{},
		keys:      map[Key]struct{}{},
		pairs:     newPairSorter(w.turn, w.budget, scratch),
		scratch:   scratch,
	}, nil
}

// bytes estimates the memory of the parts that do not spill.
func (b *batch) bytes() int64 {
	const bytesPerKey = 56 // in the map, and again when sorted
	return b.vertices.seen.Bytes() + b.labels.seen.Bytes() + b.spellingBytes + bytesPerKey*int64(len(b.keys))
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

// tally counts a record's pairs.
type tally struct {
	pairs, selfLoops int64
}

// join makes the edges of a record with normalised names, each once, under the labels last set. A name
// gets an id only if it is in an edge.
func (b *batch) join(ctx context.Context, members, sources, targets []string) (t tally, err error) {
	var memberIDs []uint32
	if anyDiffer(members, members) {
		if b.sourceIDs, err = b.vertices.appendIDs(b.sourceIDs[:0], members); err != nil {
			return t, err
		}
		memberIDs = sortedSet(b.sourceIDs)
		for i, u := range memberIDs {
			for _, v := range memberIDs[i+1:] {
				if err := b.pairs.add(ctx, u, v); err != nil {
					return t, err
				}
				t.pairs++
			}
		}
	}
	if !anyDiffer(sources, targets) {
		if firstName(sources) != "" && firstName(targets) != "" {
			t.selfLoops++
		}
		return t, nil
	}
	return t, b.joinAcross(ctx, &t, slices.Clone(memberIDs), sources, targets)
}

// joinAcross joins each source to each target, unless both are members and so joined already.
func (b *batch) joinAcross(ctx context.Context, t *tally, members []uint32, sources, targets []string) (err error) {
	if b.sourceIDs, err = b.vertices.appendIDs(b.sourceIDs[:0], sources); err != nil {
		return err
	}
	if b.targetIDs, err = b.vertices.appendIDs(b.targetIDs[:0], targets); err != nil {
		return err
	}
	from, to := sortedSet(b.sourceIDs), sortedSet(b.targetIDs)
	for _, u := range from {
		for _, v := range to {
			switch {
			case u == v:
				t.selfLoops++
			case u > v && holds(from, v) && holds(to, u), holds(members, u) && holds(members, v):
			default:
				if err := b.pairs.add(ctx, min(u, v), max(u, v)); err != nil {
					return err
				}
				t.pairs++
			}
		}
	}
	return nil
}

func holds(sorted []uint32, id uint32) bool {
	_, found := slices.BinarySearch(sorted, id)
	return found
}

func firstName(names []string) string {
	for _, name := range names {
		if name != "" {
			return name
		}
	}
	return ""
}

// anyDiffer reports whether some name of one list differs from some name of the other.
func anyDiffer(these, those []string) bool {
	this, that := firstName(these), firstName(those)
	if this == "" || that == "" {
		return false
	}
	differs := func(name string) bool { return name != "" && name != this }
	return this != that || slices.ContainsFunc(these, differs) || slices.ContainsFunc(those, differs)
}
