package query_test

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"os"
	"testing"

	"github.com/ldx/ldx/ingest"
	"github.com/ldx/ldx/query"
)

type expectedResult struct {
	Labels          []string
	Vertices, Edges int64
}

func brief(answer *query.Answer) (results []expectedResult) {
	for _, r := range answer.Results {
		results = append(results, expectedResult{r.Labels, r.Vertices, r.Edges})
	}
	return results
}

// TestRealGraphs goes from each file through a store. Package solver tests the best disjunctive search.
func TestRealGraphs(t *testing.T) {
	var expected map[string]struct {
		Stats  query.Sizes
		Greedy []struct {
			Mode    query.Mode
			Alpha   string
			Top     int
			Results []expectedResult
		}
		AndOptimum expectedResult `json:"and_optimum"`
		Densest    expectedResult
	}
	must(t, json.Unmarshal(sure(os.ReadFile(corpora(t, "graphs", "expected.json")))(t), &expected))
	for name, want := range expected {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			store := newStore(t)
			sure(ingest.Files(t.Context(), store, ingest.Options{}, corpora(t, "graphs", name+".tsv.gz")))(t)
			same(t, "stats", want.Stats, sure(query.Stats(t.Context(), store, query.Filter{}))(t).Sizes)
			for _, g := range want.Greedy {
				got := search(t, store, query.SearchOptions{Method: query.Greedy, Mode: g.Mode, Alpha: g.Alpha, Top: g.Top})
				same(t, fmt.Sprint("greedy ", g.Mode, " ", g.Alpha), g.Results, brief(got))
			}
			best := search(t, store, query.SearchOptions{}).Results[0]
			if !best.Optimal || best.Edges*want.AndOptimum.Vertices != want.AndOptimum.Edges*best.Vertices {
				t.Errorf("the best conjunction is %+v, want the density of %+v, proven", best, want.AndOptimum)
			}
			same(t, "densest", []expectedResult{want.Densest}, brief(sure(query.Densest(t.Context(), store, query.DensestOptions{}))(t)))
		})
	}
}

func TestPapersLoadedAYearAtATime(t *testing.T) {
	path, reading := corpora(t, "corpora", "hepth-papers.jsonl.gz"), ingest.Options{Members: []string{"authors"}, Text: []string{"title"}}
	once, yearly := newStore(t), newStore(t)
	sure(ingest.Files(t.Context(), once, reading, path))(t)
	years := map[int][]byte{}
	for lines := bufio.NewScanner(sure(gzip.NewReader(bytes.NewReader(sure(os.ReadFile(path))(t))))(t)); lines.Scan(); {
		var paper struct{ Year int }
		must(t, json.Unmarshal(lines.Bytes(), &paper))
		years[paper.Year] = append(append(years[paper.Year], lines.Bytes()...), '\n')
	}
	for year := 1992; year <= 2003; year++ {
		sure(ingest.Reader(t.Context(), yearly, reading, fmt.Sprint(year, ".jsonl"), bytes.NewReader(years[year])))(t)
	}
	for _, filter := range []query.Filter{{}, {MinShared: 2, MinLabelRecords: "0.5%"}, {MinLabelEdges: "0.1%", MaxLabelEdges: "2000"}} {
		for _, mode := range []query.Mode{query.And, query.Or} {
			options := query.SearchOptions{Method: query.Greedy, Mode: mode, Top: 4, Filter: filter}
			same(t, fmt.Sprintf("%+v", options), search(t, once, options), search(t, yearly, options))
		}
	}

	shared := query.Filter{MinShared: 2}
	if sizes := sure(query.Stats(t.Context(), yearly, shared))(t); sizes.Vertices != 5852 || sizes.Edges != 7544 {
		t.Errorf("authors of two shared papers: %+v", sizes.Sizes)
	}
	for _, typed := range []string{"theori", "theory", "Theories"} {
		answer := sure(query.Evaluate(t.Context(), yearly, query.EvaluateOptions{Expression: typed, Filter: shared}))(t)
		if labels := answer.Results[0].Labels; labels[0] != "theori" || answer.Spelling("theori") != "theory" {
			t.Errorf("%s found %v, spelled %v", typed, labels, answer.Spellings)
		}
	}
}
