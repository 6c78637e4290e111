package ingest_test

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/ingest"
)

// All names, papers and messages in these tests are made up.

func newStore(t testing.TB) *index.Store {
	t.Helper()
	store, err := index.Open(filepath.Join(t.TempDir(), "test.ldx"), index.Options{Create: true})
	must(t, err)
	t.Cleanup(func() { must(t, store.Close()) })
	return store
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func view(t testing.TB, store *index.Store, read func(*index.Snapshot)) {
	t.Helper()
	must(t, store.View(t.Context(), func(s *index.Snapshot) error {
		read(s)
		return nil
	}))
}

func totals(t testing.TB, store *index.Store) (totals index.Totals) {
	t.Helper()
	view(t, store, func(s *index.Snapshot) { totals = s.Totals() })
	return totals
}

// edges returns a store's graph as sorted lines such as "a ~ b: x + y".
func edges(t testing.TB, store *index.Store) (lines []string) {
	t.Helper()
	view(t, store, func(s *index.Snapshot) {
		s.VisitEdges(s.AppendEdges(nil), func(_, u, v uint32, labels []uint32) {
			var names []string
			for _, label := range labels {
				names = append(names, s.LabelName(label))
			}
			lines = append(lines, edgeLine(s.VertexName(u), s.VertexName(v), names))
		})
	})
	slices.Sort(lines)
	return lines
}

func edgeLine(u, v string, labels []string) string {
	line := min(u, v) + " ~ " + max(u, v)
	if len(labels) > 0 {
		line += ": " + strings.Join(slices.Compact(slices.Sorted(slices.Values(labels))), " + ")
	}
	return line
}

func wantEdges(t testing.TB, store *index.Store, want ...string) {
	t.Helper()
	if diff := cmp.Diff(slices.Sorted(slices.Values(want)), edges(t, store)); diff != "" {
		t.Errorf("the graph differs (-want +got):\n%s", diff)
	}
}

func load(t testing.TB, store *index.Store, opts ingest.Options, name, content string) *ingest.Report {
	t.Helper()
	report, err := ingest.Reader(t.Context(), store, opts, name, strings.NewReader(content))
	must(t, err)
	return report
}

func notices(report *ingest.Report) string {
	all := slices.Clone(report.Notices)
	for _, in := range report.Inputs {
		all = append(all, in.Notices...)
	}
	return strings.Join(all, "\n")
}

func wantText(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("got %q, which lacks %q", text, part)
		}
	}
}

func wantError(t testing.TB, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("got no error, want one with %q", parts)
	}
	wantText(t, err.Error(), parts...)
}

// writeFiles makes a folder from paths and contents, in turn.
func writeFiles(t testing.TB, files ...string) string {
	t.Helper()
	folder := t.TempDir()
	for pair := range slices.Chunk(files, 2) {
		path := filepath.Join(folder, pair[0])
		must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(t, os.WriteFile(path, []byte(pair[1]), 0o644))
	}
	return folder
}

func gzipped(t testing.TB, content string) string {
	t.Helper()
	var buffer bytes.Buffer
	w := gzip.NewWriter(&buffer)
	_, err := w.Write([]byte(content))
	must(t, err)
	must(t, w.Close())
	return buffer.String()
}

func list(items ...string) []string { return items }

// reading is an input and what must come of it.
type reading struct {
	about string
	// name is the file's, and says nothing unless it is set.
	name, in string
	opts     ingest.Options
	want     []string
	// notice is part of a notice. Without it there must be none.
	notice string
	// failure has parts of the error.
	failure []string
}

func checkReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		t.Run(r.about, func(t *testing.T) {
			t.Parallel()
			store := newStore(t)
			if r.name == "" {
				r.name = "input"
			}
			if r.failure != nil {
				_, err := ingest.Reader(t.Context(), store, r.opts, r.name, strings.NewReader(r.in))
				wantError(t, err, append(r.failure, r.name)...)
				if _, err := os.Stat(store.Path()); err == nil {
					t.Error("the failed load left a store")
				}
				return
			}
			said := notices(load(t, store, r.opts, r.name, r.in))
			wantEdges(t, store, r.want...)
			if wantText(t, said, r.notice); r.notice == "" && said != "" {
				t.Errorf("unexpected notices: %s", said)
			}
		})
	}
}
