package hull

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
)

// Core is what a facet is lifted from. It has some of the facet's terms and its
// right-hand side. It is a facet for the subgraph on its own variables, and would not
// be without any one of them.
type Core struct {
	polytope.Inequality
	// Shape is [OddHole], [OddAntihole], "web", "antiweb", "subdivided K4", "wheel" or [Unnamed].
	Shape Shape
	// Ring is the variables in their order round the circle, for the first four of those
	// shapes, and round the rim for the next two, which leave out the hub and the spokes.
	Ring []int
	// Lifting is the facet's other variables. Lifted in this order, each gets its
	// coefficient in the facet, and after them no further variable gets one.
	Lifting []int
}

// ErrNoCore says that an inequality is a clique or a bound, or is no facet even of the
// subgraph on its own variables.
var ErrNoCore = errors.New("the inequality has no core")

// CoreOf returns the core of a facet q, in a graph of any size. It is enough that q be
// a facet of the subgraph on its own variables, though further variables may then lift.
//
// It drops terms for as long as what is left is such a facet. The core depends on the
// order: it tries the largest coefficient first, then the most neighbours among q's
// variables, then the lowest index. Each try is one [inequality.Checker.Check].
func CoreOf(ctx context.Context, g *intersection.Graph, q polytope.Inequality) (Core, error) {
	checker := inequality.NewChecker(g)
	facet, err := facetOfSupport(ctx, checker, q)
	if err != nil {
		return Core{}, err
	}
	if !facet || g.Adjacency().IsClique(q.Variables()) {
		return Core{}, ErrNoCore
	}
	dropped := dropAll(g.Adjacency(), q, dropByChecker(ctx, checker, g.Adjacency(), q, &err))
	if err != nil {
		return Core{}, err
	}
	return newCore(g.Adjacency(), q, dropped), nil
}

// newCore returns the core that is left of a facet when the given variables have been dropped.
func newCore(g *cliques.Graph, q polytope.Inequality, dropped []int) Core {
	core := Core{Inequality: without(q, dropped), Lifting: slices.Clone(dropped)}
	slices.Reverse(core.Lifting)
	core.Shape, core.Ring = coreShape(g, core.Inequality)
	return core
}

// dropByChecker returns a function that takes a variable out of q if the rest is a facet on its own
// variables. After a failure, which it leaves in err, it takes out no more.
func dropByChecker(ctx context.Context, checker *inequality.Checker, g *cliques.Graph, q polytope.Inequality, err *error) func(v int) bool {
	return func(v int) (goes bool) {
		smaller := without(q, []int{v})
		if *err != nil || hasLeaf(g, smaller.Variables(), v) {
			return false
		}
		if goes, *err = facetOfSupport(ctx, checker, smaller); goes {
			q = smaller
		}
		return goes
	}
}

// hasLeaf reports whether one of the nodes, beside v, has just one neighbour among three or more of them. That one
// is a cut node, which no facet has (Chvátal, 1975). It spares a long hole a check for each of its nodes.
func hasLeaf(g *cliques.Graph, nodes []int, v int) bool {
	set := bitset.New(g.NumNodes(), nodes...)
	return len(nodes) > 2 && slices.ContainsFunc(nodes, func(u int) bool { return g.Adjacent(u, v) && set.Shared(g.Neighbours(u)) == 1 })
}

// facetOfSupport reports whether q has positive coefficients, and is a facet of the
// subgraph on its own variables.
func facetOfSupport(ctx context.Context, checker *inequality.Checker, q polytope.Inequality) (bool, error) {
	r, err := checker.Check(ctx, q)
	unused := func(t polytope.Term) bool { return t.Coefficient.Sign() <= 0 || slices.Contains(r.Zero, t.Variable) }
	return err == nil && r.Dimension >= 0 && len(r.Equations) == 1 && !slices.ContainsFunc(q.Terms, unused), err
}

// without returns q less the terms of some variables.
func without(q polytope.Inequality, variables []int) polytope.Inequality {
	q.Terms = slices.DeleteFunc(slices.Clone(q.Terms), func(t polytope.Term) bool { return slices.Contains(variables, t.Variable) })
	return q
}

// dropAll offers q's variables to drop in the order that [CoreOf] states, and round again, until it has
// refused all that are left. It returns those that were dropped.
func dropAll(g *cliques.Graph, q polytope.Inequality, drop func(v int) bool) (dropped []int) {
	variables := q.Variables()
	support, degrees, left := bitset.New(g.NumNodes(), variables...), make([]int, len(variables)), make([]int, len(variables))
	for at, v := range variables {
		left[at], degrees[at] = at, support.Shared(g.Neighbours(v))
	}
	slices.SortFunc(left, func(a, b int) int {
		return cmp.Or(q.Terms[b].Coefficient.Cmp(q.Terms[a].Coefficient), degrees[b]-degrees[a], a-b)
	})
	for at, refused := 0, 0; refused < len(left); {
		if at %= len(left); drop(variables[left[at]]) {
			dropped = append(dropped, variables[left[at]])
			left, refused = slices.Delete(left, at, at+1), 0
		} else {
			at, refused = at+1, refused+1
		}
	}
	return dropped
}
