package render

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ldx/ldx/query"
)

func TestLegends(t *testing.T) {
	rows := []row{{"a", "b", []string{"all", "x", "y"}}, {"b", "c", []string{"all", "x"}}, {"c", "d", []string{"all", "y"}}, {"d", "e", []string{"all"}}}
	for name, test := range map[string]struct {
		result query.Result
		want   []key
	}{
		"conjunction": {resultOf(rows, "all"), []key{{"all", palette[0], 4}, {"also x", palette[1], 2}, {"also y", palette[2], 2}}},
		"disjunction": {resultOf(rows[:3], "y", "x"), []key{{"x", palette[0], 2}, {"y", palette[1], 2}}},
		"densest":     {resultOf(rows), []key{{"x", palette[0], 2}, {"y", palette[1], 2}, {"other or no labels", grey, 1}}},
		"one label":   {resultOf(rows[3:]), []key{{"all", palette[0], 1}}},
		"no labels":   {resultOf([]row{{"a", "b", nil}}), []key{{"other or no labels", grey, 1}}},
	} {
		if diff := cmp.Diff(test.want, newPicture(&query.Answer{}, &test.result).keys); diff != "" {
			t.Errorf("%s: -want +got:\n%s", name, diff)
		}
	}
}
