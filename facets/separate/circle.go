package separate

import (
	"math/big"
	"slices"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
)

// This file covers a large bipartite component or hole with no linear program, which would take minutes. Each node
// gets an arc, as long as its value, of a circle of length 1, apart from its neighbours' arcs. The nodes over any
// place of the circle are then a stable set.

// oddSide returns one side of a connected bipartite subgraph, or nil if it is not bipartite.
func (s *separator) oddSide(component []int) bitset.Set {
	left, sides := s.setOf(component[1:]...), [2]bitset.Set{s.setOf(component[0]), s.setOf()}
	near := s.setOf()
	for queue := []int{component[0]}; len(queue) > 0; queue = queue[1:] {
		own, other, neighbours := sides[0], sides[1], s.edges.Neighbours(queue[0])
		if other.Has(queue[0]) {
			own, other = other, own
		}
		if own.Meets(neighbours) {
			return nil
		}
		near.And(left, neighbours)
		left.AndNot(left, near)
		other.Or(other, near)
		queue = slices.AppendSeq(queue, near.All())
	}
	return sides[1]
}

// arcs returns where each node's arc starts, or nil if the component is of another kind or has no room for them.
func (s *separator) arcs(component []int) map[int]*big.Rat {
	starts, near := map[int]*big.Rat{}, slices.Clone(s.support)
	free := func(u, v int) *big.Rat { // what two neighbours leave of the circle
		rest := new(big.Rat).Add(s.point[u], s.point[v])
		return rest.Sub(big.NewRat(1, 1), rest)
	}
	side, spare := s.oddSide(component), big.NewRat(int64(len(component)/2), 1)
	for _, v := range component {
		near.And(s.support, s.edges.Neighbours(v))
		if side == nil && near.Len() != 2 || slices.ContainsFunc(slices.Collect(near.All()), func(u int) bool { return free(u, v).Sign() < 0 }) {
			return nil
		}
		if starts[v] = new(big.Rat); side != nil && side.Has(v) {
			starts[v].Sub(big.NewRat(1, 1), s.point[v])
		}
		spare.Sub(spare, s.point[v])
	}
	if side != nil {
		return starts
	} else if spare.Sign() < 0 {
		return nil
	}
	// The arcs of a hole of 2r+1 nodes follow each other, with gaps that make r turns of them.
	for left, v := s.setOf(component...), component[0]; ; {
		left.Remove(v)
		near.And(left, s.edges.Neighbours(v))
		next := near.First()
		if next < 0 {
			return starts
		}
		gap := slices.MinFunc([]*big.Rat{free(v, next), spare}, (*big.Rat).Cmp)
		starts[next] = onCircle(new(big.Rat).Add(starts[v], s.point[v]), gap)
		spare, v = new(big.Rat).Sub(spare, gap), next
	}
}

// onCircle returns the fractional part of a sum.
func onCircle(a, b *big.Rat) *big.Rat { return exact.FractionalPart(new(big.Rat).Add(a, b)) }

// sweep goes once round the circle, and returns the stable sets that it meets.
func (s *separator) sweep(starts map[int]*big.Rat) (m mixture) {
	type end struct {
		place *big.Rat
		node  int
	}
	set, ends := s.setOf(), []end{{big.NewRat(1, 1), -1}}
	for v, start := range starts {
		stop := onCircle(start, s.point[v])
		if ends = append(ends, end{start, v}, end{stop, v}); stop.Cmp(start) <= 0 {
			set.Add(v)
		}
	}
	slices.SortFunc(ends, func(a, b end) int { return a.place.Cmp(b.place) })
	last := new(big.Rat)
	for _, e := range ends {
		if e.place.Cmp(last) > 0 {
			m, last = append(m, part{new(big.Rat).Sub(e.place, last), slices.Clone(set)}), e.place
		}
		if e.node >= 0 {
			toggle(set, e.node)
		}
	}
	return m
}
