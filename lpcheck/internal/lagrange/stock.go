package lagrange

import (
	"cmp"
	"slices"
	"sort"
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
func (r *relaxation) valueLimited(p *product) {
	rivals, pool := p.rivals, lots{sorted: r.pool[:0]}
	var sum int64
	var richer int32 // sure people whose budget is above the price
	n, best := p.priced()
	for ; n > 0; n-- {
		o := &p.offers[n]
		sum, o.sum = sum+o.sum, o.base
		richer += o.sure - o.exact
		room := max(0, p.capacity-1-richer)
		pool.trim(room, o.price)
		tight := r.tight[:0]
		for ; len(rivals) > 0 && r.terms[rivals[0]].top == p.from+int32(n); rivals = rivals[1:] {
			e := &r.terms[rivals[0]]
			people := r.m.People(e.entry)
			e.oversized = !r.m.Rationed && people > p.capacity-richer
			switch l := (lot{r.terms[rivals[0]-1].u, people, people}); {
			case e.oversized:
			case e.tight:
				tight = append(tight, l)
			default:
				pool.add(l, room, o.price)
			}
		}
		slices.SortFunc(tight, func(a, b lot) int { return cmp.Compare(a.t, b.t) })
		o.value = sum + r.sell(p.from+int32(n), &pool, tight, p.capacity, richer)
		best = max(best, o.value)
		richer += o.exact
		r.tight = tight
		for _, l := range tight {
			pool.add(l, room, o.price)
		}
	}
	p.best, r.pool = best, pool.sorted
}

// sell picks the people who choose an offer from the pool and from the tight ones, besides
// the richer and the exact ones who are sure to. It returns the revenue less their values of t.
func (r *relaxation) sell(at int32, pool *lots, tight []lot, capacity, richer int32) int64 {
	o := &r.offers[at]
	sure := richer + o.exact
	var forced int32 // some tight customer chooses it
	if !o.taken && len(tight) > 0 {
		forced = slices.MinFunc(tight, func(a, b lot) int { return cmp.Compare(a.people, b.people) }).people
	}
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
	r.margins[at] = [2]margin{a.margin(), b.margin()}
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

// margin is the highest t among some buyers, and the share of that customer's people who buy.
type margin struct {
	t     int64
	share float32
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
	at := sort.Search(n, func(at int) bool { return s.sorted[at].t > l.t })
	copy(s.sorted[at+1:], s.sorted[at:n])
	s.sorted[at] = l
	s.trim(room, price)
}

// negligible is a share that is not worth a pass over a product's terms.
const negligible = 0.004

// findPasses finds how often each rival affords a product that can run out and does
// not choose it, under the shares of its offers.
func (r *relaxation) findPasses(p *product) {
	terms := r.terms
	for _, n := range p.rivals {
		terms[n].passes = r.offers[terms[n].top].upTo
	}
	last, _ := p.priced()
	for top := p.from + int32(last); top > p.from; top-- {
		share := r.offers[top].share
		if share < negligible {
			continue
		}
		for _, n := range p.rivals {
			e, cut := &terms[n], r.margins[top][0]
			if e.top < top {
				break
			}
			if e.oversized {
				continue
			}
			if e.top == top && e.tight {
				cut = r.margins[top][1]
			}
			if t := terms[n-1].u; t < cut.t {
				e.passes -= share
			} else if t == cut.t {
				e.passes -= share * cut.share
			}
		}
	}
}
