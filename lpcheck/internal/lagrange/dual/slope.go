package dual

// slopeUnlimited finds how often each customer affords the product, and how often
// they pass it by, under the shares of its offers.
func (r *Relaxation) slopeUnlimited(p *product) {
	offers, slots := p.offers, r.slots
	for n := range p.terms {
		e := &p.terms[n]
		top, cross := &offers[e.top], e.cross
		if cross == e.top && e.tight && int64(e.people)*(r.u[e.before]-top.price) == top.tight.t {
			cross-- // the tight buyer takes the price whatever t is
		}
		slots[e.after].affords = top.upTo
		slots[e.before].passes = offers[cross].upTo
	}
}
