package cuts

import "example.com/spsp/lpcheck/internal/model"

// Purchases is Algorithm 2, for SLL2. For each customer and product it returns
// the most violated inequality (3.26), zᵢᵏ ≤ S(r, Q), if there is one.
func (s *Separator) Purchases(point []float64) []model.Row {
	var found []model.Row
	cut := model.Row{Family: "3.26"}
	for _, list := range s.customers {
		for _, w := range list {
			if point[w.z] <= noise {
				continue
			}
			cut.Terms, cut.RHS = cut.Terms[:0], 0
			addTerm(&cut, 1, w.z)
			subtractPayment(&cut, w, point)
			found = appendIfViolated(found, cut, point, w.budget())
		}
	}
	return found
}
