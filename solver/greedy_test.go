package solver

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

type namedStep struct {
	label string
	size  Size
}

// naiveGreedy recounts every candidate at every step.
func naiveGreedy(m model, q question) (steps []namedStep, answer []string) {
	var chosen []string
	var now, best Size
	for q.MaxLabels == 0 || len(chosen) < q.MaxLabels {
		var pick *namedStep
		candidates, forced := m.labels(), len(chosen) < len(q.require)
		if forced {
			candidates = q.require[len(chosen):][:1]
		}
		for _, label := range candidates {
			size := m.induced(q.Mode, append(chosen, label)).size()
			if slices.Contains(chosen, label) || q.Mode == And && (size.Edges == 0 || size.Vertices < q.MinVertices) || q.Mode == Or && size == now && !forced {
				continue
			}
			if pick == nil || cmp.Or(q.Alpha.Score(size).Cmp(q.Alpha.Score(pick.size)), cmp.Compare(size.Edges, pick.size.Edges)) > 0 {
				pick = &namedStep{label, size}
			}
		}
		if pick == nil {
			break
		}
		steps, chosen, now = append(steps, *pick), append(chosen, pick.label), pick.size
		if q.allows(chosen, now) && q.Alpha.Score(now).Cmp(q.Alpha.Score(best)) > 0 {
			answer, best = slices.Clone(chosen), now
		}
	}
	return steps, answer
}

func TestGreedyMatchesANaiveRecount(t *testing.T) {
	for seed := range 1200 {
		rng := seeded(seed)
		m := randomModel(rng, 12, 12)
		g, q := m.numbered(rng), randomQuestion(rng, m, Mode(seed%2))
		wantSteps, want := naiveGreedy(m, q)
		for _, q.Trace = range []bool{false, true} {
			got := sure(Greedy(t.Context(), g, g.pose(q)))(t)
			var steps []namedStep
			for _, step := range got.Steps {
				steps = append(steps, namedStep{g.LabelName(step.Label), step.Size})
			}
			if !slices.Equal(g.names(got.Labels), want) || got.Size != m.induced(q.Mode, want).size() || q.Trace && !slices.Equal(steps, wantSteps) {
				t.Fatalf("seed %d, %+v: got %v by %v, want %v by %v", seed, q, g.names(got.Labels), steps, want, wantSteps)
			}
		}
	}
}

// scan is the contest done the slow way.
func scan(g Graph, alpha Alpha, candidates []candidate, base Size) candidate {
	return slices.MaxFunc(candidates, func(a, b candidate) int {
		with := func(c candidate) Size { return Size{base.Edges + int64(c.edges), base.Vertices + int64(c.vertices)} }
		return cmp.Or(alpha.compare(with(a), with(b)), cmp.Compare(a.edges, b.edges), cmp.Compare(g.LabelName(b.label), g.LabelName(a.label)))
	})
}

// TestSelectorMatchesALinearScan has enough labels for most of them to wait outside the contest.
func TestSelectorMatchesALinearScan(t *testing.T) {
	for seed := range 12 {
		rng := seeded(seed)
		g, alpha := randomModel(rng, 600, 1500).numbered(rng), []Alpha{{}, {}, {3, 2}, {1e18, 3}}[seed%4]
		d := newDisjunction(g)
		for s := newSelector(g, alpha, d.gains); ; {
			var candidates []candidate
			for label, gain := range d.gains {
				if gain.edges > 0 {
					candidates = append(candidates, candidate{uint32(label), gain.edges, gain.vertices})
				}
			}
			label, ok := s.best(d.size)
			if ok != (len(candidates) > 0) || ok && label != scan(g, alpha, candidates, d.size).label {
				t.Fatalf("seed %d: at %v it picks %d, %v", seed, d.size, label, ok)
			}
			if !ok {
				break
			}
			s.update(d.add(label))
		}
	}
}

func TestHullMatchesALinearScan(t *testing.T) {
	shapes := []func(rng *rand.Rand) (edges, vertices uint32){
		func(rng *rand.Rand) (uint32, uint32) { return 1 + rng.Uint32N(4), rng.Uint32N(4) },          // equal points
		func(rng *rand.Rand) (uint32, uint32) { x := rng.Uint32N(40); return 1 + 2*x + x%7/6, x },    // collinear
		func(rng *rand.Rand) (uint32, uint32) { x := rng.Uint32N(200); return 1 + x*(400-x), x },     // all on the hull
		func(rng *rand.Rand) (uint32, uint32) { return 1 + rng.Uint32N(60), rng.Uint32N(60) },        // scattered
		func(rng *rand.Rand) (uint32, uint32) { return 1 + rng.Uint32N(1<<31-1), rng.Uint32() >> 1 }, // the largest counts
	}
	names := make([]string, 400)
	for label := range names {
		names[label] = fmt.Sprint([]string{"", "a long prefix "}[label%2], label*7%1000)
	}
	for seed := range 40 {
		rng := seeded(seed)
		g := &flatGraph{labelLimit: len(names), labelName: func(label uint32) string { return names[label] }}
		h := newHull(g)
		var in []candidate
		for label := range uint32(400) {
			edges, vertices := shapes[seed%len(shapes)](rng)
			in = append(in, candidate{label, edges, vertices})
			h.enter(in[len(in)-1])
			for len(in) > 1 && rng.IntN(100) < 30+int(label)/10 {
				i := rng.IntN(len(in))
				h.withdraw(in[i])
				in = slices.Delete(in, i, i+1)
			}
			base := Size{Edges: rng.Int64N(1 << rng.IntN(20)), Vertices: 1 + rng.Int64N(1<<rng.IntN(12))}
			if got, _ := h.winner(base); got != scan(g, Alpha{}, in, base) {
				t.Fatalf("seed %d: from %v it picks %v, want %v", seed, base, got, scan(g, Alpha{}, in, base))
			}
		}
	}
}

func TestViewsMatchTheGraphsTheyStandFor(t *testing.T) {
	for seed := range 300 {
		rng := seeded(seed)
		g := randomModel(rng, 12, 10).numbered(rng)
		view, want := g.Graph, g.model
		for range 4 {
			some := slices.DeleteFunc(view.AppendEdges(nil), func(uint32) bool { return rng.IntN(4) == 0 })
			rest := slices.DeleteFunc(view.AppendEdges(nil), func(edge uint32) bool { return slices.Contains(some, edge) })
			_, _, labels := view.IDLimits()
			hidden, kept := "", some
			before := view
			switch label := uint32(rng.IntN(max(labels, 1))); {
			case labels > 0 && rng.IntN(3) == 0:
				hidden, kept, view = view.LabelName(label), view.AppendEdges(nil), HideLabels(view, []uint32{label})
			case rng.IntN(3) == 0:
				view = Only(view, some)
			default:
				view = Without(view, rest)
			}
			want = model{}
			before.VisitEdges(kept, func(_, u, v uint32, labels []uint32) {
				want.add(g.VertexName(u), g.VertexName(v), slices.DeleteFunc(g.names(labels), func(name string) bool { return name == hidden })...)
			})
		}
		for _, mode := range []Mode{And, Or} {
			q := question{Problem: Problem{Mode: mode, Trace: true}}
			wantSteps, _ := naiveGreedy(want, q)
			got := sure(Greedy(t.Context(), view, q.Problem))(t)
			if !slices.EqualFunc(got.Steps, wantSteps, func(a Step, b namedStep) bool { return namedStep{g.LabelName(a.Label), a.Size} == b }) {
				t.Fatalf("seed %d: steps %v, want %v", seed, got.Steps, wantSteps)
			}
			if int64(Induce(view, mode, got.Labels).GetCardinality()) != got.Edges {
				t.Fatalf("seed %d: the bitmaps disagree with %v", seed, got.Size)
			}
		}
	}
}
