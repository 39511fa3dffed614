package tree

import (
	"container/heap"
	"slices"
	"sort"
	"sync/atomic"

	"example.com/spsp/lpcheck/internal/market"
)

// part is an independent part of the problem, with its own tree. The mutex of the
// search guards whatever changes.
type part struct {
	*market.Market
	root    *market.Domain
	segment bool // it is one of a longer part

	revenue  atomic.Int64 // of prices; may be read without the mutex
	prices   []int32      // the best so far
	open     byBound
	stack    []*waiting // these go before open: a plunge, or all once memory is used up
	held     []*waiting // by the workers
	segments *segments  // nil, or what has replaced the tree
}

// waiting is the root's domain, less what a path of decisions rules out. A bare node
// has only that path; the others also keep where their parent's work ended.
type waiting struct {
	path     *decision      // nil at the root
	domain   *market.Domain // the parent's, or the root's in a bare node
	warm     Warm           // nil in a bare node
	bound    atomic.Int64   // its holder lowers it without the mutex
	estimate float64
	plunges  bool // it follows its parent at once, and its likelier child follows it
}

// decision takes one side of a [Branching].
type decision struct {
	before        *decision
	product, last int32
	side          int
}

func newPart(m *market.Market, root *market.Domain) *part {
	p := &part{Market: m, root: root, prices: m.Withdrawn()}
	revenue, _ := m.Revenue(p.prices)
	p.revenue.Store(revenue)
	return p
}

// keep keeps feasible prices if they are the best so far.
func (p *part) keep(prices []int32, revenue int64) {
	if revenue > p.revenue.Load() {
		copy(p.prices, prices)
		p.revenue.Store(revenue)
	}
}

// bound returns a revenue that no prices of the part exceed.
func (p *part) bound() int64 {
	bound := p.revenue.Load()
	if p.segments != nil {
		return max(bound, p.segments.bound())
	}
	for _, n := range slices.Concat(p.open[:min(1, len(p.open))], p.stack, p.held) {
		bound = max(bound, n.bound.Load())
	}
	return bound
}

func (p *part) hasWaiting() bool { return len(p.open)+len(p.stack) > 0 }

// pop removes the next node.
func (p *part) pop() *waiting {
	if len(p.stack) > 0 {
		return popLast(&p.stack)
	}
	return heap.Pop(&p.open).(*waiting)
}

func popLast(nodes *[]*waiting) *waiting {
	last := len(*nodes) - 1
	n := (*nodes)[last]
	*nodes = slices.Delete(*nodes, last, last+1)
	return n
}

// bareBytes is about the memory of a node, its decision and one of an ancestor.
const bareBytes = 128

// bytes returns about how much memory a node keeps in use.
func (n *waiting) bytes() int {
	if n.warm == nil {
		return bareBytes
	}
	return bareBytes + n.domain.Bytes() + n.warm.Bytes()
}

// strip makes a node bare, and returns the memory that this frees.
func (p *part) strip(n *waiting) int {
	freed := n.bytes() - bareBytes
	n.domain, n.warm = p.root, nil
	return freed
}

// shed strips the worse half of the open nodes that are not yet bare.
func (p *part) shed() (freed int) {
	sort.Sort(p.open) // a sorted heap is still a heap
	laden := slices.DeleteFunc(slices.Clone(p.open), func(n *waiting) bool { return n.warm == nil })
	for _, n := range laden[len(laden)/2:] {
		freed += p.strip(n)
	}
	return freed
}

// byBound puts the node with the highest bound first. It implements [heap.Interface].
type byBound []*waiting

func (h byBound) Len() int      { return len(h) }
func (h byBound) Swap(a, b int) { h[a], h[b] = h[b], h[a] }
func (h *byBound) Push(n any)   { *h = append(*h, n.(*waiting)) }
func (h *byBound) Pop() any     { return popLast((*[]*waiting)(h)) }

func (h byBound) Less(a, b int) bool {
	first, second := h[a].bound.Load(), h[b].bound.Load()
	return first > second || first == second && h[a].estimate > h[b].estimate
}
