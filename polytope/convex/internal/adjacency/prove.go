package adjacency

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/symmetry"
)

// A proof shows that the open facets hide no other, without their ridges.
//
// Suppose that some facet is unknown. The known ones then bound a larger cone, which has an extreme
// ray or a line z outside the true one. A facet that is tight at z has a neighbour that cuts z off,
// and so is unknown. No facet that is done has such a neighbour. So z is a ray or a line of the cone
// that the open facets bound alone, and each facet that is done is positive at it. Where there is no
// such z, the list is complete.
//
// Fewer open facets than the dimension, or open facets with a point in common, leave none: those are
// the criteria of Balinski (1961), and of Deza and Dutour Sikirić (2016). As they do, a proof goes
// on to the facets that hold some points, for which the same is true. It has a branch for each point
// off one open facet, since every unknown facet holds one of those.
type proof struct {
	*worker
	simplex    *simplex
	everything symmetry.Set

	// A proof is a coroutine, so a pause loses nothing.
	ctx    context.Context
	until  int64
	yield  func(error) bool
	resume func() (error, bool)
	stop   func()
}

// member is one facet.
type member struct {
	set    symmetry.Set
	tight  int
	vector dd.Vector
}

func canProve(open []*Orbit) bool {
	left := mostOpen
	for _, o := range open {
		if left -= o.Size.Int64(); !o.Size.IsInt64() || left < 0 {
			return false
		}
	}
	return true
}

func (f *face) newProof(ctx context.Context) *proof {
	return &proof{worker: f.worker(), simplex: f.simplex(f.cone), everything: symmetry.NewSet(len(f.points), f.all...), ctx: ctx}
}

// prove makes the face complete, or finds a new orbit, or pauses.
func (f *face) prove(ctx context.Context, until int64) error {
	if f.proof == nil {
		p := f.newProof(ctx)
		p.resume, p.stop = iter.Pull(func(yield func(error) bool) {
			p.yield = yield
			members, err := p.members()
			if err == nil {
				_, err = p.visit(nil, members, nil)
			}
			yield(err)
		})
		f.proof = p
	}
	f.proof.until = until
	err, _ := f.proof.resume()
	if !errors.Is(err, errPaused) {
		f.dropProof()
	}
	f.complete = err == nil
	return err
}

func (f *face) dropProof() {
	if f.proof != nil {
		f.proof.stop()
	}
	f.proof, f.proveTime, f.exploreTime, f.probeTime = nil, 0, 0, 0
}

// pause waits for the next turn if this one is over.
func (p *proof) pause() error {
	if p.yield != nil && p.over(p.until) && !p.yield(errPaused) {
		return context.Canceled
	}
	return p.ctx.Err()
}

// members returns the open facets, the largest last.
func (p *proof) members() (members []*member, _ error) {
	for _, o := range p.open {
		if o.members == nil {
			var all []*member
			for set := range p.group.Orbit(o.Set) {
				vector, err := p.through(set, p.n-1, p.all)
				if err = cmp.Or(err, p.pause()); err != nil {
					return nil, err
				}
				all = append(all, &member{set, o.Tight, vector})
			}
			o.members = all
		}
		members = append(members, o.members...)
	}
	return members, nil
}

// probe looks for a small facet where all that are known are large, as the ridges of those seldom
// lead to one. It draws vertices of the relaxation that they make, and cuts off any that is no point.
// The orderings of 8 items show hardly an orbit without it.
func (f *face) probe(ctx context.Context, until int64) error {
	p := f.newProof(ctx)
	members, err := p.members()
	polar := cone{n: f.n}
	for _, m := range members {
		polar.points = append(polar.points, m.vector)
	}
	for s := f.simplex(&polar); err == nil && !f.over(until); {
		var direction [2][]int32
		for at := range members {
			side := s.random.IntN(2)
			direction[side] = append(direction[side], int32(at))
		}
		var z dd.Vector
		var found bool
		z, found, err = s.separate(ctx, dd.Combine(exact.New(1), s.sum(direction[0]), exact.New(-1), s.sum(direction[1])), nil)
		if found && !p.leadsToPoint(z, nil, members) {
			_, err = p.settle(z, nil, nil)
		}
	}
	return err
}

func holding(members []*member, point int32) []*member {
	return without(members, func(m *member) bool { return !m.set.Has(point) })
}

// visit proves that no unknown facet holds some points. It is given all the open facets that hold
// them but for the last, and some that are done. It returns those that are done which it has met besides.
func (p *proof) visit(points []int32, open, done []*member) (met []*member, err error) {
	p.Clock.Add(int64(2000 + 5*len(open) + 2*len(done)))
	key := string(p.canonizer.Canonical(points))
	if p.proved[key] {
		return nil, nil
	}
	if len(points) > 0 {
		open, done = holding(open, points[len(points)-1]), holding(done, points[len(points)-1])
	}
	known := len(done)
	done, err = p.examine(points, open, done)
	p.proved[key] = err == nil
	return done[known:], err
}

func (p *proof) examine(points []int32, open, done []*member) ([]*member, error) {
	// The suspects are only those of a whole face, so the points must be all that the open facets share. Otherwise
	// a facet that is done holds the points and not all the common ones, or their faces are the same.
	if common := p.commonPoints(open); len(common) > len(points) {
		if slices.ContainsFunc(done, func(m *member) bool { return !m.set.HasAll(common) }) {
			return done, nil
		}
		known := len(done)
		done, err := p.settle(p.sum(common).Neg(), points, done)
		if err != nil || len(done) > known || len(common) == len(p.points) {
			return done, err
		}
		met, err := p.visit(common, open, done)
		return append(done, met...), err
	}
	rays, err := p.suspects(points, open)
	if errors.Is(err, dd.ErrWork) {
		return p.branch(points, open, done)
	}
	for _, z := range rays {
		if err == nil && !slices.ContainsFunc(done, func(m *member) bool { return m.vector.Dot(z).Sign() <= 0 }) {
			done, err = p.settle(z, points, done)
		}
	}
	return done, err
}

func (p *proof) commonPoints(members []*member) []int32 {
	common := slices.Clone(p.everything)
	for _, m := range members {
		for at, word := range m.set[:len(common)] {
			common[at] &= word
		}
	}
	return common.Points(nil)
}

// suspects returns the rays and lines of the cone of the open facets that hold a face, but for those
// that lead to a point. It fails with [dd.ErrWork] where branching is likely to be quicker.
func (p *proof) suspects(face []int32, open []*member) ([]dd.Vector, error) {
	p.Clock.Add(2 * p.eliminationTime())
	p.space.Reset(p.n, p.some(face)...)
	dimension, beyond := p.space.Rank(), p.space.Lines()
	p.space.Reset(p.n)
	for at := 0; at < len(open) && p.space.Rank()+dimension < p.n; at++ {
		p.space.Equate(open[at].vector)
	}
	for _, line := range p.space.Lines() { // One that leaves the face is the only suspect, or there is none.
		if slices.ContainsFunc(beyond, func(function dd.Vector) bool { return function.Dot(line).Sign() != 0 }) {
			return []dd.Vector{line, line.Neg()}, nil
		}
	}
	if len(open) == 0 {
		return nil, nil
	}
	branches := len(p.points) - open[len(open)-1].tight
	if len(open)+dimension-p.n > branches {
		return nil, dd.ErrWork
	}
	clock, spent := p.Clock, int64(0)
	p.rays.Reset(p.n, dd.Options{Threads: p.Threads, MostBytes: p.MostBytes / 8, Clock: clock}) // Several proofs may be paused at once.
	for _, m := range open {
		start := clock.Load()
		err := p.rays.Add(p.ctx, m.vector)
		if spent += clock.Load() - start; spent > int64(branches)*branchTime || errors.Is(err, dd.ErrMemory) {
			return nil, dd.ErrWork
		}
		if err = cmp.Or(err, p.pause()); err != nil {
			return nil, err
		}
	}
	clock.Add(int64(p.rays.Len() * len(open) * p.n))
	return slices.DeleteFunc(p.rays.Rays(), func(z dd.Vector) bool { return p.leadsToPoint(z, face, open) }), nil
}

// leadsToPoint reports whether an extreme ray of the open facets that hold a face is that of a point.
func (p *proof) leadsToPoint(z dd.Vector, face []int32, open []*member) bool {
	tight := without(open, func(m *member) bool { return m.vector.Dot(z).Sign() != 0 })
	return len(p.commonPoints(tight)) > len(face)
}

// branch visits the face with each point that is off the largest open facet.
func (p *proof) branch(face []int32, open, done []*member) ([]*member, error) {
	for q := range int32(len(p.points)) {
		if open[len(open)-1].set.Has(q) {
			continue
		}
		met, err := p.visit(append(slices.Clone(face), q), open, done)
		if done = append(done, met...); err == nil {
			err = p.pause()
		}
		if err != nil {
			return done, err
		}
	}
	return done, nil
}

// settle looks for a facet that holds some points and cuts z off, which no open one may do. It
// appends that to those that are done, or fails with errFound if it is new.
func (p *proof) settle(z dd.Vector, points []int32, done []*member) ([]*member, error) {
	facet, found, err := p.simplex.separate(p.ctx, z, points)
	if !found {
		return done, err
	}
	tight, _ := p.tight(facet)
	known := len(p.list)
	if o, err := p.add(tight, facet); len(p.list) > known {
		return done, cmp.Or(err, errFound)
	} else if !o.done {
		return done, ErrFault
	}
	return append(done, &member{symmetry.NewSet(len(p.points), tight...), len(tight), facet}), p.pause()
}
