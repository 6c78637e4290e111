package render

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/ldx/ldx/query"
)

var allFormats = []Format{Table, JSON, CSV, HTML, GraphML, GEXF, DOT, SVG, EdgeCSV}

func TestFormatOf(t *testing.T) {
	for path, want := range map[string]Format{"a.b/r.HTML": HTML, "r.gv": DOT, "r.csv": EdgeCSV, "r.txt": Table, "r.png": "", "html": ""} {
		if got, err := FormatOf(path); got != want || (err != nil) != (want == "") {
			t.Errorf("FormatOf(%q) = %q, %v; want %q", path, got, err, want)
		}
	}
}

func TestEveryFormatGivesTheSameBytesAgain(t *testing.T) {
	for _, a := range []*query.Answer{hostileAnswer(), searchAnswer(query.And), searchAnswer(query.And, resultOf(randomRows(300, 900)))} {
		for _, f := range allFormats {
			if first := rendered(t, f, a, Options{}); first == "" || first != rendered(t, f, a, Options{}) || strings.Contains(first, "NaN") {
				t.Errorf("%s is empty, differs between runs or holds a NaN", f)
			}
		}
	}
}

type failingWriter struct{}

func (failingWriter) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestWriteErrorsAreReturned(t *testing.T) {
	for _, f := range allFormats {
		if err := Answer(failingWriter{}, f, hostileAnswer(), Options{}); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v", f, err)
		}
	}
	edges := NewPlainWriter(failingWriter{})
	if err := edges.Write("a", strings.Repeat("b", edgeBufferSize), nil); !errors.Is(err, io.ErrClosedPipe) || !errors.Is(edges.Flush(), err) {
		t.Errorf("edge list: got %v", err)
	}
}

func TestAMissingSubgraphIsAnError(t *testing.T) {
	for _, f := range allFormats {
		if err := Answer(io.Discard, f, exampleAnswers()["and"], Options{}); (err != nil) != f.NeedsSubgraph() {
			t.Errorf("%s: got %v", f, err)
		}
	}
}

func TestJSONKeepsEveryCharacter(t *testing.T) {
	text := rendered(t, JSON, hostileAnswer(), Options{})
	var back query.Answer
	if err := json.Unmarshal([]byte(text), &back); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(back.Results[0].Labels, hostileNames) || !strings.Contains(text, "<script>") {
		t.Errorf("labels came back as %q from\n%s", back.Results[0].Labels, text)
	}
}
