package conjecture

import (
	"cmp"
	"slices"

	"go.starlark.net/starlark"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/claims"
	"example.com/spsp/internal/sandbox"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// These are what a script may ask of a graph.

func (t *trial) adjacent(a arguments) (starlark.Value, error) {
	return starlark.Bool(a.a >= 0 && a.b >= 0 && t.Graph.Adjacency().Adjacent(a.a, a.b)), nil
}

func (t *trial) edges(arguments) (starlark.Value, error) {
	return t.lists(collect("edges", func(yield func([]int, error) bool) {
		t.Graph.Adjacency().Edges()(func(a, b int) bool { return yield([]int{a, b}, nil) })
	}))
}

func (t *trial) holes(a arguments) (starlark.Value, error) { return t.lists(t.oddHoles(a.number)) }

// cliques gives the maximal ones. The subgraph on no nodes has the empty one.
func (t *trial) cliques(a arguments) (starlark.Value, error) {
	if a.among == nil {
		return t.lists(t.maximalCliques())
	} else if len(a.among) == 0 {
		return t.lists([][]int{nil}, nil)
	}
	sub, err := t.induced(a.among)
	if err != nil {
		return nil, err
	}
	all, err := t.cliquesOf(sub)
	for _, clique := range all {
		for at, place := range clique {
			clique[at] = a.among[place]
		}
	}
	return t.lists(all, err)
}

func (t *trial) stability(a arguments) (starlark.Value, error) {
	return t.maximum(arguments{q: polytope.Sum(t.nodes(a.among), 0)})
}

// nodes returns some, or all for nil.
func (t *trial) nodes(among []int) []int {
	if among == nil {
		return slices.Collect(t.Graph.Adjacency().Common(nil).All())
	}
	return among
}

func (t *trial) induced(nodes []int) (*cliques.Graph, error) {
	if err := sandbox.Charge(t.thread, 100+int64(len(nodes))*int64(len(nodes))/16); err != nil {
		return nil, err
	}
	return t.Graph.Adjacency().Induced(nodes), nil
}

// subgraph returns an m that answers for some of the nodes, without some edges. It has the same variables.
func (t *trial) subgraph(a arguments) (starlark.Value, error) {
	nodes := t.nodes(a.among)
	sub, err := t.induced(nodes)
	if err != nil {
		return nil, err
	}
	for _, edge := range a.without {
		from, hasFrom := slices.BinarySearch(nodes, edge[0].Variable)
		if to, hasTo := slices.BinarySearch(nodes, edge[1].Variable); hasFrom && hasTo {
			sub.Neighbours(from).Remove(to)
			sub.Neighbours(to).Remove(from)
		}
	}
	t.thread.Steps += 1000 + uint64(sub.NumEdges()) // for what it will be asked
	part, err := t.part(sub, nodes)
	return &trial{subject: part, thread: t.thread}, err
}

// conflicts returns the graph of a model's packing rows, on all its variables.
func (p *subject) conflicts() (*subject, error) {
	g, err := p.Input.Graph()
	if err != nil {
		return nil, err
	}
	adjacency, column := cliques.NewGraph(p.Names().NumVariables()), make([]int, g.NumVariables())
	for node := range column {
		if column[node], err = notation.Lookup(p.Names(), g.Name(node)); err != nil {
			return nil, err
		}
	}
	for a, b := range g.Adjacency().Edges() {
		adjacency.AddEdge(column[a], column[b])
	}
	return p.part(adjacency, slices.Collect(adjacency.Common(nil).All()))
}

// part returns a graph on some of the variables.
func (p *subject) part(adjacency *cliques.Graph, nodes []int) (*subject, error) {
	g, err := intersection.FromGraph("", adjacency, notation.Each(p.Names(), nodes, notation.Name))
	part := &subject{Problem: claims.Problem{Graph: g}, ctx: p.ctx, mostWork: p.mostWork, isPart: true}
	for _, node := range nodes {
		part.variables = append(part.variables, p.variable(node))
	}
	return part, err
}

// lists gives a script the sets of nodes that a search found.
func (t *trial) lists(sets [][]int, err error) (starlark.Value, error) {
	items := 0
	for _, set := range sets {
		items += len(set)
	}
	if err = cmp.Or(err, sandbox.Charge(t.thread, int64(items))); err != nil {
		return nil, err
	}
	return list(len(sets), func(at int) starlark.Value {
		return list(len(sets[at]), func(place int) starlark.Value { return t.variable(sets[at][place]) })
	}), nil
}
