package cuts

import (
	"slices"

	"example.com/spsp/lpcheck/internal/model"
)

// Both (3.13) and (3.26) bound what customer k pays for product i by
//
//	S(r, Q) = bʳ x + Σ_{r < l ≤ σ} (bˡ − bʳ) v[l] + Σ_{l ∈ Q} (bˡ − bʳ)(x + v[l] − 1)
//
// for any level r ≤ σ and any set Q of levels below r. Here x is x[k,i], v[l] is
// v[i,l] and σ is σᵢ(k).

// Payments returns the most violated inequality for each z, if there is one. In SLL1 that is
// Algorithm 1, for (3.13), zᵏ ≤ Σᵢ S(rᵢ, Qᵢ): the products' terms share no variable, so each is
// minimised by itself. In SLL2 it is Algorithm 2, for (3.26), zᵢᵏ ≤ S(r, Q).
func (s *Separator) Payments(point []float64) (found []model.Row) {
	cut, entriesPerZ := model.Row{Family: "3.26"}, 1
	if s.model.Formulation == model.SLL1 {
		cut.Family, entriesPerZ = "3.13", len(s.products)
	}
	for _, list := range s.customers {
		for entries := range slices.Chunk(list, max(entriesPerZ, 1)) {
			if point[entries[0].z] <= noise {
				continue
			}
			cut.Terms, cut.RHS = cut.Terms[:0], 0
			addTerm(&cut, 1, entries[0].z)
			var budget int64
			for _, w := range entries {
				subtractPayment(&cut, w, point)
				budget = max(budget, w.budget())
			}
			found = appendIfViolated(found, cut, point, budget)
		}
	}
	return found
}

// bestLevel returns the r that minimises S (section 3.4.2), counted among the
// offers. By Lemma 4 the best Q holds the levels where x + v[l] > 1. By Lemma 5,
// S(r+1) − S(r) then has the sign of
//
//	x − Σ_{r < l ≤ σ} v[l] + Σ_{l ≤ r} min(0, 1 − x − v[l]),
//
// which never falls as r rises (Proposition 10). The thesis prints a plus before
// the first sum, though its proof ends with the minus. Kept as a running total,
// the sign costs no more than Lemma 6's test, so one loop serves for the two of
// Algorithms 1 and 2.
func bestLevel(w entry, point []float64) int {
	x := point[w.x]
	if x <= noise {
		return len(w.offers)
	}
	slope := x
	for _, o := range w.offers {
		slope -= point[o.column]
	}
	r := 0
	for r < len(w.offers) && slope <= noise {
		slope += min(point[w.offers[r].column], 1-x)
		r++
	}
	return r
}

// largestRHS stops Q from growing before the cut's numbers could overflow. Any Q
// gives a valid cut.
const largestRHS = 1 << 61

// subtractPayment subtracts the least S(r, Q) at the point from a cut.
func subtractPayment(cut *model.Row, w entry, point []float64) {
	r := bestLevel(w, point)
	var price int64 // bʳ
	if r > 0 {
		price = w.offers[r-1].price
	}
	onX := -price
	if x := point[w.x]; x > noise {
		for _, o := range w.offers[:r] {
			if saving := price - o.price; x+point[o.column] > 1+noise && saving <= largestRHS-cut.RHS {
				addTerm(cut, saving, o.column)
				onX += saving
				cut.RHS += saving
			}
		}
	}
	addTerm(cut, onX, w.x)
	for _, o := range w.offers[r:] {
		addTerm(cut, price-o.price, o.column)
	}
}
