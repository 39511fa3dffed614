package intersection

import (
	"fmt"

	"example.com/spsp/cliques"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Edges chooses which edges a graph has.
type Edges int

const (
	// AllEdges are those of Proposition 11.
	AllEdges Edges = iota
	// RowEdges are only those that the rows (4.1)–(4.4) imply, which leaves out [RulesOut].
	RowEdges
)

// Graph is the intersection graph of an instance. It never changes, so goroutines
// may share it. It is also a gonum graph.Undirected.
type Graph struct {
	in        *spsp.Instance
	edges     Edges
	adjacency *cliques.Graph
}

// New builds the graph. It refuses one with more nodes than [limits.GraphNodes].
func New(in *spsp.Instance, edges Edges) (*Graph, error) {
	n := in.NumVariables()
	if n > limits.GraphNodes {
		return nil, &limits.Error{
			What:   fmt.Sprintf("the graph would have %d nodes", n),
			Limit:  limits.GraphNodes,
			Advice: "use fewer customers, products or distinct budgets; solve builds no graph",
		}
	}
	g := &Graph{in: in, edges: edges, adjacency: cliques.NewGraph(n)}
	for _, i := range in.Listed() {
		for l := 2; l <= in.NumLevels(); l++ {
			g.joinPrices(in.V(i, l), i, 1, l-1) // point 6
		}
	}
	for k := range in.Customers() {
		g.joinCustomer(k)
	}
	return g, nil
}

// joinCustomer adds the edges at customer k's purchases.
func (g *Graph) joinCustomer(k int) {
	in := g.in
	var worse []int // k's purchases of the products after i
	for rank := len(in.List(k)) - 1; rank >= 0; rank-- {
		i := in.List(k)[rank]
		x, level := in.X(k, i), in.Level(k, i)
		g.joinPrices(x, i, level+1, in.NumLevels()) // point 4
		for _, y := range worse {
			g.adjacency.AddEdge(y, x)    // point 1
			g.joinPrices(y, i, 1, level) // point 5
		}
		if g.edges == AllEdges && len(worse) > 0 {
			g.joinNoRicher(worse, i, level) // point 3
		}
		worse = append(worse, x)
	}
}

// joinPrices joins node a to v[i,from..to].
func (g *Graph) joinPrices(a, i, from, to int) {
	first := g.in.V(i, 1)
	for l := from; l <= to; l++ {
		g.adjacency.AddEdge(a, first+l-1)
	}
}

// joinNoRicher joins the nodes to each purchase of i on a budget of at most level.
func (g *Graph) joinNoRicher(nodes []int, i, level int) {
	for _, h := range g.in.Listers(i) {
		if x := g.in.X(h, i); g.in.Variable(x).Level <= level {
			for _, y := range nodes {
				g.adjacency.AddEdge(y, x)
			}
		}
	}
}

// Instance returns the instance that the graph was built from.
func (g *Graph) Instance() *spsp.Instance { return g.in }

// EdgeChoice returns which edges the graph was built with.
func (g *Graph) EdgeChoice() Edges { return g.edges }

// Adjacency returns the graph as package cliques takes it. It must not be modified.
func (g *Graph) Adjacency() *cliques.Graph { return g.adjacency }

// Rule returns the point of Proposition 11 that joins a and b in this graph, or [None].
func (g *Graph) Rule(a, b int) Rule {
	if !g.adjacency.Adjacent(a, b) {
		return None
	}
	return RuleBetween(g.in, a, b)
}
