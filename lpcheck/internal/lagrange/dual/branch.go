package dual

import "example.com/spsp/lpcheck/internal/lagrange/market"

// Branching divides a domain in two sides: a product's offers up to Last, and those after it.
type Branching struct {
	Product, Last int32
	Likelier      int      // the side with more of the product's shares
	Bound         [2]int64 // for each side
}

// Branch returns the branching that promises to lower the bound most on both sides. d
// is the loaded domain or lies inside it, and one of its products has two offers open.
func (r *Relaxation) Branch(d *market.Domain) Branching {
	r.weighOffers()
	var b Branching
	most := -1.0
	for n := range r.products {
		if p := &r.products[n]; d.Low[p.index] < d.High[p.index] {
			if last, score := bestCut(p.within(d)); score > most {
				b.Product, b.Last, most = p.index, last, score
			}
		}
	}
	var shares [2]float32
	b.Bound = [2]int64{-1, -1}
	for _, o := range r.products[r.place[b.Product]].within(d) {
		side := 0
		if o.id > b.Last {
			side = 1
		}
		if shares[side] += o.mean; d.Open(o.id) {
			b.Bound[side] = max(b.Bound[side], r.revenue(o.ceiling))
		}
	}
	if shares[1] >= shares[0] {
		b.Likelier = 1
	}
	return b
}

// leastWeight is the share of its price that a term adds to an offer's weight in any case.
const leastWeight = 0.002

// weighOffers estimates, for each offer, how much the bound depends on whether the price
// is above it: it is what the customers here would pay beyond their multipliers.
func (r *Relaxation) weighOffers() {
	for n := range r.offers {
		r.offers[n].weight = 1
	}
	for _, c := range r.customers {
		for _, e := range r.moving(&c) {
			o := &r.offers[e.top]
			o.weight += float32(c.people) * float32(leastWeight*float64(o.price)+float64(max(0, o.price-e.u)))
		}
	}
}

// within returns the product's offers from the first that is open in d to the last.
func (p *product) within(d *market.Domain) []offer {
	offers := p.offers[1:]
	for offers[0].id < d.Low[p.index] {
		offers = offers[1:]
	}
	for offers[len(offers)-1].id > d.High[p.index] {
		offers = offers[:len(offers)-1]
	}
	return offers
}

// bestCut returns the offer after which to divide a product's offers. To get to either
// side the shares must cross some weight, and the score is the product of the two.
func bestCut(offers []offer) (last int32, score float64) {
	const tiny = 1e-9
	var total, below, down, up float64
	for n := range offers {
		total += float64(offers[n].mean)
	}
	offers = offers[:len(offers)-1]
	for n := range offers {
		below += float64(offers[n].mean) / total
		down += float64(offers[n].weight) * max(1-below, tiny)
	}
	below, score = 0, -1
	for n := range offers {
		o := &offers[n]
		below += float64(o.mean) / total
		if up += float64(o.weight) * max(below, tiny); up*max(down, 0) > score {
			last, score = o.id, up*max(down, 0)
		}
		down -= float64(o.weight) * max(1-below, tiny)
	}
	return last, score
}
