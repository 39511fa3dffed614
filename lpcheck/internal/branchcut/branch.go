package branchcut

import (
	"context"
	"math"

	"example.com/spsp/lpcheck/internal/tree"
)

// Branch divides a product's offers at the mean of the LP's mixture. It takes the product whose
// mixture is the widest, times what it earns.
func (r *relaxation) Branch(_ context.Context, n *tree.Node) tree.Branching {
	b := tree.Branching{Bound: [2]int64{math.MaxInt64, math.MaxInt64}, Estimate: r.estimate}
	if r.solved { // Otherwise the basis led to trouble, and the children do without it.
		b.Warm = r.snapshot(1)
	}
	most := -1.0
	for i, product := range n.Market.Products {
		low, high := n.Low[i], n.High[i]
		if low == high {
			continue
		}
		var mean, width, sales float64
		for at, v := range r.part.v[low : high+1] {
			mean += r.point[v] * float64(at)
		}
		last := min(max(int32(mean), 0), high-low-1)
		for at, v := range r.part.v[low : low+last+1] {
			width += r.point[v] * (mean - float64(at))
		}
		for _, w := range product.Entries {
			sales += r.point[r.part.x[w]] * float64(n.Market.People(w))
		}
		if score := width * sales * float64(n.Market.Offers[low+last].Price); score > most || most < 0 {
			b.Product, b.Last, most = int32(i), low+last, max(score, 0)
		}
	}
	return b
}
