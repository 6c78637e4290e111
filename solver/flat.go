package solver

import "slices"

// flatGraph is a Graph in memory. Its edges are numbered without gaps.
type flatGraph struct {
	vertexLimit, labelLimit int
	labelName, vertexName   func(uint32) string
	ends                    [][2]uint32
	edgeLabels              lists

	// These are derived when first needed.
	labelEdges, labelVertices, vertexLabels lists
	edgeCounts, vertexCounts                []uint32
}

// Only returns, in memory, the graph of some of g's edges, which are given in ascending order. Vertices
// and labels keep their ids, and edges are numbered by their place in the list.
func Only(g Graph, edges []uint32) Graph { return copyEdges(g, edges) }

// decode returns g in memory, with the same vertex and label ids.
func decode(g Graph) *flatGraph {
	if flat, ok := g.(*flatGraph); ok {
		return flat
	}
	flat := copyEdges(g, g.AppendEdges(nil))
	flat.edgeCounts, flat.vertexCounts = g.LabelCounts()
	return flat
}

func copyEdges(g Graph, edges []uint32) *flatGraph {
	f := &flatGraph{labelName: g.LabelName, vertexName: g.VertexName, ends: make([][2]uint32, 0, len(edges))}
	f.vertexLimit, _, f.labelLimit = g.IDLimits()
	f.edgeLabels = newLists(len(edges), guessPairs(g, edges))
	g.VisitEdges(edges, func(_, u, v uint32, labels []uint32) {
		f.ends = append(f.ends, [2]uint32{u, v})
		f.edgeLabels.ids = append(f.edgeLabels.ids, labels...)
		f.edgeLabels.endRow()
	})
	return f
}

// guessPairs returns a little more than the edge-label pairs on some edges, going by a sample. Room that is
// never used costs nothing, but growing means copying.
func guessPairs(g Graph, edges []uint32) (pairs int) {
	stride := len(edges)/1024 + 1
	var sample []uint32
	for i := 0; i < len(edges); i += stride {
		sample = append(sample, edges[i])
	}
	g.VisitEdges(sample, func(_, _, _ uint32, labels []uint32) { pairs += len(labels) })
	counts, _ := g.LabelCounts()
	return min(pairs*stride*5/4, int(sum(counts)))
}

// compacted is copyEdges with the vertices and labels renumbered without gaps, so that work on a few edges
// of a large graph stays small. It also returns each label's id in g.
func compacted(g Graph, edges []uint32) (f *flatGraph, labels []uint32) {
	f = copyEdges(g, edges)
	usedVertices, usedLabels := newBitSet(f.vertexLimit), newBitSet(f.labelLimit)
	for _, ends := range f.ends {
		usedVertices.add(ends[0])
		usedVertices.add(ends[1])
	}
	for _, label := range f.edgeLabels.ids {
		usedLabels.add(label)
	}
	vertices, vertexRanks := usedVertices.ranked()
	for i, ends := range f.ends {
		f.ends[i] = [2]uint32{vertexRanks.of(ends[0]), vertexRanks.of(ends[1])}
	}
	labels, labelRanks := usedLabels.ranked()
	for i, label := range f.edgeLabels.ids {
		f.edgeLabels.ids[i] = labelRanks.of(label)
	}
	f.vertexLimit, f.vertexName = len(vertices), func(v uint32) string { return g.VertexName(vertices[v]) }
	f.labelLimit, f.labelName = len(labels), func(label uint32) string { return g.LabelName(labels[label]) }
	return f, labels
}

// postings returns each label's edges.
func (f *flatGraph) postings() *lists {
	if f.labelEdges.starts == nil {
		f.labelEdges = f.edgeLabels.transposed(f.labelLimit)
	}
	return &f.labelEdges
}

// visitLabelVertices calls visit once for each vertex that each label touches, in the order of the labels.
func (f *flatGraph) visitLabelVertices(visit func(label uint32, vertices []uint32)) {
	postings, lastLabel := f.postings(), make([]uint32, f.vertexLimit)
	vertices := make([]uint32, f.vertexLimit+1)
	for label := range uint32(f.labelLimit) {
		count := 0
		for _, edge := range postings.of(label) {
			for _, v := range f.ends[edge] {
				if vertices[count] = v; lastLabel[v] != label+1 {
					count++
				}
				lastLabel[v] = label + 1
			}
		}
		visit(label, vertices[:count])
	}
}

func (f *flatGraph) IDLimits() (vertices, edges, labels int) {
	return f.vertexLimit, len(f.ends), f.labelLimit
}

func (f *flatGraph) LabelCounts() (edges, vertices []uint32) {
	if f.edgeCounts == nil {
		f.edgeCounts, f.vertexCounts = make([]uint32, f.labelLimit), make([]uint32, f.labelLimit)
		f.visitLabelVertices(func(label uint32, vertices []uint32) {
			f.edgeCounts[label], f.vertexCounts[label] = uint32(len(f.labelEdges.of(label))), uint32(len(vertices))
		})
	}
	return f.edgeCounts, f.vertexCounts
}

func (f *flatGraph) LabelName(label uint32) string { return f.labelName(label) }

func (f *flatGraph) VertexName(vertex uint32) string { return f.vertexName(vertex) }

func (f *flatGraph) AppendEdges(dst []uint32) []uint32 { return appendRange(dst, len(f.ends)) }

func (f *flatGraph) AppendLabelEdges(dst []uint32, label uint32) []uint32 {
	return append(dst, f.postings().of(label)...)
}

func (f *flatGraph) AppendEnds(dst [][2]uint32, edges []uint32) [][2]uint32 {
	dst = slices.Grow(dst, len(edges))
	for _, edge := range edges {
		dst = append(dst, f.ends[edge])
	}
	return dst
}

func (f *flatGraph) VisitEdges(edges []uint32, visit func(edge, u, v uint32, labels []uint32)) {
	for _, edge := range edges {
		visit(edge, f.ends[edge][0], f.ends[edge][1], f.edgeLabels.of(edge))
	}
}

// incidence returns each label's vertices and each vertex's labels.
func (f *flatGraph) incidence() (labelVertices, vertexLabels *lists) {
	if f.vertexLabels.starts == nil {
		_, counts := f.LabelCounts()
		f.labelVertices = newLists(f.labelLimit, int(sum(counts)))
		f.visitLabelVertices(func(_ uint32, vertices []uint32) {
			f.labelVertices.ids = append(f.labelVertices.ids, vertices...)
			f.labelVertices.endRow()
		})
		f.vertexLabels = f.labelVertices.transposed(f.vertexLimit)
	}
	return &f.labelVertices, &f.vertexLabels
}

func (f *flatGraph) VisitVertexLabels(vertices []uint32, visit func(vertex uint32, labels []uint32)) {
	_, vertexLabels := f.incidence()
	for _, vertex := range vertices {
		visit(vertex, vertexLabels.of(vertex))
	}
}

func sum(counts []uint32) (total int64) {
	for _, count := range counts {
		total += int64(count)
	}
	return total
}
