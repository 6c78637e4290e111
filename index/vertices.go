package index

import (
	"runtime"

	"github.com/ldx/ldx/index/internal/idlist"
)

// VisitVertexLabels calls visit for each of vertices in turn, with the labels on its edges, each once
// and in any order. The slice is valid during that call alone.
func (s *Snapshot) VisitVertexLabels(vertices []uint32, visit func(vertex uint32, labels []uint32)) {
	s.visitGroups(vertices, runs.decodeLabelSets, func(g *rowGroup) {
		for i, vertex := range g.ids {
			visit(vertex, g.labelsOf(i))
		}
	})
}

func (rs runs) decodeLabelSets(g *rowGroup) {
	rs[0].touchLabelSets(g.ids)
	labels := g.labels[:0]
	for i, vertex := range g.ids {
		for _, r := range rs {
			if vertex < r.first.vertices+r.Vertices {
				if _, bitmap, found := r.table(vertexLabels).Find(uint64(vertex)); found {
					labels = idlist.DecodeRoaring(labels, bitmap)
				}
			}
		}
		g.starts[i+1] = len(labels)
	}
	g.labels = labels
}

// touchLabelSets brings the label sets of some vertices into the cache, a stage at a time for all of them,
// so that the misses overlap.
func (r *run) touchLabelSets(vertices []uint32) {
	var places [rowsAtOnce]rowPlace
	var sets [rowsAtOnce][]byte
	count := 0
	for _, vertex := range vertices {
		if block, slot, ok := r.table(vertexLabels).Near(uint64(vertex)); ok {
			places[count], count = rowPlace{block, slot}, count+1
		}
	}
	for i, place := range places[:count] {
		sets[i] = place.block.Value(place.slot)
	}
	touch(sets[:count])
}

// touch brings short rows into the cache. Go has no prefetch instruction, so loads stand in for one.
func touch(rows [][]byte) {
	var touched byte
	for _, row := range rows {
		touched += row[0] + row[len(row)/2] + row[len(row)-1]
	}
	runtime.KeepAlive(touched)
}
