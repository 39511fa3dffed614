// Package market restates a pricing problem for the search, splits it into
// independent parts, and shrinks sets of price vectors by dominance rules.
package market

import (
	"math"

	"example.com/spsp/spsp"
)

// Market is a pricing problem in which each product has only the prices that
// matter to it: the budgets of those who list it. It never changes, so
// goroutines may share it.
//
// A price vector is an []int32 that holds one offer for each product.
type Market struct {
	Rationed bool // demand may exceed the stock; otherwise it must fit
	Limited  bool // some product can run out
	Plain    bool // no dominance rule applies: a domain loses only what its decisions rule out
	Products []Product
	Offers   []Offer // by product, then by rising price
	Entries  []Entry // by customer, then best first
	First    []int32 // customer k's entries are those from First[k] up to First[k+1]
	Count    []int32 // how many people each customer stands for
	Bonuses  int64   // no prices have more bonus than this

	price []int64 // of each level
}

// Product is a product that somebody lists.
type Product struct {
	Index     int     // its number in the instance
	Capacity  int32   // at least 1, and at most Demand, which is as good as unlimited
	Demand    int32   // the people who list it
	Cheapest  int32   // its first offer
	Withdrawn int32   // its last offer, which nobody can afford
	Entries   []int32 // the entries for it, by falling budget
	// Twins are products that the same customers list, one right after the other and with
	// the same budgets, and of which the earlier has no less stock. -1 stands for none.
	Earlier, Later int32
}

// Offer is a product at one price, v[i,l], or a product that is not on sale.
type Offer struct {
	Price int64 // in quanta; 0 for a withdrawn product
	Level int32 // in the instance
	Bonus int64 // in a segment: what the customers who link it to others add to the revenue
}

// Entry is one place on a customer's list, x[k,i].
type Entry struct {
	Customer, Product int32
	Budget            int32 // the offer whose price is the budget; the customer can afford no later one
	Dearest           bool  // the customer has no higher budget further down the list
}

// Nothing is the choice of a customer who can afford no product.
const Nothing = math.MaxInt32

// Customers returns the number of customers.
func (m *Market) Customers() int { return len(m.First) - 1 }

// List returns the entries of customer k.
func (m *Market) List(k int32) []Entry { return m.Entries[m.First[k]:m.First[k+1]] }

// People returns the count of the customer of entry w.
func (m *Market) People(w int32) int32 { return m.Count[m.Entries[w].Customer] }

// Choice returns the first entry of customer k, from the given one on, that k can
// afford, or [Nothing].
func (m *Market) Choice(k, from int32, prices []int32) int32 {
	for n, entry := range m.Entries[from:m.First[k+1]] {
		if prices[entry.Product] <= entry.Budget {
			return from + int32(n)
		}
	}
	return Nothing
}

// Demand returns how many people choose each product.
func (m *Market) Demand(prices []int32) []int32 {
	demand := make([]int32, len(m.Products))
	for k := range int32(m.Customers()) {
		if w := m.Choice(k, m.First[k], prices); w != Nothing {
			demand[m.Entries[w].Product] += m.Count[k]
		}
	}
	return demand
}

// Revenue returns what the prices earn, and whether the stock allows them.
func (m *Market) Revenue(prices []int32) (revenue int64, feasible bool) {
	demand := m.Demand(prices)
	for i, product := range m.Products {
		if demand[i] > product.Capacity && !m.Rationed {
			return 0, false
		}
		offer := &m.Offers[prices[i]]
		revenue += offer.Bonus + offer.Price*int64(min(demand[i], product.Capacity))
	}
	return revenue, true
}

// Withdrawn returns the price vector that offers nothing. It is always feasible.
func (m *Market) Withdrawn() []int32 {
	prices := make([]int32, len(m.Products))
	for i, product := range m.Products {
		prices[i] = product.Withdrawn
	}
	return prices
}

// Prices translates levels, one for each product of the instance. A level that
// is no offer is raised to the next one, which the same customers can afford.
func (m *Market) Prices(levels []int) []int32 {
	prices := make([]int32, len(m.Products))
	for i := range m.Products {
		prices[i] = m.OfferAt(&m.Products[i], levels[m.Products[i].Index])
	}
	return prices
}

// OfferAt returns a product's first offer at the given level or above.
func (m *Market) OfferAt(product *Product, level int) int32 {
	offer := product.Withdrawn
	for level != spsp.NotOffered && offer > product.Cheapest && m.Offers[offer-1].Level >= int32(level) {
		offer--
	}
	return offer
}

// WriteLevels stores the level of each of the market's products in levels, which
// has a place for each product of the instance.
func (m *Market) WriteLevels(levels []int, prices []int32) {
	for i, product := range m.Products {
		levels[product.Index] = int(m.Offers[prices[i]].Level)
	}
}
