package inequality

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/internal/certify"
	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
)

// Checker checks inequalities against the stable set polytope of one graph. It
// keeps scratch space, so each goroutine needs its own.
type Checker struct {
	graph     *cliques.Graph
	search    *stable.Search
	certifier *certify.Certifier // nil until a clique is judged

	// The inequality in hand.
	terms    []affine.Term
	weights  []exact.Int // its coefficients
	rhs      exact.Int
	positive bitset.Set // the variables with a positive coefficient
	total    exact.Int  // the sum of their coefficients

	// leads are the tight points of the last lifting. The next face tries them before it searches.
	leads []bitset.Set

	tilted []exact.Int // weights that break the ties among tight points
}

// NewChecker returns a checker for g.
func NewChecker(g *intersection.Graph) *Checker {
	n := g.Adjacency().NumNodes()
	return &Checker{
		graph: g.Adjacency(), search: stable.For(g),
		weights: make([]exact.Int, n), tilted: make([]exact.Int, n), positive: bitset.New(n),
	}
}

// Check is [polytope.Polyhedron.Check] for P. Its points are stable sets. If ctx ends first it
// returns ctx's error, with Valid set if that much was proved.
func (c *Checker) Check(ctx context.Context, q polytope.Inequality) (polytope.Result, error) {
	n := c.graph.NumNodes()
	r := polytope.Result{Verdict: polytope.Undecided, AffineHull: polytope.AffineHull{Dimension: -1, AtMost: n}}
	if err := c.load(q); err != nil {
		return r, err
	} else if c.isWideClique(q) {
		return OfClique(c.graph, q.Variables())
	}
	// P is down-monotone, so the maximum is reached on the positive coefficients alone.
	reached, err := c.search.Best(ctx, c.positive, c.weights, c.rhs.Sub(one()), c.rhs.Add(one()))
	if err != nil {
		return r, err
	}
	if r.Valid = reached == nil || reached.Weight.Equal(c.rhs); r.Valid && reached != nil {
		face, err := c.describeFace(ctx, reached.Nodes)
		if err == nil {
			err = face.verify(c.graph, affine.Equation{Terms: c.terms, RHS: c.rhs})
		}
		if err != nil {
			return r, err
		}
		return face.result(n, q, len(face.points)-1), nil
	}
	if best := c.quickMaximum(ctx); best != nil {
		reached, r.Maximum = best, rat(best.Weight)
	}
	if r.Verdict, r.AtMost = polytope.Slack, -1; r.Valid {
		return r, nil
	}
	r.Verdict, r.ViolatedBy = polytope.Invalid, polytope.Ones(reached.Nodes)
	return r, verifyViolation(c.graph, q, reached.Nodes)
}

// certificate proves the dimension of a face, as a [polytope.AffineHull] does.
type certificate struct {
	points    [][]int // each by its variables that are 1
	equations []affine.Equation
	zero      []int
}

// result returns that of a tight inequality in n variables.
func (c certificate) result(n int, q polytope.Inequality, dimension int) polytope.Result {
	r := tightOn(n, q, dimension)
	r.Zero, r.Support = c.zero, func(at int) []int { return c.points[at] }
	r.Generator = func(at int) polytope.Generator { return polytope.Generator{Vector: polytope.Ones(c.points[at])} }
	for _, e := range c.equations {
		equation := polytope.Equation{RHS: e.RHS.Big()}
		for _, t := range e.Terms {
			equation.Terms = append(equation.Terms, polytope.Term{Variable: t.Variable, Coefficient: t.Coefficient.Big()})
		}
		r.Equations = append(r.Equations, equation)
	}
	return r
}

// tightOn is the result for a valid inequality whose face has some dimension, without the proof.
func tightOn(n int, q polytope.Inequality, dimension int) polytope.Result {
	verdict, face := polytope.VerdictOf(dimension, n), polytope.AffineHull{Dimension: dimension, AtMost: dimension}
	return polytope.Result{Verdict: verdict, Valid: true, Facet: verdict == polytope.Facet, AffineHull: face, Maximum: new(big.Rat).SetInt(q.RHS)}
}

// OfClique is [Checker.Check] for the sum over a clique, given in rising order, and takes no search. Its
// points are each member alone, and then other variables beside one member each.
func OfClique(g *cliques.Graph, clique []int) (polytope.Result, error) {
	q := polytope.Sum(clique, 1)
	proof, err := certify.New(g).Certify(clique)
	r := certificate{points: proof.Points, zero: proof.Zero}.result(g.NumNodes(), q, proof.Dimension)
	r.Equations = []polytope.Equation{polytope.Equation(q)}
	return r, err
}

// Judge is [Checker.Check] for a caller that wants no generators, equations or zeros. A clique then takes no search.
func (c *Checker) Judge(ctx context.Context, q polytope.Inequality) (polytope.Result, error) {
	if q.RHS != nil && q.IsPacking() && ctx.Err() == nil {
		if c.certifier == nil {
			c.certifier = certify.New(c.graph)
		}
		if dimension, err := c.certifier.Dimension(q.Variables()); !errors.Is(err, certify.ErrNotClique) {
			return tightOn(c.graph.NumNodes(), q, dimension), err
		}
	}
	return c.Check(ctx, q)
}

// isWideClique reports whether q is a clique for which the general way, quadratic in its terms, would be slow.
func (c *Checker) isWideClique(q polytope.Inequality) bool {
	const wide = 500
	return len(q.Terms) > wide && q.IsPacking() && c.graph.IsClique(q.Variables())
}

func one() exact.Int { return exact.New(1) }

func (c *Checker) load(q polytope.Inequality) error {
	if q.RHS == nil {
		return errors.New("the inequality has no right-hand side")
	}
	clear(c.weights)
	clear(c.positive)
	c.terms, c.rhs, c.total = c.terms[:0], exact.FromBig(q.RHS), exact.Int{}
	last := -1
	for _, t := range q.Terms {
		if t.Variable <= last || t.Variable >= len(c.weights) || t.Coefficient == nil {
			return fmt.Errorf("variable %d is out of order, is not in the graph, or has no coefficient", t.Variable)
		}
		last = t.Variable
		if c.weights[last] = exact.FromBig(t.Coefficient); t.Coefficient.Sign() > 0 {
			c.positive.Add(last)
			c.total = c.total.Add(c.weights[last])
		}
		c.terms = append(c.terms, affine.Term{Variable: last, Coefficient: c.weights[last]})
	}
	return nil
}

func (c *Checker) weigh(nodes bitset.Set) (weight exact.Int) {
	for v := range nodes.All() {
		weight = weight.Add(c.weights[v])
	}
	return weight
}

// apart returns the components of nodes that have a touched one, and what a tight point has of the
// others. That is the best of those, so a search need not enter them. A few nodes are not worth parting.
func (c *Checker) apart(nodes, touched, tight bitset.Set) (part, rest bitset.Set) {
	part, rest = c.setOf(nil), c.setOf(nil)
	if nodes.Len() > stable.Large {
		copy(rest, nodes)
		for v := range touched.All() {
			if rest.Has(v) {
				c.graph.RemoveComponent(rest, v, part)
			}
		}
	}
	part.AndNot(nodes, rest)
	rest.And(rest, tight)
	return part, rest
}

// join adds what a search has found to rest. It returns nil if nothing was found.
func join(rest bitset.Set, found *stable.Set) bitset.Set {
	if found == nil {
		return nil
	}
	for _, v := range found.Nodes {
		rest.Add(v)
	}
	return rest
}

// quickWork bounds the search for a maximum that the answer does not need, as
// subproblems times variables: a fraction of a second.
const quickWork = 5_000_000

// quickMaximum returns a point where the left side is greatest, or nil if that takes long.
func (c *Checker) quickMaximum(ctx context.Context) *stable.Set {
	c.search.Budget = quickWork / (c.graph.NumNodes() + 1)
	defer func() { c.search.Budget = 0 }()
	best, _ := c.search.Best(ctx, c.positive, c.weights, exact.New(-1), c.total) // An error leaves it nil.
	return best
}

// Heaviest returns the stable set that violates q most, however long that takes. It is nil if none but the empty one does.
func (c *Checker) Heaviest(ctx context.Context, q polytope.Inequality) ([]int, error) {
	if err := c.load(q); err != nil {
		return nil, err
	}
	best, err := c.search.Best(ctx, c.positive, c.weights, c.rhs, c.total)
	return cmp.Or(best, new(stable.Set)).Nodes, err
}
