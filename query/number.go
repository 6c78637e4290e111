package query

import (
	"math/big"
	"strings"

	"github.com/ldx/ldx/solver"
)

// parseDecimal reads digits with at most one point among them. big.Rat alone would also take signs,
// hexadecimal and exponents of any size.
func parseDecimal(text string) (*big.Rat, bool) {
	if strings.Trim(strings.Replace(text, ".", "", 1), "0123456789") != "" {
		return nil, false
	}
	return new(big.Rat).SetString(text)
}

// parseAlpha reads a decimal or p/q. The empty text asks for densities.
func parseAlpha(text string) (solver.Alpha, error) {
	if text == "" {
		return solver.Alpha{}, nil
	}
	over, under, isFraction := strings.Cut(text, "/")
	alpha, ok := parseDecimal(strings.TrimSpace(over))
	if ok && isFraction {
		var divisor *big.Rat
		divisor, ok = parseDecimal(strings.TrimSpace(under))
		if ok = ok && divisor.Sign() != 0; ok {
			alpha.Quo(alpha, divisor)
		}
	}
	switch {
	case !ok:
		return solver.Alpha{}, badOption("alpha", "must be 0 or more, written like 2.5 or 5/2, not %q", text)
	case !alpha.Num().IsInt64() || !alpha.Denom().IsInt64():
		return solver.Alpha{}, badOption("alpha", "has too many digits to be used exactly; give 18 at most")
	}
	return solver.Alpha{Num: alpha.Num().Int64(), Den: alpha.Denom().Int64()}, nil
}

// formatAlpha writes α exactly: as a decimal if a short one exists, or else as p/q.
func formatAlpha(a solver.Alpha) string {
	alpha := big.NewRat(a.Num, a.Den)
	if digits, exact := alpha.FloatPrec(); exact && digits <= 18 {
		return alpha.FloatString(digits)
	}
	return alpha.RatString()
}

// nearest returns nil for nil.
func nearest(exact *big.Rat) *float64 {
	if exact == nil {
		return nil
	}
	value, _ := exact.Float64()
	return &value
}

func figuresOf(size solver.Size, alpha solver.Alpha) Figures {
	density := float64(size.Edges) / float64(max(size.Vertices, 1))
	figures := Figures{Vertices: size.Vertices, Edges: size.Edges, Density: density, Score: density}
	if alpha != (solver.Alpha{}) {
		figures.Score = *nearest(alpha.Score(size))
	}
	return figures
}
