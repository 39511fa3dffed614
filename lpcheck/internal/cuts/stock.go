package cuts

import (
	"math"

	"example.com/spsp/lpcheck/internal/model"
)

// The thesis's cuts know nothing of stock: half a price lets a product sell half a
// unit to each of twice as many customers as it has units. These cuts close that gap.
//
// A product with c units earns Σᵣ (bʳ − bʳ⁻¹) Nᵣ, where Nᵣ is its sales if its
// level is r or more, and else 0. Split the customers who can pay bʳ into a set T
// and the rest. At level l, T buys at most c units, and at most one for each of
// its members who can pay bˡ, so
//
//	Nᵣ ≤ Σ_{k ∉ T} x[k,i] + Σ_{l ≥ r} min(c, |{k ∈ T : σᵢ(k) ≥ l}|) v[i,l].
//
// Counts weigh both the x's and the size of T. Each r may have its own T. The best one
// is a minimum cut in the network that sends x[k,i] from each customer to the levels within the budget.

// mostStockSteps is the most listers, times levels, of a product that gets these
// cuts. With more they would cost more than the LP.
const mostStockSteps = 1 << 24

// Stock returns, for each product i, the most violated of these inequalities on
// column revenue[i], which stands for what the product earns.
func (s *Separator) Stock(point []float64, revenue []int) (found []model.Row) {
	cut := model.Row{Family: "stock"}
	for i, p := range s.products {
		if p.units == 0 || len(p.offers) > mostStockSteps/len(p.entries) || point[revenue[i]] <= noise {
			continue
		}
		cut.Terms = cut.Terms[:0]
		addTerm(&cut, 1, revenue[i])
		p.subtractSales(&cut, point)
		found = appendIfViolated(found, cut, point, s.MostRevenue(i))
	}
	return found
}

// MostRevenue returns the most that product i could earn if it had no rival.
func (s *Separator) MostRevenue(i int) int64 {
	p, most, buyers := s.products[i], int64(0), 0
	for _, w := range p.entries {
		buyers = min(buyers+w.count, p.units)
		most = max(most, int64(buyers)*w.budget())
	}
	return most
}

// thresholds finds the best T for every r. The minimum in the inequality is c up to
// some level and T's size from there on, and once that threshold t is fixed each
// customer decides alone: one who can pay bᵗ joins T unless x[k,i] is less than
// Σ_{t ≤ l ≤ σᵢ(k)} v[i,l], and a poorer one joins at no cost.
//
// It returns, by offer r, the t at which Nᵣ's bound is least, and the sum of the v's before r.
func (p product) thresholds(point []float64) (threshold []int, below []float64) {
	threshold, below = make([]int, len(p.offers)+1), make([]float64, len(p.offers)+1)
	for l, o := range p.offers {
		below[l+1] = below[l] + point[o.column]
	}
	best, least := 0, math.Inf(1)
	for t := len(p.offers); t >= 0; t-- {
		cost := float64(p.units) * below[t] // less the same for every t ≥ r
		for _, w := range p.entries {
			if len(w.offers) <= t {
				break
			}
			cost += float64(w.count) * min(point[w.x], below[len(w.offers)]-below[t])
		}
		if cost < least {
			best, least = t, cost
		}
		threshold[t] = best
	}
	return threshold, below
}

// subtractSales subtracts the sum of the bounds on (bʳ − bʳ⁻¹) Nᵣ from a cut.
func (p product) subtractSales(cut *model.Row, point []float64) {
	threshold, below := p.thresholds(point)
	onX, onV := make([]int64, len(p.entries)), make([]int64, len(p.offers))
	var cheaper int64
	for r, o := range p.offers {
		step, t, members, k := o.price-cheaper, threshold[r], 0, 0
		for l := len(p.offers) - 1; l >= r; l-- {
			for ; k < len(p.entries) && len(p.entries[k].offers) > l; k++ {
				if w := p.entries[k]; l >= t && members < p.units && point[w.x] < below[len(w.offers)]-below[t] {
					onX[k] += step * int64(w.count)
				} else {
					members = min(members+w.count, p.units)
				}
			}
			onV[l] += step * int64(members)
		}
		cheaper = o.price
	}
	for k, w := range p.entries {
		addTerm(cut, -onX[k], w.x)
	}
	for l, o := range p.offers {
		addTerm(cut, -onV[l], o.column)
	}
}
