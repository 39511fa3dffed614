package separate

import (
	"context"
	"fmt"
	"math/big"

	"example.com/spsp/cliques"
	"example.com/spsp/facets"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
)

// verify checks an answer, and uses nothing of how it was found.
func verify(ctx context.Context, g *intersection.Graph, point inequality.Point, r Result) error {
	if r.Inside {
		return verifyCombination(ctx, g, point, r.Combination)
	}
	if excess := r.Facet.Excess(point); excess.Sign() <= 0 || excess.Cmp(r.Violation) != 0 {
		return fmt.Errorf("%w: the inequality does not cut the point off by its violation", facets.ErrCertificate)
	}
	checked, err := inequality.NewChecker(g).Check(ctx, r.Facet.Inequality)
	if err == nil && !checked.Facet {
		err = fmt.Errorf("%w: the inequality that cuts the point off is no facet", facets.ErrCertificate)
	}
	return err
}

func verifyCombination(ctx context.Context, g *intersection.Graph, point inequality.Point, combination []Share) error {
	total, missing := new(big.Rat), make([]big.Rat, g.NumVariables())
	for v, value := range point {
		missing[v].Set(value)
	}
	for _, share := range combination {
		if err := ctx.Err(); err != nil {
			return err
		}
		set := cliques.NewSet(len(missing))
		for _, v := range share.Variables {
			if set.Has(v) || set.Meets(g.Adjacency().Neighbours(v)) {
				return fmt.Errorf("%w: a set of the combination is not stable", facets.ErrCertificate)
			}
			set.Add(v)
			missing[v].Sub(&missing[v], share.Weight)
		}
		if total.Add(total, share.Weight); share.Weight.Sign() <= 0 {
			return fmt.Errorf("%w: a weight of the combination is not positive", facets.ErrCertificate)
		}
	}
	if total.Cmp(big.NewRat(1, 1)) != 0 {
		return fmt.Errorf("%w: the weights of the combination do not sum to 1", facets.ErrCertificate)
	}
	for v := range missing {
		if missing[v].Sign() != 0 {
			return fmt.Errorf("%w: the combination is not the point", facets.ErrCertificate)
		}
	}
	return nil
}
