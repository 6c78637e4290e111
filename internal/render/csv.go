package render

import (
	"slices"
	"strconv"

	"github.com/ldx/ldx/query"
)

// resultsCSV returns one table with a row for each result, in full precision. Greedy steps and
// members follow their result as rows of their own, which three more columns tell apart.
func resultsCSV(a *query.Answer) Grid {
	grid := Grid{Columns: []Column{
		{"rank", true}, {"labels", false}, {"vertices", true}, {"edges", true}, {"density", true}, {"score", true},
		{"optimal", true}, {"upper_bound", true}, {"greedy_score", true}, {"alpha", true}, {"last_alpha", true},
		{"shared_labels", false}, {"interrupted", true},
	}}
	resultColumns := len(grid.Columns)
	if slices.ContainsFunc(a.Results, func(r query.Result) bool { return len(r.Trace)+len(r.Members) > 0 }) {
		grid.Columns = append(grid.Columns, Column{"row", false}, Column{"step", true}, Column{"member", false})
	}
	add := func(cells []string, kind, step, member string) {
		row := make([]string, resultColumns, resultColumns+3)
		copy(row, cells)
		grid.Rows = append(grid.Rows, append(row, kind, step, member)[:len(grid.Columns)])
	}
	for i := range a.Results {
		r, rank := &a.Results[i], strconv.Itoa(i+1)
		add(resultCells(a, r, rank), "result", "", "")
		for j, step := range r.Trace {
			add(figureCells(a, rank, []string{step.Label}, step.Figures), "step", strconv.Itoa(j+1), "")
		}
		for _, member := range r.Members {
			add([]string{rank}, "member", "", member)
		}
	}
	return grid
}

func figureCells(a *query.Answer, rank string, labels []string, f query.Figures) []string {
	return []string{
		rank, listCell(a, labels), strconv.FormatInt(f.Vertices, 10), strconv.FormatInt(f.Edges, 10), exact(f.Density), exact(f.Score),
	}
}

func resultCells(a *query.Answer, r *query.Result, rank string) []string {
	bound, greedy, alpha := "", "", r.Alpha
	if r.UpperBound != nil {
		bound = exact(*r.UpperBound)
	}
	if r.Greedy != nil {
		greedy = exact(r.Greedy.Score)
	}
	if alpha == "" && a.Alpha != nil {
		alpha = *a.Alpha
	}
	cells := figureCells(a, rank, r.Labels, query.Figures{Vertices: r.Vertices, Edges: r.Edges, Density: r.Density, Score: r.Score})
	return append(cells, strconv.FormatBool(r.Optimal), bound, greedy, alphaCell(alpha), alphaCell(r.LastAlpha),
		listCell(a, r.SharedLabels), strconv.FormatBool(a.Interrupted))
}

// alphaCell writes α as a decimal, because a spreadsheet takes 3/4 for a date.
func alphaCell(alpha string) string {
	if alpha == "" {
		return ""
	}
	return exact(alphaValue(alpha))
}

func listCell(a *query.Answer, labels []string) string {
	cell, _ := appendList(nil, spellings(a, labels))
	return string(cell)
}
