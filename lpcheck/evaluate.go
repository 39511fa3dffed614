package lpcheck

import (
	"fmt"
	"slices"

	"example.com/spsp/internal/words"
	"example.com/spsp/lpcheck/internal/replay"
	"example.com/spsp/spsp"
)

// Evaluate returns what happens at the given prices, with the status [Evaluated]. It
// makes no search, so its Bound is only the sum of the budgets. prices holds any amount
// of 0 or more for each product, or nil for one that is not offered.
//
// Stock that runs out is [Rationed]. [EnvyFree] allows the prices exactly where the
// solution is not [Solution.Overdrawn].
func Evaluate(in *spsp.Instance, prices []*spsp.Money) (*Solution, error) {
	if len(prices) != len(in.Products()) {
		return nil, fmt.Errorf("the list has %s for %s", words.Count(len(prices), "price"), words.Count(len(in.Products()), "product"))
	}
	for i, price := range prices {
		if price != nil && price.Cmp(spsp.Money{}) < 0 {
			return nil, fmt.Errorf("product %q has the negative price %s", in.Products()[i].Name, price)
		}
	}
	sales, err := replay.Run(in.Definition(), prices, true)
	if err != nil {
		return nil, err
	}
	s := solutionOf(sales, slices.Clone(prices), sumOfBudgets(in))
	s.Status = Evaluated
	return s, nil
}

// Overdrawn reports whether more people choose some product than it has units.
func (s *Solution) Overdrawn() bool { return !slices.Equal(s.Demand, s.Sold) }

func solutionOf(sales replay.Sales, prices []*spsp.Money, bound spsp.Money) *Solution {
	return &Solution{
		Revenue: sales.Revenue, Bound: bound, Prices: prices, Demand: sales.Demand, Sold: sales.Sold,
		Choices: sales.Choices, Purchases: sales.Purchases, Served: sales.Served,
	}
}

// sumOfBudgets returns what all would pay at their highest budgets, which no revenue exceeds.
func sumOfBudgets(in *spsp.Instance) (sum spsp.Money) {
	people := make([]int64, in.NumLevels()+1)
	for k := range in.Customers() {
		people[in.CustomerLevel(k)] += int64(in.Count(k))
	}
	for l, count := range people {
		sum = sum.Add(in.Price(l).Times(count))
	}
	return sum
}
