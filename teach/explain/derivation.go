package explain

import (
	"context"
	"math/big"
	"slices"

	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// derive tells how a valid statement follows from the model's rows, if there is a model.
func (e *Explainer) derive(ctx context.Context, x *Explanation, s notation.Statement) error {
	if e.Whole != nil {
		s.Terms = slices.Clone(s.Terms)
		for at, t := range s.Terms {
			s.Terms[at].Variable = e.Kept[t.Variable]
		}
		return Over(e.Whole).derive(ctx, x, s)
	} else if e.Model == nil {
		return nil
	}
	for at, half := range s.Halves() {
		d, err := e.Model.Derive(ctx, half.Inequality)
		if err != nil {
			return err
		}
		way := []string{"", ", the other way"}[at]
		if d.Implied || d.Rounds {
			e.derivation(x.section("How it follows from the rows"+way), half, d)
		} else {
			e.underived(x.section("Why the rows alone do not give it"+way), half, d)
		}
		if first := &x.Derivation; at == 0 {
			*first = d
		} else {
			first.Rounds = (first.Implied || first.Rounds) && (d.Implied || d.Rounds) && (first.Rounds || d.Rounds)
			first.Implied = first.Implied && d.Implied
		}
		if d.Implied && isOfEquations(d) {
			break
		}
	}
	return nil
}

// isOfEquations reports whether only equations are added up, so that the sum is one.
func isOfEquations(d polytope.Derivation) bool {
	return !slices.ContainsFunc(d.Multipliers, func(m polytope.Multiplier) bool { return m.Sense != polytope.Equal })
}

func (e *Explainer) derivation(s *Section, q notation.Statement, d polytope.Derivation) {
	if len(d.Multipliers) == 0 {
		s.say("No variable is left in it, so it needs no row.")
		return
	}
	s.say("Add these up, each times its multiplier:")
	s.some(len(d.Multipliers), func(at int) { s.formula(e.multiplied(q, d.Multipliers[at])) })
	sum := q.WithRHS(d.Bound)
	if d.Empty {
		sum.Terms = nil
	}
	if isOfEquations(d) {
		sum.Relation = polytope.Equal
	}
	s.say("The sum is").formula(e.text(sum))
	switch {
	case d.Empty:
		s.say("That is false, so not even the relaxation has a point.")
	case d.Rounds:
		unit := "a whole number"
		if step := new(big.Rat).Abs(q.Typed(d.Step)).RatString(); step != "1" {
			unit = "a multiple of " + step
		}
		s.say("Its variables are integers, so its left side is %s, and the right side rounds %s to %s.", unit, either(q, "down", "up"), typed(q, d.Rounded))
	}
}

// multiplied writes a row at its own scale, turned the way of q, with its multiplier.
func (e *Explainer) multiplied(q notation.Statement, m polytope.Multiplier) string {
	row, weight := notation.Stated(m.Constraint), new(big.Rat).Mul(m.Weight, q.Scale)
	if row.Relation != polytope.Equal && row.Relation != q.Relation {
		row.Relation, row.Scale = q.Relation, row.Scale.Neg(row.Scale)
	}
	name := words.Cut(m.Name)
	if m.IsBound() {
		name = "a bound"
	}
	return weight.Quo(weight, row.Scale).RatString() + " × (" + e.text(row) + ")  " + name
}

// underived says why no multipliers give a valid inequality.
func (e *Explainer) underived(s *Section, q notation.Statement, d polytope.Derivation) {
	if d.Bound == nil {
		s.say("On the relaxation its left side has no %s bound, so no sum of the rows has that left side.", either(q, "upper", "lower"))
	} else {
		clause, _ := LeftSide(q, d.Point)
		s.formula(e.notation.Point(d.Point)).say("This point meets every row and bound. There %s, so no sum of them implies the inequality.", clause)
	}
	if d.Rounded != nil {
		s.say("Nor does rounding one sum with this left side: that gives only %s.", typed(q, d.Rounded))
	} else if d.Bound != nil && len(q.Terms) > 0 {
		s.say("Nor can the right side be rounded, since the left has a continuous variable.")
	}
	s.say("It is valid because a search through the solutions finds none that violates it.")
}
