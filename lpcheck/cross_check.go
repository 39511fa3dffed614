package lpcheck

import (
	"context"
	"fmt"
	"time"

	"example.com/spsp/internal/parallel"
	"example.com/spsp/lpcheck/internal/lagrange"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
)

const (
	// crossCheckNodes and crossCheckTime keep the search small beside a solver's run.
	crossCheckNodes = 5000
	crossCheckTime  = 2 * time.Second
	// crossCheckLate is the time that the search still gets after a time limit or an interrupt.
	crossCheckLate = 100 * time.Millisecond
)

// crossCheck holds an outside solver's bound against a short run of our own search.
// The solvers work in floating point, and where one step of money is within their
// tolerances they do call prices optimal that are not. The error for a bound that
// some prices beat wraps [ErrWrongAnswer].
func crossCheck(ctx context.Context, in *spsp.Instance, p *pricing.Problem, solver string, claim pricing.Result, nodes int64) (confirmed bool, err error) {
	if claim.Bound == p.Ceiling() {
		return true, nil
	}
	late, release := parallel.Later(ctx, crossCheckLate)
	defer release()
	short, stop := context.WithTimeout(late, crossCheckTime)
	defer stop()
	ours, err := lagrange.Solve(short, p, pricing.Options{Threads: 1, NodeLimit: nodes, Start: claim.Levels})
	if err != nil {
		return false, err
	}
	if ours.Revenue <= claim.Bound {
		return ours.Bound <= claim.Bound, nil
	}
	better, err := Options{}.solution(ctx, in, p.Stock, answerOf(p, ours))
	if err != nil {
		return false, err
	}
	what := "bound"
	if claim.Bound == claim.Revenue {
		what = "optimum"
	}
	return false, fmt.Errorf("%s: %w: its %s of %s is refuted, since the method auto finds prices that earn %s",
		solver, ErrWrongAnswer, what, p.Money(claim.Bound), better.Revenue)
}
