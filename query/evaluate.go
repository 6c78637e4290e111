package query

import (
	"cmp"
	"context"
	"slices"

	"github.com/RoaringBitmap/roaring/v2"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/solver"
)

// EvaluateOptions are the question that [Evaluate] answers.
type EvaluateOptions struct {
	// Expression combines labels with AND, OR, NOT, brackets and ATLEAST(k, a, b, c). A label goes in
	// double quotes if it holds a space, a bracket or a comma, or is a keyword.
	Expression string
	Filter     Filter
	Detail     Detail
}

// Validate returns an [*OptionError] or a [*SyntaxError] if the options are wrong whatever the store holds.
func (o EvaluateOptions) Validate() error {
	_, err := parseExpression(o.Expression)
	return cmp.Or(err, o.Filter.Validate())
}

// Evaluate returns the subgraph of the edges whose labels make an expression true. There is no result
// if there is no such edge.
func Evaluate(ctx context.Context, store *index.Store, options EvaluateOptions) (*Answer, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	return ask(ctx, store, options.Filter, func(v *view) (*Answer, error) {
		edges, labels, err := selectEdges(ctx, v.graph, options.Expression, v.findShownLabel)
		if err != nil {
			return nil, err
		}
		d := v.newDescriber(KindQuery, options.Detail)
		d.answer.Expression = options.Expression
		if len(edges) > 0 {
			size := solver.Size{Edges: int64(len(edges)), Vertices: int64(len(verticesOf(v.graph, edges)))}
			result := d.newResult(labels, size, solver.Alpha{})
			d.addDetail(&result, v.graph, func() []uint32 { return edges })
			d.answer.Results = append(d.answer.Results, result)
		}
		return d.answer, nil
	})
}

// selectEdges returns the edges of g that make an expression true, and the labels that it names.
func selectEdges(ctx context.Context, g solver.Graph, source string, find func(string) (uint32, error)) (edges, labels []uint32, err error) {
	parsed, err := parseExpression(source)
	if err != nil {
		return nil, nil, err
	}
	e := &evaluator{graph: g, find: find}
	selected, err := e.evaluate(ctx, parsed)
	if err != nil {
		return nil, nil, err
	}
	return selected.ToArray(), e.labels, nil
}

type evaluator struct {
	graph  solver.Graph
	find   func(typed string) (uint32, error)
	labels []uint32
	all    *roaring.Bitmap
}

func (e *evaluator) evaluate(ctx context.Context, x *expression) (*roaring.Bitmap, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if x.operands == nil {
		label, err := e.find(x.label)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(e.labels, label) {
			e.labels = append(e.labels, label)
		}
		return roaring.BitmapOf(e.graph.AppendLabelEdges(nil, label)...), nil
	}
	operands := make([]*roaring.Bitmap, len(x.operands))
	for i, operand := range x.operands {
		var err error
		if operands[i], err = e.evaluate(ctx, operand); err != nil {
			return nil, err
		}
	}
	if !x.negated {
		return inAtLeast(x.atLeast, operands), nil
	}
	if e.all == nil {
		e.all = roaring.BitmapOf(e.graph.AppendEdges(nil)...)
	}
	return roaring.AndNot(e.all, operands[0]), nil
}

// inAtLeast returns what is in count of the sets, or more.
func inAtLeast(count int, sets []*roaring.Bitmap) *roaring.Bitmap {
	switch {
	case len(sets) == 1:
		return sets[0]
	case count == 1:
		return roaring.FastOr(sets...)
	case count == len(sets):
		return roaring.FastAnd(sets...)
	}
	inMoreThan := make([]roaring.Bitmap, count) // by number, among the sets so far
	for _, set := range sets {
		for n := count - 1; n > 0; n-- {
			inMoreThan[n].Or(roaring.And(&inMoreThan[n-1], set))
		}
		inMoreThan[0].Or(set)
	}
	return &inMoreThan[count-1]
}
