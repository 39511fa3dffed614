package cuts

import (
	"cmp"
	"context"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/model"
)

// Cliques returns up to limit violated clique inequalities of the intersection
// graph, a most violated one first, or none if there is none. Each is a maximal
// clique among the variables that the separator may use: with all of them, a
// facet. If ctx ends first, it returns those so far with ctx's error.
//
// Only the variables that are positive at the point matter to the search for the
// heaviest clique, so it builds the graph of those alone.
func (s *Separator) Cliques(ctx context.Context, point []float64, limit int) ([]model.Row, error) {
	var support []int
	var weights []float64
	for _, j := range s.variables {
		if point[j] > noise {
			support, weights = append(support, j), append(weights, point[j])
		}
	}
	g, err := s.subgraph(ctx, support)
	var found []model.Row
	for err == nil && len(found) < limit {
		var clique []int
		if clique, _, err = cliques.MaxWeight(ctx, g, weights, 1+leastViolation); clique == nil {
			break
		}
		// Without its heaviest member, the next search finds another clique.
		weights[slices.MaxFunc(clique, func(a, b int) int { return cmp.Compare(weights[a], weights[b]) })] = 0
		for at, node := range clique {
			clique[at] = support[node]
		}
		cut := model.Row{Family: "clique", RHS: 1}
		for _, j := range s.extend(s.extend(clique, support), s.variables) {
			addTerm(&cut, 1, j)
		}
		found = append(found, cut)
	}
	return found, err
}

// subgraph returns the intersection graph of some variables, numbered by position.
func (s *Separator) subgraph(ctx context.Context, variables []int) (*cliques.Graph, error) {
	in, g := s.model.Problem.Instance, cliques.NewGraph(len(variables))
	for a, j := range variables {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for b, other := range variables[:a] {
			if intersection.Adjacent(in, j, other) {
				g.AddEdge(a, b)
			}
		}
	}
	return g, nil
}

// extend adds to a clique each of the candidates that fits.
func (s *Separator) extend(clique, candidates []int) []int {
	in := s.model.Problem.Instance
	for _, j := range candidates {
		if !slices.ContainsFunc(clique, func(member int) bool { return !intersection.Adjacent(in, j, member) }) {
			clique = append(clique, j)
		}
	}
	return clique
}
