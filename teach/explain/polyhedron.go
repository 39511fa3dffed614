package explain

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// onPolyhedron explains whether a statement is valid, how it follows from the rows, and whether it is a facet.
func (e *Explainer) onPolyhedron(ctx context.Context, x *Explanation, s notation.Statement) (err error) {
	var half notation.Statement
	if half, x.Result, err = s.Check(ctx, e.Check); err != nil {
		return err
	} else if !x.Valid {
		left, _ := LeftSide(s, x.ViolatedBy)
		why := x.section("A point that violates it").formula(e.notation.Point(x.ViolatedBy))
		x.Answer = "It is not valid."
		e.tellBest(why.say("This is a point of the polytope, with the other variables 0. There %s.", left), x, half)
		return nil
	}
	whole, err := e.AffineHull(ctx)
	if err == nil {
		err = e.derive(ctx, x, s)
	}
	if x.Whole, x.Answer = whole.Dimension, Verdict(x.Result, "the polytope", whole.Dimension); err != nil || x.Whole < 0 {
		return err
	}
	if x.Implied {
		x.Answer += " The relaxation implies it."
	} else if x.Rounds {
		x.Answer += " It has Chvátal rank 1."
	}
	if x.Verdict != polytope.Slack {
		e.tightPoints(x)
	}
	if x.Verdict == polytope.Weak || x.Verdict == polytope.Slack {
		return e.strengthen(ctx, x, half, whole)
	}
	if !x.Facet {
		return nil
	}
	if _, c, err := e.Readable(ctx, s.Inequality); err == nil && c != nil && !c.Equal(s.Inequality) {
		x.Answer += " Given the equations, it says the same as " + e.Labelled(*c) + "."
	}
	return nil
}

// tellBest gives the right-hand side at which an inequality is valid and tight, if that is known.
func (e *Explainer) tellBest(s *Section, x *Explanation, q notation.Statement) {
	if x.Unbounded {
		s.say("No right-hand side would do: the left side has no %s bound.", either(q, "upper", "lower"))
	} else if x.Maximum != nil && x.statement.Relation != polytope.Equal && len(q.Terms) > 0 {
		s.say("With the best right-hand side it is").formula(e.text(q.WithRHS(x.Maximum)))
	}
}

// strengthen says why an inequality is no facet, and finds one.
func (e *Explainer) strengthen(ctx context.Context, x *Explanation, q notation.Statement, whole polytope.AffineHull) error {
	s := x.section("Why it is no facet")
	if x.Verdict == polytope.Weak {
		more := x.Equations[len(whole.Equations):]
		s.say("A facet has one equation more than the polytope. Every tight point meets these %s:", words.Number(len(more)))
		s.some(len(more), func(at int) { s.formula(e.notation.Equation(more[at])) })
		x.Extends = without(without(support(whole), support(x.AffineHull)), q.Variables())
	} else {
		e.tellBest(s.say("No point is tight."), x, q)
	}
	stronger, err := e.Strengthen(ctx, q.Inequality)
	if errors.Is(err, polytope.ErrNoFacet) {
		s.say("Its left side is the same at every point, so it leads to no facet.")
		return nil
	} else if err == nil {
		x.Strengthened = &stronger
		s.say("One facet that holds that face is").formula(e.text(e.Spelt(q, stronger)))
	}
	return err
}

// support returns the variables that are not 0 all over an affine hull.
func support(h polytope.AffineHull) (variables []int) {
	for at := range h.Dimension + 1 {
		variables = append(variables, h.Support(at)...)
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

// reach explains how far a variable reaches, and what its bounds are to the polyhedron.
func (e *Explainer) reach(ctx context.Context, x *Explanation, v int) error {
	ends := &Section{Heading: "How far it reaches"}
	var reach []string
	for side, end := range []string{"least", "most"} {
		sign := big.NewRat(int64(2*side-1), 1)
		switch value, at, err := e.Maximize(ctx, polytope.Vector{v: sign}); {
		case err != nil || at == nil:
			x.Answer = "It has no value: the polytope is empty."
			return err
		case value == nil:
			reach = append(reach, "has no "+[]string{"lower", "upper"}[side]+" bound")
			ends.item("without end, along %s", e.notation.Generator(*at))
		default:
			reach = append(reach, "is at "+end+" "+value.Mul(value, sign).RatString())
			ends.item("%s at %s", value.RatString(), e.notation.Generator(*at))
		}
	}
	x.Answer, x.Sections = "On the polytope it "+words.List(reach, "and")+".", []*Section{ends}
	if rows := slices.DeleteFunc(slices.Clone(e.Constraints()), func(c polytope.Constraint) bool { return !slices.Contains(c.Variables(), v) }); len(rows) > 0 {
		s := x.section("Its rows and bounds")
		s.some(len(rows), func(at int) { s.formula(e.Labelled(rows[at])) })
	}
	return nil
}

// Verdict tells in a sentence what a valid inequality is to a polytope of some name and dimension.
func Verdict(r polytope.Result, name string, dimension int) string {
	switch face, whole := words.Number(r.Dimension), words.Number(dimension); {
	case dimension < 0:
		return fmt.Sprintf("Valid, as everything is: %s is empty (dimension -1).", name)
	case r.Verdict == polytope.Slack:
		return "Valid, but not a facet: no point is tight, so its face is empty (dimension -1)."
	case r.Verdict == polytope.Facet:
		return fmt.Sprintf("Valid, and a facet: its face has dimension %s, and %s has %s.", face, name, whole)
	case r.Verdict == polytope.Tight:
		return fmt.Sprintf("Valid, but not a facet: every point is tight, so its face is %s, of dimension %s.", name, whole)
	default:
		return fmt.Sprintf("Valid, but not a facet: its face has dimension %s, where a facet has %s.", face, words.Number(dimension-1))
	}
}
