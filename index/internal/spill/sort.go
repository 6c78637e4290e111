package spill

import "math/bits"

// Item is a sort key in two halves, and a value that goes with it.
type Item struct {
	High, Low, Value uint32
}

// Key returns the whole key.
func (i Item) Key() uint64 { return uint64(i.High)<<32 | uint64(i.Low) }

// Sorter is a stable radix sort that keeps its working memory between uses.
type Sorter struct {
	spare []Item
}

const maxDigitBits = 11

// Sort returns items in key order. It takes over their memory, and may return other memory.
func (s *Sorter) Sort(items []Item) []Item {
	var used uint64
	for _, item := range items {
		used |= item.Key()
	}
	if cap(s.spare) < cap(items) {
		s.spare = make([]Item, cap(items)) // unlike growing, this does not touch what is never used
	}
	s.spare = s.spare[:len(items)]
	for _, half := range []int{0, 32} {
		width := bits.Len32(uint32(used >> half))
		passes := (width + maxDigitBits - 1) / maxDigitBits
		for pass := range passes {
			digitBits := (width + passes - 1) / passes
			distribute(s.spare, items, half+pass*digitBits, 1<<min(digitBits, width-pass*digitBits)-1)
			items, s.spare = s.spare, items
		}
	}
	return items
}

func distribute(to, from []Item, shift int, mask uint64) {
	var starts [1 << maxDigitBits]uint32
	shift, mask = shift&63, mask&(1<<maxDigitBits-1)
	for _, item := range from {
		starts[item.Key()>>shift&mask]++
	}
	next := uint32(0)
	for digit, count := range starts[:mask+1] {
		starts[digit], next = next, next+count
	}
	for _, item := range from {
		digit := item.Key() >> shift & mask
		to[starts[digit]] = item
		starts[digit]++
	}
}
