package dual

// post adds a customer's terms to the offers' sums. Someone who can afford an offer
// adds max(price, t) − u, so the sums change only at each term's top and cross.
func (r *Relaxation) post(c *customer) {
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
				cross = e.low + locate(offers[e.low:e.top+1], cross-e.low, t)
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
func (r *Relaxation) evaluate() int64 {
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
	r.work += int64(len(r.terms) + len(r.offers))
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

// locate returns the last offer whose price is at most t. That is mostly near the
// given one, so it strides away from there, twice as far each time, and then bisects.
func locate(offers []offer, near int32, t int64) int32 {
	low, high, end := near, near+1, int32(len(offers))
	for stride := int32(1); offers[low].price > t; stride *= 2 {
		low, high = max(low-stride, 0), low
	}
	for stride := int32(1); high < end && offers[high].price <= t; stride *= 2 {
		low, high = high, min(high+stride, end)
	}
	for high-low > 1 {
		if middle := (low + high) / 2; offers[middle].price <= t {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}
