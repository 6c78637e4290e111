package render

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ldx/ldx/query"
)

func pipeThrough(t *testing.T, input, program string, args ...string) []byte {
	t.Helper()
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stdin, command.Stderr = strings.NewReader(input), &complaints
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, &complaints)
	}
	return out
}

const readWithNetworkX = `
import io, json, re, sys, networkx
read, attribute = getattr(networkx, "read_" + sys.argv[1]), sys.argv[2]
graph = read(io.BytesIO(sys.stdin.buffer.read()))
assert not graph.is_directed() and not graph.is_multigraph()
assert {data["result"] for _, _, data in graph.edges(data=True)} == {1, 2}
name = lambda v: re.sub("_x([0-9A-F]{4})_", lambda m: chr(int(m[1], 16)), graph.nodes[v][attribute])
json.dump([dict(Source=name(u), Target=name(v), Labels=json.loads(data["labels"])) for u, v, data in graph.edges(data=True)], sys.stdout)
`

func TestNetworkXReadsTheGraphFiles(t *testing.T) {
	pythons := []string{"python3", "/usr/bin/python3"}
	found := slices.IndexFunc(pythons, func(python string) bool {
		return exec.CommandContext(t.Context(), python, "-c", "import networkx").Run() == nil
	})
	if found < 0 {
		t.Skip("no python3 with networkx")
	}
	for f, attribute := range map[Format]string{GraphML: "name", GEXF: "label"} {
		var rows []row
		out := pipeThrough(t, rendered(t, f, hostileAnswer(), Options{}), pythons[found], "-c", readWithNetworkX, string(f), attribute)
		if err := json.Unmarshal(out, &rows); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(canonical(hostileRows()), canonical(rows), cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("%s: -written +read:\n%s", f, diff)
		}
	}
}

// svgContents parses an SVG file strictly, and returns its texts and how many of each element it has.
func svgContents(t *testing.T, svg string) (texts []string, elements map[string]int) {
	t.Helper()
	elements = map[string]int{}
	for decoder, open := xml.NewDecoder(strings.NewReader(svg)), ""; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts, elements
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			open = token.Name.Local
			elements[open]++
		case xml.EndElement:
			open = ""
		case xml.CharData:
			if open == "text" {
				texts = append(texts, string(token))
			}
		}
	}
}

func TestGraphvizShowsNamesAsTheyAre(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	crowded := row{Source: "many", Target: "hub"}
	for i := range 5000 {
		crowded.Labels = append(crowded.Labels, fmt.Sprint(`label\`, i))
	}
	a := hostileAnswer()
	a.Results = append(a.Results, resultOf([]row{crowded}))
	texts, elements := svgContents(t, string(pipeThrough(t, rendered(t, DOT, a, Options{}), "dot", "-Tsvg")))
	for _, name := range hostileNames {
		if !slices.Contains(texts, visible(name)) {
			t.Errorf("%q is not among %q", visible(name), texts)
		}
	}
	// Each edge is a path, and so is each rounded box.
	if want := len(hostileRows()) + 1 + len(texts); elements["path"] != want {
		t.Errorf("%d paths, want %d", elements["path"], want)
	}
	large := searchAnswer(query.And, resultOf(randomRows(2*mostForNeato, 2*mostForNeato)))
	pipeThrough(t, rendered(t, DOT, large, Options{}), "dot", "-Tplain")
}

func TestSVGIsWellFormedAndDrawsEveryEdge(t *testing.T) {
	a := hostileAnswer()
	texts, elements := svgContents(t, rendered(t, SVG, a, Options{}))
	if want := int(a.Results[0].Edges + a.Results[1].Edges); elements["line"] != want || elements["script"]+elements["img"] > 0 {
		t.Errorf("got the elements %v, want %d lines and none from a name", elements, want)
	}
	for _, name := range hostileNames {
		if want := shorten(visible(name), longestName); !slices.Contains(texts, want) {
			t.Errorf("%q is not drawn", want)
		}
	}
}
