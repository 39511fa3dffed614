package model

import (
	"slices"

	"example.com/spsp/spsp"
)

// pricedColumns numbers the columns of the priced formulation: the y's by purchase and level, and
// then the v's. Only a budget of somebody who lists a product is a level of it. Any other price can
// rise to the next such budget, or be withdrawn if there is none, and everybody buys as before.
type pricedColumns struct {
	levels [][]int // by product, rising
	first  []int   // the first column of each x[k,i] and then of each product; then the number of columns
}

// BudgetLevels returns the levels of the budgets for product i, in rising order.
func BudgetLevels(in *spsp.Instance, i int) []int {
	levels := make([]int, 0, len(in.Listers(i)))
	for _, k := range in.Listers(i) {
		levels = append(levels, in.Level(k, i))
	}
	slices.Sort(levels)
	return slices.Compact(levels)
}

// newPricedColumns returns nil for more than the given number of columns.
func newPricedColumns(in *spsp.Instance, most int) *pricedColumns {
	c := &pricedColumns{levels: make([][]int, len(in.Products())), first: []int{0}}
	for i := range c.levels {
		c.levels[i] = BudgetLevels(in, i)
	}
	for block := range in.NumPurchases() + len(c.levels) {
		var size int
		if i := block - in.NumPurchases(); i >= 0 {
			size = len(c.levels[i])
		} else {
			size = c.upTo(in.Variable(block).Product, in.Variable(block).Level)
		}
		if c.first = append(c.first, c.first[block]+size); c.first[block+1] > most {
			return nil
		}
	}
	return c
}

// upTo returns how many of product i's levels are at most l.
func (c *pricedColumns) upTo(i, l int) int {
	count, _ := slices.BinarySearch(c.levels[i], l+1)
	return count
}

// vs returns the range of the columns of v[i,from..to].
func (m *Model) vs(i, from, to int) (first, end int) {
	in := m.Problem.Instance
	if m.priced == nil {
		return in.V(i, 1) + from - 1, in.V(i, 1) + to
	}
	first = m.priced.first[in.NumPurchases()+i]
	return first + m.priced.upTo(i, from-1), first + m.priced.upTo(i, to)
}

// xs returns the range of the columns whose sum is x[k,i]: itself, or its y's.
func (m *Model) xs(k, i int) (first, end int) {
	x := m.Problem.Instance.X(k, i)
	if m.priced == nil {
		return x, x + 1
	}
	return m.priced.first[x], m.priced.first[x+1]
}

// Variable describes a 0/1 column. A y is a purchase whose Level is that of the price paid.
func (m *Model) Variable(column int) spsp.Variable {
	in := m.Problem.Instance
	if m.priced == nil {
		return in.Variable(column)
	}
	after, _ := slices.BinarySearch(m.priced.first, column+1)
	block := after - 1
	v := spsp.Variable{Kind: spsp.Price, Customer: -1, Product: block - in.NumPurchases()}
	if v.Product < 0 {
		v = in.Variable(block)
	}
	v.Level = m.priced.levels[v.Product][column-m.priced.first[block]]
	return v
}

// pricedRows is the priced formulation (docs/priced.md). Each x[k,i] in its rows is Σₗ y[k,i,l],
// so (2.19) and (4.4) follow from the rows "price".
func (m *Model) pricedRows() []family {
	families := []family{{"4.1", onePurchase}, {"4.2", onePrice}, {"4.3", nothingWorse}, {"price", onlyAtThatPrice}}
	return slices.DeleteFunc(m.withStock("5.17", families), func(f family) bool { return f.number == "2.19" })
}

// onlyAtThatPrice is y[k,i,l] ≤ v[i,l].
func onlyAtThatPrice(b *builder) {
	for k, i := range b.entries() {
		first, end := b.m.xs(k, i)
		for at, l := range b.m.priced.levels[i][:end-first] {
			b.add(1, first+at)
			b.v(-1, i, l, l)
			b.atMost(0, k, i, none, none, l-1)
		}
	}
}

// pricedObjective is Σ bˡ y[k,i,l], each times its customer's count.
func (m *Model) pricedObjective() (terms []Term) {
	in := m.Problem.Instance
	for column := range m.priced.first[in.NumPurchases()] {
		if v := m.Variable(column); m.Problem.Price[v.Level] != 0 {
			terms = append(terms, Term{column, int64(in.Count(v.Customer)) * m.Problem.Price[v.Level]})
		}
	}
	return terms
}
