package stable

import (
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
)

// relaxation solves the linear program with a row x + y ≤ 1 for each edge. It is a greatest flow in the
// bipartite double cover, from each node's left copy, 2v, to the right copies, 2u+1, of its neighbours.
// Each copy can pass its node's weight. The flow is found by Dinic's method (1970).
type relaxation struct {
	place []int32 // of each node of the graph, among those in hand
	start []int32 // of each node's arcs
	arcs  []arc
	room  []int64 // of each copy
	level []int32 // from 1, or 0 for a copy that no path reaches
	next  []int32 // the first arc of each copy that may still carry more
	queue []int32
}

type arc struct {
	to, reverse int32
	flow        int64
}

// solve takes a connected set, also as a list, whose weights sum to a machine word. It returns the nodes that
// are 1 in an optimum, and leaves in the set those that are 1/2, with their number. A bipartite graph has none.
func (r *relaxation) solve(g *cliques.Graph, set bitset.Set, nodes []int, weights []exact.Int) (ones []int, halves int) {
	r.load(g, set, nodes, weights)
	for r.measure(func(v int) bool { return r.room[2*v] > 0 }, false) {
		for v := range nodes {
			r.room[2*v] -= r.push(int32(2*v), r.room[2*v])
		}
	}
	if !slices.ContainsFunc(r.level, func(level int32) bool { return level > 0 }) {
		// All are 1/2. In a bipartite graph that is the mean of the two sides, so either is best. Otherwise this reaches every copy.
		r.measure(func(v int) bool { return v == 0 }, true)
	}
	for at, v := range nodes {
		left, right := r.level[2*at] > 0, r.level[2*at+1] > 0
		if left == right {
			halves++
		} else if set.Remove(v); left {
			ones = append(ones, v)
		}
	}
	return ones, halves
}

func (r *relaxation) load(g *cliques.Graph, set bitset.Set, nodes []int, weights []exact.Int) {
	if r.place == nil {
		n := g.NumNodes()
		r.place, r.level, r.next = make([]int32, n), make([]int32, 2*n), make([]int32, 2*n)
	}
	for at, v := range nodes {
		r.place[v] = int32(at)
	}
	r.start, r.arcs, r.room, r.level = append(r.start[:0], 0), r.arcs[:0], r.room[:0], r.level[:2*len(nodes)]
	near := slices.Clone(set)
	for _, v := range nodes {
		near.And(set, g.Neighbours(v))
		for u := range near.All() {
			r.arcs = append(r.arcs, arc{to: r.place[u]})
		}
		weight, _ := weights[v].Word()
		r.start, r.room = append(r.start, int32(len(r.arcs))), append(r.room, weight, weight)
	}
	copy(r.next, r.start) // Arcs are in rising order, so a node's are met in the order of their reverses.
	for at := range r.arcs {
		a := &r.arcs[at]
		a.reverse = r.next[a.to]
		r.next[a.to]++
	}
}

// measure gives each copy its distance from the left copies of the sources, and reports whether it reached a right
// one with room. An arc leads back from the right only where it has a flow, or if anyArc is set.
func (r *relaxation) measure(isSource func(v int) bool, anyArc bool) (open bool) {
	clear(r.level)
	r.queue = r.queue[:0]
	for v := range len(r.level) / 2 {
		if r.next[2*v], r.next[2*v+1] = r.start[v], r.start[v]; isSource(v) {
			r.level[2*v], r.queue = 1, append(r.queue, int32(2*v))
		}
	}
	for at := 0; at < len(r.queue); at++ {
		from := r.queue[at]
		right := from & 1
		open = open || right == 1 && r.room[from] > 0
		for _, a := range r.arcs[r.start[from/2]:r.start[from/2+1]] {
			if to := 2*a.to + 1 - right; r.level[to] == 0 && (right == 0 || anyArc || r.arcs[a.reverse].flow > 0) {
				r.level[to], r.queue = r.level[from]+1, append(r.queue, to)
			}
		}
	}
	return open
}

// push sends as much as it can, up to most, from a copy along rising levels.
func (r *relaxation) push(from int32, most int64) (sent int64) {
	right := from & 1
	if right == 1 {
		sent = min(most, r.room[from])
		r.room[from] -= sent
	}
	for sent < most && r.next[from] < r.start[from/2+1] {
		a := &r.arcs[r.next[from]]
		switch to := 2*a.to + 1 - right; {
		case r.level[to] != r.level[from]+1:
		case right == 0:
			more := r.push(to, most-sent)
			a.flow, sent = a.flow+more, sent+more
		default:
			back := &r.arcs[a.reverse]
			more := r.push(to, min(most-sent, back.flow))
			back.flow, sent = back.flow-more, sent+more
		}
		if sent < most {
			r.next[from]++
		}
	}
	return sent
}
