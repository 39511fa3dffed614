package adjacency

import (
	"context"
	"math/rand/v2"
	"sync/atomic"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
)

// simplex finds single facets of a cone.
type simplex struct {
	*cone
	clock  *atomic.Int64
	space  dd.Space
	random *rand.Rand
}

func (r *run) simplex(c *cone) *simplex {
	return &simplex{cone: c, clock: r.Clock, random: rand.New(rand.NewPCG(1, uint64(r.Clock.Load())))}
}

// sample is how many points are looked at for one pivot, if one of them will do.
const sample = 100

// separate finds a facet that holds some points and is negative at z, if there is one. It is the
// simplex method on the least μ for which z + μ·c is in the cone plus the points' span, with c inside.
func (p *simplex) separate(ctx context.Context, z dd.Vector, points []int32) (facet dd.Vector, found bool, err error) {
	duals, c := p.basis(points)
	p.clock.Add(2 * p.eliminationTime())
	leaving := p.ratioTest(duals, z, c)
	if leaving < 0 {
		return facet, false, nil
	}
	exchange(duals, leaving, c)
	for last := len(duals) - 1; ctx.Err() == nil; exchange(duals, leaving, c) {
		if !found { // The function of c is the candidate, and stays last.
			duals[leaving], duals[last], found = duals[last], duals[leaving], true
		}
		p.clock.Add(int64(p.n * (3*p.n + sample)))
		if duals[last].Dot(z).Sign() >= 0 {
			return facet, false, nil
		}
		entering := p.violated(duals[last])
		if entering < 0 {
			return duals[last], true, nil
		}
		c = p.points[entering]
		if leaving = p.ratioTest(duals[:last], z, c); leaving < 0 {
			return facet, false, nil
		}
	}
	return facet, false, ctx.Err()
}

// basis completes some points to a basis of the space. For each point that it adds, it returns the
// function that is positive there and 0 on the rest of the basis. It returns their sum too.
func (p *simplex) basis(points []int32) (duals []dd.Vector, sum dd.Vector) {
	p.space.Reset(p.n, p.some(points)...)
	var added []int32
	for q := range scattered(p.random.IntN(len(p.points)), len(p.points)) {
		if p.space.Rank() == p.n {
			break
		} else if lost, independent := p.space.Equate(p.points[q]); independent {
			duals, added = append(duals, lost.Clone()), append(added, int32(q))
			exchange(duals, len(duals)-1, p.points[q])
		}
	}
	return duals, p.sum(added)
}

// exchange puts a vector in the basis, in the place of one whose function is positive at it.
func exchange(duals []dd.Vector, leaving int, entering dd.Vector) {
	pivot := duals[leaving].Dot(entering)
	for k, w := range duals {
		if value := w.Dot(entering); k != leaving && value.Sign() != 0 {
			duals[k] = dd.Combine(pivot, w, value.Neg(), duals[leaving])
		}
	}
}

// ratioTest returns which function is the first to reach 0 as z moves against a vector, or −1. Ties
// go by chance, which leaves a cycle sooner or later.
func (p *simplex) ratioTest(duals []dd.Vector, z, entering dd.Vector) int {
	leaving, ties := -1, 0
	var value, rate exact.Int
	for k, w := range duals {
		if r := w.Dot(entering); r.Sign() > 0 {
			v := w.Dot(z)
			order := v.Mul(rate).Sub(value.Mul(r)).Sign()
			if ties++; order < 0 {
				ties = 1
			}
			if order > 0 {
				ties--
			} else if p.random.IntN(ties) == 0 {
				leaving, value, rate = k, v, r
			}
		}
	}
	return leaving
}

// violated returns a point at which a function is negative, or −1: the worst of a sample, if that has one.
func (p *simplex) violated(function dd.Vector) int {
	worst, least, seen := -1, exact.Int{}, 0
	for q := range scattered(p.random.IntN(len(p.points)), len(p.points)) {
		if value := function.Dot(p.points[q]); value.Less(least) {
			worst, least = q, value
		}
		if seen++; seen >= sample && worst >= 0 {
			break
		}
	}
	return worst
}
