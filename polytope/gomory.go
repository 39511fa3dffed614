package polytope

import (
	"context"
	"iter"
	"maps"
	"math/big"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
)

// GomoryCut is a cut with the row of the simplex tableau that gives it. With a slack for each of
// Rows, that row says: Variable + Σ rate × slack = its value. The cut says: Σ weight × slack ≥ Fraction.
type GomoryCut struct {
	// Inequality is the cut in the program's variables, in lowest terms.
	Inequality
	Variable int
	Fraction *big.Rat // the fractional part of the variable's value
	// Rows are the tight ones whose slacks have a rate.
	Rows           []Inequality
	Rates, Weights []*big.Rat
	// Mixed is set where some slack need not be whole.
	Mixed bool
}

// Gomory yields a cut for each integer column that is fractional at the program's latest optimum. It
// is the fractional cut (Gomory, "Outline of an algorithm for integer solutions to linear programs",
// 1958) where every slack of the row is whole, and otherwise the mixed-integer cut (Gomory, "An
// algorithm for the mixed integer problem", 1960). A program with no vertex may lack some.
func (p *Program) Gomory(ctx context.Context, o Optimum, columns []Column) iter.Seq2[GomoryCut, error] {
	return func(yield func(GomoryCut, error) bool) {
		basis := slices.Sorted(maps.Keys(o.Multipliers))
		for _, v := range o.Point.Support() {
			if !columns[v].Integer || o.Point[v].IsInt() {
				continue
			}
			// The multipliers that sum the basis's rows to the variable are its row of the tableau.
			tight := NewProgram(len(columns), Vector{v: big.NewRat(1, 1)})
			for _, row := range basis {
				tight.add(p.rows[row], true)
			}
			inverse, err := tight.Solve(ctx)
			if err != nil {
				yield(GomoryCut{}, err)
				return
			}
			rates := Vector{}
			for at, rate := range inverse.Multipliers {
				rates[basis[at]] = rate
			}
			if inverse.Value != nil && !yield(p.round(v, o.Point[v], rates, columns), nil) {
				return
			}
		}
	}
}

// round makes the cut from a variable's rates, by the numbers of the rows.
func (p *Program) round(v int, value *big.Rat, rates Vector, columns []Column) GomoryCut {
	cut, weights := GomoryCut{Variable: v, Fraction: exact.FractionalPart(value)}, Vector{}
	isWhole := func(row int) bool {
		return !slices.ContainsFunc(p.rows[row].Terms, func(t affine.Term) bool { return !columns[t.Variable].Integer })
	}
	cut.Mixed = slices.ContainsFunc(rates.Support(), func(row int) bool { return !isWhole(row) && !p.isEquation[row] })
	for _, row := range rates.Support() {
		switch weight := cut.weigh(rates[row], isWhole(row)); {
		case !p.isEquation[row]:
			weights[row] = weight
			cut.Rows, cut.Rates, cut.Weights = append(cut.Rows, inequalityOf(p.rows[row])), append(cut.Rates, rates[row]), append(cut.Weights, weight)
		case !cut.Mixed && isWhole(row): // An equation has no slack. It only makes the cut's numbers whole.
			weights[row] = weight
		}
	}
	left, right := p.weighed(weights)
	cut.Inequality = inequalityOf(atMost(left, right.Sub(right, cut.Fraction)))
	return cut
}

// weigh returns the weight of a slack that has a rate.
func (c GomoryCut) weigh(rate *big.Rat, whole bool) *big.Rat {
	one := big.NewRat(1, 1)
	if whole {
		if rate = exact.FractionalPart(rate); c.Mixed && rate.Cmp(c.Fraction) > 0 {
			rate.Sub(rate, one)
		}
	}
	if rate.Sign() >= 0 {
		return rate
	}
	odds := new(big.Rat).Sub(c.Fraction, one)
	return odds.Quo(c.Fraction, odds).Mul(odds, rate)
}
