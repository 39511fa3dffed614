package inequality

import (
	"fmt"
	"math/big"
	"strings"

	"example.com/spsp/spsp"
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

// lowestTerms divides q, whose numbers are its own, by their greatest common divisor.
func (q Inequality) lowestTerms() Inequality {
	divisor := new(big.Int).Abs(q.RHS)
	for _, t := range q.Terms {
		if divisor.GCD(nil, nil, divisor, t.Coefficient); isOne(divisor) {
			return q
		}
	}
	if divisor.Sign() != 0 {
		for _, t := range q.Terms {
			t.Coefficient.Quo(t.Coefficient, divisor)
		}
		q.RHS.Quo(q.RHS, divisor)
	}
	return q
}

func isOne(x *big.Int) bool { return x.IsInt64() && x.Int64() == 1 }

// Text writes the inequality as [Parse] reads it: "x[1,2] + 2 v[2,3..7] <= 2".
func (q Inequality) Text(in *spsp.Instance) string { return q.write(in, plain, " <= ", " >= ") }

// LaTeX writes the inequality for math mode, in the thesis's notation. [Parse] reads it too.
func (q Inequality) LaTeX(in *spsp.Instance) string { return q.write(in, latex, ` \le `, ` \ge `) }

// Text writes the equation: "x[1,2] + v[2,1] = 1".
func (e Equation) Text(in *spsp.Instance) string { return Inequality(e).write(in, plain, " = ", " = ") }

// shortestRun is the fewest consecutive levels that are written as a run.
const shortestRun = 3

// write spells q, turned round if all its coefficients are negative.
func (q Inequality) write(in *spsp.Instance, spell func(first spsp.Variable, length int) string, atMost, atLeast string) string {
	turned := len(q.Terms) > 0
	for _, t := range q.Terms {
		turned = turned && t.Coefficient.Sign() < 0
	}
	var out strings.Builder
	for terms := q.Terms; len(terms) > 0; {
		switch minus := terms[0].Coefficient.Sign() < 0 && !turned; {
		case minus && out.Len() == 0:
			out.WriteString("-")
		case minus:
			out.WriteString(" - ")
		case out.Len() > 0:
			out.WriteString(" + ")
		}
		if c := terms[0].Coefficient; c.BitLen() > 1 {
			out.WriteString(strings.TrimPrefix(c.String(), "-") + " ")
		}
		length := runLength(in, terms)
		out.WriteString(spell(in.Variable(terms[0].Variable), length))
		terms = terms[length:]
	}
	switch {
	case turned:
		return out.String() + atLeast + new(big.Int).Neg(q.RHS).String()
	case out.Len() == 0:
		out.WriteString("0")
	}
	return out.String() + atMost + q.RHS.String()
}

// runLength returns how many of the first terms are written as one.
func runLength(in *spsp.Instance, terms []Term) int {
	v, length := in.Variable(terms[0].Variable), 1
	for v.Kind == spsp.Price && length < len(terms) && terms[length].Variable == in.V(v.Product, v.Level+length) &&
		terms[length].Coefficient.Cmp(terms[0].Coefficient) == 0 {
		length++
	}
	if length < shortestRun {
		return 1
	}
	return length
}

func plain(v spsp.Variable, length int) string {
	if length == 1 {
		return v.String()
	}
	return fmt.Sprintf("v[%d,%d..%d]", v.Product+1, v.Level, v.Level+length-1)
}

func latex(v spsp.Variable, length int) string {
	switch {
	case v.Kind == spsp.Purchase:
		return fmt.Sprintf("x_{%d}^{%d}", v.Product+1, v.Customer+1)
	case length == 1:
		return fmt.Sprintf("v_{%d}^{%d}", v.Product+1, v.Level)
	}
	return fmt.Sprintf(`\sum_{l=%d}^{%d} v_{%d}^{l}`, v.Level, v.Level+length-1, v.Product+1)
}
