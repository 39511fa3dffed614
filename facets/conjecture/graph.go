package conjecture

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/sandbox"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// These are what a script may ask of a graph.

func (t *trial) adjacent(args starlark.Tuple) starlark.Value {
	a, b := t.node(args[0]), t.node(args[1])
	return starlark.Bool(a >= 0 && b >= 0 && t.Graph.Adjacency().Adjacent(a, b))
}

func (t *trial) edges(starlark.Tuple) starlark.Value {
	return t.lists(bail.Must(collect("edges", func(yield func([]int, error) bool) {
		t.Graph.Adjacency().Edges()(func(a, b int) bool { return yield([]int{a, b}, nil) })
	})))
}

func (t *trial) holes(args starlark.Tuple) starlark.Value {
	longest := t.Graph.NumVariables()
	if args[0] != nil {
		longest = integer(args[0])
	}
	return t.lists(bail.Must(t.oddHoles(longest)))
}

// cliques gives the maximal ones. The subgraph on no nodes has the empty one.
func (t *trial) cliques(args starlark.Tuple) starlark.Value {
	if args[0] == nil {
		return t.lists(bail.Must(t.maximalCliques()))
	}
	nodes := t.nodes(args[0])
	if len(nodes) == 0 {
		return t.lists([][]int{nil})
	}
	all := bail.Must(t.cliquesOf(t.induced(nodes)))
	for _, clique := range all {
		for at, place := range clique {
			clique[at] = nodes[place]
		}
	}
	return t.lists(all)
}

func (t *trial) stability(args starlark.Tuple) starlark.Value {
	return t.most(polytope.Sum(t.nodes(args[0]), 0))
}

func (t *trial) induced(nodes []int) *cliques.Graph {
	sandbox.Charge(t.thread, 100+int64(len(nodes))*int64(len(nodes))/16)
	return t.Graph.Adjacency().Induced(nodes)
}

// subgraph returns an m that answers for some of the nodes, without some edges. It has the same variables.
func (t *trial) subgraph(args starlark.Tuple) starlark.Value {
	nodes, without := t.nodes(args[0]), cmp.Or(args[1], starlark.Value(new(starlark.List)))
	sub := t.induced(nodes)
	for edge := range starlark.Elements(as[starlark.Iterable](without, "a list")) {
		var ends polytope.Inequality
		if starlark.Len(edge) == 2 {
			ends = t.inequality(edge, nil)
		}
		if len(ends.Terms) != 2 {
			bail.Outf("without is a list of edges, each a pair of variables")
		}
		a, hasA := slices.BinarySearch(nodes, ends.Terms[0].Variable)
		if b, hasB := slices.BinarySearch(nodes, ends.Terms[1].Variable); hasA && hasB {
			sub.Neighbours(a).Remove(b)
			sub.Neighbours(b).Remove(a)
		}
	}
	t.thread.Steps += 1000 + uint64(sub.NumEdges()) // for what it will be asked
	return t.part(sub, nodes).on(t.thread)
}

// conflicts returns the graph of a model's packing rows, on all its variables.
func (p *subject) conflicts() *subject {
	g := bail.Must(p.Input.Graph())
	adjacency, column := cliques.NewGraph(p.Names().NumVariables()), make([]int, g.NumVariables())
	for node := range column {
		column[node] = bail.Must(notation.Lookup(p.Names(), g.Name(node)))
	}
	for a, b := range g.Adjacency().Edges() {
		adjacency.AddEdge(column[a], column[b])
	}
	return p.part(adjacency, slices.Collect(adjacency.Common(nil).All()))
}

// part returns a graph on some of the variables.
func (p *subject) part(adjacency *cliques.Graph, nodes []int) *subject {
	part := &subject{ctx: p.ctx, mostWork: p.mostWork, isPart: true, known: map[string]any{}}
	part.Graph = bail.Must(intersection.FromGraph("", adjacency, notation.Each(p.Names(), nodes, notation.Name)))
	for _, node := range nodes {
		part.variables = append(part.variables, p.variable(node))
	}
	return part
}

// lists gives a script the sets of nodes that a search found.
func (t *trial) lists(sets [][]int) starlark.Value {
	items := 0
	for _, set := range sets {
		items += len(set)
	}
	sandbox.Charge(t.thread, int64(items))
	return list(len(sets), func(at int) starlark.Value {
		return list(len(sets[at]), func(place int) starlark.Value { return t.variable(sets[at][place]) })
	})
}
