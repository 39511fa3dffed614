package intersection

import (
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/simple"

	"example.com/spsp/cliques"
	"example.com/spsp/spsp"
)

var _ graph.Undirected = (*Graph)(nil)

// Node is a variable of an instance as a gonum node. A graph that [New] did not build has
// gonum's simple nodes and edges instead.
type Node struct {
	spsp.Variable
	Index int
}

// ID returns the variable's index.
func (n Node) ID() int64 { return int64(n.Index) }

// Edge is a gonum edge that knows the rule that makes it.
type Edge struct {
	A, B Node
	Rule Rule
}

// From returns the first end.
func (e Edge) From() graph.Node { return e.A }

// To returns the second end.
func (e Edge) To() graph.Node { return e.B }

// ReversedEdge returns the edge with its ends exchanged.
func (e Edge) ReversedEdge() graph.Edge { return Edge{e.B, e.A, e.Rule} }

func (g *Graph) has(id int64) bool { return id >= 0 && id < int64(g.adjacency.NumNodes()) }

func (g *Graph) node(index int) graph.Node {
	if in := g.Instance(); in != nil {
		return Node{in.Variable(index), index}
	}
	return simple.Node(index)
}

func (g *Graph) nodes(set cliques.Set) graph.Nodes {
	var nodes []graph.Node
	for index := range set.All() {
		nodes = append(nodes, g.node(index))
	}
	if nodes == nil {
		return graph.Empty
	}
	return iterator.NewOrderedNodes(nodes)
}

// Node returns the [Node] with the given ID, or nil.
func (g *Graph) Node(id int64) graph.Node {
	if !g.has(id) {
		return nil
	}
	return g.node(int(id))
}

// Nodes returns all the nodes, in order.
func (g *Graph) Nodes() graph.Nodes { return g.nodes(g.adjacency.Common(nil)) }

// From returns the neighbours of a node, in order.
func (g *Graph) From(id int64) graph.Nodes {
	if !g.has(id) {
		return graph.Empty
	}
	return g.nodes(g.adjacency.Neighbours(int(id)))
}

// HasEdgeBetween reports whether an edge joins the two nodes.
func (g *Graph) HasEdgeBetween(a, b int64) bool {
	return g.has(a) && g.has(b) && g.adjacency.Adjacent(int(a), int(b))
}

// EdgeBetween returns the [Edge] that joins the two nodes, or nil.
func (g *Graph) EdgeBetween(a, b int64) graph.Edge {
	if !g.HasEdgeBetween(a, b) {
		return nil
	}
	from, to := g.node(int(a)), g.node(int(b))
	if rule := g.Rule(int(a), int(b)); rule != None {
		return Edge{from.(Node), to.(Node), rule}
	}
	return simple.Edge{F: from, T: to}
}

// Edge is the same as [Graph.EdgeBetween].
func (g *Graph) Edge(a, b int64) graph.Edge { return g.EdgeBetween(a, b) }
