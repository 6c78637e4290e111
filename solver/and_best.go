package solver

import (
	"cmp"
	"math/big"
	"slices"
)

// bestAnd is an exact branch and bound over conjunctions.
//
// Adding a label only removes edges, so whatever lies below a branch is a subgraph of its edges, and can be
// no better than their dense part. A branch whose dense part cannot beat the incumbent is dead.
//
// A set is reached from its rarest label, so a common label's branch has few labels left to add. A branch
// whose edges all carry a label that belongs to another branch is found there too, and is skipped.
func bestAnd(m *meter, g Graph, p Problem, start Answer) Answer {
	_, edgeLimit, labelLimit := g.IDLimits()
	s := &andSearch{
		meter: m, graph: g, best: newIncumbent(p, start, 1<<31), path: slices.Clone(p.Require),
		standings: make([]standing, labelLimit), places: make([]uint32, labelLimit),
	}
	m.best, s.sifter = &s.best.size, newSifter(m.ctx, g)
	everywhere := uint32(edgeLimit + 1)
	if len(p.Require) > 0 {
		edges := Induce(g, And, p.Require).ToArray()
		s.graph, everywhere = Only(g, edges), uint32(len(edges))
		if !s.reach(s.graph.AppendEdges(nil)) {
			return s.best.answer(start, nil)
		}
	}
	return s.best.answer(start, s.search(everywhere))
}

type andSearch struct {
	meter  *meter
	graph  Graph
	sifter *sifter
	best   *incumbent
	path   []uint32

	standings []standing // by label
	places    []uint32   // by label, for tallying; all zero between uses
	ends      [][2]uint32
}

// standing says which labels a branch may add: those at its depth with a later position than its own. The
// ones at its depth with an earlier position belong to other branches.
type standing struct {
	depth    int
	position int
	rank     int // the position at the top, which breaks ties
}

// branch is the conjunction of the path and one more label.
type branch struct {
	label uint32
	edges []uint32
	// dense holds the dense part of edges at price, which has this size.
	dense []uint32
	price Alpha
	size  Size
}

func (s *andSearch) charge(work int) bool {
	spent := s.sifter.work
	s.sifter.work = 0
	return s.meter.charge(spent + int64(work))
}

// mayBeat rules out a number of edges by counting alone.
func (s *andSearch) mayBeat(edges uint32) bool {
	return edges > 0 && s.best.surplus(bestCase(int64(edges))) > s.best.needed
}

// isAlive narrows a branch's dense part to the incumbent's price, and reports whether it may hold a better
// answer. If the search is stopped meanwhile, it may.
func (s *andSearch) isAlive(b *branch) bool {
	if b.price != s.best.price {
		s.ends = s.graph.AppendEnds(s.ends[:0], b.dense)
		set := edgeSet{b.dense, s.ends}
		size, ok := s.sifter.sift(&set, s.best.price)
		if b.dense = set.ids; !ok {
			s.meter.stopped = true
			return true
		}
		b.price, b.size = s.best.price, size
	}
	return s.best.surplus(b.size) > s.best.needed
}

// reach tries the path as an answer, and reports whether a longer one could meet the constraints.
func (s *andSearch) reach(edges []uint32) bool {
	s.ends = s.graph.AppendEnds(s.ends[:0], edges)
	size := s.sifter.size(s.ends)
	if s.best.beats(size) {
		s.best.replace(s.path, size)
	}
	return size.Vertices >= s.best.MinVertices && len(s.path) != s.best.MaxLabels
}

// search explores the branches of single labels, the most promising first. It returns a bound on those it
// did not finish. A label on everywhere edges would change nothing.
func (s *andSearch) search(everywhere uint32) (unfinished *big.Rat) {
	type top struct {
		branch
		bound *big.Rat
	}
	counts, vertices := s.graph.LabelCounts()
	var labels []uint32
	for label, edges := range counts {
		if edges != everywhere && int64(vertices[label]) >= s.best.MinVertices && s.mayBeat(edges) {
			labels = append(labels, uint32(label))
		}
	}
	// Common labels go first: if the search stops here, it has only their counts to bound the rest by.
	labels = byCountAndName(s.graph, labels)
	var tops []top
	var posting []uint32
	for rank, label := range slices.Backward(labels) {
		posting = s.graph.AppendLabelEdges(posting[:0], label)
		b := branch{label: label, dense: posting}
		if s.isAlive(&b) {
			b.dense = slices.Clone(b.dense)
			s.standings[label] = standing{depth: 1, position: rank, rank: rank}
			tops = append(tops, top{b, s.boundOf(b)})
		}
		if !s.charge(4 * len(posting)) {
			unfinished = s.best.Alpha.Score(bestCase(int64(counts[label])))
			break
		}
	}
	slices.SortStableFunc(tops, func(a, b top) int { return b.bound.Cmp(a.bound) })
	for _, t := range tops {
		if !s.meter.stopped {
			t.edges = s.graph.AppendLabelEdges(nil, t.label)
			s.explore(&t.branch, 1)
		}
		if s.meter.stopped {
			return greater(unfinished, t.bound)
		}
	}
	return unfinished
}

// boundOf returns the highest score of any subgraph of a live branch.
func (s *andSearch) boundOf(b branch) *big.Rat {
	if !s.best.isDensity() {
		return b.price.Score(b.size)
	}
	set := edgeSetOf(s.graph, slices.Clone(b.dense))
	size, ok := s.sifter.densest(&set, b.size)
	if !ok {
		size, s.meter.stopped = bestCase(int64(len(b.dense))), true
	}
	return Alpha{}.Score(size)
}

func (s *andSearch) explore(b *branch, depth int) {
	s.path = append(s.path, b.label)
	defer func() { s.path = s.path[:len(s.path)-1] }()
	if !s.isAlive(b) || !s.reach(b.edges) || !s.isAlive(b) || !s.charge(4*len(b.edges)+50) {
		return
	}
	children, passed := s.split(b, depth)
	saved := make([]standing, 0, len(children)+len(passed))
	for position, child := range children {
		saved = append(saved, s.standings[child.label])
		s.standings[child.label].depth, s.standings[child.label].position = depth+1, position
	}
	for _, label := range passed {
		saved = append(saved, s.standings[label])
		s.standings[label].depth, s.standings[label].position = depth+1, -1
	}
	for i := 0; i < len(children) && !s.meter.stopped; i++ {
		s.explore(&children[i], depth+1)
	}
	for i, child := range children {
		s.standings[child.label] = saved[i]
	}
	for i, label := range passed {
		s.standings[label] = saved[len(children)+i]
	}
}

// split returns a branch's live children, the smallest first, and the labels of other branches that are on
// enough of its edges to matter.
func (s *andSearch) split(b *branch, depth int) (children []branch, passed []uint32) {
	position := s.standings[b.label].position
	var later, covering []uint32
	labels, counts := s.tally(b.dense, depth)
	for i, label := range labels {
		switch standing := s.standings[label]; {
		case !s.mayBeat(counts[i]) || label == b.label:
		case standing.position > position:
			later = append(later, label)
		case s.best.MaxLabels == 0: // otherwise the other branch may lack room for one more label
			if passed = append(passed, label); int(counts[i]) == len(b.dense) {
				covering = append(covering, label)
			}
		}
	}
	if len(later) == 0 || len(covering) > 0 && slices.ContainsFunc(s.distribute(b.edges, covering), func(edges []uint32) bool { return len(edges) == len(b.edges) }) {
		return nil, nil
	}

	slices.SortFunc(later, func(x, y uint32) int { return cmp.Compare(s.standings[x].rank, s.standings[y].rank) })
	var live []uint32
	for i, dense := range s.distribute(b.dense, later) {
		child := branch{label: later[i], dense: dense}
		if len(dense) == len(b.dense) {
			child.price, child.size = b.price, b.size
		}
		if s.isAlive(&child) {
			children, live = append(children, child), append(live, child.label)
		}
		if !s.charge(2*len(dense) + 20) {
			return nil, nil
		}
	}
	for i, edges := range s.distribute(b.edges, live) {
		children[i].edges = edges
	}
	children = slices.DeleteFunc(children, func(child branch) bool { return len(child.edges) == len(b.edges) })
	slices.SortStableFunc(children, func(x, y branch) int { return cmp.Compare(len(x.edges), len(y.edges)) })
	return children, passed
}

// tally returns the labels of a depth that are on some edges, and on how many each is.
func (s *andSearch) tally(edges []uint32, depth int) (labels, counts []uint32) {
	s.graph.VisitEdges(edges, func(_, _, _ uint32, on []uint32) {
		s.sifter.work += int64(8 + len(on))
		for _, label := range on {
			if s.standings[label].depth == depth {
				if s.places[label]++; s.places[label] == 1 {
					labels = append(labels, label)
				}
			}
		}
	})
	counts = make([]uint32, len(labels))
	for i, label := range labels {
		counts[i], s.places[label] = s.places[label], 0
	}
	return labels, counts
}

// distribute returns, for each of some labels, those of the edges that carry it.
func (s *andSearch) distribute(edges, labels []uint32) [][]uint32 {
	if len(labels) == 0 {
		return nil
	}
	for i, label := range labels {
		s.places[label] = uint32(i + 1)
	}
	shares := make([][]uint32, len(labels))
	s.graph.VisitEdges(edges, func(edge, _, _ uint32, on []uint32) {
		s.sifter.work += int64(8 + len(on))
		for _, label := range on {
			if place := s.places[label]; place > 0 {
				shares[place-1] = append(shares[place-1], edge)
			}
		}
	})
	for _, label := range labels {
		s.places[label] = 0
	}
	return shares
}
