package query

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"github.com/ldx/ldx/ingest/text"
)

// findLabel returns the label that a user means: the one with that name, or else the word's stem. It
// finds labels that the filters hide, too.
func (v *view) findLabel(typed string) (uint32, error) {
	names := []string{typed}
	if settings := v.snapshot.Settings().Text; settings != nil {
		names = append(names, text.Stem(*settings, typed))
	}
	for _, name := range names {
		if label, found := v.snapshot.FindLabel(name); found {
			return label, nil
		}
	}
	near := nearNames{typed: strings.ToLower(typed)}
	edges, _ := v.graph.LabelCounts()
	for label, count := range edges {
		if count > 0 {
			near.consider(v.spelling(uint32(label)), count)
		}
	}
	return 0, &UnknownNameError{Kind: "label", Name: typed, Near: near.best()}
}

// findShownLabel is findLabel for a label that must be in the filtered graph.
func (v *view) findShownLabel(typed string) (uint32, error) {
	label, err := v.findLabel(typed)
	if _, hidden := slices.BinarySearch(v.hidden, label); err == nil && hidden {
		return 0, &UnknownNameError{Kind: "label", Name: typed, Filtered: true}
	}
	return label, err
}

// findAll returns the distinct labels that find gives, in the order typed.
func findAll(typed []string, find func(string) (uint32, error)) (labels []uint32, err error) {
	for _, name := range typed {
		label, err := find(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	}
	return labels, nil
}

func (v *view) findVertex(typed string) (uint32, error) {
	if vertex, found := v.snapshot.FindVertex(typed); found {
		return vertex, nil
	}
	near := nearNames{typed: strings.ToLower(typed)}
	vertices, _, _ := v.snapshot.IDLimits()
	for vertex := range uint32(vertices) {
		near.consider(v.snapshot.VertexName(vertex), 0)
	}
	return 0, &UnknownNameError{Kind: "vertex", Name: typed, Near: near.best()}
}

func (v *view) spelling(label uint32) string {
	if v.snapshot.Settings().Text == nil {
		return v.snapshot.LabelName(label)
	}
	return v.snapshot.Spelling(label)
}

// nearNames gathers the names that are a slip of the fingers away from one that was typed.
type nearNames struct {
	typed string // in lower case
	found []nearName
}

type nearName struct {
	name     string
	distance int
	weight   uint32
}

func (n *nearNames) consider(name string, weight uint32) {
	lower, length := strings.ToLower(name), utf8.RuneCountInString(n.typed)
	limit := min(1+length/4, 3)
	distance := limit + 1
	if gap := utf8.RuneCountInString(lower) - length; max(gap, -gap) <= limit {
		distance = levenshtein.ComputeDistance(n.typed, lower)
	}
	if distance <= limit || length >= 3 && strings.Contains(lower, n.typed) {
		n.found = append(n.found, nearName{name, min(distance, limit+1), weight})
	}
}

// best returns up to five of the closest names, the weightiest first.
func (n *nearNames) best() (names []string) {
	slices.SortFunc(n.found, func(a, b nearName) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(b.weight, a.weight), cmp.Compare(a.name, b.name))
	})
	for _, near := range n.found[:min(len(n.found), 5)] {
		if near.distance == n.found[0].distance {
			names = append(names, near.name)
		}
	}
	return names
}
