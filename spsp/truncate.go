package spsp

import (
	"errors"
	"slices"
)

// Truncate returns the instance with each list cut after its first product that
// no strictly richer customer has kept. Customers, products and levels keep their
// numbers. The optimal revenue stays the same, but the polytope changes.
//
// That holds only with one budget a customer and stock that cannot run out, so
// Truncate refuses any other instance.
func (in *Instance) Truncate() (*Instance, error) {
	if in.byProduct {
		return nil, errors.New("lists cannot be truncated with budgets by product, where that may lose the optimum")
	}
	if in.CanRunOut() {
		return nil, errors.New("lists cannot be truncated with stock that can run out, where that may lose the optimum")
	}
	def := in.def
	def.Customers = slices.Clone(def.Customers)
	atLevel := make([][]int, in.NumLevels()+1)
	for k := range def.Customers {
		atLevel[in.CustomerLevel(k)] = append(atLevel[in.CustomerLevel(k)], k)
	}
	keptAt := make([]int, len(def.Products)) // the highest level at which a product is kept
	for level := in.NumLevels(); level >= 1; level-- {
		for _, k := range atLevel[level] {
			c := &def.Customers[k]
			if last := slices.IndexFunc(c.Preferences, func(i int) bool { return keptAt[i] <= level }); last >= 0 {
				keptAt[c.Preferences[last]] = level
				c.Preferences = c.Preferences[:last+1]
				if c.Budgets != nil {
					c.Budgets = c.Budgets[:last+1]
				}
			}
		}
	}
	return derive(def), nil
}
