package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/internal/synth"
	"github.com/ldx/ldx/query"
)

var modes = []query.Mode{query.And, query.Or}

func withStore(use func(*index.Store) error) error {
	store, err := index.OpenTemp(index.Options{})
	if err != nil {
		return err
	}
	return errors.Join(use(store), store.Close())
}

// withPlanted loads the planted graph for a mode into a temporary store.
func withPlanted(ctx context.Context, mode query.Mode, graph synth.Planted, use func(*index.Store) error) error {
	graph.Disjunctive = mode == query.Or
	return withStore(func(store *index.Store) error {
		_, err := store.Load(ctx, func(load *index.Load) error {
			return graph.Generate(func(source, target string, labels []string) error {
				return load.Add(&index.Record{Sources: []string{source}, Targets: []string{target}, Labels: labels})
			})
		})
		if err != nil {
			return err
		}
		return use(store)
	})
}

// first returns an answer's first result, or a zero one if it has none. An interrupted answer is an error.
func first(answer *query.Answer, err error) (query.Result, error) {
	if err != nil || answer.Interrupted {
		return query.Result{}, cmp.Or(err, context.Canceled)
	}
	if len(answer.Results) == 0 {
		return query.Result{}, nil
	}
	return answer.Results[0], nil
}
