package index

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
	"strings"

	"github.com/ldx/ldx/index/internal/table"
)

// spelling is one way of writing a label that is a stem.
type spelling struct {
	label uint32
	word  string
}

// spellingCounts has how many records used each spelling.
type spellingCounts map[spelling]*uint64

// add reports whether the spelling is new.
func (s spellingCounts) add(label uint32, word string, records uint64) bool {
	if count := s[spelling{label, word}]; count != nil {
		*count += records
		return false
	}
	s[spelling{label, strings.Clone(word)}] = new(records)
	return true
}

// addStored adds the spellings that some runs have for a range of labels.
func (s spellingCounts) addStored(rs runs, first, last uint32) {
	for _, r := range rs {
		for label, value := range r.table(spellings).Between(uint64(first), uint64(last)) {
			records, size := binary.Uvarint(value)
			s.add(uint32(label), string(value[size:]), records)
		}
	}
}

func (s spellingCounts) sorted() []spelling {
	return slices.SortedFunc(maps.Keys(s), func(a, b spelling) int {
		return cmp.Or(cmp.Compare(a.label, b.label), cmp.Compare(a.word, b.word))
	})
}

func (s spellingCounts) write(w *table.Writer) error {
	var value []byte
	for _, entry := range s.sorted() {
		value = append(binary.AppendUvarint(value[:0], *s[entry]), entry.word...)
		w.Add(uint64(entry.label), value)
	}
	return w.Close()
}

// Spelling returns the commonest of the words that were stemmed to a label, the first in byte order
// among equals. A label that is no stem is its own spelling.
func (s *Snapshot) Spelling(label uint32) string {
	counts := spellingCounts{}
	counts.addStored(s.runs, label, label)
	best, most := s.LabelName(label), uint64(0)
	for _, entry := range counts.sorted() {
		if *counts[entry] > most {
			best, most = entry.word, *counts[entry]
		}
	}
	return best
}
