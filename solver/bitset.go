package solver

import "math/bits"

// bitSet is a set of ids.
type bitSet []uint64

func newBitSet(limit int) bitSet { return make(bitSet, limit/64+1) }

func (s bitSet) has(id uint32) bool { return s[id/64]&(1<<(id%64)) != 0 }

// add reports whether id is new to the set.
func (s bitSet) add(id uint32) bool {
	isNew := !s.has(id)
	s[id/64] |= 1 << (id % 64)
	return isNew
}

func (s bitSet) remove(id uint32) { s[id/64] &^= 1 << (id % 64) }

// appendAbsent appends the ids that are not in the set. Dst may be the start of ids.
func (s bitSet) appendAbsent(dst, ids []uint32) []uint32 {
	for _, id := range ids {
		if !s.has(id) {
			dst = append(dst, id)
		}
	}
	return dst
}

// ranks gives the place of each id of a set among the others.
type ranks struct {
	set    bitSet
	before []uint32 // by word
}

// ranked returns the set's ids in ascending order, and their places.
func (s bitSet) ranked() (ids []uint32, r ranks) {
	r = ranks{set: s, before: make([]uint32, len(s))}
	for i, word := range s {
		for r.before[i] = uint32(len(ids)); word != 0; word &= word - 1 {
			ids = append(ids, uint32(64*i+bits.TrailingZeros64(word)))
		}
	}
	return ids, r
}

func (r ranks) of(id uint32) uint32 {
	return r.before[id/64] + uint32(bits.OnesCount64(r.set[id/64]&(1<<(id%64)-1)))
}
