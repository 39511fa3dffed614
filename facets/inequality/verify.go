package inequality

import (
	"fmt"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/rank"
	"example.com/spsp/polytope"
)

// verify checks a certificate against the edges and the inequality. It uses nothing of the search.
func (c certificate) verify(g *cliques.Graph, q affine.Equation) error {
	if !areStable(g, c.points) {
		return fmt.Errorf("%w: a point of the face is not stable", polytope.ErrCertificate)
	}
	points := func(yield func(affine.Equation) bool) {
		point := affine.Equation{RHS: one()}
		for _, nodes := range c.points {
			if point.Terms = appendOnes(point.Terms[:0], nodes...); !yield(point) {
				return
			}
		}
	}
	equations, zero := c.equations, appendOnes(nil, c.zero...)
	for at := range zero {
		equations = append(equations, affine.Equation{Terms: zero[at : at+1]})
	}
	if err := rank.Confirm(g.NumNodes(), points, q, equations, true); err != nil {
		return fmt.Errorf("%w: %w", polytope.ErrCertificate, err)
	}
	return nil
}

// areStable looks only at the nodes that each set adds to the last, since large sets often differ in little.
func areStable(g *cliques.Graph, sets [][]int) bool {
	set, last := bitset.New(g.NumNodes()), bitset.New(g.NumNodes())
	for _, nodes := range sets {
		set, last = last, set
		clear(set)
		for _, v := range nodes {
			set.Add(v)
		}
		last.AndNot(set, last)
		for v := range last.All() {
			if set.Meets(g.Neighbours(v)) {
				return false
			}
		}
	}
	return true
}

// verifyViolation checks a point that is said to violate q.
func verifyViolation(g *cliques.Graph, q polytope.Inequality, point []int) error {
	if !areStable(g, [][]int{point}) || q.At(point).Cmp(q.RHS) <= 0 {
		return fmt.Errorf("%w: the violating point is not stable, or violates nothing", polytope.ErrCertificate)
	}
	return nil
}

func appendOnes(terms []affine.Term, variables ...int) []affine.Term {
	for _, v := range variables {
		terms = append(terms, affine.Term{Variable: v, Coefficient: one()})
	}
	return terms
}
