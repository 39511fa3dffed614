package dual

import (
	"math"

	"example.com/spsp/lpcheck/internal/lagrange/market"
)

// Bound returns a revenue that no canonical optimum in the domain exceeds.
func (r *Relaxation) Bound() int64 { return r.revenue(r.bound) }

// Estimate returns the bound in quanta, before rounding.
func (r *Relaxation) Estimate() float64 {
	return float64(r.settled) + math.Ldexp(float64(r.bound), -r.shift)
}

// Work returns the number of terms and offers visited so far, as a measure of time.
func (r *Relaxation) Work() int64 { return r.work }

// FixByReducedCost closes each offer with which the revenue cannot reach goal, and
// returns the share of the offers that it closed.
func (r *Relaxation) FixByReducedCost(n *market.Propagator, goal int64) float64 {
	closed := 0
	for _, p := range r.products {
		for at := 1; at < len(p.offers); at++ {
			if o := &p.offers[at]; r.revenue(o.ceiling) < goal {
				n.Close(p.index, o.id)
				closed++
			}
		}
	}
	return float64(closed) / float64(len(r.offers)-len(r.products))
}

// Round returns, in prices, each product's offer with the largest share.
func (r *Relaxation) Round(d *market.Domain, prices []int32) []int32 {
	prices = append(prices[:0], d.Low...)
	for _, p := range r.products {
		most := float32(-1)
		for at := 1; at < len(p.offers); at++ {
			if o := &p.offers[at]; o.mean > most {
				most, prices[p.index] = o.mean, o.id
			}
		}
	}
	return prices
}

// Split divides a domain in two sides: a product's offers up to Last, and those after it.
type Split struct {
	Product, Last int32
	Likelier      int        // the side with more of the product's shares
	Distance      [2]float64 // for each side, how many offers the shares must move to get there
	Bound         [2]int64   // for each side
}

// Splits appends a split for each product that has two offers open in d, which is
// the loaded domain or lies inside it.
func (r *Relaxation) Splits(d *market.Domain, splits []Split) []Split {
	for n := range r.products {
		if p := &r.products[n]; d.Low[p.index] < d.High[p.index] {
			splits = append(splits, r.split(d, p))
		}
	}
	return splits
}

// split cuts a product's offers at the mean of their shares.
func (r *Relaxation) split(d *market.Domain, p *product) Split {
	low, high, offers := d.Low[p.index], d.High[p.index], p.offers[1:]
	for offers[0].id < low {
		offers = offers[1:]
	}
	for offers[len(offers)-1].id > high {
		offers = offers[:len(offers)-1]
	}
	var total, moment float64
	for n := range offers {
		total += float64(offers[n].mean)
		moment += float64(offers[n].mean) * float64(offers[n].id-low)
	}
	last := 0
	for last+2 < len(offers) && float64(offers[last+1].id-low)*total <= moment {
		last++
	}
	s := Split{Product: p.index, Last: offers[last].id, Bound: [2]int64{-1, -1}}
	var shares [2]float32
	for n := range offers {
		o, side, distance := &offers[n], 0, offers[last+1].id-offers[n].id
		if n > last {
			side, distance = 1, o.id-s.Last
		}
		shares[side] += o.mean
		s.Distance[1-side] += float64(o.mean) * float64(distance)
		if d.Open(o.id) {
			s.Bound[side] = max(s.Bound[side], r.revenue(o.ceiling))
		}
	}
	if shares[1] >= shares[0] {
		s.Likelier = 1
	}
	return s
}
