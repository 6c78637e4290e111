package query_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ldx/ldx/query"
)

// randomExpression returns an expression over l0 to l3, and a bit for each label set that makes it true.
// It uses brackets only where the order of binding needs them.
func randomExpression(rng *rand.Rand, depth, binding int) (text string, truth uint16) {
	kind := rng.IntN(5)
	if depth == 0 || kind == 0 {
		label := rng.IntN(4)
		return fmt.Sprintf([]string{"l%d", `"l%d"`, "'l%d'"}[rng.IntN(3)], label), []uint16{0xAAAA, 0xCCCC, 0xF0F0, 0xFF00}[label]
	}
	operandBinding := []int{0, 0, 1, 2, 0}[kind]
	a, x := randomExpression(rng, depth-1, operandBinding)
	b, y := randomExpression(rng, depth-1, operandBinding)
	c, z := randomExpression(rng, depth-1, operandBinding)
	switch kind {
	case 1:
		text, truth = a+" OR "+b, x|y
	case 2:
		text, truth = a+" and "+b, x&y
	case 3:
		return "NOT " + a, ^x
	default:
		k := rng.IntN(3)
		return fmt.Sprintf("ATLEAST(%d, %s,%s , %s)", k+1, a, b, c), []uint16{x | y | z, x&y | x&z | y&z, x & y & z}[k]
	}
	if binding > operandBinding {
		text = "(" + text + ")"
	}
	return text, truth
}

func TestExpressionsMatchTheirTruthTables(t *testing.T) {
	var records []string
	for set := range 16 {
		record := fmt.Sprintf("hub %02d:", set)
		for label := range 4 {
			if set>>label&1 == 1 {
				record += fmt.Sprint(" l", label)
			}
		}
		records = append(records, record)
	}
	store, rng := storeOf(t, records...), rand.New(rand.NewPCG(1, 1))
	for range 300 {
		text, truth := randomExpression(rng, 3, 0)
		var want, got []string
		for set := range 16 {
			if truth>>set&1 == 1 {
				want = append(want, fmt.Sprintf("%02d", set))
			}
		}
		answer := sure(query.Evaluate(t.Context(), store, query.EvaluateOptions{Expression: text, Detail: query.Detail{Members: true}}))(t)
		for _, result := range answer.Results {
			got = result.Members[:result.Edges]
		}
		same(t, text, want, got)
	}
}

func TestQuotedLabels(t *testing.T) {
	store := storeOf(t, `a b: OR we'll 5" back\slash (x) atleast`)
	for _, text := range []string{`"OR"`, `we'll`, `"5\""`, `'5"'`, `"back\\slash"`, `"back\slash"`, `"(x)"`, `atleast`} {
		if answer := sure(query.Evaluate(t.Context(), store, query.EvaluateOptions{Expression: text}))(t); len(answer.Results) != 1 {
			t.Errorf("%s matched nothing", text)
		}
	}
}

func TestSyntaxErrorsPointAtThePlace(t *testing.T) {
	// The mark ^ is taken out, and stands where the error must point.
	for marked, problem := range map[string]string{
		"^":                                "expected a label, but the expression ends",
		"é AND ^":                          "character 7",
		"a ^b":                             "double quotes",
		"a AND ^OR b":                      "keyword",
		"(a OR b^":                         "closing bracket",
		"a^)":                              "expected AND, OR or the end",
		`a OR ^"b`:                         "never closed",
		"ATLEAST(^a, b)":                   "a number",
		"ATLEAST(^3, a, b)":                "from 1 to 2",
		"ATLEAST(1 ^a)":                    "a comma",
		strings.Repeat("(", 200) + "^(a))": "nests",
	} {
		err := query.EvaluateOptions{Expression: strings.Replace(marked, "^", "", 1)}.Validate()
		if syntax, ok := errors.AsType[*query.SyntaxError](err); !ok || syntax.Offset != strings.Index(marked, "^") || !strings.Contains(err.Error(), problem) {
			t.Errorf("%s: got %#v, want %q", marked, err, problem)
		}
	}
}

func FuzzExpression(f *testing.F) {
	for _, seed := range []string{`casimir AND (light OR NOT "light-cone")`, "ATLEAST(2, a, 'b\\'', c)", "ATLEAST(", "\xff\""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		err := query.EvaluateOptions{Expression: text}.Validate()
		if syntax, ok := errors.AsType[*query.SyntaxError](err); err != nil && (!ok || syntax.Offset > len(text) || err.Error() == "") {
			t.Errorf("got %#v", err)
		}
		if err == nil && len(text) < 100 && (query.EvaluateOptions{Expression: "NOT (" + text + ")"}).Validate() != nil {
			t.Error("it is an expression, but its negation is not")
		}
	})
}

func TestUnknownLabelSuggestsNearOnes(t *testing.T) {
	store := storeOf(t, "a b: casimir light-cone FR", "a c: casimir")
	for typed, near := range map[string][]string{"casimri": {"casimir"}, "fr": {"FR"}, "cone": {"light-cone"}, "zebra": nil} {
		_, err := query.Evaluate(t.Context(), store, query.EvaluateOptions{Expression: "casimir AND " + typed})
		unknown, _ := errors.AsType[*query.UnknownNameError](err)
		same(t, typed, &query.UnknownNameError{Kind: "label", Name: typed, Near: near}, unknown)
	}
	_, err := query.Evaluate(t.Context(), store, query.EvaluateOptions{Expression: "FR", Filter: query.Filter{MinLabelEdges: "2"}})
	if unknown, ok := errors.AsType[*query.UnknownNameError](err); !ok || !unknown.Filtered {
		t.Errorf("a filtered label gave %v", err)
	}
}
