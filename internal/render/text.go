package render

import (
	"bufio"
	"fmt"
	"strconv"

	"github.com/ldx/ldx/query"
)

// mostListed is how many contributions a table lists before it counts the rest.
const mostListed = 10

// writeText writes an answer for a terminal: the ranked results, then the details of each.
func writeText(out *bufio.Writer, a *query.Answer, o Options) {
	printParagraph(out, o, plain, question(a))
	printParagraph(out, o, faint, "Graph: "+sizeInWords(a.Graph.Vertices, a.Graph.Edges)+", "+Plural(a.Graph.Labels, "label", "labels"))
	if len(a.Results) > 0 {
		fmt.Fprintln(out)
		resultsGrid(a).print(out, o)
	}
	if text := caution(a); text != "" {
		fmt.Fprintln(out)
		printParagraph(out, o, warning, text)
	}
	for i, note := range footnotes(a) {
		if i == 0 {
			fmt.Fprintln(out)
		}
		printParagraph(out, o, faint, note)
	}
	for i := range a.Results {
		printDetails(out, a, i, o)
	}
}

// resultsGrid has a row for each result, and only the columns that this answer fills.
func resultsGrid(a *query.Answer) Grid {
	grid := Grid{Columns: []Column{
		{"#", true}, {"α", true}, {"Labels", false}, {"Vertices", true}, {"Edges", true},
		{"Density", true}, {"Score", true}, {"Greedy", true}, {"Bound", true}, {"Proof", false},
	}}
	if a.Kind == query.KindQuery {
		grid.Columns[2].Heading = "Expression"
	}
	for i := range a.Results {
		r := &a.Results[i]
		rank, labels, score := strconv.Itoa(i+1), title(a, r), ""
		if a.Kind == query.KindDensest {
			labels = ""
		}
		if a.Mode == nil && len(a.Results) == 1 {
			rank = ""
		}
		if scoredByAlpha(a) {
			score = Decimal(r.Score)
		}
		grid.Rows = append(grid.Rows, []string{
			rank, alphaRange(r), labels, Count(r.Vertices), Count(r.Edges), Decimal(r.Density), score, beatenGreedy(r), openBound(r), proof(a, r),
		})
	}
	return grid.withoutEmptyColumns()
}

func printDetails(out *bufio.Writer, a *query.Answer, i int, o Options) {
	r := &a.Results[i]
	name := "the result"
	if len(a.Results) > 1 {
		name = fmt.Sprintf("result %d", i+1)
	}
	section := func(heading string) {
		fmt.Fprintln(out)
		printParagraph(out, o, plain, heading)
	}
	if len(r.SharedLabels) > 0 {
		section("Every edge of " + name + " also has: " + listLabels(a, r.SharedLabels, 2*mostListed))
	}
	// A sweep is read as one curve, which a table for each of its many results would bury.
	if len(r.Contributions) > 1 && a.Kind != query.KindSweep {
		section("What each label gives to " + name + " (own: lost without the label)")
		contributionsGrid(a, r.Contributions[:min(len(r.Contributions), mostListed)]).print(out, o)
		if rest := len(r.Contributions) - mostListed; rest > 0 {
			printParagraph(out, o, faint, "… and "+Plural(rest, "lighter label", "lighter labels")+"; --format json lists them all.")
		}
	}
	if len(r.Trace) > 0 {
		section("Greedy steps for " + name)
		traceGrid(a, r).print(out, o)
	}
	if len(r.Members) > 0 {
		section("Members of " + name + " (" + Count(len(r.Members)) + ")")
		indented := o
		indented.Width = max(0, o.Width-len(gutter))
		for _, member := range r.Members {
			for _, line := range wrap(visible(member), indented.Width) {
				fmt.Fprintln(out, gutter+line)
			}
		}
	}
}

func contributionsGrid(a *query.Answer, contributions []query.Contribution) Grid {
	grid := Grid{Columns: []Column{{"Label", false}, {"Edges", true}, {"Own edges", true}, {"Own vertices", true}}}
	for _, c := range contributions {
		grid.Rows = append(grid.Rows, []string{a.Spelling(c.Label), Count(c.Edges), Count(c.OwnEdges), Count(c.OwnVertices)})
	}
	return grid
}

func traceGrid(a *query.Answer, r *query.Result) Grid {
	grid := Grid{Columns: []Column{
		{"Step", true}, {"Label", false}, {"Vertices", true}, {"Edges", true}, {"Density", true}, {"Score", true}, {"", false},
	}}
	best := bestStep(r.Trace)
	for i, step := range r.Trace {
		score, mark := "", ""
		if scoredByAlpha(a) {
			score = Decimal(step.Score)
		}
		if i == best {
			mark = "highest"
		}
		grid.Rows = append(grid.Rows, []string{
			Count(i + 1), a.Spelling(step.Label), Count(step.Vertices), Count(step.Edges), Decimal(step.Density), score, mark,
		})
	}
	return grid.withoutEmptyColumns()
}
