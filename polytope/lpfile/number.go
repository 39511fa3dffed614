package lpfile

import (
	"slices"
	"strings"

	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/internal/numeral"
)

// infinity is how an infinite number is held and written. HiGHS, SCIP and CPLEX take all from
// leastInfinite on for infinite.
const (
	infinity      polytope.Number = "1e30"
	leastInfinite                 = 1e20
)

func isInfinity(word string) bool {
	return strings.EqualFold(word, "inf") || strings.EqualFold(word, "infinity")
}

// asBound returns n, or nothing if it is infinite in the direction of sign.
func asBound(n polytope.Number, sign float64) polytope.Number {
	if sign*n.Float() >= leastInfinite {
		return ""
	}
	return n
}

func signed(n polytope.Number, negative bool) polytope.Number {
	if negative {
		return n.Neg()
	}
	return n
}

func times(n, factor polytope.Number) polytope.Number {
	x := n.Rat()
	return polytope.NumberOf(x.Mul(x, factor.Rat()))
}

// numberLength returns the bytes of the unsigned number that text starts with.
func numberLength(text string) int {
	_, length := exact.ScanDecimal(text)
	return length
}

// Meant returns the model with each long decimal that is the rounding of a small fraction replaced by
// that fraction, since 0.333333333333 × 3 = 1 is false. note says so, or is empty.
func (m *File) Meant() (meant *polytope.Model, note string) {
	var rounding numeral.Rounding
	copied := m.Model
	copied.Constant, copied.Columns, copied.Rows = rounding.Undo(m.Constant), slices.Clone(m.Columns), slices.Clone(m.Rows)
	for at := range copied.Columns {
		changeColumn(&copied.Columns[at], rounding.Undo)
	}
	for at := range copied.Rows {
		changeRow(&copied.Rows[at], rounding.Undo)
	}
	if note = rounding.Note(); note == "" {
		return &m.Model, ""
	}
	return &copied, note
}

func changeColumn(c *polytope.Column, change func(polytope.Number) polytope.Number) {
	c.Cost, c.Lower, c.Upper = change(c.Cost), change(c.Lower), change(c.Upper)
}

// changeRow copies the row's entries, which may be shared, if any of them changes.
func changeRow(row *polytope.Row, change func(polytope.Number) polytope.Number) {
	shared := true
	for at, e := range row.Entries {
		if n := change(e.Coefficient); n != e.Coefficient {
			if shared {
				row.Entries, shared = slices.Clone(row.Entries), false
			}
			row.Entries[at].Coefficient = n
		}
	}
	row.RHS = change(row.RHS)
	if row.Range != "" {
		row.Range = change(row.Range)
	}
}
