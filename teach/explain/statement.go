package explain

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"example.com/spsp/facets/inequality"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// This file words the numbers of a statement. A check works on its "≤" in lowest terms, and
// every value goes back through the statement before it is told.

// either returns the word for a "≤", or for a "≥" its opposite.
func either(s notation.Statement, atMost, atLeast string) string {
	if s.Relation == polytope.AtLeast {
		return atLeast
	}
	return atMost
}

func typed(s notation.Statement, value *big.Int) string { return s.Typed(value).RatString() }

func scaled(s notation.Statement, value *big.Rat) string {
	return new(big.Rat).Mul(value, s.Scale).RatString()
}

// LeftSide holds a statement against a point of any polytope, and says so in a
// clause: "the left side is 1, which is less than 2".
func LeftSide(s notation.Statement, point polytope.Vector) (clause string, violated bool) {
	excess, right := s.Excess(point), s.Typed(s.RHS)
	left := new(big.Rat).Mul(excess, s.Scale)
	clause = "the left side is " + left.Add(left, right).RatString()
	switch {
	case excess.Sign() == 0 || excess.Sign() < 0 && s.Relation != polytope.Equal:
		return clause, false
	case left.Cmp(right) > 0:
		return clause + ", which is more than " + right.RatString(), true
	}
	return clause + ", which is less than " + right.RatString(), true
}

// Tightest gives an inequality the right-hand side that makes it valid and tight, and says in a
// sentence what reaches that. Where there is none, it returns nil and says why.
func (e *Explainer) Tightest(ctx context.Context, s notation.Statement) (tight *notation.Statement, sentence string, err error) {
	var most *big.Rat
	var at *polytope.Generator
	if e.graph == nil {
		most, at, err = e.Maximize(ctx, s.Direction())
	} else {
		var best []int
		best, err = inequality.NewChecker(e.graph).Heaviest(ctx, polytope.Inequality{Terms: s.Terms, RHS: big.NewInt(-1)})
		most, at = new(big.Rat).SetInt(s.At(best)), &polytope.Generator{Vector: polytope.Ones(best)}
	}
	switch {
	case err != nil:
		return nil, "", err
	case at == nil:
		return nil, "the polytope is empty, so any right-hand side will do", nil
	case most == nil:
		return nil, "no right-hand side will do: the left side has no " + either(s, "upper", "lower") + " bound along " + e.notation.Generator(*at), nil
	}
	where := "point " + e.notation.Generator(*at)
	if e.graph != nil {
		where = "stable set {" + strings.Join(e.graph.Names(at.Vector.Support()), ", ") + "}"
	}
	return new(s.WithRHS(most)), fmt.Sprintf("The %s valid right-hand side is %s: the %s reaches it.", either(s, "least", "greatest"), scaled(s, most), where), nil
}
