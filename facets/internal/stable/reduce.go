package stable

import (
	"slices"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
)

// Large is the most nodes that are searched by cliques alone. Past it, reductions and the
// linear program repay their cost: without them a sparse graph of 400 nodes takes hours.
const Large = 64

// repaysReducing reports whether the candidates are many, and either sparse or with hardly a clique larger than an edge.
func (s *Search) repaysReducing(candidates bitset.Set) bool {
	const sparse = 8 // At most one pair in so many is an edge.
	count := candidates.Len()
	if count <= Large {
		return false
	}
	var total exact.Int
	var ends int64
	for v := range candidates.All() {
		total, ends = total.Add(s.weights[v]), ends+int64(candidates.Shared(s.graph.Neighbours(v)))
	}
	return ends*sparse <= int64(count)*int64(count) || !s.bound(candidates).Mul(exact.New(2)).Less(total)
}

// folding is a simplicial node that was taken out, with the neighbours that paid its weight.
type folding struct {
	node       int
	neighbours []int
}

// reduce is solve for a large problem. A simplicial node is one whose neighbours are a clique. A best
// set holds it or just one of them, so its weight is gained at once and taken off theirs
// (Frank, 1975). That alone solves trees and all chordal graphs.
func (s *Search) reduce(candidates bitset.Set, floor, enough exact.Int) *Set {
	open, near := s.copyOf(candidates), s.copyOf(candidates)
	defer s.release(open, near)
	var folded []folding
	var gain exact.Int
	for v := open.First(); v >= 0; v = open.First() {
		open.Remove(v)
		near.And(candidates, s.graph.Neighbours(v))
		if !s.isClique(near) {
			continue
		}
		candidates.Remove(v)
		folded, gain = append(folded, folding{v, slices.Collect(near.All())}), gain.Add(s.weights[v])
		open.Or(open, near)
		for u := range near.All() {
			if s.weights[u] = s.weights[u].Sub(s.weights[v]); s.weights[u].Sign() <= 0 {
				candidates.Remove(u)
				open.Or(open, s.graph.Neighbours(u))
			}
		}
		open.And(open, candidates)
	}
	best := s.eachComponent(candidates, floor.Sub(gain), enough.Sub(gain)).with(Set{Weight: gain})
	chosen := open // It is empty now.
	for at := 0; best != nil && at < len(best.Nodes); at++ {
		chosen.Add(best.Nodes[at])
	}
	for _, f := range slices.Backward(folded) {
		for _, u := range f.neighbours {
			s.weights[u] = s.weights[u].Add(s.weights[f.node])
		}
		if best != nil && !slices.ContainsFunc(f.neighbours, chosen.Has) {
			chosen.Add(f.node)
			best.Nodes = append(best.Nodes, f.node)
		}
	}
	return best
}

func (s *Search) isClique(nodes bitset.Set) bool {
	copy(s.free, nodes)
	for v := range nodes.All() {
		s.free.Remove(v)
		if !s.free.Within(s.graph.Neighbours(v)) {
			return false
		}
	}
	return true
}

// eachComponent solves the components in turn, the smallest first. Each must give what the
// bounds of the later ones leave to it.
func (s *Search) eachComponent(candidates bitset.Set, floor, enough exact.Int) *Set {
	components := s.graph.Components(candidates)
	load := func(component []int) bitset.Set {
		clear(candidates)
		for _, v := range component {
			candidates.Add(v)
		}
		return candidates
	}
	bounds, later := make([]exact.Int, len(components)), exact.Int{}
	for at, component := range components {
		bounds[at] = s.bound(load(component))
		later = later.Add(bounds[at])
	}
	if !floor.Less(later) {
		return nil
	}
	whole := new(Set)
	for at, component := range components {
		later = later.Sub(bounds[at])
		best := s.connected(load(component), component, bounds[at], floor.Sub(whole.Weight).Sub(later), enough.Sub(whole.Weight))
		if best == nil {
			return nil
		}
		whole.with(*best)
	}
	return whole
}

// connected solves one component, given as a set and as a list, with its bound by cliques. Some best set
// agrees with the relaxation by edges wherever that is 0 or 1 (Nemhauser and Trotter, 1975).
func (s *Search) connected(candidates bitset.Set, nodes []int, bound, floor, enough exact.Int) *Set {
	var total exact.Int
	for _, v := range nodes {
		total = total.Add(s.weights[v])
	}
	// The relaxation reaches half the total, so it is of no use where cliques do better.
	const fewest, costOfFlow = 16, 8 // The cost is in subproblems.
	if _, fits := total.Word(); fits && len(nodes) >= fewest && floor.Less(bound) && !bound.Add(bound).Less(total) {
		s.opened += costOfFlow
		ones, halves := s.relaxation.solve(s.graph, candidates, nodes, s.weights)
		var sure Set
		for _, v := range ones {
			sure = Set{append(sure.Nodes, v), sure.Weight.Add(s.weights[v])}
		}
		if bound = total.Quo(exact.New(2)); halves < len(nodes) {
			return s.solve(candidates, floor.Sub(sure.Weight), enough.Sub(sure.Weight)).with(sure)
		}
	}
	if !floor.Less(bound) {
		return nil
	} else if bound.Less(enough) {
		enough = bound
	}
	return s.branch(candidates, floor, enough)
}
