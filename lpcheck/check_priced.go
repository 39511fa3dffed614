package lpcheck

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/enumerate"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// pricedOptimum checks that the heaviest stable set of the priced graph weighs the optimum.
func (c *checker) pricedOptimum() (string, error) {
	if c.in.CanRunOut() {
		return "", errors.New("it assumes unlimited stock, and a product can run out")
	}
	if lists := enumerate.Count(c.in); lists.Cmp(big.NewFloat(limits.StableSetLists)) > 0 {
		return "", &limits.Error{What: fmt.Sprintf("there are %.3g price lists", lists), Limit: limits.StableSetLists}
	}
	g, err := intersection.NewPriced(c.ctx, c.in)
	if err != nil {
		return "", err
	}
	return c.heaviestStableSet(g)
}

// heaviestStableSet weighs the optimum's stable set, and looks for a heavier one by a search that
// knows only the graph and its boxes.
func (c *checker) heaviestStableSet(g *intersection.Graph) (string, error) {
	ctx, cancel := context.WithTimeout(c.ctx, limits.CheckTime)
	defer cancel()
	priced := g.Source.(*intersection.Priced)
	weight := func(node int) int64 {
		if v := priced.Variable(node); v.Kind == spsp.Purchase {
			return int64(c.in.Count(v.Customer)) * c.problem.Price[v.Level]
		}
		return 0
	}
	var reached int64
	point := priced.Point(c.levels)
	for at, node := range point {
		if reached += weight(node); slices.ContainsFunc(point[:at], g.Adjacency().Neighbours(node).Has) {
			return "", refutef("the priced graph joins %s to another variable of the optimum", g.Name(node))
		}
	}
	if value := c.problem.Money(reached); value.Cmp(c.solution.Revenue) != 0 {
		return "", refutef("the optimum's stable set weighs %s, not %s", value, c.solution.Revenue)
	}
	// Half a quantum more on the right makes the face empty, so only validity is searched for.
	q := polytope.Inequality{RHS: big.NewInt(2*reached + 1)}
	for node := range g.NumVariables() {
		if w := weight(node); w > 0 {
			q.Terms = append(q.Terms, polytope.Term{Variable: node, Coefficient: big.NewInt(2 * w)})
		}
	}
	switch result, err := inequality.NewChecker(g).Check(ctx, q); {
	case errors.Is(err, context.DeadlineExceeded) && c.ctx.Err() == nil:
		return "", fmt.Errorf("the search for stable sets takes more than %v", limits.CheckTime)
	case err != nil:
		return "", err
	case !result.Valid:
		return "", refutef("the stable set %v weighs more than %s", g.Names(result.ViolatedBy.Support()), c.solution.Revenue)
	}
	return fmt.Sprintf("the heaviest stable set of the priced graph weighs %s", c.solution.Revenue), nil
}

// pricedEqualsCuts checks that the compact priced formulation is as strong as SLL2 with all of (3.26).
func (c *checker) pricedEqualsCuts() (string, error) {
	cuts, priced, err := c.bounds("sll2+cuts", "priced")
	if err != nil {
		return "", err
	}
	// A cut may be violated by a share of its customer's budget, however small the bound is.
	if math.Abs(priced-cuts) > boundTolerance*c.problem.Money(c.problem.Ceiling()).Float64() {
		return "", refutef("the bound of %s is %g, and that of SLL2 with the cuts (3.26) is %g", model.Priced, priced, cuts)
	}
	return "the priced model has the bound of SLL2 with all the cuts (3.26)", nil
}
