package solver

import (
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
	counts, vertices := s.graph.LabelCounts()
	var labels []uint32
	for label, edges := range counts {
		if edges != everywhere && int64(vertices[label]) >= s.best.MinVertices && s.mayBeat(edges) {
			labels = append(labels, uint32(label))
		}
	}
	labels = byCountAndName(s.graph, labels)
	var tops []branch
	var posting []uint32
	for len(labels) > 0 && !s.meter.stopped {
		rank := len(labels) - 1
		posting = s.graph.AppendLabelEdges(posting[:0], labels[rank])
		b := branch{label: labels[rank], dense: posting}
		if s.isAlive(&b) {
			b.dense = slices.Clone(b.dense)
			s.standings[b.label] = standing{depth: 1, position: rank, rank: rank}
			tops = append(tops, b)
		}
		labels = labels[:rank]
		s.charge(4 * len(posting))
	}
	slices.SortStableFunc(tops, func(a, b branch) int { return s.best.Alpha.compare(b.size, a.size) })
	for len(tops) > 0 && !s.meter.stopped {
		tops[0].edges = s.graph.AppendLabelEdges(nil, tops[0].label)
		if s.explore(&tops[0], 1); !s.meter.stopped {
			tops[0], tops = branch{}, tops[1:]
		}
	}
	for _, label := range slices.Backward(labels) {
		tops = append(tops, branch{label: label})
	}
	return s.boundOf(tops)
}

// boundOf returns the highest score of any subgraph of some top branches. It is not limited by the effort,
// but takes about as long as their screening. Once the caller's context ends, it goes by their counts.
func (s *andSearch) boundOf(tops []branch) (bound *big.Rat) {
	counts, _ := s.graph.LabelCounts()
	sifter, highest := newSifter(s.meter.caller, s.graph), s.best.size
	for _, b := range tops {
		hope, ok := bestCase(int64(counts[b.label])), s.meter.caller.Err() == nil
		if b.dense != nil {
			hope = bestCase(int64(len(b.dense)))
		}
		if ok && s.best.Alpha.compare(hope, highest) > 0 {
			if b.dense == nil {
				b.dense = s.graph.AppendLabelEdges(nil, b.label)
			}
			set := edgeSetOf(s.graph, b.dense)
			if s.best.isDensity() {
				highest, ok = sifter.densest(&set, highest)
			} else if size, sifted := sifter.sift(&set, s.best.price); sifted {
				bound = greater(bound, s.best.price.Score(size))
			} else {
				ok = false
			}
		}
		if !ok {
			bound = greater(bound, s.best.Alpha.Score(hope))
		}
	}
	return greater(bound, s.best.Alpha.Score(highest))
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
