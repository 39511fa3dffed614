package model

import (
	"slices"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
)

// Formulation names a model. With stock or budgets by product, SLL1 and SLL2
// become the EF-SLL1 and EF-SLL2 of section 5.2.
type Formulation string

// The formulations.
const (
	SPSP     Formulation = "SPSP"      // section 4.1: the set packing subproblem, in which stock plays no part
	BNL      Formulation = "BNL"       // section 2.1.3: duality has replaced the customers' own problems
	WeakSLNL Formulation = "weak SLNL" // section 2.2
	SLNL     Formulation = "SLNL"      // the same after Proposition 6, with (2.28) in place of (2.25)
	SLL1     Formulation = "SLL1"      // section 3.2.1: zᵏ is what customer k pays
	SLL2     Formulation = "SLL2"      // section 3.3.1: zᵢᵏ is what customer k pays for product i
	Priced   Formulation = "PRICED"    // docs/priced.md, not the thesis: each x[k,i] is Σₗ y[k,i,l]
)

// family is a family of rows under its number in one formulation.
type family struct {
	number string
	rows   func(*builder)
}

func (m *Model) listFamilies() {
	// add takes the numbers of the given families, in their order.
	add := func(numbers []string, rows ...func(*builder)) {
		for at, number := range numbers {
			m.families = append(m.families, family{number, rows[at]})
		}
	}
	in := m.Problem.Instance
	capacitated := in.BudgetsByProduct() || slices.ContainsFunc(in.Listed(), func(i int) bool {
		_, limited := in.Capacity(i)
		return limited
	})
	// linear takes the numbers of SLL1 or SLL2, and those that it has in chapter 5.
	linear := func(numbers, inChapter5 []string, price, purchase func(*builder)) {
		if capacitated {
			m.Name, numbers = "EF-"+m.Name, inChapter5
		}
		add(numbers, onePurchase, onePrice, nothingWorse, withinBudget, price, purchase, withinStock)
	}
	switch m.Formulation {
	case SPSP:
		add([]string{"4.1", "4.2", "4.3", "4.4"}, onePurchase, onePrice, nothingWorse, withinBudget)
		return
	case BNL:
		add([]string{"2.17", "2.18", "2.19", "2.20", "5.8"}, onePrice, onePurchase, onlyIfAffordable, bestAffordable, withinStock)
		return
	case WeakSLNL:
		add([]string{"2.23", "2.24", "2.25", "2.26", "5.8"}, onePurchase, onePrice, nothingBetter, withinBudget, withinStock)
	case SLNL:
		add([]string{"2.23", "2.24", "2.28", "2.26", "5.8"}, onePurchase, onePrice, nothingWorse, withinBudget, withinStock)
	case SLL1:
		linear([]string{"3.6", "3.7", "3.8", "3.9", "3.10", "3.11"},
			[]string{"5.2", "5.3", "5.4", "5.5", "5.6", "5.7", "5.8"}, paysPriceOfPurchase, paysOnlyIfBuying)
	case SLL2: // The thesis prints zᵏ in (3.18), (3.23) and (3.24), where it means zᵢᵏ.
		linear([]string{"3.19", "3.20", "3.21", "3.22", "3.23", "3.24"},
			[]string{"5.11", "5.12", "5.13", "5.14", "5.15", "5.16", "5.17"}, paysPrice, paysOnlyForPurchase)
	case Priced: // (2.19) and (4.4) follow from the rows "price".
		add([]string{"4.1", "4.2", "4.3", "price", "5.17"}, onePurchase, onePrice, nothingWorse, onlyAtThatPrice, withinStock)
	}
	// As printed, the rows for stock let the seller turn customers away, which is rationing.
	if m.Problem.Stock == pricing.EnvyFree && in.CanRunOut() {
		if m.Formulation != Priced {
			add([]string{"2.19"}, onlyIfAffordable)
		}
		add([]string{"noenvy"}, mustBuy)
	}
}

// objective returns the revenue, with each customer's payment times its count. SPSP has none in
// the thesis, and here asks for a largest stable set.
func (m *Model) objective() (linear []Term, quadratic []Product) {
	in, price := m.Problem.Instance, m.Problem.Price
	for column := range m.Columns {
		v := m.Variable(column)
		if m.Formulation == SPSP {
			linear = append(linear, Term{column, 1})
			continue
		} else if v.Kind == spsp.Price {
			continue
		}
		switch count := int64(in.Count(v.Customer)); {
		case column >= m.Binaries(): // (3.5), (3.18), (5.1) and (5.10): Σ z
			linear = append(linear, Term{column, count})
		case m.Formulation == Priced && price[v.Level] != 0: // Σ bˡ y[k,i,l]
			linear = append(linear, Term{column, count * price[v.Level]})
		case m.Formulation == BNL || m.Formulation == SLNL || m.Formulation == WeakSLNL:
			for l := 1; l <= v.Level; l++ { // (2.16) and (2.22): Σ (Σ_{l ≤ σᵢ(k)} bˡ v[i,l]) x[k,i]
				if price[l] != 0 {
					quadratic = append(quadratic, Product{column, in.V(v.Product, l), count * price[l]})
				}
			}
		}
	}
	return linear, quadratic
}
