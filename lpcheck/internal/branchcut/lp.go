package branchcut

import (
	"context"
	"math"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/simplex"
	"example.com/spsp/lpcheck/internal/model"
)

// lp is one linear program after another. It has only the columns that are open
// and the rows that bind, so it shrinks as the search goes deeper.
type lp struct {
	*program
	solver simplex.Solver
	kept   []int32   // the program's column for each of the solver's
	place  []int32   // the solver's column for each of the program's, or absent
	rows   []row     // of the solver
	point  []float64 // the last solution, by the program's columns

	terms  []simplex.Term // these three are working memory
	loaded []simplex.Column
	status []simplex.BasisEntry
}

const absent = -1

// row is a constraint with its slack's part in a basis.
type row struct {
	*model.Row
	simplex.BasisEntry
	idle int // the solves in a row that have left it loose
}

// basis is the start of a solve, with the rows that it needs.
type basis struct {
	rows    []row
	columns []column // those that are not at 0
}

type column struct {
	number int32
	simplex.BasisEntry
}

// Bytes allows for a basis being shared by two nodes, and most of its rows with their ancestors.
func (b *basis) Bytes() int { return 64*len(b.rows) + 12*len(b.columns) }

// with adds rows, whose slacks join the basis, and returns b.
func (b *basis) with(rows []model.Row) *basis {
	for _, exact := range rows {
		b.rows = append(b.rows, row{Row: &exact, BasisEntry: simplex.BasisEntry{Status: simplex.Basic}})
	}
	return b
}

// coldStart has the core's rows, and their slacks for a basis.
func (p *program) coldStart() *basis { return new(basis).with(p.core) }

// snapshot returns the current basis, without the rows that have been loose for that many solves.
func (l *lp) snapshot(idle int) *basis {
	b := &basis{rows: make([]row, 0, len(l.rows))}
	for i, r := range l.rows {
		r.BasisEntry = l.solver.BasisEntry(len(l.kept) + i)
		if i < len(l.core) || r.idle < idle {
			b.rows = append(b.rows, r)
		}
	}
	for j, number := range l.kept {
		if entry := l.solver.BasisEntry(j); entry.Status != simplex.AtLower {
			b.columns = append(b.columns, column{number, entry})
		}
	}
	return b
}

// load makes the LP of a program's open columns. Another stays, fixed to 0, only while the basis needs it.
func (l *lp) load(p *program, open bitset.Set, start *basis) {
	if n := len(p.columns); l.program != p {
		l.program, l.place, l.point, l.status = p, make([]int32, n), make([]float64, n), make([]simplex.BasisEntry, n)
	}
	clear(l.status)
	for _, c := range start.columns {
		l.status[c.number] = c.BasisEntry
	}
	l.kept, l.loaded = l.kept[:0], l.loaded[:0]
	for j, c := range p.columns {
		l.place[j] = absent
		if !open.Has(j) {
			c.Upper = 0
			if l.status[j].Status != simplex.Basic {
				continue
			}
		}
		l.place[j] = int32(len(l.kept))
		l.kept, l.loaded = append(l.kept, int32(j)), append(l.loaded, c)
	}
	l.solver.Load(l.loaded, nil)
	for j, number := range l.kept {
		l.solver.SetBasisEntry(j, l.status[number])
	}
	l.rows = append(l.rows[:0], start.rows...)
	for i, r := range l.rows {
		l.terms = l.terms[:0]
		for _, t := range r.Terms {
			if j := l.place[t.Column]; j != absent {
				l.terms = append(l.terms, simplex.Term{Index: j, Value: float64(t.Coefficient)})
			}
		}
		lower := math.Inf(-1)
		if i < len(p.withdrawn) {
			lower = 1
		}
		l.solver.AddRow(simplex.Row{Terms: l.terms, Lower: lower, Upper: float64(r.RHS)})
		l.solver.SetBasisEntry(len(l.kept)+i, r.BasisEntry)
	}
}

// looseSlack is how far a row must be from binding to count as loose.
const looseSlack = 1e-6

// solve solves the LP, and on success updates the point.
func (l *lp) solve(ctx context.Context, limits simplex.Limits) simplex.Outcome {
	outcome := l.solver.Solve(ctx, limits)
	if outcome != simplex.Optimal {
		return outcome
	}
	clear(l.point)
	for j, number := range l.kept {
		l.point[number] = l.solver.Value(j)
	}
	for i := range l.rows {
		l.rows[i].idle++
		if l.solver.Slack(i) <= looseSlack {
			l.rows[i].idle = 0
		}
	}
	return outcome
}

// safeRevenue returns a revenue that no solution of the LP exceeds, whatever the last solve came to.
func (l *lp) safeRevenue() float64 {
	if l.solver.ProvesInfeasible() {
		return math.Inf(-1)
	}
	return -l.solver.Bound()
}

// reducedCost returns a column's reduced cost in the last safeRevenue.
func (l *lp) reducedCost(number int) float64 {
	if j := l.place[number]; j != absent {
		return l.solver.ReducedCost(int(j))
	}
	return 0
}
