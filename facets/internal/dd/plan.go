package dd

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/spsp/cliques"
)

// The ways in which a graph can be too large.
var (
	ErrRows   = errors.New("too many stable sets")
	ErrMemory = errors.New("too much memory")
	ErrWork   = errors.New("too much work")
)

// Plan is the order in which the method takes the nodes of a graph, and their rows.
type Plan struct {
	// Nodes are the graph's names for the entries of a [Vector].
	Nodes []int
	// Rows is the number of rows, each of which is one step.
	Rows   int
	byNode [][]Mask
}

// NewPlan plans for the subgraph of g on at most 64 nodes. It fails with [ErrRows]
// past mostRows.
//
// The order decides the running time. The nodes of high degree come last, since they
// are in few stable sets, and a node's largest sets come first, since they cut deepest.
func NewPlan(g *cliques.Graph, nodes []int, mostRows int) (*Plan, error) {
	p := &Plan{Nodes: byDegree(g, nodes)}
	for k, node := range p.Nodes {
		var free []int // the earlier nodes that are not adjacent to this one
		for at, v := range p.Nodes[:k] {
			if !g.Adjacent(node, v) {
				free = append(free, at)
			}
		}
		rows := p.maximalStableSets(g, free, mostRows-p.Rows+1)
		if p.Rows += len(rows); p.Rows > mostRows {
			return nil, ErrRows
		}
		for at := range rows {
			rows[at] |= 1 << k
		}
		slices.SortFunc(rows, func(a, b Mask) int { return cmp.Or(b.Len()-a.Len(), cmp.Compare(b, a)) })
		p.byNode = append(p.byNode, rows)
	}
	return p, nil
}

// byDegree orders the nodes so that each has the highest degree in the subgraph on
// it and those before it.
func byDegree(g *cliques.Graph, nodes []int) []int {
	order, left := make([]int, len(nodes)), cliques.NewSet(g.NumNodes(), nodes...)
	for k := range slices.Backward(order) {
		most := -1
		for v := range left.All() {
			if degree := left.Shared(g.Neighbours(v)); degree > most {
				order[k], most = v, degree
			}
		}
		left.Remove(order[k])
	}
	return order
}

// maximalStableSets lists up to most of those among some places of p.Nodes.
func (p *Plan) maximalStableSets(g *cliques.Graph, places []int, most int) (sets []Mask) {
	if len(places) == 0 {
		return []Mask{0}
	}
	complement := cliques.NewGraph(len(places))
	for a := range places {
		for b := range a {
			if !g.Adjacent(p.Nodes[places[a]], p.Nodes[places[b]]) {
				complement.AddEdge(a, b)
			}
		}
	}
	// With a context that never ends there is no error.
	for clique := range cliques.Maximal(context.Background(), complement, cliques.Options{Threads: 1}) {
		var set Mask
		for _, a := range clique.Nodes {
			set |= 1 << places[a]
		}
		if sets = append(sets, set); len(sets) == most {
			break
		}
	}
	return sets
}

// Options bound a run.
type Options struct {
	Threads int
	// MostBytes is about the most memory for the points of a step.
	MostBytes int
	// MostWork, if positive, bounds the pairs of points that all steps look at. The
	// count depends neither on the machine nor on the threads.
	MostWork int64
	// Stepped, if set, is called after each row with the number of vertices.
	Stepped func(vertices int)
}

// Run returns the facets other than x ≥ 0, in no fixed order. With an error, which is
// ctx's, [ErrMemory] or [ErrWork], it returns those of the subgraph on the nodes that
// it has finished. They are valid for the whole graph, and can be lifted to facets.
func (p *Plan) Run(ctx context.Context, opt Options) (facets []*Vector, err error) {
	m := newMethod(len(p.Nodes), opt.Threads, opt.MostBytes)
	for _, rows := range p.byNode {
		for _, row := range rows {
			if opt.MostWork > 0 && m.work > opt.MostWork {
				return facets, ErrWork
			}
			if err := m.add(ctx, row); err != nil {
				return facets, err
			}
			if opt.Stepped != nil {
				opt.Stepped(m.vertices.len())
			}
		}
		facets = append(facets[:0], m.vertices.vectors...)
	}
	return facets, nil
}
