package simplex

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

var inf = math.Inf(1)

// violation returns by how much the solver's point misses a bound or a row.
func (p problem) violation(s *Solver) float64 {
	worst := 0.0
	for j, c := range p.columns {
		worst = max(worst, c.Lower-s.Value(j), s.Value(j)-c.Upper)
	}
	for _, row := range p.rows {
		sum, size := 0.0, 1.0
		for _, t := range row.Terms {
			sum += t.Value * s.Value(int(t.Index))
			size = max(size, math.Abs(t.Value*s.Value(int(t.Index))))
		}
		worst = max(worst, (row.Lower-sum)/size, (sum-row.Upper)/size)
	}
	return worst
}

// randomBounds returns whole bounds around a value, of any kind unless boxed is set.
func randomBounds(rng *rand.Rand, around float64, boxed bool) (lower, upper float64) {
	lower, upper = around-float64(rng.IntN(4)), around+float64(rng.IntN(4))
	if !boxed && rng.IntN(3) == 0 {
		lower = -inf
	}
	if !boxed && rng.IntN(3) == 0 {
		upper = inf
	}
	return lower, upper
}

// randomRow returns a row of small whole numbers, which make many ties. It
// seldom cuts off the origin.
func randomRow(rng *rand.Rand, n int) Row {
	var row Row
	for _, j := range rng.Perm(n)[:rng.IntN(min(n, 8)+1)] {
		row.Terms = append(row.Terms, Term{int32(j), float64(rng.IntN(11) - 5)})
	}
	around := 0.0
	if rng.IntN(n+1) == 0 {
		around = float64(rng.IntN(21) - 10)
	}
	row.Lower, row.Upper = randomBounds(rng, around, false)
	return row
}

func randomProblem(rng *rand.Rand, size int, boxed bool) problem {
	p := problem{columns: make([]Column, 1+rng.IntN(size))}
	for j := range p.columns {
		p.columns[j].Cost = float64(rng.IntN(11) - 5)
		p.columns[j].Lower, p.columns[j].Upper = randomBounds(rng, 0, boxed)
	}
	for range rng.IntN(size + 1) {
		p.rows = append(p.rows, randomRow(rng, len(p.columns)))
	}
	return p
}

// inequalities restates the problem as G·x ≥ h over free variables.
func (p problem) inequalities() (g [][]Term, h []float64) {
	rows := slices.Clone(p.rows)
	for j, c := range p.columns {
		rows = append(rows, Row{[]Term{{int32(j), 1}}, c.Lower, c.Upper})
	}
	for _, row := range rows {
		if row.Lower > -inf {
			g, h = append(g, row.Terms), append(h, row.Lower)
		}
		if row.Upper < inf {
			negated := slices.Clone(row.Terms)
			for at := range negated {
				negated[at].Value *= -1
			}
			g, h = append(g, negated), append(h, -row.Upper)
		}
	}
	return g, h
}

// dualProblem is: minimise −h·y subject to Gᵀy = c and y ≥ 0.
func (p problem) dualProblem() problem {
	var dual problem
	for _, c := range p.columns {
		dual.rows = append(dual.rows, Row{Lower: c.Cost, Upper: c.Cost})
	}
	g, h := p.inequalities()
	for i, terms := range g {
		dual.columns = append(dual.columns, Column{Cost: -h[i], Upper: inf})
		for _, t := range terms {
			dual.rows[t.Index].Terms = append(dual.rows[t.Index].Terms, Term{int32(i), t.Value})
		}
	}
	return dual
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-7*(1+math.Abs(b)) }

// Feasible points of a problem and its dual with the same value prove each other optimal.
func TestDuality(t *testing.T) {
	rng, seen := rand.New(rand.NewPCG(1, 1)), map[Outcome]int{}
	for trial := range 3000 {
		p := randomProblem(rng, 2+trial%60, trial%4 == 0)
		d := p.dualProblem()
		primal, dual := p.solver(), d.solver()
		outcome, dualOutcome := primal.Solve(t.Context(), Limits{}), dual.Solve(t.Context(), Limits{})
		seen[outcome]++
		ok := false
		switch outcome {
		case Optimal:
			ok = dualOutcome == Optimal && near(primal.Objective(), -dual.Objective()) && max(p.violation(primal), d.violation(dual)) < 1e-6
		case Unbounded:
			ok = dualOutcome == Infeasible && p.violation(primal) < 1e-6
		case Infeasible:
			ok = dualOutcome == Unbounded || dualOutcome == Infeasible
		}
		if !ok {
			t.Fatalf("trial %d: %v at %g, but the dual is %v at %g", trial, outcome, primal.Objective(), dualOutcome, -dual.Objective())
		}
	}
	if min(seen[Optimal], seen[Infeasible], seen[Unbounded]) < 100 {
		t.Errorf("too few of some outcome: %v", seen)
	}
}

// Other units for the rows and the columns change no minimum.
func TestBadScaling(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	for trial := range 300 {
		p := randomProblem(rng, 40, true)
		for j := range p.columns { // a column in no row has nothing to be scaled by
			p.rows = append(p.rows, Row{[]Term{{int32(j), 1}, {int32((j + 1) % len(p.columns)), float64(min(1, len(p.columns)-1))}}, -9, 9})
		}
		plain := p.solver()
		want := plain.Solve(t.Context(), Limits{})
		factor := func() float64 { return math.Pow(10, 8*rng.Float64()-4) }
		units := make([]float64, len(p.columns))
		for j, c := range p.columns {
			units[j] = factor()
			p.columns[j] = Column{Cost: c.Cost * units[j], Lower: c.Lower / units[j], Upper: c.Upper / units[j]}
		}
		for i, row := range p.rows {
			by := factor()
			p.rows[i].Lower, p.rows[i].Upper = row.Lower*by, row.Upper*by
			for at, term := range row.Terms {
				row.Terms[at].Value *= by * units[term.Index]
			}
		}
		s := p.solver()
		if got := s.Solve(t.Context(), Limits{}); got != want || got == Optimal && !near(s.Objective(), plain.Objective()) {
			t.Errorf("trial %d: %v at %g, want %v at %g", trial, got, s.Objective(), want, plain.Objective())
		}
	}
}

func TestAgainstGonum(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 300 {
		m := 1 + rng.IntN(6)
		n := m + 1 + rng.IntN(6)
		a, b, c := mat.NewDense(m, n, nil), make([]float64, m), make([]float64, n)
		var p problem
		for j := range c {
			c[j] = rng.NormFloat64() + 0.5
			p.columns = append(p.columns, Column{Cost: c[j], Upper: inf})
		}
		for i := range b {
			b[i] = rng.NormFloat64()
			row := Row{Lower: b[i], Upper: b[i]}
			for j := range n {
				a.Set(i, j, rng.NormFloat64())
				row.Terms = append(row.Terms, Term{int32(j), a.At(i, j)})
			}
			p.rows = append(p.rows, row)
		}
		s := p.solver()
		outcome := s.Solve(t.Context(), Limits{})
		want, _, err := lp.Simplex(c, a, b, 1e-10, nil)
		agree := err == nil && outcome == Optimal && near(s.Objective(), want) ||
			errors.Is(err, lp.ErrInfeasible) && outcome == Infeasible || errors.Is(err, lp.ErrUnbounded) && outcome == Unbounded
		if !agree {
			t.Errorf("trial %d: %v at %g; gonum has %g, %v", trial, outcome, s.Objective(), want, err)
		}
	}
}

// change makes one random change to both a boxed problem and its solver.
func (p *problem) change(rng *rand.Rand, s *Solver) {
	switch j := rng.IntN(len(p.columns)); rng.IntN(3) {
	case 0:
		p.rows = append(p.rows, randomRow(rng, len(p.columns)))
		s.AddRow(p.rows[len(p.rows)-1])
	case 1:
		p.columns[j].Lower, p.columns[j].Upper = randomBounds(rng, float64(rng.IntN(3)-1), true)
		s.SetBounds(j, p.columns[j].Lower, p.columns[j].Upper)
	case 2:
		s.SetBasisEntry(rng.IntN(len(p.columns)+len(p.rows)), BasisEntry{Status: Status(rng.IntN(3))})
	}
}

func TestWarmStartsEqualColdOnes(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	var warmSteps, coldSteps int64
	for trial := range 150 {
		p := randomProblem(rng, 50, true)
		warm := p.solver()
		for range 20 {
			p.change(rng, warm)
			cold := p.solver()
			got, want := warm.Solve(t.Context(), Limits{}), cold.Solve(t.Context(), Limits{})
			coldSteps += cold.Iterations()
			switch {
			case got != want || got == Optimal && !near(warm.Objective(), cold.Objective()):
				t.Fatalf("trial %d: warm %v at %g, cold %v at %g", trial, got, warm.Objective(), want, cold.Objective())
			case warm.ProvesInfeasible() != (got == Infeasible):
				t.Fatalf("trial %d: %v, and the proof of infeasibility disagrees", trial, got)
			case got == Optimal && !near(warm.Bound(), cold.Objective()):
				t.Fatalf("trial %d: the bound %g is not the minimum %g", trial, warm.Bound(), cold.Objective())
			}
		}
		warmSteps += warm.Iterations()
	}
	if warmSteps > coldSteps/3 {
		t.Errorf("%d warm iterations against %d cold ones", warmSteps, coldSteps)
	}
}

// The minimum of −Σx under a·x ≤ b for each x is known as a fraction, and
// floating point misses it on either side.
func TestBoundIsBelowTheExactMinimum(t *testing.T) {
	rng, roundedUp := rand.New(rand.NewPCG(5, 5)), 0
	for trial := range 500 {
		var p problem
		exact := new(big.Rat)
		for j := range 1 + rng.Int32N(30) {
			a, b := 1+rng.Int64N(1<<60), 1+rng.Int64N(1<<60)
			p.columns = append(p.columns, Column{Cost: -1, Upper: 2 * float64(b) / float64(a)})
			p.rows = append(p.rows, Row{[]Term{{j, float64(a)}}, -inf, float64(b)})
			exact.Sub(exact, big.NewRat(b, a))
		}
		s := p.solver()
		s.Solve(t.Context(), Limits{})
		if new(big.Rat).SetFloat64(s.Objective()).Cmp(exact) > 0 {
			roundedUp++
		}
		if bound := s.Bound(); new(big.Rat).SetFloat64(bound).Cmp(exact) > 0 || !near(bound, s.Objective()) {
			t.Fatalf("trial %d: bound %v, minimum %s", trial, bound, exact.FloatString(20))
		}
	}
	if roundedUp == 0 {
		t.Error("the plain objective was always safe, so this tests nothing")
	}
}

func TestEarlyEndsKeepAValidBound(t *testing.T) {
	rng, seen := rand.New(rand.NewPCG(6, 6)), map[Outcome]int{}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for trial := range 200 {
		p := randomProblem(rng, 60, true)
		whole := p.solver()
		if whole.Solve(t.Context(), Limits{}) != Optimal {
			continue
		}
		minimum := whole.Objective()
		for _, limits := range []Limits{{Iterations: 3}, {Cutoff: minimum - 1, HasCutoff: true}, {Cutoff: minimum + 1e-6, HasCutoff: true}} {
			s := p.solver()
			outcome := s.Solve(t.Context(), limits)
			seen[outcome]++
			if s.Bound() > minimum+1e-9 || outcome == CutOff && s.Bound() <= limits.Cutoff {
				t.Fatalf("trial %d: %v with bound %g under %+v; the minimum is %g", trial, outcome, s.Bound(), limits, minimum)
			}
		}
		if s := p.solver(); s.Solve(cancelled, Limits{}) != Cancelled || s.Bound() > minimum+1e-9 {
			t.Fatalf("trial %d: not cancelled, or with bound %g over %g", trial, s.Bound(), minimum)
		}
	}
	if seen[CutOff] == 0 || seen[IterationLimit] == 0 {
		t.Errorf("outcomes: %v", seen)
	}
}

func TestDegenerateProblems(t *testing.T) {
	for name, c := range map[string]struct {
		problem
		want Outcome
	}{
		"empty":          {problem{}, Optimal},
		"empty row":      {problem{rows: []Row{{Lower: 1, Upper: 2}}}, Infeasible},
		"crossed bounds": {problem{columns: []Column{{Lower: 1}}}, Infeasible},
		"no rows":        {problem{columns: []Column{{Cost: -1, Upper: inf}}}, Unbounded},
		"not a number":   {problem{columns: []Column{{Cost: math.NaN(), Lower: 1, Upper: 2}}}, Trouble},
	} {
		if got := c.solver().Solve(t.Context(), Limits{}); got != c.want {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}

// problem is a linear program as the tests keep it.
type problem struct {
	columns []Column
	rows    []Row
}

func (p problem) solver() *Solver {
	s := new(Solver)
	s.Load(p.columns, p.rows)
	return s
}

// Near is for the tests outside the package.
var Near = near

// Violation is for the tests that read model files, which must be outside the package.
func Violation(columns []Column, rows []Row, s *Solver) float64 {
	return problem{columns, rows}.violation(s)
}
