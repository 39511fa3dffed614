package model

import (
	"fmt"
	"slices"

	"example.com/spsp/spsp"
)

// layout numbers the columns. First come the purchases, each with its x or, in the priced
// formulation, with a y for each price that it can pay. Then come the v's by product and level. These
// are 0 or 1, and outside the priced formulation they have the instance's own numbers. The z's are
// last, and at least 0.
type layout struct {
	levels [][]int // of each product's v's, rising
	first  []int   // the first column of each purchase and then of each product; then the first z
	zOf    []int   // by purchase, and so rising; empty where there are no z's
}

// BudgetLevels returns the levels of the budgets for product i, in rising order. The priced
// formulation has no others: any other price can rise to the next such budget, or be withdrawn if
// there is none, and everybody buys as before.
func BudgetLevels(in *spsp.Instance, i int) []int {
	levels := make([]int, 0, len(in.Listers(i)))
	for _, k := range in.Listers(i) {
		levels = append(levels, in.Level(k, i))
	}
	slices.Sort(levels)
	return slices.Compact(levels)
}

func (m *Model) layOut() {
	in, priced := m.Problem.Instance, m.Formulation == Priced
	all := make([]int, in.NumLevels())
	for at := range all {
		all[at] = at + 1
	}
	m.levels = make([][]int, len(in.Products()))
	for _, i := range in.Listed() {
		m.levels[i] = all
		if priced {
			m.levels[i] = BudgetLevels(in, i)
		}
	}
	m.first = make([]int, 1, 1+in.NumPurchases()+len(m.levels))
	for x := range in.NumPurchases() {
		if v := in.Variable(x); priced {
			m.Columns += m.upTo(v.Product, v.Level)
		} else {
			m.Columns++
		}
		m.first = append(m.first, m.Columns)
	}
	for _, levels := range m.levels {
		m.Columns += len(levels)
		m.first = append(m.first, m.Columns)
	}
	if m.Formulation != SLL1 && m.Formulation != SLL2 {
		return
	}
	m.zOf = make([]int, in.NumPurchases())
	for x := range m.zOf {
		if m.Formulation == SLL2 || x == 0 || in.Variable(x).Customer != in.Variable(x-1).Customer {
			m.Columns++
		}
		m.zOf[x] = m.Columns - 1
	}
}

// Binaries returns the number of 0/1 columns.
func (m *Model) Binaries() int { return m.first[len(m.first)-1] }

// upTo returns how many of product i's levels are at most l.
func (m *Model) upTo(i, l int) int {
	count, _ := slices.BinarySearch(m.levels[i], l+1)
	return count
}

// vs returns the range of the columns of v[i,from..to].
func (m *Model) vs(i, from, to int) (first, end int) {
	first = m.first[m.Problem.Instance.NumPurchases()+i]
	return first + m.upTo(i, from-1), first + m.upTo(i, to)
}

// xs returns the range of the columns whose sum is x[k,i]: itself, or its y's.
func (m *Model) xs(k, i int) (first, end int) {
	x := m.Problem.Instance.X(k, i)
	return m.first[x], m.first[x+1]
}

// Z returns the column that takes what each of customer k's people pays for product i of its
// list: zᵏ in SLL1, and zᵢᵏ in SLL2. No other formulation has one.
func (m *Model) Z(k, i int) int { return m.Payment(m.Problem.Instance.X(k, i)) }

// Payment is [Model.Z] for a purchase that is given by its x.
func (m *Model) Payment(x int) int { return m.zOf[x] }

// Purchases returns the range of those that a z is paid for. It is empty for any other column.
func (m *Model) Purchases(column int) (first, end int) {
	if column >= m.Binaries() {
		first, _ = slices.BinarySearch(m.zOf, column)
		end, _ = slices.BinarySearch(m.zOf, column+1)
	}
	return first, end
}

// Variable describes a column. A y is a purchase whose Level is that of the price paid, and a z is
// described by its first purchase.
func (m *Model) Variable(column int) spsp.Variable {
	in := m.Problem.Instance
	if x, end := m.Purchases(column); x < end {
		return in.Variable(x)
	} else if m.Formulation != Priced {
		return in.Variable(column)
	}
	after, _ := slices.BinarySearch(m.first, column+1)
	block := after - 1
	v := spsp.Variable{Kind: spsp.Price, Customer: -1, Product: block - in.NumPurchases()}
	if v.Product < 0 {
		v = in.Variable(block)
	}
	v.Level = m.levels[v.Product][column-m.first[block]]
	return v
}

// Upper returns the most that a column can be. For a z that is the budget, a
// bound which the rows imply.
func (m *Model) Upper(column int) int64 {
	switch {
	case column < m.Binaries():
		return 1
	case m.Formulation == SLL1:
		return m.Problem.Price[m.Problem.Instance.CustomerLevel(m.Variable(column).Customer)]
	}
	return m.Problem.Price[m.Variable(column).Level]
}

// ColumnName returns x_k_i, y_k_i_l, v_i_l, z_k or z_k_i, numbered from 1.
func (m *Model) ColumnName(column int) string {
	v := m.Variable(column)
	switch k, i, isZ := v.Customer+1, v.Product+1, column >= m.Binaries(); {
	case isZ && m.Formulation == SLL1:
		return fmt.Sprintf("z_%d", k)
	case isZ:
		return fmt.Sprintf("z_%d_%d", k, i)
	case v.Kind == spsp.Price:
		return fmt.Sprintf("v_%d_%d", i, v.Level)
	case m.Formulation == Priced:
		return fmt.Sprintf("y_%d_%d_%d", k, i, v.Level)
	default:
		return fmt.Sprintf("x_%d_%d", k, i)
	}
}
