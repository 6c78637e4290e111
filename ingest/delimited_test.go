package ingest_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/ldx/ldx/ingest"
)

func encoded(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	bytes, err := e.NewEncoder().String(text)
	must(t, err)
	return bytes
}

func TestAFileAsItWasSaved(t *testing.T) {
	const (
		header = "source,target,labels\n"
		rows   = "José,Zoë,x|y\nZoë,Ann Lee,z\n"
		clean  = header + rows
	)
	want := list("José ~ Zoë: x + y", "Ann Lee ~ Zoë: z")
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	windows := encoded(t, charmap.Windows1252, clean)
	checkReadings(t, []reading{
		{about: "clean", in: clean, want: want},
		{about: "byte-order mark", in: "\ufeff" + clean, want: want},
		{about: "byte-order mark before a quoted header", in: "\ufeff\"Source\",\"Target\",\"Labels\"\n" + rows, want: want},
		{about: "UTF-16LE", in: encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean), want: want},
		{about: "UTF-16BE", in: encoded(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), clean), want: want},
		{about: "UTF-16 without a mark", in: encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), clean), want: want},
		{about: "UTF-32", in: encoded(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), clean), want: want},
		{about: "a code page is not guessed", in: windows, failure: list("line 2", "--encoding windows-1252", "José")},
		{about: "a code page that is named", in: windows, opts: ingest.Options{Encoding: "cp1252"}, want: want},
		{about: "a code page far down", in: header + strings.Repeat("a,b,x\n", 60000) + "\xe9,b,x\n", failure: list("line 60002", "--encoding")},
		{about: "decomposed accents", in: with("é", "e\u0301"), want: want},
		{about: "CRLF", in: with("\n", "\r\n"), want: want},
		{about: "bare CR", in: with("\n", "\r"), want: want},
		{about: "no last line end", in: strings.TrimSpace(clean), want: want},
		{about: "Ctrl-Z at the end", in: clean + "\x1a", want: want},
		{about: "semicolons", in: with(",", ";"), want: want},
		{about: "tabs", in: with(",", "\t"), want: want},
		{about: "pipes", in: with(",", "|", "|", ";"), want: want},
		{about: "spaces", in: with(",", "  ", "Ann Lee", `"Ann Lee"`), want: want},
		{about: "a named separator", in: with(",", ":"), opts: ingest.Options{Separator: ":"}, want: want},
		{about: "sep= line", in: "sep=^\r\n" + with(",", "^"), want: want},
		{about: "padding", in: with(",", " , ", "Ann Lee", `"Ann Lee"`), want: want},
		{about: "single quotes", in: "'source','target','label'\n'a, b','c','x'\n", want: list("a, b ~ c: x")},
		{about: "a separator after each row", in: with("\n", ",\n"), want: want},
		{about: "header in capitals", in: " SOURCE,Target ,LABELS\n" + rows, want: want},
		{about: "columns in another order", in: "tags,to,weight,from\nx|y,Zoë,1,José\nz,Ann Lee,2,Zoë\n", want: want},
		{about: "pandas' index", in: ",source,target,labels\n0,José,Zoë,x|y\n1,Zoë,Ann Lee,z\n", want: want},
		{about: "a title", in: "Who works with whom\n\n" + clean, want: want, notice: "title"},
		{about: "a title with the words of a header", in: "Mail from Ann to Bo\n" + clean, want: want, notice: "title"},
		{about: "a padded title", in: "Report,,\n,,\nMade on,Monday,\n" + clean, want: want, notice: "title"},
		{about: "a title with commas", in: "Made on 1 May, 2024, by Ann\n" + clean, want: want, notice: "title"},
		{about: "a title above no header", in: "Who works with whom\n" + rows, want: want, notice: "title"},
		{about: "data above a header", in: "a,b,c\n" + clean, failure: list("line 2", "--skip-lines")},
		{about: "lines to skip", in: "a,b,c\n" + clean, opts: ingest.Options{SkipLines: 1}, want: want},
		{about: "comments and empty rows", in: "# by hand, twice\n%\n" + header + "\n,,\n#later\n  \n" + rows + "// end\n", want: want},
		{about: "a header in a comment", in: "# Graph\n# FromNodeId\tToNodeId\n1\t2\n", want: list("1 ~ 2")},
		{about: "a header after a hash", in: "#" + clean, want: want},
		{about: "two files joined", in: clean + "\ufeff" + clean, want: want, notice: "header came again"},
	})
}

func TestRowsThatHaveBittenOthers(t *testing.T) {
	const header = "source,target,labels\n"
	two := list("a ~ b: x + y")
	checkReadings(t, []reading{
		{about: "# inside a row", in: "a,b,#metoo\nC#,F#,x\n", want: list("a ~ b: #metoo", "C# ~ F#: x")},
		{about: "# before a row", in: "#metoo,#timesup,x\na,b,y\n", want: list("#metoo ~ #timesup: x", "a ~ b: y"), notice: "--comment"},
		{about: "# named as the comment sign", in: "a,b,y\n#c,d,x\n", opts: ingest.Options{Comment: "#"}, want: list("a ~ b: y")},
		{about: "a comment like a row", in: "a,b,y\n# c,d,x\n", want: list("a ~ b: y"), notice: "--comment none"},
		{about: "an empty last field", in: "a,b,\nc,d,x\n", want: list("a ~ b", "c ~ d: x")},
		{about: "only empty last fields", in: "a,b,\n", want: list("a ~ b")},
		{about: "a missing last field", in: header + "a,b\n", want: list("a ~ b"), notice: "lacks its last field"},
		{about: "no header, all text", in: "alice,bob,friend\ncarol,dave,foe\n", want: list("alice ~ bob: friend", "carol ~ dave: foe")},
		{about: "no header, names like columns", in: "user1,user2,x\nuser3,user4,y\n", want: list("user1 ~ user2: x", "user3 ~ user4: y")},
		{about: "twin columns", in: "person1,person2,topic\nann,bo,x\n", want: list("ann ~ bo: x")},
		{about: "words above numbers", in: "foo,bar\n1,2\n2,3\n3,1\n", want: list("1 ~ 2", "2 ~ 3", "1 ~ 3"), notice: "--header no"},
		{about: "a header that is named", in: "foo,bar,baz\na,b,x\n", opts: ingest.Options{Header: "yes"}, want: list("a ~ b: x"), notice: `"baz"`},
		{about: "a header that is denied", in: "from,to\n", opts: ingest.Options{Header: "no"}, want: list("from ~ to")},
		{about: "Gephi", in: "Source,Target,Type,Id,Label,Weight\na,b,Undirected,0,x,1\n", want: list("a ~ b: x")},
		{about: "Gephi without labels", in: "Source,Target,Type,Weight\na,b,Undirected,1\n", want: list("a ~ b"), notice: "--labels"},
		{about: "a type that is a label", in: "source,target,type\na,b,friend\n", want: list("a ~ b: friend")},
		{about: "a weight", in: "u v 0.73\n", want: list("u ~ v"), notice: "--labels 3"},
		{about: "weights with gaps and commas", in: "a;b;0,73\nb;c;NA\n", want: list("a ~ b", "b ~ c"), notice: "--labels 3"},
		{about: "numbers asked for", in: "u v 7\n", opts: ingest.Options{Labels: list("3")}, want: list("u ~ v: 7")},
		{about: "NetworkX's attributes", in: "a b {}\n", want: list("a ~ b"), notice: "--labels"},
		{about: "list with a pipe", in: header + "a,b,x|y\n", want: two},
		{about: "list with a semicolon", in: header + "a,b,x; y\n", want: two},
		{about: "list with a comma", in: header + "a,b,\"x, y\"\n", want: two},
		{about: "list from Python", in: header + "a,b,\"['x', 'y']\"\n", want: two},
		{about: "list from JSON", in: header + `a,b,"[""x"",""y""]"`, want: two},
		{about: "list from DuckDB", in: header + `a,b,"[x, y]"`, want: two},
		{about: "list from R", in: header + `a,b,"c(""x"", ""y"")"`, want: two},
		{about: "list of hashtags", in: "source,target,tags\na,b,#x #y\n", want: list("a ~ b: #x + #y")},
		{about: "list without a header", in: "a,b,x|y\n", want: two},
		{about: "list after spaces", in: "a b x|y\n", want: two},
		{about: "list as long as the row", in: "a;b;x|y|z\n", want: list("a ~ b: x + y + z")},
		{
			about: "lists of each kind", in: header + "a,b,x|y\na,c,x; y\na,d,\"x, y\"\n", notice: "--list-separator",
			want: list("a ~ b: x + y", "a ~ c: x + y", "a ~ d: x + y"),
		},
		{about: "commas inside items", in: header + "a,b,\"x|Lee, Ann\"\na,c,\"Lee, Ann\"\n", want: list("a ~ b: Lee, Ann + x", "a ~ c: Lee, Ann")},
		{about: "a named list separator", in: header + "a,b,x;1/y\n", opts: ingest.Options{ListSeparator: "/"}, want: list("a ~ b: x;1 + y")},
		{about: "no list separator", in: header + "a,b,x|y\n", opts: ingest.Options{ListSeparator: "none"}, want: list("a ~ b: x|y")},
		{about: "one label", in: "source,target,label\na,b,\"Smith, Jones & Co\"\n", want: list("a ~ b: Smith, Jones & Co"), notice: "not split"},
		{about: "one relation", in: "from\tto\trelation\na\tb\tSmith, Jones & Co\n", want: list("a ~ b: Smith, Jones & Co"), notice: "not split"},
		{about: "names with commas", in: "Lee, Ann;Chen, Bo;x\n", want: list("Chen, Bo ~ Lee, Ann: x")},
		{about: "names with spaces", in: "Ann Lee,Bo Chen\n", want: list("Ann Lee ~ Bo Chen")},
		{about: "spaces or commas", in: "a b x,y\n", failure: list("--separator space")},
		{about: "a quoted line break", in: header + "a,\"b\nc\",x\n", want: list("a ~ b c: x")},
		{about: "a bare quote", in: header + "5\" disk,b,x\nc,3\" disk,y\n", want: list(`5" disk ~ b: x`, `3" disk ~ c: y`)},
		{about: "quotes around part of a name", in: header + "\"Al\" Lee,b,x\n", want: list(`"Al" Lee ~ b: x`)},
		{about: "quotes after backslashes", in: header + `"say \"hi\", now",b,x`, want: list(`b ~ say "hi", now: x`)},
		{about: "the physical line", in: header + "a,\"b\r\nc\",x\n5\" disk,b,x\nalone\n", failure: list("line 5", "1 field")},
		{about: "ids", in: "279360686,007,x\n7,1234567890123456789,y\n", want: list("007 ~ 279360686: x", "1234567890123456789 ~ 7: y")},
		{about: "an empty end", in: header + "a, ,x\n", failure: list("line 2", "target")},
		{about: "a field too many", in: header + "a,b,x,y\n", failure: list("line 2", "4 fields", "quotes")},
		{about: "an unclosed quote", in: header + "a,b,x\nc,\"d,y\ne,f,z\n", failure: list("line 3", "never closed", "--quote none")},
		{about: "an unclosed quote before another", in: header + "c,\"d,y\ne,\"f\",z\n", failure: list("line 2", "line 3")},
		{about: "stray quotes that meet", in: header + "c,\"d,y\ne,f,z\ng,12\",x\n", failure: list("line 2", "rows below")},
		{about: "two lines that look like rows", in: header + "\"a, b, c\nd\",e,x\n", want: list("a, b, c d ~ e: x"), notice: "--quote none"},
		{about: "quotes as data", in: header + "c,\"d,y\n", opts: ingest.Options{Quote: "none"}, want: list(`"d ~ c: y`)},
		{about: "triples", in: "a knows b\nb likes c\nc knows a\n", want: list("a ~ b: knows", "b ~ c: likes", "a ~ c: knows"), notice: "--source"},
		{about: "too few triples to tell", in: "a x b\nb y c\n", want: list("a ~ x: b", "b ~ y: c"), notice: "--source 1 --target 3"},
		{about: "ratings", in: "1 x 2\n2 y 3\n3 z 1\n", want: list("1 ~ x", "2 ~ y", "3 ~ z"), notice: "weight"},
		{about: "a header in another language", in: "Von;Nach\na;b\nb;c\nc;a\n", want: list("Nach ~ Von", "a ~ b", "b ~ c", "a ~ c"), notice: "--header yes"},
		{about: "another formula", in: `a,b,"=""x""&""y"""`, want: list(`a ~ b: ="x"&"y"`)},
		{about: "Excel's text formula", in: `="007","=""08""",x`, want: list("007 ~ 08: x")},
		{about: "a comment with a comma", in: header + "#note, please\na,b,x\n", want: list("a ~ b: x")},
		{about: "a comment of three words", in: "a b x\n#no more rows\n", want: list("a ~ b: x"), notice: "--comment none"},
		{about: "hashtags between spaces", in: "#a #b x\n", want: list("#a ~ #b: x"), notice: "--comment"},
		{about: "named triples", in: "subject,predicate,object\na,x,b\n", want: list("a ~ b: x")},
		{about: "many columns and no header", in: "x,1,a,2,b\n", failure: list("--source", `"x", "1"`)},
		{about: "four numbers", in: "1 2 3 0.5\n", failure: list("--input-format multiplex")},
		{about: "a column that is not there", in: header + "a,b,x\n", opts: ingest.Options{Labels: list("kind")}, failure: list(`"kind"`, `"labels"`)},
		{about: "a column twice", in: "source,target,target\na,b,c\n", failure: list("columns 2 and 3")},
		{about: "no labels asked for", in: header + "a,b,x\n", opts: ingest.Options{Labels: list("none")}, want: list("a ~ b")},
		{about: "a header alone", in: header, notice: "no records"},
		{about: "nothing", in: "", notice: "no records"},
	})
}

func TestThePlainFormIsNeverGuessedAt(t *testing.T) {
	const header = "source\ttarget\tlabels\n"
	checkReadings(t, []reading{
		{about: "a comma", in: header + "a\tb\tSmith, Jones\n", want: list("a ~ b: Smith, Jones"), notice: "not split"},
		{about: "a hash", in: header + "# a\t%b\tx\n# a comment\n", want: list("# a ~ %b: x")},
		{about: "brackets", in: header + "['a']\tb;c\t[x]|{}\n", want: list("['a'] ~ b;c: [x] + {}")},
		{about: "JSON", in: header + "a\tb\t\"[\"\"x|y\"\"]\"\n", want: list("a ~ b: x|y")},
	})
}
