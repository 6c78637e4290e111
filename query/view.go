package query

import (
	"context"
	"slices"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/solver"
)

// view is a snapshot as a filter leaves it.
type view struct {
	snapshot *index.Snapshot
	// allLabels has the edge filter only, and graph the label filters too.
	allLabels, graph solver.Graph
	hidden           []uint32 // ascending
	sizes            Sizes
}

// ask calls answer with the filtered graph. The filter is valid.
func ask[T any](ctx context.Context, store *index.Store, filter Filter, answer func(*view) (T, error)) (result T, err error) {
	err = store.View(ctx, func(snapshot *index.Snapshot) (err error) {
		result, err = answer(newView(snapshot, filter))
		return err
	})
	return result, err
}

func newView(snapshot *index.Snapshot, filter Filter) *view {
	totals := snapshot.Totals()
	v := &view{
		snapshot: snapshot, allLabels: snapshot, graph: snapshot,
		sizes: Sizes{Vertices: totals.Vertices, Edges: totals.Edges, Labels: totals.Labels, Pairs: totals.Pairs},
	}
	if filter.MinShared > 1 {
		edges := snapshot.AppendSharedEdges(nil, filter.MinShared)
		v.sizes.Vertices, v.sizes.Edges = int64(len(verticesOf(snapshot, edges))), int64(len(edges))
		v.allLabels = solver.Only(snapshot, edges)
	}
	if filter.MinShared > 1 || filter.filtersLabels() {
		v.filterLabels(filter)
	}
	return v
}

func (v *view) filterLabels(filter Filter) {
	least, most := filter.MinLabelEdges.asLeast(v.sizes.Edges), filter.MaxLabelEdges.asMost(v.sizes.Edges)
	leastRecords, records := filter.MinLabelRecords.asLeast(v.snapshot.Totals().Records), v.snapshot.LabelRecords()
	counts, _ := v.allLabels.LabelCounts()
	v.sizes.Labels, v.sizes.Pairs = 0, 0
	for label, count := range counts {
		switch edges := int64(count); {
		case edges == 0:
		case edges < least || edges > most || records[label] < leastRecords:
			v.hidden = append(v.hidden, uint32(label))
		default:
			v.sizes.Labels++
			v.sizes.Pairs += edges
		}
	}
	v.graph = hide(v.allLabels, v.hidden)
}

func hide(g solver.Graph, labels []uint32) solver.Graph {
	if len(labels) == 0 {
		return g
	}
	return solver.HideLabels(g, labels)
}

// edgesAtOnce is how many edges a long scan reads between looks at anything else.
const edgesAtOnce = 4096

// verticesOf returns the ends of some edges, each once.
func verticesOf(g solver.Graph, edges []uint32) (vertices []uint32) {
	limit, _, _ := g.IDLimits()
	seen, vertices := make([]bool, limit), make([]uint32, 0, min(limit, 2*len(edges)))
	var ends [][2]uint32
	for part := range slices.Chunk(edges, edgesAtOnce) {
		ends = g.AppendEnds(ends[:0], part)
		for _, pair := range ends {
			for _, vertex := range pair {
				if !seen[vertex] {
					seen[vertex] = true
					vertices = append(vertices, vertex)
				}
			}
		}
	}
	return vertices
}
