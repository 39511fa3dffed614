package spsp

import (
	"fmt"

	"example.com/spsp/internal/index"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/limits"
)

// Product is something that the seller prices.
type Product struct {
	Name     string
	Capacity *int // the units in stock, cᵢ; nil for no limit
}

// Customer is a buyer with a strict list of products.
type Customer struct {
	Name        string
	Preferences []int   // Sᵏ, as positions in the list of products, best first
	Budget      Money   // the budget for every product, unless Budgets is set
	Budgets     []Money // budgets by product, one for each of Preferences; nil for one budget

	// Count is how many alike people the customer stands for; 0 means 1. Revenue and
	// stock are those of as many copies, but the customer has one set of variables.
	Count int
}

// BudgetAt returns the budget for the product at the given place of the list, from 0.
// With budgets by product, it panics if there is no such place.
func (c Customer) BudgetAt(rank int) Money {
	if c.Budgets != nil {
		index.Check("rank", rank, len(c.Budgets))
		return c.Budgets[rank]
	}
	return c.Budget
}

// Definition is an instance as its author states it.
type Definition struct {
	Name        string
	Description string
	Products    []Product
	Customers   []Customer
	// Rationed says that customers may be turned away when stock runs out, unless a caller chooses otherwise.
	Rationed bool
}

// nameAndCheck fills in the missing names, and returns the first fault.
func (def *Definition) nameAndCheck() error {
	taken := make(map[string]bool, len(def.Products))
	for i := range def.Products {
		p := &def.Products[i]
		if err := claimName(&p.Name, "product", i, taken); err != nil {
			return err
		}
		if p.Capacity != nil && *p.Capacity < 0 {
			return fmt.Errorf("product %q has the negative capacity %d", p.Name, *p.Capacity)
		}
	}
	taken = make(map[string]bool, len(def.Customers))
	lastLister := make([]int, len(def.Products))
	headcount := 0
	for k := range def.Customers {
		c := &def.Customers[k]
		if err := claimName(&c.Name, "customer", k, taken); err != nil {
			return err
		}
		if err := def.checkList(k, lastLister); err != nil {
			return fmt.Errorf("customer %q %w", c.Name, err)
		}
		if c.Count < 0 {
			return fmt.Errorf("customer %q has the negative count %d", c.Name, c.Count)
		}
		if max(c.Count, 1) > limits.Headcount-headcount {
			return &limits.Error{What: fmt.Sprintf("with customer %q, the counts add up to too many people", c.Name), Limit: limits.Headcount}
		}
		headcount += max(c.Count, 1)
	}
	return nil
}

func claimName(name *string, kind string, position int, taken map[string]bool) error {
	if *name == "" {
		*name = fmt.Sprintf("%c%d", kind[0], position+1)
	}
	if taken[*name] {
		return fmt.Errorf("two %ss are called %q; rename one", kind, *name)
	}
	taken[*name] = true
	return nil
}

// checkList checks customer k's list. lastLister[i] is k+1 once k has listed i.
func (def *Definition) checkList(k int, lastLister []int) error {
	c := def.Customers[k]
	if c.Budgets != nil && len(c.Budgets) != len(c.Preferences) {
		return fmt.Errorf("has %s for %s", words.Count(len(c.Budgets), "budget"), words.Count(len(c.Preferences), "product"))
	}
	for rank, i := range c.Preferences {
		switch {
		case i < 0 || i >= len(def.Products):
			return fmt.Errorf("lists position %d: %w", i, index.Error{What: "product", Index: i, End: len(def.Products)})
		case lastLister[i] == k+1:
			return fmt.Errorf("lists %q twice", def.Products[i].Name)
		case c.BudgetAt(rank).digits.Sign() < 0:
			return fmt.Errorf("has the negative budget %s", c.BudgetAt(rank))
		}
		lastLister[i] = k + 1
	}
	return nil
}
