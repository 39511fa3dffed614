package branchcut

import (
	"example.com/spsp/lpcheck/internal/lagrange/local"
	"example.com/spsp/lpcheck/internal/lagrange/market"
	"example.com/spsp/lpcheck/internal/pricing"
)

// reducedMarkets returns the parts that are left once the dominance rules have cut the lists.
// Where lists are long, local search does far better there than in the whole.
func reducedMarkets(p *pricing.Problem) ([]*market.Market, error) {
	whole := market.New(p)
	root, err := whole.Root()
	if err != nil {
		return nil, err
	}
	return whole.Split(root), nil
}

// heuristic is one goroutine's local search, which hands its prices to the tree.
type heuristic struct {
	tree   *tree
	walks  []walk
	levels []int // the best of each walk
}

// walk is the search in one part.
type walk struct {
	market          *market.Market
	rounder, walker *local.Search
	best            int64
}

func newHeuristic(t *tree, seed uint64) *heuristic {
	h := &heuristic{tree: t, levels: make([]int, len(t.problem.Instance.Products()))}
	for _, m := range t.markets {
		if len(m.Products) > 0 {
			h.walks = append(h.walks, walk{m, local.New(seed, &t.stop), local.New(seed, &t.stop), -1})
		}
	}
	return h
}

// improve descends from the given prices, and then makes some kicks of the iterated local search.
// Each walk carries on from the last call, unless the given prices lead to better ones.
func (h *heuristic) improve(levels []int, kicks int) {
	gained := false
	for at := range h.walks {
		w := &h.walks[at]
		keep := func() {
			if prices, revenue := w.walker.Prices(); revenue > w.best {
				w.market.WriteLevels(h.levels, prices)
				w.best, gained = revenue, true
			}
		}
		w.rounder.Descend(w.market, w.market.Prices(levels))
		prices, revenue := w.rounder.Prices()
		if _, walked := w.walker.Prices(); revenue >= walked {
			w.walker.Descend(w.market, prices)
			keep()
		}
		for left := (kicks*len(w.market.Products) + len(levels) - 1) / len(levels); left > 0 && !h.tree.stop.Load(); left-- {
			w.walker.Kick(warmth * float64(w.best) / float64(w.market.Customers()))
			keep()
		}
	}
	if gained {
		h.tree.offer(h.levels)
	}
}
