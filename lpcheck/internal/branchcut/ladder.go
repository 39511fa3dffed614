package branchcut

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/simplex"
	"example.com/spsp/lpcheck/internal/cuts"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp/limits"
)

// Step says how a rung is reached.
type Step struct {
	Name        string
	From, Adds  string // the weaker rung that it is compared with, and what it adds to that
	formulation model.Formulation
	// payment and clique say which cuts are separated: (3.13) or (3.26), and the graph's cliques.
	payment, clique bool
}

// Steps are those of the ladder, in order. One with cuts goes on from the LP of the rung From.
var Steps = []Step{
	{"sll1", "", "one z for each customer", model.SLL1, false, false},
	{"sll2", "sll1", "one z for each purchase", model.SLL2, false, false},
	{"sll1+cuts", "sll1", "the cuts (3.13)", model.SLL1, true, false},
	{"sll2+cuts", "sll2", "the cuts (3.26)", model.SLL2, true, false},
	{"sll1+cliques", "sll1", "the clique facets", model.SLL1, false, true},
	{"sll2+cliques", "sll2", "the clique facets", model.SLL2, false, true},
	{"sll2+cuts+cliques", "sll2+cuts", "the clique facets", model.SLL2, true, true},
	{"priced", "sll2", "one y for each purchase and price", model.Priced, false, false},
	{"priced+cliques", "priced", "the priced cliques", model.Priced, false, true},
}

// isAside reports whether the step is sll1+cliques. On long lists it converges very slowly, and no
// other rung needs it. So it gets one in asideShare of the priced rungs' work, and may be cut short.
func (s Step) isAside() bool { return s.formulation == model.SLL1 && s.clique }

const asideShare = 10

// ThesisRungs is how many rungs come before the priced ones.
const ThesisRungs = 7

// Rung is the LP relaxation of a formulation, with some families of cuts
// separated until none is violated.
type Rung struct {
	Step
	Model *model.Model
	Bound float64     // in quanta; rounding can only have made it larger
	Cuts  []model.Row // all that were added, over the model's columns
	Point []float64   // an optimum of the last LP that was solved, by the model's columns
	// CutShort is set where violated rows may be left. The bound holds, but could be lower.
	CutShort bool
}

// Ladder returns a rung for each of the [Steps]. They relax the formulations as they stand, without
// the presolve and the stock cuts of [Solve]. pricedWork is as limits.PricedWork. If ctx ends, an LP
// fails or a limit is met, it returns the rungs so far, of which the last may be cut short, and the error.
func Ladder(ctx context.Context, p *pricing.Problem, pricedWork int64, threads int) (rungs []Rung, err error) {
	climbs := map[string]func() (climb, error){}
	for _, step := range Steps {
		climbs[step.Name] = sync.OnceValues(func() (c climb, err error) {
			if step.payment || step.clique {
				c, err = climbs[step.From]()
			} else {
				c, err = begin(ctx, p, step.formulation, pricedWork)
			}
			if err != nil {
				return climb{}, err
			}
			err = c.reach(ctx, step, pricedWork)
			return c, err
		})
	}
	// The threads only work ahead. The loop below meets the same rungs and errors.
	_ = parallel.For(ctx, threads, len(Steps), func() func(context.Context, int) error {
		return func(_ context.Context, at int) error {
			_, err := climbs[Steps[at].Name]()
			return err
		}
	})
	for _, step := range Steps {
		c, err := climbs[step.Name]()
		if c.Point != nil {
			rungs = append(rungs, c.Rung)
		}
		if err != nil {
			return rungs, err
		}
	}
	return rungs, nil
}

// climb is where the work on a rung has got to.
type climb struct {
	Rung
	program   *program
	separator *cuts.Separator // nil for the priced formulation
	graph     *cuts.Graph     // the priced one is made when it is needed
	start     *basis
	work      int64 // what is left of limits.PricedWork
}

func begin(ctx context.Context, p *pricing.Problem, f model.Formulation, work int64) (climb, error) {
	m, err := model.Relaxation(ctx, p, f)
	if err != nil {
		return climb{}, err
	}
	c := climb{Rung: Rung{Model: m, Bound: math.Inf(1)}, program: newProgram(m), work: work}
	c.start = c.program.coldStart()
	if f != model.Priced {
		c.separator = cuts.New(m, cuts.AllLevels)
		c.graph = &c.separator.Graph
	}
	return c, nil
}

// reach goes on to a step.
func (c *climb) reach(ctx context.Context, step Step, pricedWork int64) error {
	c.Step, c.Cuts = step, slices.Clone(c.Cuts)
	if step.isAside() {
		c.work = pricedWork / asideShare
	}
	err := c.separate(ctx)
	c.CutShort = err != nil
	if _, atLimit := errors.AsType[*limits.Error](err); err == nil || atLimit && step.isAside() {
		return nil
	}
	return fmt.Errorf("%s: %w", step.Name, err)
}

const (
	// ladderIdle is for how many solves a row of a rung may be loose before it goes.
	ladderIdle = 2
	// ladderCliques is the most cliques that one round adds to a rung.
	ladderCliques = 200
	// leastProgress is the share by which the bound must have fallen since rows were
	// last dropped. Dropping them without progress could go round in circles.
	leastProgress = 1e-7
)

// separate adds violated rows and cuts of the step's families until there are none. It keeps the
// rung's bound and point up to date, so that they hold whenever it returns.
func (c *climb) separate(ctx context.Context) error {
	var l lp
	all, droppedAt := bitset.New(len(c.program.columns)), float64(c.Model.Problem.Ceiling())
	all.Fill(len(c.program.columns))
	for {
		l.load(c.program, all, c.start)
		if err := c.solve(ctx, &l); err != nil {
			return err
		}
		c.Bound, c.Point = min(c.Bound, max(l.safeRevenue(), 0)), l.point[:l.Columns]
		rows := l.violated(l.point)
		found, err := c.violatedCuts(ctx, &l)
		if err != nil || len(rows)+len(found) == 0 {
			c.start = l.snapshot(1)
			return err
		}
		idle := math.MaxInt
		if c.Bound < droppedAt*(1-leastProgress) {
			idle, droppedAt = ladderIdle, c.Bound
		}
		c.start, c.Cuts = l.snapshot(idle).with(rows).with(found), append(c.Cuts, found...)
	}
}

// solve solves the LP, that of a priced rung or an aside within the work that is left.
func (c *climb) solve(ctx context.Context, l *lp) error {
	var most simplex.Limits
	size, before := int64(len(l.rows)+len(l.kept)+1), l.solver.Iterations()
	if c.formulation == model.Priced || c.isAside() {
		most.Iterations = int(max(c.work/size, 1))
	}
	outcome := l.solve(ctx, most)
	c.work -= size * (l.solver.Iterations() - before)
	switch outcome {
	case simplex.Optimal:
		return nil
	case simplex.Cancelled:
		return ctx.Err()
	case simplex.IterationLimit:
		if most.Iterations > 0 {
			return &limits.Error{What: "the priced LPs take too many steps", Limit: limits.PricedWork}
		}
	}
	return fmt.Errorf("the LP ended with: %v", outcome)
}

// violatedCuts separates the step's families.
func (c *climb) violatedCuts(ctx context.Context, l *lp) (found []model.Row, err error) {
	if c.payment {
		found = c.separator.Payments(l.point)
	}
	// The rows alone keep a whole point of the priced model stable, so it needs no graph.
	fractional := func(value float64) bool { return min(value, 1-value) > looseSlack }
	if !c.clique || c.separator == nil && !slices.ContainsFunc(c.Point, fractional) {
		return found, nil
	}
	if c.graph == nil {
		priced, err := cuts.NewPriced(ctx, c.Model.Problem.Instance)
		if err != nil {
			return nil, err
		}
		c.graph = &priced.Graph
	}
	more, err := c.graph.Cliques(ctx, l.point, l.reducedCost, ladderCliques)
	return append(found, more...), err
}
