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

// Work returns the number of entries and offers visited so far, as a measure of time.
func (r *Relaxation) Work() int64 { return r.work }

// Multipliers returns the multipliers of the least bound.
func (r *Relaxation) Multipliers() []Multiplier {
	warm, quantum := make([]Multiplier, len(r.slots)-firstSlot), math.Ldexp(1, -r.shift)
	for n := range warm {
		warm[n] = Multiplier{r.slots[firstSlot+n].wish, float32(float64(r.kept[firstSlot+n]) * quantum)}
	}
	return warm
}

// CloseHopeless closes each offer with which the revenue cannot reach goal, and
// returns the share of the offers that it closed.
func (r *Relaxation) CloseHopeless(n *market.Narrower, goal int64) float64 {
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

// Split is a way to divide a domain: a product's offers up to Last, or those after it.
type Split struct {
	Product, Last int32
	Distance      [2]float64 // for each side, how far the shares on the other side are from it
	Share         [2]float64
	Bound         [2]int64 // for each side
}

// Splits appends a split for each product that has two offers open in d.
func (r *Relaxation) Splits(d *market.Domain, splits []Split) []Split {
	for n := range r.products {
		p := &r.products[n]
		if d.Low[p.index] < d.High[p.index] {
			splits = append(splits, r.split(d, p))
		}
	}
	return splits
}

// split cuts at the mean of the shares, with each offer placed by the number of
// customers who cannot afford it.
func (r *Relaxation) split(d *market.Domain, p *product) Split {
	offers := p.offers[1:]
	for len(offers) > 0 && offers[0].id < d.Low[p.index] {
		offers = offers[1:]
	}
	for len(offers) > 0 && offers[len(offers)-1].id > d.High[p.index] {
		offers = offers[:len(offers)-1]
	}
	place := func(n int) float64 { return float64(offers[n].id - offers[0].id) }
	var total, centre float64
	for n := range offers {
		total += float64(offers[n].mean)
		centre += float64(offers[n].mean) * place(n)
	}
	centre /= total
	last := 0
	for last+2 < len(offers) && place(last+1) <= centre {
		last++
	}
	s := Split{Product: p.index, Last: offers[last].id, Bound: [2]int64{-1, -1}}
	for n := range offers {
		o, side := &offers[n], 0
		if n > last {
			side = 1
			s.Distance[0] += float64(o.mean) * (place(n) - place(last))
		} else {
			s.Distance[1] += float64(o.mean) * (place(last+1) - place(n))
		}
		s.Share[side] += float64(o.mean)
		if d.Open(o.id) {
			s.Bound[side] = max(s.Bound[side], r.revenue(o.ceiling))
		}
	}
	return s
}
