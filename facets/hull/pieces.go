package hull

import (
	"cmp"
	"slices"

	"example.com/spsp/cliques"
)

// pieces splits g at its clique cutsets (Tarjan, 1985), and returns the pieces that
// are no cliques, smallest first. Each facet of g's polytope that is no clique is a
// facet of exactly one piece's, and the other way round (Chvátal, 1975).
func pieces(g *cliques.Graph) (found [][]int) {
	left := g.Common(nil)
	keep := func(piece cliques.Set) {
		if nodes := slices.Collect(piece.All()); !g.IsClique(nodes) {
			found = append(found, nodes)
		}
	}
	order, later := minimalOrder(g)
	for _, v := range order {
		cutset := later[v]
		if cutset.And(cutset, left); !left.Has(v) || !g.IsClique(slices.Collect(cutset.All())) {
			continue
		}
		beyond := slices.Clone(left)
		beyond.AndNot(beyond, cutset)
		if dropComponent(g, beyond, v); beyond.First() >= 0 {
			left.AndNot(left, beyond)
			keep(left)
			left.Or(beyond, cutset)
		}
	}
	keep(left)
	slices.SortStableFunc(found, func(a, b []int) int { return len(a) - len(b) })
	return found
}

// dropComponent removes from the nodes all that a path among them joins to v.
func dropComponent(g *cliques.Graph, nodes cliques.Set, v int) {
	for frontier := cliques.NewSet(g.NumNodes()); v >= 0; v = frontier.First() {
		nodes.Remove(v)
		frontier.Or(frontier, g.Neighbours(v))
		frontier.And(frontier, nodes)
	}
}

// minimalOrder returns an elimination order with minimal fill, and each node's later
// neighbours in the filled graph. Every minimal clique cutset is one of those sets.
// It is the MCS-M search of Berry, Blair, Heggernes and Peyton (2004).
func minimalOrder(g *cliques.Graph) (order []int, later []cliques.Set) {
	n := g.NumNodes()
	count := make([]int, n) // the sizes of later
	for v := range n {
		order, later = append(order, v), append(later, cliques.NewSet(n))
	}
	reached, passable, frontier := cliques.NewSet(n), cliques.NewSet(n), cliques.NewSet(n)
	for last := n - 1; last > 0; last-- {
		slices.SortFunc(order[:last+1], func(a, b int) int { return cmp.Compare(count[a], count[b]) })
		// The last node is joined to each that it reaches through nodes of lower count.
		copy(reached, g.Neighbours(order[last]))
		clear(passable)
		for open := order[:last]; len(open) > 0; {
			for level := count[open[0]]; len(open) > 0 && count[open[0]] == level; open = open[1:] {
				if passable.Add(open[0]); reached.Has(open[0]) {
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
