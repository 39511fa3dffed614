package cuts

import (
	"cmp"
	"slices"

	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/spsp"
)

const (
	// leastViolation is by how much a point must violate a cut, in units of its
	// largest coefficient. It is over the LP's own tolerance, so that no cut is
	// found twice.
	leastViolation = 1e-7
	// noise is the size under which a value of the LP is taken for 0.
	noise = 1e-9
	// Up to fewVariables, it is quicker to build the graph than to apply its rules to each pair that a clique meets.
	fewVariables = 3000
)

// Separator finds cuts for one model. A point has a value for each of the model's
// columns. Goroutines may share a Separator.
type Separator struct {
	Graph     // the intersection graph, of the x's and v's that cuts may use. With all of them, a maximal clique is a facet.
	model     *model.Model
	products  []product
	customers [][]entry // each customer's list
}

// product holds the prices that one product may have, and who lists it.
type product struct {
	offers  []offer // rising
	entries []entry // richest first
	units   int     // the most that it can sell
}

// offer is a price bˡ with the column of v[i,l].
type offer struct {
	price  int64
	column int
}

// entry is one product on one customer's list.
type entry struct {
	x, z   int     // the columns
	count  int     // the customer's
	offers []offer // those that the customer can afford; the last is the budget
}

func (w entry) budget() int64 { return w.offers[len(w.offers)-1].price }

// AllLevels returns the levels from 1 up, whatever the product.
func AllLevels(in *spsp.Instance, _ int) (levels []int) {
	for l := range in.NumLevels() {
		levels = append(levels, l+1)
	}
	return levels
}

// New returns a separator for SLL1 or SLL2. levels, which is [AllLevels] or [model.BudgetLevels], gives
// those that product i may have. The cuts leave out every other v[i,l], and so hold only where those are 0.
func New(m *model.Model, levels func(in *spsp.Instance, i int) []int) *Separator {
	in := m.Problem.Instance
	s := &Separator{model: m, products: make([]product, len(in.Products())), customers: make([][]entry, len(in.Customers()))}
	s.adjacent = func(a, b int) bool { return intersection.Adjacent(in, a, b) }
	if in.NumVariables() <= fewVariables {
		if g, err := intersection.New(in, intersection.AllEdges); err == nil {
			s.adjacent = g.Adjacency().Adjacent
		}
	}
	for x := range in.NumPurchases() {
		s.columns = append(s.columns, x)
	}
	for _, i := range in.Listed() {
		p, allowed := &s.products[i], levels(in, i)
		for _, l := range allowed {
			p.offers = append(p.offers, offer{m.Problem.Price[l], in.V(i, l)})
			s.columns = append(s.columns, in.V(i, l))
		}
		for _, k := range in.Listers(i) {
			last, _ := slices.BinarySearch(allowed, in.Level(k, i))
			w := entry{in.X(k, i), m.Z(k, i), in.Count(k), p.offers[:last+1]}
			p.entries, s.customers[k] = append(p.entries, w), append(s.customers[k], w)
		}
		slices.SortStableFunc(p.entries, func(a, b entry) int { return cmp.Compare(len(b.offers), len(a.offers)) })
		p.units = in.Demand(i)
		if capacity, limited := in.Capacity(i); limited {
			p.units = min(p.units, capacity)
		}
	}
	return s
}

// addTerm adds a term to a cut, unless its coefficient is 0.
func addTerm(cut *model.Row, coefficient int64, column int) {
	if coefficient != 0 {
		cut.Terms = append(cut.Terms, model.Term{Column: column, Coefficient: coefficient})
	}
}

// appendIfViolated appends a cut if the point violates it by enough. The cut's
// first column is an amount of money, of up to the given size.
func appendIfViolated(found []model.Row, cut model.Row, point []float64, size int64) []model.Row {
	activity := 0.0
	for _, t := range cut.Terms {
		activity += float64(t.Coefficient) * point[t.Column]
		size = max(size, t.Coefficient, -t.Coefficient)
	}
	if activity-float64(cut.RHS) > leastViolation*float64(max(size, 1)) {
		cut.Terms = slices.Clone(cut.Terms)
		return append(found, cut)
	}
	return found
}
