package lagrange

import "sort"

// block is a run of numbers that must be equal for their sequence not to fall.
type block struct {
	sum, weight float64 // their common value is sum/weight
	end         int
}

// pool appends a number, merged with the blocks before it that lie higher. Done for
// a whole sequence, this finds the nearest one that does not fall: Ayer, Brunk,
// Ewing, Reid and Silverman, "An empirical distribution function for sampling with
// incomplete information" (1955).
func pool(blocks []block, b block) []block {
	n := len(blocks)
	for ; n > 0 && blocks[n-1].sum*b.weight >= b.sum*blocks[n-1].weight; n-- {
		b.sum += blocks[n-1].sum
		b.weight += blocks[n-1].weight
	}
	return append(blocks[:n], b)
}

// clamp is faster than min and max, which must mind NaN.
func clamp(x, low, high float64) float64 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}

// moveAllShares moves every product's shares, and returns how much less their mixes are
// worth than their best offers. fresh is the weight of this step in the mean shares.
func (r *relaxation) moveAllShares(bound int64, length, fresh float64, restart bool) (regret float64) {
	for n := range r.products {
		p := &r.products[n]
		regret += float64(r.moveShares(p, bound, length, float32(fresh), restart))
		if p.capacity > 0 {
			r.findPasses(p)
		}
	}
	return regret
}

// moveShares shifts a product's shares towards the offers that are worth more. It
// works on their running sums, each of which concerns only a few customers, so the
// step need not shrink as a product gains customers. It also notes the bound on each offer.
func (r *relaxation) moveShares(p *product, bound int64, length float64, fresh float32, restart bool) (regret float32) {
	offers, blocks := p.offers[1:], r.blocks[:0]
	for n := range len(offers) - 1 {
		o := &offers[n]
		gain := float32(o.value - offers[n+1].value)
		if restart {
			o.gain = gain
		}
		ahead := 2*gain - o.gain
		o.gain = gain
		blocks = pool(blocks, block{float64(o.upTo*o.inertia) + length*float64(ahead), float64(o.inertia), n + 1})
	}
	r.blocks = append(blocks, block{1, 1, len(offers)})
	n, below, rest := 0, float32(0), bound-p.best
	for _, b := range r.blocks {
		upTo := float32(clamp(b.sum/b.weight, 0, 1))
		for ; n < b.end; n++ {
			o := &offers[n]
			o.upTo, o.share, below = upTo, upTo-below, upTo
			o.mean += fresh * (o.share + faint - o.mean)
			o.ceiling = min(o.ceiling, rest+o.value)
			regret += o.share * float32(p.best-o.value)
		}
	}
	return regret
}

// faint is added to each mean share. It keeps the means from 0, and from the tiny
// numbers on which a processor is slow.
const faint = 1e-9

// momentum is the share of a multiplier's last move that it repeats.
const momentum = 0.4

// moveMultipliers takes one step against the slope of a customer's terms. It returns the
// products of the move with the one before, and with itself.
func (r *relaxation) moveMultipliers(c *customer, length float64) (onward, squared float64) {
	terms, blocks := r.terms[c.from:c.to], r.blocks[:0]
	last, inverse := len(terms)-1, 1/length
	for n := range last {
		e := &terms[n]
		to := e.at + momentum*float64(e.speed) + length*float64(r.offers[e.top].upTo)
		if next := &terms[n+1]; next.limited {
			to -= length * float64(next.passes)
		} else {
			to -= r.passes(c.from+int32(n+1), to-length*float64(e.push), length)
		}
		r.wanted = append(r.wanted[:n], to)
		blocks = pool(blocks, block{to, 1, n + 1})
	}
	if e := &terms[last]; c.open {
		to := e.at + momentum*float64(e.speed) - length*float64(1-r.offers[e.top].upTo)
		r.wanted = append(r.wanted[:last], to)
		if to < float64(c.floor) {
			to = pinned(blocks, to, float64(c.floor))
		}
		blocks = pool(blocks, block{to, 1, last + 1})
	}
	n, reach := 0, float64(r.reach)
	for _, b := range blocks {
		at := clamp(b.sum/b.weight, -reach, reach)
		for ; n < b.end; n++ {
			e := &terms[n]
			onward, squared = onward+(at-e.at)*float64(e.speed), squared+(at-e.at)*(at-e.at)
			e.push, e.speed, e.at = float32((r.wanted[n]-at)*inverse), float32(at-e.at), at
		}
	}
	r.blocks = blocks
	r.round(c)
	return onward, squared
}

// round makes valid multipliers of whatever floating point has proposed, and posts them.
func (r *relaxation) round(c *customer) {
	terms, below := r.terms[c.from:c.to], -r.reach
	for n := range terms {
		below = min(max(below, int64(terms[n].at)), r.reach)
		terms[n].u = below
	}
	if last := &terms[len(terms)-1]; c.open {
		last.u = max(below, c.floor)
	} else {
		last.u = 0
	}
	r.post(c)
}

// passes returns length times how often term n is affordable but not chosen. That
// jumps as t crosses a price, so it is taken where the step from start ends, not
// where it begins: a proximal step, which can come to rest on a price.
func (r *relaxation) passes(n int32, start, length float64) float64 {
	e, offers := &r.terms[n], r.offers
	top := e.top
	if offers[top].forced == n {
		top-- // the tight buyer takes the price whatever t is
	}
	reaches := func(at int32) bool {
		o := &offers[at]
		return float64(o.price)+length*float64(o.upTo-o.share) <= start
	}
	at := min(e.cross, top)
	for tries := 0; ; tries++ { // The answer is mostly next to the last one.
		if tries == 8 {
			at = e.low + int32(sort.Search(int(top-e.low), func(n int) bool { return !reaches(e.low + 1 + int32(n)) }))
		}
		if !reaches(at) {
			at--
		} else if at < top && reaches(at+1) {
			at++
		} else {
			break
		}
	}
	return clamp(start-float64(offers[at].price), 0, length*float64(offers[at].upTo))
}

// pinned raises the last number of a sequence until pooling leaves it at the floor or above.
func pinned(blocks []block, last, floor float64) float64 {
	least := floor
	for n := len(blocks) - 1; n >= 0 && blocks[n].sum > floor*blocks[n].weight; n-- {
		least -= blocks[n].sum - floor*blocks[n].weight
	}
	return max(last, least)
}
