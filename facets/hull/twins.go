package hull

import (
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
func withoutTwins(g *cliques.Graph, nodes []int) (kept []int, twins []twin) {
	left, differ := cliques.NewSet(g.NumNodes(), nodes...), cliques.NewSet(g.NumNodes())
	within := func(u, v int) bool {
		differ.AndNot(g.Neighbours(u), g.Neighbours(v))
		differ.Remove(v)
		return !differ.Meets(left)
	}
	for before := -1; before < len(twins); {
		before = len(twins)
		for a, u := range nodes {
			for b, v := range nodes[:a] {
				if left.Has(u) && left.Has(v) && within(u, v) && within(v, u) {
					left.Remove(u)
					twins = append(twins, twin{a, b, g.Adjacent(u, v)})
				}
			}
		}
	}
	return slices.Collect(left.All()), twins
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
