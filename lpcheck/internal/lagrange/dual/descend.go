package dual

import (
	"math"
	"slices"
	"sync/atomic"
)

const (
	kTemp     = 0.5
	kStep     = 1
	kMom      = 0.8
	kCool     = 0.97
	kRootCool = 0.99
	kInit     = 0.7
	kMean     = float32(0.15)
	kWin      = int(8)
	kHope     = 3
	kMinGap   = 0.001
	kNest     = 1
	kPow      = 0.5
)

// start sets the multipliers to the warm ones, or else to a share of each budget.
func (r *Relaxation) start(warm []Multiplier) {
	r.u = slices.Grow(r.u[:0], len(r.slots))[:len(r.slots)]
	r.u[slotNever], r.u[slotZero] = -infinity+1, 0
	unit := math.Ldexp(1, r.shift)
	for n := firstSlot; n < len(r.slots); n++ {
		s := &r.slots[n]
		for len(warm) > 0 && warm[0].wish < s.wish {
			warm = warm[1:]
		}
		if len(warm) > 0 && warm[0].wish == s.wish {
			s.at = float64(warm[0].value) * unit
		} else {
			s.at = kInit * float64(r.m.Offers[r.m.Wishes[s.wish].Budget].Price) * unit
		}
	}
	r.move(0)
}

// Descend lowers the bound towards goal by gradient steps with momentum.
func (r *Relaxation) Descend(goal int64, steps int, root bool, stop *atomic.Bool) {
	quantum := math.Ldexp(1, r.shift)
	target := float64(goal-r.settled) * quantum
	heat, mark := 1.0, math.Inf(1)
	cool := kCool
	if root {
		cool = kRootCool
	}
	var gap0 float64
	for step := 0; ; step++ {
		bound := r.evaluate()
		if bound < r.bound {
			r.record(bound)
		}
		if r.Bound() < goal {
			return
		}
		gap := float64(r.bound) - target
		if step == 0 || root {
			gap0 = max(gap, kMinGap*float64(r.bound), 1)
		}
		temperature := kTemp * heat * gap0 / float64(len(r.products))
		r.soften(temperature, max(kMean, 1/float32(step+1)))
		if step == steps || len(r.chains) == 0 || stop.Load() {
			return
		}
		if !root && step%kWin == 0 {
			if (mark-gap)*kHope < gap {
				return
			}
			mark = gap
		}
		r.move(kStep * temperature * math.Pow(float64(len(r.products))/float64(len(r.entries)), kPow))
		heat *= cool
	}
}

// record keeps a new least bound, with what it says of each offer.
func (r *Relaxation) record(bound int64) {
	r.bound = bound
	for n := range r.products {
		p := &r.products[n]
		rest, offers := bound-p.best, p.offers[1:]
		for n := range offers {
			o := &offers[n]
			o.ceiling = min(o.ceiling, rest+o.value)
		}
	}
	r.kept = append(r.kept[:0], r.u...)
}

// block is a run of multipliers that the projection makes equal.
type block struct {
	sum, size float64
}

// move takes one step against the slope, and returns to rising multipliers by
// pooling adjacent violators (Ayer, Brunk, Ewing, Reid and Silverman, 1955).
func (r *Relaxation) move(length float64) {
	reach := float64(r.reach)
	for _, c := range r.chains {
		slots, u := r.slots[c.from:c.to], r.u[c.from:c.to]
		if len(r.block) < len(slots) {
			r.block = make([]block, 2*len(slots))
		}
		blocks, top := r.block, 0
		for n := range slots {
			s := &slots[n]
			slope := float64(s.passes - s.affords)
			b := block{s.at + kMom*s.speed - length*(slope+kNest*(slope-float64(s.slope))), 1}
			s.slope = float32(slope)
			pinned := c.open && n == len(slots)-1
			for top > 0 && (!pinned || blocks[top-1].sum > float64(c.floor)*blocks[top-1].size) && blocks[top-1].sum*b.size > b.sum*blocks[top-1].size {
				top--
				b.sum, b.size = b.sum+blocks[top].sum, b.size+blocks[top].size
			}
			blocks[top] = b
			top++
		}
		n, above := len(slots), r.reach
		floor := -r.reach
		if c.open {
			floor = c.floor
		}
		for top--; top >= 0; top-- {
			at := blocks[top].sum / blocks[top].size
			if at < float64(floor) {
				at = float64(floor)
			}
			if at > reach {
				at = reach
			}
			above = max(min(above, int64(at)), floor)
			for range int(blocks[top].size) {
				n--
				s := &slots[n]
				s.speed, s.at, u[n] = at-s.at, at, above
			}
			floor = -r.reach
		}
		if length == 0 {
			for n := range slots {
				slots[n].speed, slots[n].slope = 0, 0
			}
		}
	}
}
