package hull

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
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
	polytope.Inequality
	Kind Kind
	// Shape and Cycle are what [ShapeOf] returns, for the kind [Other].
	Shape Shape
	Cycle []int
	// Core is the variables of the [Core] that [CoreOf] gives, and Class is an index of
	// [Description].Classes. They are set for the kind [Other], under [Options].Classes.
	Core  []int
	Class int
	// Orbit is an index of [Description].Orbits.
	Orbit int

	dropped []int // the other variables, in the order in which they left
}

// Description is the facets of P, or some of them.
type Description struct {
	Dimension int
	// Facets come by kind. Where they are complete, their order does not depend on the threads.
	Facets []Facet
	// Complete says that P has no other facet.
	Complete bool
	// Classes are those of the facets of the kind [Other], the largest first, under [Options].Classes.
	Classes []Class
	// Symmetries is their number. It and the Orbits of the facets in hand are set under [Options].Orbits.
	Symmetries *big.Int
	Orbits     []Orbit
}

// Count returns the number of facets of one kind.
func (d *Description) Count(kind Kind) (count int) {
	for _, o := range d.Orbits {
		if o.Kind == kind && d.Facets == nil {
			count += int(o.Count.Int64())
		}
	}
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
	// Classes asks for the core of each facet of the kind [Other], and for their classes.
	Classes bool
	// OnlyOther leaves out the bounds and the cliques, unless Orbits is set.
	OnlyOther bool
	// Orbits asks for the orbits. With Unlisted too, the Facets are left out where that is quicker.
	Orbits, Unlisted bool
	// MostWork, if positive, gives up on a piece of the graph after looking at that many
	// pairs of points, about 200 million a second. Unlike a time limit, it stops at the
	// same place on every machine. It leaves Folder unused.
	MostWork int64
	// CrossCheck and Folder are as in [convex.Options]. With either, each piece's stable sets are all listed.
	CrossCheck bool
	Folder     string
	// Progress, if set, is told in a line after each stable set how far the work has come.
	Progress func(status string)
}

// Describe returns all the facets of P. A graph that is far out of reach is refused at
// once, with a [*limits.Error] and no description. If ctx ends or a limit is met on
// the way, the error comes with the facets that have been certified. Up to 0.15 s
// more is then spent on lifting the inequalities in hand to facets. An error that wraps
// polytope.ErrCertificate shows a fault in this package.
func Describe(ctx context.Context, g *intersection.Graph, opt Options) (*Description, error) {
	if opt.Orbits && opt.Unlisted && !opt.Classes && g.NumVariables() <= limits.HullPiece && len(loneNodes(g.Adjacency())) == 0 && opt.suitsOrbits(ctx, g.Adjacency()) {
		return orbitsAlone(ctx, g, opt)
	}
	pieces, err := plan(ctx, g.Adjacency())
	if _, refused := errors.AsType[*limits.Error](err); refused {
		return nil, err
	}
	opt.Threads = parallel.Threads(opt.Threads)
	s := &search{Options: opt, graph: g}
	if err == nil && (!opt.OnlyOther || opt.Orbits) {
		err = s.boundsAndCliques(ctx)
	}
	if err == nil {
		err = s.others(ctx, pieces)
	}
	d := &Description{Dimension: g.NumVariables(), Facets: make([]Facet, len(s.found)), Complete: err == nil}
	for at, f := range s.found {
		d.Facets[at] = *f
	}
	if opt.Classes {
		d.Classes = s.classifier.classes(g.Adjacency(), d.Facets)
	}
	if opt.Orbits {
		after, cancel := parallel.Later(ctx, 10*grace)
		defer cancel()
		if d.findOrbits(after, g.Adjacency()) != nil {
			return nil, cmp.Or(err, ctx.Err())
		}
	}
	return d, err
}

// Reach returns the error with which [Describe] refuses a number of variables, or nil.
// It lets a caller refuse before building the graph.
func Reach(variables int) error {
	if variables <= limits.HullVariables {
		return nil
	}
	return dd.OutOfReach(fmt.Sprintf("there are %d variables", variables), limits.HullVariables)
}
