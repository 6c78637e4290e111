package query

import (
	"cmp"
	"slices"

	"github.com/ldx/ldx/solver"
)

// addDetail gives a result the members and the subgraph, if they were asked for.
func (d *describer) addDetail(result *Result, g solver.Graph, edges func() []uint32) {
	if !d.detail.Members && !d.detail.Subgraph {
		return
	}
	vertexLimit, _, labelLimit := g.IDLimits()
	members, placeOfVertex := sortByName(verticesOf(g, edges()), vertexLimit, g.VertexName)
	if d.detail.Members {
		result.Members = members
	}
	if !d.detail.Subgraph {
		return
	}

	sub := &Subgraph{Vertices: members, Edges: make([]Edge, 0, len(edges()))}
	var used []uint32
	isUsed := make([]bool, labelLimit)
	g.VisitEdges(edges(), func(_, u, v uint32, labels []uint32) {
		u, v = placeOfVertex[u], placeOfVertex[v]
		sub.Edges = append(sub.Edges, Edge{Source: min(u, v), Target: max(u, v), Labels: slices.Clone(labels)})
		for _, label := range labels {
			if !isUsed[label] {
				isUsed[label], used = true, append(used, label)
			}
		}
	})
	var placeOfLabel []uint32
	sub.Labels, placeOfLabel = sortByName(used, labelLimit, d.name)
	for _, edge := range sub.Edges {
		for i, label := range edge.Labels {
			edge.Labels[i] = placeOfLabel[label]
		}
		slices.Sort(edge.Labels)
	}
	slices.SortFunc(sub.Edges, func(a, b Edge) int {
		return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Target, b.Target))
	})
	result.Subgraph = sub
}

// sortByName returns the names of some ids in byte order, and by id the place of each among them.
func sortByName(ids []uint32, limit int, nameOf func(uint32) string) (names []string, places []uint32) {
	type named struct {
		name string
		id   uint32
	}
	list := make([]named, len(ids))
	for i, id := range ids {
		list[i] = named{nameOf(id), id}
	}
	slices.SortFunc(list, func(a, b named) int { return cmp.Compare(a.name, b.name) })
	names, places = make([]string, len(ids)), make([]uint32, limit)
	for place, entry := range list {
		names[place], places[entry.id] = entry.name, uint32(place)
	}
	return names, places
}
