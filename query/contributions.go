package query

import (
	"cmp"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/ldx/ldx/solver"
)

// contributions finds what each of the chosen labels gives to the union of their edges.
func contributions(g solver.Graph, chosen []uint32, names []string) []Contribution {
	counts, _ := g.LabelCounts()
	list := make([]Contribution, len(chosen))
	of := make([]*Contribution, len(counts)) // by label
	for i, label := range chosen {
		list[i] = Contribution{Label: names[i], Edges: int64(counts[label])}
		of[label] = &list[i]
	}
	// sole returns the only chosen label among some, or nil.
	sole := func(labels []uint32) (found *Contribution) {
		for _, label := range labels {
			if of[label] != nil && found != nil {
				return nil
			}
			found = cmp.Or(found, of[label])
		}
		return found
	}
	own := edgesWithOneOf(g, chosen)
	g.VisitEdges(own, func(_, _, _ uint32, labels []uint32) { sole(labels).OwnEdges++ })
	vertices := verticesOf(g, own)
	slices.Sort(vertices)
	g.VisitVertexLabels(vertices, func(_ uint32, labels []uint32) {
		if owner := sole(labels); owner != nil {
			owner.OwnVertices++
		}
	})
	slices.SortFunc(list, func(a, b Contribution) int {
		return cmp.Or(cmp.Compare(b.OwnEdges, a.OwnEdges), cmp.Compare(b.Edges, a.Edges), cmp.Compare(a.Label, b.Label))
	})
	return list
}

// edgesWithOneOf returns the edges that have exactly one of some labels.
func edgesWithOneOf(g solver.Graph, labels []uint32) []uint32 {
	_, edgeLimit, _ := g.IDLimits()
	once, again := make([]uint64, edgeLimit/64+1), make([]uint64, edgeLimit/64+1)
	var posting []uint32
	for _, label := range labels {
		posting = g.AppendLabelEdges(posting[:0], label)
		for _, edge := range posting {
			bit := uint64(1) << (edge % 64)
			again[edge/64] |= once[edge/64] & bit
			once[edge/64] |= bit
		}
	}
	return roaring.AndNot(roaring.FromDense(once, false), roaring.FromDense(again, false)).ToArray()
}
