// Package stable finds stable sets of the greatest weight, in exact arithmetic.
//
// It is a branch and bound. Where every node of a set A is adjacent to every node
// of a set B, a stable set avoids A or avoids B, and those are the two branches.
// The bound is a greedy cover by cliques, each of which pays for a share of its
// nodes' weights (Babel, 1994). Components are solved apart. A large problem is also
// reduced at every step, and bounded by a flow where cliques bound it badly.
package stable

import (
	"context"
	"errors"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
)

// errBudget says that a search has used up [Search.Budget].
var errBudget = errors.New("the search has used up its budget")

// Search looks for stable sets in one graph. Each goroutine needs its own.
type Search struct {
	// Budget, if positive, is the most subproblems that one call of Best opens before it gives an error.
	Budget int

	graph *cliques.Graph
	boxes *boxes // nil if nothing is known of the graph's structure

	ctx            context.Context
	err            error
	opened, budget int
	weights        []exact.Int

	unpaid     []exact.Int
	open, free bitset.Set
	clique     []int
	spare      []bitset.Set

	reducing   bool        // whether the problem in hand is large
	reduced    []exact.Int // its weights, which reductions change
	relaxation relaxation
	model      polytope.Oracle // nil until a search is long
	modelled   bool            // whether one has been
}

// inGraph returns a search that knows only the edges.
func inGraph(g *cliques.Graph) *Search {
	n := g.NumNodes()
	return &Search{graph: g, unpaid: make([]exact.Int, n), open: bitset.New(n), free: bitset.New(n)}
}

// Set is a stable set with its weight.
type Set struct {
	Nodes  []int
	Weight exact.Int
}

// Best returns a stable set of candidates that weighs more than floor, or nil if
// there is none. It is one of the greatest weight, unless it weighs at least enough.
// Every candidate's weight must be positive.
func (s *Search) Best(ctx context.Context, candidates bitset.Set, weights []exact.Int, floor, enough exact.Int) (*Set, error) {
	// A few candidates in a large graph are searched far faster in a copy of their own subgraph.
	// It is made once the search has cost about as much as the copy will.
	count, words := candidates.Len(), len(candidates)
	if patience := 4 + 4*count/max(1, words); words >= 8 && count <= 24*words && (s.Budget == 0 || patience < s.Budget) {
		if best, err := s.within(ctx, patience, candidates, weights, floor, enough); !errors.Is(err, errBudget) {
			return best, err
		}
		return s.inSubgraph(ctx, slices.Collect(candidates.All()), weights, floor, enough)
	}
	return s.within(ctx, s.Budget, candidates, weights, floor, enough)
}

func (s *Search) inSubgraph(ctx context.Context, nodes []int, weights []exact.Int, floor, enough exact.Int) (*Set, error) {
	sub, own := inGraph(s.graph.Induced(nodes)), make([]exact.Int, len(nodes))
	for at, v := range nodes {
		own[at] = weights[v]
	}
	if s.boxes != nil {
		sub.boxes = newBoxes(len(nodes), func(at int) []intersection.Side { return s.boxes.sidesOf(nodes[at]) })
	}
	best, err := sub.within(ctx, s.Budget, sub.graph.Common(nil), own, floor, enough)
	if best != nil {
		for at, v := range best.Nodes {
			best.Nodes[at] = nodes[v]
		}
	}
	return best, err
}

// within is Best with a budget, which is none if 0.
func (s *Search) within(ctx context.Context, budget int, candidates bitset.Set, weights []exact.Int, floor, enough exact.Int) (*Set, error) {
	if budget == 0 && s.boxes == nil && candidates.Len() > Large && (s.model != nil || !s.modelled) {
		if best, err := s.within(ctx, modelAfter, candidates, weights, floor, enough); !errors.Is(err, errBudget) {
			return best, err
		} else if !s.modelled {
			s.model, s.modelled = cliqueModel(ctx, s.graph), true
		}
		if s.model != nil {
			return s.byModel(ctx, candidates, weights, floor, enough)
		}
	}
	s.ctx, s.err, s.opened, s.budget, s.weights = ctx, nil, 0, budget, weights
	if s.reducing = s.boxes == nil && s.repaysReducing(candidates); s.reducing {
		s.reduced = append(s.reduced[:0], weights...)
		s.weights = s.reduced
	}
	own := s.copyOf(candidates)
	defer s.release(own)
	best := s.solve(own, floor, enough)
	if s.err != nil {
		return nil, s.err
	}
	if best != nil {
		slices.Sort(best.Nodes)
	}
	return best, nil
}

// solve is Best on a set that it may change.
func (s *Search) solve(candidates bitset.Set, floor, enough exact.Int) *Set {
	if s.opened++; s.err == nil {
		s.err = s.ctx.Err()
	}
	if s.err == nil && s.budget > 0 && s.opened > s.budget {
		s.err = errBudget
	}
	if s.err != nil {
		return nil
	}
	if s.reducing {
		return s.reduce(candidates, floor, enough)
	}
	bound := s.bound(candidates)
	if !floor.Less(bound) {
		return nil
	}
	if bound.Less(enough) {
		enough = bound
	}
	var sure Set // Every best set holds the nodes that have no neighbour left.
	for v := range candidates.All() {
		if !candidates.Meets(s.graph.Neighbours(v)) {
			candidates.Remove(v)
			sure = Set{append(sure.Nodes, v), sure.Weight.Add(s.weights[v])}
		}
	}
	if candidates.First() < 0 { // Then the bound was exact.
		return &Set{sure.Nodes, sure.Weight}
	}
	return s.divide(candidates, floor.Sub(sure.Weight), enough.Sub(sure.Weight)).with(sure)
}

func (a *Set) with(b Set) *Set {
	if a != nil {
		a.Nodes, a.Weight = append(a.Nodes, b.Nodes...), a.Weight.Add(b.Weight)
	}
	return a
}

// divide solves one component apart from the rest, or branches if there is no other.
func (s *Search) divide(candidates bitset.Set, floor, enough exact.Int) *Set {
	small, large := s.copyOf(candidates), s.copyOf(candidates)
	defer s.release(small, large)
	s.graph.RemoveComponent(large, large.First(), s.open)
	if large.First() < 0 {
		return s.branch(candidates, floor, enough)
	}
	small.AndNot(small, large)
	if small.Len() > large.Len() {
		small, large = large, small
	}
	first := s.solve(small, floor.Sub(s.bound(large)), enough)
	if first == nil {
		return nil
	}
	return s.solve(large, floor.Sub(first.Weight), enough.Sub(first.Weight)).with(*first)
}

func (s *Search) branch(candidates bitset.Set, floor, enough exact.Int) *Set {
	first, second := s.copyOf(candidates), s.copyOf(candidates)
	defer s.release(first, second)
	if s.boxes != nil && candidates.Len() >= fewestForBoxes {
		s.boxes.split(first, second, s.weights)
	} else {
		s.splitAtNode(first, second)
	}
	best := s.solve(first, floor, enough)
	if best != nil {
		if floor = best.Weight; !floor.Less(enough) {
			return best
		}
	}
	if better := s.solve(second, floor, enough); better != nil {
		return better
	}
	return best
}

// splitAtNode takes two copies of the candidates. It leaves the one with room for
// the node that is in the most conflict, and takes that node out of the other.
func (s *Search) splitAtNode(with, without bitset.Set) {
	node, most := -1, 0.0
	for v := range with.All() {
		if conflict := float64(with.Shared(s.graph.Neighbours(v))) * s.weights[v].Float(); conflict > most {
			node, most = v, conflict
		}
	}
	with.AndNot(with, s.graph.Neighbours(node))
	without.Remove(node)
}

// bound covers the weights with cliques. A stable set meets each clique at most
// once, so it weighs no more than the cliques pay together.
func (s *Search) bound(candidates bitset.Set) (paid exact.Int) {
	copy(s.open, candidates)
	for v := range candidates.All() {
		s.unpaid[v] = s.weights[v]
	}
	for first := s.open.First(); first >= 0; first = s.open.First() {
		copy(s.free, s.open)
		s.clique = s.clique[:0]
		share := s.unpaid[first]
		for v := first; v >= 0; v = s.free.First() {
			s.clique = append(s.clique, v)
			s.free.And(s.free, s.graph.Neighbours(v))
		}
		paid = paid.Add(share)
		for _, v := range s.clique {
			if share.Less(s.unpaid[v]) {
				s.unpaid[v] = s.unpaid[v].Sub(share)
			} else {
				s.open.Remove(v)
			}
		}
	}
	return paid
}

// Extend returns the nodes that a clique gains by trying them in an order. common has those that are adjacent
// to all of it, and is used up.
func Extend(g *cliques.Graph, common bitset.Set, order []int) (added []int) {
	for _, v := range order {
		if common.Has(v) {
			added = append(added, v)
			common.And(common, g.Neighbours(v))
		}
	}
	return added
}

func (s *Search) copyOf(set bitset.Set) bitset.Set {
	if last := len(s.spare) - 1; last >= 0 {
		spare := s.spare[last]
		s.spare = s.spare[:last]
		copy(spare, set)
		return spare
	}
	return slices.Clone(set)
}

func (s *Search) release(sets ...bitset.Set) { s.spare = append(s.spare, sets...) }
