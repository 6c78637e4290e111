package solver

import (
	"fmt"
	"math/bits"
	"testing"
)

func TestDensestAndPeelAgainstEveryVertexSet(t *testing.T) {
	for seed := range 600 {
		rng := seeded(seed)
		m := randomModel(rng, 9, 3)
		g := m.numbered(rng)
		vertexLimit, _, _ := g.IDLimits()
		ends := g.AppendEnds(nil, g.AppendEdges(nil))
		var want Size
		for set := range uint(1) << vertexLimit {
			size := Size{Vertices: int64(bits.OnesCount(set))}
			for _, pair := range ends {
				size.Edges += int64(set >> pair[0] & (set >> pair[1]) & 1)
			}
			if order := (Alpha{}).compare(size, want); order > 0 || order == 0 && size.Edges > want.Edges {
				want = size
			}
		}
		exact, peeled := sure(Densest(t.Context(), g))(t), sure(Peel(t.Context(), g))(t)
		sizeOf := func(s Subgraph) Size { return newSifter(t.Context(), g).size(g.AppendEnds(nil, s.Edges)) }
		if exact.Size != want || sizeOf(exact) != want {
			t.Fatalf("seed %d: the densest is %+v, want %v", seed, exact, want)
		}
		isHalf := Alpha{}.compare(Size{2 * peeled.Size.Edges, peeled.Size.Vertices}, want) >= 0
		isBounded := peeled.UpperBound.Cmp(Alpha{}.Score(want)) >= 0 && (!peeled.Optimal || Alpha{}.compare(peeled.Size, want) == 0)
		if !isHalf || !isBounded || sizeOf(peeled) != peeled.Size || sure(Peel(t.Context(), m.numbered(rng)))(t).Size != peeled.Size {
			t.Fatalf("seed %d: peeling gives %+v, and the densest is %v", seed, peeled, want)
		}
	}
}

// grid is its own densest subgraph, and its flow has far to go.
func grid(rows, columns int) model {
	m := model{}
	for r := range rows {
		for c := range columns {
			m.add(fmt.Sprint(r, c), fmt.Sprint(max(r-1, 0), c))
			m.add(fmt.Sprint(r, c), fmt.Sprint(r, max(c-1, 0)))
		}
	}
	return m
}

func TestDensestOfPathsAndGrids(t *testing.T) {
	for _, m := range []model{{}, grid(1, 3000), grid(2, 1500), grid(50, 50)} {
		if got := sure(Densest(t.Context(), m.numbered(seeded(1))))(t); got.Size != m.size() {
			t.Errorf("got %v, want %v", got.Size, m.size())
		}
	}
}

func BenchmarkDensest(b *testing.B) {
	for _, rows := range []int{1, 2, 500} {
		b.Run(fmt.Sprint(rows, " rows"), func(b *testing.B) {
			g := grid(rows, 250_000/rows).numbered(seeded(1))
			for b.Loop() {
				sure(Densest(b.Context(), g))(b)
			}
		})
	}
}
