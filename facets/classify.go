package facets

import (
	"math"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/index"
	"example.com/spsp/spsp"
)

// Family tells cliques apart by their variables.
type Family string

const (
	// Purchase cliques have only x's. The thesis describes them by (4.5).
	Purchase Family = "purchase"
	// Price cliques have a v. The thesis describes them by (4.6).
	Price Family = "price"
)

// Verdict is what Theorems 2 to 4, as printed, say of a sum of variables.
type Verdict string

const (
	// Agrees is for a member of (4.5) or (4.6) that the printed conditions call a facet.
	Agrees Verdict = "agrees"
	// OutsideFamily is for a sum that no order of its customers makes a member.
	OutsideFamily Verdict = "outside_family"
	// Denied is for a member that the printed conditions call no facet.
	Denied Verdict = "denied"
	// NotApplicable is for budgets by product, of which the theorems do not speak.
	NotApplicable Verdict = "not_applicable"
)

// Class is what the thesis says of a sum of variables.
type Class struct {
	Family  Family
	Printed Verdict
	// Rows are the families of the rows (4.1)–(4.4) that have exactly these variables.
	Rows []spsp.RowFamily
}

// Reading is how the printed theorems come to their verdict on a sum of variables.
//
// They are read as kindly as the text allows. Theorem 3's conditions (a) and (b)
// are those of Theorem 4, and the ∩ of its condition 2 is ∪. The levels L are an
// interval. Customers with equal budgets may come in any order that works.
type Reading struct {
	Class
	// Obstacle says, in words, why the sum is no member of (4.5) or (4.6). It is empty for a member.
	Obstacle string

	// Product and the levels From to To are i and L of (4.6), by the first v and the last. They are
	// -1, 0 and 0 in (4.5). Whole says that the v's are exactly those levels of that product.
	Product, From, To int
	Whole             bool
	// Heads are the x's that buy that product, of which a member has only x[k₁,i]. Tail are the others.
	Heads, Tail []int
	// Poorest counts the x's of the tail that are at its Lowest level. Condition 2 of Theorem 3 wants two or more.
	Poorest, Lowest int

	// Groups are a member's tail, one group Pᵏ for each of k₂, …, kₙ in an order that works.
	Groups [][]int
	// Blocker is a variable x[k₀,i₀] that the theorem says must not exist for a member, or -1.
	Blocker int
}

// Classifier reads sums of variables against the printed theorems. It looks at no
// graph, and the variables need not be a clique. It keeps scratch space, so each
// goroutine needs its own.
type Classifier struct {
	*table
	sum       Reading // of the one in hand
	purchases []int   // its x's
	blockers  bitset.Set
}

// NewClassifier returns a classifier for the instance.
func NewClassifier(in *spsp.Instance) *Classifier { return newTable(in).classifier() }

func (t *table) classifier() *Classifier {
	return &Classifier{table: t, blockers: bitset.New(len(t.ranks))}
}

// Read returns the reading of the sum of the variables, given in rising order.
func (c *Classifier) Read(variables []int) Reading {
	c.Classify(variables)
	if c.sum.Obstacle != "" || !c.order() {
		c.sum.Groups = nil
	}
	r := c.sum
	r.Rows, c.sum = c.equalRows(), Reading{} // Its lists are now the caller's, and no longer scratch.
	return r
}

// split takes a sum apart as (4.6) does.
func (c *Classifier) split(variables []int) {
	if n := len(c.variables); len(variables) > 0 { // They rise, so the ends speak for all.
		index.Check("variable", variables[0], n)
		index.Check("variable", variables[len(variables)-1], n)
	}
	r, firstV := &c.sum, 0
	for firstV < len(variables) && variables[firstV] < len(c.ranks) {
		firstV++
	}
	r.Family, r.Product, r.From, r.To, r.Whole = Purchase, -1, 0, 0, false
	if prices := variables[firstV:]; len(prices) > 0 {
		first, last := &c.variables[prices[0]], &c.variables[prices[len(prices)-1]]
		r.Family, r.Product, r.From, r.To = Price, first.Product, first.Level, last.Level
		r.Whole = last.Product == first.Product && last.Level == first.Level+len(prices)-1
	}
	c.purchases = variables[:firstV]
	heads, tail, lowest, poorest := r.Heads[:0], r.Tail[:0], math.MaxInt, 0
	for _, x := range c.purchases {
		if v := &c.variables[x]; v.Product == r.Product {
			heads = append(heads, x)
		} else {
			tail, lowest = append(tail, x), min(lowest, v.Level)
		}
	}
	for _, x := range tail {
		if c.variables[x].Level == lowest {
			poorest++
		}
	}
	r.Heads, r.Tail, r.Lowest, r.Poorest = heads, tail, lowest, poorest
}

// equalRows returns the families of the rows that equal the sum in hand.
func (c *Classifier) equalRows() (rows []spsp.RowFamily) {
	in, r, top := c.in, &c.sum, c.in.NumLevels()
	if len(c.purchases) == 0 {
		if r.Whole && r.From == 1 && r.To == top {
			rows = append(rows, spsp.OnePrice)
		}
		return rows
	}
	x := &c.variables[c.purchases[0]]
	k := x.Customer
	if c.variables[c.purchases[len(c.purchases)-1]].Customer != k {
		return nil
	}
	if r.Family == Purchase && len(c.purchases) == len(in.List(k)) {
		rows = append(rows, spsp.OnePurchase)
	}
	if r.Whole && r.From == 1 && r.To == in.Level(k, r.Product) &&
		len(c.purchases) == len(in.List(k))-1-in.Rank(k, r.Product) && holdsAll(c.passing(r.Product), c.purchases) {
		rows = append(rows, spsp.NothingWorse)
	}
	overBudget := r.Family == Purchase && x.Level == top || r.Whole && r.Product == x.Product && r.From == x.Level+1 && r.To == top
	if len(c.purchases) == 1 && overBudget { // The v's are all the levels over it.
		rows = append(rows, spsp.WithinBudget)
	}
	return rows
}
