package hull

import (
	"context"
	"iter"
	"math/bits"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
)

// twin is a node with the same neighbours as another, the two aside.
type twin struct {
	node, of int
	adjacent bool
}

// withoutTwins removes one of two twins from the nodes until their subgraph has none, or ctx ends.
func withoutTwins(ctx context.Context, g *cliques.Graph, nodes []int) (kept []int, twins []twin) {
	left := bitset.New(g.NumNodes(), nodes...)
	for before := -1; before < len(twins) && ctx.Err() == nil; {
		before = len(twins)
		for at, u := range nodes {
			for _, v := range nodes[:at] {
				if left.Has(u) && left.Has(v) && areTwins(g, left, u, v) {
					left.Remove(u)
					twins = append(twins, twin{u, v, g.Adjacent(u, v)})
				}
			}
		}
	}
	return slices.Collect(left.All()), twins
}

// areTwins reports whether each other of the nodes is joined to both u and v, or to neither.
func areTwins(g *cliques.Graph, nodes bitset.Set, u, v int) bool {
	first, second := g.Neighbours(u), g.Neighbours(v)
	for w, word := range nodes {
		for word &= first[w] ^ second[w]; word != 0; word &= word - 1 {
			if other := 64*w + bits.TrailingZeros64(word); other != u && other != v {
				return false
			}
		}
	}
	return true
}

// inequalities yields the facets that come from a vector of the plan, by the substitution theorem of Chvátal
// (1975). Adjacent twins both have the coefficient of the one that was kept, and of two others either has it
// alone. weights is scratch space, with an entry for each node of the graph.
func (p piece) inequalities(v dd.Vector, weights []exact.Int) iter.Seq[polytope.Inequality] {
	return func(yield func(polytope.Inequality) bool) {
		for at, node := range p.kept {
			weights[node] = v.At(at)
		}
		eachWithTwins(weights, p.twins, func() bool {
			terms := make([]polytope.Term, 0, 64)
			for _, node := range p.nodes {
				if weights[node].Sign() != 0 {
					terms = append(terms, polytope.Term{Variable: node, Coefficient: weights[node].Shared()})
				}
			}
			return yield(polytope.Inequality{Terms: slices.Clone(terms), RHS: v.At(len(p.kept)).Shared()})
		})
	}
}

func eachWithTwins(weights []exact.Int, twins []twin, visit func() bool) bool {
	if len(twins) == 0 {
		return visit()
	}
	t, earlier := twins[len(twins)-1], twins[:len(twins)-1]
	shared := weights[t.of]
	defer func() { weights[t.of], weights[t.node] = shared, exact.Int{} }()
	if !t.adjacent && shared.Sign() != 0 {
		if !eachWithTwins(weights, earlier, visit) {
			return false
		}
		weights[t.of] = exact.Int{}
	}
	weights[t.node] = shared
	return eachWithTwins(weights, earlier, visit)
}
