package descent

import (
	"math/bits"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/spsp"
)

// MostProducts is the most listed products that an instance may have.
const MostProducts = 64

// products is a set of the listed products.
type products = uint64

func size(set products) int { return bits.OnesCount64(set) }

// purchase is an x[k,i].
type purchase struct {
	product products // {i}
	above   products // B(k,i)
}

// level is the customers of one budget.
type level struct {
	purchases []purchase // by customer, each list from its worst product up
	lists     []products // one for each customer
	poorer    products   // what the customers of lower levels list
	// heads[i] counts the heads for a run of product i that ends here.
	heads []uint32

	// With several customers, the level is a graph. Its first word of nodes is the
	// products, each adjacent to the others and to the purchases that leave it allowed.
	// The purchases follow.
	graph  *cliques.Graph
	ofEach []bitset.Set // each product's node, and those of its purchases
	buys   []products   // each node's product, if it is a purchase
}

// levelsOf returns the instance's levels from the richest down.
func levelsOf(in *spsp.Instance) []level {
	number := make([]int, len(in.Products()))
	for at, i := range in.Listed() {
		number[i] = at
	}
	levels := make([]level, in.NumLevels())
	for k := range in.Customers() {
		list := in.List(k)
		if len(list) == 0 {
			continue
		}
		l := &levels[len(levels)-in.CustomerLevel(k)]
		l.purchases = append(l.purchases, make([]purchase, len(list))...)
		var above products
		for rank, i := range list {
			l.purchases[len(l.purchases)-1-rank] = purchase{1 << number[i], above}
			above |= 1 << number[i]
		}
		l.lists = append(l.lists, above)
	}
	var poorer products
	heads := make([]uint32, len(in.Listed()))
	for i := range heads {
		heads[i] = 1 // the empty head
	}
	for at := len(levels) - 1; at >= 0; at-- {
		l := &levels[at]
		l.poorer, l.heads = poorer, append(l.heads, heads...)
		for _, x := range l.purchases {
			poorer |= x.product
			heads[bits.TrailingZeros64(x.product)]++
		}
		if len(l.lists) > 1 {
			l.buildGraph(len(heads))
		}
	}
	return levels
}

// idle reports whether no customer lists two allowed products. Then a pick is a lone
// purchase that leaves nothing allowed, which below the top level makes no clique.
func (l *level) idle(allowed products) bool {
	return !slices.ContainsFunc(l.lists, func(list products) bool { return size(list&allowed) > 1 })
}

func (l *level) buildGraph(listed int) {
	l.graph = cliques.NewGraph(MostProducts + len(l.purchases))
	l.buys = make([]products, MostProducts)
	for i := range listed {
		l.ofEach = append(l.ofEach, bitset.New(l.graph.NumNodes(), i))
		for j := range i {
			l.graph.AddEdge(i, j)
		}
	}
	for a, x := range l.purchases {
		l.buys = append(l.buys, x.product)
		l.ofEach[bits.TrailingZeros64(x.product)].Add(MostProducts + a)
		for i := range (bitset.Set{x.above}).All() {
			l.graph.AddEdge(MostProducts+a, i)
		}
		for b, y := range l.purchases[:a] {
			if x.above&y.product != 0 || y.above&x.product != 0 {
				l.graph.AddEdge(MostProducts+a, MostProducts+b)
			}
		}
	}
}
