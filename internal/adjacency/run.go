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
	if stated.plain = opt.Plain; opt.Plain == nil {
		stated.plain = dd.ConeSteps(points, r.Options.Options)
	}
	err := r.solve(ctx, stated)
	larger := r.top
	if larger.release(); larger != stated { // What has been found is given even after a stop.
		after, cancel := parallel.Afterwards(ctx, start, 1)
		defer cancel()
		r.top, r.faces = stated, nil
		r.bytes.Store(0)
		err = cmp.Or(err, stated.split(after, larger, stated.all))
	}
	slices.SortFunc(stated.list, compareOrbits)
	if err != nil {
		larger.provedBy = Either
	}
	return Result{stated.list, larger.provedBy, stated.worker()}, err
}

// solve gives the plain method a moment alone, and then goes on under all the linear symmetries.
func (r *run) solve(ctx context.Context, stated *face) (err error) {
	until := map[Method]int64{Either: r.Clock.Load() + moment, DoubleDescription: never, Decomposition: -1}[r.Method]
	if err := cmp.Or(r.begin(stated), stated.stepPlain(ctx, until)); err != nil || stated.isComplete() {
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
	if f.plain = stated.plain; r.Method == Decomposition {
		f.plain = nil
	}
	if err = cmp.Or(r.begin(f), f.solve(ctx, cmp.Or(pairTime*min(r.MostWork, never/pairTime), never))); errors.Is(err, errPaused) {
		return dd.ErrWork
	}
	return err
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
		if facets.Add(facets, o.Size); o.done {
			done++
		}
	}
	r.reported = time.Now()
	r.Progress(len(r.top.list), done, facets)
}
