package ingest_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/ldx/ldx/ingest"
)

func TestCompression(t *testing.T) {
	const rows = "a,b,x\n"
	want := list("a ~ b: x")
	var zstandard bytes.Buffer
	w, err := zstd.NewWriter(&zstandard)
	must(t, err)
	fmt.Fprint(w, rows)
	must(t, w.Close())
	long := gzipped(t, strings.Repeat(rows, 100000))
	checkReadings(t, []reading{
		{about: "gzip", in: gzipped(t, rows), want: want},
		{about: "gzip twice", in: gzipped(t, gzipped(t, rows)), want: want},
		{about: "gzip files joined", in: gzipped(t, rows) + gzipped(t, "c,d,y\n"), want: list("a ~ b: x", "c ~ d: y")},
		{about: "zstd", in: zstandard.String(), want: want},
		{about: "bzip2", in: "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x65\x36\xbd\xf0\x00\x00\x01\xd1\x80\x00\x10\x00\x04\x30\x00\x00\x40\x20\x00\x21\x83\x41\x9a\x03\x18\x5c\x5d\xc9\x14\xe1\x42\x41\x94\xda\xf7\xc0", want: want},
		{about: "a name that lies", name: "edges.json.gz.csv.gz", in: rows, want: want},
		{about: "gzip cut short", in: long[:len(long)-20], failure: list("cut short")},
		{about: "gzip without its checksum", in: long[:len(long)-8], failure: list("cut short")},
		{about: "zstd cut short", in: zstandard.String()[:zstandard.Len()-5], failure: list("cut short")},
		{about: "xz", in: "\xfd7zXZ\x00", failure: list("unpack")},
		{about: "binary", in: strings.Repeat("\x00\x00\x00\x07", 100), failure: list("binary")},
		{about: "Pajek", in: "*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n", failure: list("Pajek")},
		{about: "Matrix Market", in: "%%MatrixMarket matrix coordinate pattern general\n3 4 1\n1 2\n", failure: list("Matrix Market")},
		{about: "Graphviz", in: "graph G {\na -- b\n}\n", failure: list("Graphviz")},
		{about: "a web page", in: "<!DOCTYPE html>\n<html></html>", failure: list(`"html"`)},
	})
}

func TestJSON(t *testing.T) {
	const edge = `{"source":"a","target":"b","labels":["x","y"]}`
	want := list("a ~ b: x + y")
	pretty := strings.NewReplacer(",", ",\n  ", "{", "{\n  ", "}", "\n}").Replace(edge)
	post := `{"user":{"name":"Ann","handle":"ann"},"entities":{"mentions":[{"handle":"bo"},{"handle":"cy"}],"tags":[{"text":"x"}]}}`
	checkReadings(t, []reading{
		{about: "lines", in: edge + "\n\n" + edge + "\r\n", want: want},
		{about: "an array", in: "[" + edge + "," + edge + "]", want: want},
		{about: "an indented array", in: "\ufeff[\n" + pretty + ",\n" + pretty + "\n]\n", want: want},
		{about: "indented objects", in: pretty + "\n" + pretty, want: want},
		{about: "objects on one line", in: edge + `{"source":"c","target":"d"}`, want: list("a ~ b: x + y", "c ~ d")},
		{about: "arrays joined", in: "[" + edge + "]\n" + `[{"source":"c","target":"d"}]`, want: list("a ~ b: x + y", "c ~ d")},
		{about: "a node-link document", in: `{"directed":false,"nodes":[{"id":"a"}],"links":[` + edge + `],"n":{}}`, want: want, notice: `"links"`},
		{about: "arrays for records", in: `["a","b",["x","y"]]` + "\n" + `["a","b",[]]`, want: want},
		{about: "arrays under a header", in: `[["to","tags","from"],["a","x|y","b"]]`, want: want},
		{about: "keys in any case", in: `{"Source":"a","TARGET":"b","Labels":"x|y"}` + "\n" + edge, want: want},
		{about: "items are never split", in: `{"source":"a;b","target":"['c']","labels":["x|y, z"]}`, want: list("['c'] ~ a;b: x|y, z")},
		{about: "every digit", in: `{"source":1234567890123456789,"target":279360686,"label":1.50}`, want: list("1234567890123456789 ~ 279360686: 1.50")},
		{about: "escapes and null", in: `{"source":"\u00e9","target":"\ud83d\ude00","labels":null}`, want: list("é ~ 😀")},
		{about: "Python's NaN", in: `{"source":"NaN","target":"b","labels":NaN,"weight":-Infinity}`, want: list("NaN ~ b")},
		{about: "Shift JIS", in: edge + "\n{\"source\":\"\x95\x5c\",\"target\":\"b\"}", failure: list("line 2", "--encoding")},
		{about: "labels that come late", in: strings.Repeat(`{"source":"a","target":"b"}`+"\n", 2000) + edge, want: want},
		{about: "authors with names", in: `{"title":"Maps","authors":[{"id":1,"name":"Lee, Ann"},{"name":"Bo"}]}`, want: list("Bo ~ Lee, Ann: map")},
		{about: "CSL", in: `[{"title":"Maps","author":[{"family":"Lee","given":"Ann"},{"family":"Bo"}]}]`, want: list("Ann Lee ~ Bo: map")},
		{
			about: "dotted paths", in: post, want: list("ann ~ bo: x", "ann ~ cy: x"),
			opts: ingest.Options{Source: list("user.handle"), Target: list("entities.mentions.handle"), Labels: list("entities.tags.text")},
		},
		{about: "a key with a dot", in: `{"a.id":"a","b.id":"b"}`, opts: ingest.Options{Source: list("a.id"), Target: list("b.id")}, want: list("a ~ b")},
		{
			about: "an object for a name", in: post, opts: ingest.Options{Source: list("user"), Target: list("entities.mentions")},
			failure: list("line 1", "entities.mentions.handle"),
		},
		{about: "a field that no record has", in: edge, opts: ingest.Options{Labels: list("kind")}, failure: list(`"kind"`, `"labels"`)},
		{about: "a missing end", in: edge + "\n" + `{"source":"a"}`, failure: list("line 2", "target")},
		{about: "a bad line", in: edge + "\n" + `{"source":"a",}` + "\n" + edge, failure: list("line 2", "not valid JSON")},
		{about: "a cut line", in: edge + "\n" + `{"source":"a` + "\n" + edge, failure: list("line 2", "not valid JSON")},
		{about: "a bad item", in: "[\n" + pretty + ",\n{\n\"source\": oops\n}]", failure: list("line 9", "not valid JSON")},
		{about: "an array cut short", in: "[" + edge + ",\n", failure: list("not closed")},
		{about: "text after the array", in: "[" + edge + "]\noops", failure: list("line 2", "follows")},
		{about: "an empty array", in: "[]\n", notice: "no records"},
	})
}

func graphML(keys, body string) string {
	return `<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + keys +
		`<key id="d0" for="node" attr.name="name"/><graph>` + "\n" + body + "</graph></graphml>\n"
}

const sampleGEXF = `<gexf xmlns="http://gexf.net/1.3"><graph>
<attributes class="node"><attribute id="0" title="group" type="string"/></attributes>
<attributes class="edge"><attribute id="0" title="topics" type="liststring"><default>z</default></attribute></attributes>
<nodes><node id="1" label="Ann"/><node id="2" label="Bo"><attvalues><attvalue for="0" value="g"/></attvalues></node></nodes>
<edges><edge source="1" target="2" label="knows"><attvalues><attvalue for="0" value="[x, y]"/></attvalues></edge>
<edge source="2" target="3"/></edges></graph></gexf>`

func TestGraphFiles(t *testing.T) {
	node := func(id, name string) string {
		return fmt.Sprintf(`<node id="%s"><data key="d0">%s</data></node>`, id, name)
	}
	const edge = `<edge source="1" target="2" label="x"/>`
	named := graphML("", edge+node("1", "Zoë &amp; Co")+node("2", "_x0041_"))
	want := list("Zoë & Co ~ _x0041_: x")
	twins := graphML("", node("1", "Ann")+node("2", " Ann")+edge)
	checkReadings(t, []reading{
		{about: "nodes after their edge", in: named, want: want},
		{about: "UTF-16", in: encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), named), want: want},
		{about: "a declared code page", in: encoded(t, charmap.ISO8859_1, strings.Replace(named, "UTF-8", "ISO-8859-1", 1)), want: want},
		{about: "an undeclared code page", in: encoded(t, charmap.ISO8859_1, named), failure: list("line 3", "--encoding")},
		{about: "ids asked for", in: named, opts: ingest.Options{VertexNames: "id"}, want: list("1 ~ 2: x")},
		{about: "an attribute that is not there", in: named, opts: ingest.Options{VertexNames: "title"}, failure: list(`"title"`)},
		{about: "names that are not unique", in: twins, want: list("1 ~ 2: x"), notice: "--vertex-names name"},
		{about: "a name that is another's id", in: graphML("", node("1", "2")+`<node id="2"/>`+edge), want: list("1 ~ 2: x"), notice: "several nodes"},
		{
			about: "a declared attribute with a default", want: list("1 ~ 2: Lee, Ann", "1 ~ 3: none"), notice: "not split",
			in: graphML(`<key id="k" for="edge" attr.name="relation"><default>none</default></key>`,
				`<edge source="1" target="2"><data key="k"><![CDATA[Lee, Ann]]></data></edge><edge source="1" target="3"/>`),
		},
		{
			about: "yEd", want: list("2 ~ Ann: x"),
			in: graphML(`<key id="g" for="all" yfiles.type="graphics"/>`, `<node id="1"><data key="g"><y:Shape><y:NodeLabel>Ann<y:Model/></y:NodeLabel></y:Shape></data></node>`+
				`<edge source="1" target="2"><data key="g"><y:Line><y:EdgeLabel>x</y:EdgeLabel></y:Line></data></edge>`),
		},
		{
			about: "ldx's own escapes", want: list("\x01_x0041_ ~ 2: x|y"),
			in: graphML(`<desc>ldx</desc><key id="labels" for="edge"/>`,
				node("1", "_x0001__x005F_x0041_")+`<edge source="1" target="2" label="shown"><data key="labels">["x|y"]</data></edge>`),
		},
		{about: "an edge without a target", in: graphML("", "\n"+`<edge source="1"/>`), failure: list("line 4", "target")},
		{about: "cut short", in: named[:len(named)-12], failure: list("line 3", "XML")},
		{about: "an empty file", name: "graph.gexf", notice: "no records"},
		{about: "GEXF", in: sampleGEXF, want: list("Ann ~ Bo: knows", "3 ~ Bo")},
		{about: "a list in GEXF", in: sampleGEXF, opts: ingest.Options{Labels: list("topics")}, want: list("Ann ~ Bo: x + y", "3 ~ Bo: z")},
	})
}

const sampleMPX = "#TYPE multiplex\n\n#LAYERS\nwork,UNDIRECTED\n#ACTORS\na,x,y\n-- edges\n#EDGES\na,b,work,3\n\"c, d\",a,lunch\n"

func TestMultilayerFiles(t *testing.T) {
	checkReadings(t, []reading{
		{about: "mpx", in: sampleMPX, want: list("a ~ b: work", "a ~ c, d: lunch")},
		{about: "mpx without sections", name: "net.mpx", in: "a,b,work\n", want: list("a ~ b: work")},
		{about: "multilayer", in: "#TYPE\nmultilayer\n#EDGES\na,work,b,work\na,work,c,lunch\n", want: list("a ~ b: work", "a ~ c: lunch + work")},
		{about: "a short edge", in: "#EDGES\na,b\n", failure: list("line 2")},
		{about: "multiplex by name", name: "net_multiplex.edges", in: "1 2 3 0.5\n", want: list("2 ~ 3: 1")},
		{about: "multiplex by option", in: "1 2 3 0.5\n", opts: ingest.Options{InputFormat: "multiplex"}, want: list("2 ~ 3: 1")},
		{about: "multiplex by header", in: "layer u v weight\n1 2 3 0.5\n", want: list("2 ~ 3: 1")},
	})
	folder := writeFiles(t,
		"net.edges", "1 1 2 1\n2 2 3 0.5\n",
		"net_layers.txt", "layerID layerLabel\n1 Fresh fruit\n2 Tea\n",
		"net_nodes.txt", "nodeID nodeLabel nodeLong nodeLat\r\n1 New Zealand 174 -41\r\n2 Peru -77 -12\r\n")
	for _, paths := range [][]string{{folder}, {folder + "/net.edges"}, {folder + "/net.edges", folder + "/net_layers.txt"}} {
		store := newStore(t)
		report, err := ingest.Files(t.Context(), store, ingest.Options{}, paths...)
		must(t, err)
		wantEdges(t, store, "New Zealand ~ Peru: Fresh fruit", "3 ~ Peru: Tea")
		wantText(t, notices(report), "net_nodes.txt", "line 2")
	}
}

const sampleBibTeX = `% A comment with @article{in, it = 1}
@STRING{ann = "Lee, Ann"} @string(and = " and ")
@comment{ignore @book{this, author = {X and Y}} }
@preamble{"\newcommand{\x}{y}"}
Mail me@x.org about these.
@Article{one,
  Author = ann # and # {Kurt
      G{\"o}del and {Research and Development Ltd} AND others},
  title = "On {DNA}--\emph{maps}", % trailing
  month = jan, journal = undefined, year = 1999,
}
`

const sampleRIS = "Provider: a library\n\nTY  - JOUR\nAU  - Rao, G.\nAU  - Silva, F.\nTI  - Dense\n  maps\nKW  - x, y\nz\nDO  - 10.1/A\nER  - \n"

const sampleWoS = "FN Clarivate\nVR 1.0\nPT J\nAU Rao, GN\n   Silva, FA\nTI Dense\n   maps\nDE x; y\n   z\nER\n\nEF\n"

func TestBibliographies(t *testing.T) {
	pair := func(author string) string { return "@misc{k, author = {" + author + " and Z}}" }
	checkReadings(t, []reading{
		{about: "BibTeX", in: sampleBibTeX, want: list(
			"Ann Lee ~ Kurt Gödel: dna + map", "Ann Lee ~ Research and Development Ltd: dna + map", "Kurt Gödel ~ Research and Development Ltd: dna + map")},
		{about: "accents", in: pair(`\v{S}t\v ep\'{a}n Mart{\'\i}nez-Gro\ss{} {\O}~{\c c}`), want: list("Z ~ Štěpán Martínez-Groß Ø ç")},
		{about: "von and Jr", in: pair(`van der Berg, Jr., Jan`), want: list("Jan van der Berg Jr. ~ Z")},
		{about: "a comma in braces", in: pair(`{Lee, Chen \& Co}`), want: list("Lee, Chen & Co ~ Z")},
		{about: "commas for and", in: "@misc{k, author = {A. Lee, B. Chen}}", want: list("A. Lee ~ B. Chen"), notice: "several people"},
		{
			about: "other fields", in: "@misc(k, author = {A and B}, Keywords = {x, y}, venue = {KDD})",
			opts: ingest.Options{Members: list("authors"), Labels: list("keywords", "venue")}, want: list("A ~ B: KDD + x + y"),
		},
		{about: "an undefined macro", in: "\n@misc{k, author = nobody}", failure: list("line 2", `"nobody"`)},
		{about: "an entry that is not closed", in: "@misc{k, title = {a{b},\n}\n" + pair("A"), failure: list("line 1", "not closed")},
		{about: "RIS", in: sampleRIS, want: list("Rao, G. ~ Silva, F.: dens + map")},
		{about: "RIS keywords", in: sampleRIS, opts: ingest.Options{Labels: list("KW", "type")}, want: list("Rao, G. ~ Silva, F.: JOUR + x, y + z")},
		{about: "RIS from a word processor", in: strings.ReplaceAll(sampleRIS, "TI  -", "TI\u00a0 –"), want: list("Rao, G. ~ Silva, F.: dens + map")},
		{about: "Web of Science from a web page", in: strings.ReplaceAll(sampleWoS, "AU ", "AU\u00a0"), want: list("Rao, GN ~ Silva, FA: dens + map")},
		{about: "RIS cut short", in: "TY  - JOUR\nA1  - A\nA1  - B\n", want: list("A ~ B"), notice: "cut short"},
		{about: "Web of Science", in: sampleWoS, want: list("Rao, GN ~ Silva, FA: dens + map")},
		{about: "its keywords", in: sampleWoS, opts: ingest.Options{Labels: list("keywords")}, want: list("Rao, GN ~ Silva, FA: x + y z")},
	})
}

const sampleMbox = `From me@x.org Mon Jan  1 10:00:00 2024
From: Me <ME@x.org>
To: a@x.org
Subject: Re: Fwd: Dense
 maps

Hello.

From here on all is body.
To: nobody@x.org
From 10:30 to 11:00 in 2024

From - Tue Jan  2 10:00:00 2024
From: me@x.org
Cc: b@x.org
Subject: Trees
`

func TestMail(t *testing.T) {
	message := func(headers string) string { return "From: me@x.org\nSubject: Maps\n" + headers + "\n\nBody.\n" }
	toBoth := list("a@x.org ~ me@x.org: map", "b@x.org ~ me@x.org: map")
	subject := func(text string) string { return "From: me@x.org\nTo: a@x.org\nSubject: " + text + "\n" }
	checkReadings(t, []reading{
		{about: "a body line that starts with From", in: sampleMbox, want: list("a@x.org ~ me@x.org: dens + map", "b@x.org ~ me@x.org: tree")},
		{about: "semicolons", in: message("To: a@x.org;B@X.org"), want: toBoth},
		{about: "one malformed address", in: message("To: a@x.org, <broken@>, b@x.org"), want: toBoth, notice: "usable mail address"},
		{about: "an encoded name with a comma", in: message("To: =?windows-1252?Q?M=FCller=2C_J?= <a@x.org>,\n\t=?utf-8?q?Lee,_Ann?= <b@x.org>"), want: toBoth},
		{about: "headers that come twice", in: message("TO: a@x.org\nTo: b@x.org\nBcc: undisclosed-recipients:;"), want: toBoth},
		{about: "an encoded subject", in: subject("=?iso-8859-2?Q?=A3=F3d=BC?= =?utf-8?B?IGNhZsOp?="), want: list("a@x.org ~ me@x.org: café + łódź")},
		{about: "a raw subject", in: subject("caf\xe9"), want: list("a@x.org ~ me@x.org: café"), notice: "windows-1252"},
		{
			about: "the body", opts: ingest.Options{Text: list("body")}, want: list("a@x.org ~ me@x.org: café + map"),
			in: subject("Hi") + "Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/plain; charset=iso-8859-1\n" +
				"Content-Transfer-Encoding: quoted-printable\n\nCaf=E9 ma=\nps\n--b\nContent-Type: text/html\n\n<p>Other\n--b--\n",
		},
		{
			about: "a body in HTML", opts: ingest.Options{Text: list("body")}, want: list("a@x.org ~ me@x.org: café"),
			in: subject("Hi") + "Content-Type: text/html\n\n<style>body{}</style><p class=big>Caf&eacute;</p>",
		},
		{about: "copies left out", in: message("To: a@x.org\nCc: b@x.org"), opts: ingest.Options{Target: list("to")}, want: toBoth[:1]},
	})
}
