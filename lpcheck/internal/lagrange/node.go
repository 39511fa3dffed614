package lagrange

import (
	"example.com/spsp/lpcheck/internal/lagrange/dual"
	"example.com/spsp/lpcheck/internal/lagrange/market"
)

// node is the root's domain, less what a path of decisions rules out. A bare node
// has only that path; the others also keep where their parent's work ended.
type node struct {
	path     *decision      // nil at the root
	domain   *market.Domain // the parent's, or the root's in a bare node
	warm     *dual.Warm     // the parent's, or nil in a bare node
	bound    int64
	estimate float64 // the parent's bound before rounding
	carries  bool    // there is a known optimum, and it lies in this node
}

// decision keeps a product's offers up to last (side 0), or those after it (side 1).
type decision struct {
	before        *decision
	product, last int32
	side          int
}

// load puts the node's domain into a propagator.
func (n *node) load(m *market.Market, propagator *market.Propagator) {
	propagator.Load(m, n.domain)
	for d := n.path; d != nil; d = d.before {
		if d.side == 0 {
			propagator.Keep(d.product, 0, d.last)
		} else {
			propagator.Keep(d.product, d.last+1, market.Nothing)
		}
	}
}

// nodeHeap puts the node with the highest bound first. It implements heap.Interface.
type nodeHeap []*node

func (h nodeHeap) Len() int      { return len(h) }
func (h nodeHeap) Swap(a, b int) { h[a], h[b] = h[b], h[a] }
func (h *nodeHeap) Push(n any)   { *h = append(*h, n.(*node)) }

func (h nodeHeap) Less(a, b int) bool {
	return h[a].bound > h[b].bound || h[a].bound == h[b].bound && h[a].estimate > h[b].estimate
}

func (h *nodeHeap) Pop() any {
	last := len(*h) - 1
	n := (*h)[last]
	(*h)[last], *h = nil, (*h)[:last]
	return n
}
