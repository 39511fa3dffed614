// Package replay acts out the customers' choices at given prices, in exact money.
// It works from the instance as it was stated, and uses no levels, quanta or other
// part of the methods whose answers it checks.
package replay

import (
	"fmt"

	"example.com/spsp/spsp"
)

// Sales is what happens at a price list.
type Sales struct {
	Choices      []int // what each customer asks for, or spsp.Nothing
	Purchases    []int // what any of each customer's people get, or spsp.Nothing
	Served       []int // how many of them get it
	Demand, Sold []int // by product: the people who ask for it, and those who get it
	Revenue      spsp.Money
}

// Run lets the customers come in order. prices holds an amount for each product,
// or nil for one that is not offered. A person whose choice has run out buys
// nothing if stock is rationed; otherwise that is an error.
func Run(def spsp.Definition, prices []*spsp.Money, rationed bool) (Sales, error) {
	sales := Sales{Choices: make([]int, len(def.Customers)), Purchases: make([]int, len(def.Customers)), Served: make([]int, len(def.Customers))}
	sold := make([]int, len(def.Products))
	sales.Demand, sales.Sold = make([]int, len(sold)), sold
	for k, c := range def.Customers {
		i := firstAffordable(c, prices)
		sales.Choices[k], sales.Purchases[k] = i, spsp.Nothing
		if i == spsp.Nothing {
			continue
		}
		served := max(c.Count, 1)
		sales.Demand[i] += served
		if product := def.Products[i]; product.Capacity != nil && served > *product.Capacity-sold[i] {
			if !rationed {
				return Sales{}, fmt.Errorf("customer %q chooses %q, which has run out", c.Name, product.Name)
			}
			served = *product.Capacity - sold[i]
		}
		if sold[i] += served; served > 0 {
			sales.Purchases[k], sales.Served[k] = i, served
		}
	}
	for i, units := range sold {
		if units > 0 {
			sales.Revenue = sales.Revenue.Add(prices[i].Times(int64(units)))
		}
	}
	return sales, nil
}

func firstAffordable(c spsp.Customer, prices []*spsp.Money) int {
	for rank, i := range c.Preferences {
		if prices[i] != nil && prices[i].Cmp(c.BudgetAt(rank)) <= 0 {
			return i
		}
	}
	return spsp.Nothing
}
