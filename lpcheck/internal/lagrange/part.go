package lagrange

import (
	"sort"
	"sync/atomic"

	"example.com/spsp/lpcheck/internal/lagrange/market"
)

// part is an independent part of the problem, with its own tree. The mutex of the
// search guards whatever changes.
type part struct {
	*market.Market
	root    *market.Domain
	ceiling int64 // a first bound on the root
	known   *known
	segment bool // it is one of a longer part

	revenue  atomic.Int64 // of prices; may be read without the mutex
	prices   []int32      // the best so far
	open     nodeHeap
	dives    map[*worker]int64 // a bound on whatever each worker has taken from open
	queued   bool              // the part is in the search's turns
	segments *segments         // nil, or what has replaced the tree
	reached  bool              // the known optimum has come to its leaf
}

func newPart(m *market.Market, root *market.Domain, known *known) *part {
	p := &part{
		Market: m, root: root, ceiling: m.Ceiling(root), known: known,
		prices: m.Withdrawn(), dives: map[*worker]int64{},
	}
	revenue, _ := m.Revenue(p.prices)
	p.revenue.Store(revenue)
	return p
}

// keep keeps feasible prices if they are the best so far, and reports whether they are.
func (p *part) keep(prices []int32, revenue int64) bool {
	if revenue <= p.revenue.Load() {
		return false
	}
	copy(p.prices, prices)
	p.revenue.Store(revenue)
	return true
}

// bound returns a revenue that no prices of the part exceed.
func (p *part) bound() int64 {
	bound := p.revenue.Load()
	if p.segments != nil {
		return max(bound, min(p.ceiling, p.segments.bound()))
	}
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
	if n.carries {
		return p.known.revenue
	}
	return p.revenue.Load() + 1
}

// bareBytes is about the memory of a node, its decision and one of an ancestor.
const bareBytes = 128

// bytes returns about how much memory a node keeps in use.
func (p *part) bytes(n *node) int {
	if n.domain == p.root {
		return bareBytes
	}
	return bareBytes + n.domain.Bytes() + n.warm.Bytes()
}

// strip makes a node bare.
func (p *part) strip(n *node) { n.domain, n.warm = p.root, nil }

// shed strips the worse half of the open nodes that are not yet bare, and returns
// the memory of all open nodes.
func (p *part) shed() (bytes int) {
	sort.Sort(p.open) // a sorted heap is still a heap
	var laden []*node
	for _, n := range p.open {
		if n.domain != p.root {
			laden = append(laden, n)
		}
	}
	for _, n := range laden[len(laden)/2:] {
		p.strip(n)
	}
	for _, n := range p.open {
		bytes += p.bytes(n)
	}
	return bytes
}
