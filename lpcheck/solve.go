package lpcheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/words"
	"example.com/spsp/lpcheck/internal/branchcut"
	"example.com/spsp/lpcheck/internal/enumerate"
	"example.com/spsp/lpcheck/internal/lagrange"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/outside"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Solve returns the prices that earn most. If ctx ends first it returns the best so
// far, with a bound and no error. A product that nobody would choose is not offered.
// Customers who are alike are merged first, so their number costs the search nothing.
//
// On a huge instance, the step that is under way when ctx ends may run on for some seconds
// after Solve has returned. The solution is the caller's own. The error for an instance that
// is too large for the method wraps a *limits.Error, and that for a refuted answer wraps
// [ErrWrongAnswer].
func Solve(ctx context.Context, in *spsp.Instance, opt Options) (*Solution, error) {
	search, err := opt.search()
	if err != nil {
		return nil, err
	}
	return search.checked(ctx, in, opt)
}

// checked runs the search, and returns its answer once the replay has borne it out.
func (search search) checked(ctx context.Context, in *spsp.Instance, opt Options) (*Solution, error) {
	stock, err := opt.Stock.internal(in)
	if err != nil {
		return nil, err
	}
	wait, release := patience(ctx, in)
	defer release()
	p, finished, err := parallel.Until(wait, func() (*pricing.Problem, error) { return pricing.Compact(in.MergeAlike(), stock) })
	if !finished {
		return opt.solution(ctx, in, stock, answer{bound: sumOfBudgets(in)})
	} else if err != nil {
		return opt.solveInFull(ctx, in, stock, err)
	}
	inner := pricing.Options{
		Threads: parallel.Threads(opt.Threads), NodeLimit: opt.NodeLimit, Abandon: wait.Done(),
		NoCliques: opt.NoCliques, PricedCliques: opt.PricedCliques,
	}
	if opt.Progress != nil {
		inner.Progress = func(r pricing.Result) {
			gap := 100 * float64(r.Bound-r.Revenue) / float64(max(r.Bound, 1))
			opt.Progress(fmt.Sprintf("revenue %s, bound %s, gap %.2f%%, %s", p.Money(r.Revenue), p.Money(r.Bound), gap, words.Count(r.Nodes, "node")))
		}
	}
	result, err := search(ctx, p, inner)
	if err != nil {
		return nil, err
	}
	s, err := opt.solution(ctx, in, stock, answerOf(p, result))
	if err != nil || opt.Solver == "" {
		return s, err
	}
	if opt.SolverDone != nil {
		opt.SolverDone()
	}
	confirmed, err := crossCheck(ctx, in, p, opt.Solver, result, crossCheckNodes)
	if err != nil {
		return nil, err
	}
	s.Unconfirmed = !confirmed
	return s, nil
}

const (
	// From hugeSize customers, products and list entries on, or from hugeModel entries
	// times levels, one step of a search can outlast a time limit. Solve waits for it no
	// longer than hugeGrace.
	hugeSize  = 50_000
	hugeModel = 2_000_000
	hugeGrace = 30 * time.Millisecond
)

// patience returns a context that ends when a stopped Solve waits no longer for a step.
func patience(ctx context.Context, in *spsp.Instance) (context.Context, func()) {
	if len(in.Customers())+len(in.Products())+in.NumPurchases() < hugeSize && int64(in.NumPurchases())*int64(in.NumLevels()) < hugeModel {
		return context.Background(), func() {}
	}
	return parallel.Later(ctx, hugeGrace)
}

// solveInFull serves an instance whose money no search can count in 62 bits: if it is small, every price
// list is valued with all its digits. Otherwise, or if a formulation was asked for, the refusal stands.
func (opt Options) solveInFull(ctx context.Context, stated *spsp.Instance, stock pricing.Stock, refusal error) (*Solution, error) {
	in := stated.MergeAlike()
	lists, _ := enumerate.Count(in).Float64()
	if lists*float64(in.NumPurchases()+len(in.Customers())+len(in.Products())) > limits.ReplayedWishes || opt.Solver != "" || opt.Method == SLL1 || opt.Method == SLL2 {
		return nil, refusal
	}
	best := answer{bound: sumOfBudgets(in)}
	tried, complete := enumerate.Each(ctx, in, stock, func(levels, sold []int, _ int64) {
		var revenue spsp.Money
		for _, i := range in.Listed() {
			revenue = revenue.Add(in.Price(levels[i]).Times(int64(sold[i])))
		}
		if revenue.Cmp(best.revenue) > 0 {
			best.levels, best.revenue = slices.Clone(levels), revenue
		}
	})
	best.nodes = tried
	if complete {
		best.bound = best.revenue
	}
	return opt.solution(ctx, stated, stock, best)
}

// search is any of the exact methods.
type search func(context.Context, *pricing.Problem, pricing.Options) (pricing.Result, error)

// startNodes of the Lagrangian search give branch-and-cut its first prices, though no bound.
const startNodes = 10

func (opt Options) search() (search, error) {
	if opt.NodeLimit > 0 && (cmp.Or(opt.Method, Auto) != Auto || opt.Solver != "") {
		return nil, errors.New("only the method auto takes a limit on nodes")
	}
	if (opt.NoCliques || opt.PricedCliques) && (opt.Method != SLL1 && opt.Method != SLL2 || opt.Solver != "") {
		return nil, errors.New("cliques are cuts of our own branch-and-cut; choose the method sll1 or sll2, and no solver")
	}
	formulation := model.SLL2
	switch opt.Method {
	case "", Auto:
		if opt.Solver == "" {
			return lagrange.Solve, nil
		}
	case Enumerate:
		if opt.Solver != "" {
			return nil, fmt.Errorf("enumeration has no model to hand to %s; choose the method sll1 or sll2", opt.Solver)
		}
		return enumerate.Solve, nil
	case SLL1:
		formulation = model.SLL1
	case SLL2:
	default:
		return nil, fmt.Errorf("there is no method %q; choose auto, sll1, sll2 or enumerate", opt.Method)
	}
	return func(ctx context.Context, p *pricing.Problem, inner pricing.Options) (pricing.Result, error) {
		if opt.Solver != "" {
			return outside.Solve(ctx, p, formulation, opt.Solver, inner.Threads)
		}
		first, err := lagrange.Solve(ctx, p, pricing.Options{NodeLimit: startNodes, Abandon: inner.Abandon})
		if err != nil {
			return first, err
		}
		inner.Start = first.Levels
		return branchcut.Solve(ctx, p, formulation, inner)
	}, nil
}
