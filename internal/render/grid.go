package render

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"
)

// Grid is a table of text. Every row has a cell for each column.
type Grid struct {
	Columns []Column
	Rows    [][]string
}

// Column describes one column of a Grid.
type Column struct {
	// Heading is left out of text if no column has one.
	Heading string
	// Number marks figures that ldx computed. They are aligned right, never wrapped, and written to
	// CSV as they are, where other cells are guarded against being run as formulas.
	Number bool
}

const (
	gutter = "  "
	// narrowest is the width below which a wrapped column is harder to read than a stacked row.
	narrowest = len("proven optimal")
)

// WriteText writes the grid with its columns lined up and control characters made visible. To fit
// o.Width it wraps the widest text, and if that is not enough it writes a cell to a line.
func (g Grid) WriteText(w io.Writer, o Options) error {
	out := bufio.NewWriter(w)
	g.print(out, o)
	return out.Flush()
}

func (g Grid) print(out *bufio.Writer, o Options) {
	headings := make([]string, len(g.Columns))
	for i, column := range g.Columns {
		headings[i] = column.Heading
	}
	widths, fits := g.widths(o.Width)
	if !fits {
		g.printStacked(out, o)
		return
	}
	if strings.Join(headings, "") != "" {
		for _, line := range g.lines(headings, widths) {
			fmt.Fprintln(out, o.styled(bold, line))
		}
	}
	for _, row := range g.Rows {
		for _, line := range g.lines(row, widths) {
			fmt.Fprintln(out, line)
		}
	}
}

// widths returns the width of each column, and whether together they fit within limit.
func (g Grid) widths(limit int) (widths []int, fits bool) {
	total := len(gutter) * (len(g.Columns) - 1)
	for i, column := range g.Columns {
		width := textWidth(visible(column.Heading))
		for _, row := range g.Rows {
			width = max(width, textWidth(visible(row[i])))
		}
		if limit > 0 && !column.Number {
			width = min(width, limit)
		}
		widths = append(widths, width)
		total += width
	}
	for ; limit > 0 && total > limit; total-- {
		widest := -1
		for i, column := range g.Columns {
			if !column.Number && widths[i] > narrowest && (widest < 0 || widths[i] > widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			return nil, false
		}
		widths[widest]--
	}
	return widths, true
}

// lines lays out one row.
func (g Grid) lines(row []string, widths []int) []string {
	cells, height := make([][]string, len(row)), 0
	for i, cell := range row {
		cells[i] = wrap(visible(cell), widths[i])
		height = max(height, len(cells[i]))
	}
	lines := make([]string, height)
	for y := range lines {
		var line strings.Builder
		for i, cell := range cells {
			text := ""
			if y < len(cell) {
				text = cell[y]
			}
			padding := strings.Repeat(" ", max(0, widths[i]-textWidth(text)))
			if g.Columns[i].Number {
				line.WriteString(padding + text + gutter)
			} else {
				line.WriteString(text + padding + gutter)
			}
		}
		lines[y] = strings.TrimRight(line.String(), " ")
	}
	return lines
}

func (g Grid) printStacked(out *bufio.Writer, o Options) {
	for y, row := range g.Rows {
		if y > 0 {
			fmt.Fprintln(out)
		}
		for i, cell := range row {
			if heading := g.Columns[i].Heading; heading != "" && cell != "" {
				cell = heading + ": " + cell
			}
			if cell != "" {
				printParagraph(out, o, plain, cell)
			}
		}
	}
}

// WriteCSV writes the grid as CSV that is safe to open in a spreadsheet.
func (g Grid) WriteCSV(w io.Writer, o Options) error {
	out := csv.NewWriter(w)
	record := make([]string, len(g.Columns))
	for i, column := range g.Columns {
		record[i] = column.Heading
	}
	if err := out.Write(record); err != nil {
		return err
	}
	for _, row := range g.Rows {
		for i, cell := range row {
			if !g.Columns[i].Number {
				cell = formulaSafe(cell)
			}
			if o.Terminal {
				cell = visible(cell)
			}
			record[i] = cell
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// withoutEmptyColumns returns the grid less the columns that no row fills.
func (g Grid) withoutEmptyColumns() Grid {
	kept := Grid{Rows: make([][]string, len(g.Rows))}
	for i, column := range g.Columns {
		if !slices.ContainsFunc(g.Rows, func(row []string) bool { return row[i] != "" }) {
			continue
		}
		kept.Columns = append(kept.Columns, column)
		for y, row := range g.Rows {
			kept.Rows[y] = append(kept.Rows[y], row[i])
		}
	}
	return kept
}
