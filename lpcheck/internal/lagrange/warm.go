package lagrange

import (
	"math"
	"slices"

	"example.com/spsp/lpcheck/internal/market"
)

// warm is where a descent ended, as a start for the domains inside it.
type warm struct {
	multipliers []numbered // by entry, in quanta
	shares      []numbered // by offer; only those above 0
}

type numbered struct {
	number      int32
	value, push float32
}

// firstGuess is the share of the budget at which a cold multiplier starts.
const firstGuess = 0.9

// Bytes returns about how much memory w takes.
func (w *warm) Bytes() int { return 64 + 12*(cap(w.multipliers)+cap(w.shares)) }

// Multipliers returns, for each entry of the market, its multiplier in quanta, or NaN if it has none.
func (w *warm) Multipliers(m *market.Market) []float64 {
	all := slices.Repeat([]float64{math.NaN()}, len(m.Entries))
	for _, u := range w.multipliers {
		all[u.number] = float64(u.value)
	}
	return all
}

// snapshot returns the current multipliers and shares.
func (r *relaxation) snapshot() *warm {
	w := &warm{multipliers: make([]numbered, len(r.terms)), shares: make([]numbered, 0, 4*len(r.products))}
	quanta := math.Ldexp(1, -r.shift)
	for n := range r.terms {
		e := &r.terms[n]
		w.multipliers[n] = numbered{e.entry, float32(e.at * quanta), e.push}
	}
	for n := range r.offers {
		if o := &r.offers[n]; o.share > 0 {
			w.shares = append(w.shares, numbered{number: o.id, value: o.share})
		}
	}
	return w
}

// begin sets the multipliers and the shares.
func (r *relaxation) begin(start *warm) {
	if r.cold = start == nil; r.cold {
		start = new(warm)
	}
	shares := start.shares
	for _, p := range r.products {
		for len(shares) > 0 && shares[0].number < r.m.Products[p.index].Cheapest {
			shares = shares[1:]
		}
		var sum float32
		for n := 1; n < len(p.offers); n++ {
			if r.cold {
				sum = float32(n) / float32(len(p.offers)-1)
			}
			for ; len(shares) > 0 && shares[0].number <= p.offers[n].id; shares = shares[1:] {
				sum += shares[0].value
			}
			o := &p.offers[n]
			o.upTo, o.sum, o.count, o.loss = sum, o.base, o.sure, infinity
			o.inertia += float32(r.stake) + 1
		}
	}
	r.startMultipliers(start.multipliers)
}

func (r *relaxation) startMultipliers(given []numbered) {
	units := math.Ldexp(1, r.shift)
	r.posted = 0
	for n := range r.customers {
		c, blocks := &r.customers[n], r.blocks[:0]
		terms := r.moving(c)
		for n := range terms {
			e := &terms[n]
			for len(given) > 0 && given[0].number < e.entry {
				given = given[1:]
			}
			at := firstGuess * float64(r.offers[e.top].price)
			if len(given) > 0 && given[0].number == e.entry {
				at, e.push = float64(given[0].value)*units, given[0].push
			}
			if c.open && n == len(terms)-1 && at < float64(c.floor) {
				at = pinned(blocks, at, float64(c.floor))
			}
			blocks = pool(blocks, block{at, 1, n + 1})
		}
		n := 0
		for _, b := range blocks {
			for ; n < b.end; n++ {
				terms[n].at = clamp(b.sum/b.weight, -float64(r.reach), float64(r.reach))
			}
		}
		r.blocks = blocks
		r.round(c)
	}
}
