package polytope

import (
	"math/big"
	"slices"
)

// Vector is a point or a direction. It gives variables, by their indices, exact values. One that it lacks is 0.
type Vector map[int]*big.Rat

// Ones returns the point at which some variables are 1. They share their value, which must not be modified.
func Ones(variables []int) Vector {
	p, one := make(Vector, len(variables)), big.NewRat(1, 1)
	for _, v := range variables {
		p[v] = one
	}
	return p
}

// Support returns the variables that are not 0, in rising order.
func (p Vector) Support() []int {
	support := make([]int, 0, len(p))
	for v, value := range p {
		if value.Sign() != 0 {
			support = append(support, v)
		}
	}
	slices.Sort(support)
	return support
}

// Excess returns by how much q's left side exceeds its right at a point.
func (q Inequality) Excess(point Vector) *big.Rat {
	sum, term := new(big.Rat).SetInt(q.RHS), new(big.Rat)
	sum.Neg(sum)
	for _, t := range q.Terms {
		if value := point[t.Variable]; value != nil {
			sum.Add(sum, term.Mul(term.SetInt(t.Coefficient), value))
		}
	}
	return sum
}

// Direction returns q's left side as an objective.
func (q Inequality) Direction() Vector { return generatorOf(form{Terms: q.form().Terms}).Vector }
