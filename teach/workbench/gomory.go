package workbench

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
)

// tableauCut is a cut with the row of the simplex tableau that gives it. With a slack for each tight row, that
// row says: the variable + Σ rate × slack = its value. The cut says: Σ weight × slack ≥ fraction.
type tableauCut struct {
	polytope.Inequality                 // the cut in the LP's variables, in lowest terms
	rates, weights      polytope.Vector // by the numbers of the rows
	fraction            *big.Rat        // the fractional part of the variable's value
	mixed               bool            // Some slack need not be whole.
}

// gomoryCut returns the cut of an integer column that is fractional at the optimum over some rows. It is the
// fractional cut (Gomory, "Outline of an algorithm for integer solutions to linear programs", 1958) where every
// slack of the tableau's row is whole, and otherwise the mixed-integer cut (Gomory, "An algorithm for the mixed
// integer problem", 1960). It is nil for any other column, and may be where the LP has no vertex.
func gomoryCut(ctx context.Context, rows []polytope.Constraint, columns []polytope.Column, o polytope.Optimum, v int) (*tableauCut, error) {
	if !columns[v].Integer || o.Point[v].IsInt() {
		return nil, nil
	}
	// The multipliers that sum the basis's rows to the variable are its row of the tableau.
	basis, tight := slices.Sorted(maps.Keys(o.Multipliers)), polytope.NewProgram(len(columns), polytope.Ones([]int{v}))
	for _, row := range basis {
		tight.Add(rows[row].Inequality, polytope.Equal)
	}
	inverse, err := tight.Solve(ctx)
	if err != nil || inverse.Value == nil {
		return nil, err
	}
	isWhole := func(row int) bool {
		return !slices.ContainsFunc(rows[row].Terms, func(t polytope.Term) bool { return !columns[t.Variable].Integer })
	}
	c := &tableauCut{rates: polytope.Vector{}, weights: polytope.Vector{}, fraction: exact.FractionalPart(o.Point[v])}
	for _, at := range inverse.Multipliers.Support() {
		c.rates[basis[at]] = inverse.Multipliers[at]
		c.mixed = c.mixed || rows[basis[at]].Sense != polytope.Equal && !isWhole(basis[at])
	}
	for row, rate := range c.rates {
		// An equation has no slack. It only makes the numbers of a fractional cut whole.
		if rows[row].Sense != polytope.Equal || !c.mixed && isWhole(row) {
			c.weights[row] = c.weigh(rate, isWhole(row))
		}
	}
	c.Inequality = c.withoutSlacks(rows, len(columns))
	return c, nil
}

// weigh returns the weight of a slack that has a rate.
func (c *tableauCut) weigh(rate *big.Rat, whole bool) *big.Rat {
	one := big.NewRat(1, 1)
	if whole {
		rate = exact.FractionalPart(rate)
		if c.mixed && rate.Cmp(c.fraction) > 0 {
			rate.Sub(rate, one)
		}
	}
	if rate.Sign() >= 0 {
		return rate
	}
	odds := new(big.Rat).Sub(c.fraction, one)
	return odds.Quo(c.fraction, odds).Mul(odds, rate)
}

// withoutSlacks writes the cut in n variables. Each slack is its row's right side less its left.
func (c *tableauCut) withoutSlacks(rows []polytope.Constraint, n int) polytope.Inequality {
	scale := exact.Denominator(c.weights).Mul(exact.FromBig(c.fraction.Denom()))
	left, right := make([]exact.Int, n), exact.Scaled(c.fraction, scale).Neg()
	for row, weight := range c.weights {
		times := exact.Scaled(weight, scale)
		for _, t := range rows[row].Terms {
			left[t.Variable] = left[t.Variable].Add(times.Mul(exact.FromBig(t.Coefficient)))
		}
		right = right.Add(times.Mul(exact.FromBig(rows[row].RHS)))
	}
	q := polytope.Inequality{RHS: right.Big()}
	for v, coefficient := range left {
		if coefficient.Sign() != 0 {
			q.Terms = append(q.Terms, polytope.Term{Variable: v, Coefficient: coefficient.Big()})
		}
	}
	q, _ = q.LowestTerms()
	return q
}
