package ingest

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/ingest/internal/delimited"
	"github.com/ldx/ldx/ingest/internal/mapping"
	"github.com/ldx/ldx/ingest/internal/stream"
	"github.com/ldx/ldx/ingest/internal/table"
	"github.com/ldx/ldx/ingest/internal/words"
)

// RunFuzzer reads inputs as far as their records, which is much quicker than a load. Any input must end
// in a record or an error, name only lines that it has, and give only UTF-8. It is exported for the
// targets, whose seeds are in the external tests.
func RunFuzzer(f *testing.F, name string, wanted table.Roles, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	file, err := os.Create(filepath.Join(f.TempDir(), "scratch"))
	if err != nil {
		f.Fatal(err)
	}
	defer file.Close()
	settings, _ := words.Defaults("english")
	stemmer := words.NewStemmer(settings)
	f.Fuzz(func(t *testing.T, input string) {
		hints := table.Hints{
			Wanted: wanted.Names(), Macros: &table.Macros{Values: map[string]string{}}, Normalize: index.Settings{}.Normalize,
			Scratch: func() (*os.File, error) { return file, nil }, // inputs are too small to spill
		}
		rows, err := openAny(name, input, hints)
		if err != nil {
			return
		}
		mapper, err := mapping.New(rows, mapping.Options{Roles: wanted, Stemmer: func() (*words.Stemmer, error) { return stemmer, nil }})
		if err != nil {
			return
		}
		records, _ := mapper.Records(context.Background(), hints.Scratch)
		checkRecords(t, records, input)
	})
}

func openAny(name, input string, hints table.Hints) (*table.Table, error) {
	text, err := stream.NewText(strings.NewReader(input), "")
	if err != nil {
		return nil, err
	}
	detected, _ := formatOfText(text.Window(), hints)
	f, _ := findFormat(cmp.Or(name, detected))
	return f.openText(text, hints)
}

func checkRecords(t *testing.T, records *mapping.Records, input string) {
	lines := int64(strings.Count(input, "\n") + strings.Count(input, "\r") + 1)
	for count := 0; ; count++ {
		var record mapping.Record
		err := records.Next(new(mapping.Arena), &record)
		if fault := table.Skippable(err); fault != nil {
			record = mapping.Record{Line: fault.Line}
		} else if err != nil {
			return
		}
		if count > len(input) || record.Line < 1 || record.Line > lines {
			t.Fatalf("record %d is on line %d of %d", count, record.Line, lines)
		}
		for _, name := range slices.Concat(record.Members, record.Sources, record.Targets, record.Labels) {
			if !utf8.ValidString(name) {
				t.Fatalf("got the name %q", name)
			}
		}
		if len(record.Spellings) != 0 && len(record.Spellings) != len(record.Labels) {
			t.Fatalf("got the labels %q with the spellings %q", record.Labels, record.Spellings)
		}
	}
}

// Whatever encoding/csv writes must come back, except that Excel's ="text" stands for the text.
func FuzzQuotedFields(f *testing.F) {
	f.Add(`5" disk`, "two\nlines, \"quoted\"", `\"`)
	f.Add(" padded ", `a\`, `\",\"`)
	f.Add(`="007"`, `="a"&"b"`, `=",\"`)
	textFormula := regexp.MustCompile(`^="([^"]*)"$`)
	f.Fuzz(func(t *testing.T, a, b, c string) {
		if strings.Contains(a+b+c, "\r") {
			return
		}
		var file strings.Builder
		want := []string{"first", a, b, c}
		if err := csv.NewWriter(&file).WriteAll([][]string{{"source", "target", "x", "y"}, want}); err != nil {
			t.Fatal(err)
		}
		text, _ := stream.NewText(strings.NewReader(file.String()), stream.UTF8)
		rows, err := delimited.Open(text, table.Hints{Separator: ",", Quote: `"`})
		var row table.Row
		if err == nil {
			err = rows.Next(&row)
		}
		if err != nil || !slices.EqualFunc(row.Cells, want, func(c table.Cell, field string) bool {
			return c.Text == textFormula.ReplaceAllString(field, "$1")
		}) {
			t.Fatalf("%q gives %v, %v", file.String(), row.Cells, err)
		}
		if err := rows.Next(&row); !errors.Is(err, io.EOF) {
			t.Fatalf("%q goes on with %v", file.String(), err)
		}
	})
}
