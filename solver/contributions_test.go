package solver

import (
	"slices"
	"testing"
)

func TestContributionsAreWhatDroppingEachLabelLoses(t *testing.T) {
	headStarts := 0
	for seed := range 400 {
		rng := seeded(seed)
		m := randomModel(rng, 16, 12)
		g, q := m.numbered(rng), randomQuestion(rng, m, Or)
		greedy := sure(Greedy(t.Context(), g, g.pose(q)))(t)
		if len(greedy.tallied.labels) > 0 {
			headStarts++
		}
		reordered := greedy
		reordered.Labels = slices.Clone(greedy.Labels)
		slices.Reverse(reordered.Labels)
		for _, a := range []Answer{greedy, reordered, sure(Best(t.Context(), g, g.pose(q), Effort{work: 1000}))(t)} {
			for i, got := range Contributions(g, a) {
				rest := m.induced(Or, slices.Delete(g.names(a.Labels), i, i+1)).size()
				if want := (Size{Edges: a.Edges - rest.Edges, Vertices: a.Vertices - rest.Vertices}); got != want {
					t.Fatalf("seed %d: label %d of %v gives %v, want %v", seed, i, g.names(a.Labels), got, want)
				}
			}
		}
	}
	if headStarts < 50 {
		t.Errorf("only %d searches left a tally behind", headStarts)
	}
}
