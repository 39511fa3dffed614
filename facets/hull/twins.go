package hull

import (
	"context"
	"math/bits"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/exact"
)

// twin is a node with the same neighbours as another, the two aside. Both are given by
// their places in the piece.
type twin struct {
	node, of int
	adjacent bool
}

// withoutTwins removes one of two twins from the nodes until their subgraph has none.
func withoutTwins(ctx context.Context, g *cliques.Graph, nodes []int) (kept []int, twins []twin, err error) {
	left := cliques.NewSet(g.NumNodes(), nodes...)
	for before := -1; before < len(twins); {
		before = len(twins)
		for a, u := range nodes {
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			for b, v := range nodes[:a] {
				if left.Has(u) && left.Has(v) && areTwins(g, left, u, v) {
					left.Remove(u)
					twins = append(twins, twin{a, b, g.Adjacent(u, v)})
				}
			}
		}
	}
	return slices.Collect(left.All()), twins, nil
}

// areTwins reports whether each other of the nodes is joined to both u and v, or to neither.
func areTwins(g *cliques.Graph, nodes cliques.Set, u, v int) bool {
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

// eachWithTwins visits the facets that come from one of the subgraph without the twins, by
// the substitution theorem of Chvátal (1975). Adjacent twins both have the coefficient of
// the one that was kept, and of two others either has it alone. The entries hold each
// facet in turn, by the places of the nodes.
func eachWithTwins(entries []exact.Int, twins []twin, visit func() error) error {
	if len(twins) == 0 {
		return visit()
	}
	t, earlier := twins[len(twins)-1], twins[:len(twins)-1]
	shared := entries[t.of]
	defer func() { entries[t.of], entries[t.node] = shared, exact.Int{} }()
	if !t.adjacent && shared.Sign() != 0 {
		if err := eachWithTwins(entries, earlier, visit); err != nil {
			return err
		}
		entries[t.of] = exact.Int{}
	}
	entries[t.node] = shared
	return eachWithTwins(entries, earlier, visit)
}
