package adjacency

import (
	"cmp"
	"context"
	"errors"
	"math"
	"sync"
	"sync/atomic"

	"example.com/spsp/internal/dd"
)

// face is a cone whose facets are sought, with the work so far.
type face struct {
	*orbits
	run      *run
	complete bool
	by       Method // what has made it complete

	plain                     dd.Steps // nil once it has been given up
	plainTime, decomposedTime int64
	proof                     *proof // the one in hand
	proveTime, exploreTime    int64  // since the open orbits last changed
	probeTime                 int64
	proved                    map[string]bool // canonical sets of points that no unknown facet holds

	bytes  atomic.Int64 // about what its orbits take
	hash   []byte       // of the points, for the folder
	hashed sync.Once
}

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

// errPaused says that the time for one turn is over.
var errPaused = errors.New("paused")

func (r *run) over(until int64) bool { return r.Clock.Load() > until }

// turn gives some work a turn, and adds its time to a sum. Turns grow with the sum, so they are few.
// A pause is no error.
func (r *run) turn(sum *int64, until int64, work func(until int64) error) error {
	start := r.Clock.Load()
	err := work(min(until, start+max(*sum/4, moment)))
	if *sum += r.Clock.Add(1000) - start; errors.Is(err, errPaused) {
		return nil
	}
	return err
}

// solve works until the face is complete, or pauses at a time.
func (f *face) solve(ctx context.Context, until int64) (err error) {
	order, _ := f.group.Order.Float64()
	lead := min(max(order*order/(evenOrder*evenOrder), 1.0/16), 64)
	if f == f.run.top && f.run.Plain != nil { // The caller's own may be far quicker.
		lead = min(lead, 3)
	}
	if f.run.folder != nil { // It keeps only the decomposition's work.
		lead = max(lead, 1)
	}
	for !f.complete && err == nil {
		switch {
		case f.run.over(until):
			return errPaused
		case f.plain != nil && float64(f.plainTime+moment)*lead < float64(f.decomposedTime+moment):
			err = f.run.turn(&f.plainTime, until, func(until int64) error { return f.stepPlain(ctx, until) })
		default:
			err = f.run.turn(&f.decomposedTime, until, func(until int64) error { return f.decompose(ctx, until) })
		}
		err = cmp.Or(err, ctx.Err())
	}
	if f.complete {
		f.release()
	}
	return err
}

// stepPlain goes on with the plain method, and gives it up if it takes too much memory.
func (f *face) stepPlain(ctx context.Context, until int64) error {
	for !f.run.over(until) {
		facets, done, err := f.plain(ctx)
		switch {
		case errors.Is(err, dd.ErrMemory) && (f != f.run.top || f.run.Method == Either):
			f.plain = nil
			return nil
		case err != nil:
			return err
		case done:
			err = f.addAll(ctx, facets)
			f.complete, f.by = err == nil, DoubleDescription
			return err
		}
	}
	return nil
}
