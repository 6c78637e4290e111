package query

import (
	"cmp"
	"context"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/solver"
)

// DensestOptions are the question that [Densest] answers.
type DensestOptions struct {
	// Method is Best, which is exact, or Peel, which finds at least half the density.
	Method Method
	Filter Filter
	Detail Detail
}

// Validate returns an [*OptionError] if the options are wrong.
func (o DensestOptions) Validate() error {
	if o.Method != "" && o.Method != Best && o.Method != Peel {
		return badOption("method", "must be %q or %q, not %q", Best, Peel, o.Method)
	}
	return o.Filter.Validate()
}

// Densest finds the largest of the densest subgraphs, with labels ignored. There is no result if the
// graph has no edge.
func Densest(ctx context.Context, store *index.Store, options DensestOptions) (*Answer, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	method, solve := cmp.Or(options.Method, Best), solver.Densest
	if method == Peel {
		solve = solver.Peel
	}
	return ask(ctx, store, options.Filter, func(v *view) (*Answer, error) {
		found, err := solve(ctx, v.graph)
		if err != nil {
			return nil, err
		}
		d := v.newDescriber(KindDensest, options.Detail)
		d.answer.Method = &method
		if len(found.Edges) > 0 {
			result := d.newResult(nil, found.Size, solver.Alpha{})
			result.Optimal, result.UpperBound = found.Optimal, nearest(found.UpperBound)
			d.addDetail(&result, v.graph, func() []uint32 { return found.Edges })
			d.answer.Results = append(d.answer.Results, result)
		}
		return d.answer, nil
	})
}
