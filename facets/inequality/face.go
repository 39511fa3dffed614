package inequality

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/spsp/limits"
)

// face is the search for the affine hull of the tight points of a valid inequality.
// It works on the variables with a positive coefficient, and adds the others last.
type face struct {
	*Checker
	ctx context.Context
	// points are affinely independent, and hull has the equations that they meet. Those are sparse, as a face of
	// stable sets mostly has them, where an [affine.Flat] would take the square of the variables.
	points []bitset.Set
	hull   affine.Kernel
	// possible are the positive variables that are not known to be 0 on the face.
	possible bitset.Set
	found    []bitset.Set // tight points that were at hand
	size     int          // of the first tight point
	swapped  int          // how many of the hull's points have had their swaps tried
	// tied[v] is ±(u+1) where x[v] ∓ x[u] is proved to be the same on the whole face. It is nil until that is sought.
	tied []int
}

// describeFace finds the certificate of the inequality in hand, given one tight point.
func (c *Checker) describeFace(ctx context.Context, tight []int) (proof certificate, err error) {
	f := &face{Checker: c, ctx: ctx, points: []bitset.Set{c.setOf(tight)}, possible: slices.Clone(c.positive), size: len(tight)}
	for v := range c.positive.All() {
		e := affine.Equation{Terms: appendOnes(nil, v)}
		if f.points[0].Has(v) {
			e.RHS = one()
		}
		f.hull.Equations = append(f.hull.Equations, e)
	}
	f.followLeads()
	if err := f.dropUnused(); err != nil {
		return proof, err
	} else if err := cmp.Or(f.span(), f.fits(len(f.points))); err != nil {
		return proof, err
	}
	for _, point := range f.points {
		proof.points = append(proof.points, slices.AppendSeq(make([]int, 0, point.Len()), point.All()))
	}
	for _, e := range f.hull.Equations {
		if len(e.Terms) == 1 && e.RHS.Sign() == 0 {
			proof.zero = append(proof.zero, e.Terms[0].Variable)
		} else {
			proof.equations = append(proof.equations, e)
		}
	}
	err = f.addOthers(&proof)
	slices.Sort(proof.zero)
	return proof, err
}

// add widens the hull to a copy of a tight point, if that is off it.
func (f *face) add(point bitset.Set) {
	if f.hull.Cut(func(e affine.Equation) exact.Int {
		excess := e.RHS.Neg()
		for _, t := range e.Terms {
			if point.Has(t.Variable) {
				excess = excess.Add(t.Coefficient)
			}
		}
		return excess
	}) {
		f.points = append(f.points, slices.Clone(point))
	}
}

func (c *Checker) setOf(nodes []int) bitset.Set { return bitset.New(c.graph.NumNodes(), nodes...) }

// spanned reports whether only the inequality's own equation is left.
func (f *face) spanned() bool { return len(f.hull.Equations) <= 1 }

// fits refuses a certificate of so many points, if they are large.
func (f *face) fits(points int) error {
	if int64(points)*int64(f.size) <= limits.CertificateEntries {
		return nil
	}
	what := fmt.Sprintf("the face's certificate would have at least %d points of about %d variables each", points, f.size)
	return &limits.Error{What: what, Limit: limits.CertificateEntries, Advice: "check the parts of the inequality apart"}
}

// followLeads keeps the leads that are tight, and adds them to the hull.
func (f *face) followLeads() {
	leads := f.leads
	f.leads = nil
	for _, point := range leads {
		point.And(point, f.positive)
		if !f.weigh(point).Equal(f.rhs) || f.ctx.Err() != nil {
			continue
		}
		if f.found = append(f.found, point); !f.spanned() {
			f.add(point)
		}
	}
}

// trySwaps adds the tight points that are one swap from a known one: a variable
// comes in, and its neighbours leave. They cost no search.
func (f *face) trySwaps() {
	next, fresh := f.setOf(nil), slices.Clone(f.possible)
	for ; f.swapped < len(f.points); f.swapped++ {
		point := f.points[f.swapped]
		if f.swapped > 0 { // Where this point is like the last, a swap goes in a direction that the hull has.
			clear(fresh)
			for v := range differing(next, point, f.points[f.swapped-1]).All() {
				fresh.Or(fresh, f.graph.Neighbours(v))
			}
			fresh.And(fresh, f.possible)
		}
		for u := range fresh.All() {
			if f.spanned() || f.ctx.Err() != nil || f.fits(len(f.points)) != nil {
				return
			}
			next.And(point, f.graph.Neighbours(u))
			if f.weigh(next).Equal(f.weights[u]) {
				next.AndNot(point, next)
				next.Add(u)
				f.add(next)
			}
		}
	}
}

// differing makes into hold the nodes that are in just one of a and b, and returns it.
func differing(into, a, b bitset.Set) bitset.Set {
	for w := range into {
		into[w] = a[w] ^ b[w]
	}
	return into
}

// dropUnused finds the variables that no tight point holds. One search proves that
// of them all, and the later searches are the smaller for it.
func (f *face) dropUnused() error {
	for {
		f.trySwaps()
		unused := slices.Clone(f.possible)
		for _, point := range f.points {
			unused.AndNot(unused, point)
		}
		allZero := affine.Equation{Terms: appendOnes(nil, slices.Collect(unused.All())...)}
		if found, err := f.addBeyond(allZero, one()); err != nil || !found {
			f.possible.AndNot(f.possible, unused)
			return err
		}
	}
}

// span asks for a tight point off the hull until there is none. An equation that
// no tight point breaks is never changed again, so each is proved once.
func (f *face) span() error {
	for proved := 0; proved < len(f.hull.Equations) && !f.spanned(); {
		if proved == stable.Large/4 && f.tied == nil {
			if err := f.tie(); err != nil {
				return err
			}
		}
		e := f.hull.Equations[proved]
		if f.followsFromTies(e) {
			proved++
			continue
		}
		found, err := f.addBeyond(e, one())
		if err == nil && !found {
			found, err = f.addBeyond(e, exact.New(-1))
		}
		if err != nil {
			return err
		}
		f.trySwaps()
		if !found {
			proved++
		}
	}
	return nil
}

// addBeyond adds the point that beyond finds, and reports whether there is one.
func (f *face) addBeyond(e affine.Equation, sign exact.Int) (bool, error) {
	point, err := f.beyond(e, sign)
	if point != nil {
		f.add(point)
	}
	return point != nil, err
}

// beyond returns a tight point at which sign · (left side − right side) of e is positive, or nil. The
// search is for the inequality's weights, scaled up so far that e's coefficients only break their ties.
func (f *face) beyond(e affine.Equation, sign exact.Int) (bitset.Set, error) {
	if err := f.fits(len(f.points)); err != nil {
		return nil, err
	}
	scale, touched := one(), f.setOf(nil)
	for _, t := range e.Terms {
		if f.possible.Has(t.Variable) {
			scale = scale.Add(t.Coefficient.Abs())
			touched.Add(t.Variable)
		}
	}
	if scale.Equal(one()) {
		return nil, nil
	}
	part, rest := f.apart(f.possible, touched, f.points[0])
	for v := range part.All() {
		f.tilted[v] = scale.Mul(f.weights[v])
	}
	for _, t := range e.Terms {
		f.tilted[t.Variable] = f.tilted[t.Variable].Add(sign.Mul(t.Coefficient))
	}
	floor := scale.Mul(f.rhs.Sub(f.weigh(rest))).Add(sign.Mul(e.RHS))
	found, err := f.search.Best(f.ctx, part, f.tilted, floor, floor.Add(one()))
	return join(rest, found), err
}

// addOthers settles the variables without a positive coefficient. P is down-monotone,
// so one with a negative coefficient is 0 on the face, and one with none adds a
// dimension exactly where some tight point leaves room for it.
func (f *face) addOthers(proof *certificate) error {
	tight, room := slices.Concat(f.points, f.found), f.setOf(nil)
	for u, weight := range f.weights {
		if weight.Sign() < 0 {
			proof.zero = append(proof.zero, u)
		}
		if weight.Sign() != 0 {
			continue
		}
		at := slices.IndexFunc(tight, func(point bitset.Set) bool { return !point.Meets(f.graph.Neighbours(u)) })
		if at < 0 {
			part, rest := f.apart(f.possible, f.graph.Neighbours(u), tight[0])
			room.AndNot(part, f.graph.Neighbours(u))
			need := f.rhs.Sub(f.weigh(rest))
			found, err := f.search.Best(f.ctx, room, f.weights, need.Sub(one()), need)
			if err != nil {
				return err
			}
			if found == nil {
				proof.zero = append(proof.zero, u)
				continue
			}
			at, tight = len(tight), append(tight, join(rest, found))
		}
		if err := f.fits(len(proof.points)); err != nil {
			return err
		}
		copy(room, tight[at])
		room.Add(u)
		proof.points = append(proof.points, slices.AppendSeq(make([]int, 0, room.Len()), room.All()))
	}
	return nil
}
