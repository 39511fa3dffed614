package stable

import (
	"context"
	"strconv"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
)

// A greedy cover by cliques can be far from the best fractional one, as in a line graph. So where the maximal cliques are
// few, a long search goes on in the model with a row for each, which package polytope bounds by its linear program.

// modelAfter is the subproblems that make a search long.
const modelAfter = 500

// cliqueModel returns the oracle of that model. It returns nil where the maximal cliques are many, or mostly
// edges, which flows serve better.
func cliqueModel(ctx context.Context, g *cliques.Graph) polytope.Oracle {
	m := polytope.Model{Columns: make([]polytope.Column, g.NumNodes())}
	for v := range m.Columns {
		m.Columns[v] = polytope.Column{Name: strconv.Itoa(v), Lower: "0", Upper: "1", Integer: true}
	}
	edges := 0
	for clique, err := range cliques.Maximal(ctx, g, cliques.Options{Threads: 1, MinSize: 2}) {
		if len(clique.Nodes) == 2 {
			edges++
		}
		if err != nil || edges > len(m.Columns)/2 || len(m.Rows) > 3*len(m.Columns) {
			return nil
		}
		m.Rows = append(m.Rows, polytope.Sum(clique.Nodes, 1).Row("", polytope.AtMost))
	}
	oracle, _ := m.Oracle() // It is nil for a model past the limits.
	return oracle
}

// byModel is Best by the model, which it asks for a better set until there is none.
func (s *Search) byModel(ctx context.Context, candidates bitset.Set, weights []exact.Int, floor, enough exact.Int) (best *Set, err error) {
	var q polytope.Inequality
	for v := range candidates.All() {
		q.Terms = append(q.Terms, polytope.Term{Variable: v, Coefficient: weights[v].Big()})
	}
	for ; best == nil || best.Weight.Less(enough); floor = best.Weight {
		q.RHS = floor.Big()
		found, err := s.model.Beyond(ctx, q)
		if err != nil {
			return nil, err
		} else if found == nil {
			break
		}
		best = new(Set)
		for v := range candidates.All() {
			if value := found.Vector[v]; value != nil && value.Sign() > 0 {
				best.with(Set{[]int{v}, weights[v]})
			}
		}
	}
	return best, nil
}
