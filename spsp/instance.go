package spsp

import (
	"cmp"
	"slices"

	"example.com/spsp/internal/index"
)

// Instance is a checked [Definition] with its budget levels and its variables.
// It never changes, so goroutines may share it. The slices that its methods
// return are its own, and must not be modified.
//
// A method that is given a customer, a product, a level or a variable out of range
// panics with an error that says so. The exceptions have an answer for "none": those
// that ask about a product on a customer's list, and [Instance.V] for a level.
type Instance struct {
	def        Definition
	levels     []Money // b¹ < … < bᴹ
	entries    []entry // one for each x-variable: by customer, then by product
	firstEntry []int   // customer k's entries start at firstEntry[k]
	listed     []int   // the products that somebody lists, in order
	listedAt   []int   // a product's position in listed, or -1
	listers    [][]int // the customers who list each product, in order
	demand     []int   // the sum of their counts
	headcount  int
	byProduct  bool
	truncated  bool
}

// entry is one product on one customer's list.
type entry struct{ customer, product, rank, level int32 }

// New checks a definition and derives its levels and variables. A product or a
// customer without a name is called p1, p2, … or c1, c2, … by its position. The
// instance keeps the customers' lists, so the caller must not change them later.
func New(def Definition) (*Instance, error) {
	def.Products, def.Customers = slices.Clone(def.Products), slices.Clone(def.Customers)
	if err := def.nameAndCheck(); err != nil {
		return nil, err
	}
	return derive(def), nil
}

// derive builds the instance of a definition that is known to be sound.
func derive(def Definition) *Instance {
	in := &Instance{def: def, levels: distinctBudgets(def.Customers)}
	in.firstEntry = make([]int, len(def.Customers)+1)
	for k, c := range def.Customers {
		in.firstEntry[k+1] = in.firstEntry[k] + len(c.Preferences)
	}
	in.entries = make([]entry, 0, in.firstEntry[len(def.Customers)])
	in.listers = make([][]int, len(def.Products))
	in.demand = make([]int, len(def.Products))
	for k := range def.Customers {
		in.headcount += in.Count(k)
		in.addEntries(k)
	}
	in.listedAt = make([]int, len(def.Products))
	for i, listers := range in.listers {
		in.listedAt[i] = -1
		if len(listers) > 0 {
			in.listedAt[i] = len(in.listed)
			in.listed = append(in.listed, i)
		}
	}
	return in
}

func (in *Instance) addEntries(k int) {
	c := in.def.Customers[k]
	level := 0
	for rank, i := range c.Preferences {
		if rank == 0 || c.Budgets != nil {
			below, _ := slices.BinarySearchFunc(in.levels, c.BudgetAt(rank), Money.Cmp)
			in.byProduct = in.byProduct || rank > 0 && below+1 != level
			level = below + 1
		}
		in.entries = append(in.entries, entry{int32(k), int32(i), int32(rank), int32(level)})
		in.listers[i] = append(in.listers[i], k)
		in.demand[i] += in.Count(k)
	}
	slices.SortFunc(in.entries[in.firstEntry[k]:], func(a, b entry) int { return cmp.Compare(a.product, b.product) })
}

func (in *Instance) entriesOf(k int) []entry { return in.entries[in.firstEntry[k]:in.firstEntry[k+1]] }

// distinctBudgets returns the levels. A customer with an empty list makes none.
func distinctBudgets(customers []Customer) []Money {
	budgets := make([]Money, 0, len(customers))
	for _, c := range customers {
		if c.Budgets != nil {
			budgets = append(budgets, c.Budgets...)
		} else if len(c.Preferences) > 0 {
			budgets = append(budgets, c.Budget)
		}
	}
	slices.SortFunc(budgets, Money.Cmp)
	return slices.Clip(slices.CompactFunc(budgets, func(a, b Money) bool { return a.Cmp(b) == 0 }))
}

// Definition returns the instance as it was stated, with every name filled in.
func (in *Instance) Definition() Definition { return in.def }

// Products returns the products, I.
func (in *Instance) Products() []Product { return in.def.Products }

// Customers returns the customers, K.
func (in *Instance) Customers() []Customer { return in.def.Customers }

// List returns the products that customer k wants, Sᵏ, best first.
func (in *Instance) List(k int) []int { return in.customer(k).Preferences }

func (in *Instance) customer(k int) *Customer {
	index.Check("customer", k, len(in.def.Customers))
	return &in.def.Customers[k]
}

// Listed returns the products that somebody lists. Only these have variables.
func (in *Instance) Listed() []int { return in.listed }

// Listers returns the customers who list product i, in order.
func (in *Instance) Listers(i int) []int {
	index.Check("product", i, len(in.listers))
	return in.listers[i]
}

// Levels returns the distinct budgets in rising order: level l is at index l-1.
func (in *Instance) Levels() []Money { return in.levels }

// NumLevels returns the number of budget levels, M.
func (in *Instance) NumLevels() int { return len(in.levels) }

// Price returns the amount bˡ of level l, with b⁰ = 0.
func (in *Instance) Price(l int) Money {
	index.Check("level", l, len(in.levels)+1)
	if l == 0 {
		return Money{}
	}
	return in.levels[l-1]
}

// Rank returns the place of product i on customer k's list, from 0 for the best,
// or -1 if k does not list it.
func (in *Instance) Rank(k, i int) int {
	if x := in.X(k, i); x >= 0 {
		return int(in.entries[x].rank)
	}
	return -1
}

// Prefers reports whether i ≻ₖ j: customer k lists both products, and i comes first.
func (in *Instance) Prefers(k, i, j int) bool {
	rank := in.Rank(k, i)
	return rank >= 0 && rank < in.Rank(k, j)
}

// Level returns the level σᵢ(k) of customer k's budget for product i, or 0 if k
// does not list it.
func (in *Instance) Level(k, i int) int {
	if x := in.X(k, i); x >= 0 {
		return int(in.entries[x].level)
	}
	return 0
}

// CustomerLevel returns the level σ(k) of customer k's budget, or 0 for an empty
// list. With budgets by product it is the highest of them.
func (in *Instance) CustomerLevel(k int) int {
	index.Check("customer", k, len(in.def.Customers))
	var level int32
	for _, e := range in.entriesOf(k) {
		level = max(level, e.level)
		if !in.byProduct {
			break
		}
	}
	return int(level)
}

// BudgetsByProduct reports whether some customer's budget differs between products.
func (in *Instance) BudgetsByProduct() bool { return in.byProduct }

// Capacity returns the units of product i in stock, and whether there is such a limit.
func (in *Instance) Capacity(i int) (units int, limited bool) {
	index.Check("product", i, len(in.def.Products))
	if c := in.def.Products[i].Capacity; c != nil {
		return *c, true
	}
	return 0, false
}

// Count returns how many alike people customer k stands for: at least 1.
func (in *Instance) Count(k int) int { return max(in.customer(k).Count, 1) }

// Headcount returns the sum of the customers' counts.
func (in *Instance) Headcount() int { return in.headcount }

// Demand returns how many people list product i, by their counts. No prices sell more of it.
func (in *Instance) Demand(i int) int {
	index.Check("product", i, len(in.demand))
	return in.demand[i]
}

// CanRunOut reports whether some product has fewer units than its [Instance.Demand].
func (in *Instance) CanRunOut() bool {
	return slices.ContainsFunc(in.listed, func(i int) bool {
		units, limited := in.Capacity(i)
		return limited && units < in.demand[i]
	})
}
