package cuts

import (
	"cmp"
	"context"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/lpcheck/internal/model"
)

// Graph says which columns of a model cannot both be 1.
type Graph struct {
	columns  []int // those that cliques may use
	adjacent func(a, b int) bool
}

// Cliques returns up to limit clique inequalities that a point violates, or none if there is none.
// Each is lifted to a maximal clique, by the columns of the least cost first. With reduced costs,
// those are the likeliest to be used next. If ctx ends first, it returns ctx's error.
func (g Graph) Cliques(ctx context.Context, point []float64, cost func(column int) float64, limit int) (rows []model.Row, err error) {
	found, err := g.violated(ctx, point, limit)
	if found == nil {
		return nil, err
	}
	order := slices.Clone(g.columns)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(cost(a), cost(b)) })
	for _, clique := range found {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, j := range order {
			// A member that keeps one column out tends to keep out the next, so it moves to the front.
			if at := slices.IndexFunc(clique, func(member int) bool { return !g.adjacent(j, member) }); at >= 0 {
				clique[0], clique[at] = clique[at], clique[0]
			} else {
				clique = append(clique, j)
			}
		}
		cut := model.Row{Family: "clique", RHS: 1}
		for _, j := range clique {
			addTerm(&cut, 1, j)
		}
		rows = append(rows, cut)
	}
	return rows, nil
}

// violated returns up to limit cliques whose values sum to more than 1, or none if there is
// none. Only the nodes with a positive value matter, so it builds the graph of those alone. It
// searches greedily, and exactly only where that finds nothing.
func (g Graph) violated(ctx context.Context, values []float64, limit int) ([][]int, error) {
	support := slices.DeleteFunc(slices.Clone(g.columns), func(node int) bool { return values[node] <= noise })
	slices.SortStableFunc(support, func(a, b int) int { return cmp.Compare(values[b], values[a]) })
	among, weights := cliques.NewGraph(len(support)), make([]float64, len(support))
	for a, node := range support {
		weights[a] = values[node]
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for b, other := range support[:a] {
			if g.adjacent(node, other) {
				among.AddEdge(a, b)
			}
		}
	}
	found := diverse(greedyCliques(ctx, among, weights), weights, limit)
	if found == nil {
		if heaviest, _, _ := cliques.MaxWeight(ctx, among, weights, 1+leastViolation); heaviest != nil {
			found = [][]int{heaviest}
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for _, clique := range found {
		for at, a := range clique {
			clique[at] = support[a]
		}
	}
	return found, nil
}

type weighedClique struct {
	nodes  []int
	weight float64
}

// greedyCliques grows each edge by the heaviest node that fits, again and again, and returns the
// best violated clique of each node, heaviest first. The nodes are in order of falling weight.
func greedyCliques(ctx context.Context, g *cliques.Graph, weights []float64) []weighedClique {
	best, open := make([]weighedClique, len(weights)), bitset.New(len(weights))
	var nodes []int
	for a := 0; a < len(weights) && ctx.Err() == nil; a++ {
		for b := range g.Neighbours(a).All() {
			if b > a {
				break
			}
			weight := weights[a] + weights[b]
			nodes = append(nodes[:0], a, b)
			open.And(g.Neighbours(a), g.Neighbours(b))
			for next := open.First(); next >= 0; next = open.First() {
				nodes, weight = append(nodes, next), weight+weights[next]
				open.And(open, g.Neighbours(next))
			}
			for _, end := range nodes[:2] {
				if weight > max(best[end].weight, 1+leastViolation) {
					best[end] = weighedClique{append(best[end].nodes[:0], nodes...), weight}
				}
			}
		}
	}
	best = slices.DeleteFunc(best, func(c weighedClique) bool { return c.nodes == nil })
	slices.SortStableFunc(best, func(a, b weighedClique) int { return cmp.Compare(b.weight, a.weight) })
	return best
}

// leastNewWeight is how much of a clique must lie outside those already chosen in a round. Cliques
// that nearly repeat each other fill the LP with dense rows, and move its bound no further.
const leastNewWeight = 0.3

// diverse returns up to limit of the cliques, in order, without those that add little to the earlier ones.
func diverse(found []weighedClique, weights []float64, limit int) (chosen [][]int) {
	unused := slices.Clone(weights)
	for _, c := range found {
		fresh := 0.0
		for _, node := range c.nodes {
			fresh += unused[node]
		}
		if fresh >= leastNewWeight && len(chosen) < limit {
			chosen = append(chosen, c.nodes)
			for _, node := range c.nodes {
				unused[node] = 0
			}
		}
	}
	return chosen
}
