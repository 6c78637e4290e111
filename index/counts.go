package index

import (
	"encoding/binary"

	"github.com/ldx/ldx/index/internal/table"
)

// counts has each label's edges, vertices and records, or what one run adds to them.
type counts struct {
	edges, vertices []uint32
	records         []int64
}

func newCounts(labels uint32) counts {
	return counts{edges: make([]uint32, labels), vertices: make([]uint32, labels), records: make([]int64, labels)}
}

// countsOf sums the counts of some runs.
func countsOf(rs runs, labels uint32) counts { return newCounts(labels).plus(rs) }

// plus adds the counts of some runs, leaving out the records if there is no room for them.
func (c counts) plus(rs runs) counts {
	for _, r := range rs {
		for label, value := range r.table(labelCounts).All() {
			edges, i := binary.Uvarint(value)
			vertices, j := binary.Uvarint(value[i:])
			c.edges[label] += uint32(edges)
			c.vertices[label] += uint32(vertices)
			if c.records != nil {
				records, _ := binary.Uvarint(value[i+j:])
				c.records[label] += int64(records)
			}
		}
	}
	return c
}

func (c counts) write(w *table.Writer) error {
	var value []byte
	for label, records := range c.records {
		if records == 0 && c.edges[label] == 0 {
			continue
		}
		value = binary.AppendUvarint(value[:0], uint64(c.edges[label]))
		value = binary.AppendUvarint(value, uint64(c.vertices[label]))
		value = binary.AppendUvarint(value, uint64(records))
		w.Add(uint64(label), value)
	}
	return w.Close()
}
