package facets

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/internal/certify"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
)

// WeakRow is a packing row that is no facet, with a facet to put in its place.
type WeakRow struct {
	Row       int // its index among the rows
	Dimension int // of its face
	// Strengthened is a maximal clique that holds the row's variables, in rising order.
	Strengthened []int
}

// WeakRows proves the dimension of each row's face, and returns in order the rows that are no
// facets. It extends each to a clique that is proved to give one (Padberg, 1973). It lists no
// other clique, so it answers where those are too many. The rows must be cliques of g, and not
// empty. threads is 0 for all cores, and does not change the answer.
//
// judged counts the first rows that the answer is about, which are all unless there is an error,
// such as ctx's.
func WeakRows(ctx context.Context, g *intersection.Graph, rows []intersection.Row, threads int) (weak []WeakRow, judged int, err error) {
	verdicts := make([]*WeakRow, len(rows))
	err = parallel.For(ctx, threads, len(rows), func() func(context.Context, int) error {
		certifier := certify.New(g.Adjacency())
		return func(_ context.Context, at int) error {
			row, err := judgeRow(certifier, g.Adjacency(), rows[at].Variables, extendGreedily)
			if err != nil {
				return fmt.Errorf("row %.60q: %w", rows[at].Name, err)
			}
			row.Row, verdicts[at] = at, &row
			return nil
		}
	})
	for ; judged < len(rows) && verdicts[judged] != nil; judged++ {
		if verdicts[judged].Strengthened != nil {
			weak = append(weak, *verdicts[judged])
		}
	}
	return weak, judged, err
}

// judgeRow leaves Strengthened nil for a facet. It does not trust extend.
func judgeRow(c *certify.Certifier, g *cliques.Graph, variables []int, extend func(*cliques.Graph, []int) []int) (row WeakRow, err error) {
	if row.Dimension, err = c.Dimension(variables); err != nil || row.Dimension == g.NumNodes()-1 {
		return row, err
	}
	row.Strengthened = slices.Sorted(slices.Values(slices.Concat(variables, extend(g, variables))))
	if dimension, err := c.Dimension(row.Strengthened); err != nil || dimension != g.NumNodes()-1 {
		return row, fmt.Errorf("%w: the stronger row is no facet", polytope.ErrCertificate)
	}
	return row, nil
}

// extendGreedily returns nodes that make a clique maximal. It tries first those that leave
// room for the most others, to get a large clique.
func extendGreedily(g *cliques.Graph, clique []int) (added []int) {
	type candidate struct{ node, degree int }
	common := g.Common(clique)
	order := make([]candidate, 0, common.Len())
	for v := range common.All() {
		order = append(order, candidate{v, common.Shared(g.Neighbours(v))})
	}
	slices.SortFunc(order, func(a, b candidate) int { return cmp.Or(b.degree-a.degree, a.node-b.node) })
	for _, c := range order {
		if common.Has(c.node) {
			added = append(added, c.node)
			common.And(common, g.Neighbours(c.node))
		}
	}
	return added
}
