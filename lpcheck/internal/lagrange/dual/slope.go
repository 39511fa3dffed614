package dual

import "math"

// soften replaces each product's best offer by a share for every offer, which falls
// exponentially with its loss, and finds the slope of the bound under these shares.
// This is the smoothing of Nesterov, "Smooth minimization of non-smooth functions" (2005).
func (r *Relaxation) soften(temperature float64, weight float32) {
	for n := range r.products {
		p := &r.products[n]
		p.share(float32(1/temperature), weight)
		if p.capacity == 0 {
			r.slopeUnlimited(p)
		} else {
			r.slopeLimited(p)
		}
	}
}

func (p *product) share(coldness, weight float32) {
	offers := p.offers[1:]
	var total float32
	for n := range offers {
		o := &offers[n]
		o.share = decay(float32(p.best-o.value) * coldness)
		total += o.share
	}
	scale, upTo := 1/total, float32(0)
	for n := range offers {
		o := &offers[n]
		o.share *= scale
		upTo += o.share
		o.upTo = upTo
		o.mean += weight * (o.share - o.mean)
	}
}

// decay is about 2^-x for x ≥ 0, and never so small that arithmetic on it is slow.
// It writes x into a float's exponent, after Schraudolph, "A fast, compact
// approximation of the exponential function" (1999).
func decay(x float32) float32 {
	const one, fractionBits, cap = 127 << 23, 23, 0x42200000 // the bits of 1, and of 40
	x = math.Float32frombits(min(math.Float32bits(x), cap))
	return math.Float32frombits(uint32(one - int32(x*(1<<fractionBits))))
}

func (r *Relaxation) slopeUnlimited(p *product) {
	offers, slots := p.offers, r.slots
	for n := range p.entries {
		e := &p.entries[n]
		top, cross := &offers[e.top], e.cross
		if cross == e.top && r.u[e.before] == top.tight && e.tight {
			cross--
		}
		slots[e.after].affords = top.upTo
		slots[e.before].passes = offers[cross].upTo
	}
}

// negligible is a share that is not worth a pass over a product's entries.
const negligible = 0.004

func (r *Relaxation) slopeLimited(p *product) {
	slots := r.slots
	for n := range p.entries {
		e := &p.entries[n]
		slots[e.after].affords = p.offers[e.top].upTo
		slots[e.before].passes = p.offers[e.top].upTo
	}
	for top, _ := p.priced(); top > 0; top-- {
		o := &p.offers[top]
		if o.share < negligible {
			continue
		}
		for n := 0; n < len(p.entries) && int(p.entries[n].top) >= top; n++ {
			e, cut := &p.entries[n], o.cut
			if int(e.top) == top && e.tight {
				cut = o.tight
			}
			if r.u[e.before] <= cut {
				slots[e.before].passes -= o.share
			}
		}
	}
}
