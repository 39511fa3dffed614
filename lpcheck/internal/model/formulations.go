package model

import (
	"fmt"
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

// printed returns the rows as the thesis has them. Those for stock come from chapter 5.
func (m *Model) printed() []family {
	switch m.Formulation {
	case SPSP:
		return []family{{"4.1", onePurchase}, {"4.2", onePrice}, {"4.3", nothingWorse}, {"4.4", withinBudget}}
	case BNL:
		return []family{{"2.17", onePrice}, {"2.18", onePurchase}, {"2.19", onlyIfAffordable}, {"2.20", bestAffordable}, {"5.8", withinStock}}
	case WeakSLNL:
		return []family{{"2.23", onePurchase}, {"2.24", onePrice}, {"2.25", nothingBetter}, {"2.26", withinBudget}, {"5.8", withinStock}}
	case SLNL:
		return []family{{"2.23", onePurchase}, {"2.24", onePrice}, {"2.28", nothingWorse}, {"2.26", withinBudget}, {"5.8", withinStock}}
	case SLL1:
		return m.linear(6, 2, paysPriceOfPurchase, paysOnlyIfBuying) // (3.6)–(3.11), or (5.2)–(5.8)
	case SLL2: // The thesis prints zᵏ in (3.18), (3.23) and (3.24), where it means zᵢᵏ.
		return m.linear(19, 11, paysPrice, paysOnlyForPurchase) // (3.19)–(3.24), or (5.11)–(5.17)
	}
	// In the priced formulation, (2.19) and (4.4) follow from the rows "price".
	return []family{{"4.1", onePurchase}, {"4.2", onePrice}, {"4.3", nothingWorse}, {"price", onlyAtThatPrice}, {"5.17", withinStock}}
}

// linear numbers the rows of SLL1 or SLL2, from a first one in chapter 3 or, where the instance needs it, in chapter 5.
func (m *Model) linear(first, inChapter5 int, price, purchase func(*builder)) (families []family) {
	in, chapter := m.Problem.Instance, 3
	if in.BudgetsByProduct() || slices.ContainsFunc(in.Listed(), func(i int) bool { return in.Products()[i].Capacity != nil }) {
		m.Name, chapter, first = "EF-"+m.Name, 5, inChapter5
	}
	for at, rows := range []func(*builder){onePurchase, onePrice, nothingWorse, withinBudget, price, purchase, withinStock} {
		families = append(families, family{fmt.Sprintf("%d.%d", chapter, first+at), rows})
	}
	return families
}

// againstEnvy returns the rows that envy-free stock needs. As printed, those for stock let the
// seller turn customers away, which is rationing.
func (m *Model) againstEnvy() []family {
	switch {
	case m.Problem.Stock == pricing.Rationed || !m.Problem.Instance.CanRunOut() || m.Formulation == SPSP || m.Formulation == BNL:
		return nil
	case m.Formulation == Priced:
		return []family{{"noenvy", mustBuy}}
	}
	return []family{{"2.19", onlyIfAffordable}, {"noenvy", mustBuy}}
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
