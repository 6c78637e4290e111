package solver

import (
	"fmt"
	"slices"
	"testing"
)

func TestFiguresOfThePaper(t *testing.T) {
	conjunctive := parseModel("k4-k0:1,2 k0-u:1 k2-v:2 v-w:2 w-k2:2 k4-k3:1,2")
	conjunctive.addClique("k", 4, "1", "2")
	disjunctive := parseModel("1-2:1,2 2-3:2 3-4:1 4-2:1 4-5:1 4-1:2 2-5:2 5-1:3 1-u:3 1-v:3 v-w:3")
	apart := parseModel("a-b:1 b-c:1 a-c:1 p-q:2 q-r:2 r-s:2 s-t:2")
	joined := parseModel("k0-u:1 k3-v:2 v-w:2 w-k3:2")
	joined.addClique("k", 6, "1", "2")
	for _, c := range []struct {
		name    string
		graph   model
		problem Problem
		labels  []string
		size    Size
	}{
		{"Figure 1, left", conjunctive, Problem{Mode: And}, []string{"2", "1"}, Size{8, 5}},
		{"Figure 1, right", disjunctive, Problem{Mode: Or}, []string{"1", "2"}, Size{7, 5}},
		{"Figure 2, left, α = 3/4", apart, Problem{Mode: And, Alpha: Alpha{3, 4}}, []string{"1"}, Size{3, 3}},
		{"Figure 2, left, α = 1/4", apart, Problem{Mode: And, Alpha: Alpha{1, 4}}, []string{"2"}, Size{4, 5}},
		{"Figure 2, right, α = 2.25", joined, Problem{Mode: Or, Alpha: Alpha{9, 4}}, []string{"1"}, Size{16, 7}},
		{"Figure 2, right, α = 1.75", joined, Problem{Mode: Or, Alpha: Alpha{7, 4}}, []string{"2"}, Size{18, 8}},
	} {
		g := c.graph.numbered(seeded(1))
		greedy, best := sure(Greedy(t.Context(), g, c.problem))(t), sure(Best(t.Context(), g, c.problem, Effort{}))(t)
		if !slices.Equal(g.names(greedy.Labels), c.labels) || greedy.Size != c.size || best.Size != c.size || !best.Optimal {
			t.Errorf("%s: greedy gives %v %v, and best %+v", c.name, g.names(greedy.Labels), greedy.Size, best)
		}
	}
}

// exactCover returns triples of 0 to 8 in which the last three are a cover, and the first ones are decoys.
func exactCover() [][]int {
	return [][]int{{0, 1, 7}, {3, 4, 6}, {4, 5, 6}, {0, 2, 7}, {0, 1, 2}, {3, 4, 5}, {6, 7, 8}}
}

// TestConjunctiveHardnessConstruction is the proof of Theorem 1: the optimum is |X|/(|X|+3) if there is an exact cover.
func TestConjunctiveHardnessConstruction(t *testing.T) {
	sets, m := exactCover(), model{}
	allBut := func(i, j int) (labels []string) {
		for k := range sets {
			if k != i && k != j {
				labels = append(labels, fmt.Sprint(k))
			}
		}
		return labels
	}
	for i, set := range sets {
		m.add("z", fmt.Sprint("y", i), allBut(i, i)...)
		for j, other := range sets[:i] {
			for k := 0; k < 2*len(sets) && slices.ContainsFunc(set, func(x int) bool { return slices.Contains(other, x) }); k++ {
				m.add(fmt.Sprint("a", i, j, k), fmt.Sprint("b", i, j, k), allBut(i, j)...)
			}
		}
	}
	got := sure(Best(t.Context(), m.numbered(seeded(1)), Problem{Mode: And}, Effort{}))(t)
	if got.Size != (Size{3, 4}) || !got.Optimal || got.Greedy == got.Size {
		t.Errorf("got %+v, want 3/4 where greedy fails", got)
	}
}

// TestDisjunctiveHardnessConstruction is the proof of Theorem 3: the optimum is 7|X|/(6+4|X|) if there is an exact cover.
func TestDisjunctiveHardnessConstruction(t *testing.T) {
	m := model{}
	for i, set := range exactCover() {
		m.add("z1", fmt.Sprint("y", i), fmt.Sprint(i))
		for _, x := range set {
			m.add("z1", fmt.Sprint("x", x), fmt.Sprint(i))
			m.add("z2", fmt.Sprint("x", x), fmt.Sprint(i))
		}
	}
	for _, general := range []bool{false, true} {
		got := sure(Best(t.Context(), m.numbered(seeded(1)), Problem{Mode: Or}, Effort{withoutShortCuts: general}))(t)
		if got.Size != (Size{21, 14}) || !got.Optimal || got.Greedy == got.Size {
			t.Errorf("got %+v, want 21/14 where greedy fails", got)
		}
	}
}
