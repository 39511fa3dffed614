package polytope

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/simplex"
	"example.com/spsp/polytope/internal/exactlp"
)

// Program is a linear program, solved exactly. Its variables are free but for its rows, which are
// numbered from 0 as they are added. Rows may be added between solves.
type Program struct {
	lp         *exactlp.Program
	n          int
	objective  form // as a point
	rows       []form
	isEquation []bool
	numberOf   map[int]int // the row behind each of the engine's rows and bounds
	err        error
}

// NewProgram returns the program that maximises an objective of n variables.
func NewProgram(n int, objective Vector) *Program {
	p := &Program{lp: exactlp.New(n), n: n, objective: objective.form(), numberOf: map[int]int{}}
	p.lp.Maximize(p.objective)
	if !within(p.objective, n) {
		p.err = fmt.Errorf("the objective has a variable that is not one of the %d", n)
	}
	return p
}

// Program returns the linear relaxation under an objective. Its rows are those of [Model.Constraints].
func (m *Model) Program(objective Vector) *Program {
	p := NewProgram(len(m.Columns), objective)
	for _, c := range m.Constraints() {
		p.Add(c.Inequality, c.Sense)
	}
	return p
}

// Add adds a row. It is an equation if sense is [Equal], and otherwise holds as it is, with "≤".
func (p *Program) Add(q Inequality, sense Sense) {
	if f, err := q.checkedForm(p.n); err != nil {
		p.err = err
	} else {
		p.add(f, sense == Equal)
	}
}

func (p *Program) add(f form, isEquation bool) {
	p.numberOf[p.lp.Constrain(exactlp.Row{Equation: f, IsEquation: isEquation})] = len(p.rows)
	p.rows, p.isEquation = append(p.rows, f), append(p.isEquation, isEquation)
}

// Estimate returns a point that is optimal but for rounding, or nil if floating point finds none. It proves
// nothing, and serves to generate rows cheaply before [Program.Solve].
func (p *Program) Estimate(ctx context.Context) (point []float64, err error) {
	if p.err != nil {
		return nil, p.err
	}
	outcome, err := p.lp.Estimate(ctx, simplex.Limits{})
	for v := 0; outcome == simplex.Optimal && v < p.n; v++ {
		point = append(point, p.lp.Float.Value(v))
	}
	return point, err
}

// Optimum is what a program comes to, with its proof.
type Optimum struct {
	// Value is nil where the program is infeasible or unbounded.
	Value *big.Rat
	// Point is optimal, or else feasible, and is a vertex if there is any. It is nil for an infeasible program.
	Point Vector
	// Ray, if not nil, is a direction in which the objective grows for ever.
	Ray Vector
	// Multipliers weigh the rows of the optimal basis, by their numbers, so that the left sides sum to the
	// objective and the right sides to Value. Some may be 0, and only an equation's is negative. For an
	// infeasible program the sums are 0 and a negative number (Farkas's lemma).
	Multipliers Vector
}

// Solve returns the optimum, after checking its proof.
func (p *Program) Solve(ctx context.Context) (o Optimum, err error) {
	if p.err != nil {
		return o, p.err
	}
	s, err := p.lp.Solve(ctx)
	if err != nil {
		return o, err
	} else if s.Point != nil {
		o.Point = generatorOf(*s.Point).Vector
	}
	if s.Ray != nil {
		o.Ray = generatorOf(*s.Ray).Vector
		return o, p.confirm(o)
	}
	o.Multipliers = Vector{}
	for row, weight := range s.Multipliers() {
		o.Multipliers[p.numberOf[row]] = weight.Quo(weight, fraction(p.objective.RHS, one))
	}
	if s.Point != nil {
		o.Value = p.valueAt(*s.Point)
	}
	return o, p.confirm(o)
}

func (p *Program) valueAt(point form) *big.Rat {
	return fraction(affine.NewDense(p.n).Load(point).Dot(p.objective.Terms), point.RHS.Mul(p.objective.RHS))
}

// confirm checks an optimum against the rows, by nothing but sums of products.
func (p *Program) confirm(o Optimum) error {
	dense, holds := affine.NewDense(p.n), true
	for _, g := range []Generator{{o.Point, false}, {o.Ray, true}} {
		dense.Load(g.form())
		for at, row := range p.rows {
			sign := dense.Excess(row).Sign()
			holds = holds && (g.Vector == nil || sign == 0 || sign < 0 && !p.isEquation[at])
		}
	}
	weights := o.Multipliers.form()
	sum := sumOf(p.n, p.rows, weights.Coefficient)
	left, right := lowest(form{Terms: sum.Terms, RHS: weights.RHS}), fraction(sum.RHS, weights.RHS)
	switch {
	case slices.ContainsFunc(o.Multipliers.Support(), func(row int) bool { return o.Multipliers[row].Sign() < 0 && !p.isEquation[row] }):
		holds = false
	case o.Ray != nil:
		holds = holds && o.Point != nil && dense.Dot(p.objective.Terms).Sign() > 0
	case o.Point == nil:
		holds = len(left.Terms) == 0 && right.Sign() < 0
	default:
		holds = holds && left.Equal(p.objective) && right.Cmp(o.Value) == 0 && right.Cmp(p.valueAt(o.Point.form())) == 0
	}
	if !holds {
		return fmt.Errorf("%w: the linear program's answer is not proved", ErrCertificate)
	}
	return nil
}
