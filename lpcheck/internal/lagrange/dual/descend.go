package dual

import "math"

// schedule says how long a descent goes on, and in what steps. Like the constants
// below, its numbers come from tuning, and bear on speed alone.
type schedule struct {
	steps   int     // at most
	length  float64 // of the multipliers' first step, as a share of the spread of prices
	cooling float64 // each step is this much of the one before
	slack   float64 // stop once the fall still to come seems less than this share of the gap
}

func (r *Relaxation) schedule() schedule {
	if r.cold {
		return schedule{steps: 400, length: 0.4, cooling: 0.985, slack: 0.1}
	}
	return schedule{steps: 60, length: 0.1, cooling: 0.94, slack: 0.5}
}

const (
	leastSteps = 6    // before these, the shares say too little about the fall to come
	coupling   = 0.8  // the product of the two step lengths; much more, and they oscillate
	momentum   = 0.3  // the share of a multiplier's last move that it repeats
	forgetting = 0.15 // the weight of the last step in the mean shares
)

// Descend lowers the bound until it is below goal, or is unlikely to get there. The
// multipliers and the shares move in turn, by the primal-dual method of Chambolle
// and Pock, "A first-order primal-dual algorithm for convex problems with
// applications to imaging" (2011). It asks proceed before each step.
func (r *Relaxation) Descend(goal int64, proceed func() bool) {
	plan, spread := r.schedule(), r.spread()
	target, length := math.Ldexp(float64(goal-r.settled), r.shift), plan.length*spread
	for step := 0; ; step++ {
		bound := r.evaluate()
		if bound < r.bound {
			r.record(bound)
		}
		if r.Bound() < goal {
			return
		}
		slack := float64(r.bound - bound)
		for n := range r.products {
			p := &r.products[n]
			slack += float64(r.moveShares(p, coupling/length, max(forgetting, 1/float32(step+1))))
			if p.capacity == 0 {
				r.slopeUnlimited(p)
			} else {
				r.slopeLimited(p)
			}
		}
		// However wide the gap, the bound must be close enough to tell splits apart.
		near := step >= leastSteps && slack < plan.slack*min(float64(r.bound)-target, spread*r.crowd)
		if near || step == plan.steps || len(r.chains) == 0 || !proceed() {
			return
		}
		r.moveMultipliers(length)
		length *= plan.cooling
	}
}

// spread measures how far the multipliers may have to move: it is about the mean
// range of a product's open prices, but above 0 and not far above the typical price.
func (r *Relaxation) spread() float64 {
	const least, stretch = 0.01, 1.2
	var sum float64
	for n := range r.products {
		p := &r.products[n]
		top, _ := p.priced()
		sum += float64(p.offers[top].price - p.offers[1].price)
	}
	typical := math.Ldexp(r.typical, r.shift)
	return stretch * min(sum/float64(len(r.products))+least*typical, typical)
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
}
