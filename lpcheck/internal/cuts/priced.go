package cuts

import (
	"context"
	"slices"

	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/spsp"
)

// Priced is the priced graph (docs/priced.md), of the nodes whose level is a budget for their
// product. Those are the columns of [model.Priced], in the same order. Goroutines may share it.
type Priced struct {
	Graph
	events []event // by column
}

// event is a column's node, with the instance's variables that it sets to 1. A v has no x, and -1 there.
type event struct{ node, x, v int }

// NewPriced builds the graph of those nodes, and fails as [intersection.NewPriced] does.
func NewPriced(ctx context.Context, in *spsp.Instance) (*Priced, error) {
	levels := make([][]int, len(in.Products()))
	for i := range levels {
		levels[i] = model.BudgetLevels(in, i)
	}
	g, err := intersection.NewPriced(ctx, ranked(in, levels))
	if err != nil {
		return nil, err
	}
	s, edges, source := new(Priced), g.Adjacency(), g.Source.(*intersection.Priced)
	s.adjacent = func(a, b int) bool { return edges.Adjacent(s.events[b].node, s.events[a].node) }
	for node := range g.NumVariables() {
		if v := source.Variable(node); v.Level <= len(levels[v.Product]) {
			e := event{node, -1, in.V(v.Product, levels[v.Product][v.Level-1])}
			if v.Kind == spsp.Purchase {
				e.x = in.X(v.Customer, v.Product)
			}
			s.events, s.columns = append(s.events, e), append(s.columns, len(s.events))
		}
	}
	return s, nil
}

// ranked replaces each budget by its rank among those for its product. An edge compares only levels
// of one product, so the priced graph loses the y's of the other levels and keeps its edges.
func ranked(in *spsp.Instance, levels [][]int) *spsp.Instance {
	def := spsp.Definition{Products: make([]spsp.Product, len(levels)), Customers: make([]spsp.Customer, len(in.Customers()))}
	for k := range def.Customers {
		c := &def.Customers[k]
		c.Preferences = in.List(k)
		for _, i := range c.Preferences {
			below, _ := slices.BinarySearch(levels[i], in.Level(k, i))
			c.Budgets = append(c.Budgets, spsp.Whole(int64(below+1)))
		}
	}
	changed, _ := spsp.New(def) // The lists are those of a sound instance.
	return changed
}

// PricedCliques returns up to limit cuts for SLL1 or SLL2 that come from cliques of the priced graph.
// The separator's levels must be [model.BudgetLevels].
//
// It spreads each x[k,i] over the dearest levels that k can afford, as the cuts (3.26) assume, and
// finds cliques that those y's violate. It then puts x[k,i] − Σ_{l ≤ σ, l ∉ L} v[i,l] for the y's of
// k and i, whose levels are L, or else drops them: a purchase at none of the other prices is one at
// a level of L. That loses nothing where L has no level above one that it lacks.
func (s *Separator) PricedCliques(ctx context.Context, priced *Priced, point []float64, limit int) ([]model.Row, error) {
	values, costs := make([]float64, len(priced.events)), make([]float64, len(priced.events))
	left := slices.Clone(point)
	for column, e := range slices.Backward(priced.events) {
		values[column] = point[e.v]
		if e.x >= 0 {
			costs[column], values[column] = -point[e.x], min(point[e.v], left[e.x])
			left[e.x] -= values[column]
		}
	}
	lifted, err := priced.Cliques(ctx, values, func(column int) float64 { return costs[column] }, limit)
	var found []model.Row
	for _, clique := range lifted {
		found = appendIfViolated(found, s.project(priced, clique, point), point, 1)
	}
	return found, err
}

// project returns a cut in x and v that a clique of the priced graph implies.
func (s *Separator) project(priced *Priced, clique model.Row, point []float64) model.Row {
	in := s.model.Problem.Instance
	coefficients, prices := make([]int64, in.NumVariables()), make([][]int, in.NumPurchases())
	for _, t := range clique.Terms {
		if e := priced.events[t.Column]; e.x < 0 {
			coefficients[e.v]++
		} else {
			prices[e.x] = append(prices[e.x], e.v)
		}
	}
	for _, list := range s.customers {
		for _, e := range list {
			if prices[e.x] == nil {
				continue
			}
			others := slices.DeleteFunc(slices.Clone(e.offers), func(o offer) bool { return slices.Contains(prices[e.x], o.column) })
			value := point[e.x]
			for _, o := range others {
				value -= point[o.column]
			}
			if value > noise || len(others) == 0 {
				coefficients[e.x]++
				for _, o := range others {
					coefficients[o.column]--
				}
			}
		}
	}
	cut := model.Row{Family: "priced", RHS: 1}
	for column, coefficient := range coefficients {
		addTerm(&cut, coefficient, column)
	}
	return cut
}
