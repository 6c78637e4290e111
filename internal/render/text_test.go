package render

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ldx/ldx/query"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

func figures(vertices, edges int64) query.Figures {
	density := float64(edges) / float64(vertices)
	return query.Figures{Vertices: vertices, Edges: edges, Density: density, Score: density}
}

func sized(vertices, edges int64, labels ...string) query.Result {
	f := figures(vertices, edges)
	return query.Result{Labels: labels, Vertices: vertices, Edges: edges, Density: f.Density, Score: f.Score}
}

func exampleAnswers() map[string]*query.Answer {
	proven, open := sized(3, 3, "theori", "black hole"), sized(1760, 1242, "or")
	proven.Optimal, proven.UpperBound, proven.Greedy = true, new(1.0), new(figures(4, 3))
	proven.SharedLabels, proven.Members = []string{"gaug"}, []string{"=Ada", "Bo", "東京"}
	proven.Trace = []query.Step{{Label: "theori", Figures: figures(9, 5)}, {Label: "gaug", Figures: figures(4, 3)}, {Label: "x", Figures: figures(2, 1)}}
	open.UpperBound = new(0.80001)
	and := searchAnswer(query.And, proven, open)
	and.Spellings, and.Interrupted = map[string]string{"theori": "theory", "gaug": "gauge"}, true

	many := sized(390, 4017)
	for i := range int64(12) {
		many.Labels = append(many.Labels, fmt.Sprint("label", i+1))
		many.Contributions = append(many.Contributions, query.Contribution{Label: fmt.Sprint("label", 12-i), Edges: 1200 - 100*i, OwnEdges: 12 - i, OwnVertices: 1})
	}
	many.Greedy, many.UpperBound = &query.Figures{}, new(10.48)

	loose, tight := sized(100, 150, "a"), sized(6, 15, "a", "b")
	loose.Alpha, loose.LastAlpha, loose.Score = "0", "4/3", 150
	tight.Alpha, tight.LastAlpha, tight.Score = "2.4", "2.4", 0.6
	sweep := searchAnswer(query.And, loose, tight)
	sweep.Kind, sweep.Method, sweep.LargestAlpha = query.KindSweep, new(query.Greedy), "17/7"

	densest := sized(58, 221)
	densest.Optimal = true
	none, unproven := searchAnswer(query.And), searchAnswer(query.Or)
	none.Alpha, unproven.Unproven = new("99"), true
	return map[string]*query.Answer{
		"and": and, "or": searchAnswer(query.Or, many), "sweep": sweep, "none": none, "unproven": unproven,
		"densest": {Kind: query.KindDensest, Method: new(query.Best), Graph: and.Graph, Results: []query.Result{densest}},
		"query":   {Kind: query.KindQuery, Expression: "a AND NOT b", Graph: and.Graph, Results: []query.Result{sized(5, 4, "a", "b")}},
	}
}

func TestTablesAndCSVMatchTheirFiles(t *testing.T) {
	for name, a := range exampleAnswers() {
		t.Run(name, func(t *testing.T) {
			got := rendered(t, Table, a, Options{Width: 80}) + "\n-- as CSV --\n" + rendered(t, CSV, a, Options{})
			path := filepath.Join("testdata", name+".txt")
			if *update {
				if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			want, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(strings.ReplaceAll(string(want), "\r", ""), got); diff != "" {
				t.Errorf("-want +got (go test -update accepts it):\n%s", diff)
			}
		})
	}
}

func TestTablesFitTheTerminal(t *testing.T) {
	answers := exampleAnswers()
	answers["hostile"] = hostileAnswer()
	for name, a := range answers {
		for width := 12; width <= 120; width += 3 {
			for line := range strings.SplitSeq(rendered(t, Table, a, Options{Width: width}), "\n") {
				if textWidth(line) > width {
					t.Fatalf("%s at width %d has the line %q", name, width, line)
				}
			}
		}
	}
}

func TestNothingOnATerminalIsObeyed(t *testing.T) {
	for _, f := range []Format{Table, JSON, CSV} {
		text := rendered(t, f, hostileAnswer(), Options{Terminal: true})
		if i := strings.IndexAny(text, "\x00\x01\x1b\u009b\u202e"); i >= 0 {
			t.Errorf("%s has a raw control character after %q", f, text[max(0, i-20):i])
		}
	}
	if got, want := Safe("a\x1b[0m\r\u202e\xff\n\té"), `a\x1b[0m\x0d\u202e\xff`+"\n\té"; got != want {
		t.Errorf("Safe gave %q, want %q", got, want)
	}
}

func TestColorOnlyAddsStyles(t *testing.T) {
	a := exampleAnswers()["and"]
	coloured, bare := rendered(t, Table, a, Options{Color: true}), rendered(t, Table, a, Options{})
	stripped := strings.NewReplacer("\x1b[0m", "", "\x1b[1m", "", "\x1b[2m", "", "\x1b[1;33m", "").Replace(coloured)
	if coloured == bare || stripped != bare {
		t.Errorf("with colour:\n%q\nwithout:\n%q", coloured, bare)
	}
}

func TestGridLinesUpWideCharacters(t *testing.T) {
	grid := Grid{
		Columns: []Column{{"Label", false}, {"Gain", true}},
		Rows:    [][]string{{"東京大学", "1"}, {"e\u0301", "-22"}, {"👩‍🔬", "333"}, {"-x\t", "4"}},
	}
	var text, csv strings.Builder
	if err := grid.WriteText(&text, Options{}); err != nil {
		t.Fatal(err)
	}
	if want := "Label     Gain\n東京大学     1\ne\u0301          -22\n👩‍🔬         333\n-x\\x09       4\n"; text.String() != want {
		t.Errorf("got\n%swant\n%s", &text, want)
	}
	if err := grid.WriteCSV(&csv, Options{}); err != nil {
		t.Fatal(err)
	}
	if want := "Label,Gain\n東京大学,1\ne\u0301,-22\n👩‍🔬,333\n'-x\t,4\n"; csv.String() != want {
		t.Errorf("got\n%swant\n%s", &csv, want)
	}
}

func TestNumbers(t *testing.T) {
	got := []string{
		Count(0), Count(999), Count(-123456), Count(uint64(1 << 63)), Decimal(-1234.5678), Plural(1, "edge", "edges"),
		Bytes(999), Bytes(999_960), Bound(2.007), Bound(2.0071),
	}
	want := []string{"0", "999", "-123,456", "9,223,372,036,854,775,808", "-1,234.568", "1 edge", "999 bytes", "1.0 MB", "2.007", "2.008"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
