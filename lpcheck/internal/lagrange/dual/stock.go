package dual

import (
	"cmp"
	"math"
	"slices"
)

// lot is some people who share a value of t.
type lot struct {
	t           int64
	people, all int32 // those who are counted, and all of the customer's
}

// valueLimited values the offers of a product that can run out. Everyone who can
// afford an offer adds t − u, and those who choose it add price − t on top, or just
// −t if they are turned away. That is a knapsack, in which a customer's people may
// part. The sweep keeps a pool of the richer people with the lowest t, which must
// leave one unit for a tight customer.
func (r *Relaxation) valueLimited(p *product) {
	u, terms := r.u, p.terms
	pool := lots{sorted: r.pool[:0]}
	var sum int64
	var richer int32 // sure people whose budget is above the price
	n, best := p.priced()
	for ; n > 0; n-- {
		o := &p.offers[n]
		sum += o.base
		richer += o.sure - o.exact
		room := max(0, p.capacity-1-richer)
		pool.trim(room, o.price)
		tight := r.tight[:0]
		for ; len(terms) > 0 && int(terms[0].top) == n; terms = terms[1:] {
			e := &terms[0]
			if sum -= int64(e.people) * u[e.after]; e.before == slotNever {
				continue
			}
			l := lot{u[e.before], e.people, e.people}
			if sum += int64(e.people) * l.t; e.tight {
				tight = append(tight, l)
			} else {
				pool.add(l, room, o.price)
			}
		}
		sortFew(tight)
		o.value = sum + r.sell(o, &pool, tight, p.capacity, richer+o.exact)
		best = max(best, o.value)
		richer += o.exact
		for _, l := range tight {
			pool.add(l, room, o.price)
		}
		r.tight = tight
	}
	p.best, r.pool = best, pool.sorted
}

// forced returns how many of the tight people must choose an offer, besides the sure ones.
func (o *offer) forced(tight []lot) (people int32) {
	switch {
	case o.together:
		for _, l := range tight {
			people += l.people
		}
	case o.exact == 0 && len(tight) > 0:
		people = math.MaxInt32
		for _, l := range tight {
			people = min(people, l.people)
		}
	}
	return people
}

// sell picks the people who choose an offer besides the sure ones, from the pool and
// from the tight ones, and returns the revenue less their values of t.
func (r *Relaxation) sell(o *offer, pool *lots, tight []lot, capacity, sure int32) int64 {
	forced := o.forced(tight)
	a, b := taken{lots: *pool}, taken{}
	for n, l := range tight {
		if l.t >= o.price {
			if l.people = min(l.people, forced-b.people); l.people <= 0 {
				break
			}
		}
		b.sorted, b.last, b.people, b.sum = tight[:n+1], l.people, b.people+l.people, b.sum+int64(l.people)*l.t
	}
	if len(a.sorted) > 0 {
		a.last = a.sorted[len(a.sorted)-1].people
	}
	for over := sure + a.people + b.people - capacity; over > 0 && a.people+b.people > forced; {
		from, most := &b, min(over, b.people-forced)
		if most == 0 || a.people > 0 && a.highest() > b.highest() {
			from, most = &a, over
		}
		if from.highest() < 0 && r.m.Rationed {
			break // worth choosing even to be turned away
		}
		over -= from.drop(most)
	}
	o.cut, o.tight = a.margin(), b.margin()
	return o.price*int64(min(capacity, sure+a.people+b.people)) - a.sum - b.sum
}

// taken is the start of some lots, which it leaves as they are.
type taken struct {
	lots
	last int32 // the people taken from the last lot
}

func (s *taken) highest() int64 { return s.sorted[len(s.sorted)-1].t }

// drop gives back at most that many people of the last lot, and returns their number.
func (s *taken) drop(most int32) int32 {
	people := min(most, s.last)
	s.people, s.sum = s.people-people, s.sum-int64(people)*s.highest()
	if s.last -= people; s.last == 0 {
		if s.sorted = s.sorted[:len(s.sorted)-1]; len(s.sorted) > 0 {
			s.last = s.sorted[len(s.sorted)-1].people
		}
	}
	return people
}

func (s *taken) margin() margin {
	if len(s.sorted) == 0 {
		return margin{t: -infinity}
	}
	return margin{s.highest(), float32(s.last) / float32(s.sorted[len(s.sorted)-1].all)}
}

// lots is a list of lots by rising t, with their people and the sum of t over those.
type lots struct {
	sorted []lot
	people int32
	sum    int64
}

// trim keeps at most room people, all with t below the price.
func (s *lots) trim(room int32, price int64) {
	for n := len(s.sorted) - 1; n >= 0; n-- {
		l := &s.sorted[n]
		over := min(l.people, s.people-room)
		if l.t >= price {
			over = l.people
		}
		if over <= 0 {
			return
		}
		s.people, s.sum = s.people-over, s.sum-int64(over)*l.t
		if l.people -= over; l.people == 0 {
			s.sorted = s.sorted[:n]
		}
	}
}

// add inserts a lot, and trims the list.
func (s *lots) add(l lot, room int32, price int64) {
	n := len(s.sorted)
	if l.t >= price || s.people >= room && (n == 0 || l.t >= s.sorted[n-1].t) {
		return
	}
	s.sorted, s.people, s.sum = append(s.sorted, l), s.people+l.people, s.sum+int64(l.people)*l.t
	if n > few {
		at, _ := slices.BinarySearchFunc(s.sorted[:n], l, byT)
		copy(s.sorted[at+1:], s.sorted[at:n])
		n = at
	}
	for ; n > 0 && s.sorted[n-1].t > l.t; n-- {
		s.sorted[n] = s.sorted[n-1]
	}
	s.sorted[n] = l
	s.trim(room, price)
}

func byT(a, b lot) int { return cmp.Compare(a.t, b.t) }

// few is the length up to which moving one lot at a time beats a library call.
const few = 24

func sortFew(values []lot) {
	if len(values) > few {
		slices.SortFunc(values, byT)
		return
	}
	for n := 1; n < len(values); n++ {
		for m := n; m > 0 && values[m-1].t > values[m].t; m-- {
			values[m-1], values[m] = values[m], values[m-1]
		}
	}
}

// negligible is a share that is not worth a pass over a product's terms.
const negligible = 0.004

// slopeLimited is slopeUnlimited for a product that can run out.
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
			if t := r.u[e.before]; t < cut.t {
				slots[e.before].passes -= o.share
			} else if t == cut.t {
				slots[e.before].passes -= o.share * cut.share
			}
		}
	}
}
