package hull

import (
	"context"
	"errors"
	"fmt"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/hull/internal/tight"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

func refuted(g *intersection.Graph, q polytope.Inequality) error {
	return fmt.Errorf("%w: %s was found as a facet, but is none", polytope.ErrCertificate, notation.Over(g).Text(q))
}

// certifyClique proves that some nodes sum to at most 1 on a facet. Its n tight points are
// each of those nodes alone, and each other node with one of them that it is not joined
// to. They are triangular, and so independent.
func certifyClique(g *intersection.Graph, nodes []int) (*Facet, error) {
	q := polytope.Sum(nodes, 1)
	if !g.Adjacency().IsClique(nodes) || g.Adjacency().Common(nodes).First() >= 0 {
		return nil, refuted(g, q)
	}
	return &Facet{Inequality: q, Kind: Clique}, nil
}

// mostListed is the most stable sets that are listed to certify the facets of a piece.
// Twins can make them far more than the rows. It is a variable so that a test can pass it.
var mostListed = limits.HullRows

// certifier proves the other facets of one piece. Each goroutine needs its own.
type certifier struct {
	*search
	size    int         // of the piece
	face    *tight.Face // nil where the piece has too many nodes or stable sets to list
	checker *inequality.Checker
}

// certify proves that an inequality is a facet, after lifting it if asked to. It takes the quickest way that
// is open: the stable sets of the piece, those of the inequality's own variables, or the checker's search.
func (c *certifier) certify(ctx context.Context, q polytope.Inequality, lift bool) (f *Facet, err error) {
	g, face := c.graph.Adjacency(), c.face
	if face == nil && !lift && len(q.Terms) < c.size {
		if face, err = tight.New(ctx, g, q.Variables(), mostListed); err != nil {
			return nil, err
		}
	}
	var drop func(v int) bool
	if face != nil && face.Load(q) {
		if drop = face.Drop; lift {
			q = face.Lift()
		}
		if !face.IsFacet() {
			return nil, refuted(c.graph, q)
		}
	} else if q, err = c.check(ctx, q, lift); err != nil {
		return nil, err
	} else {
		drop = dropByChecker(ctx, c.checker, g, q, &err)
	}
	if f = labelled(g, q); c.Classes {
		f.dropped = dropAll(g, q, drop)
		core := without(q, f.dropped)
		f.Core, f.Class = core.Variables(), c.classifier.classOf(g, core)
	}
	return f, err
}

func (c *certifier) check(ctx context.Context, q polytope.Inequality, lift bool) (_ polytope.Inequality, err error) {
	if c.checker == nil {
		c.checker = inequality.NewChecker(c.graph)
	}
	if lift {
		if q, err = c.checker.Lift(ctx, q); err != nil && !errors.Is(err, polytope.ErrNotValid) {
			return q, err
		}
	}
	result, err := c.checker.Check(ctx, q)
	if err == nil && !result.Facet {
		err = refuted(c.graph, q)
	}
	return q, err
}

// labelled gives a facet its kind and its shape.
func labelled(g *cliques.Graph, q polytope.Inequality) *Facet {
	switch {
	case q.RHS.Sign() == 0:
		return &Facet{Inequality: q, Kind: Nonnegativity}
	case q.IsPacking():
		return &Facet{Inequality: q, Kind: Clique}
	}
	shape, cycle := ShapeOf(g, q)
	return &Facet{Inequality: q, Kind: Other, Shape: shape, Cycle: cycle}
}
