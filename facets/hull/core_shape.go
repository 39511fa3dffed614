package hull

import (
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/inequality"
)

// coreShape returns the Shape and the Ring of a [Core].
func coreShape(g *cliques.Graph, core inequality.Inequality) (shape Shape, ring []int) {
	variables := core.Variables()
	own, complement := induced(g, variables, false), induced(g, variables, true)
	web, antiweb := webRing(own), webRing(complement)
	switch equal := !slices.ContainsFunc(core.Terms, func(t inequality.Term) bool { return t.Coefficient.Cmp(core.Terms[0].Coefficient) != 0 }); {
	case !equal || web == nil && antiweb == nil:
		shape, ring = subdividedWheel(own)
	case own.NumEdges() == len(variables):
		shape, ring = OddHole, web
	case complement.NumEdges() == len(variables):
		shape, ring = OddAntihole, antiweb
	case web != nil:
		shape, ring = Web, web
	default:
		shape, ring = Antiweb, antiweb
	}
	for at, v := range ring {
		ring[at] = variables[v]
	}
	return shape, ring
}

// induced returns the subgraph on the nodes, numbered by their places, or its complement.
func induced(g *cliques.Graph, nodes []int, complement bool) *cliques.Graph {
	sub := cliques.NewGraph(len(nodes))
	for a, v := range nodes {
		for b, u := range nodes[:a] {
			if g.Adjacent(u, v) != complement {
				sub.AddEdge(a, b)
			}
		}
	}
	return sub
}

// webRing returns the nodes of a web in their order round the circle, or nil for another
// graph. The next node is the neighbour that shares the most neighbours with the last.
func webRing(g *cliques.Graph) []int {
	n, ring, left := g.NumNodes(), []int{0}, g.Common(nil)
	for left.Remove(0); len(ring) < n; left.Remove(ring[len(ring)-1]) {
		last, next, most := g.Neighbours(ring[len(ring)-1]), -1, -1
		for v := range last.All() {
			if shared := last.Shared(g.Neighbours(v)); left.Has(v) && shared > most {
				next, most = v, shared
			}
		}
		if ring = append(ring, next); next < 0 {
			return nil
		}
	}
	reach := g.Neighbours(0).Len() / 2
	for a := range n {
		for b := range a {
			if g.Adjacent(ring[a], ring[b]) != (min(a-b, n-a+b) <= reach) {
				return nil
			}
		}
	}
	return ring
}

// subdividedWheel names a connected graph that is a wheel with paths in place of some
// edges, and returns its rim. K4 is the wheel with three spokes.
func subdividedWheel(g *cliques.Graph) (Shape, []int) {
	hub, n := 0, g.NumNodes()
	degree := func(v int) int { return g.Neighbours(v).Len() }
	for v := range n {
		if degree(v) > degree(hub) {
			hub = v
		}
	}
	rim, ends := g.Common(nil), cliques.NewSet(n)
	rim.Remove(hub)
	for v := range g.Neighbours(hub).All() {
		for rim.Has(v) && degree(v) == 2 && rim.Meets(g.Neighbours(v)) {
			rim.Remove(v)
			v = firstShared(rim, g.Neighbours(v))
		}
		if ends.Has(v) || degree(v) != 3 {
			return Unnamed, nil
		}
		ends.Add(v)
	}
	nodes := slices.Collect(rim.All())
	cycle := induced(g, nodes, false)
	if degree(hub) < 3 || cycle.NumEdges() != len(nodes) {
		return Unnamed, nil
	}
	ring := webRing(cycle)
	for at, v := range ring {
		ring[at] = nodes[v]
	}
	switch {
	case ring == nil:
		return Unnamed, nil
	case degree(hub) == 3:
		return SubdividedK4, ring
	}
	return Wheel, ring
}

func firstShared(a, b cliques.Set) int {
	both := slices.Clone(a)
	both.And(both, b)
	return both.First()
}
