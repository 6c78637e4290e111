package query

import (
	"context"
	"time"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/solver"
)

// SweepOptions are the question that [Sweep] answers. The fields are as in [SearchOptions].
type SweepOptions struct {
	Mode        Mode
	Method      Method
	Constraints Constraints
	Filter      Filter
	Detail      Detail
	TimeLimit   time.Duration
	OnProgress  func(Progress)
}

func (o SweepOptions) question() question {
	return question{o.Mode, o.Method, o.Constraints, o.Filter, o.TimeLimit}.withDefaults()
}

// Validate returns an [*OptionError] or a [*SyntaxError] if the options are wrong whatever the store holds.
func (o SweepOptions) Validate() error { return o.question().validate() }

// Sweep searches by α-density for many values of α. It returns the distinct answers, from large and loose
// to small and dense, and the largest α that had one.
//
// If ctx ends once something has been found, Sweep returns that, marked as interrupted, and no error.
func Sweep(ctx context.Context, store *index.Store, options SweepOptions) (*Answer, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	q := options.question()
	return ask(ctx, store, q.filter, func(v *view) (*Answer, error) {
		p, err := q.pose(ctx, v)
		if err != nil {
			return nil, err
		}
		found, err := solver.Sweep(ctx, p.searchable(), p.problem, options.effort())
		if err != nil && len(found) == 0 {
			return nil, err
		}
		d := v.newDescriber(KindSweep, options.Detail)
		d.answer.Mode, d.answer.Method, d.answer.Interrupted = &q.mode, &q.method, err != nil
		largest := solver.Alpha{Num: -1, Den: 1}
		for _, swept := range found {
			p.problem.Alpha = swept.First
			result := d.describe(p.graph, p.problem, q.method, swept.Answer, inducedEdges(p.graph, p.problem.Mode, swept.Labels))
			result.Alpha, result.LastAlpha = formatAlpha(swept.First), formatAlpha(swept.Last)
			d.answer.Results = append(d.answer.Results, result)
			if swept.Last.Num*largest.Den > largest.Num*swept.Last.Den {
				largest, d.answer.LargestAlpha = swept.Last, result.LastAlpha
			}
		}
		return d.answer, nil
	})
}

func (o SweepOptions) effort() *solver.Effort {
	if o.Method == Greedy {
		return nil
	}
	effort := new(solver.Effort)
	if o.TimeLimit > 0 {
		effort.Deadline = time.Now().Add(o.TimeLimit)
	}
	if o.OnProgress != nil {
		effort.OnProgress = func(_ solver.Size, spent float64) { o.OnProgress(Progress{Spent: spent}) }
	}
	return effort
}
