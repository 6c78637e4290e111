package index

import (
	"context"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/ldx/ldx/index/internal/idlist"
	"github.com/ldx/ldx/index/internal/spill"
)

// writeEdges merges the batch's pairs with the stored rows of their edges, writes one row for each edge,
// and hands it to the inverter.
func (b *runBuilder) writeEdges(ctx context.Context, inverter *inverter) error {
	merger := newEdgeMerger(b)
	w := b.newTable(edgeRows)
	firstRow := b.kept.end().edges
	var packed []byte
	for merger.rows.Valid() {
		if firstRow+b.rows >= maxCount {
			return limitReached("edge rows", "compact it to drop the rows that loads have superseded, or divide the corpus")
		}
		ends, records, labels := merger.next()
		if records > uint64(maxCount) {
			return limitReached("records on one edge", "divide the corpus among several stores")
		}
		packed = idlist.AppendPacked(packed[:0], uint32(records), labels)
		w.Add(ends, packed)
		b.rows++
		b.pairs += int64(len(labels))
		if err := inverter.add(ends, labels, merger.had); err != nil {
			return err
		}
		if err := stopped(ctx, w, int(b.rows)); err != nil {
			return err
		}
	}
	if err := b.batch.pairs.file.Err(); err != nil {
		return b.turn.WriteFailure(err)
	}
	_ = b.batch.scratch.Close() // gives the disk back early
	if err := w.Close(); err != nil {
		return err
	}
	if err := b.writeSuperseded(&merger.superseded); err != nil {
		return err
	}
	return inverter.finish()
}

func (b *runBuilder) writeSuperseded(rows *roaring.Bitmap) error {
	w := b.newTable(supersededRows)
	part := make([]uint32, min(rows.GetCardinality(), maxPartIDs))
	for all := rows.ManyIterator(); ; {
		count := all.NextMany(part)
		if count == 0 {
			return w.Close()
		}
		w.Add(0, idlist.AppendRoaring(nil, part[:count]))
	}
}

// edgeMerger gives the edges of a new run in the order of their ends.
type edgeMerger struct {
	*runBuilder
	// rows has the absorbed runs' rows first: a record count, then labels, which are the whole edge as it
	// was. The batch's rows follow: the labels of one more record.
	rows       *spill.Merger[[]uint32]
	superseded roaring.Bitmap

	union  *idlist.Set
	labels []uint32
	had    []uint32 // the last edge's labels in the kept runs
}

func newEdgeMerger(b *runBuilder) *edgeMerger {
	var sources []spill.Source[[]uint32]
	for _, r := range b.absorbed {
		next := r.table(edgeRows).Cursor()
		var values []uint32
		sources = append(sources, func() (uint64, []uint32, bool) {
			ends, packed, ok := next()
			if ok {
				values = idlist.DecodePacked(append(values[:0], idlist.PackedCount(packed)), packed)
			}
			return ends, values, ok
		})
	}
	sources = append(sources, b.batch.pairs.file.Sources(b.budget.mergeBuffers)...)
	return &edgeMerger{runBuilder: b, rows: spill.Merge(sources), union: idlist.NewSet(len(b.added.edges))}
}

// next returns the next edge whole. The labels are valid until the next call.
func (m *edgeMerger) next() (ends, records uint64, labels []uint32) {
	ends, labels, m.had = m.rows.Key(), m.labels[:0], m.had[:0]
	if row, packed, found := m.kept.findEdge(ends); found {
		m.superseded.Add(row)
		records, labels = uint64(idlist.PackedCount(packed)), idlist.DecodePacked(labels, packed)
		m.had = append(m.had, labels...)
		for _, label := range labels {
			m.added.edges[label]-- // the new row's posting counts it again
		}
	}
	for ; m.rows.At(ends) && m.rows.Source() < len(m.absorbed); m.rows.Next() {
		stored := m.rows.Value()
		records, labels = uint64(stored[0]), append(labels[:0], stored[1:]...)
	}
	if records == 0 {
		m.totals.Edges++
		records, labels = 1, append(labels, m.rows.Value()...)
		m.rows.Next()
	}
	if m.rows.At(ends) {
		for m.union.Add(labels); m.rows.At(ends); m.rows.Next() {
			m.union.Add(m.rows.Value())
			records++
		}
		labels = m.union.Drain(labels[:0])
	}
	m.labels = labels
	return ends, records, labels
}
