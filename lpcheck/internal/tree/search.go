package tree

import (
	"container/heap"
	"context"
	"slices"
	"sync"

	"example.com/spsp/lpcheck/internal/pricing"
)

const (
	// openBytes limits the memory of the waiting nodes. The garbage collector may double
	// it, and the whole process must stay well under 1 GB.
	openBytes = 256 << 20
	// stackBytes is the most that a node may take on a stack, which can be thousands deep.
	stackBytes = 32 << 10
	// A node is followed down to a leaf, where good prices lie, while such plunges have taken
	// no more than this share of the nodes. The rest go to lowering the bound.
	plungeShare = 0.2
)

// search is what the workers share.
type search struct {
	problem *pricing.Problem
	options pricing.Options
	relax   func() Relaxation
	memory  int            // for the waiting nodes, in bytes
	best    pricing.Result // the best prices and bound that result has seen
	// leavesOnly, in tests, takes prices only from the leaves, so that luck hides no lost node.
	leavesOnly bool

	mutex          sync.Mutex
	wake           sync.Cond
	parts          []*part // nil until the problem is divided
	turns          []*part // the trees that have waiting nodes, in the order in which they are served
	nodes, plunged int64
	busy           int  // workers that hold a node
	bytes          int  // of the waiting nodes
	full           bool // even the bare nodes take too much memory
}

// offer is [part.keep] for a caller without the mutex.
func (s *search) offer(p *part, prices []int32, revenue int64) {
	if revenue > p.revenue.Load() {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		p.keep(prices, revenue)
	}
}

// bestPrices returns a copy of a part's best prices.
func (s *search) bestPrices(p *part) []int32 {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(p.prices)
}

// stopped reports whether no more nodes may be visited.
func (s *search) stopped(ctx context.Context) bool {
	return ctx.Err() != nil || s.options.NodeLimit > 0 && s.nodes >= s.options.NodeLimit
}

// take waits for the best node of the tree whose turn it is. It returns nil when the search is over.
func (s *search) take(ctx context.Context) (*part, *waiting) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for !s.stopped(ctx) && len(s.turns)+s.busy > 0 {
		if len(s.turns) == 0 {
			s.wake.Wait()
			continue
		}
		p := s.turns[0]
		n := p.pop()
		s.turns, s.bytes = s.turns[1:], s.bytes-n.bytes()
		if p.hasWaiting() {
			s.turns = append(s.turns, p)
		}
		if n.bound.Load() > p.revenue.Load() {
			p.held = append(p.held, n)
			s.busy++
			s.nodes++
			return p, n
		}
	}
	return nil, nil
}

// finish replaces a node by its children.
func (s *search) finish(p *part, held *waiting, children []*waiting) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	p.held = slices.DeleteFunc(p.held, func(n *waiting) bool { return n == held })
	s.busy--
	if len(children) == 2 && (held.plunges || float64(s.plunged) <= plungeShare*float64(s.nodes)) {
		children[1].plunges = true
		s.plunged++
	}
	for _, child := range children {
		if child.bound.Load() > p.revenue.Load() {
			s.push(p, child)
		}
	}
	s.wake.Broadcast()
}

// pushRoot opens the root of a tree.
func (s *search) pushRoot(p *part) {
	root := &waiting{domain: p.root}
	root.bound.Store(p.Ceiling(p.root))
	s.push(p, root)
}

// push opens a node. Where memory is used up, the worse nodes become bare, and if that is
// not enough the search goes depth first, which needs next to none.
func (s *search) push(p *part, n *waiting) {
	if !p.hasWaiting() {
		s.turns = append(s.turns, p)
	}
	s.bytes += n.bytes()
	if s.full = s.full && s.bytes > s.memory/4; s.full || n.plunges {
		if last := len(p.stack) - 1; s.full && last >= 0 && p.stack[last].bytes() > stackBytes {
			s.bytes -= p.strip(p.stack[last])
		}
		p.stack = append(p.stack, n)
		return
	}
	heap.Push(&p.open, n)
	if s.bytes > s.memory {
		for _, p := range s.turns {
			s.bytes -= p.shed()
		}
		s.full = s.bytes > s.memory/8*7
	}
}
