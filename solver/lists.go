package solver

import "slices"

// lists holds a list of ids for each row, end to end.
type lists struct {
	starts []int // of each row, and then the number of ids
	ids    []uint32
}

func newLists(rows, ids int) lists {
	return lists{starts: make([]int, 1, rows+1), ids: make([]uint32, 0, ids)}
}

func (l *lists) rows() int { return len(l.starts) - 1 }

func (l *lists) of(row uint32) []uint32 { return l.ids[l.starts[row]:l.starts[row+1]] }

// endRow makes a row of the ids appended since the last one.
func (l *lists) endRow() { l.starts = append(l.starts, len(l.ids)) }

// transposed returns, for each id below limit, the rows that hold it, in ascending order.
func (l *lists) transposed(limit int) lists {
	// next[id+1] goes from the start of id's list to its end, which is the start of the following one.
	next := make([]int, limit+2)
	for _, id := range l.ids {
		next[id+2]++
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	rows := make([]uint32, len(l.ids))
	for row := range uint32(l.rows()) {
		for _, id := range l.of(row) {
			rows[next[id+1]] = row
			next[id+1]++
		}
	}
	return lists{starts: next[:limit+1], ids: rows}
}

func appendRange(dst []uint32, limit int) []uint32 {
	dst = slices.Grow(dst, limit)
	for id := range uint32(limit) {
		dst = append(dst, id)
	}
	return dst
}
