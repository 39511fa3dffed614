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

	worker *worker
}

// Find returns the orbit of a facet, by its points, or nil if it is in none of these.
func (r Result) Find(points []int32) *Orbit { return r.worker.lookUp(points) }

// Function returns the function that is 0 on an orbit's Set, and positive at the other points.
func (r Result) Function(o *Orbit) (dd.Vector, error) { return r.worker.functionOf(o) }

// run is what the faces of one problem share.
type run struct {
	Options
	top      *face
	method   Method             // the one that has made it complete
	faces    map[uint64][]*face // the bank, by a hash that isomorphisms keep
	folder   *folder
	bytes    atomic.Int64 // about what the orbits of all faces take
	reported time.Time
}

// Facets returns the facets of the cone of some points, as orbits under a group of linear
// symmetries. The points must be distinct and span their space, and are best given in lexicographic
// order. With an error, such as ctx's or [dd.ErrMemory], it returns those that it has found.
func Facets(ctx context.Context, points []dd.Vector, group *symmetry.Group, opt Options) (Result, error) {
	r := &run{Options: opt, faces: map[uint64][]*face{}}
	if r.Threads = max(1, r.Threads); r.Clock == nil {
		r.Clock = new(atomic.Int64)
	}
	stated, start := r.face(newCone(points), group), time.Now()
	err := r.solve(ctx, stated)
	larger := r.top
	larger.release()
	if larger != stated { // What has been found is given even after a stop.
		after, cancel := parallel.Afterwards(ctx, start, 1)
		defer cancel()
		r.top, r.faces = stated, nil
		r.bytes.Store(0)
		err = cmp.Or(err, stated.split(after, larger, stated.all))
	}
	slices.SortFunc(stated.list, compareOrbits)
	if err != nil {
		r.method = Either
	}
	return Result{stated.list, r.method, stated.worker()}, err
}

// solve gives the plain method a moment alone, and then goes on under all the linear symmetries.
func (r *run) solve(ctx context.Context, stated *face) (err error) {
	mostLead := 3.0 // The caller's own plain method may be far quicker.
	if r.Plain == nil {
		r.Plain, mostLead = dd.ConeSteps(stated.points, r.Options.Options), 64
	}
	until := r.Clock.Load() + moment
	switch r.Method {
	case DoubleDescription:
		until = never
	case Decomposition:
		r.Plain = nil
	}
	if err := cmp.Or(r.begin(stated), r.stepPlain(ctx, until)); err != nil || stated.complete {
		return err
	}
	if r.folder, err = openFolder(r.Folder); err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, r.folder.close()) }()
	f, _, err := r.bank(ctx, stated.cone)
	if err != nil {
		return err
	} else if f.group.Order.Cmp(stated.group.Order) <= 0 {
		stated.matrix, stated.hash, f = f.matrix, f.hash, stated
	}
	order, _ := f.group.Order.Float64()
	lead := min(max(order*order/(evenOrder*evenOrder), 1.0/16), mostLead)
	if r.folder != nil { // It keeps only the decomposition's work.
		lead = max(lead, 1)
	}
	return cmp.Or(r.begin(f), r.race(ctx, lead))
}

// race gives the decomposition lead times as long as the plain method, until one of them ends.
func (r *run) race(ctx context.Context, lead float64) (err error) {
	var plainTime, decomposedTime int64
	for until := cmp.Or(pairTime*min(r.MostWork, never/pairTime), never); !r.top.complete && err == nil; {
		switch {
		case r.over(until):
			return dd.ErrWork
		case r.Plain != nil && float64(plainTime+moment)*lead < float64(decomposedTime+moment):
			err = r.turn(ctx, &plainTime, until, r.stepPlain)
		default:
			r.method, err = Decomposition, r.turn(ctx, &decomposedTime, until, r.top.decompose)
		}
	}
	return err
}

// stepPlain goes on with the plain method, and gives it up if it takes too much memory.
func (r *run) stepPlain(ctx context.Context, until int64) error {
	for r.Plain != nil && !r.over(until) {
		switch facets, done, err := r.Plain(ctx); {
		case errors.Is(err, dd.ErrMemory) && r.Method == Either:
			r.Plain = nil
		case err != nil:
			return err
		case done:
			r.top.complete, r.method = true, DoubleDescription
			return r.top.addAll(ctx, facets)
		}
	}
	return nil
}

// begin makes a face the top one, and gives it the seeds.
func (r *run) begin(f *face) (err error) {
	w := f.worker()
	r.top = f
	for at := 0; err == nil && at < len(r.Seeds); at++ {
		_, err = w.add(r.Seeds[at], dd.Vector{})
	}
	return err
}

func (r *run) report() {
	if r.Progress == nil || time.Since(r.reported) < 50*time.Millisecond {
		return
	}
	facets, done := new(big.Int), 0
	for _, o := range r.top.list {
		facets.Add(facets, o.Size)
		if o.done {
			done++
		}
	}
	r.reported = time.Now()
	r.Progress(len(r.top.list), done, facets)
}
