package conjecture

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"
	"strconv"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/holes"
	"example.com/spsp/facets/claims"
	"example.com/spsp/facets/hull"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/sandbox"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/convex"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

// subject is what the claims on one problem share.
type subject struct {
	claims.Problem
	ctx      context.Context
	mostWork int64

	variables []*sandbox.Variable // nil until one is needed
	isPart    bool                // whether this is a subgraph, with the variables of the whole
	known     map[string]any
}

// remember returns what find gave when it was first called for a key. A search takes no steps, so
// a script that could repeat it would never meet the limit.
func remember[T any](p *subject, key string, find func() (T, error)) (T, error) {
	type outcome struct {
		value T
		err   error
	}
	o, ok := p.known[key].(outcome)
	if !ok {
		o.value, o.err = find()
		p.known[key] = o
	}
	return o.value, o.err
}

// tool is [remember] for what gives no error.
func tool[T any](p *subject, key string, build func() T) T {
	value, _ := remember(p, key, func() (T, error) { return build(), nil })
	return value
}

func (p *subject) stems() *notation.Stems {
	return tool(p, "stems", func() *notation.Stems { return notation.StemsOf(p.Names()) })
}

func (p *subject) checker() *inequality.Checker {
	return tool(p, "checker", func() *inequality.Checker { return inequality.NewChecker(p.Graph) })
}

func (p *subject) polyhedron() *polytope.Polyhedron {
	if p.Graph == nil {
		return p.Polyhedron.Polyhedron
	}
	return tool(p, "polyhedron", func() *polytope.Polyhedron { return polytope.New(stable.For(p.Graph)) })
}

// check does not search for the best point where a sum that is at most 1 has two nodes apart.
func (p *subject) check(q polytope.Inequality) (polytope.Result, error) {
	if p.Graph == nil {
		return p.Polyhedron.Check(p.ctx, q)
	} else if q.IsPacking() && !p.Graph.Adjacency().IsClique(q.Variables()) {
		return polytope.Result{}, nil
	}
	return p.checker().Judge(p.ctx, q)
}

func (p *subject) dimension() int {
	if p.Graph != nil {
		return p.Graph.NumVariables()
	}
	return tool(p, "dimension", func() int { return bail.Must(p.Polyhedron.AffineHull(p.ctx)).Dimension })
}

// allFacets returns the facets, bounds among them. With an error it may return some.
func (p *subject) allFacets() ([]polytope.Inequality, error) {
	if p.Graph == nil {
		return remember(p, "facets", p.generalFacets)
	}
	return remember(p, "facets", func() ([]polytope.Inequality, error) { return p.graphFacets(hull.Options{}) })
}

// otherFacets is [subject.allFacets] for a graph, less the bounds and the cliques.
func (p *subject) otherFacets() ([]polytope.Inequality, error) {
	return remember(p, "other facets", func() ([]polytope.Inequality, error) { return p.graphFacets(hull.Options{OnlyOther: true}) })
}

func (p *subject) graphFacets(opt hull.Options) (all []polytope.Inequality, err error) {
	opt.Threads, opt.MostWork = 1, p.mostWork
	d, err := hull.Describe(p.ctx, p.Graph, opt)
	for at := 0; d != nil && at < len(d.Facets); at++ {
		all = append(all, d.Facets[at].Inequality)
	}
	return all, err
}

func (p *subject) generalFacets() (all []polytope.Inequality, err error) {
	d, err := convex.Describe(p.ctx, p.Polyhedron.Polyhedron, convex.Options{Threads: 1, MostWork: p.mostWork})
	if d == nil {
		return nil, err
	}
	// A list that is too long for a script to state still has a facet in each orbit, which may refute one.
	if d.Count.Cmp(big.NewInt(mostTerms/8)) > 0 {
		for _, orbit := range d.Orbits {
			all = append(all, orbit.Inequality)
		}
		return all, cmp.Or(err, outOfReach("there are %v facets", d.Count))
	}
	facets, listErr := d.Facets()
	if listErr == nil {
		for f := range facets {
			all = append(all, f.Inequality)
		}
	}
	return all, cmp.Or(err, listErr)
}

func (p *subject) maximalCliques() ([][]int, error) {
	return remember(p, "cliques", func() ([][]int, error) { return p.cliquesOf(p.Graph.Adjacency()) })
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

func (p *subject) oddHoles(longest int) ([][]int, error) {
	longest = max(min(longest, p.Graph.NumVariables()), 1)
	return remember(p, "holes"+strconv.Itoa(longest), func() ([][]int, error) {
		return collect("odd holes", holes.Odd(p.ctx, p.Graph.Adjacency(), holes.Options{Longest: longest}))
	})
}

// collect gathers sets of nodes, as long as a script could hold them as one value.
func collect(what string, all iter.Seq2[[]int, error]) (sets [][]int, err error) {
	items := 1
	for nodes, err := range all {
		if err != nil {
			return nil, err
		} else if items += 1 + len(nodes); items > limits.ConjectureItems {
			return nil, outOfReach("the %s have more than %d variables in all", what, limits.ConjectureItems)
		}
		sets = append(sets, nodes)
	}
	return sets, nil
}

// liftedHoles returns a few facets that are no cliques, of a graph of any size. An odd hole is a
// facet of its own subgraph, and the short ones come first, being quick to lift. With no hole it takes an antihole.
func (p *subject) liftedHoles() (lifted []polytope.Inequality) {
	const mostHoles, short, mostPaths = 20, 7, 1_000_000
	g := p.Graph.Adjacency()
	lift := func(hole []int, rhs int) polytope.Inequality {
		return bail.Must(p.checker().Lift(p.ctx, polytope.Sum(slices.Sorted(slices.Values(hole)), int64(rhs))))
	}
	for longest := short; lifted == nil && longest < 2*g.NumNodes(); longest *= 2 {
		for hole, err := range holes.Odd(p.ctx, g, holes.Options{Longest: longest, MostPaths: mostPaths}) {
			if lifted = append(lifted, lift(bail.Must(hole, err), len(hole)/2)); len(lifted) == mostHoles {
				break
			}
		}
	}
	if lifted == nil {
		for antihole, err := range holes.Odd(p.ctx, g, holes.Options{Complement: true, Shortest: short, MostPaths: mostPaths}) {
			return append(lifted, lift(bail.Must(antihole, err), 2))
		}
	}
	return lifted
}
