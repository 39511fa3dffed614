package spsp

import "example.com/spsp/internal/index"

// NotOffered is the price level of a product that is not on sale.
const NotOffered = 0

// Nothing is the choice of a customer who can afford no product on the list.
const Nothing = -1

// Choice returns the first product on customer k's list that k can afford, or
// [Nothing]. prices holds a level, or [NotOffered], for every product. Nobody can
// afford a level past the last. Stock plays no part: this is the customer's demand.
func (in *Instance) Choice(k int, prices []int) int {
	list, budget := in.List(k), 0
	if !in.byProduct {
		budget = in.CustomerLevel(k)
	}
	for _, i := range list {
		if level := in.levelIn(prices, i); level != NotOffered && (level <= budget || in.byProduct && level <= in.Level(k, i)) {
			return i
		}
	}
	return Nothing
}

func (in *Instance) levelIn(prices []int, i int) int {
	index.Check("price for product", i, len(prices))
	if prices[i] < 0 {
		panic(index.Error{What: "level", Index: prices[i], End: len(in.levels) + 1})
	}
	return prices[i]
}

// Point returns the variables that are 1 when the given price levels are set and
// every customer makes their [Instance.Choice], in rising order.
func (in *Instance) Point(prices []int) []int {
	var point []int
	for k := range in.Customers() {
		if i := in.Choice(k, prices); i != Nothing {
			point = append(point, in.X(k, i))
		}
	}
	for _, i := range in.listed {
		if level := in.levelIn(prices, i); level != NotOffered {
			index.Check("level", level, len(in.levels)+1)
			point = append(point, in.V(i, level))
		}
	}
	return point
}
