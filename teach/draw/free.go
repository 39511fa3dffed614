package draw

import (
	"math"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/web"
)

// byEdges arranges each component by itself, and sets them side by side, the largest first.
// Pinned places, if there are any, stand instead.
func (p *picture) byEdges(top float64) {
	p.fitLabels()
	p.route = func(e edge) curve { return p.freeRoute(e, box{0, top, p.width, p.height - top}) }
	for v, at := range p.At {
		p.nodes[v].point = point{at[0], at[1] + top}
		p.width, p.height = max(p.width, at[0]+p.nodeWidth/2+2*margin), max(p.height, at[1]+top+p.nodeHeight/2+margin)
	}
	if len(p.At) > 0 {
		return
	}
	g := p.graph.Adjacency()
	groups, places := g.Components(g.Common(nil)), make([]point, len(p.nodes))
	slices.SortStableFunc(groups, func(a, b []int) int { return len(b) - len(a) })
	for _, component := range groups {
		for at, place := range p.arrange(g.Induced(component)) {
			places[component[at]] = place
		}
	}
	p.shelve(groups, places, top, 0)
}

// shelve moves groups of nodes, each with its own places, into rows like books on shelves.
// It leaves headroom over each, and returns their frames.
func (p *picture) shelve(groups [][]int, places []point, top, headroom float64) (frames []box) {
	area, width := 0.0, float64(leastWidth)
	for _, group := range groups {
		low, high := places[group[0]], places[group[0]]
		for _, v := range group {
			low, high = point{min(low.x, places[v].x), min(low.y, places[v].y)}, point{max(high.x, places[v].x), max(high.y, places[v].y)}
		}
		f := box{width: max(high.x-low.x+p.nodeWidth+2*margin, 7*headroom), height: high.y - low.y + p.nodeHeight + 2*margin + headroom}
		f.left, f.top = (low.x+high.x-f.width)/2, low.y-p.nodeHeight/2-margin-headroom
		frames, area, width = append(frames, f), area+f.width*f.height, max(width, f.width)
	}
	width = max(width, 1.5*math.Sqrt(area))
	corner := point{margin, top}
	p.width, p.height = 2*margin, top+margin
	for at, f := range frames {
		if corner.x+f.width > margin+width {
			corner = point{margin, p.height + headroom/4}
		}
		for _, v := range groups[at] {
			p.nodes[v].point = places[v].plus(point{corner.x - f.left, corner.y - f.top})
		}
		frames[at].left, frames[at].top = corner.x, corner.y
		p.width, p.height = max(p.width, corner.x+f.width+margin), max(p.height, corner.y+f.height)
		corner.x += f.width + headroom/4
	}
	return frames
}

// spacing is the least distance between two nodes' centres that leaves room for an edge between them.
func (p *picture) spacing() float64 { return p.nodeWidth + 1.2*p.nodeHeight }

// arrange places a connected graph around the origin.
func (p *picture) arrange(g *cliques.Graph) []point {
	if g.NumNodes() == 1 {
		return []point{{}}
	}
	if rings := ringsOf(g); rings != nil {
		return p.concentric(g.NumNodes(), rings)
	}
	places := embed(g)
	for v := range places {
		places[v] = places[v].times(p.spacing())
	}
	p.part(places)
	return places
}

// part moves each node that is too near an earlier one outwards along a spiral, until it is not.
func (p *picture) part(places []point) {
	width, height := p.nodeWidth+p.nodeHeight/2, 1.5*p.nodeHeight
	taken := map[[2]int]point{} // A cell of that size has room for one centre.
	cell := func(at point) [2]int { return [2]int{int(math.Floor(at.x / width)), int(math.Floor(at.y / height))} }
	crowded := func(at point) bool {
		own := cell(at)
		for around := range 9 {
			if q, ok := taken[[2]int{own[0] + around%3 - 1, own[1] + around/3 - 1}]; ok && math.Abs(at.x-q.x) < width && math.Abs(at.y-q.y) < height {
				return true
			}
		}
		return false
	}
	for v, home := range places {
		for step := 1.0; crowded(places[v]); step++ {
			places[v] = home.plus(onCircle(height/8*math.Sqrt(step)+step/4, step*math.Phi))
		}
		taken[cell(places[v])] = places[v]
	}
}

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
