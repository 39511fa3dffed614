package market

import "slices"

// Canonical returns feasible prices that are at least as good as the given feasible ones,
// and that get no better if one price changes or a product takes the place of its twin.
// Better means more revenue;
// at equal revenue, choices further up the lists; and at equal choices, a later
// offer. An optimum with this property is called canonical.
//
// It tries every change, and serves only the mode that carries a known optimum.
func (m *Market) Canonical(prices []int32) []int32 {
	best := m.merit(prices)
	improved := true
	try := func(next []int32) {
		if merit := m.merit(next); slices.Compare(merit[:], best[:]) > 0 {
			prices, best, improved = next, merit, true
		}
	}
	for improved {
		improved = false
		for i, product := range m.Products {
			for offer := product.Cheapest; offer <= product.Withdrawn; offer++ {
				next := slices.Clone(prices)
				if next[i] = offer; product.Later >= 0 && prices[i] == product.Withdrawn {
					swapped := slices.Clone(next)
					swapped[product.Later] = m.Products[product.Later].Withdrawn
					try(swapped)
				}
				try(next)
			}
		}
	}
	return prices
}

// merit returns the three criteria of [Market.Canonical], the weightiest first.
func (m *Market) merit(prices []int32) [3]int64 {
	revenue, feasible := m.Revenue(prices)
	if !feasible {
		return [3]int64{-1}
	}
	var places, offers int64
	for k := range int32(m.Customers()) {
		places += int64(min(m.Choice(k, m.First[k], prices), m.First[k+1]))
	}
	for _, offer := range prices {
		offers += int64(offer)
	}
	return [3]int64{revenue, -places, offers}
}
