package cliques

import (
	"iter"
	"slices"
	"sync/atomic"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/index"
)

// Graph is an undirected graph on the nodes 0 to n-1, held as an adjacency matrix
// of n² bits. Goroutines may share it once its edges are added. Its methods panic, with
// an error that gives the range, on a node outside it.
type Graph struct {
	n, words int
	rows     []uint64
}

// NewGraph returns a graph with n nodes and no edges.
func NewGraph(n int) *Graph {
	return &Graph{n: n, words: bitset.Words(n), rows: make([]uint64, n*bitset.Words(n))}
}

// NumNodes returns the number of nodes.
func (g *Graph) NumNodes() int { return g.n }

// NumEdges counts the edges.
func (g *Graph) NumEdges() int { return bitset.Set(g.rows).Len() / 2 }

// Edges yields the edges in rising order, each with its lower end first.
func (g *Graph) Edges() iter.Seq2[int, int] {
	return func(yield func(a, b int) bool) {
		for a := range g.n {
			skipped := a &^ 63 // The words before a's hold only lower nodes.
			for b := range g.Neighbours(a)[skipped>>6:].All() {
				if b += skipped; a < b && !yield(a, b) {
					return
				}
			}
		}
	}
}

// AddEdge joins a and b. A loop plays no part in a clique, and is ignored.
func (g *Graph) AddEdge(a, b int) {
	if ofA, ofB := g.Neighbours(a), g.Neighbours(b); a != b {
		ofA.Add(b)
		ofB.Add(a)
	}
}

// AddClique joins every two of the nodes.
func (g *Graph) AddClique(nodes []int) {
	if len(nodes) > g.words { // Then whole words are less work than single edges.
		all := bitset.New(g.n, nodes...)
		for _, v := range nodes {
			row := g.Neighbours(v)
			row.Or(row, all)
			row.Remove(v)
		}
		return
	}
	for at, a := range nodes {
		index.Check("node", a, g.n)
		for _, b := range nodes[:at] {
			g.AddEdge(a, b)
		}
	}
}

// Adjacent reports whether an edge joins a and b.
func (g *Graph) Adjacent(a, b int) bool {
	index.Check("node", a, g.n)
	index.Check("node", b, g.n)
	return g.rows[a*g.words+b>>6]>>(b&63)&1 != 0
}

// Neighbours returns the nodes adjacent to v. The set is the graph's own, and
// must not be modified.
func (g *Graph) Neighbours(v int) bitset.Set {
	index.Check("node", v, g.n)
	return g.rows[v*g.words : (v+1)*g.words : (v+1)*g.words]
}

// IsClique reports whether the nodes are distinct and pairwise adjacent.
func (g *Graph) IsClique(nodes []int) bool {
	if len(nodes) > 64+g.words { // Then whole words are less work than single edges.
		before := bitset.New(g.n)
		for _, v := range nodes {
			if !before.Within(g.Neighbours(v)) {
				return false
			}
			before.Add(v)
		}
		return true
	}
	for at, a := range nodes {
		neighbours := g.Neighbours(a)
		for _, b := range nodes[:at] {
			if !neighbours.Has(b) {
				return false
			}
		}
	}
	return true
}

// Common returns the nodes that are adjacent to all the given ones. For a clique
// these are the nodes that extend it, so it is maximal where there are none.
func (g *Graph) Common(nodes []int) bitset.Set {
	common := bitset.New(g.n)
	common.Fill(g.n)
	for _, v := range nodes {
		common.And(common, g.Neighbours(v))
	}
	return common
}

// degeneracyOrder returns the given nodes in the order in which they fall when
// one with the fewest remaining neighbours is removed again and again (Batagelj
// and Zaversnik, 2003). Each then has few neighbours later in the order.
// It takes a step for each edge, so it gives up once stop is set.
func (g *Graph) degeneracyOrder(nodes bitset.Set, stop *atomic.Bool) []int {
	degree := make([]int, g.n)
	start := make([]int, g.n+1) // where the nodes of each degree start in order
	for v := range nodes.All() {
		degree[v] = nodes.Shared(g.Neighbours(v))
		start[degree[v]]++
	}
	for d := range g.n {
		start[d+1] += start[d]
	}
	order, place := make([]int, nodes.Len()), make([]int, g.n)
	for v := range nodes.All() {
		start[degree[v]]--
		place[v] = start[degree[v]]
		order[place[v]] = v
	}
	left, touched := append(bitset.Set(nil), nodes...), bitset.New(g.n)
	for at, settled := 0, 0; at < len(order) && !stop.Load(); at++ {
		v := order[at]
		for ; settled < len(order) && degree[order[settled]] <= degree[v]; settled++ { // Their places are final.
			left.Remove(order[settled])
		}
		touched.And(left, g.Neighbours(v))
		for u := range touched.All() {
			d := degree[u] // Move u to the end of the next lower degree.
			first := order[start[d]]
			order[start[d]], order[place[u]] = u, first
			place[first], place[u] = place[u], start[d]
			start[d]++
			degree[u]--
		}
	}
	return order
}

// RemoveComponent takes out of nodes all that a path among them joins to v, which must be one
// of them. It overwrites scratch, a set of the same length.
func (g *Graph) RemoveComponent(nodes bitset.Set, v int, scratch bitset.Set) {
	index.Check("node", v, g.n)
	for clear(scratch); v >= 0; v = scratch.First() {
		nodes.Remove(v)
		scratch.Or(scratch, g.Neighbours(v))
		scratch.And(scratch, nodes)
	}
}

// Components returns those of the subgraph on the given nodes, the smallest first, each in rising order.
func (g *Graph) Components(nodes bitset.Set) (components [][]int) {
	for left, scratch := slices.Clone(nodes), bitset.New(g.n); left.First() >= 0; {
		component := slices.Clone(left)
		g.RemoveComponent(left, left.First(), scratch)
		component.AndNot(component, left)
		components = append(components, slices.Collect(component.All()))
	}
	slices.SortStableFunc(components, func(a, b []int) int { return len(a) - len(b) })
	return components
}

// Induced returns the subgraph on some distinct nodes, numbered by their places in the list.
func (g *Graph) Induced(nodes []int) *Graph {
	sub := NewGraph(len(nodes))
	for a, v := range nodes {
		neighbours, row := g.Neighbours(v), sub.Neighbours(a)
		for w := range row {
			var word uint64
			for _, u := range slices.Backward(nodes[64*w : min(64*w+64, len(nodes))]) {
				word = word<<1 | neighbours[u>>6]>>(u&63)&1
			}
			row[w] = word
		}
	}
	return sub
}

// Complement returns the graph whose cliques are the stable sets of g.
func (g *Graph) Complement() *Graph {
	complement := NewGraph(g.n)
	for v := range g.n {
		row := complement.Neighbours(v)
		row.Fill(g.n)
		row.AndNot(row, g.Neighbours(v))
		row.Remove(v)
	}
	return complement
}
