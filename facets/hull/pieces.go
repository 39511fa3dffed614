package hull

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/dd"
	"example.com/spsp/spsp/limits"
)

// piece is a part of the graph that no clique splits.
type piece struct {
	nodes []int // in rising order
	twins []twin
	kept  []int        // the nodes less the twins
	plan  *dd.Schedule // for those
}

// plan splits the graph, and orders the work on each piece. The smallest comes first.
func plan(ctx context.Context, g *cliques.Graph) (planned []piece, err error) {
	if err := Reach(g.NumNodes()); err != nil {
		return nil, err
	}
	all, err := pieces(ctx, g)
	for _, nodes := range slices.Backward(all) { // The largest is the likeliest to be refused.
		kept, twins := withoutTwins(ctx, g, nodes)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case isBipartite(g, kept): // Its cliques describe its polytope.
			continue
		case len(kept) > limits.HullPiece:
			return nil, dd.OutOfReach(fmt.Sprintf("the graph has a piece of %d variables, twins aside, that no clique splits", len(kept)), limits.HullPiece)
		}
		rows := schedule(g.Induced(kept))
		if rows == nil {
			return nil, dd.OutOfReach(fmt.Sprintf("a piece of %d variables has too many maximal stable sets", len(nodes)), limits.HullRows)
		}
		planned = slices.Insert(planned, 0, piece{nodes, twins, kept, rows})
	}
	return planned, err
}

// schedule plans for a graph of at most 64 nodes, or returns nil past the limit on rows. It lists the maximal
// stable sets by itself, in the way of Bron and Kerbosch, so that the certifier's list is a second one.
func schedule(g *cliques.Graph) *dd.Schedule {
	all, maximal := dd.Mask(g.Common(nil)[0]), []dd.Mask(nil)
	closed := func(v int) dd.Mask { return dd.Mask(g.Neighbours(v)[0]) | 1<<v }
	var grow func(set, free, tried dd.Mask)
	grow = func(set, free, tried dd.Mask) {
		if free|tried == 0 {
			maximal = append(maximal, set)
		}
		branches := free // A maximal set holds each node or one of its neighbours.
		for v := range (free | tried).All() {
			if (free & closed(v)).Len() < branches.Len() {
				branches = free & closed(v)
			}
		}
		for v := range branches.All() {
			if len(maximal) <= limits.HullRows {
				grow(set|1<<v, free&^closed(v), tried&^closed(v))
			}
			free, tried = free&^(1<<v), tried|1<<v
		}
	}
	grow(0, all, 0)
	if len(maximal) > limits.HullRows {
		return nil
	}
	return dd.NewSchedule(g.NumNodes(), maximal, func(set dd.Mask) dd.Mask {
		free := all
		for v := range set.All() {
			free &^= closed(v)
		}
		return free
	}, limits.HullRows)
}

// isBipartite reports whether a connected subgraph has no odd cycle: no edge then joins two
// nodes at the same distance from the first.
func isBipartite(g *cliques.Graph, nodes []int) bool {
	n := g.NumNodes()
	layer, left, next := bitset.New(n, nodes[0]), bitset.New(n, nodes[1:]...), bitset.New(n)
	for layer.First() >= 0 {
		for v := range layer.All() {
			next.Or(next, g.Neighbours(v))
		}
		if next.Meets(layer) {
			return false
		}
		layer.And(next, left)
		left.AndNot(left, layer)
		clear(next)
	}
	return true
}

// pieces splits g at its clique cutsets (Tarjan, 1985), and returns the pieces that
// are no cliques, smallest first. Each facet of g's polytope that is no clique is a
// facet of exactly one piece's, and the other way round (Chvátal, 1975).
func pieces(ctx context.Context, g *cliques.Graph) (found [][]int, err error) {
	left, beyond, scratch := g.Common(nil), bitset.New(g.NumNodes()), bitset.New(g.NumNodes())
	nodes := make([]int, 0, g.NumNodes())
	isClique := func(set bitset.Set) bool {
		nodes = slices.AppendSeq(nodes[:0], set.All())
		return g.IsClique(nodes)
	}
	keep := func(piece bitset.Set) {
		if !isClique(piece) {
			found = append(found, slices.Clone(nodes))
		}
	}
	order, later := minimalOrder(ctx, g)
	for _, v := range order {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		cutset := later[v]
		cutset.And(cutset, left)
		if !left.Has(v) || !isClique(cutset) {
			continue
		}
		beyond.AndNot(left, cutset)
		g.RemoveComponent(beyond, v, scratch)
		if beyond.First() >= 0 {
			left.AndNot(left, beyond)
			keep(left)
			left.Or(beyond, cutset)
		}
	}
	keep(left)
	slices.SortStableFunc(found, func(a, b []int) int { return len(a) - len(b) })
	return found, nil
}

// minimalOrder returns an elimination order with minimal fill, and each node's later
// neighbours in the filled graph. Every minimal clique cutset is one of those sets.
// It is the MCS-M search of Berry, Blair, Heggernes and Peyton (2004). If ctx ends, it
// leaves both unfinished.
func minimalOrder(ctx context.Context, g *cliques.Graph) (order []int, later []bitset.Set) {
	n := g.NumNodes()
	count := make([]int, n) // the sizes of later
	for v := range n {
		order, later = append(order, v), append(later, bitset.New(n))
	}
	reached, passable, frontier := bitset.New(n), bitset.New(n), bitset.New(n)
	for last := n - 1; last > 0 && ctx.Err() == nil; last-- {
		slices.SortFunc(order[:last+1], func(a, b int) int { return cmp.Compare(count[a], count[b]) })
		// The last node is joined to each that it reaches through nodes of lower count.
		copy(reached, g.Neighbours(order[last]))
		clear(passable)
		for open := order[:last]; len(open) > 0; {
			for level := count[open[0]]; len(open) > 0 && count[open[0]] == level; open = open[1:] {
				passable.Add(open[0])
				if reached.Has(open[0]) {
					later[open[0]].Add(order[last])
					count[open[0]]++
				}
			}
			for frontier.And(reached, passable); frontier.First() >= 0; frontier.And(reached, passable) {
				passable.Remove(frontier.First())
				reached.Or(reached, g.Neighbours(frontier.First()))
			}
		}
	}
	return order, later
}
