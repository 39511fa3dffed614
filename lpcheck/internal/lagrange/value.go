package lagrange

import "sort"

// post adds a customer's terms to the offers' sums. Someone who can afford an offer
// adds max(price, t) − u, so the sums change only at each term's top and cross.
func (r *relaxation) post(c *customer) {
	offers, terms, people := r.offers, r.terms[c.from:c.to], int64(c.people)
	t := terms[0].u
	offers[terms[0].top].sum -= people * t
	for n := 1; n < len(terms); n++ {
		e := &terms[n]
		top := &offers[e.top]
		top.sum -= people * e.u
		if e.limited {
			top.sum += people * t
		} else {
			cross := e.cross
			if offers[cross].price > t || cross < e.top && offers[cross+1].price <= t {
				cross = e.low + int32(sort.Search(int(e.top-e.low), func(at int) bool { return offers[int(e.low)+1+at].price > t }))
				e.cross = cross
			}
			top.count += c.people
			offers[cross].count -= c.people
			offers[cross].sum += people * t
			if loss := people * (t - top.price); e.tight && loss < top.loss {
				top.loss, top.buyer = loss, c.from+int32(n)
			}
		}
		t = e.u
	}
	r.posted += people * t
}

// evaluate values every offer from what the customers have posted, and returns the bound.
func (r *relaxation) evaluate() int64 {
	bound := r.constant + r.posted
	r.posted = 0
	for n := range r.products {
		p := &r.products[n]
		if p.capacity == 0 {
			p.valueUnlimited()
		} else {
			r.valueLimited(p)
		}
		bound += p.best
	}
	return bound
}

// priced returns the position of the dearest offer that is not the withdrawn one,
// and the best value among the offers after it.
func (p *product) priced() (top int, best int64) {
	if p.withdraw {
		return len(p.offers) - 2, 0
	}
	return len(p.offers) - 1, -infinity
}

// valueUnlimited values the offers of a product that cannot run out, in one sweep from
// the dearest down. One tight customer must take the price even if t is more.
func (p *product) valueUnlimited() {
	var sum, buyers int64
	n, best := p.priced()
	for ; n > 0; n-- {
		o := &p.offers[n]
		sum, buyers = sum+o.sum, buyers+int64(o.count)
		loss, forced := max(0, o.loss), o.buyer
		if o.taken {
			loss, forced = 0, -1
		}
		o.value, o.forced = sum+buyers*o.price-loss, forced
		best = max(best, o.value)
		o.sum, o.count, o.loss = o.base, o.sure, infinity
	}
	p.offers[0].sum, p.offers[0].count, p.best = 0, 0, best
}
