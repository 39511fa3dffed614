package separate

import (
	"context"
	"fmt"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
)

// verify checks an answer. The checker may know tight points from the lifting, and trusts none of them.
func verify(ctx context.Context, g *intersection.Graph, checker *inequality.Checker, point polytope.Vector, r Result) error {
	if err := r.Confirm(point); err != nil {
		return err
	} else if r.Inside {
		return confirmStable(g.Adjacency(), r.Combination)
	}
	checked, err := checker.Check(ctx, r.Inequality)
	if err == nil && !checked.Facet {
		err = fmt.Errorf("%w: the inequality that cuts the point off is no facet", polytope.ErrCertificate)
	}
	if err != nil {
		return err
	}
	return confirmValid(ctx, g.Adjacency(), r.Inequality)
}

// mostConfirmed is the most variables with which a search that knows only the edges is quick.
const mostConfirmed = 100

// confirmValid tests a facet's validity once more, since lifting and checking share their search
// for stable sets. It seeks a clique of the complement that weighs more than the right-hand side,
// unless the facet is too long or its coefficients too large.
func confirmValid(ctx context.Context, g *cliques.Graph, q polytope.Inequality) error {
	const mostBits = 62 - 7 // so that the sum of mostConfirmed weights fits
	if len(q.Terms) > mostConfirmed || q.RHS.BitLen() > mostBits {
		return nil
	}
	weights := make([]int64, len(q.Terms))
	for a, t := range q.Terms {
		if t.Coefficient.BitLen() > mostBits {
			return nil
		}
		weights[a] = t.Coefficient.Int64()
	}
	heavier, _, err := cliques.MaxWeight(ctx, g.Induced(q.Variables()).Complement(), weights, q.RHS.Int64())
	if heavier != nil {
		return fmt.Errorf("%w: a stable set violates the inequality that cuts the point off", polytope.ErrCertificate)
	}
	return err
}

func confirmStable(g *cliques.Graph, combination []polytope.Share) error {
	for _, share := range combination {
		set := bitset.New(g.NumNodes())
		for v, value := range share.Vector {
			if share.Ray || !value.IsInt() || !exact.IsOne(value.Num()) || set.Meets(g.Neighbours(v)) {
				return fmt.Errorf("%w: a point of the combination is no stable set", polytope.ErrCertificate)
			}
			set.Add(v)
		}
	}
	return nil
}
