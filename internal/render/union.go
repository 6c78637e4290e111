package render

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/ldx/ldx/query"
)

// union is all of an answer's subgraphs as one simple graph, which is what graph files hold.
type union struct {
	vertices []unionVertex
	edges    []unionEdge
}

type unionVertex struct {
	name string
	ranks
}

type unionEdge struct {
	source, target int
	// labels are all the stored labels. caption shows people those that matter to the first result.
	labels  []string
	caption string
	ranks
}

// ranks lists the results that hold a vertex or an edge, counted from 1.
type ranks []int

func (r ranks) first() string {
	return strconv.Itoa(r[0])
}

func (r ranks) all() string {
	return spaced(r)
}

// unite merges the subgraphs. Results can share vertices, and those of a sweep can share edges.
func unite(a *query.Answer) union {
	var u union
	vertexAt, edgeAt := map[string]int{}, map[[2]int]int{}
	for i := range a.Results {
		r := &a.Results[i]
		g, inducing := r.Subgraph, inducingLabels(r)
		ids := make([]int, len(g.Vertices))
		for v, name := range g.Vertices {
			id, known := vertexAt[name]
			if !known {
				id, vertexAt[name] = len(u.vertices), len(u.vertices)
				u.vertices = append(u.vertices, unionVertex{name: name})
			}
			ids[v] = id
			u.vertices[id].ranks = append(u.vertices[id].ranks, i+1)
		}
		for _, e := range g.Edges {
			ends := [2]int{ids[e.Source], ids[e.Target]}
			id, known := edgeAt[ends]
			if !known {
				id, edgeAt[ends] = len(u.edges), len(u.edges)
				u.edges = append(u.edges, unionEdge{
					source: ends[0], target: ends[1], labels: labelNames(g, e.Labels), caption: caption(a, g, e, inducing),
				})
			}
			u.edges[id].ranks = append(u.edges[id].ranks, i+1)
		}
	}
	return u
}

// inducingLabels returns, for each label of a result's subgraph, its place from 1 among the result's
// own labels by weight, or 0 if it is not one of them.
func inducingLabels(r *query.Result) []int {
	places := make([]int, len(r.Subgraph.Labels))
	for place, label := range labelsByWeight(r) {
		if i, found := slices.BinarySearch(r.Subgraph.Labels, label); found {
			places[i] = place + 1
		}
	}
	return places
}

// splitLabels returns an edge's inducing labels, weightiest first, and its other labels.
func splitLabels(e query.Edge, inducing []int) (own, others []uint32) {
	for _, label := range e.Labels {
		if inducing[label] > 0 {
			own = append(own, label)
		} else {
			others = append(others, label)
		}
	}
	slices.SortFunc(own, func(x, y uint32) int { return cmp.Compare(inducing[x], inducing[y]) })
	return own, others
}

// caption lists a few of an edge's inducing labels or, if it has none, of its others.
func caption(a *query.Answer, g *query.Subgraph, e query.Edge, inducing []int) string {
	labels, others := splitLabels(e, inducing)
	if len(labels) == 0 {
		labels = others
	}
	return listLabels(a, labelNames(g, labels), mostLabelsInTitle)
}

func labelNames(g *query.Subgraph, labels []uint32) []string {
	names := make([]string, len(labels))
	for i, label := range labels {
		names[i] = g.Labels[label]
	}
	return names
}
