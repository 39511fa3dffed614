package branchcut

import (
	"context"
	"math"
	"slices"

	"example.com/spsp/internal/simplex"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/lpcheck/internal/tree"
)

// Solve is [tree.Solve] with the bounds of SLL1 or SLL2 and their cuts. A good opt.Start saves many nodes.
func Solve(ctx context.Context, p *pricing.Problem, f model.Formulation, opt pricing.Options) (pricing.Result, error) {
	return tree.Solve(ctx, p, opt, New(f, opt))
}

// New returns a function that makes the relaxation for each worker of one search.
func New(f model.Formulation, opt pricing.Options) func() tree.Relaxation {
	shared := &parts{formulation: f, options: opt}
	return func() tree.Relaxation { return &relaxation{parts: shared} }
}

// relaxation is the LP of one node at a time.
type relaxation struct {
	lp
	*parts
	part     *part
	solved   bool    // the last solve found an optimum
	estimate float64 // its safe bound
}

// Bound solves the node's LP and adds violated rows, for as long as that pays.
func (r *relaxation) Bound(ctx context.Context, n *tree.Node) (err error) {
	if r.part, err = r.partOf(ctx, n.Market); err != nil {
		return err
	}
	start, warm := n.Warm.(*basis)
	if !warm {
		start = r.part.coldStart()
	}
	if !closeCostly(n) {
		return nil
	}
	var values []float64
	for {
		r.load(r.part.program, r.part.open(&n.Domain), start)
		r.solved = r.solve(ctx, simplex.Limits{Cutoff: -float64(n.Goal()), HasCutoff: true}) == simplex.Optimal
		r.estimate = r.safeRevenue()
		if !n.Lower(whole(r.estimate)) || !r.solved || !r.narrow(ctx, n) {
			return nil
		}
		values = append(values, r.estimate)
		rows := r.separate(ctx, n.IsRoot())
		far := len(values) < mostRounds && float64(len(rows)) > manyCuts*float64(len(n.End)+len(n.Low))
		if len(rows) == 0 || !far && stalled(values, float64(n.Goal()), n.IsRoot()) {
			return nil
		}
		start = r.snapshot(idleSolves).with(rows)
	}
}

// closeCostly closes the offers with which the customers could not pay enough, since one who can afford
// an offer pays its price or buys something better. Where nearly all must pay their budgets, that spares
// the LP most of its columns. It reports whether the node is still to be searched.
func closeCostly(n *tree.Node) bool {
	for m, changed := n.Market, true; changed; {
		var total int64
		loss := make([]int64, len(m.Offers))
		for k := range n.End {
			people, most, better := int64(m.Count[k]), m.MostPayable(&n.Domain, k), int64(0)
			total += people * most
			for _, entry := range m.Entries[n.Head[k]:n.End[k]] {
				for offer := n.Low[entry.Product]; offer <= min(entry.Budget, n.High[entry.Product]) && better < most; offer++ {
					better = max(better, m.Offers[offer].Price)
					loss[offer] += people * (most - better)
				}
			}
		}
		changed = n.CloseIf(func(offer int32) bool { return total-loss[offer] < n.Goal() })
		if !n.Propagate() || n.Fixed() {
			return false
		}
	}
	return true
}

// whole rounds a safe bound down to whole quanta.
func whole(bound float64) int64 {
	if bound < math.MaxInt64 {
		return int64(math.Floor(max(bound, -1)))
	}
	return math.MaxInt64
}

// narrow tries the prices that the LP favours, and closes the offers whose reduced costs put the goal
// out of reach. It reports whether the node is still to be searched.
func (r *relaxation) narrow(ctx context.Context, n *tree.Node) bool {
	v, prices := r.part.v, slices.Clone(n.Low)
	for i := range prices {
		for offer := n.Low[i]; offer <= n.High[i]; offer++ {
			if r.point[v[offer]] > r.point[v[prices[i]]] {
				prices[i] = offer
			}
		}
	}
	n.Try(ctx, prices)
	n.CloseIf(func(offer int32) bool {
		return whole(math.Nextafter(r.estimate-max(r.reducedCost(v[offer]), 0), math.Inf(1))) < n.Goal()
	})
	return n.Lower(whole(r.estimate)) && n.Propagate() && !n.Fixed()
}

// stalled reports whether the last rounds of cuts closed too little of the gap.
func stalled(values []float64, goal float64, root bool) bool {
	rounds, share, last := nodeRounds, nodeShare, len(values)-1
	if root {
		rounds, share = rootRounds, rootShare
	}
	// Half a quantum keeps the gap positive, so that the rounds must end.
	return last >= rounds && !(values[last-rounds]-values[last] > share*(max(values[last]-goal, 0)+0.5))
}

// separate returns rows that the point violates. The next solve notices the end of ctx.
func (r *relaxation) separate(ctx context.Context, root bool) []model.Row {
	p := r.part
	rows := append(p.violated(r.point), p.separator.Payments(r.point)...)
	if p.revenue != nil {
		rows = append(rows, p.separator.Stock(r.point, p.revenue)...)
	}
	if len(rows) < fewCuts && root && !r.options.NoCliques {
		cliques, _ := p.separator.Cliques(ctx, r.point, r.reducedCost, cliquesPerRound)
		rows = append(rows, cliques...)
	}
	if p.priced != nil && len(rows) < fewForPriced {
		cliques, _ := p.separator.PricedCliques(ctx, p.priced, r.point, cliquesPerRound)
		rows = append(rows, cliques...)
	}
	return rows
}
