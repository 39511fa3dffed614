package explain

import (
	"context"
	"math/big"
	"slices"

	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// rowSum is what a model's rows and bounds prove about an inequality by being added up, and by rounding
// the sum once (Chvátal, 1973).
type rowSum struct {
	// The Optimum is the relaxation's, for the inequality's left side. Its multipliers weigh the rows so that
	// their left sides sum to that, or to 0 where the relaxation has no point.
	polytope.Optimum
	rows []polytope.Constraint
	// bound is the sum of the right sides, the least that any can be. It is nil where the left side has no bound.
	bound *big.Rat
	// step is set where the inequality has only integer variables. Its left side is then a multiple
	// of step at every solution, and rounded is the greatest such multiple up to bound.
	step, rounded *big.Int
	// implied says that the sum proves the inequality. Otherwise, rounds says that the rounded sum does.
	implied, rounds bool
}

// bestSum finds the best multipliers for q's left side, which are the relaxation's dual solution.
func bestSum(ctx context.Context, m *polytope.Model, q polytope.Inequality) (d rowSum, err error) {
	d.Optimum, err = m.Program(q.Direction()).Solve(ctx) // It adds the multipliers up, as a reader would.
	if err != nil || d.Ray != nil {
		return d, err
	}
	d.rows, d.bound = m.Constraints(), new(big.Rat)
	for row, weight := range d.Multipliers {
		d.bound.Add(d.bound, new(big.Rat).Mul(weight, new(big.Rat).SetInt(d.rows[row].RHS)))
	}
	d.implied = d.Point == nil || d.bound.Cmp(new(big.Rat).SetInt(q.RHS)) <= 0
	step := new(big.Int)
	for _, t := range q.Terms {
		if !m.Columns[t.Variable].Integer {
			return d, nil
		}
		step.GCD(nil, nil, step, t.Coefficient)
	}
	if step.Sign() > 0 && d.Point != nil {
		steps := new(big.Int).Div(d.bound.Num(), new(big.Int).Mul(d.bound.Denom(), step))
		d.step, d.rounded = step, steps.Mul(steps, step)
		d.rounds = !d.implied && d.rounded.Cmp(q.RHS) <= 0
	}
	return d, nil
}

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
		d, err := bestSum(ctx, e.Model, half.Inequality)
		if err != nil {
			return err
		}
		way := []string{"", ", the other way"}[at]
		if d.implied || d.rounds {
			e.derivation(x.section("How it follows from the rows"+way), half, d)
		} else {
			e.underived(x.section("Why the rows alone do not give it"+way), half, d)
		}
		if at == 0 {
			x.Multipliers, x.Implied, x.Rounds = d.Multipliers, d.implied, d.rounds
		} else {
			x.Rounds = (x.Implied || x.Rounds) && (d.implied || d.rounds) && (x.Rounds || d.rounds)
			x.Implied = x.Implied && d.implied
		}
		if d.implied && d.isOfEquations() {
			break
		}
	}
	return nil
}

// isOfEquations reports whether only equations are added up, so that the sum is one.
func (d rowSum) isOfEquations() bool {
	return !slices.ContainsFunc(d.Multipliers.Support(), func(row int) bool { return d.rows[row].Sense != polytope.Equal })
}

func (e *Explainer) derivation(s *Section, q notation.Statement, d rowSum) {
	used := d.Multipliers.Support()
	if len(used) == 0 {
		s.say("No variable is left in it, so it needs no row.")
		return
	}
	s.say("Add these up, each times its multiplier:")
	s.some(len(used), func(at int) { s.formula(e.multiplied(q, d.rows[used[at]], d.Multipliers[used[at]])) })
	sum := q.WithRHS(d.bound)
	if d.Point == nil {
		sum.Terms = nil
	}
	if d.isOfEquations() {
		sum.Relation = polytope.Equal
	}
	s.say("The sum is").formula(e.text(sum))
	switch {
	case d.Point == nil:
		s.say("That is false, so not even the relaxation has a point.")
	case d.rounds:
		unit := "a whole number"
		if step := new(big.Rat).Abs(q.Typed(d.step)).RatString(); step != "1" {
			unit = "a multiple of " + step
		}
		s.say("Its variables are integers, so its left side is %s, and the right side rounds %s to %s.", unit, either(q, "down", "up"), typed(q, d.rounded))
	}
}

// multiplied writes a row at its own scale, turned the way of q, with its multiplier.
func (e *Explainer) multiplied(q notation.Statement, c polytope.Constraint, multiplier *big.Rat) string {
	row, weight := notation.Stated(c), new(big.Rat).Mul(multiplier, q.Scale)
	if row.Relation != polytope.Equal && row.Relation != q.Relation {
		row.Relation, row.Scale = q.Relation, row.Scale.Neg(row.Scale)
	}
	name := words.Cut(c.Name)
	if c.IsBound() {
		name = "a bound"
	}
	return weight.Quo(weight, row.Scale).RatString() + " × (" + e.text(row) + ")  " + name
}

// underived says why no multipliers give a valid inequality.
func (e *Explainer) underived(s *Section, q notation.Statement, d rowSum) {
	if d.bound == nil {
		s.say("On the relaxation its left side has no %s bound, so no sum of the rows has that left side.", either(q, "upper", "lower"))
	} else {
		clause, _ := LeftSide(q, d.Point)
		s.formula(e.notation.Point(d.Point)).say("This point meets every row and bound. There %s, so no sum of them implies the inequality.", clause)
	}
	if d.rounded != nil {
		s.say("Nor does rounding one sum with this left side: that gives only %s.", typed(q, d.rounded))
	} else if d.bound != nil && len(q.Terms) > 0 {
		s.say("Nor can the right side be rounded, since the left has a continuous variable.")
	}
	s.say("It is valid because a search through the solutions finds none that violates it.")
}
