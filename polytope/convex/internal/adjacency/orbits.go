package adjacency

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/symmetry"
)

// Orbit is the facets that a group maps to each other.
type Orbit struct {
	// Set is the points of its canonical member, and Tight is their number.
	Set   symmetry.Set
	Tight int
	// Size is the number of its members.
	Size *big.Int

	vector  dd.Vector            // of the canonical member; empty until it is needed
	done    bool                 // The orbits of its neighbours are known.
	hard    bool                 // Its ridges are too many for a quick try.
	facet   *face                // from the bank, once a hard one is begun
	toHere  symmetry.Permutation // the point of this face for each of facet's
	turned  int                  // how many of facet's orbits have been turned about
	members []*member            // once a proof has needed them
}

// ErrFault shows a fault in this package.
var ErrFault = errors.New("adjacency decomposition has met a facet that is none")

// worker is scratch space for the facets of one face. Each goroutine needs its own.
type worker struct {
	*face
	canonizer      *symmetry.Canonizer
	set, canonical symmetry.Set
	products       []int64
	found          []int32
	space          dd.Space
	rays           dd.Cone
}

func (f *face) worker() *worker {
	return &worker{face: f, canonizer: f.group.Canonizer(), set: symmetry.NewSet(len(f.points))}
}

// each does some items on all threads.
func (f *face) each(ctx context.Context, items int, do func(ctx context.Context, w *worker, at int) error) error {
	return parallel.For(ctx, f.Threads, items, func() func(context.Context, int) error {
		w := f.worker()
		return func(ctx context.Context, at int) error { return do(ctx, w, at) }
	})
}

// tight returns the points at which a function is 0, in w.found, and whether it is negative at none.
func (w *worker) tight(function dd.Vector) (points []int32, valid bool) {
	if w.found, w.products = w.found[:0], w.values(w.products, function); w.products == nil {
		for _, point := range w.points {
			w.products = append(w.products, int64(function.Dot(point).Sign()))
		}
	}
	for p, value := range w.products {
		if value < 0 {
			return nil, false
		} else if value == 0 {
			w.found = append(w.found, int32(p))
		}
	}
	return w.found, true
}

// through returns a function that is 0 on a face of some rank, and positive on the rest of one that is just larger.
func (w *worker) through(set symmetry.Set, rank int, larger []int32) (dd.Vector, error) {
	w.Clock.Add(w.eliminationTime())
	w.space.Reset(w.n)
	points := set.Points(nil)
	for at := range scattered(0, len(points)) {
		if w.space.Rank() < rank {
			w.space.Equate(w.points[points[at]])
		}
	}
	if off := slices.IndexFunc(larger, func(p int32) bool { return !set.Has(p) }); off >= 0 && w.space.Rank() == rank {
		if function, independent := w.space.Equate(w.points[larger[off]]); independent {
			return function.Clone(), nil
		}
	}
	return dd.Vector{}, ErrFault
}

// functionOf returns that of an orbit's canonical member.
func (w *worker) functionOf(o *Orbit) (_ dd.Vector, err error) {
	if o.vector.Len() == 0 {
		o.vector, err = w.through(o.Set, w.n-1, w.all)
	}
	return o.vector, err
}

func (f *face) find(set symmetry.Set) *Orbit {
	f.lock.RLock()
	defer f.lock.RUnlock()
	return f.known[string(set)]
}

// lookUp returns the orbit of a facet, by its points. If that is nil, w.canonical is its canonical image.
func (w *worker) lookUp(points []int32) *Orbit {
	clear(w.set)
	w.set.Add(points...)
	if o := w.find(w.set); o != nil {
		return o
	}
	w.canonical = w.canonizer.Canonical(points)
	return w.find(w.canonical)
}

// add returns the orbit of a facet, whose function may be empty. It fails where a new one takes too much memory.
func (w *worker) add(points []int32, function dd.Vector) (*Orbit, error) {
	if o := w.lookUp(points); o != nil {
		return o, nil
	}
	o := &Orbit{Set: slices.Clone(w.canonical), Tight: len(points), Size: w.canonizer.Size()}
	if slices.Equal(o.Set, w.set) {
		o.vector = function
	}
	members := []symmetry.Set{o.Set}
	if o.Size.IsInt64() && o.Size.Int64() <= int64(4*o.Tight) && o.Tight > 2*w.n { // They are met often, and are slow to canonize.
		for member := range w.group.Orbit(o.Set) {
			members = append(members, member)
		}
	}
	w.lock.Lock()
	defer w.lock.Unlock()
	if other := w.known[string(o.Set)]; other != nil {
		return other, nil
	}
	for _, member := range members {
		w.known[string(member)] = o
	}
	size := int64(350 + len(w.points)/4 + 4*w.n)
	if w.face == w.top { // It becomes an inequality too.
		size = 2*size + int64(16*w.n)
	}
	w.list, w.ownBytes = append(w.list, o), w.ownBytes+size
	if w.bytes.Add(size) > w.MostBytes && w.MostBytes > 0 {
		return o, dd.ErrMemory
	}
	return o, nil
}

// addAll adds the facets that the plain method has found.
func (f *face) addAll(ctx context.Context, functions []dd.Vector) error {
	return f.each(ctx, len(functions), func(_ context.Context, w *worker, at int) error {
		points, valid := w.tight(functions[at])
		if !valid {
			return ErrFault
		}
		_, err := w.add(points, functions[at])
		return err
	})
}

// split adds the orbits into which those of another face fall, whose group is larger, and whose points toHere
// maps to these. It draws members of each at random until the sizes add up.
func (f *face) split(ctx context.Context, other *face, toHere symmetry.Permutation) error {
	defer func() { f.bytes.Add(-f.ownBytes) }() // They are soon dropped, or are the answer.
	return f.each(ctx, len(other.list), func(ctx context.Context, w *worker, at int) error {
		random, left, points := rand.New(rand.NewPCG(1, 1)), new(big.Int).Set(other.list[at].Size), other.list[at].Set.Points(nil)
		for seen := map[*Orbit]bool{}; left.Sign() > 0 && ctx.Err() == nil; other.group.Shuffle(points, random) {
			if part, err := w.add(toHere.Image(points), dd.Vector{}); err != nil {
				return err
			} else if !seen[part] {
				seen[part] = true
				left.Sub(left, part.Size)
			}
		}
		if left.Sign() < 0 {
			return ErrFault
		}
		return ctx.Err()
	})
}
