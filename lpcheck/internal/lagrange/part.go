package lagrange

import (
	"math"
	"sync/atomic"

	"example.com/spsp/lpcheck/internal/lagrange/dual"
	"example.com/spsp/lpcheck/internal/lagrange/market"
)

// part is an independent part of the problem, with its own tree. The mutex of the
// search guards whatever changes.
type part struct {
	*market.Market
	known *known

	revenue atomic.Int64 // of prices; may be read without the mutex
	prices  []int32      // the best so far
	open    nodeHeap
	dives   map[*worker]int64 // a bound on whatever each worker has taken from open
	queued  bool              // the part is in the search's turns
	costs   pseudocosts
	reached bool // the known optimum has come to its leaf
}

func newPart(m *market.Market, root *market.Domain) *part {
	p := &part{Market: m, prices: m.Withdrawn(), dives: map[*worker]int64{}, costs: newPseudocosts(len(m.Products))}
	bound := m.Ceiling(root)
	p.open = nodeHeap{{domain: root, bound: bound, estimate: math.Inf(1), carries: true}}
	return p
}

// bound returns a revenue that no prices of the part exceed.
func (p *part) bound() int64 {
	bound := p.revenue.Load()
	if len(p.open) > 0 {
		bound = max(bound, p.open[0].bound)
	}
	for _, dive := range p.dives {
		bound = max(bound, dive)
	}
	return bound
}

// goal returns the revenue that makes a node worth searching.
func (p *part) goal(n *node) int64 {
	if p.known != nil && n.carries {
		return p.known.revenue
	}
	return p.revenue.Load() + 1
}

// node is one side of a split of its parent's domain, or the root.
type node struct {
	domain   *market.Domain    // the parent's; shared with the sibling
	warm     []dual.Multiplier // likewise; nil at the root
	split    dual.Split
	side     int
	depth    int
	bound    int64
	estimate float64 // the parent's bound before rounding
	carries  bool    // the known optimum, if there is one, lies in this node
}

// bytes returns about how much memory the node keeps in use.
func (n *node) bytes() int { return 160 + n.domain.Bytes() + 8*len(n.warm) }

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
