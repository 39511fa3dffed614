package lpcheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/branchcut"
	"example.com/spsp/lpcheck/internal/enumerate"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/lpcheck/internal/statements"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// quadratic returns the formulations with a quadratic objective that can state the problem.
func (c *checker) quadratic() []model.Formulation {
	if c.opt.Stock.For(c.in) == Rationed && c.in.CanRunOut() {
		return []model.Formulation{model.SLNL}
	}
	return []model.Formulation{model.BNL, model.SLNL}
}

// sameOptimum checks that the optimum is a point of every formulation, with the same
// value, and that branch-and-cut on SLL1 and on SLL2 proves that value. It starts from the
// optimum's prices, but does without the dominance rules on which the first proof rests.
func (c *checker) sameOptimum() (string, error) {
	var names []string
	for _, f := range append(c.quadratic(), model.SLL1, model.SLL2) {
		m, err := c.Model(f)
		if err != nil {
			return "", err
		}
		point := m.Point(c.levels)
		if row := m.Violated(point); row != nil {
			return "", statements.Refutef("the optimum violates row %s of %s", row.Name(), m.Name)
		}
		if value := c.problem.Money(m.Value(point)); value.Cmp(c.Solution.Revenue) != 0 {
			return "", statements.Refutef("%s values the optimum %s at %s", m.Name, c.Solution.Revenue, value)
		}
		names = append(names, m.Name)
	}
	for _, f := range []model.Formulation{model.SLL2, model.SLL1} {
		plain := func(ctx context.Context, p *pricing.Problem, opt pricing.Options) (pricing.Result, error) {
			opt.Start, opt.Plain = c.levels, true
			return branchcut.Solve(ctx, p, f, opt)
		}
		if _, err := c.proves(Method(strings.ToLower(string(f))), plain); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%s all reach %s, and the last two prove it", strings.Join(names, ", "), c.Solution.Revenue), nil
}

// proves checks that a method proves the optimum within [limits.CheckTime].
func (c *checker) proves(method Method, run search) (nodes int64, err error) {
	switch s, err := c.solve(run, limits.CheckTime); {
	case err != nil:
		return 0, err
	case s.Revenue.Cmp(c.Solution.Revenue) > 0 || s.Bound.Cmp(c.Solution.Revenue) < 0:
		return 0, statements.Refutef("%s has revenue %s and bound %s, against the optimum %s", method, s.Revenue, s.Bound, c.Solution.Revenue)
	case c.Context.Err() != nil:
		return 0, c.Context.Err()
	case s.Status != Optimal:
		return 0, fmt.Errorf("%s takes more than %v to prove the optimum", method, limits.CheckTime)
	default:
		return s.Nodes, nil
	}
}

// fewLists returns an error if there are more than so many price lists.
func (c *checker) fewLists(most int64) error {
	if lists := enumerate.Count(c.in); lists.Cmp(big.NewFloat(float64(most))) > 0 {
		return &limits.Error{What: fmt.Sprintf("there are %.3g price lists", lists), Limit: most}
	}
	return nil
}

func (c *checker) bilevelOptimum() (string, error) {
	if err := c.fewLists(limits.CheckSteps / 10); err != nil { // A price list takes some ten steps.
		return "", err
	}
	lists, err := c.proves(Enumerate, enumerate.Solve)
	return fmt.Sprintf("BNL^v reaches %s, over all %d price lists", c.Solution.Revenue, lists), err
}

func (c *checker) quadraticOptimum() (string, error) {
	var names []string
	for _, f := range c.quadratic() {
		most, err := c.Maximum(f)
		if err != nil {
			return "", err
		}
		if value := c.problem.Money(most); value.Cmp(c.Solution.Revenue) != 0 {
			return "", statements.Refutef("the maximum of %s is %s, not %s", f, value, c.Solution.Revenue)
		}
		names = append(names, string(f))
	}
	return fmt.Sprintf("no point of %s earns more than %s", strings.Join(names, " or "), c.Solution.Revenue), nil
}

func (c *checker) stableSet() (string, error) {
	for at, a := range c.point {
		if err := c.Context.Err(); err != nil {
			return "", err
		}
		for _, b := range c.point[:at] {
			if intersection.Adjacent(c.in, a, b) {
				return "", statements.Refutef("the optimum has both %s and %s, which G joins", c.in.Variable(a), c.in.Variable(b))
			}
		}
	}
	return "no edge of G joins two of the optimum's variables", nil
}

func (c *checker) facets() (string, error) {
	// The largest graphs take over half a second, so a stop leaves that work behind.
	g, finished, err := parallel.Until(c.Context, func() (*intersection.Graph, error) { return intersection.New(c.in, intersection.AllEdges) })
	if !finished || err != nil {
		return "", cmp.Or(err, c.Context.Err())
	}
	value := make([]int, c.in.NumVariables())
	for _, node := range c.point {
		value[node] = 1
	}
	count := 0
	for clique, err := range cliques.Maximal(c.Context, g.Adjacency(), cliques.Options{Threads: c.opt.Threads, Reuse: true}) {
		if err != nil {
			return "", err
		}
		if count++; count > limits.CheckedCliques {
			return "", &limits.Error{What: "there are too many clique facets to list", Limit: limits.CheckedCliques}
		}
		sum := 0
		for _, node := range clique.Nodes {
			sum += value[node]
		}
		if sum > 1 {
			return "", statements.Refutef("the optimum violates %s", notation.Over(g).Text(polytope.Sum(clique.Nodes, 1)))
		}
	}
	return fmt.Sprintf("the optimum satisfies all %d clique facets", count), nil
}

// pricedOptimum checks that the heaviest stable set of the priced graph weighs the optimum.
func (c *checker) pricedOptimum() (string, error) {
	if c.in.CanRunOut() {
		return "", errors.New("it assumes unlimited stock, and a product can run out")
	}
	if err := c.fewLists(limits.StableSetLists); err != nil {
		return "", err
	}
	g, err := intersection.NewPriced(c.Context, c.in)
	if err != nil {
		return "", err
	}
	return c.heaviestStableSet(g)
}

// heaviestStableSet weighs the optimum's stable set, and looks for a heavier one by a search that
// knows only the graph and its boxes.
func (c *checker) heaviestStableSet(g *intersection.Graph) (string, error) {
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
		reached += weight(node)
		if slices.ContainsFunc(point[:at], g.Adjacency().Neighbours(node).Has) {
			return "", statements.Refutef("the priced graph joins %s to another variable of the optimum", g.Name(node))
		}
	}
	if value := c.problem.Money(reached); value.Cmp(c.Solution.Revenue) != 0 {
		return "", statements.Refutef("the optimum's stable set weighs %s, not %s", value, c.Solution.Revenue)
	}
	// Half a quantum more on the right makes the face empty, so only validity is searched for.
	q := polytope.Inequality{RHS: big.NewInt(2*reached + 1)}
	for node := range g.NumVariables() {
		if w := weight(node); w > 0 {
			q.Terms = append(q.Terms, polytope.Term{Variable: node, Coefficient: big.NewInt(2 * w)})
		}
	}
	var result polytope.Result
	err := c.within(limits.CheckTime, "the search for stable sets", func(ctx context.Context) (err error) {
		result, err = inequality.NewChecker(g).Check(ctx, q)
		return err
	})
	if err == nil && !result.Valid {
		return "", statements.Refutef("the stable set %v weighs more than %s", g.Names(result.ViolatedBy.Support()), c.Solution.Revenue)
	}
	return fmt.Sprintf("the heaviest stable set of the priced graph weighs %s", c.Solution.Revenue), err
}
