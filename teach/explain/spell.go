package explain

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// This file has the wording that the commands check, separate and facets share with the explanations.

// Verdict tells in a sentence what a valid inequality is to a polytope of some name and dimension.
func Verdict(r polytope.Result, name string, dimension int) string {
	switch face, whole := words.Number(r.Dimension), words.Number(dimension); {
	case dimension < 0:
		return fmt.Sprintf("Valid, as everything is: %s is empty (dimension -1).", name)
	case r.Verdict == polytope.Slack:
		return "Valid, but not a facet: no point is tight, so its face is empty (dimension -1)."
	case r.Verdict == polytope.Facet:
		return fmt.Sprintf("Valid, and a facet: its face has dimension %s, and %s has %s.", face, name, whole)
	case r.Verdict == polytope.Tight:
		return fmt.Sprintf("Valid, but not a facet: every point is tight, so its face is %s, of dimension %s.", name, whole)
	default:
		return fmt.Sprintf("Valid, but not a facet: its face has dimension %s, where a facet has %s.", face, words.Number(dimension-1))
	}
}

// Labelled writes a row as its model has it, after its name, or a bound alone.
func (e *Explainer) Labelled(c polytope.Constraint) string {
	if c.IsBound() {
		return e.text(notation.Stated(c))
	}
	return words.Cut(c.Name) + ": " + e.text(notation.Stated(c))
}

// Sides returns the row with a name as its model has it: both sides of a range, and nothing if there is none.
func (e *Explainer) Sides(name string) (sides []notation.Statement) {
	for _, c := range e.Constraints() {
		if c.Name == name && !c.IsBound() {
			sides = append(sides, notation.Stated(c))
		}
	}
	return sides
}

// Stating returns the row or the bound that is q, number for number, or nil.
func (e *Explainer) Stating(q polytope.Inequality) *polytope.Constraint {
	all := e.Constraints()
	if at := slices.IndexFunc(all, func(c polytope.Constraint) bool { return c.Equal(q) }); at >= 0 {
		return &all[at]
	}
	return nil
}

// Spelt writes an inequality that stands in for s: as the row or the bound that it is, or else in the way of s.
func (e *Explainer) Spelt(s notation.Statement, q polytope.Inequality) notation.Statement {
	if c := e.Stating(q); c != nil && c.Sense != polytope.Equal {
		return notation.Stated(*c)
	}
	return s.Like(q)
}

// Roughly writes a number exactly and, if it is a long fraction, roughly too.
func Roughly(x *big.Rat) string {
	if rough, _ := x.Float64(); len(x.RatString()) > 7 && !x.IsInt() {
		return fmt.Sprintf("%s, about %s", x.RatString(), strconv.FormatFloat(rough, 'g', min(max(3, len(fmt.Sprintf("%.0f", rough))+1), 15), 64))
	}
	return x.RatString()
}

// Generator writes a point, or a ray as such.
func (e *Explainer) Generator(p polytope.Generator) string {
	if p.Ray {
		return "the ray " + e.notation.Point(p.Vector)
	}
	return e.notation.Point(p.Vector)
}
