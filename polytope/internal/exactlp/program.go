// Package exactlp solves linear programs in fractions.
//
// Floating point proposes a basis. The simplex method in whole numbers then proves it
// optimal, or goes on from it until it is (Applegate, Cook, Dash and Espinoza, "Exact
// solutions to linear programming problems", 2007).
package exactlp

import (
	"context"
	"math"
	"math/big"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/simplex"
	"example.com/spsp/polytope/internal/work"
)

// Row is an inequality with "≤", or an equation.
type Row struct {
	affine.Equation
	IsEquation bool
}

// Bound returns the variable that a row bounds and the values that it leaves, if it is as
// [Program.SetBounds] takes it.
func (r Row) Bound() (variable int, within [2]float64, ok bool) {
	const mostBits = 50
	if len(r.Terms) != 1 || r.Length() != exact.New(1) || r.RHS.BitLen() > mostBits {
		return 0, within, false
	}
	t := r.Terms[0]
	value := r.RHS.Mul(t.Coefficient).Float()
	if within = [2]float64{value, value}; !r.IsEquation {
		within[(1-t.Coefficient.Sign())/2] = math.Inf(-t.Coefficient.Sign())
	}
	return t.Variable, within, true
}

// Program maximises a linear objective over rows and bounds. Rows and bounds may change between
// solves, which then start from the last basis.
type Program struct {
	// Float minimises a negative multiple of the objective. Its safe bounds hold for the exact
	// program only where [Program.Faithful] says so.
	Float simplex.Solver

	objective    affine.Equation
	rows         []Row
	rough        []simplex.Row
	lower, upper []float64 // whole numbers, or infinite
	loaded       bool      // whether Float holds all this
	widest       int       // the most bits of a number in a row
	basis        *basis    // nil where Float has the newer one
}

// New returns a program of n free variables.
func New(n int) *Program {
	return &Program{lower: slices.Repeat([]float64{math.Inf(-1)}, n), upper: slices.Repeat([]float64{math.Inf(1)}, n)}
}

// Maximize sets the objective to the terms of c.
func (p *Program) Maximize(c affine.Equation) { p.objective, p.loaded, p.basis = c, false, nil }

// SetBounds bounds a variable by whole numbers or infinities.
func (p *Program) SetBounds(v int, lower, upper float64) {
	if lower == p.lower[v] && upper == p.upper[v] {
		return
	}
	if p.lower[v], p.upper[v], p.basis = lower, upper, nil; p.loaded {
		p.Float.SetBounds(v, lower, upper)
	}
}

// Add adds a row.
func (p *Program) Add(row Row) {
	shift := bitsOf(row.Equation)
	rough := simplex.Row{Terms: make([]simplex.Term, len(row.Terms)), Lower: math.Inf(-1), Upper: shifted(row.RHS, shift)}
	for at, t := range row.Terms {
		rough.Terms[at] = simplex.Term{Index: int32(t.Variable), Value: shifted(t.Coefficient, shift)}
	}
	if row.IsEquation {
		rough.Lower = rough.Upper
	}
	p.rows, p.rough, p.widest = append(p.rows, row), append(p.rough, rough), max(p.widest, shift, row.RHS.BitLen())
	if p.loaded {
		p.Float.AddRow(rough)
	}
	if p.basis != nil {
		p.basis.rows = append(p.basis.rows, row)
	}
}

// Constrain adds a row or, where it is a variable's first bound on that side, sets the bound. It returns the
// number of its multiplier: 2v or 2v+1 for the lower or upper bound of v, and from 2n on for the rows.
func (p *Program) Constrain(row Row) int {
	if v, to, ok := row.Bound(); ok && !row.IsEquation {
		side, lower, upper := (1+row.Terms[0].Coefficient.Sign())/2, max(p.lower[v], to[0]), min(p.upper[v], to[1])
		if math.IsInf([]float64{p.lower[v], p.upper[v]}[side], 0) && lower < upper {
			p.SetBounds(v, lower, upper)
			return 2*v + side
		}
	}
	p.Add(row)
	return 2*len(p.lower) + len(p.rows) - 1
}

// Truncate keeps only the first rows.
func (p *Program) Truncate(rows int) {
	p.rows, p.rough, p.loaded, p.basis = p.rows[:rows], p.rough[:rows], false, nil
}

// bitsOf returns the bits of the largest coefficient.
func bitsOf(e affine.Equation) (most int) {
	for _, t := range e.Terms {
		most = max(most, t.Coefficient.BitLen())
	}
	return most
}

// shifted returns about x / 2^shift.
func shifted(x exact.Int, shift int) float64 {
	if word, small := x.Word(); small {
		return math.Ldexp(float64(word), -shift)
	}
	value := new(big.Float).SetInt(x.Big())
	rough, _ := value.SetMantExp(value, -shift).Float64()
	return rough
}

// Faithful reports whether each number has been rounded but once, and lies so far from the ends of
// floating point's range that no product of a few leaves it.
func (p *Program) Faithful() bool {
	const mostBits = 200
	return max(p.widest, bitsOf(p.objective), p.objective.RHS.BitLen()) <= mostBits
}

// Estimate solves in floating point. Its error is that of [work.Spend].
func (p *Program) Estimate(ctx context.Context, limits simplex.Limits) (simplex.Outcome, error) {
	if p.basis = nil; !p.loaded {
		shift := bitsOf(p.objective)
		columns := make([]simplex.Column, len(p.lower))
		for v := range columns {
			columns[v] = simplex.Column{Lower: p.lower[v], Upper: p.upper[v]}
		}
		for _, t := range p.objective.Terms {
			columns[t.Variable].Cost = -shifted(t.Coefficient, shift)
		}
		p.Float.Load(columns, p.rough)
		p.loaded = true
	}
	if affordable := work.Left(ctx) / int64(p.Steps(0)); affordable < int64(p.Steps(0)) {
		limits.Iterations = 4*int(max(affordable, 0)) + 1
	}
	before := p.Float.Iterations()
	outcome := p.Float.Solve(ctx, limits)
	return outcome, work.Spend(ctx, p.Steps(p.Float.Iterations()-before))
}

// Steps returns the work of a solve in floating point. To start one costs as much as four pivots.
func (p *Program) Steps(pivots int64) int {
	return int(pivots+4) * (400 + 8*(len(p.lower)+len(p.rows)))
}

// Cutoff returns a cost of Float's that only points whose objective is under value exceed.
func (p *Program) Cutoff(value exact.Int) float64 {
	return math.Nextafter(-shifted(value, bitsOf(p.objective)), math.Inf(1))
}

// Solution is what a program comes to, with its proof.
type Solution struct {
	// Point is feasible, and a vertex if there is any. It is nil where no point is feasible.
	Point *affine.Equation
	// Ray is a direction in which the objective rises for ever. Where it is nil, Point is optimal.
	Ray *affine.Equation
	// Multipliers weigh rows into the objective's best bound, or into 0 ≤ −1 times a positive
	// number where no point is feasible. They are for the rows of the basis, so some may be 0.
	// Only an equation's is ever negative. They are numbered as by [Program.Constrain].
	Multipliers func() map[int]*big.Rat
}

// Solve returns the exact answer. Its error is that of [work.Spend].
func (p *Program) Solve(ctx context.Context) (Solution, error) {
	if p.basis == nil {
		if _, err := p.Estimate(ctx, simplex.Limits{}); err != nil {
			return Solution{}, err
		}
	}
	return p.Finish(ctx)
}

// Finish is [Program.Solve] straight after [Program.Estimate].
func (p *Program) Finish(ctx context.Context) (Solution, error) {
	if p.basis == nil {
		p.basis = newBasis(p, func(v int) bool { return p.Float.BasisEntry(v).Status == simplex.AtUpper })
		p.basis.follow(ctx, func(variable int) bool { return p.Float.BasisEntry(variable).Status == simplex.Basic })
	}
	s, err := p.basis.optimise(ctx, p.objective)
	if err != nil || s.Point == nil {
		p.basis = nil
	}
	return s, err
}
