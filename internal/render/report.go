package render

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"strings"

	"github.com/ldx/ldx/query"
)

//go:embed assets
var assets embed.FS

// mostMembersListed keeps the page of a huge result small enough to open.
const mostMembersListed = 5000

// report is what the template shows. Its strings have been made visible, and the template escapes them.
type report struct {
	Question, Command, Caution string
	Graph                      query.Sizes
	GraphDensity               float64
	Ranking                    Grid
	Footnotes                  []string
	SweepCharts                []template.HTML
	Results                    []reportResult

	Style      template.CSS
	Script     template.JS
	ScriptHash string
}

type reportResult struct {
	Title, Summary, Shared, Notice string
	Drawing                        template.HTML
	Width, Height                  float64
	Keys                           []key
	Comparisons                    []comparison
	TraceChart                     template.HTML
	TraceNote                      string
	Labels                         Grid
	Members                        []string
	UnlistedMembers                int
}

// writeReport writes one page that holds its own pictures, styles and script.
func writeReport(w io.Writer, a *query.Answer, o Options) error {
	page, err := template.New("report.html").
		Funcs(template.FuncMap{
			"count": Count[int64], "plural": Plural[int], "decimal": Decimal, "visible": visible,
			"rank": func(i int) int { return i + 1 },
		}).ParseFS(assets, "assets/report.html")
	if err != nil {
		return err
	}
	style, err := readAssets("report.css")
	if err != nil {
		return err
	}
	script, err := readAssets("drawing.js", "controls.js")
	if err != nil {
		return err
	}
	hash := sha256.Sum256([]byte(script))
	data := report{
		Question: question(a), Command: visible(o.Command), Caution: visible(caution(a)),
		Graph: a.Graph, GraphDensity: graphDensity(a.Graph),
		Ranking: resultsGrid(a), Footnotes: footnotes(a), SweepCharts: sweepCharts(a),
		Style: template.CSS(style), Script: template.JS(script), ScriptHash: base64.StdEncoding.EncodeToString(hash[:]),
	}
	for i := range a.Results {
		data.Results = append(data.Results, newReportResult(a, &a.Results[i]))
	}
	return page.Execute(w, data)
}

// readAssets joins embedded files. Browsers drop carriage returns before they check a script's hash,
// and a Windows checkout may have added some.
func readAssets(names ...string) (string, error) {
	var text strings.Builder
	for _, name := range names {
		content, err := assets.ReadFile("assets/" + name)
		if err != nil {
			return "", err
		}
		text.Write(content)
	}
	return strings.ReplaceAll(text.String(), "\r", ""), nil
}

func newReportResult(a *query.Answer, r *query.Result) reportResult {
	p, members := newPicture(a, r), r.Subgraph.Vertices
	shown := reportResult{
		Title: visible(title(a, r)), Summary: summary(a, r), Notice: p.notice,
		Shared:  visible(listLabels(a, r.SharedLabels, 2*mostListed)),
		Drawing: template.HTML(p.svg()), Width: p.size.X, Height: p.size.Y,
		Keys:        p.keys,
		Comparisons: comparisons(a, r),
		Members:     members[:min(len(members), mostMembersListed)], UnlistedMembers: max(0, len(members)-mostMembersListed),
	}
	shown.TraceChart, shown.TraceNote = traceChart(a, r)
	if len(r.Contributions) > 1 {
		shown.Labels = contributionsGrid(a, r.Contributions)
	}
	return shown
}
