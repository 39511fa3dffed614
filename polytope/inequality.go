package polytope

import (
	"math/big"
	"slices"

	"example.com/spsp/internal/exact"
)

// Term is a variable, by its index, with a coefficient other than 0.
type Term struct {
	Variable    int
	Coefficient *big.Int
}

// Inequality says that the sum of the terms is at most RHS. The terms are in rising
// order of their variables. The numbers may be shared, and must not be modified.
type Inequality struct {
	Terms []Term
	RHS   *big.Int
}

// Equation says that the sum of the terms equals RHS.
type Equation Inequality

// Sum returns the inequality that the variables, given in rising order, sum to at most rhs.
func Sum(variables []int, rhs int64) Inequality {
	q, one := Inequality{make([]Term, len(variables)), big.NewInt(rhs)}, big.NewInt(1)
	for at, v := range variables {
		q.Terms[at] = Term{v, one}
	}
	return q
}

// Nonnegative returns the inequality that a variable is at least 0.
func Nonnegative(variable int) Inequality {
	return Inequality{[]Term{{variable, big.NewInt(-1)}}, new(big.Int)}
}

// Variables returns the variables of the terms.
func (q Inequality) Variables() []int {
	variables := make([]int, len(q.Terms))
	for at, t := range q.Terms {
		variables[at] = t.Variable
	}
	return variables
}

// LowestTerms returns q over the greatest common divisor of its numbers, and that divisor, which is 1 for 0 ≤ 0.
func (q Inequality) LowestTerms() (lowest Inequality, divisor *big.Int) {
	divisor = new(big.Int).Abs(q.RHS)
	for at := 0; at < len(q.Terms) && !exact.IsOne(divisor); at++ {
		divisor.GCD(nil, nil, divisor, q.Terms[at].Coefficient)
	}
	if divisor.BitLen() <= 1 {
		return q, divisor.SetInt64(1)
	}
	lowest = Inequality{slices.Clone(q.Terms), new(big.Int).Quo(q.RHS, divisor)}
	for at, t := range q.Terms {
		lowest.Terms[at].Coefficient = new(big.Int).Quo(t.Coefficient, divisor)
	}
	return lowest, divisor
}

// At returns the left side at a point, given by its variables that are 1 in rising order.
func (q Inequality) At(point []int) *big.Int {
	sum := new(big.Int)
	for _, t := range q.Terms {
		if _, found := slices.BinarySearch(point, t.Variable); found {
			sum.Add(sum, t.Coefficient)
		}
	}
	return sum
}

// Equal reports whether the two have the same numbers.
func (q Inequality) Equal(other Inequality) bool {
	return q.RHS.Cmp(other.RHS) == 0 && slices.EqualFunc(q.Terms, other.Terms, func(a, b Term) bool {
		return a.Variable == b.Variable && a.Coefficient.Cmp(b.Coefficient) == 0
	})
}

// IsSum reports whether q has terms, and each has the coefficient 1.
func (q Inequality) IsSum() bool {
	return len(q.Terms) > 0 && !slices.ContainsFunc(q.Terms, func(t Term) bool { return !exact.IsOne(t.Coefficient) })
}

// IsPacking reports whether q says that some variables sum to at most 1.
func (q Inequality) IsPacking() bool { return q.IsSum() && exact.IsOne(q.RHS) }

// Reversed returns the inequality that q's left side is at least its right.
func (q Inequality) Reversed() Inequality { return inequalityOf(q.form().Neg()) }
