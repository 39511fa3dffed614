package cliques

import (
	"cmp"
	"context"
	"slices"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/index"
)

// MaxWeight returns a clique of the greatest total weight, in rising order, or nil
// if none weighs more than floor. weights has one entry for each node. Nodes of no
// positive weight are left out, so the clique need not be maximal. If ctx ends
// first, it returns the best so far with ctx's error.
//
// It is a branch and bound in which each stable set of a greedy cover pays for a
// share of its nodes' weights (Babel, 1994).
func MaxWeight[W int64 | float64](ctx context.Context, g *Graph, weights []W, floor W) (clique []int, weight W, err error) {
	if len(weights) > g.n {
		return nil, 0, index.Error{What: "node", Index: len(weights) - 1, End: g.n}
	}
	var names []int
	for v, w := range weights {
		if w > 0 {
			names = append(names, v)
		}
	}
	slices.SortStableFunc(names, func(a, b int) int { return cmp.Compare(weights[b], weights[a]) })
	s := &weightSearch[W]{ctx: ctx, graph: g.Induced(names), best: floor, unpaid: make([]W, len(names))}
	for _, v := range names {
		s.weights = append(s.weights, weights[v])
	}
	s.expand(s.graph.Common(nil), 0)
	if s.bestClique == nil {
		return nil, 0, s.err
	}
	for at, v := range s.bestClique {
		s.bestClique[at] = names[v]
	}
	slices.Sort(s.bestClique)
	return s.bestClique, s.best, s.err
}

type weightSearch[W int64 | float64] struct {
	ctx                context.Context
	err                error
	graph              *Graph
	weights, unpaid    []W
	clique, bestClique []int
	best               W
}

// bounded is a node with a bound on any clique among it and the nodes before it.
type bounded[W int64 | float64] struct {
	node  int
	bound W
}

func (s *weightSearch[W]) expand(candidates bitset.Set, weight W) {
	if weight > s.best {
		s.best, s.bestClique = weight, append([]int{}, s.clique...)
	}
	if s.err = s.ctx.Err(); s.err != nil {
		return
	}
	child := bitset.New(s.graph.n)
	for _, b := range slices.Backward(s.cover(candidates)) {
		if weight+b.bound <= s.best || s.err != nil {
			return
		}
		child.And(candidates, s.graph.Neighbours(b.node))
		s.clique = append(s.clique, b.node)
		s.expand(child, weight+s.weights[b.node])
		s.clique = s.clique[:len(s.clique)-1]
		candidates.Remove(b.node)
	}
}

// cover orders the candidates by when their weight is paid in full. A clique
// meets each stable set at most once, so the payments so far bound its weight.
func (s *weightSearch[W]) cover(candidates bitset.Set) []bounded[W] {
	order := make([]bounded[W], 0, candidates.Len())
	open, free := slices.Clone(candidates), bitset.New(s.graph.n)
	for v := range open.All() {
		s.unpaid[v] = s.weights[v]
	}
	var paid W
	var stable []int
	for first := open.First(); first >= 0; first = open.First() {
		copy(free, open)
		stable = stable[:0]
		share := s.unpaid[first]
		for v := first; v >= 0; v = free.First() {
			stable, share = append(stable, v), min(share, s.unpaid[v])
			free.Remove(v)
			free.AndNot(free, s.graph.Neighbours(v))
		}
		paid += share
		for _, v := range stable {
			if s.unpaid[v] -= share; s.unpaid[v] <= 0 {
				open.Remove(v)
				order = append(order, bounded[W]{v, paid})
			}
		}
	}
	return order
}
