package branchcut

import (
	"context"
	"fmt"
	"slices"

	"example.com/spsp/internal/simplex"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
)

// Rung is the LP relaxation of a formulation, with some families of cuts
// separated until none is violated.
type Rung struct {
	Name  string // such as "sll2+cuts"
	Model *model.Model
	Bound float64     // in quanta; rounding can only have made it larger
	Cuts  []model.Row // all that were added, over the model's columns
	Point []float64   // an optimum of the LP, by the model's columns
}

// Ladder returns the rungs sll1, sll2, sll1+cuts, sll2+cuts, sll2+cliques and
// sll2+cuts+cliques, in that order. They relax the formulations as printed,
// without the presolve and the stock cuts of [Solve]. If ctx ends or an LP fails,
// it returns the rungs that are finished, and the error.
func Ladder(ctx context.Context, p *pricing.Problem) ([]Rung, error) {
	steps := []struct {
		name            string
		formulation     model.Formulation
		from            int // the earlier rung that this one goes on from, or -1
		payment, clique bool
	}{
		{"sll1", model.SLL1, -1, false, false},
		{"sll2", model.SLL2, -1, false, false},
		{"sll1+cuts", model.SLL1, 0, true, false},
		{"sll2+cuts", model.SLL2, 1, true, false},
		{"sll2+cliques", model.SLL2, 1, false, true},
		{"sll2+cuts+cliques", model.SLL2, 3, true, true},
	}
	var rungs []Rung
	var climbs []climb
	for _, step := range steps {
		var c climb
		if step.from >= 0 {
			c = climbs[step.from]
		} else if err := c.begin(ctx, p, step.formulation); err != nil {
			return rungs, err
		}
		rung, err := c.separate(ctx, step.payment, step.clique)
		if err != nil {
			return rungs, fmt.Errorf("%s: %w", step.name, err)
		}
		rung.Name = step.name
		rungs, climbs = append(rungs, rung), append(climbs, c)
	}
	return rungs, nil
}

// climb is where the work on a rung has got to.
type climb struct {
	program *program
	start   *warmStart
	cuts    []model.Row
}

func (c *climb) begin(ctx context.Context, p *pricing.Problem, f model.Formulation) error {
	m, err := model.Relaxation(ctx, p, f)
	if err != nil {
		return err
	}
	levels := make([]int, p.Instance.NumLevels())
	for at := range levels {
		levels[at] = at + 1
	}
	c.program = newProgram(m, func(int) []int { return levels })
	err = c.program.setRows(ctx, nil)
	c.start = coldStart(c.program.core)
	return err
}

const (
	// ladderIdle is for how many solves a row of a rung may be loose before it goes.
	ladderIdle = 3
	// ladderCliques is the most cliques that one round adds to a rung.
	ladderCliques = 50
	// leastProgress is the share by which the bound must have fallen since rows were
	// last dropped. Dropping them without progress could go round in circles.
	leastProgress = 1e-7
)

// separate adds violated rows and cuts of the chosen families until there are none.
func (c *climb) separate(ctx context.Context, payment, clique bool) (Rung, error) {
	r := newRelaxation(c.program)
	r.load(r.unused, c.start)
	c.cuts = slices.Clone(c.cuts)
	droppedAt := float64(r.Problem.Ceiling())
	for {
		if outcome := r.solve(ctx, simplex.Limits{}); outcome == simplex.Cancelled {
			return Rung{}, ctx.Err()
		} else if outcome != simplex.Optimal {
			return Rung{}, fmt.Errorf("the LP ended with: %v", outcome)
		}
		rows := r.waiting()
		var found []model.Row
		if payment {
			found = r.paymentCuts(r.point)
		}
		if clique && len(rows)+len(found) == 0 {
			var err error
			if found, err = r.separator.Cliques(ctx, r.point, ladderCliques); err != nil {
				return Rung{}, err
			}
		}
		bound := max(r.safeRevenue(), 0)
		if len(rows)+len(found) == 0 {
			c.start = r.snapshot()
			return Rung{Model: r.Model, Bound: bound, Cuts: c.cuts, Point: r.point[:r.Columns]}, nil
		}
		if bound < droppedAt*(1-leastProgress) {
			r.dropIdle(ladderIdle)
			droppedAt = bound
		}
		for _, cut := range found {
			rows, c.cuts = append(rows, r.convert(cut)), append(c.cuts, cut)
		}
		for _, row := range rows {
			r.add(row)
		}
	}
}
