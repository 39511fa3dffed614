package explain

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// General explains the inequalities of any polyhedron, as an [Explainer] does those of a graph.
type General struct {
	*problem.Polyhedron
	notation notation.Notation
}

// Over returns the explainer of a polyhedron. Like that, it is for one goroutine at a time.
func Over(p *problem.Polyhedron) General { return General{p, notation.Over(p.Source)} }

// Finding is what a statement is to a general polyhedron.
type Finding struct {
	polytope.Result
	// Whole is the polyhedron's dimension, if the statement is valid.
	Whole int
	// Derivation is from the rows of the model, where there is one and the statement is valid. An equation's is of its "≤".
	Derivation *polytope.Derivation
	// Extends are the variables outside the statement that are 0 on its whole face, and not everywhere.
	Extends []int
	// Strengthened is a facet for a weak or slack inequality, if there is one.
	Strengthened *polytope.Inequality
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

// Statement explains whether an inequality or an equation is valid, how it follows from the rows,
// and whether it is a facet. The explanation has a Finding.
func (g General) Statement(ctx context.Context, s notation.Statement) (*Explanation, error) {
	half, result, err := s.Check(ctx, g.Check)
	if err != nil {
		return nil, err
	}
	f := &Finding{Result: result}
	x := &Explanation{Subject: g.notation.Write(s, notation.Term), Answer: "It is not valid.", Finding: f}
	if !f.Valid {
		x.Sections = []Section{g.violation(s, half, result)}
		return x, nil
	}
	whole, err := g.AffineHull(ctx)
	if err == nil {
		x.Sections, f.Derivation, err = g.derivations(ctx, s)
	}
	if err != nil {
		return nil, err
	}
	if f.Whole, x.Answer = whole.Dimension, Verdict(result, "the polytope", whole.Dimension); f.Whole < 0 {
		return x, nil
	}
	if d := f.Derivation; d != nil && d.Implied {
		x.Answer += " The relaxation implies it."
	} else if d != nil && d.Rounds {
		x.Answer += " It has Chvátal rank 1."
	}
	if f.Verdict != polytope.Slack {
		x.Sections = append(x.Sections, g.tightPoints(f))
	}
	if f.Verdict == polytope.Weak || f.Verdict == polytope.Slack {
		stronger, err := g.strengthening(ctx, half, whole, f)
		x.Sections = append(x.Sections, stronger)
		return x, err
	}
	if _, c, err := g.Readable(ctx, s.Inequality); err == nil && c != nil && f.Verdict == polytope.Facet && !c.Equal(s.Inequality) {
		x.Answer += " Given the equations, it says the same as " + g.Labelled(*c) + "."
	}
	return x, nil
}

// Labelled writes a row as its model has it, after its name, or a bound alone.
func (g General) Labelled(c polytope.Constraint) string {
	if c.IsBound() {
		return g.notation.Write(notation.Stated(c), notation.Term)
	}
	return words.Cut(c.Name) + ": " + g.notation.Write(notation.Stated(c), notation.Term)
}

// Sides returns the row with a name as its model has it: both sides of a range, and nothing if there is none.
func (g General) Sides(name string) (sides []notation.Statement) {
	for _, c := range g.Constraints() {
		if c.Name == name && !c.IsBound() {
			sides = append(sides, notation.Stated(c))
		}
	}
	return sides
}

// Stating returns the row or the bound that is q, number for number, or nil.
func (g General) Stating(q polytope.Inequality) *polytope.Constraint {
	all := g.Constraints()
	if at := slices.IndexFunc(all, func(c polytope.Constraint) bool { return c.Equal(q) }); at >= 0 {
		return &all[at]
	}
	return nil
}

// Spelt writes an inequality that stands in for s: as the row or the bound that it is, or else in the way of s.
func (g General) Spelt(s notation.Statement, q polytope.Inequality) notation.Statement {
	if c := g.Stating(q); c != nil && c.Sense != polytope.Equal {
		return notation.Stated(*c)
	}
	return s.Like(q)
}

// Cut returns what a separation cuts its point off with, as a person would write it.
func (g General) Cut(s polytope.Separation) notation.Statement {
	cut := g.Spelt(notation.Statement{}, s.Inequality)
	if s.Verdict == polytope.Tight {
		cut.Relation = polytope.Equal
	}
	return cut
}

// Separated is the sentence that leads to a separation's combination, or to its [General.Cut].
func (g General) Separated(s polytope.Separation) string {
	if s.Inside && slices.ContainsFunc(s.Combination, func(share polytope.Share) bool { return share.Ray }) {
		return "Inside. The point is a convex combination of points of the polytope, plus multiples of its rays:"
	} else if s.Inside {
		return "Inside. The point is a convex combination of " + words.Count(len(s.Combination), "point") + " of the polytope, by these weights:"
	} else if s.Verdict == polytope.Slack {
		return "Outside, as every point is: the polytope is empty (dimension -1), so even this is valid:"
	}
	by := new(big.Rat).Mul(s.Violation, g.Cut(s).Scale)
	what := "This facet cuts the point off"
	if c := s.Constraint; s.Verdict == polytope.Tight {
		what = "The point breaks this equation of the polytope"
	} else if c != nil {
		what = "This facet, " + map[bool]string{true: "a bound", false: "the row " + words.Cut(c.Name)}[c.IsBound()] + ", cuts the point off"
	}
	return "Outside. " + what + ", by " + Roughly(by.Abs(by)) + ":"
}

// Roughly writes a number exactly and, if it is a long fraction, roughly too.
func Roughly(x *big.Rat) string {
	if rough, _ := x.Float64(); len(x.RatString()) > 7 && !x.IsInt() {
		return fmt.Sprintf("%s, about %s", x.RatString(), strconv.FormatFloat(rough, 'g', min(max(3, len(fmt.Sprintf("%.0f", rough))+1), 15), 64))
	}
	return x.RatString()
}

func (g General) violation(typed, half notation.Statement, r polytope.Result) Section {
	s := Section{Heading: "A point that violates it"}
	clause, _ := LeftSide(typed, r.ViolatedBy)
	s.add(Formula, "%s", g.notation.Point(r.ViolatedBy))
	s.say("This is a point of the polytope, with the other variables 0. There %s.", clause)
	if r.Unbounded {
		s.say("No right-hand side would do: the left side has no %s bound.", either(half, "upper", "lower"))
	} else if r.Maximum != nil && typed.Relation != polytope.Equal && len(half.Terms) > 0 {
		s.say("With the best right-hand side it is")
		s.add(Formula, "%s", g.notation.Write(half.WithRHS(r.Maximum), notation.Term))
	}
	return s
}

func (g General) tightPoints(f *Finding) Section {
	s, generators := Section{Heading: TightPoints}, f.Generators()
	s.say("These %s affinely independent, so the face has dimension %s at least. Zeros are left out.",
		map[bool]string{true: "1 is", false: words.Number(len(generators)) + " are"}[len(generators) == 1], words.Number(f.Dimension))
	s.some(len(generators), func(at int) { s.item("%s", g.Generator(generators[at])) })
	return s
}

// Generator writes a point, or a ray as such.
func (g General) Generator(p polytope.Generator) string {
	if p.Ray {
		return "the ray " + g.notation.Point(p.Vector)
	}
	return g.notation.Point(p.Vector)
}

// strengthening says why an inequality is no facet, and finds one.
func (g General) strengthening(ctx context.Context, q notation.Statement, whole polytope.AffineHull, f *Finding) (Section, error) {
	s := Section{Heading: "Why it is no facet"}
	if f.Verdict == polytope.Weak {
		more := f.Equations[len(whole.Equations):]
		s.say("A facet has one equation more than the polytope. Every tight point meets these %s:", words.Number(len(more)))
		s.some(len(more), func(at int) { s.add(Formula, "%s", g.notation.Equation(more[at])) })
		tight, all := f.Generators(), whole.Generators()
		for v := range g.NumVariables() {
			has := func(p polytope.Generator) bool { return p.Vector[v] != nil }
			if !slices.Contains(q.Variables(), v) && !slices.ContainsFunc(tight, has) && slices.ContainsFunc(all, has) {
				f.Extends = append(f.Extends, v)
			}
		}
	} else if f.Maximum != nil && len(q.Terms) > 0 {
		s.say("No point is tight. With the best right-hand side it is")
		s.add(Formula, "%s", g.notation.Write(q.WithRHS(f.Maximum), notation.Term))
	}
	stronger, err := g.Strengthen(ctx, q.Inequality)
	if errors.Is(err, polytope.ErrNoFacet) {
		s.say("Its left side is the same at every point, so it leads to no facet.")
		return s, nil
	} else if err != nil {
		return s, err
	}
	f.Strengthened = &stronger
	s.say("One facet that holds that face is")
	s.add(Formula, "%s", g.notation.Write(g.Spelt(q, stronger), notation.Term))
	return s, nil
}

// Variable explains how far a variable reaches, and what its bounds are to the polyhedron.
func (g General) Variable(ctx context.Context, v int) (*Explanation, error) {
	x, ends := &Explanation{Subject: g.Source.Spell(v, 1, notation.Term)}, Section{Heading: "How far it reaches"}
	var reach []string
	for side, end := range []string{"least", "most"} {
		sign := big.NewRat(int64(2*side-1), 1)
		value, at, err := g.Maximize(ctx, polytope.Vector{v: sign})
		switch {
		case err != nil:
			return nil, err
		case at == nil:
			x.Answer = "It has no value: the polytope is empty."
			return x, nil
		case value == nil:
			reach = append(reach, "has no "+[]string{"lower", "upper"}[side]+" bound")
			ends.item("without end, along %s", g.Generator(*at))
		default:
			reach = append(reach, "is at "+end+" "+value.Mul(value, sign).RatString())
			ends.item("%s at %s", value.RatString(), g.Generator(*at))
		}
	}
	x.Answer, x.Sections = "On the polytope it "+words.List(reach, "and")+".", []Section{ends}
	rows := slices.DeleteFunc(slices.Clone(g.Constraints()), func(c polytope.Constraint) bool { return !slices.Contains(c.Variables(), v) })
	if s := (Section{Heading: "Its rows and bounds"}); len(rows) > 0 {
		s.some(len(rows), func(at int) { s.add(Formula, "%s", g.Labelled(rows[at])) })
		x.Sections = append(x.Sections, s)
	}
	return x, nil
}
