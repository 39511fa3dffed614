package facets

import (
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

// Classifier reads sums of variables against the printed theorems. It looks at no
// graph, and the variables need not be a clique. It keeps scratch space, so each
// goroutine needs its own.
type Classifier struct {
	*table

	// The sum in hand, taken apart by split.
	purchases []int
	run       run
	others    []int   // the purchases, less those of the run's product
	groups    [][]int // the others by customer, each a set Pᵏ
	blockers  bitset.Set
}

// run is the v's of a sum: v[product,from..to] if whole is set.
type run struct {
	product, from, to int
	exists, whole     bool
}

// NewClassifier returns a classifier for the instance.
func NewClassifier(in *spsp.Instance) *Classifier { return newTable(in).classifier() }

func (t *table) classifier() *Classifier {
	return &Classifier{table: t, blockers: bitset.New(len(t.ranks))}
}

// Classify returns the verdict on the sum of the variables, given in rising order.
func (c *Classifier) Classify(variables []int) Verdict {
	var r Reading
	c.read(variables, &r)
	return r.Verdict
}

// split separates the x's of a sum from its v's.
func (c *Classifier) split(variables []int) {
	if n := len(c.variables); len(variables) > 0 { // They rise, so the ends speak for all.
		index.Check("variable", variables[0], n)
		index.Check("variable", variables[len(variables)-1], n)
	}
	firstV := 0
	for firstV < len(variables) && variables[firstV] < len(c.ranks) {
		firstV++
	}
	c.purchases, c.run = variables[:firstV], run{}
	if prices := variables[firstV:]; len(prices) > 0 {
		first, last := &c.variables[prices[0]], &c.variables[prices[len(prices)-1]]
		c.run = run{product: first.Product, from: first.Level, to: last.Level, exists: true}
		c.run.whole = last.Product == first.Product && last.Level == first.Level+len(prices)-1
	}
}

// equalRows returns the families of the rows that equal the sum in hand.
func (c *Classifier) equalRows() (rows []spsp.RowFamily) {
	in, r, top := c.in, c.run, c.in.NumLevels()
	if len(c.purchases) == 0 {
		if r.whole && r.from == 1 && r.to == top {
			rows = append(rows, spsp.OnePrice)
		}
		return rows
	}
	x := &c.variables[c.purchases[0]]
	k := x.Customer
	if c.variables[c.purchases[len(c.purchases)-1]].Customer != k {
		return nil
	}
	if !r.exists && len(c.purchases) == len(in.List(k)) {
		rows = append(rows, spsp.OnePurchase)
	}
	if r.whole && r.from == 1 && r.to == in.Level(k, r.product) &&
		len(c.purchases) == len(in.List(k))-1-in.Rank(k, r.product) && holdsAll(c.passing(r.product), c.purchases) {
		rows = append(rows, spsp.NothingWorse)
	}
	if len(c.purchases) == 1 && (!r.exists && x.Level == top || r.whole && r.product == x.Product && r.from == x.Level+1 && r.to == top) {
		rows = append(rows, spsp.WithinBudget)
	}
	return rows
}
