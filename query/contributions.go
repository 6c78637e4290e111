package query

import (
	"cmp"
	"slices"

	"github.com/ldx/ldx/solver"
)

// owner says which of a result's labels bring in an edge or a vertex: 1 + the place of the only one, or one
// of the constants.
type owner uint32

const nobody, several = owner(0), ^owner(0)

func (o owner) with(other owner) owner {
	if o == nobody || other == nobody || o == other {
		return o | other
	}
	return several
}

func (o owner) isSole() bool { return o != nobody && o != several }

// contributions finds what each of the chosen labels gives to the union of their edges.
func contributions(g solver.Graph, edges func() []uint32, chosen []uint32, names []string) []Contribution {
	vertexLimit, edgeLimit, labelLimit := g.IDLimits()
	counts, _ := g.LabelCounts()
	asOwner, list, pairs := make([]owner, labelLimit), make([]Contribution, len(chosen)), 0
	for i, label := range chosen {
		asOwner[label] = owner(i + 1)
		list[i] = Contribution{Label: names[i], Edges: int64(counts[label])}
		pairs += int(counts[label])
	}
	if pairs > 2*edgeLimit { // reading every edge costs less than finding the result's
		edges = func() []uint32 { return g.AppendEdges(nil) }
	}

	// Most vertices soon have several owners. A bit for that stays in the cache where the owners would not.
	vertexOwners, isShared := make([]owner, vertexLimit), make([]uint64, vertexLimit/64+1)
	g.VisitEdges(edges(), func(_, u, v uint32, labels []uint32) {
		edgeOwner := nobody
		for i := 0; i < len(labels) && edgeOwner != several; i++ {
			edgeOwner = edgeOwner.with(asOwner[labels[i]])
		}
		if edgeOwner.isSole() {
			list[edgeOwner-1].OwnEdges++
		}
		for _, end := range [2]uint32{u, v} {
			if bit := uint64(1) << (end % 64); isShared[end/64]&bit == 0 {
				if vertexOwners[end] = vertexOwners[end].with(edgeOwner); vertexOwners[end] == several {
					isShared[end/64] |= bit
				}
			}
		}
	})
	for _, vertexOwner := range vertexOwners {
		if vertexOwner.isSole() {
			list[vertexOwner-1].OwnVertices++
		}
	}
	slices.SortFunc(list, func(a, b Contribution) int {
		return cmp.Or(cmp.Compare(b.OwnEdges, a.OwnEdges), cmp.Compare(b.Edges, a.Edges), cmp.Compare(a.Label, b.Label))
	})
	return list
}
