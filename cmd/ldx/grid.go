package main

import (
	"io"
	"strconv"

	"github.com/ldx/ldx/internal/render"
)

// tabular is a result that is not a subgraph, in each of the printed formats.
type tabular struct {
	json func(io.Writer) error
	text func(io.Writer, render.Options) error
	csv  func() render.Grid
}

func (t tabular) encode(w io.Writer, format render.Format, options render.Options) error {
	switch format {
	case render.JSON:
		return t.json(w)
	case render.CSV:
		return t.csv().WriteCSV(w, options)
	default:
		return t.text(w, options)
	}
}

func numberColumns(headings ...string) []render.Column {
	columns := make([]render.Column, len(headings))
	for i, heading := range headings {
		columns[i] = render.Column{Heading: heading, Number: true}
	}
	return columns
}

func plainCount(n int64) string { return strconv.FormatInt(n, 10) }

func formatAll(format func(int64) string, counts ...int64) []string {
	cells := make([]string, len(counts))
	for i, count := range counts {
		cells[i] = format(count)
	}
	return cells
}
