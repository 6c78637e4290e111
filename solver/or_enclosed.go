package solver

import "slices"

// tryEnclosed looks for a dense group that many small labels share. Flipping one label at a time misses
// it, because no few of them are dense.
//
// It finds the graph's dense part at the incumbent's price, keeps the labels that lie wholly inside it, and
// repeats on their edges. If any are left when that settles, they are their own dense part.
func (s *orSearch) tryEnclosed(c *cover) {
	const trimCost = 16 // for each edge
	g, m, allowance := c.graph, s.meter, s.meter.work/8
	if trimCost*int64(len(g.ends)) > allowance {
		return
	}
	sifter, labels, set := newSifter(m.ctx, g), slices.Clone(c.order), edgeSetOf(g, g.AppendEdges(nil))
	for settled := false; !settled && sifter.work < allowance; {
		price, count := s.best.price, len(labels)
		if sifter.trim(&set, price.Num/price.Den+1); cutCost*int64(len(set.ids)) > allowance {
			break
		}
		if _, ok := sifter.sift(&set, price); !ok {
			break
		}
		labels = enclosedBy(g, set, labels)
		set = edgeSetOf(g, Induce(g, Or, labels).ToArray())
		sifter.work += int64(8*count + len(g.ends)/16 + 8*len(set.ids))
		fits := s.best.MaxLabels == 0 || len(labels)+len(s.best.Require) <= s.best.MaxLabels
		if fits && s.best.beats(sifter.size(set.ends)) {
			sifter.work += c.become(slices.Concat(s.best.Require, labels))
			s.consider(c)
		}
		settled = len(labels) == count && s.best.price == price
	}
	m.charge(sifter.work)
}

// enclosedBy drops, in place, the labels that touch a vertex outside a set of edges.
func enclosedBy(g *flatGraph, set edgeSet, labels []uint32) []uint32 {
	inside := newBitSet(g.vertexLimit)
	for _, ends := range set.ends {
		inside.add(ends[0])
		inside.add(ends[1])
	}
	return slices.DeleteFunc(labels, func(label uint32) bool {
		return slices.ContainsFunc(g.labelVertices.of(label), func(v uint32) bool { return !inside.has(v) })
	})
}
