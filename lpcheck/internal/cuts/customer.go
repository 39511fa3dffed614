package cuts

import "example.com/spsp/lpcheck/internal/model"

// Customers is Algorithm 1, for SLL1. For each customer it returns the most
// violated inequality (3.13), zᵏ ≤ Σᵢ S(rᵢ, Qᵢ), if there is one. The products'
// terms share no variable, so each is minimised by itself.
func (s *Separator) Customers(point []float64) []model.Row {
	var found []model.Row
	cut := model.Row{Family: "3.13"}
	for _, list := range s.customers {
		if len(list) == 0 || point[list[0].z] <= noise {
			continue
		}
		cut.Terms, cut.RHS = cut.Terms[:0], 0
		addTerm(&cut, 1, list[0].z)
		var budget int64
		for _, w := range list {
			subtractPayment(&cut, w, point)
			budget = max(budget, w.budget())
		}
		found = appendIfViolated(found, cut, point, budget)
	}
	return found
}
