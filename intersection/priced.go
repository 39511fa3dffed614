package intersection

import (
	"context"
	"math"

	"example.com/spsp/spsp"
)

// Priced is the [Source] of the priced graph, in which each purchase is split by its price:
// y[k,i,l] says that customer k buys product i at level l, for each l within k's budget. The y's
// come first, by customer, product and level, and then the v's in the instance's order.
//
// Two nodes are adjacent exactly where no price list makes both true. So with unlimited stock,
// the greatest [Priced.Revenue] of a stable set is the optimum. docs/priced.md has the proof.
type Priced struct{ boxed }

// PricedSource returns the source of the graph that [NewPriced] makes, without building that graph.
// It refuses more nodes than limits.GraphNodes.
func PricedSource(in *spsp.Instance) (*Priced, error) {
	first := make([]int, in.NumPurchases()+1)
	nodes := int64(in.NumVariables() - in.NumPurchases())
	for x := range in.NumPurchases() {
		levels := in.Variable(x).Level
		first[x+1], nodes = first[x]+levels, nodes+int64(levels)
	}
	const advice = "the priced graph has a node for each purchase at each price; use fewer customers, products or distinct budgets"
	if err := fits(int(min(nodes, math.MaxInt)), advice); err != nil {
		return nil, err
	}
	return &Priced{boxed{pricing{in, first}}}, nil
}

// NewPriced builds the priced graph of an instance, whose Source is a [*Priced]. Stock and counts
// play no part in its edges. It refuses more nodes than limits.GraphNodes, and gives up with ctx's
// error once ctx has ended.
func NewPriced(ctx context.Context, in *spsp.Instance) (*Graph, error) {
	p, err := PricedSource(in)
	if err != nil {
		return nil, err
	}
	g := p.joinBoxes(ctx)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return &Graph{Source: p, adjacency: g}, nil
}

// Instance returns the instance that is priced.
func (p *Priced) Instance() *spsp.Instance { return p.in }

// Y returns the node of y[k,i,l], or -1 if customer k does not list product i or cannot pay
// level l. Customers and products are numbered from 0, and levels from 1.
func (p *Priced) Y(k, i, l int) int {
	if l < 1 || l > p.in.Level(k, i) {
		return -1
	}
	return p.node(p.in.X(k, i)) + l - 1
}

// V returns the node of v[i,l], or -1 if nobody lists product i or l is no level.
func (p *Priced) V(i, l int) int {
	if v := p.in.V(i, l); v >= 0 {
		return p.node(v)
	}
	return -1
}

// Revenue returns what a node earns: for a y, its price times the customer's count; for a v, 0.
func (p *Priced) Revenue(node int) spsp.Money {
	if v := p.Variable(node); v.Kind == spsp.Purchase {
		return p.in.Price(v.Level).Times(int64(p.in.Count(v.Customer)))
	}
	return spsp.Money{}
}

// Point returns the nodes that a price list makes true, in rising order. prices holds a level,
// or [spsp.NotOffered], for every product.
func (p *Priced) Point(prices []int) []int {
	point := p.in.Point(prices)
	for at, variable := range point {
		point[at] = p.node(variable)
		if v := p.in.Variable(variable); v.Kind == spsp.Purchase {
			point[at] += prices[v.Product] - 1
		}
	}
	return point
}
