// Package affine is exact linear algebra on sparse vectors of whole numbers.
package affine

import (
	"cmp"
	"slices"

	"example.com/spsp/internal/exact"
)

// Term is a coefficient other than 0, with its variable.
type Term struct {
	Variable    int
	Coefficient exact.Int
}

// Equation says that the terms, in rising order of variables, sum to RHS. The same numbers also
// serve as the inequality with "≤", as the point whose values are the terms over RHS, and, where
// RHS is 0, as a ray. The terms may be shared, and are never modified.
type Equation struct {
	Terms []Term
	RHS   exact.Int
}

// Coefficient returns that of a variable.
func (e Equation) Coefficient(variable int) exact.Int {
	if at, found := slices.BinarySearchFunc(e.Terms, variable, func(t Term, v int) int { return cmp.Compare(t.Variable, v) }); found {
		return e.Terms[at].Coefficient
	}
	return exact.Int{}
}

// Neg returns −e.
func (e Equation) Neg() Equation {
	turned := Equation{slices.Clone(e.Terms), e.RHS.Neg()}
	for at, t := range e.Terms {
		turned.Terms[at].Coefficient = t.Coefficient.Neg()
	}
	return turned
}

// IsZero reports whether e is 0 = 0.
func (e Equation) IsZero() bool { return len(e.Terms) == 0 && e.RHS.Sign() == 0 }

// Upright returns an equation with its first coefficient positive.
func (e Equation) Upright() Equation {
	if len(e.Terms) > 0 && e.Terms[0].Coefficient.Sign() < 0 {
		return e.Neg()
	}
	return e
}

// Equal reports whether the two have the same numbers.
func (e Equation) Equal(other Equation) bool {
	return e.RHS.Equal(other.RHS) && slices.EqualFunc(e.Terms, other.Terms, func(a, b Term) bool {
		return a.Variable == b.Variable && a.Coefficient.Equal(b.Coefficient)
	})
}

// Length returns the sum of the coefficients' sizes.
func (e Equation) Length() (sum exact.Int) {
	for _, t := range e.Terms {
		sum = sum.Add(t.Coefficient.Abs())
	}
	return sum
}

// Eliminate returns a positive multiple of e plus the multiple of pivot that rids it of a variable.
func (e Equation) Eliminate(variable int, pivot Equation) Equation {
	c := e.Coefficient(variable)
	if c.Sign() == 0 {
		return e
	}
	p := pivot.Coefficient(variable)
	if p.Sign() > 0 {
		c = c.Neg()
	}
	return Combine(p.Abs(), e, c, pivot)
}

// Combine returns p·a + q·b in lowest terms.
func Combine(p exact.Int, a Equation, q exact.Int, b Equation) Equation {
	if common := p.GCD(q); exact.New(1).Less(common) {
		p, q = p.Quo(common), q.Quo(common)
	}
	sum := Equation{make([]Term, 0, len(a.Terms)+len(b.Terms)), p.Mul(a.RHS).Add(q.Mul(b.RHS))}
	for s, t := a.Terms, b.Terms; len(s)+len(t) > 0; {
		var next Term
		inA := len(t) == 0 || len(s) > 0 && s[0].Variable <= t[0].Variable
		if inA {
			next, s = Term{s[0].Variable, p.Mul(s[0].Coefficient)}, s[1:]
		}
		if !inA || len(t) > 0 && t[0].Variable == next.Variable {
			next, t = Term{t[0].Variable, next.Coefficient.Add(q.Mul(t[0].Coefficient))}, t[1:]
		}
		if next.Coefficient.Sign() != 0 {
			sum.Terms = append(sum.Terms, next)
		}
	}
	divisor := sum.RHS.Abs()
	for _, t := range sum.Terms {
		if divisor = divisor.GCD(t.Coefficient); divisor.Equal(exact.New(1)) {
			return sum
		}
	}
	if divisor.Sign() != 0 {
		for at, t := range sum.Terms {
			sum.Terms[at].Coefficient = t.Coefficient.Quo(divisor)
		}
		sum.RHS = sum.RHS.Quo(divisor)
	}
	return sum
}

// Dense holds one vector with its zeros, so that a product with it costs only the other's terms.
type Dense struct {
	values []exact.Int
	held   Equation
}

// NewDense returns the vector 0 of n variables.
func NewDense(n int) *Dense { return &Dense{values: make([]exact.Int, n)} }

// Load makes d hold e, and returns d.
func (d *Dense) Load(e Equation) *Dense {
	for _, t := range d.held.Terms {
		d.values[t.Variable] = exact.Int{}
	}
	for _, t := range e.Terms {
		d.values[t.Variable] = t.Coefficient
	}
	d.held = e
	return d
}

// Dot returns the product of the terms with d's.
func (d *Dense) Dot(terms []Term) exact.Int {
	var sum exact.Int
	for at := range terms {
		if value := d.values[terms[at].Variable]; value != (exact.Int{}) {
			sum = sum.Add(terms[at].Coefficient.Mul(value))
		}
	}
	return sum
}

// Excess returns by how much a left side exceeds its right at a point, times the point's
// denominator, or how fast it grows along a ray. Either of the two may be the one that d holds.
func (d *Dense) Excess(other Equation) exact.Int {
	return d.Dot(other.Terms).Sub(other.RHS.Mul(d.held.RHS))
}

// Tight returns the others whose [Dense.Excess] is 0, and the number of products that it took.
func (d *Dense) Tight(others []Equation) (tight []Equation, steps int) {
	for _, other := range others {
		if steps += 8 + 2*len(other.Terms); d.Excess(other).Sign() == 0 {
			tight = append(tight, other)
		}
	}
	return tight, steps
}

// Furthest returns a ray along which d's left side grows, or else the point that violates d most,
// or nil. It also returns the number of products that it took.
func (d *Dense) Furthest(generators []Equation) (found *Equation, steps int) {
	most, under := exact.Int{}, exact.New(1)
	for at, g := range generators {
		steps += 8 + 2*len(g.Terms)
		excess := d.Excess(g)
		if excess.Sign() > 0 && most.Mul(g.RHS).Less(excess.Mul(under)) {
			found, most, under = &generators[at], excess, g.RHS
		}
	}
	return found, steps
}
