package adjacency

import (
	"context"
	"errors"
	"math"
	"sync"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/symmetry"
)

// face is a cone whose facets are sought under a group, with the work so far.
type face struct {
	*run
	*cone
	all    symmetry.Permutation // the points
	group  *symmetry.Group
	matrix *symmetry.Matrix // nil where the group is not that of all linear symmetries
	hash   []byte           // of the points, for the folder

	lock     sync.RWMutex
	list     []*Orbit
	known    map[string]*Orbit // by the canonical set, and for an orbit of few large facets by every set
	ownBytes int64             // about what those take
	provedBy Method            // Either until the list is complete

	plain                     dd.Steps // nil once it has been given up
	plainTime, decomposedTime int64
	open                      []*Orbit // those that are not done, the smallest first
	proof                     *proof   // the one in hand
	proveTime, exploreTime    int64    // since the open orbits last changed
	probeTime                 int64
	proved                    map[string]bool // canonical sets of points that no unknown facet holds
}

func (r *run) face(c *cone, group *symmetry.Group) *face {
	return &face{run: r, cone: c, all: symmetry.Identity(len(c.points)), group: group, known: map[string]*Orbit{}, proved: map[string]bool{}}
}

func (f *face) isComplete() bool { return f.provedBy != Either }

// Time is told by the run's clock, which counts work, so a busy machine changes no choice.
const (
	moment   = 300_000
	pairTime = 5 // of one unit of [dd.Options.MostWork]
	never    = math.MaxInt64
)

// These share out the time. They were tuned on cuts, tours, orderings and two graphs, and are variables
// so that a test can force each way.
var (
	evenOrder        = 24.0    // of a group under which the decomposition is about as fast as the plain method
	quickTime  int64 = 500_000 // for a try of the plain method on a facet
	quickOrder       = 30.0    // of a stabiliser below which that try is longer, since the recursion gains less
	proveShare       = 0.25    // of a proof, beside the facet that it would spare
	branchTime int64 = 100_000 // of one branch of a proof
	mostOpen   int64 = 2000    // facets for which a proof is tried
)

// A turn may end because its time is over, or because a proof has met a new orbit.
var errPaused, errFound = errors.New("paused"), errors.New("a new orbit")

func (r *run) over(until int64) bool { return r.Clock.Load() > until }

// turn gives some work a turn, and adds its time to a sum. Turns grow with the sum, so they are few.
func (r *run) turn(ctx context.Context, sum *int64, until int64, work func(ctx context.Context, until int64) error) error {
	start := r.Clock.Load()
	err := work(ctx, min(until, start+max(*sum/4, moment)))
	if *sum += r.Clock.Add(1000) - start; err == nil || errors.Is(err, errPaused) || errors.Is(err, errFound) {
		return ctx.Err()
	}
	return err
}

// solve works until the face is complete, or pauses at a time.
func (f *face) solve(ctx context.Context, until int64) (err error) {
	order, _ := f.group.Order.Float64()
	lead := min(max(order*order/(evenOrder*evenOrder), 1.0/16), 64)
	if f == f.top && f.Plain != nil { // The caller's own may be far quicker.
		lead = min(lead, 3)
	}
	if f.folder != nil { // It keeps only the decomposition's work.
		lead = max(lead, 1)
	}
	for !f.isComplete() && err == nil {
		switch {
		case f.over(until):
			return errPaused
		case f.plain != nil && float64(f.plainTime+moment)*lead < float64(f.decomposedTime+moment):
			err = f.turn(ctx, &f.plainTime, until, f.stepPlain)
		default:
			err = f.turn(ctx, &f.decomposedTime, until, f.decompose)
		}
	}
	f.release()
	return err
}

// stepPlain goes on with the plain method, and gives it up if it takes too much memory.
func (f *face) stepPlain(ctx context.Context, until int64) error {
	for !f.over(until) {
		switch facets, done, err := f.plain(ctx); {
		case errors.Is(err, dd.ErrMemory) && (f != f.top || f.Method == Either):
			f.plain = nil
			return nil
		case err != nil:
			return err
		case done:
			f.provedBy = DoubleDescription
			return f.addAll(ctx, facets)
		}
	}
	return nil
}

// inner bounds the double description method on a face or in a proof, of which several may be paused at once.
func (r *run) inner() dd.Options {
	return dd.Options{Threads: r.Threads, MostBytes: r.MostBytes / 8, Clock: r.Clock}
}

// release frees the paused work on a face, and on those below it.
func (f *face) release() {
	f.dropProof()
	if f.plain, f.plainTime = dd.ConeSteps(f.points, f.inner()), 0; f.isComplete() {
		f.proved = nil
	}
	for _, o := range f.list {
		if o.facet != nil {
			o.facet.release()
		}
		o.facet, o.toHere, o.turned, o.members = nil, nil, 0, nil
	}
}
