package explain

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"

	"example.com/spsp/facets/hull"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/index"
	"example.com/spsp/internal/words"
)

// Face is what an inequality is to P.
type Face struct {
	polytope.Result
	// Clique is set where the inequality says that a clique sums to at most 1.
	Clique bool
	// Extends are the variables outside the inequality that are 0 on the whole face.
	Extends []int
	// Core is set for a facet that is no clique and no bound, and Steps lift it to the facet.
	Core  *hull.Core
	Steps []polytope.Step
}

// Statement explains what an inequality or an equation means, whether it is valid, and whether it is
// a facet. It speaks of the statement as it was typed. It returns ctx's error if that ends first.
func (e *Explainer) Statement(ctx context.Context, s notation.Statement) (x *Explanation, err error) {
	if err := index.All("variable", s.Variables(), e.graph.NumVariables()); err != nil {
		return nil, err
	}
	if s.Relation != polytope.Equal && s.IsPacking() && e.graph.Adjacency().IsClique(s.Variables()) {
		x, err = e.clique(ctx, s.Variables())
	} else {
		x, err = e.other(ctx, s)
	}
	if err != nil {
		return nil, err
	}
	x.Subject = e.notation.Write(s, notation.Term)
	if lowest := e.notation.Text(s.Inequality); lowest != x.Subject && x.Face.Clique {
		x.Sections[0].Lines = slices.Insert(x.Sections[0].Lines, 0, Line{Text: "It is the same as"}, Line{Formula, lowest})
	}
	return x, nil
}

// other explains a statement that is not a clique's.
func (e *Explainer) other(ctx context.Context, s notation.Statement) (*Explanation, error) {
	checker := inequality.NewChecker(e.graph)
	q, result, err := s.Check(ctx, checker.Check)
	if err != nil {
		return nil, err
	}
	face := &Face{Result: result}
	x := &Explanation{Face: face, Sections: []Section{e.meaning(s)}}
	if !result.Valid {
		x.Answer, x.Sections = "It is not valid.", append(x.Sections, e.violation(s, result.ViolatedBy.Support()))
		if q.IsPacking() && s.Relation != polytope.Equal {
			x.Answer, x.Sections = "It is no clique, so it is not valid.", append(x.Sections, e.layer.theorems(nil, q.Variables(), notValid)...)
		}
		return x, nil
	}
	if x.Sections = append(x.Sections, e.whyBounded(q, result)); result.Facet {
		x.Answer = "It is a facet, and no clique." + e.layer.beyondCliques()
		if len(q.Terms) == 1 && q.RHS.Sign() == 0 {
			x.Answer = "It is a trivial facet: no variable is ever negative."
		}
		core, err := e.core(ctx, checker, q.Inequality, face)
		x.Sections = append(append(x.Sections, core...), e.tightPoints(face))
		return x, err
	}
	x.Sections = append(x.Sections, e.tightPoints(face))
	x.Answer = "It is valid, but no facet."
	if len(q.Terms) == 0 {
		return x, nil
	}
	variables := q.Variables()
	face.Extends = slices.DeleteFunc(slices.Clone(result.Zero), func(v int) bool { return slices.Contains(variables, v) })
	stronger, err := e.strengthening(ctx, checker, q, result, face.Extends)
	x.Sections = append(x.Sections, stronger)
	return x, err
}

func (e *Explainer) meaning(q notation.Statement) Section {
	s := Section{Heading: "What it means"}
	bound := cmp.Or(map[polytope.Sense]string{polytope.AtLeast: "at least", polytope.Equal: "exactly"}[q.Relation], "at most")
	isOne := func(value *big.Int) bool { return typed(q, value) == "1" }
	right, opening := typed(q, q.RHS), strings.ToUpper(bound[:1])+bound[1:]
	if len(q.Terms) == 0 {
		s.say("No variable is left in it: it says that 0 is %s %s.", bound, right)
		return s
	}
	var weights []*big.Int
	byWeight := map[string][]int{}
	for _, t := range q.Terms {
		key := t.Coefficient.String()
		if byWeight[key] == nil {
			weights = append(weights, t.Coefficient)
		}
		byWeight[key] = append(byWeight[key], t.Variable)
	}
	isSum := len(weights) == 1 && isOne(weights[0])
	switch {
	case !isSum:
		s.say("Add up the weights of those of these that happen. The total is %s %s.", bound, right)
	case isOne(q.RHS):
		s.say("%s one of these happens:", opening)
	default:
		s.say("%s %s of these happen:", opening, right)
	}
	slices.SortFunc(weights, func(a, b *big.Int) int { return b.Cmp(a) * q.Scale.Sign() })
	for _, weight := range weights {
		prefix := ""
		if !isSum {
			prefix = fmt.Sprintf("weight %s, ", typed(q, weight))
		}
		e.listEvents(&s, byWeight[weight.String()], prefix, " + ")
	}
	return s
}

func (e *Explainer) violation(q notation.Statement, point []int) Section {
	s := Section{Heading: "A point that violates it"}
	left, _ := LeftSide(q, polytope.Ones(point))
	if len(point) == 0 {
		s.say("Where every variable is 0, %s.", left)
		return s
	}
	s.say("Set %s to 1, and all else to 0. No edge forbids it, and %s.", e.terms(point), left)
	// Prices can cause more purchases, which a negative coefficient counts against the sum.
	told := s
	replayed := e.layer.realise(&told, point)
	left, violated := LeftSide(q, polytope.Ones(replayed))
	if violated {
		return told
	}
	s.say("That is a point of the polytope, but the prices that it suggests do not violate the inequality: they set %s to 1, where %s.", e.terms(replayed), left)
	return s
}

// whyBounded says why an inequality that is not a clique's is valid.
func (e *Explainer) whyBounded(q notation.Statement, result polytope.Result) Section {
	s := Section{Heading: "Why it is valid"}
	shape, cycle := hull.ShapeOf(e.graph.Adjacency(), q.Inequality)
	ring := spelt(e.graph, cycle, " – ") + " and back to the first"
	switch shape {
	case hull.OddHole, hull.LiftedOddHole:
		s.say("Its shape: %s. The conflicts form a ring, %s. No two neighbours happen together, so at most %d of these %d do.", shape, ring, len(cycle)/2, len(cycle))
		for at, a := range cycle[:min(len(cycle), longestList)] {
			s.item("%s", e.layer.edge(a, cycle[(at+1)%len(cycle)]))
		}
	case hull.OddAntihole, hull.LiftedOddAntihole:
		s.say("Its shape: %s. In the ring %s, all but neighbours conflict, so at most 2 of these %d happen.", shape, ring, len(cycle))
	}
	if shape != hull.OddHole && shape != hull.OddAntihole {
		s.say("An exact search of the stable sets of all its variables finds none that makes the left side %s than %s.", either(q, "more", "less"), typed(q, q.RHS))
	}
	if result.Maximum != nil && result.Maximum.Num().Cmp(q.RHS) < 0 {
		s.say("The %s that the left side reaches is %s.", either(q, "most", "least"), scaled(q, result.Maximum))
	}
	return s
}

func (e *Explainer) tightPoints(face *Face) Section {
	s := Section{Heading: TightPoints}
	if face.Dimension < 0 {
		s.say("No point is tight, so the face is empty.")
		return s
	}
	s.say("Each point is given by its variables that are 1.")
	s.some(face.Dimension+1, func(at int) { s.item("%s", cmp.Or(spelt(e.graph, face.Support(at), " "), "none: the origin")) })
	e.rank(&s, face)
	return s
}

func (e *Explainer) rank(s *Section, face *Face) {
	n := e.graph.NumVariables()
	s.say("Their affine rank is %s, and no other tight point adds to it, so the face has dimension %s. The polytope has dimension %s, and a facet has one less.",
		words.Number(face.Dimension+1), words.Number(face.Dimension), words.Number(n))
}

// strengthening says what keeps a valid inequality from being a facet, and lifts it.
func (e *Explainer) strengthening(ctx context.Context, checker *inequality.Checker, q notation.Statement, result polytope.Result, zero []int) (Section, error) {
	s := Section{Heading: "What extends it"}
	if len(zero) > 0 {
		s = e.extensions(zero, "Each of these is 0 at every tight point, so it can join the left side:")
	}
	if len(result.Equations) > 1 {
		s.say("Every tight point meets these equations, where a facet's meet only one:")
		for _, equation := range result.Equations[:min(len(result.Equations), longestList)] {
			s.add(Formula, "%s", e.notation.Equation(equation))
		}
	}
	lifted, err := checker.Lift(ctx, q.Inequality)
	if err == nil {
		result, err = checker.Check(ctx, lifted)
	}
	if err != nil {
		return s, err
	}
	switch lifting := either(q, "Raising", "Lowering") + " each coefficient in turn as far as it will go"; {
	case result.Facet:
		s.say("%s gives the facet", lifting)
	case e.notation.Text(lifted) == e.notation.Text(q.Inequality):
		s.say("No single coefficient can be %s: it follows from several other inequalities together.", either(q, "raised", "lowered"))
		return s, nil
	default:
		s.say("%s gives a stronger inequality, though still no facet:", lifting)
	}
	s.add(Formula, "%s", e.notation.Text(lifted))
	return s, nil
}
