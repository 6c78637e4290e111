package migrations

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/ldx/ldx/storage"
)

var key = storage.Key{Run: 1}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newStore(t *testing.T, format uint32) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "store")
	turn, err := storage.TakeTurn(t.Context(), path, storage.Patience{})
	must(t, err)
	defer turn.End()
	draft, err := turn.NewDraft()
	must(t, err)
	must(t, draft.Put(key, []byte("block")))
	must(t, turn.Publish(t.Context(), storage.Change{Head: storage.Head{Format: format, Root: []byte("root")}, Add: []*storage.Draft{draft}}))
	return path
}

// appending is a step that adds a suffix to the root and to every block.
func appending(suffix string) step {
	return func(_ context.Context, from *storage.Reader, to *storage.Draft) ([]byte, error) {
		return []byte(string(from.Head().Root) + suffix), from.Blocks(func(key storage.Key, block []byte) error {
			return to.Put(key, []byte(string(block)+suffix))
		})
	}
}

func accept(*storage.Reader) error { return nil }

func TestStepsRunInOrderFromTheStoresFormat(t *testing.T) {
	for format, suffix := range map[uint32]string{1: "23", 2: "3", 3: ""} {
		path := newStore(t, format)
		was, err := plan{appending("2"), appending("3")}.run(t.Context(), path, storage.Patience{}, accept)
		must(t, err)
		reader, err := storage.Open(t.Context(), path, storage.Patience{})
		must(t, err)
		block, err := reader.Get(key)
		must(t, err)
		if head := reader.Head(); was != format || head.Format != 3 || string(head.Root) != "root"+suffix || string(block) != "block"+suffix {
			t.Errorf("from format %d: was %d, now %d with %s and %s", format, was, head.Format, head.Root, block)
		}
		must(t, reader.Close())
	}
}

func TestFailureLeavesTheOriginal(t *testing.T) {
	failure := errors.New("no")
	failing := func(context.Context, *storage.Reader, *storage.Draft) ([]byte, error) { return nil, failure }
	for name, attempt := range map[string]struct {
		steps  plan
		verify func(*storage.Reader) error
	}{
		"a later step": {plan{appending("2"), failing}, accept},
		"the check":    {plan{appending("2")}, func(*storage.Reader) error { return failure }},
	} {
		path := newStore(t, 1)
		before, _ := os.ReadFile(path)
		_, err := attempt.steps.run(t.Context(), path, storage.Patience{}, attempt.verify)
		after, _ := os.ReadFile(path)
		if entries, _ := os.ReadDir(filepath.Dir(path)); !errors.Is(err, failure) || !bytes.Equal(before, after) || len(entries) != 1 {
			t.Errorf("%s: got %v, and the folder holds %v", name, err, entries)
		}
	}
}

func TestTooOldAndTooNewAreDifferentErrors(t *testing.T) {
	two := plan{appending("2")}
	if old, ok := errors.AsType[*TooOldError](two.require("s", 1)); !ok || *old != (TooOldError{"s", 1, 2}) {
		t.Errorf("format 1 gave %v", old)
	}
	must(t, two.require("s", 2))
	_, err := two.run(t.Context(), newStore(t, 9), storage.Patience{}, accept)
	if newer, ok := errors.AsType[*TooNewError](err); !ok || newer.Format != 9 || newer.Supported != 2 {
		t.Errorf("format 9 gave %v", err)
	}
}
