package branchcut

import "example.com/spsp/lpcheck/internal/lagrange/local"

// heuristic is one goroutine's local search, which hands its prices to the tree.
type heuristic struct {
	tree            *tree
	rounder, walker *local.Search
	best            int64 // the revenue that it has found
}

func newHeuristic(t *tree, seed uint64) *heuristic {
	return &heuristic{tree: t, rounder: local.New(seed, &t.stop), walker: local.New(seed, &t.stop), best: -1}
}

// improve descends from the given prices, and then makes some kicks of the iterated local search.
// The walk carries on from the last call, unless the given prices lead to better ones.
func (h *heuristic) improve(levels []int, kicks int) {
	m := h.tree.market
	if len(m.Products) == 0 {
		return
	}
	h.rounder.Descend(m, m.Prices(levels))
	prices, revenue := h.rounder.Prices()
	if _, walk := h.walker.Prices(); revenue >= walk {
		h.walker.Descend(m, prices)
		h.offer()
	}
	for ; kicks > 0 && !h.tree.stop.Load(); kicks-- {
		h.walker.Kick(warmth * float64(h.best) / float64(m.Customers()))
		h.offer()
	}
}

func (h *heuristic) offer() {
	if prices, revenue := h.walker.Prices(); revenue > h.best {
		levels := make([]int, len(h.tree.problem.Instance.Products()))
		h.tree.market.WriteLevels(levels, prices)
		h.tree.offer(levels)
		h.best = revenue
	}
}
