package solver

import "context"

// Densest returns the largest of the densest subgraphs, with labels ignored. This is Goldberg's problem.
// Peeling gives a density d to beat, the answer lies in the ⌈d⌉-core, and a few minimum cuts on what is
// left of that core find it.
func Densest(ctx context.Context, g Graph) (Subgraph, error) {
	s := edgeSetOf(g, g.AppendEdges(nil))
	p, err := peel(ctx, g, s.ends)
	if err != nil {
		return Subgraph{}, err
	}
	best, f := p.best, newSifter(ctx, g)
	if best.Edges > 0 {
		coreAfter := p.coreAfter[(best.Edges+best.Vertices-1)/best.Vertices]
		s.keep(func(v uint32) bool { return p.removedIn[v] > coreAfter })
	}
	// The largest subgraph with the greatest surplus is denser than its price, or else it is the answer.
	for improved := best.Edges > 0; improved; {
		if !f.cut(&s, densityOf(best)) {
			return Subgraph{}, ctx.Err()
		}
		s.keep(func(v uint32) bool { return f.network.inLargest(f.byVertex[v]) })
		f.forget()
		size := f.size(s.ends)
		best, improved = size, Alpha{}.compare(size, best) > 0
	}
	return Subgraph{Edges: s.ids, Size: best, Optimal: true, UpperBound: Alpha{}.Score(best)}, nil
}
