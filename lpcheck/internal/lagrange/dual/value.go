package dual

import "slices"

// evaluate values every offer under the current multipliers, and returns the bound.
func (r *Relaxation) evaluate() int64 {
	bound := r.constant
	for _, c := range r.chains {
		if c.open {
			bound += r.u[c.to-1]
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
		o.sum, o.count, o.tight = o.base, o.sure, infinity
	}
	for n := range p.terms {
		e := &p.terms[n]
		top := &offers[e.top]
		top.sum -= u[e.after]
		if e.before == slotNever {
			continue
		}
		t, cross := u[e.before], e.cross
		if offers[cross].price > t || cross < e.top && offers[cross+1].price <= t {
			cross = locate(offers[:e.top+1], cross, t)
			e.cross = cross
		}
		top.count++
		offers[cross].count--
		offers[cross].sum += t
		if e.tight {
			top.tight = min(top.tight, t)
		}
	}
	var sum, buyers int64
	n, best := p.priced()
	for ; n > 0; n-- {
		o := &offers[n]
		sum, buyers = sum+o.sum, buyers+int64(o.count)
		if o.exact > 0 {
			o.tight = -infinity
		}
		o.value = sum + buyers*o.price - max(0, o.tight-o.price)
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

// valueLimited values the offers of a product that can run out. Every customer who
// can afford an offer adds t − u, and those who choose it add price − t on top, or
// just −t if they are turned away. The sweep keeps a pool of the richer customers
// with the lowest t, which must leave one unit for a tight customer.
func (r *Relaxation) valueLimited(p *product) {
	u, terms := r.u, p.terms
	pool := thresholds{sorted: r.pool[:0]}
	var sum int64
	var richer int32 // sure customers whose budget is above the price
	n, best := p.priced()
	for ; n > 0; n-- {
		o := &p.offers[n]
		sum += o.base
		richer += o.sure - o.exact
		room := int(p.capacity - 1 - richer)
		pool.trim(room, o.price)
		tight := r.tight[:0]
		for ; len(terms) > 0 && int(terms[0].top) == n; terms = terms[1:] {
			e := &terms[0]
			if sum -= u[e.after]; e.before == slotNever {
				continue
			}
			t := u[e.before]
			if sum += t; e.tight {
				tight = append(tight, t)
			} else if t < o.price {
				pool.add(t, room)
			}
		}
		sortFew(tight)
		o.value = sum + r.sell(o, pool, tight, int(p.capacity), int(richer+o.exact))
		best = max(best, o.value)
		richer += o.exact
		for _, t := range tight {
			if t >= o.price {
				break
			}
			pool.add(t, room)
		}
		r.tight = tight
	}
	p.best, r.pool = best, pool.sorted
}

// sell picks the customers who choose an offer besides the sure ones, from the pool
// and from the tight ones, and returns the revenue less their thresholds.
func (r *Relaxation) sell(o *offer, pool thresholds, tight []int64, capacity, sure int) int64 {
	forced := 0
	if o.together {
		forced = len(tight)
	} else if o.exact == 0 {
		forced = 1
	}
	a, b, cost := len(pool.sorted), 0, pool.sum
	for ; b < len(tight) && (b < forced || tight[b] < o.price); b++ {
		cost += tight[b]
	}
	for sure+a+b > capacity && a+b > forced {
		fromPool := b == forced || a > 0 && pool.sorted[a-1] > tight[b-1]
		var t int64
		if fromPool {
			t = pool.sorted[a-1]
		} else {
			t = tight[b-1]
		}
		if t < 0 && r.m.Rationed {
			break // worth choosing even to be turned away
		}
		if cost -= t; fromPool {
			a--
		} else {
			b--
		}
	}
	o.cut, o.tight = -infinity, -infinity
	if a > 0 {
		o.cut = pool.sorted[a-1]
	}
	if b > 0 {
		o.tight = tight[b-1]
	}
	return o.price*int64(min(capacity, sure+a+b)) - cost
}

// thresholds is a rising list of values of t, with their sum.
type thresholds struct {
	sorted []int64
	sum    int64
}

// trim keeps at most room thresholds, all below the price.
func (s *thresholds) trim(room int, price int64) {
	n := len(s.sorted)
	for ; n > 0 && (n > room || s.sorted[n-1] >= price); n-- {
		s.sum -= s.sorted[n-1]
	}
	s.sorted = s.sorted[:n]
}

// add inserts t if it is among the lowest room thresholds.
func (s *thresholds) add(t int64, room int) {
	n := len(s.sorted)
	switch {
	case n < room:
		s.sorted = append(s.sorted, t)
	case n == 0 || t >= s.sorted[n-1]:
		return
	default:
		n--
		s.sum -= s.sorted[n]
	}
	s.sum += t
	if n > few {
		at, _ := slices.BinarySearch(s.sorted[:n], t)
		copy(s.sorted[at+1:], s.sorted[at:n])
		n = at
	}
	for ; n > 0 && s.sorted[n-1] > t; n-- {
		s.sorted[n] = s.sorted[n-1]
	}
	s.sorted[n] = t
}

// few is the length up to which moving one number at a time beats a library call.
const few = 24

func sortFew(values []int64) {
	if len(values) > few {
		slices.Sort(values)
		return
	}
	for n := 1; n < len(values); n++ {
		for m := n; m > 0 && values[m-1] > values[m]; m-- {
			values[m-1], values[m] = values[m], values[m-1]
		}
	}
}
