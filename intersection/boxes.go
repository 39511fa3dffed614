package intersection

import (
	"context"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/spsp"
)

// Boxes is a source in which each variable is a box in some space, and two are adjacent exactly where
// their boxes are disjoint. A search for stable sets then branches on the sides, which is far faster.
type Boxes interface {
	Box(node int) []Side
}

// Side says that a box lies at or below some level of an axis, or else above it. Axes are
// numbered from 0 and levels from 1.
type Side struct {
	Axis, Level int
	Above       bool
}

// boxBuilder makes the graphs of an instance. Each node is a box of price lists: it holds one product's
// level to a range, and if it is a purchase, it puts each better product above the customer's budget.
// Two nodes are adjacent exactly where some product is at most level l for one and above l for the other.
//
// The neighbours that one product gives a node grow with the level, so a sweep over the levels keeps them
// in one set, and writes rows of the matrix by whole words. Each edge is written from both its ends.
type boxBuilder struct {
	ctx   context.Context
	in    *spsp.Instance
	graph *cliques.Graph
	swept bitset.Set
	begun bitset.Set // the nodes whose rows have been written to
	// purchases has the nodes of each customer's purchases, in the order of the list.
	purchases [][]span
}

type span struct{ first, end int }

// layer is what bounds one product at one level.
type layer struct {
	atMost, above []int // the product's own nodes
	customers     []int // those who have that budget for it
}

// joinBoxes returns the graph. If ctx ends, it is unfinished.
func (s pricing) joinBoxes(ctx context.Context) *cliques.Graph {
	in, n := s.in, s.NumVariables()
	b := boxBuilder{ctx, in, cliques.NewGraph(n), bitset.New(n), bitset.New(n), make([][]span, len(in.Customers()))}
	for k := range b.purchases {
		b.purchases[k] = make([]span, len(in.List(k)))
	}
	layers := make([][]layer, len(b.in.Products()))
	for _, i := range b.in.Listed() {
		layers[i] = make([]layer, b.in.NumLevels()+1)
		for _, k := range b.in.Listers(i) {
			at := &layers[i][b.in.Level(k, i)]
			at.customers = append(at.customers, k)
		}
	}
	for node := range n {
		v := s.Variable(node)
		if v.Kind == spsp.Purchase {
			nodes := &b.purchases[v.Customer][in.Rank(v.Customer, v.Product)]
			if nodes.end == 0 {
				nodes.first = node
			}
			nodes.end = node + 1
		}
		own := layers[v.Product]
		own[v.Level].atMost = append(own[v.Level].atMost, node)
		if v.Level > 1 && s.hasLevel(v) {
			own[v.Level-1].above = append(own[v.Level-1].above, node)
		}
	}
	for _, i := range b.in.Listed() {
		b.sweepUp(layers[i], func(at layer) { b.passOver(i, at.customers) })
	}
	for k := range b.in.Customers() {
		b.passDown(k)
	}
	for _, i := range b.in.Listed() {
		b.sweepUp(layers[i], func(at layer) { b.join(b.swept, at.above...) })
		b.sweepDown(i, layers[i])
	}
	return b.graph
}

// join gives the nodes more neighbours. A new row is not read, which would fetch its pages twice.
func (b boxBuilder) join(neighbours bitset.Set, nodes ...int) {
	for _, node := range nodes {
		if b.ctx.Err() != nil {
			return
		} else if row := b.graph.Neighbours(node); b.begun.Has(node) {
			row.Or(row, neighbours)
		} else {
			copy(row, neighbours)
		}
		b.begun.Add(node)
	}
}

// worse returns the purchases that customer k ranks below product i.
func (b boxBuilder) worse(k, i int) []span { return b.purchases[k][b.in.Rank(k, i)+1:] }

// sweepUp visits each layer of a product, once the nodes that are at most its level are swept.
func (b boxBuilder) sweepUp(layers []layer, visit func(layer)) {
	clear(b.swept)
	for _, at := range layers {
		for _, node := range at.atMost {
			b.swept.Add(node)
		}
		visit(at)
	}
}

// passOver gives what is swept to the first node of the purchase just after i on each list.
func (b boxBuilder) passOver(i int, customers []int) {
	for _, k := range customers {
		if worse := b.worse(k, i); len(worse) > 0 {
			b.join(b.swept, worse[0].first)
		}
	}
}

// passDown gives each node of customer k what passOver gave its own purchase and the better ones.
func (b boxBuilder) passDown(k int) {
	var better bitset.Set
	for rank, nodes := range b.purchases[k] {
		first, end := nodes.first, nodes.end
		row := b.graph.Neighbours(first)
		if rank > 1 {
			b.join(better, first)
		}
		for node := first + 1; node < end && rank > 0; node++ {
			b.join(row, node)
		}
		better = row
	}
}

// sweepDown joins each node of product i to those that put it above that node's level.
func (b boxBuilder) sweepDown(i int, layers []layer) {
	clear(b.swept)
	for l := len(layers) - 1; l >= 1; l-- {
		for _, node := range layers[l].above {
			b.swept.Add(node)
		}
		for _, k := range layers[l].customers {
			for _, nodes := range b.worse(k, i) {
				b.swept.AddRange(nodes.first, nodes.end)
			}
		}
		b.join(b.swept, layers[l].atMost...)
	}
}
