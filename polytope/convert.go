package polytope

import (
	"fmt"
	"math/big"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
)

// form is an inequality, an equation, a point or a ray as the engines hold it: whole numbers, each
// a machine word where it can be.
type form = affine.Equation

// anyPoint is the inequality 0 ≤ −1, which every point violates.
var anyPoint = form{RHS: exact.New(-1)}

var one = exact.New(1)

func (q Inequality) form() form {
	f := form{Terms: make([]affine.Term, 0, len(q.Terms)), RHS: exact.FromBig(q.RHS)}
	for _, t := range q.Terms {
		if t.Coefficient.Sign() != 0 {
			f.Terms = append(f.Terms, affine.Term{Variable: t.Variable, Coefficient: exact.FromBig(t.Coefficient)})
		}
	}
	return f
}

// checkedForm is form for a caller's inequality, which may not be one in n variables.
func (q Inequality) checkedForm(n int) (form, error) {
	last := -1
	for _, t := range q.Terms {
		if t.Variable <= last || t.Variable >= n || t.Coefficient == nil {
			return form{}, fmt.Errorf("variable %d is out of order, is not one of the %d, or has no coefficient", t.Variable, n)
		}
		last = t.Variable
	}
	if q.RHS == nil {
		return form{}, fmt.Errorf("the inequality has no right-hand side")
	}
	return q.form(), nil
}

func inequalityOf(f form) Inequality {
	q, numbers := Inequality{make([]Term, len(f.Terms)), f.RHS.Big()}, make([]big.Int, len(f.Terms))
	for at, t := range f.Terms {
		if word, small := t.Coefficient.Word(); small {
			q.Terms[at] = Term{t.Variable, numbers[at].SetInt64(word)}
		} else {
			q.Terms[at] = Term{t.Variable, t.Coefficient.Big()}
		}
	}
	return q
}

// lowest returns f in lowest terms.
func lowest(f form) form { return affine.Combine(one, f, exact.Int{}, form{}) }

func (p Vector) form() form {
	f := form{Terms: make([]affine.Term, 0, len(p)), RHS: exact.Denominator(p)}
	for _, v := range p.Support() {
		f.Terms = append(f.Terms, affine.Term{Variable: v, Coefficient: exact.Scaled(p[v], f.RHS)})
	}
	return f
}

func (g Generator) form() form {
	f := g.Vector.form()
	if g.Ray {
		return lowest(form{Terms: f.Terms})
	}
	return f
}

// within reports whether f has only the first n variables.
func within(f form, n int) bool {
	return len(f.Terms) == 0 || f.Terms[0].Variable >= 0 && f.Terms[len(f.Terms)-1].Variable < n
}

func fraction(over, under exact.Int) *big.Rat {
	if word, small := over.Word(); small && under == one {
		return new(big.Rat).SetInt64(word)
	}
	return new(big.Rat).SetFrac(over.Big(), under.Big())
}

func generatorOf(f form) Generator {
	g := Generator{make(Vector, len(f.Terms)), !isPoint(f)}
	if g.Ray {
		f.RHS = one
	}
	for _, t := range f.Terms {
		g.Vector[t.Variable] = fraction(t.Coefficient, f.RHS)
	}
	return g
}

func isPoint(generator form) bool { return generator.RHS.Sign() != 0 }

// sumOf adds up rows in n variables, each times the weight of its number.
func sumOf(n int, rows []form, weight func(at int) exact.Int) (sum form) {
	totals := make([]exact.Int, n)
	for at, row := range rows {
		if w := weight(at); w.Sign() != 0 {
			for _, t := range row.Terms {
				totals[t.Variable] = totals[t.Variable].Add(w.Mul(t.Coefficient))
			}
			sum.RHS = sum.RHS.Add(w.Mul(row.RHS))
		}
	}
	for v, total := range totals {
		if total.Sign() != 0 {
			sum.Terms = append(sum.Terms, affine.Term{Variable: v, Coefficient: total})
		}
	}
	return sum
}

func once(int) exact.Int { return one }

// optional converts what an engine has found, if anything.
func optional(found *form, err error) (*Generator, error) {
	if found == nil || err != nil {
		return nil, err
	}
	return new(generatorOf(*found)), nil
}
