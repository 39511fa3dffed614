package polytope

import (
	"context"
	"math/big"
)

// Derivation is what a model's rows and bounds prove about an inequality by being added up, and by
// rounding the sum once (Chvátal, 1973).
type Derivation struct {
	// Multipliers weigh some of [Model.Constraints], so that their left sides sum to the inequality's and
	// their right sides to Bound, the least that any can. Only an equation's may be negative. Where the
	// relaxation is Empty, the sums are 0 and a negative Bound. Where the left side has no bound, both are nil.
	Multipliers []Multiplier
	Bound       *big.Rat
	Empty       bool
	// Point is one of the relaxation at which the left side reaches Bound.
	Point Vector
	// Step is set where the inequality has only integer variables. Its left side is then a multiple
	// of Step at every solution, and Rounded is the greatest such multiple up to Bound.
	Step, Rounded *big.Int
	// Implied says that the sum proves the inequality. Otherwise, Rounds says that the rounded sum does.
	Implied, Rounds bool
}

// Multiplier is a constraint with its weight in a sum.
type Multiplier struct {
	Constraint
	Weight *big.Rat
}

// Derive finds the best multipliers for q's left side, which are the relaxation's dual solution.
func (m *Model) Derive(ctx context.Context, q Inequality) (Derivation, error) {
	if _, err := q.checkedForm(len(m.Columns)); err != nil {
		return Derivation{}, err
	}
	program := m.Program(q.Direction())
	o, err := program.Solve(ctx) // It adds the multipliers up, as a reader would.
	if err != nil || o.Ray != nil {
		return Derivation{}, err
	}
	d, constraints := Derivation{Empty: o.Point == nil, Point: o.Point}, m.Constraints()
	for _, row := range o.Multipliers.Support() {
		d.Multipliers = append(d.Multipliers, Multiplier{constraints[row], o.Multipliers[row]})
	}
	_, d.Bound = program.weighed(o.Multipliers)
	d.Implied = d.Empty || d.Bound.Cmp(new(big.Rat).SetInt(q.RHS)) <= 0
	step := new(big.Int)
	for _, t := range q.Terms {
		if step.GCD(nil, nil, step, t.Coefficient); !m.Columns[t.Variable].Integer {
			return d, nil
		}
	}
	if step.Sign() > 0 && !d.Empty {
		steps := new(big.Int).Div(d.Bound.Num(), new(big.Int).Mul(d.Bound.Denom(), step))
		d.Step, d.Rounded = step, steps.Mul(steps, step)
		d.Rounds = !d.Implied && d.Rounded.Cmp(q.RHS) <= 0
	}
	return d, nil
}
