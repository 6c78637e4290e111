package query

import (
	"cmp"
	"math/bits"
	"slices"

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
	g.VisitVertexLabels(verticesOf(g, own), func(_ uint32, labels []uint32) {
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
func edgesWithOneOf(g solver.Graph, labels []uint32) (edges []uint32) {
	_, edgeLimit, _ := g.IDLimits()
	// A word is for 32 edges. Its low half has those seen once, and its high half those seen again.
	seen := make([]uint64, edgeLimit/32+1)
	counts, _ := g.LabelCounts()
	posting := make([]uint32, 0, slices.Max(counts))
	for _, label := range labels {
		posting = g.AppendLabelEdges(posting[:0], label)
		for _, edge := range posting {
			word, bit := &seen[edge/32], uint64(1)<<(edge%32)
			*word |= (*word&bit)<<32 | bit
		}
	}
	edges = posting[:0]
	for i, word := range seen {
		for sole := uint32(word &^ (word >> 32)); sole != 0; sole &= sole - 1 {
			edges = append(edges, uint32(32*i+bits.TrailingZeros32(sole)))
		}
	}
	return edges
}
