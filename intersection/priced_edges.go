package intersection

import (
	"context"

	"example.com/spsp/cliques"
	"example.com/spsp/spsp"
)

// NewPriced builds the priced graph of an instance, whose Source is a [*Priced]. Stock and counts
// play no part in its edges. It refuses more nodes than limits.GraphNodes, and gives up with ctx's
// error once ctx has ended.
func NewPriced(ctx context.Context, in *spsp.Instance) (*Graph, error) {
	p, err := PricedSource(in)
	if err != nil {
		return nil, err
	}
	n := p.NumVariables()
	b := pricedBuilder{Priced: p, ctx: ctx, in: in, graph: cliques.NewGraph(n), swept: cliques.NewSet(n)}
	for _, i := range in.Listed() {
		b.sweepUp(i)
	}
	for k := range in.Customers() {
		b.passDown(k)
	}
	for _, i := range in.Listed() {
		b.sweepDown(i)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return &Graph{p, b.graph}, nil
}

// pricedBuilder writes the rows of the adjacency matrix by whole words, in the way of builder.
// There are two kinds of edge: between two prices of one product, and between a purchase and a
// price that its customer could pay for a better product.
type pricedBuilder struct {
	*Priced
	ctx   context.Context
	in    *spsp.Instance
	graph *cliques.Graph
	swept cliques.Set
}

// levelsOf returns, by level, the nodes that give product i that price, and the listers with that budget.
func (b pricedBuilder) levelsOf(i int) (nodes, budgets [][]int) {
	nodes, budgets = make([][]int, b.in.NumLevels()+1), make([][]int, b.in.NumLevels()+1)
	for l := 1; l < len(nodes); l++ {
		nodes[l] = []int{b.V(i, l)}
	}
	for _, k := range b.in.Listers(i) {
		budget, first := b.in.Level(k, i), b.Y(k, i, 1)
		budgets[budget] = append(budgets[budget], k)
		for l := 1; l <= budget; l++ {
			nodes[l] = append(nodes[l], first+l-1)
		}
	}
	return nodes, budgets
}

func (b pricedBuilder) worse(k, i int) []int { return b.in.List(k)[b.in.Rank(k, i)+1:] }

// sweepUp gives the nodes at which a customer can afford product i to the first node of the
// next product on that customer's list.
func (b pricedBuilder) sweepUp(i int) {
	clear(b.swept)
	nodes, budgets := b.levelsOf(i)
	for l := range nodes {
		for _, node := range nodes[l] {
			b.swept.Add(node)
		}
		for _, k := range budgets[l] {
			if worse := b.worse(k, i); len(worse) > 0 && b.ctx.Err() == nil {
				copy(b.graph.Neighbours(b.Y(k, worse[0], 1)), b.swept)
			}
		}
	}
}

// passDown gives each of customer k's y's what sweepUp gave its own product and the better ones.
func (b pricedBuilder) passDown(k int) {
	list := b.in.List(k)
	for rank := 1; rank < len(list) && b.ctx.Err() == nil; rank++ {
		first := b.Y(k, list[rank], 1)
		row := b.graph.Neighbours(first)
		row.Or(row, b.graph.Neighbours(b.Y(k, list[rank-1], 1)))
		for l := 1; l < b.in.Level(k, list[rank]); l++ {
			copy(b.graph.Neighbours(first+l), row)
		}
	}
}

// sweepDown joins each node of product i to the product's other levels, and to the purchases of
// those who could pay as much and passed it over.
func (b pricedBuilder) sweepDown(i int) {
	clear(b.swept)
	nodes, budgets := b.levelsOf(i)
	for _, level := range nodes {
		for _, node := range level {
			b.swept.Add(node)
		}
	}
	for l := len(nodes) - 1; l >= 1; l-- {
		for _, k := range budgets[l] {
			for _, j := range b.worse(k, i) {
				b.swept.AddRange(b.Y(k, j, 1), b.Y(k, j, b.in.Level(k, j))+1)
			}
		}
		b.joinToOthers(nodes[l])
	}
}

// joinToOthers joins the nodes to all that is swept but themselves.
func (b pricedBuilder) joinToOthers(nodes []int) {
	for _, node := range nodes {
		b.swept.Remove(node)
	}
	for _, node := range nodes {
		if row := b.graph.Neighbours(node); b.ctx.Err() == nil {
			row.Or(row, b.swept)
		}
	}
	for _, node := range nodes {
		b.swept.Add(node)
	}
}
