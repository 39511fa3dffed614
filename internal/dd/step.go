package dd

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"example.com/spsp/internal/parallel"
	"example.com/spsp/spsp/limits"
)

// The ways in which a cone can be too large. After any error it is of no more use.
var (
	ErrMemory = errors.New("too much memory")
	ErrWork   = errors.New("too much work")
)

// Options bound a run. The zero value has one thread and no bound.
type Options struct {
	Threads int
	// MostBytes is about the most memory for the rays of a step.
	MostBytes int64
	// MostWork bounds the pairs of rays that all steps look at, or rule out unseen. The count
	// depends neither on the machine nor on the threads.
	MostWork int64
	// Clock, if set, is put forward by about the nanoseconds that each step takes, as counted from its work.
	Clock *atomic.Int64
}

// Worded turns [ErrMemory] and [ErrWork] into the errors of limits, and returns any other as it is.
func (o Options) Worded(err error) error {
	switch {
	case errors.Is(err, ErrMemory):
		return OutOfReach("the inequalities in hand take too many bytes", o.MostBytes)
	case errors.Is(err, ErrWork):
		return OutOfReach("it takes too many steps", o.MostWork)
	}
	return err
}

// OutOfReach refuses to find all the facets of a polyhedron.
func OutOfReach(why string, limit int64) error {
	return &limits.Error{
		What: "the complete description is out of reach: " + why, Limit: limit,
		Advice: "try fewer variables or a projection; facets judges the rows and check tests one inequality at this size",
	}
}

// step is what a [Cone] and an [antiblocker] share: the rays, and the row in hand.
type step struct {
	Options
	rays    table
	work    int64
	workers []*worker

	row   Vector
	slot  int
	side  []int8 // the sign of the row at each ray
	todo  []int  // the rays whose edges are sought
	far   int8   // the side on which those edges must end
	least int    // the fewest rows that are tight on an edge; 0 where counting them rules out too little
	// uninteresting, if set, returns for the rows that are tight on an edge of no interest some
	// other rows, of which each edge of interest has one. Otherwise it returns nil.
	uninteresting func(tight) tight

	index index
}

// worker does a share of a step. It only reads the step.
type worker struct {
	*step
	ctx    context.Context // of the share in hand
	made   table
	effort int // for the clock

	words  []int32
	common tight
	stack  tight // the projections in hand, one after another
	near   []candidate
	starts []int
	alive  subset // the rays that may still be the far end of an edge
	left   subset
}

// weigh makes a row the one in hand, and returns how many rays are on each side of it.
func (s *step) weigh(row Vector) (outside, inside int) {
	s.row, s.side = row, resized(s.side, s.rays.count)
	s.tick(s.rays.count * s.rays.n / 2)
	for i, product := range s.rays.multiply(row) {
		sign := product>>63 | int64(uint64(-product)>>63)
		s.side[i], outside, inside = int8(sign), outside-int(sign>>1), inside+int(sign+1)>>1
	}
	return outside, inside
}

// rayWork is about how many pairs of rays cost as much as keeping one ray for a step.
const rayWork = 64

// cross calls do for each ray to do, drops the rays for which stays is false, and adds those that do has made.
func (s *step) cross(ctx context.Context, do func(w *worker, ray int), stays func(ray int) bool) error {
	if s.work += int64(s.rays.count) * int64(rayWork+len(s.todo)); s.MostWork > 0 && s.work > s.MostWork {
		return ErrWork
	}
	s.tick(300 + (64+s.rays.count)*(4+4*s.rays.width))
	if len(s.todo) > 0 {
		s.index.build(&s.rays, s.side, s.far)
	}
	workers, err := s.each(ctx, len(s.todo), func(w *worker, item int) { do(w, s.todo[item]) })
	if err != nil {
		return err
	}
	s.rays.keep(func(i int) bool {
		if s.side[i] == 0 {
			s.rays.tight(i).Add(s.slot)
		}
		return stays(i)
	})
	s.collect(workers)
	return nil
}

// collect adds the rays that the workers have made. Their order depends on the threads.
func (s *step) collect(workers []*worker) {
	for _, w := range workers {
		s.rays.addAll(&w.made)
		s.tick(w.effort + w.made.count*(30+2*s.rays.n))
		w.effort = 0
	}
}

func (s *step) tick(effort int) {
	if s.Clock != nil {
		s.Clock.Add(int64(effort))
	}
}

// batch is how many items a worker takes at a time. A step with few of them is not
// worth waking another thread for.
const batch = 32

// each calls do for the items from 0 to count−1, and returns the workers that it has used.
func (s *step) each(ctx context.Context, count int, do func(w *worker, item int)) ([]*worker, error) {
	threads := max(1, min(s.Threads, 1+count/(4*batch)))
	for len(s.workers) < threads {
		s.workers = append(s.workers, &worker{step: s})
	}
	var taken, held atomic.Int64
	held.Store(s.rays.bytes())
	return s.workers[:threads], parallel.Run(ctx, threads, func(ctx context.Context, at int) error {
		w := s.workers[at]
		w.ctx, w.words, w.common = ctx, resized(w.words, s.rays.n), resized(w.common, s.rays.width)
		w.made.reset(s.rays.n, s.rays.width)
		for end := 0; end < count; {
			before := w.made.bytes()
			end = int(taken.Add(batch))
			for item := end - batch; item < min(end, count) && ctx.Err() == nil; item++ {
				do(w, item)
			}
			if s.tooMuch(held.Add(w.made.bytes() - before)) {
				return ErrMemory
			}
		}
		return ctx.Err()
	})
}

func (s *step) tooMuch(bytes int64) bool { return s.MostBytes > 0 && bytes > s.MostBytes }

func resized[S ~[]E, E any](s S, n int) S { return slices.Grow(s[:0], n)[:n] }

// crossEdge makes the ray where the row meets the edge between two rays, whose tight set is w.common.
func (w *worker) crossEdge(i, j int) {
	t := &w.rays
	w.made.add(combine(w.words, t.product(w.row, j).Abs(), t.vector(i), t.product(w.row, i).Abs(), t.vector(j)), w.common).Add(w.slot)
}
