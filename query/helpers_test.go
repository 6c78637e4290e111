package query_test

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/ingest"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// sure returns a function that fails the test on an error: answer := sure(query.Search(...))(t).
func sure[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		must(t, err)
		return value
	}
}

func same[T any](t testing.TB, what string, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// newStore returns an empty store, which must be sound when the test ends.
func newStore(t testing.TB) *index.Store {
	t.Helper()
	store := sure(index.Open(filepath.Join(t.TempDir(), "test.ldx"), index.Options{Create: true}))(t)
	t.Cleanup(func() { must(t, store.Check(context.Background())) })
	return store
}

// storeOf loads records written as "members: labels".
func storeOf(t testing.TB, records ...string) *index.Store {
	t.Helper()
	var parsed []index.Record
	for _, record := range records {
		members, labels, _ := strings.Cut(record, ":")
		parsed = append(parsed, index.Record{Members: strings.Fields(members), Labels: strings.Fields(labels)})
	}
	store := newStore(t)
	sure(ingest.Records(t.Context(), store, slices.Values(parsed)))(t)
	return store
}

func corpora(t testing.TB, path ...string) string {
	t.Helper()
	folder := os.Getenv("LDX_CORPORA")
	if folder == "" {
		t.Skip("LDX_CORPORA does not name the folder of real data")
	}
	return filepath.Join(append([]string{folder}, path...)...)
}
