package branchcut

import (
	"context"
	"math"
	"slices"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/simplex"
	"example.com/spsp/lpcheck/internal/cuts"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/spsp"
)

// program is a model in the form that the LPs of all nodes share. It minimises
// minus the revenue. After the model's columns it has one for each product that
// says "not offered", so that every choice of price is a column.
type program struct {
	*model.Model
	in        *spsp.Instance
	columns   []simplex.Column
	unused    columnSet  // the v's of levels that a product may not have
	choices   [][]choice // by product: rising prices, then not offered; nil if nobody lists it
	entries   [][]entry  // by customer, best first
	revenue   []int      // by product: the column of what it earns; nil without stock cuts
	core      []*row     // the rows that every LP has
	pool      *pool      // the rows that join an LP when it violates them
	separator *cuts.Separator
	priced    *cuts.Priced // nil unless priced cliques are separated
}

// choice is a level that a product may have, or [spsp.NotOffered].
type choice struct {
	level, column int
	payers        []int // the x's of the customers whose budget is this level
}

// entry is one product on one customer's list.
type entry struct {
	product, x, z int
	dearest       int   // the last of the product's choices that the customer can afford
	count         int64 // the customer's
}

// row is a constraint in floating point. It never changes, so nodes share it.
type row struct {
	simplex.Row
	core bool
}

// newColumns returns a program with the model's columns, and nothing to branch on.
func newColumns(m *model.Model) *program {
	p := &program{Model: m, in: m.Problem.Instance}
	for j := range m.Columns {
		p.addColumn(m.Upper(j))
	}
	for _, t := range m.Objective {
		p.columns[t.Column].Cost = -float64(t.Coefficient)
	}
	p.unused = bitset.New(m.Columns + 2*len(p.in.Listed()))
	return p
}

// newProgram gives each product i of SLL1 or SLL2 the rising levels(i). It has no rows yet.
func newProgram(m *model.Model, levels func(i int) []int) *program {
	in, p := m.Problem.Instance, newColumns(m)
	p.separator = cuts.New(m, levels)
	p.choices, p.entries = make([][]choice, len(in.Products())), make([][]entry, len(in.Customers()))
	for j := in.NumPurchases(); j < m.Binaries(); j++ {
		p.unused.Add(j)
	}
	for _, i := range in.Listed() {
		for _, l := range levels(i) {
			p.choices[i] = append(p.choices[i], choice{level: l, column: in.V(i, l)})
			p.unused.Remove(in.V(i, l))
		}
	}
	for k := range p.entries {
		for _, i := range in.List(k) {
			at, _ := slices.BinarySearchFunc(p.choices[i], in.Level(k, i), func(c choice, l int) int { return c.level - l })
			p.entries[k] = append(p.entries[k], entry{i, in.X(k, i), m.Z(k, i), at, int64(in.Count(k))})
			p.choices[i][at].payers = append(p.choices[i][at].payers, in.X(k, i))
		}
	}
	for _, i := range in.Listed() {
		p.choices[i] = append(p.choices[i], choice{level: spsp.NotOffered, column: p.addColumn(1)})
	}
	return p
}

// parts returns customer k's count if only some of those people may get product i, or else 1.
func (p *program) parts(k, i int) int64 {
	if model.MayServePart(p.Problem, k, i) {
		return int64(p.in.Count(k))
	}
	return 1
}

func (p *program) addColumn(upper int64) int {
	p.columns = append(p.columns, simplex.Column{Upper: float64(upper), Unit: float64(max(upper, 1))})
	return len(p.columns) - 1
}

// setRows makes the core and the pool. The core says that each product takes
// one choice, and holds the short families that bind in nearly every LP: one
// purchase a customer, and stock.
func (p *program) setRows(ctx context.Context, extra []model.Row) error {
	for _, choices := range p.choices {
		if choices == nil {
			continue
		}
		one := &row{Row: simplex.Row{Lower: 1, Upper: 1}, core: true}
		for _, c := range choices {
			one.Terms = append(one.Terms, simplex.Term{Index: int32(c.column), Value: 1})
		}
		p.core = append(p.core, one)
	}
	var waiting []*row
	for _, rows := range [][]model.Row{p.Rows, extra} {
		for _, exact := range rows {
			if err := ctx.Err(); err != nil {
				return err
			}
			switch r := p.convert(exact); exact.Family {
			case "3.7", "3.20", "5.3", "5.12": // one price, which the core has already
			case "3.6", "3.19", "4.1", "4.2", "5.2", "5.11", "5.8", "5.17", revenueFamily:
				r.core, p.core = true, append(p.core, r)
			default:
				waiting = append(waiting, r)
			}
		}
	}
	p.pool = newPool(waiting, p.columns)
	return nil
}

// convert returns a row in floating point, without the unused columns.
func (p *program) convert(exact model.Row) *row {
	used := 0
	for _, t := range exact.Terms {
		if !p.unused.Has(t.Column) {
			used++
		}
	}
	r := &row{Row: simplex.Row{Terms: make([]simplex.Term, 0, used), Lower: math.Inf(-1), Upper: float64(exact.RHS)}}
	for _, t := range exact.Terms {
		if !p.unused.Has(t.Column) {
			r.Terms = append(r.Terms, simplex.Term{Index: int32(t.Column), Value: float64(t.Coefficient)})
		}
	}
	return r
}

// paymentCuts separates the thesis's family for the formulation.
func (p *program) paymentCuts(point []float64) []model.Row {
	if p.Formulation == model.SLL1 {
		return p.separator.Customers(point)
	}
	return p.separator.Purchases(point)
}
