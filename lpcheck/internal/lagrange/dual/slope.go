package dual

// slopeUnlimited finds how often each customer affords the product, and how often
// they pass it by, under the shares of its offers.
func (r *Relaxation) slopeUnlimited(p *product) {
	offers, slots := p.offers, r.slots
	for n := range p.terms {
		e := &p.terms[n]
		top, cross := &offers[e.top], e.cross
		if cross == e.top && r.u[e.before] == top.tight && e.tight {
			cross-- // the tight buyer takes the price whatever t is
		}
		slots[e.after].affords = top.upTo
		slots[e.before].passes = offers[cross].upTo
	}
}

// negligible is a share that is not worth a pass over a product's terms.
const negligible = 0.004

// slopeLimited does the same for a product that can run out.
func (r *Relaxation) slopeLimited(p *product) {
	slots := r.slots
	for n := range p.terms {
		e := &p.terms[n]
		slots[e.after].affords = p.offers[e.top].upTo
		slots[e.before].passes = p.offers[e.top].upTo
	}
	for top, _ := p.priced(); top > 0; top-- {
		o := &p.offers[top]
		if o.share < negligible {
			continue
		}
		for n := 0; n < len(p.terms) && int(p.terms[n].top) >= top; n++ {
			e, cut := &p.terms[n], o.cut
			if int(e.top) == top && e.tight {
				cut = o.tight
			}
			if r.u[e.before] <= cut {
				slots[e.before].passes -= o.share
			}
		}
	}
}
