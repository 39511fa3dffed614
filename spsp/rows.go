package spsp

import (
	"iter"
	"slices"
)

// RowFamily is the thesis's number for a family of rows of the subproblem.
type RowFamily string

// The four families of rows. Each row says that a sum of variables is at most 1.
const (
	// OnePurchase says that a customer buys at most one product.
	OnePurchase RowFamily = "4.1"
	// OnePrice says that a product has at most one price.
	OnePrice RowFamily = "4.2"
	// NothingWorse says that a customer who can afford a product buys no worse one.
	NothingWorse RowFamily = "4.3"
	// WithinBudget says that a customer buys nothing that is priced over the budget.
	WithinBudget RowFamily = "4.4"
)

// Row is one of the rows (4.1)–(4.4): the sum of its variables is at most 1.
type Row struct {
	Family    RowFamily
	Customer  int   // -1 in (4.2)
	Product   int   // -1 in (4.1)
	Variables []int // in rising order
}

// Rows yields the rows (4.1)–(4.4), one family after another. Each is the caller's own.
func (in *Instance) Rows() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for k := range in.Customers() {
			if list := in.List(k); len(list) > 0 && !yield(Row{OnePurchase, k, -1, in.purchases(k, list)}) {
				return
			}
		}
		for _, i := range in.listed {
			if !yield(Row{OnePrice, -1, i, in.appendPrices(nil, i, 1, in.NumLevels())}) {
				return
			}
		}
		for _, e := range in.entries {
			k, i := int(e.customer), int(e.product)
			worse := in.List(k)[e.rank+1:]
			if len(worse) > 0 && !yield(Row{NothingWorse, k, i, in.appendPrices(in.purchases(k, worse), i, 1, int(e.level))}) {
				return
			}
		}
		for x, e := range in.entries {
			k, i := int(e.customer), int(e.product)
			if !yield(Row{WithinBudget, k, i, in.appendPrices([]int{x}, i, int(e.level)+1, in.NumLevels())}) {
				return
			}
		}
	}
}

// purchases returns the indices of x[k,i] for the given products, in rising order.
func (in *Instance) purchases(k int, products []int) []int {
	variables := make([]int, len(products))
	for at, i := range products {
		variables[at] = in.X(k, i)
	}
	slices.Sort(variables)
	return variables
}

// appendPrices appends the indices of v[i,from..to].
func (in *Instance) appendPrices(variables []int, i, from, to int) []int {
	for l := from; l <= to; l++ {
		variables = append(variables, in.V(i, l))
	}
	return variables
}
