package dual

// evaluate values every offer under the current multipliers, and returns the bound.
func (r *Relaxation) evaluate() int64 {
	bound := r.constant
	for _, c := range r.chains {
		if c.open {
			bound += c.people * r.u[c.to-1]
		}
	}
	for n := range r.products {
		p := &r.products[n]
		if p.capacity == 0 {
			r.valueUnlimited(p)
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

// valueUnlimited values the offers of a product that cannot run out. A customer who
// can afford an offer adds max(price, t) − u, and one tight customer must take the
// price even if t is more. The sums change only at each term's top and cross, so
// one sweep from the dearest offer down finds them all.
func (r *Relaxation) valueUnlimited(p *product) {
	offers, u := p.offers, r.u
	for n := range offers {
		o := &offers[n]
		o.sum, o.count, o.tight.t = o.base, o.sure, infinity
	}
	for n := range p.terms {
		e := &p.terms[n]
		top, people := &offers[e.top], int64(e.people)
		top.sum -= people * u[e.after]
		if e.before == slotNever {
			continue
		}
		t, cross := u[e.before], e.cross
		if offers[cross].price > t || cross < e.top && offers[cross+1].price <= t {
			cross = locate(offers[:e.top+1], cross, t)
			e.cross = cross
		}
		top.count += e.people
		offers[cross].count -= e.people
		offers[cross].sum += people * t
		if e.tight {
			top.tight.t = min(top.tight.t, people*max(0, t-top.price))
		}
	}
	var sum, buyers int64
	n, best := p.priced()
	for ; n > 0; n-- {
		o := &offers[n]
		sum, buyers = sum+o.sum, buyers+int64(o.count)
		if o.exact > 0 {
			o.tight.t = 0
		}
		o.value = sum + buyers*o.price - o.tight.t
		best = max(best, o.value)
	}
	p.best = best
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
