package polytope

import (
	"maps"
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
	return slices.DeleteFunc(slices.Sorted(maps.Keys(p)), func(v int) bool { return p[v].Sign() == 0 })
}

// Denominator returns the least common denominator of the values.
func (p Vector) Denominator() *big.Int {
	common := big.NewInt(1)
	for _, value := range p {
		common.Mul(common, new(big.Rat).SetFrac(common, value.Denom()).Denom())
	}
	return common
}

// Rounded returns the point with each value replaced by the nearest fraction whose denominator
// is at most most, which must be positive. So 0.333 can be taken for 1/3.
func (p Vector) Rounded(most int64) Vector {
	rounded := Vector{}
	for v, value := range p {
		rounded[v] = nearest(value, big.NewInt(most))
	}
	return rounded
}

// nearest follows the continued fraction of x. The answer is its last convergent that is
// small enough, or the last such fraction on the way to the next.
func nearest(x *big.Rat, most *big.Int) *big.Rat {
	if x.Denom().Cmp(most) <= 0 {
		return new(big.Rat).Set(x)
	}
	step := func(before, times, last *big.Int) *big.Int {
		return new(big.Int).Add(before, new(big.Int).Mul(times, last))
	}
	p0, q0, p1, q1 := big.NewInt(0), big.NewInt(1), big.NewInt(1), big.NewInt(0)
	for over, under := x.Num(), x.Denom(); ; {
		whole, rest := new(big.Int).DivMod(over, under, new(big.Int))
		if step(q0, whole, q1).Cmp(most) > 0 {
			break
		}
		p0, q0, p1, q1, over, under = p1, q1, step(p0, whole, p1), step(q0, whole, q1), under, rest
	}
	times := new(big.Int).Sub(most, q0)
	times.Quo(times, q1)
	distance := func(y *big.Rat) *big.Rat { d := new(big.Rat).Sub(x, y); return d.Abs(d) }
	last, between := new(big.Rat).SetFrac(p1, q1), new(big.Rat).SetFrac(step(p0, times, p1), step(q0, times, q1))
	if distance(between).Cmp(distance(last)) < 0 {
		return between
	}
	return last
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
