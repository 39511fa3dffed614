package tree

import (
	"context"
	"errors"

	"example.com/spsp/lpcheck/internal/market"
)

// Relaxation bounds the revenue of one node after another. Each worker has its own.
type Relaxation interface {
	// Bound lowers the node's bound, and may try prices and close the offers that cannot reach its goal.
	Bound(ctx context.Context, n *Node) error
	// Branch follows Bound, if the rules then leave some product two offers.
	Branch(ctx context.Context, n *Node) Branching
}

// Branching divides a domain in two sides: a product's offers up to Last, and those after it.
type Branching struct {
	Product, Last int32
	Bound         [2]int64 // for each side
	Estimate      float64  // the bound before rounding, which orders the nodes of equal bounds
	Likelier      int      // the side to plunge into
	Warm          Warm
}

// Warm is where a relaxation's work on a node ended, as a start for its children. It never changes.
type Warm interface {
	// Bytes returns about how much memory it takes.
	Bytes() int
}

// Node is a worker with the node that it holds.
type Node struct {
	Market            *market.Market
	market.Propagator      // holds the node's domain
	Warm              Warm // the parent's; nil at a root, and where memory was short

	search  *search
	part    *part
	held    *waiting
	relaxed Relaxation
	local   localSearch
	walker  walker
}

// IsRoot reports whether no decision leads to the node.
func (n *Node) IsRoot() bool { return n.held.path == nil }

// Goal returns the least revenue that is still worth a search.
func (n *Node) Goal() int64 { return n.part.revenue.Load() + 1 }

// Lower takes a revenue that no canonical optimum in the node exceeds, and reports whether
// the node may still reach its goal.
func (n *Node) Lower(bound int64) (open bool) {
	bound = min(bound, n.held.bound.Load())
	n.held.bound.Store(bound)
	return bound >= n.Goal()
}

// Try improves some prices, which need not be feasible, and keeps them if they are the best so far.
func (n *Node) Try(ctx context.Context, prices []int32) {
	if !n.search.leavesOnly {
		n.local.descend(ctx, n.Market, prices)
		n.search.offer(n.part, n.local.prices, n.local.revenue)
	}
}

// work visits nodes until there are none left, or ctx ends.
func (n *Node) work(ctx context.Context) error {
	for {
		if n.part, n.held = n.search.take(ctx); n.held == nil {
			return nil
		}
		children, err := n.visit(ctx)
		n.search.finish(n.part, n.held, children)
		if err != nil && !errors.Is(err, ctx.Err()) {
			return err
		}
	}
}

// visit narrows the node, bounds it, and narrows it again by that bound. It returns what is
// left: nothing, two children with the likelier last, or after a stop the node itself.
func (n *Node) visit(ctx context.Context) ([]*waiting, error) {
	n.Market, n.Warm = n.part.Market, n.held.warm
	n.Load(n.Market, n.held.domain)
	for d := n.held.path; d != nil; d = d.before {
		n.KeepSide(d.product, d.last, d.side)
	}
	if n.settled() {
		return nil, nil
	}
	if err := n.relaxed.Bound(ctx, n); err != nil || ctx.Err() != nil {
		return []*waiting{n.held}, err
	}
	if n.held.bound.Load() < n.Goal() || n.settled() {
		return nil, nil
	}
	b, domain := n.relaxed.Branch(ctx, n), new(market.Domain).Set(&n.Domain)
	if n.IsRoot() && n.search.cut(ctx, n.part, domain, b.Warm) {
		return nil, nil
	}
	n.walk(ctx)
	children := make([]*waiting, 2)
	for at, side := range []int{1 - b.Likelier, b.Likelier} {
		path := &decision{before: n.held.path, product: b.Product, last: b.Last, side: side}
		children[at] = &waiting{path: path, domain: domain, warm: b.Warm, estimate: b.Estimate}
		children[at].bound.Store(min(n.held.bound.Load(), b.Bound[side]))
	}
	return children, nil
}

// settled applies the dominance rules, and reports whether they leave no prices, or one vector
// of them, which it then values.
func (n *Node) settled() bool {
	if !n.Propagate() {
		return true
	}
	if !n.Fixed() {
		return false
	}
	if revenue, feasible := n.Market.Revenue(n.Low); feasible {
		n.search.offer(n.part, n.Low, revenue)
	}
	return true
}
