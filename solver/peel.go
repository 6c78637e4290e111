package solver

import (
	"context"
	"math/big"
)

// Subgraph is a set of edges found without regard to labels.
type Subgraph struct {
	// Edges are ascending.
	Edges []uint32
	Size  Size
	// Optimal is true only if it is proven that no subgraph is denser.
	Optimal bool
	// UpperBound is a density that no subgraph exceeds.
	UpperBound *big.Rat
}

// Peel is Charikar's approximation of the densest subgraph, in O(V + E). It removes the vertices of least
// degree until none is left, and returns the densest graph on the way, which has at least half the greatest
// density. Vertices that tie go together, so that the answer does not depend on their ids.
func Peel(ctx context.Context, g Graph) (Subgraph, error) {
	all := edgeSetOf(g, g.AppendEdges(nil))
	p, err := peel(ctx, g, all.ends)
	if err != nil {
		return Subgraph{}, err
	}
	all.keep(func(v uint32) bool { return p.removedIn[v] > p.bestAfter })
	// Every edge left with a vertex that had at most this many, so no subgraph has more for each vertex.
	bound := big.NewRat(int64(len(p.coreAfter)-1), 1)
	return Subgraph{Edges: all.ids, Size: p.best, UpperBound: bound, Optimal: Alpha{}.Score(p.best).Cmp(bound) == 0}, nil
}

// peeling is the order in which peeling removes vertices, in rounds counted from 1.
type peeling struct {
	removedIn []uint32 // by vertex
	coreAfter []uint32 // by k, the round after which the k-core is left, while that is not empty
	best      Size
	bestAfter uint32
}

func peel(ctx context.Context, g Graph, ends [][2]uint32) (peeling, error) {
	vertexLimit, _, _ := g.IDLimits()
	neighbours := neighboursOf(ends, vertexLimit)
	p := peeling{removedIn: make([]uint32, vertexLimit), coreAfter: []uint32{0}}
	degrees, left := make([]uint32, vertexLimit), Size{Edges: int64(len(ends))}
	var alive, going, goingNext []uint32
	for v := range uint32(vertexLimit) {
		if degrees[v] = uint32(len(neighbours.of(v))); degrees[v] > 0 {
			alive = append(alive, v)
		}
	}
	p.best, left.Vertices = Size{Edges: left.Edges, Vertices: int64(len(alive))}, int64(len(alive))
	// A vertex is scanned once for each k up to its degree, which is O(E) in all.
	for k, round := uint32(1), uint32(0); left.Edges > 0; k++ {
		p.coreAfter = append(p.coreAfter, round)
		staying := alive[:0]
		for _, v := range alive {
			if degrees[v] > k {
				staying = append(staying, v)
			} else if p.removedIn[v] == 0 {
				going = append(going, v)
			}
		}
		for alive = staying; len(going) > 0; going, goingNext = goingNext, going[:0] {
			round++
			for _, v := range going {
				p.removedIn[v] = round
				left = Size{Edges: left.Edges - int64(degrees[v]), Vertices: left.Vertices - 1}
				for _, w := range neighbours.of(v) {
					if p.removedIn[w] == 0 {
						if degrees[w]--; degrees[w] == k {
							goingNext = append(goingNext, w)
						}
					}
				}
			}
			if (Alpha{}).compare(left, p.best) > 0 {
				p.best, p.bestAfter = left, round
			}
		}
		if err := ctx.Err(); err != nil {
			return p, err
		}
	}
	return p, nil
}

func neighboursOf(ends [][2]uint32, vertexLimit int) lists {
	next := make([]int, vertexLimit+2) // as in lists.transposed
	for _, pair := range ends {
		next[pair[0]+2]++
		next[pair[1]+2]++
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	neighbours := make([]uint32, 2*len(ends))
	for _, pair := range ends {
		for side, v := range pair {
			neighbours[next[v+1]] = pair[1-side]
			next[v+1]++
		}
	}
	return lists{starts: next[:vertexLimit+1], ids: neighbours}
}
