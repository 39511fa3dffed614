package simplex

import "math"

// Column is a variable of the problem. Its bounds may be infinite.
type Column struct {
	Cost, Lower, Upper float64
	// Unit is the size of the variable's usual values, if the caller knows it.
	// Where the first column has one, all must, and it replaces automatic scaling.
	Unit float64
}

// Row says that a sum of terms, each of a different column, lies within bounds,
// which may be infinite.
type Row struct {
	Terms        []Term
	Lower, Upper float64
}

// Status is the part that a variable plays in a basis.
type Status uint8

// A variable is basic, or rests at a bound, or at 0 if it has none.
const (
	AtLower Status = iota
	AtUpper
	Basic
	atZero
)

// Solver holds a linear program and its current basis. The zero value is the
// empty problem. A Solver is for one goroutine at a time.
type Solver struct {
	n, m          int
	rows, columns lines     // the scaled matrix A, both ways
	unit          []float64 // by variable: its true value over its scaled one
	costUnit      float64
	cost          []float64 // by variable, scaled
	staleColumns  bool      // rows has changed since columns was made
	staleFactors  bool      // the basis has changed since it was factored

	lower, upper []float64 // by variable, as are the next three
	status       []Status
	x            []float64 // the basic solution
	weight       []float64 // the squared norm of a basic variable's row of B⁻¹
	basic        []int32   // the variable at each place

	lu factors
	pivoting
	certificate

	iterations int64
	random     uint64
}

// Load replaces the problem, and starts from the basis of all slacks. It keeps
// none of its arguments, and reuses the solver's memory.
func (s *Solver) Load(columns []Column, rows []Row) {
	s.n, s.m = len(columns), 0
	s.rows.reset()
	s.unit = columnUnits(s.unit, columns, rows)
	s.cost, s.lower, s.upper = resized(s.cost, s.n), resized(s.lower, s.n), resized(s.upper, s.n)
	s.status, s.x, s.weight = zeroed(s.status, s.n), zeroed(s.x, s.n), filled(s.weight, s.n, 1)
	largest := 0.0
	for j, c := range columns {
		largest = max(largest, math.Abs(c.Cost*s.unit[j]))
	}
	s.costUnit = powerOfTwo(largest)
	for j, c := range columns {
		s.cost[j] = c.Cost * s.unit[j] / s.costUnit
		s.SetBounds(j, c.Lower, c.Upper)
	}
	s.changedRows()
	for _, row := range rows {
		s.AddRow(row)
	}
}

// AddRow appends a row, whose slack joins the basis.
func (s *Solver) AddRow(row Row) {
	largest := 0.0
	for _, t := range row.Terms {
		if size := math.Abs(t.Value * s.unit[t.Index]); size > largest {
			largest = size
		}
	}
	unit := powerOfTwo(largest)
	scale, start := 1/unit, len(s.rows.terms)
	for _, t := range row.Terms {
		if t.Value != 0 {
			s.rows.terms = append(s.rows.terms, Term{t.Index, t.Value * s.unit[t.Index] * scale})
		}
	}
	s.rows.closeLine(start)
	s.m++
	s.unit, s.cost = append(s.unit, unit), append(s.cost, 0)
	s.lower, s.upper = append(s.lower, -row.Upper*scale), append(s.upper, -row.Lower*scale)
	s.status, s.x, s.weight = append(s.status, Basic), append(s.x, 0), append(s.weight, 1)
	s.changedRows()
}

func (s *Solver) changedRows() {
	s.staleColumns, s.staleFactors = true, true
	s.dual.clear()
}

// SetBounds changes the bounds of column j.
func (s *Solver) SetBounds(j int, lower, upper float64) {
	s.lower[j], s.upper[j] = lower/s.unit[j], upper/s.unit[j]
}

// BasisEntry is what a warm start needs to know of one variable.
type BasisEntry struct {
	Status Status
	Weight float32 // its steepest-edge weight if it is basic; 0 if unknown
}

// BasisEntry returns the status and weight of a variable: column j, or the slack of row i
// as variable n+i.
func (s *Solver) BasisEntry(variable int) BasisEntry {
	return BasisEntry{s.status[variable], float32(s.weight[variable])}
}

// SetBasisEntry sets where a variable starts the next solve. The basic variables
// need not form a basis: the solver makes one of as many of them as it can.
func (s *Solver) SetBasisEntry(variable int, entry BasisEntry) {
	s.status[variable], s.weight[variable] = entry.Status, 1
	if entry.Weight > 0 {
		s.weight[variable] = float64(entry.Weight)
	}
	s.staleFactors = true
}

// Value returns the value of column j in the last basic solution.
func (s *Solver) Value(j int) float64 { return s.x[j] * s.unit[j] }

// Slack returns how far row i is from its nearer bound in the last basic
// solution, in units of about its largest term.
func (s *Solver) Slack(i int) float64 {
	j := s.n + i
	return min(s.x[j]-s.lower[j], s.upper[j]-s.x[j])
}

// Objective returns the cost of the last basic solution. It is subject to
// rounding, unlike [Solver.Bound].
func (s *Solver) Objective() float64 {
	sum := 0.0
	for j, c := range s.cost[:s.n] {
		sum += c * s.x[j]
	}
	return sum * s.costUnit
}

// Iterations returns the number of pivots in the solver's life.
func (s *Solver) Iterations() int64 { return s.iterations }
