package conjecture

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/holes"
	"example.com/spsp/facets/claims"
	"example.com/spsp/facets/hull"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/internal/sandbox"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/convex"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

// subject is what the claims on one problem share. Each part is made when it is first needed.
type subject struct {
	claims.Problem
	ctx      context.Context
	mostWork int64

	variables []*sandbox.Variable
	isPart    bool // whether this is a subgraph, with the variables of the whole
	stemmed   *notation.Stems
	stable    *polytope.Polyhedron
	checker   *inequality.Checker

	cliques cached[[][]int]
	holes   map[int]*cached[[][]int] // by the most nodes, so that a script cannot search for ever
	ofGraph cached[[]hull.Facet]
	facets  cached[[]polytope.Inequality]
	span    cached[polytope.AffineHull]
}

type cached[T any] struct {
	value T
	err   error
	made  bool
}

func (c *cached[T]) get(find func() (T, error)) (T, error) {
	if !c.made {
		c.value, c.err = find()
		c.made = true
	}
	return c.value, c.err
}

func (p *subject) names() notation.Names {
	if p.Graph == nil {
		return p.Polyhedron.Source
	}
	return p.Graph
}

func (p *subject) stems() *notation.Stems {
	if p.stemmed == nil {
		p.stemmed = notation.StemsOf(p.names())
	}
	return p.stemmed
}

func (p *subject) polyhedron() *polytope.Polyhedron {
	if p.Graph == nil {
		return p.Polyhedron.Polyhedron
	} else if p.stable == nil {
		p.stable = polytope.New(stable.For(p.Graph))
	}
	return p.stable
}

func (p *subject) dimension() (int, error) {
	if p.Graph != nil {
		return p.Graph.NumVariables(), nil
	}
	span, err := p.span.get(func() (polytope.AffineHull, error) { return p.Polyhedron.AffineHull(p.ctx) })
	return span.Dimension, withinReach(err)
}

// allFacets returns the facets, bounds among them. With an error it may return some.
func (p *subject) allFacets() ([]polytope.Inequality, error) {
	return p.facets.get(func() (all []polytope.Inequality, err error) {
		if p.Graph != nil {
			found, err := p.graphFacets()
			for _, f := range found {
				all = append(all, f.Inequality)
			}
			return all, err
		}
		d, err := convex.Describe(p.ctx, p.Polyhedron.Polyhedron, convex.Options{Threads: 1, MostWork: p.mostWork})
		if d == nil {
			return nil, withinReach(err)
		}
		// A list that is too long for a script to state still has a facet in each orbit, which may refute one.
		if d.Count.Cmp(big.NewInt(mostTerms/8)) > 0 {
			for _, orbit := range d.Orbits {
				all = append(all, orbit.Inequality)
			}
			return all, cmp.Or(withinReach(err), error(outOfReach("there are "+d.Count.String()+" facets")))
		}
		facets, listErr := d.Facets()
		if listErr == nil {
			for f := range facets {
				all = append(all, f.Inequality)
			}
		}
		return all, withinReach(cmp.Or(err, listErr))
	})
}

func (p *subject) maximalCliques() ([][]int, error) {
	return p.cliques.get(func() ([][]int, error) { return p.cliquesOf(p.Graph.Adjacency()) })
}

func (p *subject) cliquesOf(g *cliques.Graph) ([][]int, error) {
	return collect("maximal cliques", func(yield func([]int, error) bool) {
		for c, err := range cliques.Maximal(p.ctx, g, cliques.Options{Threads: 1}) {
			if (len(c.Nodes) > 0 || err != nil) && !yield(c.Nodes, err) {
				return
			}
		}
	})
}

// cliquesAmong returns the maximal cliques of the subgraph on some nodes. That on none has the empty one.
func (p *subject) cliquesAmong(nodes []int) ([][]int, error) {
	if len(nodes) == 0 {
		return [][]int{nil}, nil
	}
	all, err := p.cliquesOf(p.Graph.Adjacency().Induced(nodes))
	for _, clique := range all {
		for at, place := range clique {
			clique[at] = nodes[place]
		}
	}
	return all, err
}

func (p *subject) oddHoles(longest int) ([][]int, error) {
	if p.holes == nil {
		p.holes = map[int]*cached[[][]int]{}
	}
	if longest = max(min(longest, p.Graph.NumVariables()), 1); p.holes[longest] == nil {
		p.holes[longest] = new(cached[[][]int])
	}
	return p.holes[longest].get(func() ([][]int, error) {
		return collect("odd holes", holes.Odd(p.ctx, p.Graph.Adjacency(), holes.Options{Longest: longest}))
	})
}

// collect gathers sets of nodes, as long as a script could hold them as one value.
func collect(what string, all iter.Seq2[[]int, error]) (sets [][]int, err error) {
	items := 1
	for nodes, err := range all {
		if err != nil {
			return nil, err
		}
		if items += 1 + len(nodes); items > limits.ConjectureItems {
			return nil, outOfReach(fmt.Sprintf("the %s have more than %d variables in all", what, limits.ConjectureItems))
		}
		sets = append(sets, nodes)
	}
	return sets, nil
}

// graphFacets returns the facets of the stable sets. With [outOfReach] it returns some of them.
func (p *subject) graphFacets() ([]hull.Facet, error) {
	return p.ofGraph.get(func() ([]hull.Facet, error) {
		d, err := hull.Describe(p.ctx, p.Graph, hull.Options{Threads: 1, MostWork: p.mostWork})
		if d == nil {
			return nil, withinReach(err)
		}
		return d.Facets, withinReach(err)
	})
}

// liftedHoles yields a few facets that are no cliques, of a graph of any size. An odd hole is a
// facet of its own subgraph, and the short ones come first, being quick to lift.
func (p *subject) liftedHoles(yield func(polytope.Inequality, error) bool) {
	const mostHoles, short, mostPaths = 20, 7, 1_000_000
	g, tried := p.Graph.Adjacency(), 0
	lift := func(hole []int, rhs int, err error) bool {
		var q polytope.Inequality
		if slices.Sort(hole); err == nil {
			q, err = p.general().Lift(p.ctx, polytope.Sum(hole, int64(rhs)))
		}
		tried++
		return yield(q, err) && tried < mostHoles
	}
	for longest := short; tried == 0 && longest < 2*g.NumNodes(); longest *= 2 {
		for hole, err := range holes.Odd(p.ctx, g, holes.Options{Longest: longest, MostPaths: mostPaths}) {
			if !lift(hole, len(hole)/2, err) {
				return
			}
		}
	}
	for antihole, err := range holes.Odd(p.ctx, g, holes.Options{Complement: true, Shortest: short, MostPaths: mostPaths}) {
		if tried > 0 || !lift(antihole, 2, err) {
			return
		}
	}
}

func (p *subject) general() *inequality.Checker {
	if p.checker == nil {
		p.checker = inequality.NewChecker(p.Graph)
	}
	return p.checker
}

// truth is what an inequality is.
type truth struct {
	valid, facet bool
	explain      func(says string) *claims.Counterexample
}

func (p *subject) check(q polytope.Inequality) (truth, error) {
	if p.Graph != nil {
		r, err := p.checkInGraph(q)
		return truth{r.Valid, r.Facet, func(says string) *claims.Counterexample { return p.Counterexample(q, says, r) }}, err
	}
	r, err := p.Polyhedron.Check(p.ctx, q)
	return truth{r.Valid, r.Verdict == polytope.Facet, func(says string) *claims.Counterexample { return p.generalCounterexample(q, says, r) }}, withinReach(err)
}

func (p *subject) generalCounterexample(q polytope.Inequality, says string, r polytope.Result) *claims.Counterexample {
	names := p.names()
	e := &claims.Counterexample{Instance: p.Instance, Variables: notation.Each(names, q.Variables(), notation.Name), Inequality: notation.Over(names).Write(notation.Statement{Inequality: q, Scale: big.NewRat(1, 1)}, notation.Term), Says: says}
	if !r.Valid {
		e.ViolatingPoint = map[string]string{}
		for v, value := range r.ViolatedBy {
			e.ViolatingPoint[names.Spell(v, 1, notation.Name)] = value.RatString()
		}
		left := q.Excess(r.ViolatedBy)
		e.Evidence = fmt.Sprintf("It is not valid. The polytope has the point %s, with all else 0, and there the left side is %s.",
			notation.Over(names).Point(r.ViolatedBy), left.Add(left, new(big.Rat).SetInt(q.RHS)).RatString())
		return e
	}
	whole, _ := p.dimension() // The check has found it.
	e.FaceDimension, e.Evidence = &r.Dimension, map[polytope.Verdict]string{
		polytope.Facet: "It is a facet.", polytope.Weak: "It is valid, but no facet.",
		polytope.Tight: "It is no facet, but an equation: every point meets it with equality.",
		polytope.Slack: "It is valid, but no facet: no point meets it with equality.",
	}[r.Verdict]
	if r.Verdict != polytope.Slack {
		e.Evidence += fmt.Sprintf(" Its face has dimension %d, where the polytope has %d.", r.Dimension, whole)
	}
	return e
}

// checkInGraph does not search for the best point where a sum that is at most 1 has two nodes apart.
func (p *subject) checkInGraph(q polytope.Inequality) (polytope.Result, error) {
	if q.IsPacking() && !p.Graph.Adjacency().IsClique(q.Variables()) {
		return polytope.Result{}, nil
	}
	return p.general().Judge(p.ctx, q)
}
