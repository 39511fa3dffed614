package lagrange

import (
	"cmp"
	"math"
)

// These numbers come from tuning on the suite in spsptest, and bear on speed alone.
const (
	coldLength = 0.3  // of a multiplier's first step, as a share of its customer's spread
	warmLength = 0.13 // likewise, where it starts from a larger domain's
	firstEpoch = 20   // the steps before the first restart
	growth     = 1.5  // from one epoch to the next
	cooling    = 0.2  // the last step of an epoch is this much of its first
	settling   = 0.6  // the first step of an epoch is this much of the one before's
	leastSteps = 6    // before these, the shares say too little about the fall to come
	warmSteps  = 120  // at most
	coldSteps  = 2000 // at most
	forgetting = 0.2  // the weight of the last step in the mean shares
	accuracy   = 1.0  // in stakes: however wide the gap, a bound must be this close to tell splits apart
	patience   = 2.0  // a descent ends unless this many epochs like the last would close the gap

	// The coupling is the product of the two step lengths. If it is too high, they oscillate.
	mostCoupling  = 2.0  // without stock
	stockCoupling = 0.5  // the most with stock, whose slopes jump
	leastCoupling = 0.07 // so that the shares keep moving
	reversal      = 0.25 // a step oscillates if it undoes this much of the last
	shrink        = 0.9  // of the coupling, after such a step
	recovery      = 1.02 // of the coupling, after any other
)

// descend lowers the bound until it is below goal, or is unlikely to get there. It
// asks proceed before each step.
//
// The multipliers and the shares move in turn, by the primal-dual method of Chambolle
// and Pock, "A first-order primal-dual algorithm for convex problems with applications
// to imaging" (2011). It restarts after ever longer epochs. The product of the two step
// lengths falls whenever the multipliers oscillate.
func (r *relaxation) descend(goal int64, proceed func() bool) {
	first, steps := warmLength, warmSteps
	if r.cold {
		first, steps = coldLength, coldSteps
		r.coupling = mostCoupling
	}
	r.coupling = min(cmp.Or(r.coupling, mostCoupling), r.couplingLimit())
	target := math.Ldexp(float64(goal-r.settled), r.shift)
	step, before := 0, int64(infinity)
	for epoch := firstEpoch; ; epoch = int(float64(epoch) * growth) {
		length, cool := first, math.Pow(cooling, 1/float64(epoch))
		var regret, gap float64
		for since := range epoch {
			bound := r.evaluate()
			if r.bound = min(r.bound, bound); r.revenue(r.bound) < goal {
				return
			}
			regret = r.moveAllShares(bound, r.coupling/length, max(forgetting, 1/float64(step+1)), since == 0)
			gap = float64(r.bound) - target
			near := !r.cold && step >= leastSteps && float64(r.bound-bound)+regret < min(gap, accuracy*r.stake)
			if near || step == steps || len(r.customers) == 0 || !proceed() {
				return
			}
			r.moveAllMultipliers(length)
			step, length = step+1, length*cool
		}
		if patience*(float64(before-r.bound)+regret) < gap {
			return
		}
		before, first = r.bound, first*settling
	}
}

// moveAllMultipliers takes a step, and shortens the shares' next one if this turns back on the last.
func (r *relaxation) moveAllMultipliers(length float64) {
	var onward, squared float64
	for n := range r.customers {
		c := &r.customers[n]
		a, b := r.moveMultipliers(c, length*c.spread)
		onward, squared = onward+a*float64(c.people)/c.spread, squared+b*float64(c.people)/c.spread
	}
	if onward < -reversal*squared {
		r.coupling = max(r.coupling*shrink, leastCoupling)
	} else {
		r.coupling = min(r.coupling*recovery, r.couplingLimit())
	}
}

func (r *relaxation) couplingLimit() float64 {
	if r.m.Limited && len(r.rivals) > 0 {
		return stockCoupling
	}
	return mostCoupling
}
