package dual

import (
	"math"
	"math/bits"
	"slices"

	"example.com/spsp/lpcheck/internal/lagrange/market"
)

// Relaxation is the relaxed problem of one domain, without whatever the domain has
// settled. It serves one goroutine, and keeps its memory from one domain to the next.
//
// Its money is in units of 2^-shift quanta.
type Relaxation struct {
	m        *market.Market
	shift    int
	settled  int64 // in quanta: what the customers pay whose choice is known
	constant int64 // the sum of the floors of the customers who have no multiplier
	reach    int64 // no multiplier is further than this from 0

	products []product
	offers   []offer
	entries  []entry
	chains   []chain
	slots    []slot
	u        []int64 // the multipliers, one for each slot

	bound int64   // the least so far
	kept  []int64 // the multipliers that gave it
	links []link  // for each wish of the market
	alive []bool  // for each product of the market: whether it is in products
	pool  []int64 // scratch for valueLimited
	tight []int64
	block []block // scratch for project
	work  int64
}

// product is a product whose price or whose buyers are still in doubt.
type product struct {
	index    int32   // in the market
	capacity int32   // 0 if it cannot run out in this domain
	offers   []offer // the open ones by rising price, after a sentinel
	entries  []entry // by falling budget
	best     int64   // the value of the best offer
	withdraw bool    // the last offer is the withdrawn one
}

// offer is an open offer. "Here" means among the customers for whom it is the
// dearest open offer that they can afford.
type offer struct {
	price   int64
	value   int64 // what the product earns at this offer, under the current multipliers
	ceiling int64 // the least bound so far on any price vector that has this offer
	base    int64 // minus the floors of the customers here who have no entry
	sum     int64 // scratch for the sweeps
	cut     int64 // the highest threshold of a buyer who is not tight
	tight   int64 // the threshold of the tight buyer; with stock, of the last of them
	count   int32 // scratch for valueUnlimited
	sure    int32 // the customers here who choose the product whenever they can afford it
	exact   int32 // how many of those are tight: their budget is the price
	id      int32 // in the market
	share   float32
	upTo    float32 // the shares of this offer and the cheaper ones
	mean    float32 // share, averaged over the last steps
	memory  float32
}

// entry is a wish that may or may not be chosen.
type entry struct {
	before, after int32 // the slots of t and u
	top           int32 // the dearest offer that the customer can afford
	cross         int32 // the dearest affordable offer whose price is at most t, or the sentinel
	tight         bool  // the price of top is the budget
}

// chain is the run of slots of one customer.
type chain struct {
	from, to int32
	open     bool  // the last slot is that of the last wish, which may be unaffordable
	floor    int64 // the least that this last multiplier may be
}

// slot is what steers one multiplier. The slope of the bound is passes − affords.
type slot struct {
	at, speed float64
	affords   float32 // how often the wish is affordable
	passes    float32 // how often the next wish is affordable but not chosen; 1 if there is none
	wish      int32
	slope     float32 // at the step before
}

// Two slots hold constants.
const (
	slotNever = iota // t of a first wish, which is chosen whenever it is affordable
	slotZero         // u of a last wish that is always affordable, where it cancels
	firstSlot
)

// link ties a wish to its slots. A wish that is alone on its list has only a floor.
type link struct {
	before, after int32
	floor         int64
}

const (
	// infinity is beyond any sum of prices and multipliers, and two of them fit in an int64.
	infinity = 1 << 61
	// reachFactor times the highest price limits the multipliers. Any limit is valid.
	reachFactor = 8
)

// Multiplier is the multiplier of a wish, in quanta.
type Multiplier struct {
	wish  int32
	value float32
}

// Load sets up the relaxation of a domain that [market.Narrower.Narrow] has left.
// warm is nil, or the multipliers of a domain that contains it.
func (r *Relaxation) Load(m *market.Market, d *market.Domain, warm []Multiplier) {
	r.m, r.settled, r.constant, r.bound = m, 0, 0, infinity
	r.links = slices.Grow(r.links[:0], len(m.Wishes))[:len(m.Wishes)]
	r.chooseProducts(d)
	r.chooseScale(d)
	r.chains, r.slots = r.chains[:0], append(r.slots[:0], slot{}, slot{})
	for k := range d.End {
		r.addCustomer(d, k)
	}
	r.offers = slices.Grow(r.offers[:0], len(m.Offers)+len(m.Products))
	r.entries = slices.Grow(r.entries[:0], len(m.Wishes))
	for n := range r.products {
		r.addOffers(d, &r.products[n])
		r.addEntries(d, &r.products[n])
	}
	r.start(warm)
	r.work += int64(len(m.Wishes))
}

// chooseProducts leaves out those that have one offer and cannot run out.
func (r *Relaxation) chooseProducts(d *market.Domain) {
	m := r.m
	r.products, r.alive = r.products[:0], r.alive[:0]
	for i := range m.Products {
		p, capacity := &m.Products[i], int32(0)
		if int(p.Capacity) < len(p.Wishes) {
			var demand int32
			for _, w := range p.Wishes {
				if wish := &m.Wishes[w]; wish.Budget >= d.Low[i] && w < d.End[wish.Customer] {
					demand++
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

// chooseScale picks the finest unit in which no sum can overflow. A wish adds at
// most a price and three multipliers to any sum.
func (r *Relaxation) chooseScale(d *market.Domain) {
	m := r.m
	highest := int64(1)
	for k, end := range d.End {
		if list := m.Wishes[d.Head[k]:end]; len(list) > 0 && r.alive[list[0].Product] {
			for _, wish := range list {
				if wish.Budget >= d.Low[wish.Product] {
					highest = max(highest, m.Offers[min(wish.Budget, d.High[wish.Product])].Price)
				}
			}
		}
	}
	terms := uint64(len(m.Wishes)) * 4 * reachFactor
	r.shift = bits.Len64(infinity) - 2 - bits.Len64(terms) - bits.Len64(uint64(highest))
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

// addCustomer gives customer k a slot for each wish in doubt.
func (r *Relaxation) addCustomer(d *market.Domain, k int) {
	m, head, end := r.m, d.Head[k], d.End[k]
	if head == end {
		return
	}
	c := chain{from: int32(len(r.slots))}
	last := m.Wishes[end-1]
	if !r.alive[last.Product] && last.Budget >= d.Low[last.Product] {
		price := m.Offers[d.Low[last.Product]].Price
		if end--; head == end {
			r.settled += price
			return
		}
		c.floor = r.units(price)
	} else if d.Buys[k] {
		c.floor = -r.reach
	}
	before := int32(slotNever)
	for w := head; w < end; w++ {
		wish := &m.Wishes[w]
		if wish.Budget < d.Low[wish.Product] {
			continue
		}
		after := int32(slotZero)
		if wish.Budget < d.High[wish.Product] {
			after = int32(len(r.slots))
			r.slots = append(r.slots, slot{wish: w, passes: 1})
		}
		r.links[w], before = link{before: before, after: after}, after
	}
	c.to = int32(len(r.slots))
	switch {
	case c.to == c.from:
	case c.to == c.from+1 && before != slotZero: // one wish: the best multiplier is the floor
		r.links[head] = link{before: slotNever, after: slotZero, floor: c.floor}
		r.constant += c.floor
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
			r.offers = append(r.offers, offer{id: id, price: r.units(r.m.Offers[id].Price), ceiling: infinity})
		}
	}
	p.offers, p.withdraw = r.offers[from:], d.High[p.index] == r.m.Products[p.index].Withdrawn
}

func (r *Relaxation) addEntries(d *market.Domain, p *product) {
	from, top := len(r.entries), int32(len(p.offers)-1)
	for _, w := range r.m.Products[p.index].Wishes {
		wish := &r.m.Wishes[w]
		if wish.Budget < d.Low[p.index] {
			break
		}
		if w >= d.End[wish.Customer] {
			continue
		}
		for p.offers[top].id > wish.Budget {
			top--
		}
		link, o := r.links[w], &p.offers[top]
		tight := o.id == wish.Budget
		if link.before == slotNever {
			o.base -= link.floor
			if o.sure++; tight {
				o.exact++
			}
		}
		if link.before != slotNever || link.after != slotZero {
			r.entries = append(r.entries, entry{before: link.before, after: link.after, top: top, tight: tight})
		}
	}
	p.entries = r.entries[from:]
}
