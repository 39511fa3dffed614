package adjacency

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"
	"sync/atomic"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/symmetry"
)

// decompose takes the open facets, the smallest first, and between the hard ones tries to prove
// that no more are needed. It ends when the face is complete, or pauses at a time.
func (f *face) decompose(ctx context.Context, until int64) (err error) {
	for err == nil && !f.complete {
		if f.over(until) {
			return errPaused
		}
		f.report()
		f.Clock.Add(int64(100 * len(f.list)))
		open := without(f.list, func(o *Orbit) bool { return o.done })
		slices.SortFunc(open, func(a, b *Orbit) int { return compareOrbits(b, a) })
		if !slices.Equal(open, f.open) {
			f.dropProof()
		}
		f.open = open
		switch quick := without(open, func(o *Orbit) bool { return o.hard }); {
		case len(quick) > 0:
			err = f.exploreQuick(ctx, quick, until)
		case f == f.top && len(open) == len(f.list) && len(open) > 0 && canProve(open) && f.probeTime < f.proveTime:
			err = f.turn(ctx, &f.probeTime, until, f.probe)
		case len(open) == 0 || canProve(open) && float64(f.proveTime) <= proveShare*float64(f.exploreTime):
			err = f.turn(ctx, &f.proveTime, until, f.prove)
		default:
			err = f.turn(ctx, &f.exploreTime, until, f.exploreHard)
		}
	}
	f.release()
	return err
}

func without[T any](list []T, drop func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), drop)
}

// compareOrbits puts those with the most points first.
func compareOrbits(a, b *Orbit) int {
	if a.Tight != b.Tight {
		return b.Tight - a.Tight
	}
	return slices.Compare(a.Set, b.Set)
}

// facet is one that is being turned about its ridges.
type facet struct {
	function dd.Vector
	on       []int32 // its points
	slacks   []int64 // the function at each point; nil where that is past machine words
}

// take returns an orbit's canonical member, unless the folder shows that the orbit is done.
func (w *worker) take(o *Orbit) (*facet, error) {
	if err := w.recall(o); err != nil || o.done {
		return nil, err
	}
	function, err := w.functionOf(o)
	if err != nil {
		return nil, err
	}
	return &facet{function, o.Set.Points(nil), w.values(nil, function)}, nil
}

// rotate adds the other facet that holds a ridge, which is given as a function that is not negative on the
// first. That is ridge − t·facet for the most t that leaves it valid.
func (w *worker) rotate(from *facet, ridge dd.Vector) (*Orbit, error) {
	w.Clock.Add(int64(1000 + len(w.points)*(2+w.n/16)))
	if w.products = w.values(w.products, ridge); w.products == nil || from.slacks == nil {
		turned := from.function.Neg()
		for _, point := range w.points {
			if slack := from.function.Dot(point); slack.Sign() > 0 && turned.Dot(point).Sign() < 0 {
				turned = dd.Combine(slack, ridge, ridge.Dot(point).Neg(), from.function)
			}
		}
		points, _ := w.tight(turned)
		return w.add(points, turned)
	}
	var value, slack int64 = 1, 0 // The least t so far is their ratio.
	products, points := w.products[:len(from.slacks)], w.found[:0]
	for p, s := range from.slacks {
		if v := products[p]; v*slack < value*s && s > 0 {
			value, slack = v, s
		}
	}
	for p, s := range from.slacks {
		if products[p]*slack == value*s {
			points = append(points, int32(p))
		}
	}
	w.found = points
	return w.add(points, dd.Vector{})
}

// exploreQuick takes the smallest of some facets at once, each on one thread, and marks those that prove hard.
func (f *face) exploreQuick(ctx context.Context, open []*Orbit, until int64) error {
	open = f.untaken(without(open, func(o *Orbit) bool { return o.Tight > open[0].Tight+open[0].Tight/8 }))
	return f.each(ctx, len(open), func(ctx context.Context, w *worker, at int) error {
		if at >= f.Threads && (f.over(until) || f.isTaken(open[at])) {
			return nil
		}
		return w.tryPlain(ctx, open[at])
	})
}

func (w *worker) tryPlain(ctx context.Context, o *Orbit) error {
	from, err := w.take(o)
	if from == nil {
		return err
	}
	stabiliser, _ := new(big.Int).Quo(w.group.Order, o.Size).Float64()
	var clock atomic.Int64
	defer func() { w.Clock.Add(clock.Load()) }()
	w.rays.Reset(w.n, dd.Options{Clock: &clock})
	for at, p := range from.on {
		// The steps that are left will take no less than those so far, on average.
		if o.hard = float64(clock.Load())*float64(o.Tight) > float64(at)*float64(quickTime)*max(1, quickOrder/stabiliser); o.hard {
			return nil
		} else if err := w.rays.Add(ctx, w.points[p]); err != nil {
			return err
		}
	}
	neighbours := make([]*Orbit, w.rays.Len())
	for at, ridge := range w.rays.Rays() {
		if neighbours[at], err = w.rotate(from, ridge); err != nil {
			return err
		}
	}
	return w.finish(o, neighbours)
}

// exploreHard goes on with the ridges of a facet as a problem of their own. When they are complete,
// it turns about one from each orbit of the facet's stabiliser. Until then it turns about those that
// have been found, which carries the small facets of a deep face up, level by level.
func (f *face) exploreHard(ctx context.Context, until int64) error {
	o := f.untaken(f.open)[0]
	from, err := f.worker().take(o)
	if from == nil {
		return err
	}
	if o.facet == nil {
		if o.facet, o.toHere, err = f.bank(ctx, f.coneOf(from)); err != nil {
			return err
		}
	}
	toHere := symmetry.Permutation(from.on).Image(o.toHere)
	if err := o.facet.decompose(ctx, until); errors.Is(err, errPaused) {
		_, failure := f.rotateAll(ctx, from, o.facet.list[o.turned:], toHere)
		o.turned = len(o.facet.list)
		return cmp.Or(failure, err)
	} else if err != nil {
		return err
	}
	stabiliser, err := f.stabiliser(ctx, o)
	if err != nil {
		return err
	}
	ridges := f.face(f.cone, stabiliser)
	if err := ridges.split(ctx, o.facet, toHere); err != nil {
		return err
	}
	neighbours, err := f.rotateAll(ctx, from, ridges.list, f.all)
	if err != nil {
		return err
	}
	o.facet, o.toHere = nil, nil
	return f.finish(o, neighbours)
}

// coneOf returns a facet without the first coordinate that its function has, which depends on the others.
func (f *face) coneOf(from *facet) *cone {
	var places []int
	for j := range f.n {
		if len(places) < j || from.function.At(j).Sign() == 0 {
			places = append(places, j)
		}
	}
	return newCone(dd.Select(f.some(from.on), places))
}

// rotateAll turns a facet about some ridges, whose points toHere maps to the face's.
func (f *face) rotateAll(ctx context.Context, from *facet, ridges []*Orbit, toHere symmetry.Permutation) ([]*Orbit, error) {
	neighbours := make([]*Orbit, len(ridges))
	return neighbours, f.each(ctx, len(ridges), func(_ context.Context, w *worker, at int) error {
		ridge, err := w.through(symmetry.NewSet(len(f.points), toHere.Image(ridges[at].Set.Points(nil))...), f.n-2, from.on)
		if err == nil {
			neighbours[at], err = w.rotate(from, ridge)
		}
		return err
	})
}
