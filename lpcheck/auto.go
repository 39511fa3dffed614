package lpcheck

import (
	"context"
	"errors"
	"time"

	"example.com/spsp/lpcheck/internal/branchcut"
	"example.com/spsp/lpcheck/internal/lagrange"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp/limits"
)

const (
	// An instance with at most smallPurchases entries on its lists has LPs that take well under a
	// second. Where it takes the search stalledNodes, exact LPs and cuts may well do better.
	smallPurchases = 1000
	stalledNodes   = 10_000
	// The turns of branch-and-cut lie between these.
	shortestTurn, longestTurn = 500 * time.Millisecond, time.Minute
)

// auto is the Lagrangian search, with a trial of branch-and-cut where that stalls.
func auto(ctx context.Context, p *pricing.Problem, opt pricing.Options) (pricing.Result, error) {
	if p.Instance.NumPurchases() > smallPurchases || opt.NodeLimit > 0 {
		return lagrange.Solve(ctx, p, opt)
	}
	start := time.Now()
	return lagrange.SolveWithRival(ctx, p, opt, stalledNodes, func(ctx context.Context, soFar pricing.Result) (pricing.Result, error) {
		return onTrial(ctx, soFar, max(shortestTurn, time.Since(start)), func(ctx context.Context, opt pricing.Options) (pricing.Result, error) {
			result, err := branchcut.Solve(ctx, p, model.SLL2, opt)
			if _, tooLarge := errors.AsType[*limits.Error](err); tooLarge {
				return result, nil
			}
			return result, err
		})
	})
}

// onTrial runs a method for one turn, and for a turn twice as long each time that it halves the gap.
func onTrial(ctx context.Context, soFar pricing.Result, turn time.Duration, method func(context.Context, pricing.Options) (pricing.Result, error)) (pricing.Result, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	timer, gap := time.AfterFunc(turn, cancel), soFar.Bound-soFar.Revenue
	defer timer.Stop()
	return method(ctx, pricing.Options{Start: soFar.Levels, Progress: func(r pricing.Result) {
		if r.Bound-r.Revenue <= gap/2 {
			gap, turn = r.Bound-r.Revenue, min(2*turn, longestTurn)
			timer.Reset(turn)
		}
	}})
}
