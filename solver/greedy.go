package solver

import (
	"context"
	"slices"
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
	answer.tallied = tallied{slices.Clone(answer.Labels[:w.talliedLength]), w.tally}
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

	tally         tally // of the edges of a disjunction's first steps, all within the best prefix
	talliedLength int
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
