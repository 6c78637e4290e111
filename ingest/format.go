package ingest

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ldx/ldx/ingest/internal/bibtex"
	"github.com/ldx/ldx/ingest/internal/delimited"
	"github.com/ldx/ldx/ingest/internal/graphxml"
	"github.com/ldx/ldx/ingest/internal/jsonrows"
	"github.com/ldx/ldx/ingest/internal/mail"
	"github.com/ldx/ldx/ingest/internal/multilayer"
	"github.com/ldx/ldx/ingest/internal/parquet"
	"github.com/ldx/ldx/ingest/internal/stream"
	"github.com/ldx/ldx/ingest/internal/table"
	"github.com/ldx/ldx/ingest/internal/tagged"
	"github.com/ldx/ldx/ingest/internal/xlsx"
)

// format is read either as text, from start to end, or as bytes, in any order.
type format struct {
	name string
	// aliases are other names, which are also the suffixes of files.
	aliases   table.Words
	openText  func(*stream.Text, table.Hints) (*table.Table, error)
	openBytes func(io.ReaderAt, int64, table.Hints) (*table.Table, error)
}

var formats = [...]format{
	{name: "delimited", aliases: "csv tsv", openText: delimited.Open},
	{name: "json", aliases: "jsonl ndjson", openText: jsonrows.Open},
	{name: "parquet", openBytes: parquet.Open},
	{name: "xlsx", openBytes: xlsx.Open},
	{name: "graphml", openText: graphxml.Open},
	{name: "gexf", openText: graphxml.Open},
	{name: "mpx", openText: multilayer.OpenMPX},
	{name: "multiplex", openText: multilayer.OpenMultiplex},
	{name: "bibtex", aliases: "bib", openText: bibtex.Open},
	{name: "ris", openText: tagged.OpenRIS},
	{name: "wos", aliases: "ciw isi", openText: tagged.OpenWebOfScience},
	{name: "mbox", aliases: "mbx", openText: mail.OpenMbox},
	{name: "eml", openText: mail.OpenMessage},
}

// Formats returns the values of [Options.InputFormat].
func Formats() []string {
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

func findFormat(name string) (format, bool) {
	i := slices.IndexFunc(formats[:], func(f format) bool { return table.Key(name) == f.name || f.aliases.Has(name) })
	return formats[max(i, 0)], i >= 0
}

// foreignError reports a file in a format that is not read.
type foreignError struct{ kind, remedy string }

func (e *foreignError) Error() string {
	return "it is " + e.kind + ", which cannot be loaded; " + e.remedy
}

func isForeign(err error) bool {
	_, foreign := errors.AsType[*foreignError](err)
	return foreign
}

// formatOfBytes recognises the formats that are not text. It returns "" for the others.
func formatOfBytes(head string) (string, error) {
	const unpack, asCSV = "unpack it first", "save it as CSV"
	starts := func(magic string) bool { return strings.HasPrefix(head, magic) }
	switch {
	case starts("PAR1\x15"), starts("PAR1") && strings.Contains(head, "\x00"):
		return "parquet", nil
	case starts("PK\x03\x04"):
		return "xlsx", nil
	case starts("\xd0\xcf\x11\xe0"):
		return "", &foreignError{"an old or password-protected Office file", "save it as xlsx, CSV or eml"}
	case starts("\xfd7zXZ"), starts("7z\xbc\xaf"), starts("Rar!\x1a"), starts("\x04\x22\x4d\x18"):
		return "", &foreignError{"compressed with xz, 7-Zip, RAR or LZ4", unpack}
	case len(head) > 262 && head[257:262] == "ustar" && strings.Contains(head, "\x00"):
		return "", &foreignError{"a tar archive", unpack}
	case starts("SQLite format 3"), starts("ARROW1"):
		return "", &foreignError{"a SQLite or Arrow file", asCSV + " or Parquet"}
	case starts("%PDF-"), starts("\x89PNG"), starts("\xff\xd8\xff"):
		return "", &foreignError{"a PDF or a picture", "name a file of data"}
	}
	return "", nil
}

// formatOfText goes by the content where that is clear, and otherwise by the name.
func formatOfText(head string, hints table.Hints) (string, error) {
	start := head[:min(len(head), 4096)]
	if strings.HasPrefix(head, delimited.PlainHeader+"\n") {
		return "delimited", nil
	}
	if strings.Count(start, "\x00") > 2+len(start)/100 || strings.Contains(start, "\x00\x00\x00") {
		return "", &foreignError{"a binary file of no known format", "if it is text, name its --encoding and --input-format"}
	}
	named := ""
	if f, found := findFormat(filepath.Ext(hints.Name)); found && f.openText != nil {
		named = f.name
	}
	head = strings.TrimLeft(head, " \t\n")
	first := firstContent(head)
	switch line, _, _ := strings.Cut(first, "\n"); {
	case strings.HasPrefix(head, "%%MatrixMarket"):
		return "", &foreignError{"a Matrix Market file", "save its entries as CSV, without the line of sizes"}
	case startsXML(head):
		return "graphml", nil
	case startsJSON(first, named == "delimited"):
		return "json", nil
	case mail.StartsMessage(head, true):
		return "mbox", nil
	case mail.IsMessage(head):
		return "eml", nil
	case strings.HasPrefix(head, "FN ") && strings.Contains(start, "\nVR "), strings.HasPrefix(head, "PT ") && strings.Contains(start, "\nER"):
		return "wos", nil
	case anyLine(start, isRISStart):
		return "ris", nil
	case isBibTeX(head, first):
		return "bibtex", nil
	case named != "" && named != "delimited":
		return named, nil
	case named == "" && anyLine(head[:len(head)-len(first)], func(line string) bool { return multilayer.IsSection(line) && line == strings.ToUpper(line) }):
		return "mpx", nil
	case isMultiplex(line, hints):
		return "multiplex", nil
	default:
		return "delimited", refuseOtherGraphs(line, first)
	}
}

// firstContent returns text from its first line that is neither empty nor a comment.
func firstContent(text string) string {
	for text != "" {
		if trimmed := strings.TrimLeft(text, " \t\n"); trimmed == "" || !strings.ContainsAny(trimmed[:1], "#%") &&
			!strings.HasPrefix(trimmed, "//") && !strings.HasPrefix(trimmed, "--") {
			return trimmed
		}
		_, text, _ = strings.Cut(strings.TrimLeft(text, " \t\n"), "\n")
	}
	return ""
}

func anyLine(text string, holds func(string) bool) bool {
	for line := range strings.Lines(text) {
		if holds(line) {
			return true
		}
	}
	return false
}

func startsXML(text string) bool {
	return slices.ContainsFunc([]string{"<?xml", "<graphml", "<gexf", "<!--", "<!DOCTYPE", "<!doctype", "<html"},
		func(start string) bool { return strings.HasPrefix(text, start) })
}

func startsJSON(text string, namedAsTable bool) bool {
	if len(text) < 2 {
		return false
	}
	inner := strings.TrimLeft(text[1:], " \t\n")
	switch {
	case inner == "":
		return false
	case text[0] == '{':
		return inner[0] == '"' || inner[0] == '}' || inner[0] == '\'' && !namedAsTable
	case text[0] == '[':
		line, _, _ := strings.Cut(text, "\n")
		return inner[0] == '{' || !namedAsTable && (inner[0] == '[' || strings.HasSuffix(strings.TrimSpace(line), "]") &&
			strings.ContainsAny(inner[:1], `"]0123456789`) && strings.Count(line, "]") <= 2)
	}
	return false
}

func isRISStart(line string) bool {
	tag, value := tagged.CutRIS(line)
	return tag == "TY" && len(strings.Fields(value)) == 1
}

// isBibTeX looks for an entry at the start, or for one with a field after some prose.
func isBibTeX(head, first string) bool {
	if kind, _ := bibtex.EntryStart(first); kind != "" {
		return true
	}
	before, after, found := strings.Cut(first, "\n@")
	kind, open := bibtex.EntryStart(head[len(head)-len(after)-min(1, len(head)-len(after)):])
	if !found || kind == "" || strings.Count(before, "\n") > 20 || strings.Count(before, `"`)%2 == 1 {
		return false
	}
	return strings.Contains(after[open-1:min(len(after), open+200)], "=")
}

// isMultiplex needs a sign beyond the rows, which look just like those of "u v weight time".
func isMultiplex(line string, hints table.Hints) bool {
	fields := strings.Fields(line[:min(len(line), 1000)])
	name := strings.ToLower(filepath.Base(hints.Name))
	signed := hints.LayerNames != "" || strings.Contains(name, "multiplex") || multilayer.Companion(hints.Path, "layers") != ""
	byNumber := slices.ContainsFunc(hints.Wanted, table.IsNumber)
	return signed && !byNumber && (len(fields) == 4 || len(fields) == 3 && cmp.Or(hints.LayerNames, multilayer.Companion(hints.Path, "layers")) != "") &&
		(table.IsNumber(fields[0]) || table.Words("layer layerid").Has(fields[0]))
}

// refuseOtherGraphs recognises formats whose lines would pass for rows with spaces between the fields.
func refuseOtherGraphs(line, text string) error {
	line = strings.ToLower(strings.TrimSpace(line))
	word, rest, _ := strings.Cut(line, " ")
	var kind string
	switch {
	case word == "*vertices" || word == "*network":
		kind = "a Pajek file"
	case (word == "graph" || word == "creator") && (strings.Contains(text, "node [") || strings.Contains(text, "node\n")):
		kind = "a GML file"
	case (word == "graph" || word == "digraph" || word == "strict") && strings.Contains(rest, "{"):
		kind = "a Graphviz file"
	case strings.HasPrefix(line, "nodedef>"):
		kind = "a GDF file"
	case word == "pmid-":
		return &foreignError{"a PubMed file", "save it as RIS or CSV"}
	default:
		return nil
	}
	return &foreignError{kind, "save it as GraphML, GEXF or CSV"}
}
