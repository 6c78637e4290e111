package query

import (
	"cmp"
	"math"
	"math/big"
	"strings"
)

// Filter narrows the graph that a question sees. Edges are filtered first, and labels are then counted
// on the edges that are left. An edge that loses all its labels stays.
type Filter struct {
	// MinShared keeps the edges that at least this many records made.
	MinShared int64
	// MinLabelEdges and MaxLabelEdges keep the labels that are on so many edges.
	MinLabelEdges, MaxLabelEdges Amount
	// MinLabelRecords keeps the labels that so many records had, counting records that made no edge.
	MinLabelRecords Amount
}

// Amount is a count, such as "20", or a share of all there are, such as "0.5%". The empty Amount sets no limit.
type Amount string

// Validate returns an [*OptionError] if the filter is wrong.
func (f Filter) Validate() error {
	if f.MinShared < 0 {
		return badOption("min-shared", "must not be negative")
	}
	return cmp.Or(
		f.MinLabelEdges.validate("min-label-edges"),
		f.MaxLabelEdges.validate("max-label-edges"),
		f.MinLabelRecords.validate("min-label-records"),
	)
}

func (f Filter) filtersLabels() bool {
	return f.MinLabelEdges != "" || f.MaxLabelEdges != "" || f.MinLabelRecords != ""
}

func (a Amount) validate(option string) error {
	if _, ok := a.of(1); !ok && a != "" {
		return badOption(option, "must be a whole number, or a share from 0%% to 100%% such as 0.5%%, not %q", string(a))
	}
	return nil
}

// of returns the amount exactly, given how many there are.
func (a Amount) of(total int64) (*big.Rat, bool) {
	number, isShare := strings.CutSuffix(string(a), "%")
	value, ok := parseDecimal(strings.TrimSpace(number))
	if !ok || !isShare {
		return value, ok && value.IsInt() && value.Num().IsInt64()
	}
	ok = value.Cmp(big.NewRat(100, 1)) <= 0
	return value.Mul(value, big.NewRat(total, 100)), ok
}

// asMost returns the greatest count that does not exceed the amount.
func (a Amount) asMost(total int64) int64 {
	value, ok := a.of(total)
	if !ok {
		return math.MaxInt64
	}
	return new(big.Int).Quo(value.Num(), value.Denom()).Int64()
}

// asLeast returns the least count that reaches the amount.
func (a Amount) asLeast(total int64) int64 {
	switch value, ok := a.of(total); {
	case !ok:
		return 0
	case value.IsInt():
		return value.Num().Int64()
	}
	return a.asMost(total) + 1
}
