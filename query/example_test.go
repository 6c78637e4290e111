package query_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"slices"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/ingest"
	"github.com/ldx/ldx/query"
)

// A store that lasts comes from index.Open(path, index.Options{Create: true}).
func Example() {
	ctx := context.Background()
	store, err := index.OpenTemp(index.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer store.Close()
	if _, err := ingest.Files(ctx, store, ingest.Options{}, "../examples/ferries.tsv"); err != nil {
		log.Fatal(err)
	}
	answer, err := query.Search(ctx, store, query.SearchOptions{Mode: query.Or})
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range answer.Results {
		fmt.Println(r.Vertices, "harbours,", r.Edges, "crossings, proven:", r.Optimal)
	}
	// Output: 6 harbours, 11 crossings, proven: true
}

func ExampleEvaluate() {
	ctx := context.Background()
	store, err := index.OpenTemp(index.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer store.Close()
	records := []index.Record{
		{Members: []string{"flour", "butter", "sugar"}, Labels: []string{"baking", "dessert"}},
		{Members: []string{"flour", "yeast"}, Labels: []string{"baking"}},
	}
	if _, err := ingest.Records(ctx, store, slices.Values(records)); err != nil {
		log.Fatal(err)
	}
	for _, expression := range []string{"baking AND NOT dessert", "desert"} {
		answer, err := query.Evaluate(ctx, store, query.EvaluateOptions{Expression: expression, Detail: query.Detail{Members: true}})
		if unknown, ok := errors.AsType[*query.UnknownNameError](err); ok {
			fmt.Println("perhaps", unknown.Near)
		} else if err == nil {
			fmt.Println(answer.Results[0].Members)
		}
	}
	// Output:
	// [flour yeast]
	// perhaps [dessert]
}
