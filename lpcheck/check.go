package lpcheck

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/spsp/lpcheck/internal/branchcut"
	"example.com/spsp/lpcheck/internal/compact"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/lpcheck/internal/statements"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Verdict is the outcome of a check.
type Verdict string

// The outcomes of a check.
const (
	Holds   Verdict = "holds"
	Refuted Verdict = "refuted"
	Skipped Verdict = "skipped"
)

// Finding is what one check found.
type Finding struct {
	ID      string // such as "lemma-2"
	Verdict Verdict
	Detail  string // what was covered, the counterexample, or the reason for skipping
}

// Report is the result of [Check].
type Report struct {
	Solution *Solution
	Ladder   []Rung
	Points   []Point // one for each rung
	// Unreached names the rungs that the ladder lacks. LadderStop says why, or why its last is cut short.
	Unreached  []string
	LadderStop string
	Findings   []Finding
	Complete   bool // false if the optimum is not proved, or the context ended first
}

// CheckOptions say how to [Check]. The zero value is the instance's own stock, on all cores.
type CheckOptions struct {
	Stock    Stock
	Threads  int
	Progress func(status string) // told of each step as it begins; may be nil
}

// Check solves an instance, climbs its [Ladder], and tests the formulations and the
// statements of the thesis's chapters 2 and 3 on it. A check that is too large for
// the instance is skipped, and so is every one that is left when ctx ends.
func Check(ctx context.Context, in *spsp.Instance, opt CheckOptions) (*Report, error) {
	if opt.Progress == nil {
		opt.Progress = func(string) {}
	}
	c, err := newChecker(ctx, in, opt)
	if err != nil {
		return nil, err
	}
	return c.report(), nil
}

// report climbs the ladder and makes every check.
func (c *checker) report() *Report {
	ctx, opt := c.ctx, c.opt
	report := &Report{Solution: c.solution, Complete: c.solution.Status == Optimal}
	opt.Progress("working on the ladder")
	if c.ladderErr = c.climb(); c.ladderErr != nil {
		report.LadderStop = reason(c.ladderErr)
		report.Complete = report.Complete && ctx.Err() == nil
	}
	report.Ladder = inMoney(c.rungs)
	for _, step := range branchcut.Steps[len(c.rungs):] {
		report.Unreached = append(report.Unreached, step.Name)
	}
	for _, rung := range c.rungs {
		report.Points = append(report.Points, pointOf(rung))
	}
	for _, check := range c.all() {
		opt.Progress("working on " + check.id)
		detail, err := "", ctx.Err()
		if err == nil {
			detail, err = check.run()
		}
		finding := Finding{check.id, Holds, detail}
		if _, refuted := errors.AsType[statements.Counterexample](err); refuted || errors.Is(err, ErrWrongAnswer) {
			finding.Verdict, finding.Detail = Refuted, err.Error()
		} else if err != nil {
			finding.Verdict, finding.Detail = Skipped, reason(err)
			report.Complete = report.Complete && ctx.Err() == nil
		}
		report.Findings = append(report.Findings, finding)
	}
	return report
}

// reason words why a step was left out.
func reason(err error) string {
	if limit, ok := errors.AsType[*limits.Error](err); ok {
		return fmt.Sprintf("%s, past the limit of %d", limit.What, limit.Limit)
	}
	switch {
	case errors.Is(err, context.Canceled):
		return "interrupted"
	case errors.Is(err, context.DeadlineExceeded):
		return "stopped at the time limit"
	}
	return err.Error()
}

// checker holds what the checks share.
type checker struct {
	ctx       context.Context
	in        *spsp.Instance
	opt       CheckOptions
	problem   *compact.Problem
	solution  *Solution
	levels    []int // the solution's prices
	point     []int // the x's and v's that those make 1
	rungs     []branchcut.Rung
	ladderErr error
}

func newChecker(ctx context.Context, in *spsp.Instance, opt CheckOptions) (*checker, error) {
	opt.Stock = opt.Stock.For(in)
	stock, err := opt.Stock.internal(in)
	if err != nil {
		return nil, err
	}
	c := &checker{ctx: ctx, in: in, opt: opt, levels: make([]int, len(in.Products()))}
	if c.problem, err = compact.New(in, stock); err != nil {
		return nil, err
	}
	sll2, err := model.Outline(c.problem.Problem, model.SLL2)
	if err == nil {
		_, _, err = sll2.Measure(context.WithoutCancel(ctx), limits.CheckedTerms)
	}
	if err != nil {
		return nil, err
	}
	opt.Progress("working on the optimum")
	limited, cancel := context.WithTimeout(ctx, limits.LadderTime)
	defer cancel()
	if c.solution, err = Solve(limited, in, Options{Stock: opt.Stock, Threads: opt.Threads}); err != nil {
		return nil, err
	}
	for i, price := range c.solution.Prices {
		if price != nil {
			below, _ := slices.BinarySearchFunc(in.Levels(), *price, spsp.Money.Cmp)
			c.levels[i] = below + 1
		}
	}
	c.point = in.Point(c.levels)
	return c, nil
}

// climb finds as many rungs as [limits.LadderTime] allows.
func (c *checker) climb() (err error) {
	ctx, cancel := context.WithTimeout(c.ctx, limits.LadderTime)
	defer cancel()
	c.rungs, err = branchcut.Ladder(ctx, compact.Rounded(c.in, c.problem.Stock), limits.PricedWork)
	if err != nil && ctx.Err() != nil && c.ctx.Err() == nil {
		return fmt.Errorf("the ladder takes more than %v", limits.LadderTime)
	}
	return err
}

type check struct {
	id  string
	run func() (detail string, err error)
}

func (c *checker) all() []check {
	p := c.problem.Problem
	return []check{
		{"same-optimum", c.ifOptimal(c.sameOptimum)},
		{"bilevel-optimum", c.ifOptimal(c.bilevelOptimum)},
		{"quadratic-optimum", c.ifOptimal(c.quadraticOptimum)},
		{"stable-set", c.ifOptimal(c.stableSet)},
		{"facets", c.ifOptimal(c.facets)},
		{"cuts", c.ifOptimal(c.cuts)},
		{"sll2-no-weaker", c.sll2NoWeaker},
		{"lemma-2", c.ifOptimal(c.lemma2)},
		{"lemma-3", c.lemma3},
		{"proposition-6", c.proposition6},
		{"proposition-7", c.proposition7},
		{"proposition-8", func() (string, error) { return statements.Proposition8(c.ctx, p) }},
		{"proposition-9", func() (string, error) { return statements.Proposition9(c.ctx, p) }},
		{"proposition-10", func() (string, error) { return statements.Proposition10(c.ctx, p) }},
		{"priced-optimum", c.ifOptimal(c.pricedOptimum)},
		{"priced-equals-cuts", c.pricedEqualsCuts},
		{"q-never-needed", func() (string, error) { return statements.QNeverNeeded(c.ctx, p) }},
	}
}

// ifOptimal skips a check of the optimum where that is not proved.
func (c *checker) ifOptimal(run func() (string, error)) func() (string, error) {
	if c.solution.Status == Optimal {
		return run
	}
	return func() (string, error) {
		return "", fmt.Errorf("the optimum takes more than %v to prove", limits.LadderTime)
	}
}

func (c *checker) lemma2() (string, error) {
	return statements.Lemma2(c.ctx, c.in, c.opt.Stock == Rationed, c.levels, c.solution.Revenue)
}

func (c *checker) lemma3() (string, error) {
	envyFree := *c.problem.Problem // The lower level knows nothing of stock, and BNL cannot ration.
	envyFree.Stock = pricing.EnvyFree
	bnl, err := model.New(c.ctx, &envyFree, model.BNL)
	if err != nil {
		return "", err
	}
	return statements.Lemma3(bnl)
}

func (c *checker) proposition6() (string, error) {
	weak, err := model.New(c.ctx, c.problem.Problem, model.WeakSLNL)
	if err != nil {
		return "", err
	}
	strong, err := model.New(c.ctx, c.problem.Problem, model.SLNL)
	if err != nil {
		return "", err
	}
	return statements.Proposition6(c.ctx, weak, strong)
}

func (c *checker) proposition7() (string, error) {
	sll1, err := model.New(c.ctx, c.problem.Problem, model.SLL1)
	if err != nil {
		return "", err
	}
	return statements.Proposition7(c.ctx, sll1)
}
