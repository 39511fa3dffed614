package lpcheck

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/spsp/lpcheck/internal/branchcut"
	"example.com/spsp/lpcheck/internal/lagrange"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/lpcheck/internal/statements"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Finding is what one check found. Of its last three fields, it has the one that goes with its status.
type Finding struct {
	ID             string `json:"id"`               // such as "lemma-2"
	Status         string `json:"status"`           // "holds", "refuted" or "skipped"
	Detail         string `json:"detail,omitempty"` // what was covered
	Counterexample string `json:"counterexample,omitempty"`
	Reason         string `json:"reason,omitempty"`
}

// Report is the result of [Check].
type Report struct {
	Solution *Solution
	Ladder   []Rung
	// Unreached names the rungs that the ladder lacks. LadderStop says why, or why its last is cut short.
	Unreached  []string
	LadderStop string
	Findings   []Finding
	Complete   bool // false if the optimum is not proved, or the context ended first

	rungs []branchcut.Rung
}

// Check solves an instance, climbs its [Ladder], and tests the formulations and the
// statements of the thesis's chapters 2 and 3 on it. A check that is too large for
// the instance is skipped, and so is every one that is left when ctx ends.
// Of opt it takes Stock, Threads and Progress, which is told of each step as it begins.
func Check(ctx context.Context, in *spsp.Instance, opt Options) (*Report, error) {
	c, err := newChecker(ctx, in, opt)
	if err != nil {
		return nil, err
	}
	return c.checkAll(), nil
}

func (c *checker) checkAll() *Report {
	for _, check := range c.all() {
		c.tell(check.id)
		finding := Finding{ID: check.id}
		detail, err := c.try(check)
		if _, refuted := errors.AsType[statements.Counterexample](err); refuted || errors.Is(err, ErrWrongAnswer) {
			finding.Status, finding.Counterexample = "refuted", err.Error()
		} else if err != nil {
			finding.Status, finding.Reason = "skipped", c.skip(err)
		} else {
			finding.Status, finding.Detail = "holds", detail
		}
		c.Findings = append(c.Findings, finding)
	}
	return c.Report
}

// checker holds what the checks share.
type checker struct {
	*Report
	statements.Subject
	in        *spsp.Instance
	opt       Options
	problem   *pricing.Problem
	levels    []int // the solution's prices
	point     []int // the x's and v's that those make 1
	ladderErr error
}

// newChecker finds the optimum and the rungs, each within [limits.LadderTime].
func newChecker(ctx context.Context, in *spsp.Instance, opt Options) (*checker, error) {
	stock, err := opt.Stock.internal(in)
	if err != nil {
		return nil, err
	}
	c := &checker{Report: &Report{}, in: in, opt: opt, levels: make([]int, len(in.Products()))}
	if c.problem, err = pricing.Compact(in, stock); err != nil {
		return nil, err
	}
	c.Subject = statements.Subject{Context: ctx, Problem: c.problem}
	sll2, err := model.Outline(c.Problem, model.SLL2)
	if err == nil {
		_, _, err = sll2.Measure(context.WithoutCancel(ctx), limits.CheckedTerms)
	}
	if err != nil {
		return nil, err
	}
	c.tell("the optimum")
	if c.Solution, err = c.solve(lagrange.Solve, limits.LadderTime); err != nil {
		return nil, err
	}
	for i, price := range c.Solution.Prices {
		if price != nil {
			below, _ := slices.BinarySearchFunc(in.Levels(), *price, spsp.Money.Cmp)
			c.levels[i] = below + 1
		}
	}
	c.point, c.Complete = in.Point(c.levels), c.Solution.Status == Optimal
	c.tell("the ladder")
	c.ladderErr = c.within(limits.LadderTime, "the ladder", func(ctx context.Context) (err error) {
		c.rungs, err = branchcut.Ladder(ctx, pricing.Rounded(in, stock), limits.PricedWork, opt.Threads)
		return err
	})
	c.Ladder = inMoney(c.rungs)
	if c.ladderErr != nil {
		c.LadderStop = c.skip(c.ladderErr)
	}
	for _, step := range branchcut.Steps[len(c.rungs):] {
		c.Unreached = append(c.Unreached, step.Name)
	}
	return c, nil
}

func (c *checker) tell(step string) {
	if c.opt.Progress != nil {
		c.opt.Progress("working on " + step)
	}
}

func (c *checker) solve(method search, limit time.Duration) (*Solution, error) {
	ctx, cancel := context.WithTimeout(c.Context, limit)
	defer cancel()
	return method.checked(ctx, c.in, Options{Stock: c.opt.Stock, Threads: c.opt.Threads})
}

// within does some work under a time limit. If that stops it, the error says so.
func (c *checker) within(limit time.Duration, what string, work func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(c.Context, limit)
	defer cancel()
	err := work(ctx)
	if err != nil && ctx.Err() != nil && c.Context.Err() == nil {
		return fmt.Errorf("%s takes more than %v", what, limit)
	}
	return err
}

// skip words why a step was left out. After a stop, that leaves the report incomplete.
func (c *checker) skip(err error) (reason string) {
	c.Complete = c.Complete && c.Context.Err() == nil
	switch limit, atLimit := errors.AsType[*limits.Error](err); {
	case atLimit:
		return fmt.Sprintf("%s, past the limit of %d", limit.What, limit.Limit)
	case errors.Is(err, context.Canceled):
		return "interrupted"
	case errors.Is(err, context.DeadlineExceeded):
		return "stopped at the time limit"
	}
	return err.Error()
}

type check struct {
	id           string
	needsOptimum bool
	run          func() (detail string, err error)
}

func (c *checker) try(k check) (detail string, err error) {
	if err := c.Context.Err(); err != nil {
		return "", err
	} else if k.needsOptimum && c.Solution.Status != Optimal {
		return "", fmt.Errorf("the optimum takes more than %v to prove", limits.LadderTime)
	}
	return k.run()
}

func (c *checker) all() []check {
	return []check{
		{"same-optimum", true, c.sameOptimum},
		{"bilevel-optimum", true, c.bilevelOptimum},
		{"quadratic-optimum", true, c.quadraticOptimum},
		{"stable-set", true, c.stableSet},
		{"facets", true, c.facets},
		{"cuts", true, c.cuts},
		{"sll2-no-weaker", false, c.sll2NoWeaker},
		{"lemma-2", true, func() (string, error) { return c.Lemma2(c.in, c.levels, c.Solution.Revenue) }},
		{"lemma-3", false, c.Lemma3},
		{"proposition-6", false, c.Proposition6},
		{"proposition-7", false, c.Proposition7},
		{"proposition-8", false, c.Proposition8},
		{"proposition-9", false, c.Proposition9},
		{"proposition-10", false, c.Proposition10},
		{"priced-optimum", true, c.pricedOptimum},
		{"priced-equals-cuts", false, c.pricedEqualsCuts},
		{"q-never-needed", false, c.QNeverNeeded},
	}
}
