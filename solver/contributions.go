package solver

import (
	"math/bits"
	"slices"
)

// Contributions returns, for each label of a disjunctive answer on g, the edges and vertices that the
// subgraph would lose with it.
func Contributions(g Graph, a Answer) []Size {
	vertexLimit, _, labelLimit := g.IDLimits()
	own := make([]Size, len(a.Labels))
	of := make([]*Size, labelLimit)
	for i, label := range a.Labels {
		of[label] = &own[i]
	}
	// sole returns the entry of the only chosen label among some, or nil.
	sole := func(labels []uint32) (found *Size) {
		for _, label := range labels {
			if of[label] == nil {
				continue
			} else if found != nil {
				return nil
			}
			found = of[label]
		}
		return found
	}
	ends := newBitSet(vertexLimit)
	g.VisitEdges(edgesWithOneOf(g, a.Labels, a.tallied), func(_, u, v uint32, labels []uint32) {
		sole(labels).Edges++
		ends.add(u)
		ends.add(v)
	})
	vertices, _ := ends.ranked()
	g.VisitVertexLabels(vertices, func(_ uint32, labels []uint32) {
		if owner := sole(labels); owner != nil {
			owner.Vertices++
		}
	})
	return own
}

// tallied is the tally of some labels' edges. A search leaves one behind, so that they need not be read again.
type tallied struct {
	labels []uint32
	edges  tally
}

// edgesWithOneOf returns the edges that have exactly one of some labels. It goes on from a head start, if
// that is of the first of them.
func edgesWithOneOf(g Graph, labels []uint32, headStart tallied) []uint32 {
	_, edgeLimit, _ := g.IDLimits()
	edges := newTally(edgeLimit)
	if done := len(headStart.labels); done <= len(labels) && slices.Equal(labels[:done], headStart.labels) {
		copy(edges, headStart.edges)
		labels = labels[done:]
	}
	var posting []uint32
	for _, label := range labels {
		posting = edges.addAll(g.AppendLabelEdges(posting[:0], label))
	}
	return edges.once()
}

// tally counts ids up to two. A word is for 32 of them: its low half has those seen at all, and its high
// half those seen again.
type tally []uint64

func newTally(limit int) tally { return make(tally, limit/32+1) }

// addAll counts ids, and returns in their place those never seen before.
func (t tally) addAll(ids []uint32) []uint32 {
	// Most are counted in full already, and a pass that only reads is rid of those fastest.
	open := 0
	for _, id := range ids {
		ids[open] = id
		open += int(^t[id/32] >> (32 + id%32) & 1)
	}
	count := 0
	for _, id := range ids[:open] {
		word, bit := t[id/32], uint64(1)<<(id%32)
		t[id/32] = word | (word&bit)<<32 | bit
		if ids[count] = id; word&bit == 0 {
			count++
		}
	}
	return ids[:count]
}

// once returns the ids seen exactly once, in ascending order.
func (t tally) once() []uint32 {
	count := 0
	for _, word := range t {
		count += bits.OnesCount32(uint32(word &^ (word >> 32)))
	}
	ids := make([]uint32, 0, count)
	for i, word := range t {
		for rest := uint32(word &^ (word >> 32)); rest != 0; rest &= rest - 1 {
			ids = append(ids, uint32(32*i+bits.TrailingZeros32(rest)))
		}
	}
	return ids
}
