package adjacency

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"
	"sync/atomic"
	"time"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/symmetry"
)

// Method is a way to find all facets.
type Method int

// The methods.
const (
	Either Method = iota
	DoubleDescription
	Decomposition
)

// Options say how [Facets] runs.
type Options struct {
	// The bound on work also holds for the clock, which with one thread tells the same time on every
	// machine. Plain must put the clock forward.
	dd.Options
	Method Method
	// Plain, if set, takes the place of the double description method on all the points.
	Plain dd.Steps
	// Seeds are the points of facets that are known.
	Seeds [][]int32
	// Folder, if set, keeps finished work, and shares it with other processes.
	Folder string
	// Progress, if set, is told now and then of the orbits so far.
	Progress func(orbits, done int, facets *big.Int)
}

// Result is the facets of a cone, or some of them. Its methods are for one goroutine at a time.
type Result struct {
	// Orbits have the facets with the most points first.
	Orbits []*Orbit
	// Method is the one that has proved them complete, or else Either.
	Method Method

	sorter *sorter
	space  *dd.Space
}

// Find returns the orbit of a facet, by its points, or nil if it is in none of these.
func (r Result) Find(points []int32) *Orbit { return r.sorter.lookUp(points) }

// Function returns the function that is 0 on an orbit's Set, and positive at the other points.
func (r Result) Function(o *Orbit) (dd.Vector, error) { return r.sorter.vectorOf(o, r.space) }

// run is what the faces of one problem share.
type run struct {
	Options
	top      *face
	faces    map[uint64][]*face // the bank, by a hash that isomorphisms keep
	folder   *folder
	proofs   map[*proof]bool // those that are paused
	bytes    atomic.Int64
	reported time.Time
}

// Facets returns the facets of the cone of some points, as orbits under a group of linear
// symmetries. The points must be distinct and span their space, and are best given in lexicographic
// order. With an error, such as ctx's or [dd.ErrMemory], it returns those that it has found.
func Facets(ctx context.Context, points []dd.Vector, group *symmetry.Group, opt Options) (Result, error) {
	c := project(points, identity(points[0].Len()))
	r := &run{Options: opt, faces: map[uint64][]*face{}, proofs: map[*proof]bool{}}
	if r.Threads = max(1, r.Threads); r.Clock == nil {
		r.Clock = new(atomic.Int64)
	}
	defer func() {
		for p := range r.proofs {
			p.stop()
		}
	}()
	r.top = &face{orbits: newOrbits(&c, group), run: r, plain: opt.Plain, proved: map[string]bool{}}
	if opt.Plain == nil {
		r.top.plain = plainFor(&c, r.Options.Options)
	}
	stated, start := r.top.orbits, time.Now()
	method, err := r.solve(ctx)
	// What has been found is given even after a stop.
	after, cancel := parallel.Afterwards(ctx, start, 1)
	defer cancel()
	if r.top.orbits != stated {
		larger := r.top
		r.top, r.faces = &face{orbits: stated, run: r}, nil
		r.bytes.Store(0)
		if failure := r.top.splitAll(after, larger, symmetry.Identity(len(points))); failure != nil {
			method, err = Either, cmp.Or(err, failure)
		}
	}
	slices.SortFunc(stated.list, compareOrbits)
	return Result{stated.list, method, stated.sorter(), new(dd.Space)}, err
}

func identity(n int) []int {
	places := make([]int, n)
	for j := range places {
		places[j] = j
	}
	return places
}

// solve gives the plain method a moment alone, and then looks for a larger group.
func (r *run) solve(ctx context.Context) (_ Method, err error) {
	f := r.top
	f.seed()
	if r.Method != Decomposition {
		until := r.Clock.Load() + moment
		if r.Method == DoubleDescription {
			until = never
		}
		if err := f.stepPlain(ctx, until); err != nil || f.complete {
			return completeBy(DoubleDescription, err)
		}
	}
	if r.folder, err = openFolder(r.Folder); err != nil {
		return Either, err
	}
	defer func() { err = cmp.Or(err, r.folder.close()) }()
	if _, group, err := symmetries(ctx, f.cone, nil); err != nil {
		return Either, err
	} else if group.Order.Cmp(f.group.Order) > 0 {
		f.orbits = newOrbits(f.cone, group)
		f.seed()
	}
	if r.Method == Decomposition {
		f.plain = nil
	}
	if err = f.solve(ctx, cmp.Or(pairTime*min(r.MostWork, never/pairTime), never)); errors.Is(err, errPaused) {
		err = dd.ErrWork
	}
	return completeBy(f.by, err)
}

func (f *face) seed() {
	s := f.sorter()
	for _, points := range f.run.Seeds {
		s.add(points, dd.Vector{})
	}
}

func completeBy(method Method, err error) (Method, error) {
	if err != nil {
		return Either, err
	}
	return method, nil
}

// plainFor adds the points in their order.
func plainFor(c *cone, opt dd.Options) dd.Steps {
	var rays *dd.Cone
	left := c.points
	return func(ctx context.Context) ([]dd.Vector, bool, error) {
		if rays == nil {
			rays = dd.NewCone(c.n, opt)
		}
		if len(left) == 0 {
			return rays.Rays(), true, nil
		}
		point := left[0]
		left = left[1:]
		return nil, false, rays.Add(ctx, point)
	}
}

func (r *run) report() {
	if r.Progress == nil || time.Since(r.reported) < 50*time.Millisecond {
		return
	}
	facets, done := new(big.Int), 0
	for _, o := range r.top.list {
		if facets.Add(facets, o.Size); o.done {
			done++
		}
	}
	r.reported = time.Now()
	r.Progress(len(r.top.list), done, facets)
}
