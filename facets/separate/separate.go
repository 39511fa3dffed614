// Package separate decides whether a point lies in P, the convex hull of the stable sets
// of a graph. It answers with a facet that cuts the point off, or with stable sets of
// which the point is a convex combination. Both are exact.
//
// It tries cliques and odd holes first, since they are the easiest to read. It then asks a
// linear program for the most violated of all valid inequalities, and never lists the
// stable sets or the facets (Grötschel, Lovász and Schrijver, "Geometric Algorithms and
// Combinatorial Optimization", 1988, chapter 9). The problem is NP-hard, and the time depends
// on how many of the point's values are fractions, far more than on the size of the graph.
package separate

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/hull"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
)

// Result says on which side of P's boundary a point lies, with the proof.
type Result struct {
	// Separation's combination is of stable sets, the heaviest first.
	polytope.Separation
	// Facet is the inequality that cuts off a point outside, with its kind. Its Core and Class are not set.
	Facet hull.Facet
}

// Point separates a point from the polytope of g. It changes neither. The answer is checked
// before it is returned, and one that fails gives polytope.ErrCertificate. If ctx ends first,
// the error is ctx's.
func Point(ctx context.Context, g *intersection.Graph, point polytope.Vector) (Result, error) {
	return (&separator{ctx: ctx, Graph: g, edges: g.Adjacency(), point: point, checker: inequality.NewChecker(g)}).answer()
}

// answer finds by s.edges and s.checker, and checks against s.Graph.
func (s *separator) answer() (Result, error) {
	ctx, g, point := s.ctx, s.Graph, s.point
	s.support, s.rough = bitset.New(g.NumVariables()), make([]float64, g.NumVariables())
	lowest := -1
	for _, v := range slices.Sorted(maps.Keys(point)) {
		switch value := point[v]; {
		case v < 0 || v >= len(s.rough) || value == nil:
			return Result{}, fmt.Errorf("the point's variable %d is not in the graph, or has no value", v)
		case value.Sign() > 0:
			s.support.Add(v)
			s.rough[v], _ = value.Float64()
		case value.Sign() < 0 && (lowest < 0 || value.Cmp(point[lowest]) < 0):
			lowest = v
		}
	}
	result, err := s.decide(lowest)
	if err == nil {
		err = verify(ctx, g, s.checker, point, result)
	}
	if err != nil {
		return Result{}, err
	}
	return result, nil
}

type separator struct {
	ctx context.Context
	*intersection.Graph
	edges   *cliques.Graph
	checker *inequality.Checker
	point   polytope.Vector
	rough   []float64  // the point in floating point, where it is positive
	support bitset.Set // the positive variables that have not been set aside
}

func (s *separator) setOf(nodes ...int) bitset.Set { return bitset.New(len(s.rough), nodes...) }

// decide takes the lowest negative variable, or −1 if there is none.
func (s *separator) decide(negative int) (Result, error) {
	if negative >= 0 {
		return s.cutBy(hull.Facet{Inequality: polytope.Nonnegative(negative), Kind: hull.Nonnegativity}), nil
	}
	aside := s.setAside()
	for _, find := range []func() (polytope.Inequality, error){s.heaviestClique, s.shortestHole} {
		if q, err := find(); err != nil {
			return Result{}, err
		} else if q.Excess(s.point).Sign() > 0 {
			return s.outside(q)
		}
	}
	whole := mixture{{big.NewRat(1, 1), s.setOf()}}
	for _, component := range s.edges.Components(s.support) {
		cover, q, err := s.cover(component)
		if err != nil {
			return Result{}, err
		} else if cover == nil {
			return s.outside(q)
		}
		whole = whole.join(cover)
	}
	// The first sets, up to full, each hold one of the blockers. Along a wide row they need no second look.
	full, blockers, near := 0, s.setOf(), s.setOf()
	for _, v := range slices.Backward(aside) {
		if err := s.ctx.Err(); err != nil {
			return Result{}, err
		}
		neighbours := s.edges.Neighbours(v)
		if !blockers.Within(neighbours) {
			clear(blockers)
			full = 0
		}
		for ; full < len(whole) && whole[full].set.Meets(neighbours); full++ {
			near.And(whole[full].set, neighbours)
			blockers.Add(near.First())
		}
		whole = whole.flip(v, s.point[v], full, func(set bitset.Set) bool { return !set.Meets(neighbours) })
	}
	return Result{Separation: polytope.Separation{Inside: true, Combination: whole.shares()}}, nil
}

// setAside takes out of the support, in turn, each node that sums to at most 1 with its
// neighbours. Whatever combination gives the rest leaves room for such a node.
func (s *separator) setAside() (aside []int) {
	// The last sets that summed to at most 1, and to more, spare the nodes of a wide row their own sums.
	near, light, heavy := slices.Clone(s.support), s.setOf(), s.setOf()
	isLight := func() bool {
		if near.Within(light) || heavy.First() >= 0 && heavy.Within(near) {
			return near.Within(light)
		}
		clear(heavy)
		sum, unit := new(big.Rat), big.NewRat(1, 1)
		for u := range near.All() {
			heavy.Add(u)
			if sum.Add(sum, s.point[u]).Cmp(unit) > 0 {
				return false
			}
		}
		clear(heavy)
		copy(light, near)
		return true
	}
	for open := slices.Clone(s.support); open.First() >= 0 && s.ctx.Err() == nil; {
		v := open.First()
		near.And(s.support, s.edges.Neighbours(v))
		near.Add(v)
		if isLight() {
			s.support.Remove(v)
			open.Or(open, near)
			aside = append(aside, v)
		}
		open.Remove(v)
	}
	return aside
}

// largestFirst returns the variables that are not 0.
func (s *separator) largestFirst() []int {
	order := s.point.Support()
	slices.SortStableFunc(order, func(a, b int) int { return s.point[b].Cmp(s.point[a]) })
	return order
}

// outside lifts a violated facet of a subgraph to one of P. The larger values go first,
// since they add the most to the violation.
func (s *separator) outside(q polytope.Inequality) (Result, error) {
	lifted, err := s.checker.Lift(s.ctx, q, s.largestFirst()...)
	if err != nil {
		return Result{}, err
	}
	facet := hull.Facet{Inequality: lifted, Kind: hull.Clique}
	if !s.edges.IsClique(facet.Variables()) {
		facet.Kind = hull.Other
		facet.Shape, facet.Cycle = hull.ShapeOf(s.edges, facet.Inequality)
	}
	return s.cutBy(facet), nil
}

func (s *separator) cutBy(f hull.Facet) Result {
	return Result{polytope.Separation{Inequality: f.Inequality, Verdict: polytope.Facet, Violation: f.Excess(s.point)}, f}
}
