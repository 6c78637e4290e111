package index

import (
	"slices"

	"github.com/ldx/ldx/index/internal/idlist"
	"github.com/ldx/ldx/index/internal/table"
)

// An edge's id is the number of its newest row. A load that touches a stored edge writes the whole edge
// again and lists the old row as superseded, so reading an edge never has to combine runs.

func (s *Snapshot) supersededBits() []uint64 {
	if s.superseded != nil {
		return s.superseded
	}
	bits := []uint64{}
	var rows []uint32
	for _, r := range s.runs {
		for _, bitmap := range r.table(supersededRows).All() {
			if len(bits) == 0 {
				bits = make([]uint64, s.runs.end().edges/64+1)
			}
			rows = idlist.DecodeRoaring(rows[:0], bitmap)
			for _, row := range rows {
				bits[row/64] |= 1 << (row % 64)
			}
		}
	}
	s.superseded = bits
	return bits
}

func hasBit(bits []uint64, i uint32) bool { return len(bits) > 0 && bits[i/64]&(1<<(i%64)) != 0 }

// AppendEdges appends the id of every edge, labelled or not, in ascending order.
func (s *Snapshot) AppendEdges(dst []uint32) []uint32 {
	dst = slices.Grow(dst, int(s.Totals().Edges))
	superseded := s.supersededBits()
	for edge := range s.runs.end().edges {
		if !hasBit(superseded, edge) {
			dst = append(dst, edge)
		}
	}
	return dst
}

// AppendSharedEdges appends, in ascending order, the edges that at least minRecords records made.
func (s *Snapshot) AppendSharedEdges(dst []uint32, minRecords int64) []uint32 {
	superseded := s.supersededBits()
	for _, r := range s.runs {
		edge := r.first.edges
		for _, packed := range r.table(edgeRows).All() {
			if int64(idlist.PackedCount(packed)) >= minRecords && !hasBit(superseded, edge) {
				dst = append(dst, edge)
			}
			edge++
		}
	}
	return dst
}

// AppendLabelEdges appends the ids of the edges that carry label, in ascending order.
func (s *Snapshot) AppendLabelEdges(dst []uint32, label uint32) []uint32 {
	if s.postingsRead++; s.postingsRead == manyPostings {
		s.startedHelper().wantsPostings.Store(true)
	}
	counts, _ := s.LabelCounts()
	start, dst := len(dst), slices.Grow(dst, int(counts[label]))
	for _, r := range s.runs {
		for _, bitmap := range r.table(postings).Between(uint64(label), uint64(label)) {
			dst = idlist.DecodeRoaring(dst, bitmap)
		}
	}
	superseded := s.supersededBits()
	if len(superseded) == 0 {
		return dst
	}
	live := dst[:start]
	for _, edge := range dst[start:] {
		if !hasBit(superseded, edge) {
			live = append(live, edge)
		}
	}
	return live
}

func (rs runs) locateEdge(edge uint32) (block table.Block, slot int) {
	r := rs[0]
	for i := 1; edge-r.first.edges >= r.EdgeRows; i++ {
		r = rs[i]
	}
	return r.table(edgeRows).Locate(int(edge - r.first.edges))
}

type rowPlace struct {
	block table.Block
	slot  int
}

// AppendEnds appends the two ends of each of edges. It is cheaper than VisitEdges.
func (s *Snapshot) AppendEnds(dst [][2]uint32, edges []uint32) [][2]uint32 {
	dst = slices.Grow(dst, len(edges))
	var places [rowsAtOnce]rowPlace
	for group := range slices.Chunk(edges, rowsAtOnce) {
		for i, edge := range group {
			places[i].block, places[i].slot = s.runs.locateEdge(edge)
		}
		for _, place := range places[:len(group)] {
			u, v := splitKey(place.block.Key(place.slot))
			dst = append(dst, [2]uint32{u, v})
		}
	}
	return dst
}

// VisitEdges calls visit for each of edges in turn, with its ends and its ascending labels. The slice is
// valid during that call alone.
func (s *Snapshot) VisitEdges(edges []uint32, visit func(edge, u, v uint32, labels []uint32)) {
	s.visitGroups(edges, runs.decodeEdges, func(g *rowGroup) {
		for i, edge := range g.ids {
			u, v := splitKey(g.ends[i])
			visit(edge, u, v, g.labelsOf(i))
		}
	})
}

func (rs runs) decodeEdges(g *rowGroup) {
	var places [rowsAtOnce]rowPlace
	var packed [rowsAtOnce][]byte
	for i, edge := range g.ids {
		places[i].block, places[i].slot = rs.locateEdge(edge)
	}
	for i, place := range places[:len(g.ids)] {
		g.ends[i] = place.block.Key(place.slot)
	}
	for i, place := range places[:len(g.ids)] {
		packed[i] = place.block.Value(place.slot)
	}
	touch(packed[:len(g.ids)])
	labels := g.labels[:0]
	for i, row := range packed[:len(g.ids)] {
		labels = idlist.DecodePacked(labels, row)
		g.starts[i+1] = len(labels)
	}
	g.labels = labels
}
