package solver

import (
	"cmp"
	"context"
)

// Greedy runs one of Kumpulainen and Tatti's four greedy searches. Each step takes the label that gives
// the highest score; ties go to more edges, then to the first name in byte order. The answer is the
// shortest prefix of the steps with the highest score, if that is above 0.
//
// Required labels are the first steps. The search makes MaxLabels steps at most, and a prefix counts only
// if it has MinVertices.
func Greedy(ctx context.Context, g Graph, p Problem) (Answer, error) {
	w := &walk{Problem: p}
	search := greedyAnd
	if p.Mode == Or {
		search = greedyOr
	}
	if err := search(ctx, g, w); err != nil {
		return Answer{}, err
	}
	answer := Answer{Size: w.best, Greedy: w.best}
	for _, step := range w.steps[:w.bestLength] {
		answer.Labels = append(answer.Labels, step.Label)
	}
	if p.Trace {
		answer.Steps = w.steps
	}
	return answer, nil
}

// walk records a greedy search's steps and its best prefix.
type walk struct {
	Problem
	steps      []Step
	best       Size
	bestLength int
}

func (w *walk) take(label uint32, size Size) {
	w.steps = append(w.steps, Step{label, size})
	if len(w.steps) >= len(w.Require) && size.Vertices >= w.MinVertices && w.Alpha.compare(size, w.best) > 0 {
		w.best, w.bestLength = size, len(w.steps)
	}
}

func (w *walk) isFull() bool { return w.MaxLabels > 0 && len(w.steps) >= w.MaxLabels }

// required returns the label that must be taken next, if there is one.
func (w *walk) required() (label uint32, ok bool) {
	if len(w.steps) < len(w.Require) {
		return w.Require[len(w.steps)], true
	}
	return 0, false
}

// candidate is a label with the edges and vertices that it would leave or add.
type candidate struct {
	label           uint32
	edges, vertices uint32
}

func (c candidate) size() Size { return Size{Edges: int64(c.edges), Vertices: int64(c.vertices)} }

// ranking orders candidates as a greedy step does. It fetches a name only when a tie needs it.
type ranking struct {
	alpha  Alpha
	nameOf func(label uint32) string
	names  map[uint32]string
}

func newRanking(g Graph, alpha Alpha) *ranking {
	return &ranking{alpha: alpha, nameOf: g.LabelName, names: map[uint32]string{}}
}

func (r *ranking) ahead(a, b candidate) bool {
	if order := r.alpha.compare(a.size(), b.size()); order != 0 {
		return order > 0
	}
	return r.aheadOnTie(a, b)
}

func (r *ranking) aheadOnTie(a, b candidate) bool {
	if a.edges != b.edges || a.label == b.label {
		return a.edges > b.edges
	}
	return cmp.Less(r.name(a.label), r.name(b.label))
}

func (r *ranking) name(label uint32) string {
	name, known := r.names[label]
	if !known {
		name = r.nameOf(label)
		r.names[label] = name
	}
	return name
}
