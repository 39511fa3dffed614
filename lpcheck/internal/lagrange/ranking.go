package lagrange

import (
	"context"
	"slices"

	"example.com/spsp/lpcheck/internal/market"
)

// rankingSteps for each entry take about as long as the root of a tree, which is the better bet beyond that.
const rankingSteps = 2000

// byRanking returns optimal prices if every list is the start of one ranking, and each customer has
// one budget. It returns nil for any other market, for one with very few products or very many
// budgets, or if ctx ends meanwhile.
//
// Prices then fall down the ranking, and a product's buyers are those between its price and the
// lowest one before it. So the best revenue for each lowest price so far is a dynamic program.
func byRanking(ctx context.Context, m *market.Market) []int32 {
	ranking := rankingOf(m)
	if len(ranking) < 3 || m.Bonuses > 0 { // A tree is quicker, or has to be used.
		return nil
	}
	first := &m.Products[ranking[0].Product] // has every budget as an offer
	offers := m.Offers[first.Cheapest : first.Withdrawn+1]
	if float64(len(ranking))*float64(len(offers))*float64(len(offers)) > 2*rankingSteps*float64(len(m.Entries)) {
		return nil
	}
	best := append(slices.Repeat([]int64{-1}, len(offers)-1), 0) // by the lowest price so far
	before := make([][]int, len(ranking))                        // the lowest price before, where the product sells at this one; else 0
	for r, entry := range ranking {
		product, afford := &m.Products[entry.Product], make([]int32, len(offers))
		for _, w := range product.Entries {
			afford[m.Entries[w-int32(r)].Budget-first.Cheapest] += m.People(w)
		}
		for n := len(offers) - 2; n >= 0; n-- {
			afford[n] += afford[n+1]
		}
		before[r] = make([]int, len(offers))
		for n := range len(offers) - 1 {
			if ctx.Err() != nil {
				return nil
			}
			for above := n + 1; above < len(offers) && afford[n] > afford[n+1]; above++ {
				demand := afford[n] - afford[above]
				revenue := best[above] + offers[n].Price*int64(min(demand, product.Capacity))
				if revenue > best[n] && best[above] >= 0 && (m.Rationed || demand <= product.Capacity) {
					best[n], before[r][n] = revenue, above
				}
			}
		}
	}
	prices, n := m.Withdrawn(), slices.Index(best, slices.Max(best))
	for r, entry := range slices.Backward(ranking) {
		if above := before[r][n]; above > 0 {
			prices[entry.Product], n = m.OfferAt(&m.Products[entry.Product], int(offers[n].Level)), above
		}
	}
	return prices
}

// rankingOf returns the longest list, if all others are starts of it and none has two budgets.
func rankingOf(m *market.Market) (longest []market.Entry) {
	for k := range int32(m.Customers()) {
		list := m.List(k)
		for r, entry := range list {
			if r < len(longest) && entry.Product != longest[r].Product || m.Offers[entry.Budget].Level != m.Offers[list[0].Budget].Level {
				return nil
			}
		}
		if len(list) > len(longest) {
			longest = list
		}
	}
	return longest
}
