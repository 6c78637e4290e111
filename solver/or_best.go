package solver

import (
	"math/big"
	"slices"
)

// bestOr improves a disjunction and bounds the optimum. With few labels it tries every set. Otherwise it
// tries the labels inside the graph's dense part, and then takes turns, each longer than the last, at three
// things: tabu search for a better answer, tightening a relaxation for a smaller gap, and branch and bound
// for a proof.
func bestOr(m *meter, g Graph, p Problem, start Answer) Answer {
	counts, _ := g.LabelCounts()
	best := newIncumbent(p, start, 2*unit*sum(counts))
	m.best = &best.size
	var order []uint32
	for label, edges := range counts {
		if edges > 0 || slices.Contains(p.Require, uint32(label)) {
			order = append(order, uint32(label))
		}
	}
	order = byCountAndName(g, order)
	slices.Reverse(order)
	if len(order) <= m.fewLabels() {
		tryEverySet(g, order, best)
		return best.answer(start, nil)
	}

	s := &orSearch{meter: m, best: best, bound: countingBound(g, p)}
	if !s.isProven() && m.charge(1) {
		s.boundWithoutLabels(g)
	}
	if !s.isProven() && m.charge(1) {
		s.takeTurns(newCover(decode(g), order))
	}
	return best.answer(start, s.bound)
}

type orSearch struct {
	meter *meter
	best  *incumbent
	// bound is a score that nothing exceeds, unless the incumbent does.
	bound *big.Rat
}

func (s *orSearch) isProven() bool { return s.bound.Cmp(s.best.Alpha.Score(s.best.size)) <= 0 }

func (s *orSearch) lowerBoundTo(bound *big.Rat) {
	if bound.Cmp(s.bound) < 0 {
		s.bound = bound
	}
}

func (s *orSearch) prove() { s.bound = new(big.Rat) }

// consider makes the cover the incumbent if it is better.
func (s *orSearch) consider(c *cover) {
	if s.best.beats(c.size()) {
		s.best.replace(c.labels(), c.size())
		s.meter.charge(int64(len(c.order)))
	}
}

func (s *orSearch) takeTurns(c *cover) {
	m, tabu, relaxation := s.meter, newTabu(s, c), newRelaxation(s, c)
	s.tryEnclosed(c)
	for turn := max(m.work/256, 1); !m.stopped; turn = min(2*turn, 1<<50) {
		tabu.run(m.spent + turn)
		if relaxation.tighten(m.spent + turn); s.isProven() {
			return
		}
		if branchOr(s, relaxation, m.spent+turn/2) {
			s.prove()
			return
		}
	}
}

// countingBound needs only the labels' counts. A union has at most the sum of its labels' edges, and at
// least the vertices of each.
func countingBound(g Graph, p Problem) *big.Rat {
	edges, vertices := g.LabelCounts()
	bound := p.Alpha.Score(bestCase(sum(edges)))
	if p.MaxLabels == 0 {
		return bound
	}
	// So its density is at most the sum of theirs, and it pays at least a share of each one's price.
	const scale = 1 << 20
	terms := make([]int64, len(edges))
	for label := range terms {
		m, n := int64(edges[label]), max(int64(vertices[label]), 1)
		if p.Alpha == (Alpha{}) {
			terms[label] = (m*scale + n - 1) / n
		} else {
			share := new(big.Rat).Mul(big.NewRat(p.Alpha.Num, p.Alpha.Den), big.NewRat(n*scale, int64(p.MaxLabels)))
			if share.Cmp(big.NewRat(m*scale, 1)) < 0 {
				terms[label] = m*scale - floor(share)
			}
		}
	}
	slices.Sort(terms)
	total := int64(0)
	for _, term := range terms[max(len(terms)-p.MaxLabels, 0):] {
		total += term
	}
	if counted := big.NewRat(total, scale); counted.Cmp(bound) < 0 {
		return counted
	}
	return bound
}

// boundWithoutLabels uses the best score of any subgraph at all.
func (s *orSearch) boundWithoutLabels(g Graph) {
	m := s.meter
	if s.best.isDensity() {
		if densest, err := Densest(m.ctx, g); err == nil {
			s.lowerBoundTo(densest.UpperBound)
		}
	} else {
		set, sifter := edgeSetOf(g, g.AppendEdges(nil)), newSifter(m.ctx, g)
		if size, ok := sifter.sift(&set, s.best.price); ok {
			s.lowerBoundTo(s.best.price.Score(size))
		}
		m.charge(sifter.work)
	}
}
