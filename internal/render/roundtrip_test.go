package render

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/ingest"
	"github.com/ldx/ldx/query"
)

func edgeList(t *testing.T, edges *EdgeWriter, out *strings.Builder) string {
	t.Helper()
	for _, r := range hostileRows() {
		if err := edges.Write(r.Source, r.Target, r.Labels); err != nil {
			t.Fatal(err)
		}
	}
	if err := edges.Flush(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestFilesLoadBackAsTheSameGraph(t *testing.T) {
	var plain, lines, table strings.Builder
	for name, content := range map[string]string{
		"results.graphml": rendered(t, GraphML, hostileAnswer(), Options{}),
		"results.gexf":    rendered(t, GEXF, hostileAnswer(), Options{}),
		"results.csv":     rendered(t, EdgeCSV, hostileAnswer(), Options{}),
		"edges.tsv":       edgeList(t, NewPlainWriter(&plain), &plain),
		"edges.csv":       edgeList(t, NewCSVWriter(&table), &table),
		"edges.jsonl":     edgeList(t, NewJSONLinesWriter(&lines), &lines),
	} {
		t.Run(name, func(t *testing.T) {
			store, err := index.OpenTemp(index.Options{})
			if err != nil {
				t.Fatal(err)
			}
			defer store.Close()
			if _, err := ingest.Reader(t.Context(), store, ingest.Options{}, name, strings.NewReader(content)); err != nil {
				t.Fatal(err)
			}
			var rows []row
			err = query.Edges(t.Context(), store, query.Filter{}, func(source, target string, labels []string) error {
				rows = append(rows, row{source, target, slices.Clone(labels)})
				return nil
			})
			if diff := cmp.Diff(canonical(hostileRows()), canonical(rows), cmpopts.EquateEmpty()); err != nil || diff != "" {
				t.Errorf("%v, -written +read:\n%s", err, diff)
			}
		})
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	for _, f := range []Format{CSV, EdgeCSV} {
		records, err := csv.NewReader(strings.NewReader(rendered(t, f, hostileAnswer(), Options{}))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		cells := slices.Concat(records...)
		if slices.ContainsFunc(cells, func(cell string) bool { return strings.IndexAny(cell, "=+-@") == 0 }) || !slices.Contains(cells, "'@handle") {
			t.Errorf("%s has an unguarded cell, or lacks '@handle: %q", f, cells)
		}
	}
}

func BenchmarkPlainWriter(b *testing.B) {
	edges, labels := NewPlainWriter(io.Discard), []string{"w1", "w20", "w300", "w4000", "w50000", "w6", "w77"}
	for b.Loop() {
		if err := edges.Write("a0123456789", "a9876543210", labels); err != nil {
			b.Fatal(err)
		}
	}
}
