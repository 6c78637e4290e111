package query_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/ldx/ldx/query"
)

func TestFilters(t *testing.T) {
	store := storeOf(t, "a b c: x y", "a b: x", "b c: z", "c d: x w", "alone: w", "alone: w unused", "d e:", "f: v")
	for filter, want := range map[query.Filter]query.Sizes{
		{}:                                     {Vertices: 5, Edges: 5, Labels: 4, Pairs: 9},
		{MinShared: 2}:                         {Vertices: 3, Edges: 2, Labels: 3, Pairs: 5},
		{MinShared: 3}:                         {},
		{MinLabelEdges: "3"}:                   {Vertices: 5, Edges: 5, Labels: 2, Pairs: 7},
		{MinLabelEdges: "60%"}:                 {Vertices: 5, Edges: 5, Labels: 2, Pairs: 7},
		{MinLabelEdges: "60.1%"}:               {Vertices: 5, Edges: 5, Labels: 1, Pairs: 4},
		{MaxLabelEdges: "79.9%"}:               {Vertices: 5, Edges: 5, Labels: 3, Pairs: 5},
		{MaxLabelEdges: "0"}:                   {Vertices: 5, Edges: 5},
		{MinLabelRecords: "37.5%"}:             {Vertices: 5, Edges: 5, Labels: 2, Pairs: 5},
		{MinShared: 2, MinLabelEdges: "100%"}:  {Vertices: 3, Edges: 2, Labels: 2, Pairs: 4},
		{MinShared: 2, MinLabelRecords: "3"}:   {Vertices: 3, Edges: 2, Labels: 1, Pairs: 2},
		{MinShared: 2, MaxLabelEdges: "50.0%"}: {Vertices: 3, Edges: 2, Labels: 1, Pairs: 1},
	} {
		same(t, fmt.Sprintf("%+v", filter), want, sure(query.Stats(t.Context(), store, filter))(t).Sizes)
		var exported query.Sizes
		must(t, query.Edges(t.Context(), store, filter, func(_, _ string, labels []string) error {
			exported.Edges++
			exported.Pairs += int64(len(labels))
			return nil
		}))
		exported.Vertices, exported.Labels = want.Vertices, int64(len(sure(query.Labels(t.Context(), store, query.LabelsOptions{Filter: filter}))(t)))
		same(t, fmt.Sprintf("the edges and labels of %+v", filter), want, exported)
	}
}

func TestWrongOptionsAreNamed(t *testing.T) {
	for option, wrong := range map[string][]query.SearchOptions{
		"alpha":             {{Alpha: "-1"}, {Alpha: "1/0"}, {Alpha: "2,5"}, {Alpha: "1e999999999"}, {Alpha: "0x10"}, {Alpha: "."}, {Alpha: "0.12345678901234567890123"}},
		"mode":              {{Mode: "xor"}},
		"method":            {{Method: query.Peel}},
		"top":               {{Top: -1}},
		"time-limit":        {{TimeLimit: -1}, {TimeLimit: 1, Method: query.Greedy}},
		"max-labels":        {{Constraints: query.Constraints{MaxLabels: -1}}},
		"min-label-edges":   {{Filter: query.Filter{MinLabelEdges: "0.5"}}, {Filter: query.Filter{MinLabelEdges: "101%"}}},
		"min-label-records": {{Filter: query.Filter{MinLabelRecords: "%"}}},
	} {
		for _, options := range wrong {
			if got, ok := errors.AsType[*query.OptionError](options.Validate()); !ok || got.Flag != "--"+option {
				t.Errorf("%+v: got %v, want an error of %s", options, got, option)
			}
		}
	}
}

func TestLabelsAtAVertex(t *testing.T) {
	store := storeOf(t, "a b c: x", "a d: y", "a e: y", "a f: y", "b g: z", "b h: x", "b i: x")
	same(t, "labels", []query.LabelInfo{
		{Label: "y", Spelling: "y", Vertices: 4, Edges: 3, Density: 0.75, Records: 3, VertexEdges: 3},
		{Label: "x", Spelling: "x", Vertices: 5, Edges: 5, Density: 1, Records: 3, VertexEdges: 2},
	}, sure(query.Labels(t.Context(), store, query.LabelsOptions{Vertex: " a "}))(t))
}
