package page

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"example.com/spsp/facets/claims"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
)

// Preferences returns a customer's list, with any budgets by product.
func (s *Study) Preferences(k int) string {
	var list []string
	c := s.Instance.Customers()[k]
	for rank, i := range c.Preferences {
		if list = append(list, intersection.Product(s.Instance, i)); s.Instance.BudgetsByProduct() {
			list[rank] += fmt.Sprintf(" (%s)", c.BudgetAt(rank))
		}
	}
	return joinCut(list, " › ")
}

// Products lists the instance's, with their numbers and their stock.
func (s *Study) Products() string {
	var products []string
	for i := range s.Instance.Products() {
		products = append(products, fmt.Sprintf("%d = %s", i+1, intersection.Product(s.Instance, i)))
		if units, limited := s.Instance.Capacity(i); limited {
			products[i] += fmt.Sprintf(" (%d in stock)", units)
		}
	}
	return joinCut(products, ", ")
}

// joinCut joins as many entries as suit a table's cell, and says how many are left.
func joinCut(entries []string, separator string) string {
	const most = 60
	if len(entries) > most {
		entries = append(entries[:most:most], "and "+words.Number(len(entries)-most)+" more")
	}
	return strings.Join(entries, separator)
}

// verify tests the thesis's claims, on the lists as they are and as they are truncated.
func (s *Study) verify(ctx context.Context, _ *Update) (any, error) {
	if err := s.variablesWithin(mostDrawnNodes); err != nil {
		return nil, err
	}
	cases := min(mostCases, mostClaimWork/max(s.Instance.NumVariables(), 1))
	results, err := claims.Verify(ctx, s.Instance, claims.Options{Cases: int64(cases), Truncated: !s.Reduced})
	for _, result := range results {
		if result.Counterexample != nil {
			s.offer(result.Counterexample.Inequality)
		}
	}
	return results, err
}

// prices is a price list and what happens at it.
type prices struct {
	*lpcheck.Solution
	Optimal bool
	Bars    []bar // the LP bounds over it
	in      *spsp.Instance
}

// solve finds the best prices once for each meaning of stock, since the ladder stands on them too.
func (s *Study) solve(ctx context.Context) (*prices, error) {
	in, solution := s.Instance, s.solved[s.Stock]
	err := Within(in.NumPurchases(), mostSolveEntries, "the lists have %s entries", "")
	if solution == nil && err == nil { // On one thread the search always takes the same path, and so ends at the same prices.
		solution, err = lpcheck.Solve(ctx, in, lpcheck.Options{Stock: s.Stock, Threads: 1, NodeLimit: int64(mostSolveWork / max(in.NumPurchases(), 1))})
	}
	if err != nil {
		return nil, err
	}
	s.solved[s.Stock] = solution
	return &prices{Solution: solution, Optimal: solution.Status == lpcheck.Optimal, in: in}, nil
}

func (s *Study) price(ctx context.Context, _ *Update) (any, error) { return s.solve(ctx) }

// Earns returns the revenue of a product that is offered.
func (p *prices) Earns(i int) string { return p.Prices[i].Times(int64(p.Sold[i])).String() }

// Choosers lists the customers who choose a product, or [spsp.Nothing], as far as they are served or else as far as they are not.
func (p *prices) Choosers(i int, served bool) string {
	var names []string
	for k, choice := range p.Choices {
		share := p.Served[k]
		if !served {
			share = p.in.Count(k) - share
		}
		if choice == i && share == p.in.Count(k) {
			names = append(names, intersection.Customer(p.in, k))
		} else if choice == i && share > 0 {
			names = append(names, words.Number(share)+" of "+intersection.Customer(p.in, k))
		}
	}
	return joinCut(names, ", ")
}

// bar charts a bound as its gap over the revenue that is reached.
type bar struct {
	lpcheck.Rung
	Gap, Width string
}

// climb sets the ladder of LP bounds over the best prices.
func (s *Study) climb(ctx context.Context, _ *Update) (any, error) {
	in := s.Instance
	part, err := s.solve(ctx)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(
		Within(len(in.Customers())*in.NumPurchases(), mostLadderWork, "the customers times the entries of their lists are %s", ""),
		Within(in.NumVariables(), mostLadderVariables, "the instance has %s variables", ""),
	); err != nil {
		return nil, err
	}
	rungs, err := lpcheck.Ladder(ctx, in, s.Stock, mostPricedWork)
	part.chart(rungs)
	return part, err
}

func (p *prices) chart(rungs []lpcheck.Rung) {
	const noise = 1e-8 // the share of a bound that the LP's rounding may add
	floor, widest := p.Revenue.Float64(), 0.0
	for _, rung := range rungs {
		widest = max(widest, rung.Bound-floor)
	}
	for _, rung := range rungs {
		b := bar{rung, "none", "0%"}
		if gap := rung.Bound - floor; gap > noise*rung.Bound {
			if b.Width, b.Gap = percent(gap/widest), "–"; floor > 0 {
				b.Gap = "+" + percent(max(gap/floor, 1e-4))
			}
		}
		p.Bars = append(p.Bars, b)
	}
}

func percent(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) }
