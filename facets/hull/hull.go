package hull

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/facets/internal/dd"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/limits"
)

// Kind tells the facets apart.
type Kind string

// The kinds of facet.
const (
	Nonnegativity Kind = "nonnegativity" // x ≥ 0
	Clique        Kind = "clique"        // a maximal clique sums to at most 1
	Other         Kind = "other"
)

// Facet is a certified facet of P, in whole numbers and lowest terms.
type Facet struct {
	inequality.Inequality
	Kind Kind
	// Shape and Cycle are what [ShapeOf] returns, for the kind [Other].
	Shape Shape
	Cycle []int
}

// Description is the facets of P, or some of them.
type Description struct {
	Dimension int
	// Facets come by kind, in an order that does not depend on the threads.
	Facets []Facet
	// Complete says that P has no other facet.
	Complete bool
}

// Count returns the number of facets of one kind.
func (d *Description) Count(kind Kind) (count int) {
	for _, f := range d.Facets {
		if f.Kind == kind {
			count++
		}
	}
	return count
}

// Options says how [Describe] runs. The zero value uses all cores, and sets no bound.
type Options struct {
	Threads int
	// MostWork, if positive, gives up on a piece of the graph after looking at that many
	// pairs of points, about 200 million a second. Unlike a time limit, it stops at the
	// same place on every machine.
	MostWork int64
	// Progress, if set, is told after each stable set how many have been added, how many
	// there are, and how many inequalities are in hand.
	Progress func(done, total, inequalities int)
}

// Describe returns all the facets of P. A graph that is far out of reach is refused at
// once, with a [*limits.Error] and no description. If ctx ends or a limit is met on
// the way, the error comes with the facets that have been certified. Up to a second
// more is then spent on lifting the inequalities in hand to facets.
func Describe(ctx context.Context, g *intersection.Graph, opt Options) (*Description, error) {
	plans, err := plan(g.Adjacency())
	if err != nil {
		return nil, err
	}
	if opt.Threads <= 0 {
		opt.Threads = runtime.GOMAXPROCS(0)
	}
	c := &certifier{graph: g, threads: opt.Threads}
	d := &Description{Dimension: g.Adjacency().NumNodes()}
	known, err := boundsAndCliques(ctx, g.Adjacency())
	if err == nil {
		d.Facets, err = c.certify(ctx, known, false)
	}
	if err != nil {
		return d, err
	}
	found, unlifted, stopped := search(ctx, plans, opt)
	others, err := c.certifyOthers(ctx, found, unlifted, stopped)
	d.Facets, d.Complete = append(d.Facets, others...), err == nil
	return d, err
}

// Reach returns the error with which [Describe] refuses a number of variables, or nil.
// It lets a caller refuse before building the graph.
func Reach(variables int) error {
	if variables <= limits.HullVariables {
		return nil
	}
	return tooLarge(fmt.Sprintf("the instance has %d variables", variables), limits.HullVariables)
}

func tooLarge(what string, limit int64) error {
	return &limits.Error{
		What: "the complete description is out of reach: " + what, Limit: limit,
		Advice: "try fewer customers, products or distinct budgets, or --reduce; facets lists the clique facets and check tests one inequality at this size",
	}
}

// plan splits the graph, and orders the work on each piece.
func plan(g *cliques.Graph) (plans []*dd.Plan, err error) {
	if err := Reach(g.NumNodes()); err != nil {
		return nil, err
	}
	all := pieces(g)
	if last := len(all) - 1; last >= 0 && len(all[last]) > limits.HullPiece {
		return nil, tooLarge(fmt.Sprintf("the graph has a piece of %d variables that no clique splits", len(all[last])), limits.HullPiece)
	}
	for _, piece := range all {
		p, err := dd.NewPlan(g, piece, limits.HullRows)
		if err != nil {
			return nil, tooLarge(fmt.Sprintf("a piece of %d variables has too many maximal stable sets", len(piece)), limits.HullRows)
		}
		plans = append(plans, p)
	}
	return plans, nil
}

func boundsAndCliques(ctx context.Context, g *cliques.Graph) (facets []Facet, err error) {
	for v := range g.NumNodes() {
		facets = append(facets, Facet{Inequality: inequality.Nonnegative(v), Kind: Nonnegativity})
	}
	for clique, err := range cliques.Maximal(ctx, g, cliques.Options{Threads: 1}) {
		if err != nil {
			return nil, err
		}
		if len(clique.Nodes) > 0 {
			facets = append(facets, Facet{Inequality: inequality.Sum(clique.Nodes, 1), Kind: Clique})
		}
	}
	return facets, nil
}

// search returns the facets that are no cliques. If it is stopped, unlifted are
// those of a subgraph of the piece that it was at.
func search(ctx context.Context, plans []*dd.Plan, opt Options) (found, unlifted []Facet, err error) {
	run := dd.Options{Threads: opt.Threads, MostBytes: limits.HullBytes, MostWork: opt.MostWork}
	if opt.Progress != nil {
		done, total := 0, 0
		for _, p := range plans {
			total += p.Rows
		}
		run.Stepped = func(vertices int) {
			done++
			opt.Progress(done, total, len(found)+vertices)
		}
	}
	for _, p := range plans {
		vectors, err := p.Run(ctx, run)
		switch {
		case errors.Is(err, dd.ErrMemory):
			err = tooLarge("the inequalities in hand take too many bytes", limits.HullBytes)
		case errors.Is(err, dd.ErrWork):
			err = tooLarge("there are too many pairs of points to look at", opt.MostWork)
		}
		if err != nil {
			return found, nonCliques(p.Nodes, vectors), err
		}
		found = append(found, nonCliques(p.Nodes, vectors)...)
	}
	return found, nil, nil
}
