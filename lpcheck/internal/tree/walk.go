package tree

import (
	"context"
	"math/rand/v2"
	"slices"
)

// These numbers come from tuning, and bear on how good the prices of a stopped search are.
const (
	walkEntries = 3000  // in a smaller part, plunges find prices as good
	walkGap     = 0.005 // where the gap is under this share of the revenue, the tree is quicker
	rootWork    = 50    // of the walk, for each entry of the part, after its root
	nodeWork    = 3     // likewise, after any other node
	luckWork    = 100   // likewise, on top of those, once the walk has found better prices
	lossShare   = 0.05  // a kick may lose about this share of what the mean customer pays
)

// walker wanders from one local optimum to the next.
type walker struct {
	localSearch
	random  *rand.Rand
	best    int64 // the part's revenue when the walker last knew it
	allowed int64 // the work up to which it may go
}

// walk gives some work to an iterated local search from the best prices of a large part
// whose gap is wide.
func (n *Node) walk(ctx context.Context) {
	w, p, size := &n.walker, n.part, int64(len(n.part.Entries))
	if size < walkEntries || float64(n.held.bound.Load()) < (1+walkGap)*float64(n.Goal()) || n.search.leavesOnly {
		return
	}
	w.allowed += nodeWork * size
	if n.IsRoot() {
		w.allowed += rootWork * size
	}
	if w.work >= w.allowed {
		return
	}
	if w.m != p.Market || w.best < p.revenue.Load() {
		w.descend(ctx, p.Market, n.search.bestPrices(p))
		w.best = w.revenue
		n.search.offer(p, w.prices, w.revenue)
	}
	lucky := w.allowed + luckWork*size
	for w.work < w.allowed && n.held.bound.Load() >= n.Goal() && ctx.Err() == nil {
		w.kick(ctx, lossShare*float64(w.best)/float64(p.Customers()))
		if w.revenue > w.best {
			w.best, w.allowed = w.revenue, lucky
			n.search.offer(p, w.prices, w.revenue)
		}
	}
}

// kick disturbs the prices of a few rivals and descends again. It goes back if that loses more
// than a random multiple of the tolerance.
func (w *walker) kick(ctx context.Context, tolerance float64) {
	m, before := w.m, w.revenue
	w.undo, w.work = w.undo[:0], w.work+1
	i := w.random.Int32N(int32(len(m.Products)))
	for range 1 + w.random.IntN(3) {
		product := &m.Products[i]
		list := m.List(m.Entries[product.Entries[w.random.IntN(len(product.Entries))]].Customer)
		j := list[w.random.IntN(len(list))].Product
		if mine, theirs := m.Offers[w.prices[i]].Level, m.Offers[w.prices[j]].Level; mine != theirs && w.random.IntN(2) == 0 {
			w.set(i, m.OfferAt(product, int(theirs)))
			w.set(j, m.OfferAt(&m.Products[j], int(mine)))
		} else {
			w.set(i, product.Cheapest+w.random.Int32N(product.Withdrawn-product.Cheapest+1))
		}
		i = j
	}
	// The others answer first, or the disturbed products would just move back.
	kicked := w.undo
	for range w.stale.Len() {
		j := w.stale.Pop()
		if slices.ContainsFunc(kicked, func(c change) bool { return c.product == j }) || ctx.Err() != nil {
			w.stale.Push(j)
		} else {
			w.set(j, w.bestOffer(j))
		}
	}
	w.settle(ctx)
	if float64(before-w.revenue) > tolerance*w.random.ExpFloat64() {
		for _, c := range slices.Backward(w.undo) {
			w.set(c.product, c.offer)
		}
		for !w.stale.Empty() { // The prices are a local optimum again.
			w.stale.Pop()
		}
	}
}
