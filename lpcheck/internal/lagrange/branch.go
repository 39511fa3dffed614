package lagrange

import (
	"example.com/spsp/lpcheck/internal/lagrange/dual"
	"example.com/spsp/lpcheck/internal/lagrange/market"
)

// pseudocosts learn how far the bound falls when a product's offers are split, for
// each unit of distance: Bénichou and others, "Experiments in mixed-integer linear
// programming" (1971).
type pseudocosts struct {
	product [][2]ratio
	all     [2]ratio
}

type ratio struct{ fall, distance, count float64 }

func newPseudocosts(products int) pseudocosts {
	return pseudocosts{product: make([][2]ratio, products)}
}

// learn records how far the bound fell from a node's parent to the node.
func (c *pseudocosts) learn(n *node, fall float64) {
	for _, r := range []*ratio{&c.product[n.path.product][n.path.side], &c.all[n.path.side]} {
		r.fall += max(fall, 0)
		r.distance += n.distance
		r.count++
	}
}

// fall predicts how far the bound falls on one side of a split.
func (c *pseudocosts) fall(s *dual.Split, side int) float64 {
	own, all := c.product[s.Product][side], c.all[side]
	d := s.Distance[side]
	if all.fall == 0 || all.distance == 0 {
		return d
	}
	prior := 1 / all.count // one average observation, so that a new product has a cost too
	return d * (own.fall + prior*all.fall) / (own.distance + prior*all.distance)
}

// best returns the split with the largest product of the two falls.
func (c *pseudocosts) best(splits []dual.Split) dual.Split {
	best, most := 0, -1.0
	for n := range splits {
		s := &splits[n]
		if score := c.fall(s, 0) * c.fall(s, 1); score > most {
			best, most = n, score
		}
	}
	return splits[best]
}

// branch splits the propagator's domain, and returns its two sides, the likelier last.
func (w *worker) branch(n *node, warm *dual.Warm) []*node {
	p, domain := w.part, new(market.Domain).Set(&w.propagator.Domain)
	w.splits = w.relaxed.Splits(domain, w.splits[:0])
	w.mutex.Lock()
	split := p.costs.best(w.splits)
	w.mutex.Unlock()
	children := make([]*node, 2)
	for at, side := range []int{1 - split.Likelier, split.Likelier} {
		children[at] = &node{
			path:     &decision{before: n.path, product: split.Product, last: split.Last, side: side},
			domain:   domain,
			warm:     warm,
			bound:    min(n.bound, split.Bound[side]),
			estimate: w.relaxed.Estimate(),
			distance: split.Distance[side],
			carries:  n.carries && (p.known.prices[split.Product] > split.Last) == (side == 1),
		}
	}
	return children
}
