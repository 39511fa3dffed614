// Package tight proves that an inequality on up to 64 nodes of a graph is a facet of the
// stable set polytope, from the list of all its tight points. One list of the maximal
// stable sets serves every inequality, so each takes some microseconds.
//
// It shares nothing with the double description method, whose answers it checks.
package tight

import (
	"context"
	"math/bits"
	"slices"

	"example.com/spsp/cliques"
)

// Subgraph is up to 64 nodes of a graph. A set of them is a word, with a bit for each by
// its place. Goroutines may share it.
type Subgraph struct {
	maximal    []uint64 // its maximal stable sets
	neighbours []uint64 // the neighbours in it of each of its nodes
	beyond     []uint64 // the same for the graph's other nodes, without repeats
}

// NewSubgraph lists the maximal stable sets on the nodes, which are in rising order. It
// returns nil if they are more than most, or the nodes more than 64.
func NewSubgraph(ctx context.Context, g *cliques.Graph, nodes []int, most int) (*Subgraph, error) {
	if len(nodes) > 64 {
		return nil, nil
	}
	s := &Subgraph{}
	for v := range g.NumNodes() {
		var neighbours uint64
		for at, u := range nodes {
			if g.Adjacent(u, v) {
				neighbours |= 1 << at
			}
		}
		if _, inside := slices.BinarySearch(nodes, v); inside {
			s.neighbours = append(s.neighbours, neighbours)
		} else {
			s.beyond = append(s.beyond, neighbours)
		}
	}
	slices.Sort(s.beyond)
	s.beyond = slices.Compact(s.beyond)
	for set, err := range cliques.Maximal(ctx, g.Induced(nodes).Complement(), cliques.Options{Threads: 1, Reuse: true}) {
		if err != nil || len(s.maximal) == most {
			return nil, err
		}
		var word uint64
		for _, at := range set.Nodes {
			word |= 1 << at
		}
		s.maximal = append(s.maximal, word)
	}
	return s, nil
}

// Face holds the tight points of one inequality at a time. Each goroutine needs its own.
//
// Its methods take a weight from 0 to 2³¹ for each node of the subgraph, by place, and a
// positive right-hand side.
type Face struct {
	*Subgraph
	support uint64   // the nodes with a positive weight
	sets    []uint64 // the tight stable sets within the support
	totals  []int64  // the weight of each maximal set
	seen    []uint64 // a hash table of the sets
	spare   []uint64
	kernel  []int64
}

// NewFace returns scratch space for inequalities on s.
func NewFace(s *Subgraph) *Face { return &Face{Subgraph: s, totals: make([]int64, len(s.maximal))} }

// weigh fills in the support and the totals, one binary digit of the weights at a time.
func (f *Face) weigh(weights []int64) {
	var digits [32]uint64
	f.support = 0
	for at, weight := range weights {
		for ; weight != 0; weight &= weight - 1 {
			digits[bits.TrailingZeros64(uint64(weight))] |= 1 << at
			f.support |= 1 << at
		}
	}
	totals := f.totals[:len(f.maximal)]
	clear(totals)
	for digit, nodes := range digits {
		if nodes != 0 {
			for at, set := range f.maximal {
				totals[at] += int64(bits.OnesCount64(set&nodes)) << (digit & 31)
			}
		}
	}
}

// Lift raises each weight of 0 in turn, as far as validity allows (Padberg, 1973).
func (f *Face) Lift(weights []int64, rhs int64) {
	f.weigh(weights)
	for v := range weights {
		if weights[v] != 0 {
			continue
		}
		var most int64
		for at, set := range f.maximal {
			most = max(most, f.totals[at]*int64(set>>v&1))
		}
		if weights[v] = max(0, rhs-most); weights[v] > 0 {
			for at, set := range f.maximal {
				f.totals[at] += weights[v] * int64(set>>v&1)
			}
		}
	}
}

// IsFacet reports whether the inequality is a facet for the whole graph. That is so where
// it is valid, its tight sets have full rank on its support, and each other node can join
// one of them: that point alone holds the node, so it adds a dimension.
func (f *Face) IsFacet(weights []int64, rhs int64) bool {
	f.weigh(weights)
	f.sets = f.sets[:0]
	for at, total := range f.totals {
		if total >= rhs {
			if total > rhs {
				return false
			}
			f.sets = append(f.sets, f.maximal[at]&f.support)
		}
	}
	f.dropRepeats()
	for at, neighbours := range f.neighbours {
		if weights[at] == 0 && !f.leavesRoom(neighbours) {
			return false
		}
	}
	for _, neighbours := range f.beyond {
		if !f.leavesRoom(neighbours) {
			return false
		}
	}
	return f.spans(f.sets, f.support)
}

func (f *Face) leavesRoom(neighbours uint64) bool {
	return slices.ContainsFunc(f.sets, func(set uint64) bool { return set&neighbours == 0 })
}

// dropRepeats keeps one copy of each set. None is empty.
func (f *Face) dropRepeats() {
	size := bits.Len(uint(len(f.sets))) + 1
	f.seen = append(f.seen[:0], make([]uint64, 1<<size)...)
	f.sets = slices.DeleteFunc(f.sets, func(set uint64) bool {
		slot := int(set * 0x9e3779b97f4a7c15 >> (64 - size))
		for f.seen[slot] != 0 && f.seen[slot] != set {
			slot = (slot + 1) & (1<<size - 1)
		}
		repeat := f.seen[slot] == set
		f.seen[slot] = set
		return repeat
	})
}

// Drop takes the term of a node out of the facet that [Face.IsFacet] has last proved,
// if what is left is a facet for the subgraph on the rest of the support.
func (f *Face) Drop(place int) bool {
	f.spare = f.spare[:0]
	for _, set := range f.sets {
		if set>>place&1 == 0 {
			f.spare = append(f.spare, set)
		}
	}
	rest := f.support &^ (1 << place)
	if !f.spans(f.spare, rest) {
		return false
	}
	f.sets, f.spare, f.support = f.spare, f.sets, rest
	return true
}
