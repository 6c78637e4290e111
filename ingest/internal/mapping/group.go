package mapping

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/ldx/ldx/ingest/internal/extsort"
	"github.com/ldx/ldx/ingest/internal/table"
)

const groupMemory = 4 << 20

// An item of a row is sorted as its text after a letter for its list.
const (
	asMember   = 'm'
	asSource   = 's'
	asTarget   = 't'
	asLabel    = 'l'
	asSpelling = 'w' // of the label before it
)

// grouper makes one record of the rows with the same Group, wherever they are in the file.
type grouper struct {
	sorter *extsort.Sorter
	// entry is a row's group, line and id, then its items. While reading, it is the next group's first.
	entry   []string
	reading bool
}

// newGrouper returns a grouper that sorts in a scratch file.
func newGrouper(scratch extsort.Storage) *grouper {
	return &grouper{sorter: extsort.New(scratch, groupMemory)}
}

// add adds a row's record. It keeps none of its memory.
func (g *grouper) add(row *Record) error {
	g.entry = append(g.entry[:0], row.Group, strconv.FormatInt(row.Line, 10), row.ID)
	for i, names := range [...][]string{row.Members, row.Sources, row.Targets} {
		for _, name := range names {
			g.entry = append(g.entry, string([]rune{asMember, asSource, asTarget}[i])+name)
		}
	}
	for i, label := range row.Labels {
		g.entry = append(g.entry, string(asLabel)+label)
		if len(row.Spellings) > 0 && row.Spellings[i] != "" {
			g.entry = append(g.entry, string(asSpelling)+row.Spellings[i])
		}
	}
	return g.sorter.Add(g.entry)
}

// next makes the record of the next group and returns its size, or returns io.EOF. No row may be added after it.
func (g *grouper) next(record *Record) (size int, err error) {
	if !g.reading {
		g.reading = true
		if err := g.sorter.Finish(); err != nil {
			return 0, err
		}
		if err := g.advance(); err != nil {
			return 0, err
		}
	}
	if len(g.entry) == 0 {
		return 0, io.EOF
	}
	*record = Record{Group: g.entry[0]}
	record.Line, _ = strconv.ParseInt(g.entry[1], 10, 64) // add wrote it
	union := union{record: record, seen: map[[2]string]bool{}}
	for len(g.entry) > 0 && g.entry[0] == record.Group {
		if record.ID == "" {
			record.ID = g.entry[2]
		}
		if !union.full() {
			union.add(g.entry[3:])
		}
		if err := g.advance(); err != nil {
			return 0, err
		}
	}
	if union.full() {
		return 0, &table.Fault{
			Line:   record.Line,
			Cause:  fmt.Sprintf("the group %s has more than the limit of %d MiB of names and labels", table.Quote(record.Group), table.MaxRowBytes>>20),
			Remedy: "check --group-by",
		}
	}
	return union.bytes, nil
}

func (g *grouper) advance() (err error) {
	if g.entry, err = g.sorter.Next(g.entry[:0]); errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// union gathers the distinct items of a group.
type union struct {
	record *Record
	seen   map[[2]string]bool
	bytes  int
}

func (u *union) full() bool { return u.bytes > table.MaxRowBytes }

func (u *union) add(items []string) {
	for i, item := range items {
		spelling := ""
		if i+1 < len(items) && items[i+1][0] == asSpelling {
			spelling = items[i+1][1:]
		}
		if item[0] == asSpelling || u.seen[[2]string{item, spelling}] {
			continue
		}
		item, spelling = strings.Clone(item), strings.Clone(spelling)
		const overhead = 64
		u.seen[[2]string{item, spelling}], u.bytes = true, u.bytes+len(item)+len(spelling)+overhead
		switch r := u.record; item[0] {
		case asMember:
			r.Members = append(r.Members, item[1:])
		case asSource:
			r.Sources = append(r.Sources, item[1:])
		case asTarget:
			r.Targets = append(r.Targets, item[1:])
		case asLabel:
			r.Labels, r.Spellings = append(r.Labels, item[1:]), append(r.Spellings, spelling)
		}
	}
}
