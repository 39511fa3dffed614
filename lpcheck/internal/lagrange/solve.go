package lagrange

import (
	"context"
	"slices"

	"example.com/spsp/lpcheck/internal/market"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/lpcheck/internal/tree"
)

// Solve is [tree.Solve] with Lagrangian bounds.
func Solve(ctx context.Context, p *pricing.Problem, opt pricing.Options) (pricing.Result, error) {
	return tree.Solve(ctx, p, opt, New)
}

// New returns a relaxation for one worker.
func New() tree.Relaxation { return new(relaxation) }

// Bound descends from the parent's multipliers, tries the prices that the relaxation favours,
// and closes each offer with which the revenue cannot reach the goal.
func (r *relaxation) Bound(ctx context.Context, n *tree.Node) error {
	if n.IsRoot() {
		if prices := byRanking(ctx, n.Market); prices != nil {
			n.Try(ctx, prices)
			if optimum, _ := n.Market.Revenue(prices); !n.Lower(optimum) {
				return nil
			}
		}
	}
	start, _ := n.Warm.(*warm)
	r.load(n.Market, &n.Domain, start)
	r.descend(n.Goal(), func() bool { return n.Lower(r.revenue(r.bound)) && ctx.Err() == nil })
	if !n.Lower(r.revenue(r.bound)) || ctx.Err() != nil {
		return nil
	}
	n.Try(ctx, r.favoured(&n.Domain))
	goal := n.Goal()
	for _, p := range r.products {
		for at := 1; at < len(p.offers); at++ {
			if o := &p.offers[at]; r.revenue(o.ceiling) < goal {
				n.Close(p.index, o.id)
			}
		}
	}
	return nil
}

// favoured returns each product's offer with the largest share.
func (r *relaxation) favoured(d *market.Domain) []int32 {
	prices := slices.Clone(d.Low)
	for _, p := range r.products {
		most := float32(-1)
		for at := 1; at < len(p.offers); at++ {
			if o := &p.offers[at]; o.mean > most {
				most, prices[p.index] = o.mean, o.id
			}
		}
	}
	return prices
}
