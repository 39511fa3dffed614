package dual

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

// moveShares shifts a product's shares towards the offers that are worth more. It
// works on their running sums, each of which concerns only a few customers, so the
// step need not shrink as a product gains customers. It returns how much less the
// mix is worth than the best offer.
func (r *Relaxation) moveShares(p *product, length float64, fresh float32) (regret float32) {
	offers, blocks := p.offers[1:], r.blocks[:0]
	for n := range len(offers) - 1 {
		o := &offers[n]
		gain := float32(o.value - offers[n+1].value)
		if fresh == 1 {
			o.gain = gain
		}
		ahead := 2*gain - o.gain
		o.gain = gain
		blocks = pool(blocks, block{float64(o.upTo*o.inertia) + length*float64(ahead), float64(o.inertia), n + 1})
	}
	r.blocks = append(blocks, block{1, 1, len(offers)})
	n, below := 0, float32(0)
	for _, b := range r.blocks {
		upTo := float32(clamp(b.sum/b.weight, 0, 1))
		for ; n < b.end; n++ {
			o := &offers[n]
			o.upTo, o.share, below = upTo, upTo-below, upTo
			o.mean += fresh * (o.share + faint - o.mean)
			regret += o.share * float32(p.best-o.value)
		}
	}
	return regret
}

// faint is added to each mean share. It keeps the means from 0, and from the tiny
// numbers on which a processor is slow.
const faint = 1e-9

// moveMultipliers takes one step against the slope. Whatever floating point makes
// of it, the integers in r.u are valid multipliers afterwards.
func (r *Relaxation) moveMultipliers(length float64) {
	blocks, reach := r.blocks, float64(r.reach)
	for _, c := range r.chains {
		slots, u := r.slots[c.from:c.to], r.u[c.from:c.to]
		floor := -r.reach
		if c.open {
			floor = c.floor
		}
		blocks = blocks[:0]
		for n := range slots {
			s := &slots[n]
			to := s.at + momentum*s.speed - length*float64(s.passes-s.affords)
			if n == len(slots)-1 && to < float64(floor) {
				to = pinned(blocks, to, float64(floor))
			}
			blocks = pool(blocks, block{to, 1, n + 1})
		}
		n, below := 0, -r.reach
		for _, b := range blocks {
			at := clamp(b.sum/b.weight, -reach, reach)
			below = min(max(below, int64(at)), r.reach)
			for ; n < b.end; n++ {
				s := &slots[n]
				s.speed, s.at, u[n] = at-s.at, at, below
			}
		}
		u[len(u)-1] = max(below, floor)
	}
	r.blocks = blocks
}

// pinned raises the last number of a sequence until pooling leaves it at the floor or above.
func pinned(blocks []block, last, floor float64) float64 {
	least := floor
	for n := len(blocks) - 1; n >= 0 && blocks[n].sum > floor*blocks[n].weight; n-- {
		least -= blocks[n].sum - floor*blocks[n].weight
	}
	return max(last, least)
}
