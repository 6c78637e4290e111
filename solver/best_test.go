package solver

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"testing"
)

// checkAnswer holds an answer to everything that Best promises, and returns it by names.
func checkAnswer(t *testing.T, g testGraph, q question, got Answer, mustProve bool) string {
	t.Helper()
	labels, optimum, score := g.names(got.Labels), g.model.optimum(q), q.Alpha.Score(got.Size)
	fail := func(what string) {
		t.Helper()
		t.Fatalf("%s\n%+v\ngot %v %+v; the optimum is %v\n%v", what, q, labels, got, optimum, g.model)
	}
	switch {
	case g.model.induced(q.Mode, labels).size() != got.Size:
		fail("the labels do not induce that size")
	case len(labels) > 0 && (!q.allows(labels, got.Size) || score.Sign() <= 0):
		fail("the answer is not allowed")
	case got.UpperBound.Cmp(optimum) < 0:
		fail("the bound is below the optimum")
	case got.Optimal != (got.UpperBound.Cmp(score) == 0), mustProve && !got.Optimal:
		fail("the proof is wrong or missing")
	case q.Alpha.compare(got.Size, got.Greedy) < 0:
		fail("greedy did better")
	}
	for i, label := range labels {
		if !slices.Contains(q.require, label) && g.model.induced(q.Mode, slices.Delete(slices.Clone(labels), i, i+1)).size() == got.Size {
			fail(label + " is redundant")
		}
	}
	return fmt.Sprint(labels, got.Size, got.Optimal, got.UpperBound)
}

func TestBestMatchesBruteForce(t *testing.T) {
	for mode, name := range []string{And: "and", Or: "or"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			beaten, unproven := 0, 0
			for seed := range 3000 {
				rng := seeded(seed)
				m := randomModel(rng, 14, 9)
				if seed%3 > 0 {
					m = deceptiveModel(rng)
				}
				q := randomQuestion(rng, m, Mode(mode))
				g, other := m.numbered(rng), m.numbered(rng)
				whole := sure(Best(t.Context(), g, g.pose(q), Effort{work: 1 << 25, withoutShortCuts: seed%4 > 0}))(t)
				checkAnswer(t, g, q, whole, true)

				short := Effort{work: 1 + rng.Int64N(1<<rng.IntN(15)), withoutShortCuts: true}
				cut, again := sure(Best(t.Context(), g, g.pose(q), short))(t), sure(Best(t.Context(), other, other.pose(q), short))(t)
				if one, two := checkAnswer(t, g, q, cut, false), checkAnswer(t, other, q, again, false); one != two {
					t.Fatalf("seed %d: the ids show: %s, and %s", seed, one, two)
				}
				if whole.Size != whole.Greedy {
					beaten++
				}
				if !cut.Optimal {
					unproven++
				}
			}
			if beaten < 50 || unproven < 100 {
				t.Errorf("greedy was beaten %d times and %d searches were cut short, which tests too little", beaten, unproven)
			}
		})
	}
}

// endingAfter is a context that ends when it has been asked some number of times.
type endingAfter struct {
	context.Context
	asks *int
}

func (c endingAfter) Err() error {
	if *c.asks--; *c.asks < 0 {
		return context.Canceled
	}
	return nil
}

func TestInterruptedSearchKeepsItsPromises(t *testing.T) {
	interrupted := 0
	for seed := range 1000 {
		rng := seeded(seed)
		m := randomModel(rng, 14, 9)
		g, q := m.numbered(rng), randomQuestion(rng, m, Mode(seed%2))
		got, err := Best(endingAfter{t.Context(), new(rng.IntN(25))}, g, g.pose(q), Effort{withoutShortCuts: true})
		if err == nil {
			if checkAnswer(t, g, q, got, !got.Interrupted); got.Interrupted {
				interrupted++
			}
		}
	}
	if interrupted < 50 {
		t.Errorf("only %d searches were interrupted", interrupted)
	}
}

func TestOneLabelOnEachEdgeIsProvenHoweverManyLabels(t *testing.T) {
	for seed := range 8 {
		rng, m := seeded(seed), model{}
		for range 3000 {
			u, v := rng.IntN(300), rng.IntN(1+rng.IntN(300))
			m.add(fmt.Sprint(u), fmt.Sprint(v), fmt.Sprint(min(u, v)/4, max(u, v)%8))
		}
		if got := sure(Best(t.Context(), m.numbered(rng), Problem{Mode: Or, Alpha: []Alpha{{}, {9, 1}}[seed%2]}, Effort{}))(t); !got.Optimal {
			t.Errorf("seed %d: %v with the bound %v", seed, got.Size, got.UpperBound)
		}
	}
}

// The effort does not reach the clique's labels as seeds, since every decoy is denser than any of them.
func TestCliqueSharedAmongManyLabelsIsFound(t *testing.T) {
	rng, m := seeded(1), model{}
	for u := range 25 {
		for v := range u {
			m.add(fmt.Sprint("planted", u), fmt.Sprint("planted", v), fmt.Sprint("p", rng.IntN(80)), fmt.Sprint("p", rng.IntN(80)))
		}
	}
	for decoy := range 600 {
		for u := range 6 {
			for v := range u {
				m.add(fmt.Sprint(decoy, " ", u), fmt.Sprint(decoy, " ", v), fmt.Sprint("d", decoy))
			}
		}
	}
	// A denser core, most of whose labels bring in a long path. The others are inside it, but sparse.
	for u := range 200 {
		for v := max(u-15, 0); v < u; v++ {
			m.add(fmt.Sprint("core", u), fmt.Sprint("core", v), fmt.Sprint("c", u%20))
		}
		m.add(fmt.Sprint("core", u), fmt.Sprint("core", u^1), fmt.Sprint("inside", u/2))
		for step := range 30 {
			m.add(fmt.Sprint("path", u, " ", step), fmt.Sprint("path", u, " ", step+1), fmt.Sprint("c", u%20))
		}
	}
	got := sure(Best(t.Context(), m.numbered(rng), Problem{Mode: Or}, Effort{work: 5e6}))(t)
	if want := (Size{Edges: 300, Vertices: 25}); got.Size != want || got.Greedy == want {
		t.Errorf("found %v after the greedy %v, want %v", got.Size, got.Greedy, want)
	}
}

func TestBestDisjunctionOfRealGraphs(t *testing.T) {
	var expected map[string]struct {
		Known Size `json:"or_best_known"`
	}
	if err := json.NewDecoder(corporaFile(t, "expected.json")).Decode(&expected); err != nil {
		t.Fatal(err)
	}
	for name, want := range expected {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got := sure(Best(t.Context(), realModel(t, name).numbered(seeded(1)), Problem{Mode: Or}, Effort{}))(t)
			if (Alpha{}).compare(got.Size, want.Known) < 0 {
				t.Errorf("found %v, but %v is known", got.Size, want.Known)
			}
			limit := Alpha{}.Score(Size{Edges: 5 * got.Edges, Vertices: 4 * got.Vertices})
			if slices.Contains([]string{"flights", "fao", "mlconf"}, name) && got.UpperBound.Cmp(limit) > 0 {
				t.Errorf("the bound %s is more than 25%% above %v", got.UpperBound.FloatString(3), got.Size)
			}
		})
	}
}

func TestIDsDoNotShowInRealGraphsWhenTheEffortRunsOut(t *testing.T) {
	for _, name := range []string{"fao", "mlconf"} {
		m := realModel(t, name)
		wantSameUnderOtherIDs(t, m, Problem{Mode: Or}, 2e7)
		wantSameUnderOtherIDs(t, m, Problem{Mode: And, MinVertices: 30}, 2e6)
	}
}

func wantSameUnderOtherIDs(t *testing.T, m model, p Problem, work int64) {
	t.Helper()
	var answers [2]string
	for seed := range answers {
		g := m.numbered(seeded(seed))
		got := sure(Best(t.Context(), g, p, Effort{work: work}))(t)
		answers[seed] = fmt.Sprint(g.names(got.Labels), got.Size, got.UpperBound)
	}
	if answers[0] != answers[1] {
		t.Errorf("%+v: the ids show: %s, and %s", p, answers[0], answers[1])
	}
}

func BenchmarkBestDisjunction(b *testing.B) {
	for _, name := range []string{"enron", "hepth-full", "mlconf", "flights"} {
		b.Run(name, func(b *testing.B) {
			g := realModel(b, name).numbered(seeded(1))
			for b.Loop() {
				sure(Best(b.Context(), g, Problem{Mode: Or}, Effort{}))(b)
			}
		})
	}
}
