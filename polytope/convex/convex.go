// Package convex finds all the facets of a polyhedron, in orbits under its symmetries, and all its
// vertices and rays.
//
// [Describe] lists the polyhedron's points where they are few. Otherwise it takes the hull of those
// in hand and asks the oracle about each facet, until all are valid. It runs the double description
// method and adjacency decomposition side by side, and code apart from both certifies each orbit.
package convex

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"
	"time"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/symmetry"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/convex/internal/adjacency"
	"example.com/spsp/polytope/internal/work"
	"example.com/spsp/spsp/limits"
)

// Options say how a search runs. The zero value uses all cores, and sets no bound.
type Options struct {
	Threads int
	// MostWork, if positive, bounds the oracle's steps and the pairs of points that are looked at,
	// about 200 million a second. Unlike a time limit, it stops at the same place on every machine.
	MostWork int64
	// Orbits insists on the symmetries. Without it they are left out for a system of inequalities,
	// whose vertices may be far more than its rows.
	Orbits bool
	// CrossCheck proves the list complete a second time, by the other method.
	CrossCheck bool
	// Folder, if set, keeps finished work for a later run, and shares it with runs at the same time.
	// Its files have the ending ".facets".
	Folder string
	// Progress, if set, is given a line about the work now and then.
	Progress func(status string)
}

// Facet is a facet in lowest terms, spelt as by [polytope.Polyhedron.Readable] or an image of that.
type Facet struct {
	polytope.Inequality
	// Constraint is the bound or the row that it is, or nil.
	Constraint *polytope.Constraint
	// Orbit is an index of [Description].Orbits.
	Orbit int
}

// Kind says whether f is a "bound", a "row" or some "other".
func (f Facet) Kind() string {
	if f.Constraint == nil {
		return "other"
	} else if f.Constraint.IsBound() {
		return "bound"
	}
	return "row"
}

// Orbit is the facets that symmetries map to each other.
type Orbit struct {
	// Facet is a certified member: a bound if one is, or else a row if one is.
	Facet
	Count *big.Int
	// Tight is the number of points on each member, or of vertices where the points were not listed.
	// It is 0 where the symmetries are left out.
	Tight int

	set symmetry.Set // the member's points and rays
}

// Description is the facets of a polyhedron, or some of them.
type Description struct {
	// Dimension is −1 for the empty set.
	Dimension int
	// Equations define the affine hull. A model's own come first.
	Equations []polytope.Equation
	// Point is one of its points.
	Point polytope.Vector
	// Count is the number of facets, and Complete says that there is no other.
	Count    *big.Int
	Complete bool
	// Symmetries is how many ways there are to permute and complement variables that keep the points,
	// where x is complemented as least + most − x. It is nil where they are left out.
	Symmetries *big.Int
	// Orbits have the bounds first, then the rows, and then the others by falling Tight. Where they are
	// complete, nothing in them depends on the threads or the method.
	Orbits []Orbit

	group *group
	known map[string]*polytope.Constraint // those that are facets, by their points
}

// Describe returns all the facets of a polyhedron. If ctx ends or a [*limits.Error] is met once the
// dimension is known, the error comes with the facets that have been certified. An error that wraps
// [polytope.ErrCertificate] shows a fault in this package or in the oracle.
func Describe(ctx context.Context, o polytope.Oracle, opt Options) (*Description, error) {
	outer, start := ctx, time.Now()
	after, cancel := parallel.Afterwards(outer, start, 1)
	defer cancel()
	s, ctx, err := newSearch(ctx, o, opt)
	if err != nil {
		return nil, err
	}
	if s.IsLinear() && !opt.Orbits && !opt.CrossCheck && opt.Folder == "" {
		return s.irredundant(ctx)
	}
	stopped := s.gather(ctx)
	if s.points == nil {
		return emptyUnless(s.worded(stopped))
	}
	if stopped != nil {
		ctx = after
	}
	if err := s.prepare(after, stopped == nil); err != nil {
		return nil, cmp.Or(s.worded(stopped), ctx.Err(), err)
	}
	result, err := s.findOrbits(ctx, stopped == nil && opt.CrossCheck)
	if stopped = s.worded(cmp.Or(stopped, err)); !isStop(stopped) {
		return nil, stopped
	}
	after, cancel = parallel.Afterwards(outer, start, 2)
	defer cancel()
	if err = s.certify(result, s.members(after, result)); !isStop(err) {
		return nil, err
	}
	s.d.Complete = stopped == nil && err == nil
	return s.d, cmp.Or(stopped, err)
}

// isStop reports whether an error, which may be nil, leaves what has been found true.
func isStop(err error) bool {
	_, atLimit := errors.AsType[*limits.Error](err)
	return err == nil || atLimit || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// emptyUnless describes the empty set, unless there is an error.
func emptyUnless(err error) (*Description, error) {
	if err != nil {
		return nil, err
	}
	return &Description{Dimension: -1, Count: new(big.Int), Complete: true, Symmetries: big.NewInt(1)}, nil
}

// search is one run.
type search struct {
	Options
	*polytope.Polyhedron
	n     int
	clock atomic.Int64
	d     *Description

	// A point is its denominator and then its numerators, and a ray has the denominator 0. A function
	// is a constant and then the coefficients, and is not negative on the polyhedron.
	points  []dd.Vector // distinct, and in lexicographic order
	asked   []dd.Vector // the facets, where the oracle has been asked about each
	places  []int       // coordinates that are independent on the points
	reduced []dd.Vector // the points in those
	flat    *polytope.Polyhedron
	seeds   [][]int32
}

func newSearch(ctx context.Context, o polytope.Oracle, opt Options) (*search, context.Context, error) {
	s := &search{Options: opt, Polyhedron: polytope.New(o), n: o.NumVariables(), d: &Description{Count: new(big.Int)}}
	if s.Threads = parallel.Threads(opt.Threads); s.Progress == nil {
		s.Progress = func(string) {}
	}
	if s.n > limits.HullVariables {
		return nil, ctx, dd.OutOfReach(fmt.Sprintf("there are %d variables", s.n), limits.HullVariables)
	}
	if s.MostWork > 0 {
		ctx = work.Limit(ctx, s.MostWork, dd.ErrWork)
	}
	return s, ctx, nil
}

// findFacets is a variable so that a test can plant a fault.
var findFacets = adjacency.Facets

// mostBytes is a variable so that a test can meet the limit.
var mostBytes int64 = limits.HullBytes

func (s *search) bounds() dd.Options {
	return dd.Options{Threads: s.Threads, MostBytes: mostBytes, MostWork: s.MostWork, Clock: &s.clock}
}

// worded turns the errors of the methods into limits.
func (s *search) worded(err error) error {
	if errors.Is(err, adjacency.ErrFault) {
		return refuted(err.Error())
	}
	return s.bounds().Worded(err)
}

// findOrbits runs both methods until one ends. For a cross-check it then runs the other to its end.
func (s *search) findOrbits(ctx context.Context, crossCheck bool) (adjacency.Result, error) {
	opt := adjacency.Options{Options: s.bounds(), Seeds: s.seeds, Plain: s.antiblocker(), Progress: func(orbits, done int, facets *big.Int) {
		s.Progress(fmt.Sprintf("%s in %s, %s searched", words.Count(facets, "facet"), words.Count(orbits, "orbit"), words.Number(done)))
	}}
	again := opt
	switch {
	case s.asked != nil: // The oracle's loop has done the work.
		opt.Method, opt.Plain = adjacency.DoubleDescription, func(context.Context) ([]dd.Vector, bool, error) { return dd.Select(s.asked, s.places), true, nil }
	case s.MostWork > 0:
		opt.Threads = 1 // More would race for the clock.
	default:
		opt.Folder = s.Folder
	}
	first, err := findFacets(ctx, s.reduced, s.d.group.Group, opt)
	if err != nil || !crossCheck {
		return first, err
	}
	if again.Method = adjacency.Decomposition; first.Method == again.Method {
		again.Method, again.Plain = adjacency.DoubleDescription, s.antiblocker()
	}
	second, err := findFacets(ctx, s.reduced, s.d.group.Group, again)
	if err == nil && !slices.EqualFunc(first.Orbits, second.Orbits, func(a, b *adjacency.Orbit) bool { return slices.Equal(a.Set, b.Set) }) {
		err = refuted(fmt.Sprintf("one method finds %s and the other %d, or not the same", words.Count(len(first.Orbits), "orbit"), len(second.Orbits)))
	}
	return first, err
}

// irredundant describes a system by those of its rows that are facets.
func (s *search) irredundant(ctx context.Context) (*Description, error) {
	whole, err := s.AffineHull(ctx)
	if err != nil || whole.Dimension < 0 {
		return emptyUnless(s.worded(err))
	}
	s.d.Dimension, s.d.Equations, s.d.Point = whole.Dimension, whole.Equations, whole.Generator(0).Vector
	for _, c := range boundsFirst(s.Constraints()) {
		s.Progress(fmt.Sprintf("%s among %s", words.Count(len(s.d.Orbits), "facet"), words.Count(len(s.Constraints()), "row")))
		_, same, err := s.Readable(ctx, c.Inequality)
		var result polytope.Result
		if err == nil && same == c {
			result, err = s.Check(ctx, same.Inequality)
		}
		if err != nil {
			return s.d, s.worded(err)
		}
		if result.Verdict == polytope.Facet {
			s.d.add(Orbit{Facet: Facet{Inequality: same.Inequality, Constraint: same}, Count: big.NewInt(1)})
		}
	}
	s.d.Complete = true
	return s.d, nil
}

func boundsFirst(constraints []polytope.Constraint) []*polytope.Constraint {
	areBounds := map[bool][]*polytope.Constraint{}
	for at, c := range constraints {
		areBounds[c.IsBound()] = append(areBounds[c.IsBound()], &constraints[at])
	}
	return append(areBounds[true], areBounds[false]...)
}

func (d *Description) add(o Orbit) {
	o.Orbit = len(d.Orbits)
	d.Orbits = append(d.Orbits, o)
	d.Count.Add(d.Count, o.Count)
}
