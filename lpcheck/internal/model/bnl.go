package model

import (
	"errors"

	"example.com/spsp/lpcheck/internal/pricing"
)

var errRationedBNL = errors.New("BNL cannot ration stock, since its rows (2.20) turn nobody away; use envy-free stock or another model")

// bnl is BNL (section 2.1.3), in which duality has replaced the customers' own
// problems with the rows (2.20). The rows for stock come from chapter 5.
func (m *Model) bnl() []family {
	return []family{
		{"2.17", onePrice},
		{"2.18", onePurchase},
		{"2.19", onlyIfAffordable},
		{"2.20", bestAffordable},
		{"5.8", withinStock},
	}
}

// bestAffordable is Σⱼ sⱼᵏ x[k,j] ≥ sᵢᵏ Σ_{l ≤ σᵢ(k)} v[i,l]. The satisfaction s
// falls along the list from its length to 1.
func bestAffordable(b *builder) {
	for k, i := range b.entries() {
		list := b.in.List(k)
		satisfaction := func(j int) int64 { return int64(len(list) - b.in.Rank(k, j)) }
		for _, j := range list {
			b.x(-satisfaction(j), k, j)
		}
		b.affordable(satisfaction(i), k, i)
		b.atMost(0, k, i)
	}
}

// priceTimesPurchase is the objective (2.16) and (2.22): Σₖ Σᵢ (Σ_{l ≤ σᵢ(k)} bˡ v[i,l]) x[k,i].
func priceTimesPurchase(p *pricing.Problem) []Product {
	var terms []Product
	for x := range p.Instance.NumPurchases() {
		entry := p.Instance.Variable(x)
		for l := 1; l <= entry.Level; l++ {
			if p.Price[l] != 0 {
				terms = append(terms, Product{x, p.Instance.V(entry.Product, l), int64(p.Instance.Count(entry.Customer)) * p.Price[l]})
			}
		}
	}
	return terms
}
