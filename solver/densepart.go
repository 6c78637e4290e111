package solver

import "context"

// edgeSet is some edges of a graph, in ascending order, with their ends.
type edgeSet struct {
	ids  []uint32
	ends [][2]uint32
}

func edgeSetOf(g Graph, ids []uint32) edgeSet { return edgeSet{ids, g.AppendEnds(nil, ids)} }

// keep drops, in place, the edges that have an end that fails the test.
func (s *edgeSet) keep(test func(vertex uint32) bool) {
	kept := 0
	for i, ends := range s.ends {
		if test(ends[0]) && test(ends[1]) {
			s.ids[kept], s.ends[kept] = s.ids[i], ends
			kept++
		}
	}
	s.ids, s.ends = s.ids[:kept], s.ends[:kept]
}

// sifter finds the dense parts of sets of edges. At a price, the dense part is the smallest subgraph with
// the greatest surplus, edges − price × vertices. It shrinks if the price rises or the set does.
type sifter struct {
	ctx context.Context
	// work grows by amounts that do not depend on how the graph is numbered.
	work     int64
	byVertex []uint32 // all zero between uses
	touched  []uint32
	network  network
}

// cutCost is about how many edges can be counted while a minimum cut deals with one.
const cutCost = 40

func newSifter(ctx context.Context, g Graph) *sifter {
	vertexLimit, _, _ := g.IDLimits()
	return &sifter{ctx: ctx, byVertex: make([]uint32, vertexLimit)}
}

// countDegrees fills byVertex and touched. Call forget after.
func (f *sifter) countDegrees(ends [][2]uint32) {
	f.work += int64(len(ends))
	degrees, touched, count := f.byVertex, resized(f.touched, min(2*len(ends), len(f.byVertex))+1), 0
	for _, pair := range ends {
		for _, v := range pair {
			if touched[count] = v; degrees[v] == 0 {
				count++
			}
			degrees[v]++
		}
	}
	f.touched = touched[:count]
}

func (f *sifter) forget() {
	for _, v := range f.touched {
		f.byVertex[v] = 0
	}
}

func (f *sifter) size(ends [][2]uint32) Size {
	f.countDegrees(ends)
	f.forget()
	return Size{Edges: int64(len(ends)), Vertices: int64(len(f.touched))}
}

// trim removes vertices of less than a degree, for as long as that is a cheap way to shrink the set.
func (f *sifter) trim(s *edgeSet, degree int64) {
	for before := 2 * len(s.ids); len(s.ids) > 0 && len(s.ids) <= before-before/16-1; {
		before = len(s.ids)
		f.countDegrees(s.ends)
		s.keep(func(v uint32) bool { return int64(f.byVertex[v]) >= degree })
		f.forget()
	}
}

// cut solves the network of a set, whose vertices it leaves numbered in byVertex. Call forget after.
func (f *sifter) cut(s *edgeSet, price Alpha) (ok bool) {
	f.work += cutCost * int64(len(s.ids))
	f.countDegrees(s.ends)
	for number, v := range f.touched {
		f.byVertex[v] = uint32(number)
	}
	n := &f.network
	n.reset(len(s.ends), 2*len(s.ends))
	for _, ends := range s.ends {
		n.needs.ids = append(n.needs.ids, f.byVertex[ends[0]], f.byVertex[ends[1]])
		n.needs.endRow()
	}
	n.connect(len(f.touched))
	_, ok = n.solve(f.ctx, func(int) int64 { return price.Den }, func(uint32) int64 { return price.Num })
	return ok
}

// sift shrinks a set to its dense part, and returns that part's size. The price's Den is below 2³¹. If the
// context ends, it returns false and the set still holds its dense part.
func (f *sifter) sift(s *edgeSet, price Alpha) (size Size, ok bool) {
	// A vertex with no more edges than its price adds nothing.
	if f.trim(s, price.Num/price.Den+1); len(s.ids) == 0 {
		return Size{}, true
	}
	if ok = f.cut(s, price); ok {
		chosen := f.network.smallest()
		s.keep(func(v uint32) bool { return chosen.has(f.byVertex[v]) })
	}
	f.forget()
	return f.size(s.ends), ok
}

// densest uses up a set, and returns the size of a densest subgraph of it, or known if none is denser. In Dinkelbach's
// method, the dense part at one subgraph's density is denser, or else empty.
func (f *sifter) densest(s *edgeSet, known Size) (Size, bool) {
	for {
		size, ok := f.sift(s, densityOf(known))
		if !ok || size.Edges == 0 {
			return known, ok
		}
		known = size
	}
}

// densityOf returns a subgraph's density as a price.
func densityOf(s Size) Alpha { return Alpha{Num: s.Edges, Den: max(s.Vertices, 1)} }
