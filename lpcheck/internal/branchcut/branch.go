package branchcut

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"example.com/spsp/internal/simplex"
)

// split divides a product's choices into a cheap side, up to and including last,
// and a dear side, which also has "not offered".
type split struct {
	product, last int
	moved         [2]float64 // by side: how much of the LP's price the side cuts off
	loss          [2]float64 // by side: the fall of the bound that is expected
	bound         [2]int64
}

// score favours a split that lowers the bound on both sides (Achterberg,
// "Constraint Integer Programming", 2007).
func (s split) score() float64 {
	const least = 1e-6 // so that one side's loss of 0 does not hide the other's
	return max(s.loss[0], least) * max(s.loss[1], least)
}

// branch returns the two children of a node that has a choice left to make.
func (w *worker) branch(ctx context.Context, n *node, solved bool) []*node {
	var candidates []split
	if solved {
		candidates = w.fractionalSplits(n)
	}
	best := w.widestSplit(n)
	if len(candidates) > 0 {
		best = w.chooseSplit(ctx, n, candidates)
	}
	children := make([]*node, 2)
	for side := range children {
		children[side] = &node{
			closed: w.closeSide(n.closed, best, side), start: n.start, bound: best.bound[side], depth: n.depth + 1,
			estimate: n.estimate - best.loss[side],
		}
	}
	if best.loss[0] < best.loss[1] {
		slices.Reverse(children) // a stack takes the more promising one first
	}
	return children
}

// closeSide returns the closed columns of one side of a split.
func (w *worker) closeSide(closed columnSet, s split, side int) columnSet {
	closed = slices.Clone(closed)
	for at, c := range w.choices[s.product] {
		if (at > s.last) == (side == 0) {
			closed.Add(c.column)
		}
	}
	return closed
}

// widestSplit halves the longest span. It serves where the LP gives no advice.
func (w *worker) widestSplit(n *node) split {
	i := slices.MaxFunc(w.in.Listed(), func(a, b int) int {
		return cmp.Compare(w.spans[a].last-w.spans[a].first, w.spans[b].last-w.spans[b].first)
	})
	return split{product: i, last: (w.spans[i].first + w.spans[i].last) / 2, bound: [2]int64{n.bound, n.bound}}
}

// leastFraction is the least value of a choice that counts as a part of the LP's price.
const leastFraction = 1e-6

// fractionalSplits splits each product whose price is a mixture, at its mean.
func (w *worker) fractionalSplits(n *node) []split {
	var splits []split
	for _, i := range w.in.Listed() {
		first, last := w.spans[i].first, w.spans[i].last
		mass, mean := 0.0, 0.0
		for at := first; at <= last; at++ {
			if value := w.point[w.choices[i][at].column]; value > leastFraction {
				mass, mean = mass+value, mean+value*float64(at)
			}
		}
		s := split{product: i, last: int(mean / max(mass, leastFraction)), bound: [2]int64{n.bound, n.bound}}
		for at := first; at <= last; at++ {
			if value := w.point[w.choices[i][at].column]; value > leastFraction {
				if at > s.last {
					s.moved[0] += value
				} else {
					s.moved[1] += value
				}
			}
		}
		if s.moved[0] > 0 && s.moved[1] > 0 {
			splits = append(splits, s)
		}
	}
	return splits
}

// chooseSplit is strong branching with a look-ahead (Achterberg, Koch and Martin,
// "Branching rules revisited", 2005): it ranks the splits by what their products'
// earlier splits did, and tries them out until they stop getting better. A node
// costs hundreds of pivots, so the trials pay for themselves.
func (w *worker) chooseSplit(ctx context.Context, n *node, candidates []split) split {
	w.tree.history.predict(candidates)
	slices.SortStableFunc(candidates, func(a, b split) int { return cmp.Compare(b.score(), a.score()) })
	w.lp.Save()
	best, misses := split{product: -1}, 0
	for _, s := range candidates {
		w.probe(ctx, n, &s)
		if misses++; best.product < 0 || s.score() > best.score() {
			best, misses = s, 0
		}
		if min(s.bound[0], s.bound[1]) < w.tree.target(n) {
			return s
		}
		if misses >= lookAhead || ctx.Err() != nil {
			break
		}
	}
	return best
}

// probe makes a few pivots on each side of a split, to see how the bound falls.
func (w *worker) probe(ctx context.Context, n *node, s *split) {
	target, spans := w.tree.target(n), slices.Clone(w.spans)
	for side := range s.loss {
		closed := w.closeSide(n.closed, *s, side)
		s.bound[side] = min(n.bound, w.propagate(closed, spans, target))
		for j := range closed.All() {
			if at := w.place[j]; at != absent {
				w.lp.SetBounds(int(at), 0, 0)
			}
		}
		w.lp.Solve(ctx, simplex.Limits{Iterations: probePivots, Cutoff: -float64(target), HasCutoff: true})
		bound := w.safeRevenue()
		w.lp.Restore()
		s.bound[side] = wholeBound(bound, s.bound[side])
		s.loss[side] = max(0, n.estimate-max(bound, float64(target-1)))
	}
	w.tree.history.record(*s)
}

// history holds the pseudo-costs: how far the bound has fallen on each side of
// each product's splits, for each unit that was moved.
type history struct {
	mu    sync.Mutex
	gains [][2]average
	all   average
}

type average struct{ loss, moved float64 }

func (h *history) record(s split) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for side, loss := range s.loss {
		for _, a := range []*average{&h.gains[s.product][side], &h.all} {
			a.loss, a.moved = a.loss+loss, a.moved+s.moved[side]
		}
	}
}

func (h *history) predict(splits []split) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for at := range splits {
		s := &splits[at]
		for side, a := range h.gains[s.product] {
			if a.moved == 0 {
				a = average{loss: h.all.loss + 1, moved: h.all.moved + 1}
			}
			s.loss[side] = s.moved[side] * a.loss / a.moved
		}
	}
}
