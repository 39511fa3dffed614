package model

import (
	"slices"

	"example.com/spsp/lpcheck/internal/pricing"
)

// efSLL1 is EF-SLL1 (section 5.2).
func (m *Model) efSLL1() []family {
	m.Name = "EF-SLL1"
	return m.withStock("5.8", []family{
		{"5.2", onePurchase},
		{"5.3", onePrice},
		{"5.4", nothingWorse},
		{"5.5", withinBudget},
		{"5.6", paysPriceOfPurchase},
		{"5.7", paysOnlyIfBuying},
	})
}

// efSLL2 is EF-SLL2 (section 5.2).
func (m *Model) efSLL2() []family {
	m.Name = "EF-SLL2"
	return m.withStock("5.17", []family{
		{"5.11", onePurchase},
		{"5.12", onePrice},
		{"5.13", nothingWorse},
		{"5.14", withinBudget},
		{"5.15", paysPrice},
		{"5.16", paysOnlyForPurchase},
	})
}

// capacitated reports whether the instance needs chapter 5.
func (m *Model) capacitated() bool {
	in := m.Problem.Instance
	return in.BudgetsByProduct() || slices.ContainsFunc(in.Listed(), func(i int) bool {
		_, limited := in.Capacity(i)
		return limited
	})
}

// withStock adds the rows for stock, under the given number. As printed they let
// the seller turn customers away, which is rationing. Freedom from envy takes two
// more families, unless no product can run out.
func (m *Model) withStock(number string, families []family) []family {
	families = append(families, family{number, withinStock})
	if m.Problem.Stock == pricing.EnvyFree && m.Problem.Instance.CanRunOut() {
		families = append(families, family{"2.19", onlyIfAffordable}, family{"noenvy", mustBuy})
	}
	return families
}

// withinStock is Σₖ x[k,i] ≤ cᵢ, for each product with a capacity. Each x is taken
// times its customer's count.
func withinStock(b *builder) {
	for _, i := range b.in.Listed() {
		if units, limited := b.in.Capacity(i); limited {
			for _, k := range b.in.Listers(i) {
				b.x(int64(b.in.Count(k)), k, i)
			}
			b.atMost(int64(units), none, i)
		}
	}
}

// mustBuy is Σ_{l ≤ σᵢ(k)} v[i,l] ≤ Σ_{j ⪰ₖ i} x[k,j]: whoever can afford i gets
// it, or something better.
func mustBuy(b *builder) {
	for k, i := range b.entries() {
		b.affordable(1, k, i)
		b.x(-1, k, b.better(k, i)...)
		b.x(-1, k, i)
		b.atMost(0, k, i)
	}
}
