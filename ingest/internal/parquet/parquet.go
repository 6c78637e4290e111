// Package parquet reads Parquet files a column at a time, so that columns without a role cost nothing.
package parquet

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/ldx/ldx/ingest/internal/table"
)

// maxGroupBytes bounds a column of a row group once it is decompressed, and with it a page, which is
// held whole.
const maxGroupBytes = 2 << 30

type reader struct {
	table   *table.Table
	columns []*column
	row     int64
	rows    int64
}

// column reads the values of a leaf of the schema.
type column struct {
	leaf   *parquet.Column
	write  func(parquet.Value) string
	pages  parquet.Pages
	page   parquet.Page
	values parquet.ValueReader
	buffer [128]parquet.Value
	unread []parquet.Value
}

// Open reads the schema.
func Open(r io.ReaderAt, size int64, _ table.Hints) (_ *table.Table, err error) {
	defer contain(&err)
	file, err := parquet.OpenFile(r, size, parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return nil, damaged(err)
	}
	p := &reader{table: &table.Table{Layout: table.Layout{Format: "parquet"}}}
	for _, group := range file.Metadata().RowGroups {
		p.rows += group.NumRows
		for _, chunk := range group.Columns {
			if chunk.MetaData.TotalUncompressedSize > maxGroupBytes {
				return nil, fmt.Errorf("a column of one of its row groups is larger than the limit of %d GiB; write smaller row groups", maxGroupBytes>>30)
			}
		}
	}
	for _, child := range file.Root().Columns() {
		p.addColumns(child, []string{child.Name()})
	}
	p.table.Read = p.read
	return p.table, nil
}

// contain turns a panic of the library, which damage can cause, into an error.
func contain(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(fmt.Errorf("%v", cause))
	}
}

func damaged(err error) error {
	return fmt.Errorf("the Parquet file is cut short or damaged (%s); fetch or write it again", table.Quote(err.Error()))
}

// addColumns adds the leaves below a node. Their names leave out the levels that only spell out a list.
func (p *reader) addColumns(node *parquet.Column, path []string) {
	if node.Leaf() {
		p.columns = append(p.columns, &column{leaf: node, write: writerOf(node.Type())})
		name := strings.Join(path, ".")
		p.table.Columns = append(p.table.Columns, table.Column{Name: name, Separator: table.TypedSeparator(name)})
		return
	}
	for _, child := range node.Columns() {
		structural := len(node.Columns()) == 1 &&
			(child.Repeated() && table.Words("list bag array keyvalue").Has(child.Name()) ||
				node.Repeated() && table.Words("element item arrayelement array").Has(child.Name()))
		if structural {
			p.addColumns(child, path)
		} else {
			p.addColumns(child, append(slices.Clone(path), child.Name()))
		}
	}
}

func (p *reader) read(row *table.Row) (err error) {
	defer contain(&err)
	if p.row >= p.rows {
		return io.EOF
	}
	p.row++
	row.Reset(p.row, "", len(p.columns))
	size := 0
	for i, c := range p.columns {
		if p.table.Columns[i].Unused {
			c.release()
		} else if err := c.readCell(&row.Cells[i], &size); err != nil {
			return damaged(err)
		}
	}
	if size > table.MaxRowBytes {
		return table.TooLong(p.row, "the row")
	}
	return nil
}

// readCell reads the values of one row, and adds their bytes to size.
func (c *column) readCell(cell *table.Cell, size *int) error {
	if c.leaf.MaxRepetitionLevel() > 0 {
		cell.Shape = table.List
	}
	for first := true; *size <= table.MaxRowBytes; first = false {
		if len(c.unread) == 0 {
			if err := c.fill(); errors.Is(err, io.EOF) && !first {
				return nil
			} else if err != nil {
				return err
			}
		}
		value := c.unread[0]
		if !first && value.RepetitionLevel() == 0 {
			return nil
		}
		c.unread = c.unread[1:]
		text := ""
		if !value.IsNull() {
			text = c.write(value)
		}
		if *size += len(text) + 1; cell.Shape == table.Scalar {
			cell.Text = text
			return nil
		} else if text != "" {
			cell.Add(text)
		}
	}
	return nil
}

func (c *column) fill() (err error) {
	if c.pages == nil {
		c.pages = c.leaf.Pages()
	}
	for {
		if c.values != nil {
			n, err := c.values.ReadValues(c.buffer[:])
			if c.unread = c.buffer[:n]; n > 0 {
				return nil
			} else if !errors.Is(err, io.EOF) {
				return errors.Join(err, io.ErrNoProgress)
			}
			parquet.Release(c.page)
			c.page, c.values = nil, nil
		}
		if c.page, err = c.pages.ReadPage(); err != nil {
			return err
		}
		c.values = c.page.Values()
	}
}

func (c *column) release() {
	if c.pages != nil {
		_ = c.pages.Close() // they were only read
		*c = column{}
	}
}
