package branchcut

import "container/heap"

// node is a part of the price lists that is still to be searched.
type node struct {
	closed   columnSet
	start    *warmStart
	bound    int64   // no price list of the node earns more
	estimate float64 // the LP's value, unrounded, which orders the nodes
	depth    int
}

// bytes returns roughly the memory that a waiting node holds on to, given that
// it shares its basis with a sibling and most of its rows with its ancestors.
func (n *node) bytes() int {
	return 128 + 8*len(n.closed) + 64*len(n.start.rows) + 12*len(n.start.columns)
}

// queueBytes is the memory for waiting nodes. The garbage collector doubles it.
const queueBytes = 96 << 20

// queue holds the waiting nodes, and hands out the best first, which proves the
// optimum in the fewest nodes. Once its memory is used up, new nodes go on a
// stack that is emptied first, and a depth-first search needs next to none.
type queue struct {
	best  byEstimate
	stack []*node
	bytes int // of best
	limit int
}

func (q *queue) push(n *node) {
	if q.bytes+n.bytes() > q.limit || len(q.stack) > 0 {
		q.stack = append(q.stack, n)
		return
	}
	q.bytes += n.bytes()
	heap.Push(&q.best, n)
}

// pop returns the next node, or nil.
func (q *queue) pop() *node {
	if last := len(q.stack) - 1; last >= 0 {
		n := q.stack[last]
		q.stack[last], q.stack = nil, q.stack[:last]
		return n
	}
	if len(q.best) == 0 {
		return nil
	}
	n := heap.Pop(&q.best).(*node)
	q.bytes -= n.bytes()
	return n
}

// bound returns the largest bound of a waiting node, or -1.
func (q *queue) bound() int64 {
	bound := int64(-1)
	if len(q.best) > 0 {
		bound = q.best[0].bound
	}
	for _, n := range q.stack {
		bound = max(bound, n.bound)
	}
	return bound
}

// byEstimate is a heap with the largest bound on top.
type byEstimate []*node

func (h byEstimate) Len() int      { return len(h) }
func (h byEstimate) Swap(a, b int) { h[a], h[b] = h[b], h[a] }
func (h *byEstimate) Push(n any)   { *h = append(*h, n.(*node)) }

func (h byEstimate) Less(a, b int) bool {
	if h[a].bound != h[b].bound {
		return h[a].bound > h[b].bound
	}
	return h[a].estimate > h[b].estimate
}

func (h *byEstimate) Pop() any {
	last := len(*h) - 1
	n := (*h)[last]
	(*h)[last], *h = nil, (*h)[:last]
	return n
}
