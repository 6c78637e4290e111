package solver

import (
	"math/big"
	"slices"
	"testing"
)

func TestSweepFindsTheLargestAlphaAndRepeatableAnswers(t *testing.T) {
	for seed := range 240 {
		rng := seeded(seed)
		m := randomModel(rng, 14, 8)
		g, q := m.numbered(rng), randomQuestion(rng, m, Mode(seed%2))
		var effort *Effort
		if seed%4 < 2 {
			effort = new(Effort)
		}
		found, largest := sure(Sweep(t.Context(), g, g.pose(q), effort))(t), int64(-1)
		for i, swept := range found {
			largest = max(largest, swept.Last.Num)
			for _, q.Alpha = range []Alpha{swept.First, swept.Last} {
				alone := sure(Greedy(t.Context(), g, g.pose(q)))(t)
				if effort == nil && alone.Size != swept.Size || effort != nil && m.optimum(q).Cmp(q.Alpha.Score(swept.Size)) != 0 {
					t.Fatalf("seed %d: %+v is not the answer at %v", seed, swept, q.Alpha)
				}
			}
			if i > 0 && swept.Vertices > found[i-1].Vertices {
				t.Fatalf("seed %d: out of order: %+v", seed, found)
			}
		}
		q.Alpha = Alpha{largest + 1, sweepScale}
		if effort != nil && m.optimum(q).Sign() > 0 || len(sure(Greedy(t.Context(), g, g.pose(q)))(t).Labels) > 0 {
			t.Fatalf("seed %d: there is an answer just above α = %d/%d", seed, largest, sweepScale)
		}
	}
}

func TestSweepLooksPastAnAlphaWhereGreedyFindsNothing(t *testing.T) {
	m := parseModel("k0-a:x k1-b:x k0-c:y k1-d:y")
	m.addClique("k", 6, "x", "y")
	for i := range 200 { // sparse, but it loses least until α is nearly 2
		m.add(string(rune(0x100+i%100)), string(rune(0x100+(i+1+i/100)%100)), "decoy")
	}
	m.add("p", "q", "small")
	g := m.numbered(seeded(1))
	found := sure(Sweep(t.Context(), g, Problem{}, nil))(t)
	if !slices.ContainsFunc(found, func(s Swept) bool {
		return s.Size == Size{15, 6} && big.NewRat(s.Last.Num, s.Last.Den).Cmp(big.NewRat(2, 1)) > 0
	}) {
		t.Errorf("got %+v", found)
	}
}
