package ingest_test

import (
	"archive/zip"
	"bytes"
	"io"
	"testing"

	"github.com/ldx/ldx/ingest"
	"github.com/ldx/ldx/ingest/internal/table"
	"github.com/ldx/ldx/ingest/internal/xlsx"
)

var guessAll table.Roles

func FuzzDetection(f *testing.F) {
	ingest.RunFuzzer(f, "", guessAll, "a,b,x\n", "\xff\xfea\x00,\x00b\x00", sampleBibTeX, sampleMbox, sampleRIS, sampleWoS, sampleMPX, sampleGEXF, `[{"to":1}]`)
}

func FuzzDelimited(f *testing.F) {
	ingest.RunFuzzer(f, "delimited", guessAll,
		"sep=;\nTitle\n# note\nSource;Target;Labels\r\n\"a\nb\";5\" disk;\"['x', 'y']\"\n", "u v 0.73\n#a b c\n",
		"Authors,Title,DOI\n\"Rao, G.N., Silva, F.A.\",量子 maps,10.1/a\n", "source\ttarget\tlabels\na\tb\tx|y\n")
}

func FuzzGroupedText(f *testing.F) {
	ingest.RunFuzzer(f, "delimited", table.Roles{Members: list("2"), Text: list("3"), Hashtags: list("3"), Labels: list("1"), GroupBy: "1"},
		"1,a,Yang-Mills’s ﬁeld #MeToo\n2,b,ภาษาไทย\n1,c,x\n")
}

func FuzzJSON(f *testing.F) {
	ingest.RunFuzzer(f, "json", guessAll,
		`{"source":1,"target":"b","labels":["x",null]}`+"\n{", `[["a","b",["x"]],[1,2]]`,
		`{"nodes":[{}],"links":[{"authors":[{"name":"a"},{"a.b":{}}],"title":"\u00e9"}],"n":[1]}`)
}

func FuzzGraphXML(f *testing.F) {
	ingest.RunFuzzer(f, "graphml", guessAll, sampleGEXF,
		graphML(`<desc>ldx</desc><key id="labels"><default>x</default></key>`, `<node id="_x0001_"/><edge source="1" target="2"><data key="labels">["x"]</data></edge>`))
}

func FuzzMPX(f *testing.F) {
	ingest.RunFuzzer(f, "mpx", guessAll, sampleMPX, "#TYPE\nmultilayer\n#EDGES\na,x,b,y\n")
}

func FuzzMultiplex(f *testing.F) { ingest.RunFuzzer(f, "multiplex", guessAll, "1 2 3 0.5\n2 3 4 1\n") }

func FuzzBibTeX(f *testing.F) {
	ingest.RunFuzzer(f, "bibtex", guessAll, sampleBibTeX, `@misc{k, author = {\v{S}a, Jr., B and A. C, D. E}, doi = {10.1/a\_b}}`)
}

func FuzzRIS(f *testing.F) { ingest.RunFuzzer(f, "ris", guessAll, sampleRIS) }

func FuzzWebOfScience(f *testing.F) { ingest.RunFuzzer(f, "wos", guessAll, sampleWoS) }

func FuzzMail(f *testing.F) {
	ingest.RunFuzzer(f, "mbox", table.Roles{Text: list("subject", "body")}, sampleMbox,
		"From: =?koi8-r?B?4Q==?= <a@x>\nSubject: \xe9\nContent-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/html\n\n<p>x\n--b--\n")
}

// The checksums of a zip file would stop a fuzzer at the door, so this one changes the sheet inside.
func FuzzWorksheet(f *testing.F) {
	saved := workbook(f, nil, [][]any{{"source", "target"}})
	archive, err := zip.NewReader(bytes.NewReader([]byte(saved)), int64(len(saved)))
	must(f, err)
	f.Add(`<worksheet><sheetData><row r="2"><c r="B2" t="s"><v>0</v></c><c t="inlineStr"><is><t>_x000D_a</t></is></c>` +
		`<c s="0"><f/><v>1E3</v></c></row></sheetData><mergeCell ref="A1:A2"/></worksheet>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		var file bytes.Buffer
		w := zip.NewWriter(&file)
		for _, part := range archive.File {
			if part.Name != "xl/worksheets/sheet1.xml" && part.Name != "xl/theme/theme1.xml" {
				must(t, w.Copy(part))
			}
		}
		part, err := w.CreateHeader(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml"})
		must(t, err)
		_, err = io.WriteString(part, sheet)
		must(t, err)
		must(t, w.Close())
		rows, err := xlsx.Open(bytes.NewReader(file.Bytes()), int64(file.Len()), table.Hints{})
		for row := new(table.Row); err == nil; {
			if err = rows.Next(row); err == nil && len(row.Cells) != len(rows.Columns) {
				t.Fatalf("got %d cells in %d columns", len(row.Cells), len(rows.Columns))
			}
		}
	})
}
