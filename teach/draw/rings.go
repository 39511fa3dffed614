package draw

import (
	"math"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/web"
)

// ringsOf returns the nodes of a connected graph as rings, the outermost first, or nil if it has
// no such symmetry. A hole, a web, their complements and a wheel may be numbered in any way.
func ringsOf(g *cliques.Graph) [][]int {
	n := g.NumNodes()
	all := slices.Collect(g.Common(nil).All())
	if ring := webOn(g, all); ring != nil {
		return [][]int{ring}
	}
	if hub := slices.IndexFunc(all, func(v int) bool { return g.Neighbours(v).Len() == n-1 }); hub >= 0 {
		if ring := webOn(g, slices.Delete(slices.Clone(all), hub, hub+1)); ring != nil {
			return [][]int{ring, {hub}}
		}
	}
	const mostRings = 3
	for rings := 1; rings <= mostRings; rings++ {
		if size := n / rings; size >= 5 && n%rings <= 1 && turns(g, size) {
			return slices.Collect(slices.Chunk(all, size))
		}
	}
	return nil
}

// webOn returns the nodes in their order round a web or an antiweb, or nil.
func webOn(g *cliques.Graph, nodes []int) []int {
	own := g.Induced(nodes)
	for _, sub := range []*cliques.Graph{own, own.Complement()} {
		if ring := web.Ring(sub); ring != nil {
			for at, place := range ring {
				ring[at] = nodes[place]
			}
			return ring
		}
	}
	return nil
}

// turns reports whether turning each block of so many nodes by one place maps the graph onto
// itself, as it does the Petersen graph in its usual numbering. A node left over stays.
func turns(g *cliques.Graph, size int) bool {
	next := func(v int) int {
		if v/size == g.NumNodes()/size {
			return v
		}
		return v/size*size + (v+1)%size
	}
	for a, b := range g.Edges() {
		if !g.Adjacent(next(a), next(b)) {
			return false
		}
	}
	return true
}

// ringRadius returns the least radius at which so many nodes keep their spacing.
func (p *picture) ringRadius(nodes int) float64 {
	if nodes == 1 {
		return 0
	}
	return p.spacing() / (2 * math.Sin(math.Pi/float64(nodes)))
}

func (p *picture) concentric(n int, rings [][]int) []point {
	places, radius := make([]point, n), -p.spacing()
	for _, ring := range slices.Backward(rings) {
		radius = max(radius+p.spacing(), 1.15*p.ringRadius(len(ring)))
		for at, v := range ring {
			places[v] = onCircle(radius, float64(at)/float64(len(ring)))
		}
	}
	return places
}
