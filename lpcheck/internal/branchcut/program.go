package branchcut

import (
	"math"
	"slices"

	"example.com/spsp/internal/simplex"
	"example.com/spsp/lpcheck/internal/model"
)

// program is a model in the form that all of its LPs share. It minimises minus the revenue.
// Goroutines may share it.
type program struct {
	*model.Model
	terms   int64 // of the model's rows
	columns []simplex.Column
	// withdrawn holds, for each listed product, a column that says "not offered". It makes the
	// row for one price an equation, and every choice of price a column.
	withdrawn []int
	// core holds the rows that every LP has: first those equations, and then the short families
	// that bind nearly always, one purchase a customer and stock.
	core []model.Row
	// pool holds the rows that join an LP when it violates them. Few of them bind at any
	// one point, and an LP without the rest is many times faster.
	pool []model.Row
}

// newProgram takes the rows out of a model.
func newProgram(m *model.Model) *program {
	p := &program{Model: m}
	for j := range m.Columns {
		p.addColumn(m.Upper(j))
	}
	for _, t := range m.Objective {
		p.columns[t.Column].Cost = -float64(t.Coefficient)
	}
	var short []model.Row
	for _, row := range m.Rows {
		p.terms += int64(len(row.Terms))
		switch row.Family {
		case "3.7", "3.20", "4.2", "5.3", "5.12":
			column := p.addColumn(1)
			terms := append(slices.Clip(row.Terms), model.Term{Column: column, Coefficient: 1})
			p.withdrawn, p.core = append(p.withdrawn, column), append(p.core, model.Row{Terms: terms, RHS: 1})
		case "3.6", "3.19", "4.1", "5.2", "5.11", "5.8", "5.17":
			short = append(short, row)
		default:
			p.pool = append(p.pool, row)
		}
	}
	p.core, m.Rows = append(p.core, short...), nil
	return p
}

func (p *program) addColumn(upper int64) int {
	p.columns = append(p.columns, simplex.Column{Upper: float64(upper), Unit: float64(max(upper, 1))})
	return len(p.columns) - 1
}

// poolViolation is by how much a point must violate a waiting row, in units of
// the row's largest term. It is over the LP's own tolerance, so that a row which
// is in the LP is not chosen again.
const poolViolation = 1e-7

// violated returns the rows of the pool that a point violates.
func (p *program) violated(point []float64) (found []model.Row) {
	for _, row := range p.pool {
		excess := -float64(row.RHS)
		for _, t := range row.Terms {
			excess += float64(t.Coefficient) * point[t.Column]
		}
		hides := func(t model.Term) bool {
			return poolViolation*math.Abs(float64(t.Coefficient))*p.columns[t.Column].Unit >= excess
		}
		if excess > 0 && !slices.ContainsFunc(row.Terms, hides) {
			found = append(found, row)
		}
	}
	return found
}
