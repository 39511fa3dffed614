// Package notation reads and writes inequalities, equations and points as people and other
// programs write them. All that it needs of a problem is the [Names] of its variables.
package notation

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"example.com/spsp/internal/index"
	"example.com/spsp/polytope"
)

// Notation reads and writes inequalities in the variables of one problem.
type Notation struct{ names Names }

// Over returns the notation of some names. An intersection graph has them.
func Over(names Names) Notation { return Notation{names} }

// Text writes q as [Notation.Parse] reads it: "x[1,2] + 2 v[2,3..7] <= 2".
func (n Notation) Text(q polytope.Inequality) string { return n.Write(State(q), Term) }

// Equation writes e, turned round if all its coefficients are negative: "x[1,2] + v[2,1] = 1".
func (n Notation) Equation(e polytope.Equation) string {
	s := State(polytope.Inequality(e))
	s.Relation = polytope.Equal
	return n.Write(s, Term)
}

// Write spells a statement as it was typed, in the style [Term] or [LaTeX], which is for math mode and gives an
// instance the thesis's notation. [Notation.ParseStatement] reads either. The terms are in the order of their
// variables. Where that starts with a minus, the positive ones come first, except in a graph.
func (n Notation) Write(s Statement, style Style) string {
	if _, isGraph := n.names.(interface{ Reason(a, b int) string }); !isGraph && len(s.Terms) > 1 && s.Typed(s.Terms[0].Coefficient).Sign() < 0 {
		s.Terms = slices.Clone(s.Terms)
		slices.SortStableFunc(s.Terms, func(a, b polytope.Term) int { return s.Scale.Sign() * (b.Coefficient.Sign() - a.Coefficient.Sign()) })
	}
	variables := s.Variables()
	for _, v := range variables {
		index.Check("variable", v, n.names.NumVariables())
	}
	var out strings.Builder
	size := "" // of the coefficient in hand, which the terms up to end share
	for at, end, minus := 0, 0, false; at < len(s.Terms); {
		if c := s.Terms[at].Coefficient; at == end {
			size, minus = strings.CutPrefix(number(s.Typed(c), style), "-")
			for end < len(s.Terms) && s.Terms[end].Coefficient.Cmp(c) == 0 {
				end++
			}
		}
		switch {
		case minus && at == 0:
			out.WriteString("-")
		case minus:
			out.WriteString(" - ")
		case at > 0:
			out.WriteString(" + ")
		}
		if size != "1" {
			out.WriteString(size + " ")
		}
		length := RunLength(n.names, variables[at:end])
		out.WriteString(n.names.Spell(variables[at], length, style))
		at += length
	}
	if out.Len() == 0 {
		out.WriteString("0")
	}
	return out.String() + relations[style][cmp.Or(s.Relation, polytope.AtMost)] + number(s.Typed(s.RHS), style)
}

var relations = map[Style]map[polytope.Sense]string{
	Term:  {polytope.AtMost: " <= ", polytope.AtLeast: " >= ", polytope.Equal: " = "},
	LaTeX: {polytope.AtMost: ` \le `, polytope.AtLeast: ` \ge `, polytope.Equal: " = "},
}

func number(x *big.Rat, style Style) string {
	if style != LaTeX || x.IsInt() {
		return x.RatString()
	}
	fraction := `\frac{` + new(big.Int).Abs(x.Num()).String() + "}{" + x.Denom().String() + "}"
	if x.Sign() < 0 {
		return "-" + fraction
	}
	return fraction
}

// Point writes a point or a ray without its zeros, as [Notation.ParsePoint] reads it: "{x=1/2, y=3}".
func (n Notation) Point(p polytope.Vector) string {
	var values []string
	for _, v := range p.Support() {
		values = append(values, n.names.Spell(v, 1, Term)+"="+p[v].RatString())
	}
	return "{" + strings.Join(values, ", ") + "}"
}

// Generator writes a point, or a ray as such.
func (n Notation) Generator(p polytope.Generator) string {
	if p.Ray {
		return "the ray " + n.Point(p.Vector)
	}
	return n.Point(p.Vector)
}
