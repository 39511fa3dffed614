package lagrange

import (
	"math"
	"math/bits"

	"example.com/spsp/lpcheck/internal/market"
)

// load sets up the relaxation of a domain that [market.Propagator.Propagate] has left.
// start is nil, or comes from a domain that contains it.
func (r *relaxation) load(m *market.Market, d *market.Domain, start *warm) {
	r.m, r.settled, r.constant, r.stake, r.bound = m, 0, 0, 0, infinity
	r.chooseProducts(d)
	r.chooseScale(d)
	r.offers = emptied(r.offers, len(m.Offers)+len(m.Products))
	r.topOf = emptied(r.topOf, len(m.Offers))[:len(m.Offers)]
	for n := range r.products {
		r.addOffers(d, &r.products[n])
	}
	r.customers, r.terms = emptied(r.customers, len(d.End)), emptied(r.terms, len(m.Entries))
	for k := range d.End {
		r.addCustomer(d, k)
	}
	r.stake /= float64(max(1, len(r.customers)))
	if m.Limited {
		r.addRivals(d)
	}
	r.begin(start)
}

// chooseProducts leaves out those that have one offer and cannot run out.
func (r *relaxation) chooseProducts(d *market.Domain) {
	m := r.m
	r.products, r.place = r.products[:0], r.place[:0]
	for i := range int32(len(m.Products)) {
		p, place := product{index: i}, int32(-1)
		if m.CanRunOut(d, i) {
			p.capacity = m.Products[i].Capacity
		}
		if p.capacity > 0 || d.Low[i] < d.High[i] {
			r.products, place = append(r.products, p), int32(len(r.products))
		} else {
			r.settled += m.Offers[d.Low[i]].Bonus
		}
		r.place = append(r.place, place)
	}
}

// chooseScale picks the finest unit in which no sum can overflow. An entry adds at
// most a price and three multipliers to any sum, for each of its people.
func (r *relaxation) chooseScale(d *market.Domain) {
	m := r.m
	highest, entries := int64(1), int64(0)
	for k, end := range d.End {
		if list := m.Entries[d.Head[k]:end]; len(list) > 0 && r.place[list[0].Product] >= 0 {
			highest, entries = max(highest, m.MostPayable(d, k)), entries+int64(m.Count[k])*int64(len(list))
		}
	}
	summands := uint64(entries+1) * 4 * reachFactor
	r.shift = bits.Len64(infinity) - 2 - bits.Len64(summands) - bits.Len64(uint64(highest))
	r.shift = min(r.shift, bits.Len64(infinity)-5-bits.Len64(uint64(m.Bonuses)))
	r.reach = reachFactor * r.units(highest)
}

// units converts a price from quanta, rounding up.
func (r *relaxation) units(price int64) int64 {
	if r.shift >= 0 {
		return price << r.shift
	}
	return -(-price >> -r.shift)
}

// revenue converts a bound to quanta, and adds what is settled. It may round down,
// as revenues are whole.
func (r *relaxation) revenue(bound int64) int64 {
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

func (r *relaxation) addOffers(d *market.Domain, p *product) {
	p.from = int32(len(r.offers))
	r.offers = append(r.offers, offer{price: -infinity})
	for id := d.Low[p.index]; id <= d.High[p.index]; id++ {
		if d.Open(id) {
			o := &r.m.Offers[id]
			r.offers = append(r.offers, offer{id: id, price: r.units(o.Price), ceiling: infinity})
		}
		r.topOf[id] = int32(len(r.offers) - 1)
	}
	p.offers, p.withdraw = r.offers[p.from:], d.High[p.index] == r.m.Products[p.index].Withdrawn
	if r.m.Bonuses > 0 {
		r.addBonuses(p)
	}
}

// addBonuses puts a product's bonuses into the sums that lead from each offer to the next cheaper one.
func (r *relaxation) addBonuses(p *product) {
	above := r.units(r.m.Offers[r.m.Products[p.index].Withdrawn].Bonus)
	r.constant += above
	for n := len(p.offers) - 1; n > 0; n-- {
		bonus := r.units(r.m.Offers[p.offers[n].id].Bonus)
		p.offers[n].base, above = bonus-above, bonus
	}
}

// leastSpread is the share of its highest price that a customer's multipliers may have to
// move even where all of its prices are equal.
const leastSpread = 0.5

// addCustomer gives customer k a term for each entry that may be chosen.
func (r *relaxation) addCustomer(d *market.Domain, k int) {
	m, head, end := r.m, d.Head[k], d.End[k]
	if head == end {
		return
	}
	c := customer{from: int32(len(r.terms)), people: m.Count[k]}
	var fallback int64
	if last := m.Entries[end-1]; r.place[last.Product] < 0 && last.Budget >= d.Low[last.Product] {
		price := m.Offers[d.Low[last.Product]].Price
		if end--; head == end {
			r.settled += int64(c.people) * price
			return
		}
		c.floor, fallback = r.units(price), r.units(price)
	} else if d.Buys[k] {
		c.floor = -r.reach
	}
	least, most := int64(infinity), fallback
	for w := head; w < end; w++ {
		entry := &m.Entries[w]
		if entry.Budget < d.Low[entry.Product] {
			continue
		}
		p, top := &r.products[r.place[entry.Product]], r.topOf[min(entry.Budget, d.High[entry.Product])]
		tight := r.offers[top].id == entry.Budget
		r.terms = append(r.terms, term{entry: w, low: p.from, top: top, cross: top, tight: tight, limited: p.capacity > 0})
		c.open = entry.Budget < d.High[entry.Product]
		least, most = min(least, p.offers[1].price), max(most, r.offers[top].price)
	}
	if c.to = int32(len(r.terms)); c.to > c.from {
		if fallback > 0 {
			least = min(least, fallback)
		}
		c.spread = float64(most-least) + leastSpread*float64(most) + 1
		r.addTerms(c)
	}
}

// addTerms tells the offers of a customer's terms. A term that is alone is dropped, as
// its best multiplier is the floor.
func (r *relaxation) addTerms(c customer) {
	terms := r.terms[c.from:c.to]
	first := &r.offers[terms[0].top]
	first.sure += c.people
	if terms[0].tight {
		first.exact, first.taken = first.exact+c.people, true
	}
	if len(terms) == 1 {
		if c.open {
			first.base -= int64(c.people) * c.floor
			r.constant += int64(c.people) * c.floor
		}
		r.terms = r.terms[:c.from]
		return
	}
	stake := float64(c.people) * c.spread
	for n := range terms {
		r.offers[terms[n].top].inertia += float32(stake)
	}
	r.customers, r.stake = append(r.customers, c), r.stake+stake
}

// addRivals lists, for each product that can run out, who competes for its stock.
func (r *relaxation) addRivals(d *market.Domain) {
	m := r.m
	r.termOf, r.rivals = emptied(r.termOf, len(m.Entries))[:len(m.Entries)], emptied(r.rivals, len(r.terms))
	r.margins = emptied(r.margins, len(r.offers))[:len(r.offers)]
	clear(r.termOf)
	for _, c := range r.customers {
		for n := c.from + 1; n < c.to; n++ {
			r.termOf[r.terms[n].entry] = n
		}
	}
	for n := range r.products {
		p, from := &r.products[n], len(r.rivals)
		for _, w := range m.Products[p.index].Entries {
			if p.capacity == 0 || m.Entries[w].Budget < d.Low[p.index] {
				break
			}
			if r.termOf[w] > 0 {
				r.rivals = append(r.rivals, r.termOf[w])
			}
		}
		p.rivals = r.rivals[from:]
	}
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
