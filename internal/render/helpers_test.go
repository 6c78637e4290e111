package render

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ldx/ldx/query"
)

// Every name in these tests is made up.

type row struct {
	Source, Target string
	Labels         []string
}

// hostileNames would each be obeyed or misread by some format.
var hostileNames = []string{
	`<script>window.pwned=1</script>`, `</title></svg><img src=x onerror="window.pwned=1">`, `"quoted" & 'single'`, `&amp;`, `]]>`,
	`back\slash\`, `\N`, "esc\x1b[31m", "nul\x00", "csi\u009b2J", "rtl\u202eevil", "nonchar\uffff",
	`=1+1`, `+1`, `-1`, `@handle`, `'=guarded`, `'plain`, `#metoo`, `%50`, `a|b`, `[x]`, `["x"]`, `x; y`, `Smith, Jones`,
	`_x0041_`, "_x0041\x01", `007`, `source`, `東京大学`, `👩‍🔬 Zoë`, `{{.Script}}`,
}

// hostileRows joins the hostile names in a ring, and uses each as a label, alone and with others.
func hostileRows() []row {
	rows := []row{{"source", "target", []string{"labels"}}, {"no", "labels", nil}}
	for i, name := range hostileNames {
		next := hostileNames[(i+1)%len(hostileNames)]
		rows = append(rows, row{name, next, []string{name}}, row{name, "hub", []string{next, name, "x"}})
	}
	return rows
}

// randomRows returns a graph with skewed degrees and a few labels.
func randomRows(vertices, edges int) []row {
	random := rand.New(rand.NewPCG(1, 1))
	seen := map[[2]int]bool{}
	var rows []row
	for len(rows) < edges {
		v := 1 + random.IntN(vertices-1)
		u := random.IntN(1 + random.IntN(v))
		if !seen[[2]int{u, v}] {
			seen[[2]int{u, v}] = true
			rows = append(rows, row{fmt.Sprint("Person ", u), fmt.Sprint("Person ", v), []string{fmt.Sprint("topic", random.IntN(10))}})
		}
	}
	return rows
}

// canonical orders ends, labels and rows, so that equal graphs are equal slices.
func canonical(rows []row) []row {
	sorted := make([]row, len(rows))
	for i, r := range rows {
		sorted[i] = row{min(r.Source, r.Target), max(r.Source, r.Target), slices.Sorted(slices.Values(r.Labels))}
	}
	slices.SortFunc(sorted, func(x, y row) int { return slices.Compare([]string{x.Source, x.Target}, []string{y.Source, y.Target}) })
	return sorted
}

func resultOf(rows []row, labels ...string) query.Result {
	vertices, all := map[string]bool{}, map[string]bool{}
	for _, r := range rows {
		vertices[r.Source], vertices[r.Target] = true, true
		for _, label := range r.Labels {
			all[label] = true
		}
	}
	g := &query.Subgraph{Vertices: slices.Sorted(maps.Keys(vertices)), Labels: slices.Sorted(maps.Keys(all))}
	for _, r := range canonical(rows) {
		edge := query.Edge{Source: uint32(slices.Index(g.Vertices, r.Source)), Target: uint32(slices.Index(g.Vertices, r.Target))}
		for _, label := range r.Labels {
			edge.Labels = append(edge.Labels, uint32(slices.Index(g.Labels, label)))
		}
		g.Edges = append(g.Edges, edge)
	}
	density := float64(len(rows)) / float64(len(vertices))
	return query.Result{Labels: labels, Vertices: int64(len(vertices)), Edges: int64(len(rows)), Density: density, Score: density, Subgraph: g}
}

func searchAnswer(mode query.Mode, results ...query.Result) *query.Answer {
	return &query.Answer{
		Kind: query.KindSearch, Mode: &mode, Method: new(query.Best),
		Graph: query.Sizes{Vertices: 3425, Edges: 19256, Labels: 568, Pairs: 34858}, Results: results,
	}
}

// hostileAnswer has hostile text wherever an answer has text. Its results share vertices and edges.
func hostileAnswer() *query.Answer {
	rows := hostileRows()
	first := resultOf(rows[:40], hostileNames...)
	first.Members, first.SharedLabels, first.UpperBound = first.Subgraph.Vertices, hostileNames, new(9.0)
	for _, name := range hostileNames {
		first.Trace = append(first.Trace, query.Step{Label: name, Figures: query.Figures{Vertices: 2, Edges: 1, Density: 0.5, Score: 0.5}})
		first.Contributions = append(first.Contributions, query.Contribution{Label: name, Edges: 3})
	}
	return searchAnswer(query.Or, first, resultOf(rows[30:], "x", hostileNames[7]))
}

func rendered(t testing.TB, f Format, a *query.Answer, o Options) string {
	t.Helper()
	var out strings.Builder
	if err := Answer(&out, f, a, o); err != nil {
		t.Fatal(err)
	}
	return out.String()
}
