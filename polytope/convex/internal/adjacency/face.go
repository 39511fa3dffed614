package adjacency

import (
	"context"
	"errors"
	"math"
	"sync"

	"example.com/spsp/internal/symmetry"
)

// face is a cone whose facets are sought under a group, with the work so far.
type face struct {
	*run
	*cone
	all    symmetry.Permutation // the points
	group  *symmetry.Group
	matrix *symmetry.Structure // nil where the group is not that of all linear symmetries
	hash   []byte              // of the points, for the folder

	lock     sync.RWMutex
	list     []*Orbit
	known    map[string]*Orbit // by the canonical set, and for an orbit of few large facets by every set
	ownBytes int64             // about what those take
	complete bool

	open                              []*Orbit        // those that are not done, the smallest first
	proof                             *proof          // the one in hand
	proveTime, exploreTime, probeTime int64           // since the open orbits last changed
	proved                            map[string]bool // canonical sets of points that no unknown facet holds
}

func (r *run) face(c *cone, group *symmetry.Group) *face {
	return &face{run: r, cone: c, all: symmetry.Identity(len(c.points)), group: group, known: map[string]*Orbit{}, proved: map[string]bool{}}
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
	branchTime int64 = 25_000  // of one branch of a proof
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

// release frees the paused work on a face, and on those below it.
func (f *face) release() {
	f.dropProof()
	if f.complete {
		f.proved = nil
	}
	for _, o := range f.list {
		if o.facet != nil {
			o.facet.release()
		}
		o.facet, o.toHere, o.turned, o.members = nil, nil, 0, nil
	}
}
