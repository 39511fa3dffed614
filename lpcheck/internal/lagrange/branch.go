package lagrange

import (
	"context"
	"math"

	"example.com/spsp/lpcheck/internal/market"
	"example.com/spsp/lpcheck/internal/tree"
)

// Branch returns the branching that promises to lower the bound most on both sides.
func (r *relaxation) Branch(_ context.Context, n *tree.Node) tree.Branching {
	r.weighOffers()
	estimate := float64(r.settled) + math.Ldexp(float64(r.bound), -r.shift)
	b := tree.Branching{Bound: [2]int64{-1, -1}, Estimate: estimate, Warm: r.snapshot()}
	d, most := &n.Domain, -1.0
	for at := range r.products {
		if p := &r.products[at]; d.Low[p.index] < d.High[p.index] {
			if last, score := bestCut(p.within(d)); score > most {
				b.Product, b.Last, most = p.index, last, score
			}
		}
	}
	var shares [2]float32
	for _, o := range r.products[r.place[b.Product]].within(d) {
		side := 0
		if o.id > b.Last {
			side = 1
		}
		shares[side] += o.mean
		if d.Open(o.id) {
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
func (r *relaxation) weighOffers() {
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
