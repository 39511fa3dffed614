package polytope

import (
	"math/big"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
)

// Constraint is one side of a model's row, or one bound, in lowest terms.
type Constraint struct {
	Inequality
	// Name is that of the row, or of the bound's column.
	Name string
	// Row is the row's number, or −1 for a bound.
	Row int
	// Sense is how it was stated. Where that is [AtLeast], the inequality is its negation.
	Sense Sense
	// Scale is the positive number by which the stated row, or its negation, was multiplied.
	Scale *big.Rat
}

// IsBound reports whether c is a column's bound.
func (c Constraint) IsBound() bool { return c.Row < 0 }

// Constraints returns what holds at every solution: the rows that have no condition, then the
// columns' bounds. A range gives its lower side and then its upper, unless the two are equal.
func (m *Model) Constraints() (constraints []Constraint) {
	for at, row := range m.Rows {
		if lower, upper := row.Bounds(); row.If == nil {
			constraints = appendSides(constraints, Constraint{Name: row.Name, Row: at}, row.Entries, lower, upper)
		}
	}
	for at, c := range m.Relaxation().Columns {
		constraints = appendSides(constraints, Constraint{Name: c.Name, Row: -1}, []Entry{{at, "1"}}, c.Lower, c.Upper)
	}
	return constraints
}

func appendSides(constraints []Constraint, c Constraint, entries []Entry, lower, upper Number) []Constraint {
	side := func(sense Sense, rhs Number) Constraint {
		left, right := Vector{}, rhs.Rat()
		for _, e := range entries {
			left[e.Column] = e.Coefficient.Rat()
		}
		whole := left.form()
		f := affine.Combine(exact.FromBig(right.Denom()), form{Terms: whole.Terms}, exact.FromBig(right.Num()), form{RHS: whole.RHS})
		c.Sense, c.Scale = sense, big.NewRat(1, 1)
		if len(f.Terms) > 0 {
			c.Scale.Quo(fraction(f.Terms[0].Coefficient, one), left[f.Terms[0].Variable])
		} else if right.Sign() != 0 {
			c.Scale.Quo(fraction(f.RHS, one), right)
		}
		if sense == AtLeast {
			f = f.Neg()
		}
		c.Inequality = inequalityOf(f)
		return c
	}
	if lower != "" && upper != "" && lower.Cmp(upper) == 0 {
		return append(constraints, side(Equal, lower))
	}
	if lower != "" {
		constraints = append(constraints, side(AtLeast, lower))
	}
	if upper != "" {
		constraints = append(constraints, side(AtMost, upper))
	}
	return constraints
}

// Row returns q as a row of a model, with some sense in the place of its "≤".
func (q Inequality) Row(name string, sense Sense) Row {
	row := Row{Name: name, Sense: sense, RHS: Number(q.RHS.String())}
	for _, t := range q.Terms {
		row.Entries = append(row.Entries, Entry{t.Variable, Number(t.Coefficient.String())})
	}
	return row
}
