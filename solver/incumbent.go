package solver

import (
	"math"
	"math/big"
	"slices"
)

// incumbent is the best label set so far, and the test that a better one must pass.
type incumbent struct {
	Problem
	labels []uint32
	size   Size
	// A better subgraph has a surplus above needed: edges × price.Den − vertices × price.Num. The price is
	// α, or the density to beat. It is rounded down if its Den exceeds maxDen, which keeps that true.
	price  Alpha
	needed int64
	maxDen int64
}

// maxDensity exceeds the density of any graph with fewer than 2³² edges.
const maxDensity = 1 << 16

// newIncumbent is told the greatest weight that will be multiplied by a price's Den.
func newIncumbent(p Problem, start Answer, maxWeight int64) *incumbent {
	i := &incumbent{Problem: p, labels: start.Labels, size: start.Size, maxDen: min(1<<30, 1<<61/max(maxWeight, 1))}
	i.reprice()
	return i
}

func (i *incumbent) isDensity() bool { return i.Alpha == Alpha{} }

// beats reports whether a subgraph is better than the incumbent, and large enough.
func (i *incumbent) beats(size Size) bool {
	return size.Vertices >= i.MinVertices && i.Alpha.compare(size, i.size) > 0
}

func (i *incumbent) replace(labels []uint32, size Size) {
	i.labels, i.size = slices.Clone(labels), size
	i.reprice()
}

func (i *incumbent) reprice() {
	if i.isDensity() {
		i.price = i.roundedDown(densityOf(i.size))
		return
	}
	i.price = i.roundedDown(i.Alpha)
	needed := i.Alpha.Score(i.size)
	i.needed = floor(needed.Mul(needed, big.NewRat(i.price.Den, 1)))
}

func (i *incumbent) roundedDown(price Alpha) Alpha {
	switch {
	case price.Num/price.Den >= maxDensity:
		return Alpha{Num: maxDensity, Den: 1}
	case price.Den <= i.maxDen:
		return price
	}
	exact := big.NewRat(price.Num, price.Den)
	return Alpha{Num: floor(exact.Mul(exact, big.NewRat(i.maxDen, 1))), Den: i.maxDen}
}

// surplus saturates far below any needed surplus, where a product would overflow.
func (i *incumbent) surplus(size Size) int64 {
	if compareProducts(size.Vertices, i.price.Num, 1<<62, 1) > 0 {
		return -1 << 61
	}
	return size.Edges*i.price.Den - size.Vertices*i.price.Num
}

// bestCase returns a size that has at least the density of any graph of so many edges, and at least the
// surplus of any that has one.
func bestCase(edges int64) Size {
	// The whole vertices that a clique of that many edges would need, rounded down.
	return Size{Edges: edges, Vertices: int64(1+math.Sqrt(float64(1+8*edges))) / 2}
}

// answer concludes a search, given a score that nothing it did not try can exceed, or nil if it tried all.
func (i *incumbent) answer(start Answer, bound *big.Rat) Answer {
	score := i.Alpha.Score(i.size)
	if bound == nil || bound.Cmp(score) <= 0 {
		bound, start.Optimal = score, true
	}
	start.Labels, start.Size, start.UpperBound = i.labels, i.size, bound
	return start
}

func floor(r *big.Rat) int64 { return new(big.Int).Div(r.Num(), r.Denom()).Int64() }

// greater returns the greater of two bounds. Nil is less than any.
func greater(a, b *big.Rat) *big.Rat {
	if a == nil || b != nil && b.Cmp(a) > 0 {
		return b
	}
	return a
}
