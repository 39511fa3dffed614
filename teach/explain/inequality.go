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
	"example.com/spsp/internal/words"
)

// onGraph explains what a statement about stable sets means, whether it is valid, and whether it is a facet.
func (e *Explainer) onGraph(ctx context.Context, x *Explanation, s notation.Statement) (err error) {
	variables, checker := s.Variables(), inequality.NewChecker(e.graph)
	if x.Whole = e.graph.NumVariables(); s.Relation != polytope.Equal && s.IsPacking() && e.graph.Adjacency().IsClique(variables) {
		return e.clique(ctx, x, variables)
	}
	var q notation.Statement
	if q, x.Result, err = s.Check(ctx, checker.Check); err != nil {
		return err
	}
	e.meaning(x.section("What it means"), s)
	if !x.Valid {
		e.violation(x, s, q)
		return nil
	}
	e.whyBounded(x.section("Why it is valid"), q, x.Maximum)
	if x.Facet {
		if x.Answer = "It is a facet, and no clique."; len(q.Terms) == 1 && q.RHS.Sign() == 0 {
			x.Answer = "It is a trivial facet: no variable is ever negative."
		} else if e.classifier != nil {
			x.Answer += " Theorems 2 to 4 speak only of sums that are at most 1, so they do not find it."
		}
		err = e.core(ctx, x, checker, q.Inequality)
	}
	e.tightPoints(x)
	if x.Facet {
		return err
	} else if x.Answer = "It is valid, but no facet."; len(q.Terms) == 0 {
		return nil
	}
	x.Extends = without(x.Zero, variables)
	return e.extend(ctx, x, checker, q)
}

func (e *Explainer) meaning(s *Section, q notation.Statement) {
	bound := cmp.Or(map[polytope.Sense]string{polytope.AtLeast: "at least", polytope.Equal: "exactly"}[q.Relation], "at most")
	isOne := func(value *big.Int) bool { return typed(q, value) == "1" }
	right, opening := typed(q, q.RHS), strings.ToUpper(bound[:1])+bound[1:]
	if len(q.Terms) == 0 {
		s.say("No variable is left in it: it says that 0 is %s %s.", bound, right)
		return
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
		e.listEvents(s, byWeight[weight.String()], prefix, " + ")
	}
}

// listEvents adds an item for each group of the variables, or one for all if their names say it all.
func (e *Explainer) listEvents(s *Section, variables []int, prefix, between string) {
	if !e.keyed {
		s.item("%s%s", prefix, e.terms(variables, "or"))
		return
	}
	groups := e.groups(variables)
	s.some(len(groups), func(at int) {
		s.item("%s%s: %s", prefix, strings.Join(e.graph.Fold(groups[at]), between), e.event(groups[at]...))
	})
}

// violation tells the point that violates a statement, of which it is the half that fails.
func (e *Explainer) violation(x *Explanation, q, half notation.Statement) {
	s, point := x.section("A point that violates it"), x.ViolatedBy.Support()
	if x.Answer = "It is not valid."; half.IsPacking() && q.Relation != polytope.Equal {
		if x.Answer = "It is no clique, so it is not valid."; e.classifier != nil {
			e.printed(x, q.Variables(), e.classifier.Read(q.Variables()))
		}
	}
	left, _ := LeftSide(q, x.ViolatedBy)
	if len(point) == 0 {
		s.say("Where every variable is 0, %s.", left)
		return
	}
	s.say("Set %s to 1, and all else to 0. No edge forbids it, and %s.", e.terms(point, "and"), left)
	replayed := e.realise(s, point)
	if left, violated := LeftSide(q, polytope.Ones(replayed)); !violated { // Prices can cause more purchases, which a negative coefficient counts against the sum.
		s.Lines = s.Lines[:1]
		s.say("That is a point of the polytope, but the prices that it suggests do not violate the inequality: they set %s to 1, where %s.", e.terms(replayed, "and"), left)
	}
}

// whyBounded says why an inequality that is not a clique's is valid.
func (e *Explainer) whyBounded(s *Section, q notation.Statement, most *big.Rat) {
	shape, cycle := hull.ShapeOf(e.graph.Adjacency(), q.Inequality)
	ring := spelt(e.graph, cycle, " – ") + " and back to the first"
	switch shape {
	case hull.OddHole, hull.LiftedOddHole:
		s.say("Its shape: %s. The conflicts form a ring, %s. No two neighbours happen together, so at most %d of these %d do.", shape, ring, len(cycle)/2, len(cycle))
		for at, a := range cycle[:min(len(cycle), longestList)] {
			s.item("%s", e.edge(a, cycle[(at+1)%len(cycle)]))
		}
	case hull.OddAntihole, hull.LiftedOddAntihole:
		s.say("Its shape: %s. In the ring %s, all but neighbours conflict, so at most 2 of these %d happen.", shape, ring, len(cycle))
	}
	if shape != hull.OddHole && shape != hull.OddAntihole {
		s.say("An exact search of the stable sets of all its variables finds none that makes the left side %s than %s.", either(q, "more", "less"), typed(q, q.RHS))
	}
	if most != nil && most.Num().Cmp(q.RHS) < 0 {
		s.say("The %s that the left side reaches is %s.", either(q, "most", "least"), scaled(q, most))
	}
}

// tightPoints lists those that give a face its dimension, in any polytope.
func (e *Explainer) tightPoints(x *Explanation) {
	s := x.section("Tight points")
	x.TightPoints = s
	switch {
	case x.Dimension < 0:
		s.say("No point is tight, so the face is empty.")
		return
	case e.graph == nil:
		s.say("Each point is given without its zeros.")
		s.some(x.Dimension+1, func(at int) { s.item("%s", e.notation.Generator(x.Generator(at))) })
	case x.Clique:
		e.cliquePoints(s.say("Each point is given by its variables that are 1."), x)
	default:
		s.say("Each point is given by its variables that are 1.")
		s.some(x.Dimension+1, func(at int) { s.item("%s", cmp.Or(spelt(e.graph, x.Support(at), " "), "none: the origin")) })
	}
	s.say("Their affine rank is %s, and no other tight point adds to it, so the face has dimension %s. The polytope has dimension %s, and a facet has one less.",
		words.Number(x.Dimension+1), words.Number(x.Dimension), words.Number(x.Whole))
}

// extend says what keeps a valid inequality from being a facet, and lifts it.
func (e *Explainer) extend(ctx context.Context, x *Explanation, checker *inequality.Checker, q notation.Statement) error {
	s := x.section("What extends it")
	if len(x.Extends) > 0 {
		e.listEvents(s.say("Each of these is 0 at every tight point, so it can join the left side:"), x.Extends, "", ", ")
	}
	if len(x.Equations) > 1 {
		s.say("Every tight point meets these equations, where a facet's meet only one:")
		for _, equation := range x.Equations[:min(len(x.Equations), longestList)] {
			s.formula(e.notation.Equation(equation))
		}
	}
	lifted, err := checker.Lift(ctx, q.Inequality)
	if err != nil {
		return err
	}
	result, err := checker.Check(ctx, lifted)
	switch lifting := either(q, "Raising", "Lowering") + " each coefficient in turn as far as it will go"; {
	case result.Facet:
		s.say("%s gives the facet", lifting).formula(e.notation.Text(lifted))
	case lifted.Equal(q.Inequality):
		s.say("No single coefficient can be %s: it follows from several other inequalities together.", either(q, "raised", "lowered"))
	default:
		s.say("%s gives a stronger inequality, though still no facet:", lifting).formula(e.notation.Text(lifted))
	}
	return err
}
