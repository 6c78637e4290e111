package ingest_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/xuri/excelize/v2"

	"github.com/ldx/ldx/ingest"
	parquetreader "github.com/ldx/ldx/ingest/internal/parquet"
	"github.com/ldx/ldx/ingest/internal/table"
)

func parquetFile[T any](t testing.TB, rows []T, options ...parquet.WriterOption) string {
	t.Helper()
	var file bytes.Buffer
	must(t, parquet.Write(&file, rows, options...))
	return file.String()
}

type parquetEdge struct {
	Source uint64   `parquet:"source"`
	Target *float64 `parquet:"target,optional"`
	Labels []string `parquet:"labels,list"`
}

func TestParquet(t *testing.T) {
	type author struct {
		Name string `parquet:"name"`
	}
	type paper struct {
		Title   string    `parquet:"title,zstd"`
		Authors []author  `parquet:"authors,list"`
		When    time.Time `parquet:"when,timestamp(millisecond)"`
		Price   int64     `parquet:"price,decimal(2:10)"`
	}
	edgeList := parquetFile(t, []parquetEdge{{1<<64 - 1, new(279360686.0), list("x|y", "z")}, {1, new(2.0), nil}})
	want := list("18446744073709551615 ~ 279360686: x|y + z", "1 ~ 2")
	bibliography := parquetFile(t, []paper{{"Maps", []author{{"Lee, Ann"}, {"Bo"}}, time.Unix(86400, 0), -1250}, {Title: "Errata"}})

	var many []parquetEdge
	var wantMany []string
	for i := range 3000 {
		labels := list("x", fmt.Sprint(i), "y")[:i%4]
		many, wantMany = append(many, parquetEdge{uint64(i), new(-1.0), labels}), append(wantMany, edgeLine("-1", fmt.Sprint(i), labels))
	}
	checkReadings(t, []reading{
		{about: "an edge list", in: edgeList, want: want},
		{about: "compressed as a whole", in: gzipped(t, edgeList), want: want},
		{about: "nested lists", in: bibliography, want: list("Bo ~ Lee, Ann: map")},
		{
			about: "typed labels", in: bibliography, opts: ingest.Options{Members: list("authors.name"), Labels: list("when", "price")},
			want: list("Bo ~ Lee, Ann: -12.50 + 1970-01-02T00:00:00Z"),
		},
		{about: "many pages and row groups", in: parquetFile(t, many, parquet.MaxRowsPerRowGroup(700), parquet.PageBufferSize(512)), want: wantMany},
		{about: "a null end", in: parquetFile(t, []parquetEdge{{1, new(2.0), nil}, {Source: 3}}), failure: list("line 2", "target")},
		{about: "cut short", in: edgeList[:len(edgeList)-10], failure: list("cut short")},
	})
}

// parquetTypes has a column for each encoding and each codec.
type parquetTypes struct {
	Source string   `parquet:"source,delta,snappy"`
	Target string   `parquet:"target,dict,gzip"`
	Plain  string   `parquet:"plain,plain,brotli"`
	Small  int32    `parquet:"small,delta,lz4"`
	Large  int64    `parquet:"large,delta,zstd"`
	Split  float32  `parquet:"split,split"`
	Flag   bool     `parquet:"flag"`
	Day    int32    `parquet:"day,date"`
	Key    [16]byte `parquet:"key,uuid"`
	Never  *string  `parquet:"never,optional"`
	Nested [][]int  `parquet:"nested,list"`
}

func TestParquetEncodings(t *testing.T) {
	var rows []parquetTypes
	var want []string
	for i := range 500 {
		row := parquetTypes{
			Source: fmt.Sprint("s", i), Target: fmt.Sprint("t", i%3), Plain: fmt.Sprint("p", i), Small: int32(-i), Large: int64(i) << 40,
			Split: float32(i) + 0.5, Flag: i%3 == 0 || i > 400, Day: int32(i % 9), Key: [16]byte{15: 0xab}, Nested: [][]int{{7}, {}, {i, 9}},
		}
		rows = append(rows, row)
		want = append(want, edgeLine(row.Source, row.Target, strings.Fields(fmt.Sprintf(
			"p%d %d %d %d.5 %t 1970-01-0%d 00000000-0000-0000-0000-0000000000ab 7 %d 9", i, -i, row.Large, i, row.Flag, i%9+1, i))))
	}
	opts := ingest.Options{Labels: strings.Fields("plain small large split flag day key never nested")}
	checkReadings(t, []reading{
		{about: "first pages", in: parquetFile(t, rows, parquet.DataPageVersion(1), parquet.PageBufferSize(256)), opts: opts, want: want},
		{about: "second pages", in: parquetFile(t, rows, parquet.DataPageVersion(2), parquet.MaxRowsPerRowGroup(150)), opts: opts, want: want},
	})
}

func FuzzParquet(f *testing.F) {
	f.Add(parquetFile(f, []parquetEdge{{1, new(2.0), list("x", "y")}}, parquet.DataPageVersion(1)))
	f.Add(parquetFile(f, []parquetTypes{{Source: "a", Nested: [][]int{{1}}}}))
	f.Fuzz(func(t *testing.T, file string) {
		rows, err := parquetreader.Open(strings.NewReader(file), int64(len(file)), table.Hints{})
		for row, count := new(table.Row), 0; err == nil && count < 1000; count++ {
			if err = rows.Next(row); err == nil && len(row.Cells) != len(rows.Columns) {
				t.Fatalf("got %d cells in %d columns", len(row.Cells), len(rows.Columns))
			}
		}
	})
}

// workbook returns a file with a sheet for each table, named Sheet1, Sheet2 and so on.
func workbook(t testing.TB, adjust func(*excelize.File), sheets ...[][]any) string {
	t.Helper()
	file := excelize.NewFile()
	for i, rows := range sheets {
		name := fmt.Sprint("Sheet", i+1)
		_, err := file.NewSheet(name)
		must(t, err)
		for j, row := range rows {
			must(t, file.SetSheetRow(name, fmt.Sprint("A", j+1), &row))
		}
	}
	if adjust != nil {
		adjust(file)
	}
	saved, err := file.WriteToBuffer()
	must(t, err)
	return saved.String()
}

func TestWorkbooks(t *testing.T) {
	header := []any{"Source", "Target", "Labels"}
	edgeList := [][]any{header, {"a", "b", "x; y"}, {}, {279360686, "007"}}
	want := list("a ~ b: x + y", "007 ~ 279360686")
	twoSheets := workbook(t, nil, [][]any{{"p", "q", "z"}}, edgeList)
	checkReadings(t, []reading{
		{about: "an edge list", in: workbook(t, nil, edgeList), want: want},
		{about: "a title", in: workbook(t, nil, append([][]any{{"Our network"}, {}}, edgeList...)), want: want, notice: "title"},
		{about: "no header, further right", in: workbook(t, nil, [][]any{{nil, "a", "b", "x"}, {nil, "c", "d"}}), want: list("a ~ b: x", "c ~ d")},
		{about: "the sheet with a header", in: twoSheets, want: want, notice: "--sheet"},
		{about: "a sheet that is named", in: twoSheets, opts: ingest.Options{Sheet: "sheet1"}, want: list("p ~ q: z")},
		{about: "a sheet that is not there", in: twoSheets, opts: ingest.Options{Sheet: "3"}, failure: list(`"Sheet2"`)},
		{about: "the row's number", in: workbook(t, nil, append(edgeList, []any{"alone"})), failure: list("line 5", "target")},
		{
			about: "numbers as they are shown", want: list("0.3 ~ 007: 2024-03-01 + Rich text"),
			opts: ingest.Options{Labels: list("3", "4")},
			in: workbook(t, func(file *excelize.File) {
				style, err := file.NewStyle(&excelize.Style{CustomNumFmt: new("000")})
				must(t, err)
				must(t, file.SetCellStyle("Sheet1", "A1", "A1", style))
				must(t, file.SetCellRichText("Sheet1", "D1", []excelize.RichTextRun{{Text: "Rich "}, {Text: "text"}}))
			}, [][]any{{7, 0.30000000000000004, time.Date(2024, 3, 1, 0, 0, 0, 0, time.UTC)}}),
		},
		{
			about: "merged cells", want: list("a ~ b: x", "c ~ d"), notice: "merged",
			in: workbook(t, func(file *excelize.File) { must(t, file.MergeCell("Sheet1", "C2", "C3")) }, [][]any{header, {"a", "b", "x"}, {"c", "d"}}),
		},
		{about: "cut short", in: twoSheets[:len(twoSheets)/2], failure: list("cut short")},
	})
}
