package dual

import (
	"math"
	"math/bits"
	"unsafe"

	"example.com/spsp/lpcheck/internal/lagrange/market"
)

// Bytes returns about how much memory a relaxation of m takes, at most.
func Bytes(m *market.Market) int {
	const perEntry = unsafe.Sizeof(link{}) + unsafe.Sizeof(slot{}) + unsafe.Sizeof(term{}) + unsafe.Sizeof(int64(0))
	return len(m.Entries)*int(perEntry) + len(m.Offers)*int(unsafe.Sizeof(offer{}))
}

// Load sets up the relaxation of a domain that [market.Propagator.Propagate] has left.
// warm is nil, or comes from a domain that contains it.
func (r *Relaxation) Load(m *market.Market, d *market.Domain, warm *Warm) {
	r.m, r.settled, r.constant, r.bound = m, 0, 0, infinity
	r.links = emptied(r.links, len(m.Entries))[:len(m.Entries)]
	r.chooseProducts(d)
	r.chooseScale(d)
	r.chains, r.slots = r.chains[:0], append(emptied(r.slots, firstSlot+len(m.Entries)), slot{}, slot{})
	for k := range d.End {
		r.addCustomer(d, k)
	}
	r.offers = emptied(r.offers, len(m.Offers)+len(m.Products))
	r.terms = emptied(r.terms, len(m.Entries))
	for n := range r.products {
		r.addOffers(d, &r.products[n])
		r.addTerms(d, &r.products[n])
	}
	r.start(warm)
	r.work += int64(len(m.Entries))
}

// chooseProducts leaves out those that have one offer and cannot run out.
func (r *Relaxation) chooseProducts(d *market.Domain) {
	m := r.m
	r.products, r.alive = r.products[:0], r.alive[:0]
	for i := range m.Products {
		p, capacity := &m.Products[i], int32(0)
		if p.Capacity < p.Demand {
			var demand int32
			for _, w := range p.Entries {
				if entry := &m.Entries[w]; entry.Budget >= d.Low[i] && w < d.End[entry.Customer] {
					demand += m.Count[entry.Customer]
				}
			}
			if demand > p.Capacity {
				capacity = p.Capacity
			}
		}
		alive := capacity > 0 || d.Low[i] < d.High[i]
		if r.alive = append(r.alive, alive); alive {
			r.products = append(r.products, product{index: int32(i), capacity: capacity})
		}
	}
}

// chooseScale picks the finest unit in which no sum can overflow. An entry adds at
// most a price and three multipliers to any sum, for each of its people.
func (r *Relaxation) chooseScale(d *market.Domain) {
	m := r.m
	var highest, sum, customers, people, entries int64
	for k, end := range d.End {
		if list := m.Entries[d.Head[k]:end]; len(list) > 0 && r.alive[list[0].Product] {
			most, count := m.MostPayable(d, k), int64(m.Count[k])
			highest, sum, customers = max(highest, most), sum+count*most, customers+1
			people, entries = people+count, entries+count*int64(len(list))
		}
	}
	highest, r.typical = max(highest, 1), float64(sum+1)/float64(max(people, 1))
	r.crowd = float64(max(people, 1)) / float64(max(customers, 1))
	summands := uint64(entries+1) * 4 * reachFactor
	r.shift = bits.Len64(infinity) - 2 - bits.Len64(summands) - bits.Len64(uint64(highest))
	r.reach = reachFactor * r.units(highest)
}

// units converts a price from quanta, rounding up.
func (r *Relaxation) units(price int64) int64 {
	if r.shift >= 0 {
		return price << r.shift
	}
	return -(-price >> -r.shift)
}

// revenue converts a bound to quanta, and adds what is settled. It may round down,
// as revenues are whole.
func (r *Relaxation) revenue(bound int64) int64 {
	switch {
	case bound < 0:
		return -1
	case r.shift >= 0:
		return r.settled + bound>>r.shift
	case bits.Len64(uint64(bound))-r.shift > 62:
		return math.MaxInt64
	}
	return r.settled + bound<<-r.shift
}

// addCustomer gives customer k a slot for each entry that may or may not be affordable.
func (r *Relaxation) addCustomer(d *market.Domain, k int) {
	m, head, end := r.m, d.Head[k], d.End[k]
	if head == end {
		return
	}
	c := chain{from: int32(len(r.slots)), people: int64(m.Count[k])}
	last := m.Entries[end-1]
	if !r.alive[last.Product] && last.Budget >= d.Low[last.Product] {
		price := m.Offers[d.Low[last.Product]].Price
		if end--; head == end {
			r.settled += c.people * price
			return
		}
		c.floor = r.units(price)
	} else if d.Buys[k] {
		c.floor = -r.reach
	}
	before := int32(slotNever)
	for w := head; w < end; w++ {
		entry := &m.Entries[w]
		if entry.Budget < d.Low[entry.Product] {
			continue
		}
		after := int32(slotZero)
		if entry.Budget < d.High[entry.Product] {
			after = int32(len(r.slots))
			r.slots = append(r.slots, slot{entry: w, passes: 1})
		}
		r.links[w], before = link{before: before, after: after}, after
	}
	c.to = int32(len(r.slots))
	switch {
	case c.to == c.from:
	case c.to == c.from+1 && before != slotZero: // one entry: the best multiplier is the floor
		r.links[head] = link{before: slotNever, after: slotZero, floor: c.floor}
		r.constant += c.people * c.floor
		r.slots = r.slots[:c.from]
	default:
		c.open = before != slotZero
		r.chains = append(r.chains, c)
	}
}

func (r *Relaxation) addOffers(d *market.Domain, p *product) {
	from := len(r.offers)
	r.offers = append(r.offers, offer{price: -infinity})
	for id := d.Low[p.index]; id <= d.High[p.index]; id++ {
		if d.Open(id) {
			o := &r.m.Offers[id]
			r.offers = append(r.offers, offer{id: id, price: r.units(o.Price), together: o.Together, ceiling: infinity, inertia: float32(r.crowd)})
		}
	}
	p.offers, p.withdraw = r.offers[from:], d.High[p.index] == r.m.Products[p.index].Withdrawn
}

func (r *Relaxation) addTerms(d *market.Domain, p *product) {
	from, top := len(r.terms), int32(len(p.offers)-1)
	for _, w := range r.m.Products[p.index].Entries {
		entry := &r.m.Entries[w]
		if entry.Budget < d.Low[p.index] {
			break
		}
		if w >= d.End[entry.Customer] {
			continue
		}
		for p.offers[top].id > entry.Budget {
			top--
		}
		link, o, people := r.links[w], &p.offers[top], r.m.Count[entry.Customer]
		tight := o.id == entry.Budget
		if link.before == slotNever {
			o.base -= int64(people) * link.floor
			if o.sure += people; tight {
				o.exact += people
			}
		}
		if link.before != slotNever || link.after != slotZero {
			r.terms = append(r.terms, term{before: link.before, after: link.after, top: top, people: people, tight: tight})
			o.inertia += float32(people)
		}
	}
	p.terms = r.terms[from:]
}

// emptied returns an empty slice with room for n elements, in s's memory if that
// is enough. slices.Grow would clear new memory in one piece, which on a huge
// instance holds up the garbage collector, and with it the answer at a time limit.
func emptied[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, 0, n)
	}
	return s[:0]
}
