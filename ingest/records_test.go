package ingest_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ldx/ldx/index"
	"github.com/ldx/ldx/ingest"
	"github.com/ldx/ldx/ingest/text"
)

func TestRecords(t *testing.T) {
	paper := func(authors string) string { return "Authors,Title\n\"" + authors + "\",Theories\n" }
	mail := func(to string) string { return "From,To,Subject\nMe@X.org,\"" + to + "\",Re: FW: Budgets\n" }
	toBoth := list("a@x.org ~ me@x.org: budget", "b@x.org ~ me@x.org: budget")
	checkReadings(t, []reading{
		{about: "initials after commas", in: paper("Rao, G.N., Silva, F.A."), want: list("Rao, G.N. ~ Silva, F.A.: theori")},
		{about: "initials after spaces", in: paper("Rao G.N., Silva F.A."), want: list("Rao G.N. ~ Silva F.A.: theori")},
		{about: "semicolons", in: paper("Rao, G.; Silva, F."), want: list("Rao, G. ~ Silva, F.: theori")},
		{about: "first names alone", in: paper("Ann, Bo"), want: list("Ann ~ Bo: theori"), notice: "--name-separator"},
		{about: "surnames first throughout", in: "authors\n" + strings.Repeat("\"Lee, Ann\"\n\"Lee, Ann, Chen, Bo\"\n", 5), want: list("Chen, Bo ~ Lee, Ann")},
		{about: "one person among lists", in: paper("Lee, Ann; Chen, Bo") + "\"Wu, Cy\",Maps\n", want: list("Chen, Bo ~ Lee, Ann: theori")},
		{about: "only a column of authors", in: "authors\nA; B\nB; C\n", want: list("A ~ B", "B ~ C")},
		{about: "a named separator", in: paper("a b"), opts: ingest.Options{NameSeparator: "space"}, want: list("a ~ b: theori")},
		{about: "no edges", in: paper("a b"), notice: "--name-separator"},
		{about: "addresses with a semicolon", in: mail("a@x.org;B@x.org"), want: toBoth},
		{about: "addresses with names", in: mail("Lee, Ann <a@x.org>, b@x.org (Bo)"), want: toBoth},
		{about: "addresses from DuckDB", in: mail("[a@x.org]") + "me@x.org,[b@x.org],Budget\n", want: toBoth},
		{about: "a name in brackets", in: "authors\n[deleted];a\nb;c\n[deleted]\nb;c\nb;c\n", want: list("[deleted] ~ a", "b ~ c")},
		{about: "a malformed address", in: mail("a@x.org, c@@, b@x.org"), want: toBoth, notice: "usable mail address"},
		{about: "no recipient", in: mail("a@x.org, b@x.org") + "me@x.org,,Notes\n", want: toBoth},
		{about: "copies", in: "from,to,cc,subject\nme@x.org,a@x.org,b@x.org,Budget\n", want: toBoth},
		{
			about: "lists at both ends", in: "l,r,k\na;b,c|d,x\n", opts: ingest.Options{Source: list("l"), Target: list("R"), Labels: list("3")},
			want: list("a ~ c: x", "a ~ d: x", "b ~ c: x", "b ~ d: x"),
		},
		{
			about: "roles repeated and combined", in: "a,b,venue,tags,post,more\nx,y,KDD,p|q,Dense graphs #GraphMining,and maps\n",
			opts: ingest.Options{Members: list("a", "b"), Labels: list("venue", "tags"), Text: list("post", "more"), Hashtags: list("post")},
			want: list("x ~ y: #graphmining + KDD + dens + graph + graphmin + map + p + q"),
		},
		{
			about: "posts", in: "user,reply_to,text\nann,bo,\"#MeToo, C# &#x27; #1 https://x.org/#top\"\ncy,,#alone\n",
			opts: ingest.Options{Source: list("user"), Target: list("reply_to"), Hashtags: list("text")}, want: list("ann ~ bo: #metoo"),
		},
		{
			about: "words", in: "authors,title\na;b,\"The Yang-Mills ﬁeld’s SU(2) x 2D duals\"\n",
			want: list("a ~ b: dual + field + su + yang-mil"),
		},
		{about: "a script without spaces", in: "authors,title\na;b,量子力学 光\n", want: list("a ~ b: 光 + 力学 + 子力 + 量子"), notice: "pairs of characters"},
		{about: "no stemmer", in: paper("a;b"), opts: ingest.Options{Language: "none"}, want: list("a ~ b: theories")},
		{about: "another language", in: "authors,title\na;b,Die Häuser\n", opts: ingest.Options{Language: "de"}, want: list("a ~ b: haus")},
		{about: "stop words replaced", in: "authors,title\na;b,The dense map\n", opts: ingest.Options{StopWords: list("Dense")}, want: list("a ~ b: map + the")},
		{about: "stop words added", in: "authors,title\na;b,The dense map\n", opts: ingest.Options{ExtraStopWords: list("dense")}, want: list("a ~ b: map")},
		{
			about: "author key", in: "authors,title\n\"J. Smith;Ann Lee\",Maps\n\"John Smith;LEE, A.\",Graphs\n\"Smith, J.;Lee A\",Trees\n",
			opts: ingest.Options{AuthorKey: "initial"}, want: list("A. Lee ~ J. Smith: graph + map + tree"),
		},
		{about: "folded case", in: "A,b,X\na,B,x\n", opts: ingest.Options{FoldCase: true}, want: list("a ~ b: x")},
		{
			about: "groups whose rows are apart", in: "paper,author,topic\n1,\"Lee, Ann\",x\n2,Cy,z\n 1,Bo,y\n,Di,z\n,Ed,z\n2,Bo,z\n",
			opts: ingest.Options{GroupBy: "paper"}, want: list("Bo ~ Lee, Ann: x + y", "Bo ~ Cy: z"), notice: "record of its own",
		},
		{
			about: "Scopus",
			in: "\ufeff\"Authors\",\"Author(s) ID\",\"Title\",\"Source title\",\"DOI\",\"Author Keywords\",\"Source\",\"EID\"\n" +
				`"Rao G.N., Silva F.A.","1;2;","Maps","J","10.1/a","x, y; z","Scopus","2-s2.0-1"` + "\n" +
				`"[No author name available]","","Errata","J","","","Scopus","2-s2.0-2"` + "\n",
			want: list("Rao G.N. ~ Silva F.A.: map"),
		},
		{
			about: "IEEE", in: "\"Document Title\",Authors,\"Publication Title\",DOI,\"Author Keywords\"\nMaps,\"G. Rao; F. Silva\",J,10.1/a,\"x, y\"\n",
			opts: ingest.Options{Labels: list("author keywords")}, want: list("F. Silva ~ G. Rao: x, y"),
		},
		{
			about: "Web of Science with tabs", in: "\ufeffPT\tAU\tTI\tID\tDI\r\nJ\tRao, GN; Silva, FA\t\"Odd maps\t\t10.1/a\t\r\nJ\tWu, C; Li, D\tMaps\t\t10.1/A\t\r\n",
			want: list("Rao, GN ~ Silva, FA: map + odd"), notice: "id was already loaded",
		},
	})
}

func names(prefix string, n int) string {
	var all []string
	for i := range n {
		all = append(all, fmt.Sprint(prefix, i))
	}
	return strings.Join(all, ";")
}

func TestMaxMembers(t *testing.T) {
	bibliography := "authors,title,doi\n" + names("a", 3000) + ",Bosons,10.1/a\n" + names("b", 100) + ";b0,Maps,10.1/b\n" + names("c", 101) + ",Trees,10.1/c\n"
	store := newStore(t)
	report := load(t, store, ingest.Options{}, "papers", bibliography)
	wantText(t, notices(report), "skipped 2 records with more than 100 members", "3000, at line 2", "--max-members")
	if got := totals(t, store).Edges; got != 4950 {
		t.Errorf("got %d edges, want those of 100 members", got)
	}
	if got := load(t, store, ingest.Options{MaxMembers: 101}, "papers", bibliography).Load; got.Records != 1 || got.NewEdges != 5050 {
		t.Errorf("a higher limit added %+v, want the record of 101 members alone", got)
	}
	report = load(t, store, ingest.Options{}, "mail", "from,to,subject\nme,"+names("r", 500)+",Hello\n")
	if report.Load.NewEdges != 500 {
		t.Errorf("got %d edges to 500 recipients", report.Load.NewEdges)
	}
}

func TestGroupsLargerThanMemory(t *testing.T) {
	const groups = 4000
	var rows strings.Builder
	rows.WriteString("paper,author\n")
	for member := range 3 {
		for group := range groups {
			fmt.Fprintf(&rows, "%01000d,m%d-%d\n", group, group, member)
		}
	}
	got := load(t, newStore(t), ingest.Options{GroupBy: "paper"}, "rows", rows.String()).Load
	if got.Records != groups || got.NewEdges != 3*groups || got.NewVertices != 3*groups {
		t.Errorf("got %+v, want %d triangles", got, groups)
	}
}

func TestSettingsAreInherited(t *testing.T) {
	store := newStore(t)
	first := ingest.Options{Language: "none", ExtraStopWords: list("Dense"), AuthorKey: "initial", FoldCase: true}
	load(t, store, first, "first", "authors,title\nAnn Lee;Bo Chen,Dense theories\n")
	load(t, store, ingest.Options{}, "second", "authors,title\n\"LEE, A.;B. Chen\",Dense maps\n")
	load(t, store, first, "third", "authors,title\nAnn Lee;Bo Chen,Dense trees\n")
	wantEdges(t, store, "a. lee ~ b. chen: maps + theories + trees")

	plain := newStore(t)
	load(t, plain, ingest.Options{}, "first", "authors,title\na;b,Maps\n")
	for want, opts := range map[string]ingest.Options{
		"--language english, not french": {Language: "fr"},
		`"dense" is not one of them`:     {ExtraStopWords: list("dense")},
		`"about" is one of them`:         {StopWords: []string{}},
		"--author-key full, not initial": {AuthorKey: "initial"},
		"without --fold-case":            {FoldCase: true},
	} {
		_, err := ingest.Reader(t.Context(), plain, opts, "next", strings.NewReader("authors,title\na;c,Trees\n"))
		if wantError(t, err, want); !errors.Is(err, ingest.ErrConflict) {
			t.Errorf("%v is no ErrConflict", err)
		}
	}
	wantEdges(t, plain, "a ~ b: map")
}

func TestEitherSpellingFindsALabel(t *testing.T) {
	store := newStore(t)
	load(t, store, ingest.Options{Text: list("title"), Labels: list("venue")}, "papers",
		"authors,venue,title\na;b,KDD,Theories theories theories\na;c,KDD,A theory\nb;c,KDD,Theory\n")
	view(t, store, func(s *index.Snapshot) {
		label, found := s.FindLabel(text.Stem(*s.Settings().Text, " Theories"))
		if !found || s.LabelName(label) != "theori" || s.Spelling(label) != "theory" {
			t.Errorf("got the label %q, spelt %q", s.LabelName(label), s.Spelling(label))
		}
		if venue, _ := s.FindLabel("KDD"); s.Spelling(venue) != "KDD" {
			t.Errorf("KDD is spelt %q", s.Spelling(venue))
		}
	})
}
