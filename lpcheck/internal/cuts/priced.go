package cuts

import (
	"cmp"
	"context"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/spsp"
)

// Priced finds violated cliques of the priced graph (docs/priced.md), among the nodes whose level
// is a budget for their product. Those are the columns of [model.Priced], in the same order.
// Goroutines may share it.
type Priced struct {
	graph   *cliques.Graph
	source  *intersection.Priced
	nodes   []int // by column
	columns []int // 0, 1, 2, …
}

// NewPriced builds the priced graph of an instance, and fails as [intersection.NewPriced] does.
func NewPriced(ctx context.Context, in *spsp.Instance) (*Priced, error) {
	g, err := intersection.NewPriced(ctx, in)
	if err != nil {
		return nil, err
	}
	s := &Priced{graph: g.Adjacency(), source: g.Source.(*intersection.Priced)}
	levels := make([][]int, len(in.Products()))
	for i := range levels {
		levels[i] = model.BudgetLevels(in, i)
	}
	for node := range g.NumVariables() {
		v := s.source.Variable(node)
		if _, isBudget := slices.BinarySearch(levels[v.Product], v.Level); isBudget {
			s.nodes, s.columns = append(s.nodes, node), append(s.columns, len(s.nodes))
		}
	}
	return s, nil
}

// Cliques returns up to limit clique inequalities that a point of [model.Priced] violates, or none
// if there is none. Each is lifted to a maximal clique of the columns, by those of the least cost
// first. With reduced costs, those are the likeliest to be used next. If ctx ends first, it returns
// ctx's error.
func (s *Priced) Cliques(ctx context.Context, point []float64, cost func(column int) float64, limit int) ([]model.Row, error) {
	adjacent := func(a, b int) bool { return s.graph.Adjacent(s.nodes[a], s.nodes[b]) }
	found, err := violatedCliques(ctx, s.columns, point, adjacent, limit)
	if found == nil {
		return nil, err
	}
	order := slices.Clone(s.columns)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(cost(a), cost(b)) })
	rows, common := make([]model.Row, len(found)), cliques.NewSet(s.graph.NumNodes())
	for at, clique := range found {
		common.Fill(s.graph.NumNodes())
		var lifted []int
		for _, candidates := range [][]int{clique, order} {
			for _, column := range candidates {
				if node := s.nodes[column]; common.Has(node) {
					lifted = append(lifted, column)
					common.And(common, s.graph.Neighbours(node))
				}
			}
		}
		rows[at] = cliqueRow(lifted)
	}
	return rows, nil
}

// PricedCliques returns up to limit cuts for SLL1 or SLL2 that come from cliques of the priced graph.
// The separator's levels must be [model.BudgetLevels].
//
// It spreads each x[k,i] over the dearest levels that k can afford, as the cuts (3.26) assume, and
// finds cliques that those y's violate. It then puts x[k,i] − Σ_{l ≤ σ, l ∉ L} v[i,l] for the y's of
// k and i, whose levels are L, or else drops them: a purchase at none of the other prices is one at
// a level of L. That loses nothing where L has no level above one that it lacks.
func (s *Separator) PricedCliques(ctx context.Context, priced *Priced, point []float64, limit int) ([]model.Row, error) {
	in := s.model.Problem.Instance
	values, costs := make([]float64, len(priced.nodes)), make([]float64, len(priced.nodes))
	left := slices.Clone(point[:in.NumPurchases()])
	for column, node := range slices.Backward(priced.nodes) {
		v := priced.source.Variable(node)
		if values[column] = point[in.V(v.Product, v.Level)]; v.Kind == spsp.Purchase {
			x := in.X(v.Customer, v.Product)
			costs[column], values[column] = -point[x], min(values[column], left[x])
			left[x] -= values[column]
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
		v := priced.source.Variable(priced.nodes[t.Column])
		if price := in.V(v.Product, v.Level); v.Kind == spsp.Price {
			coefficients[price]++
		} else {
			x := in.X(v.Customer, v.Product)
			prices[x] = append(prices[x], price)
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
