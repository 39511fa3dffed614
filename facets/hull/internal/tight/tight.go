// Package tight proves that an inequality on up to 64 nodes of a graph is a facet of the
// stable set polytope, from the list of all its tight points. One list of the maximal
// stable sets serves every inequality, so each takes some microseconds.
//
// The proof shares nothing with the double description method, whose answers it checks. Only the
// search for a core, which proves nothing, borrows that method's elimination.
package tight

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/rank"
	"example.com/spsp/polytope"
)

// Face holds the tight points of one inequality at a time. A set of its nodes is a word, with a bit for each
// by its place. Each goroutine needs its own copy of a new one.
type Face struct {
	nodes      []int
	maximal    []uint64 // their maximal stable sets
	neighbours []uint64 // those of each of the nodes, and then without repeats of the graph's others

	weights     [64]int64
	rhs         int64
	support     uint64   // the nodes with a positive weight
	totals      []int64  // the weight of each maximal set
	sets, spare []uint64 // the tight stable sets within the support
	staying     uint64   // the nodes that Drop is known to refuse
	space       dd.Space
}

// New lists the maximal stable sets on the nodes, which are in rising order. It returns nil if they are more
// than most, or the nodes more than 64.
func New(ctx context.Context, g *cliques.Graph, nodes []int, most int) (*Face, error) {
	if len(nodes) > 64 {
		return nil, nil
	}
	f, all := &Face{nodes: nodes}, make([]uint64, g.NumNodes())
	for at, v := range nodes {
		for u := range g.Neighbours(v).All() {
			all[u] |= 1 << at
		}
	}
	for _, v := range nodes {
		f.neighbours, all[v] = append(f.neighbours, all[v]), 0
	}
	slices.Sort(all)
	f.neighbours = append(f.neighbours, slices.Compact(all)...)
	for set, err := range cliques.Maximal(ctx, g.Induced(nodes).Complement(), cliques.Options{Threads: 1, Reuse: true}) {
		if err != nil || len(f.maximal) == most {
			return nil, err
		}
		f.maximal = append(f.maximal, bitset.New(64, set.Nodes...)[0])
	}
	return f, nil
}

// Load makes an inequality on the nodes the one in hand. It reports false unless its numbers are from 1 to 2³¹.
func (f *Face) Load(q polytope.Inequality) bool {
	fits := func(x *big.Int) bool { return x.Sign() > 0 && x.BitLen() <= 31 }
	var digits [31]uint64 // the nodes whose weight has each binary digit
	f.weights, f.rhs, f.support = [64]int64{}, q.RHS.Int64(), 0
	for _, t := range q.Terms {
		at, found := slices.BinarySearch(f.nodes, t.Variable)
		if !found || !fits(t.Coefficient) {
			return false
		}
		f.weights[at], f.support = t.Coefficient.Int64(), f.support|1<<at
		for rest := t.Coefficient.Uint64(); rest != 0; rest &= rest - 1 {
			digits[bits.TrailingZeros64(rest)] |= 1 << at
		}
	}
	totals := append(f.totals[:0], make([]int64, len(f.maximal))...)
	for digit, nodes := range digits {
		if nodes != 0 {
			for at, set := range f.maximal[:len(totals)] {
				totals[at] += int64(bits.OnesCount64(set&nodes)) << (digit & 31)
			}
		}
	}
	f.totals = totals
	return fits(q.RHS)
}

// Lift raises each weight of 0 in turn, as far as validity allows (Padberg, 1973), and returns the result.
func (f *Face) Lift() polytope.Inequality {
	q := polytope.Inequality{RHS: exact.New(f.rhs).Shared()}
	for v, node := range f.nodes {
		if f.weights[v] == 0 {
			var most int64
			for at, set := range f.maximal {
				most = max(most, f.totals[at]*int64(set>>v&1))
			}
			f.weights[v] = max(0, f.rhs-most)
			for at, set := range f.maximal {
				f.totals[at] += f.weights[v] * int64(set>>v&1)
			}
		}
		if f.weights[v] > 0 {
			f.support, q.Terms = f.support|1<<v, append(q.Terms, polytope.Term{Variable: node, Coefficient: exact.New(f.weights[v]).Shared()})
		}
	}
	return q
}

// IsFacet reports whether the inequality is a facet for the whole graph. That is so where
// it is valid, its tight sets have full rank on its support, and each other node can join
// one of them: that point alone holds the node, so it adds a dimension.
func (f *Face) IsFacet() bool {
	f.sets, f.staying = f.sets[:0], 0
	for at, total := range f.totals {
		if total > f.rhs {
			return false
		} else if total == f.rhs {
			f.sets = append(f.sets, f.maximal[at]&f.support)
		}
	}
	slices.Sort(f.sets)
	f.sets = slices.Compact(f.sets)
	for at, neighbours := range f.neighbours {
		if f.support>>at&1 == 0 && !slices.ContainsFunc(f.sets, func(set uint64) bool { return set&neighbours == 0 }) {
			return false
		}
	}
	return spans(f.sets, f.support, func(n int) bool {
		return rank.AtLeast(n, len(f.sets), 64, func(row int, _ uint64, to []uint64) {
			for at := range to {
				to[at] = f.sets[row] >> at & 1
			}
		})
	})
}

// Drop takes the term of a node out of the facet that [Face.IsFacet] has last proved,
// if what is left is a facet for the subgraph on the rest of the support.
//
// A node that must stay has too low a rank without it. Dropping another lowers that rank with the dimension,
// unless each set that holds the other holds the node too. So only such a node is worth a second look.
func (f *Face) Drop(node int) bool {
	place, _ := slices.BinarySearch(f.nodes, node)
	if f.staying>>place&1 != 0 {
		return false
	}
	sets, rest, with := f.spare[:0], f.support&^(1<<place), f.support
	for _, set := range f.sets {
		if set>>place&1 == 0 {
			sets = append(sets, set)
		} else {
			with &= set
		}
	}
	// The answer is nearly always no, which a rank modulo primes is slow to give.
	if f.spare = sets; !spans(sets, rest, func(int) bool { return f.space.Spans(sets, rest) }) {
		f.staying |= 1 << place
		return false
	}
	f.sets, f.spare, f.support, f.staying = sets, f.sets, rest, f.staying&^with
	return true
}

// spans reports whether the sets, which meet one equation with a positive term for each of the nodes, have
// full rank on those. It asks hasRank where counting and parity leave that open.
func spans(sets []uint64, nodes uint64, hasRank func(n int) bool) bool {
	var covered uint64
	for _, set := range sets {
		covered |= set
	}
	n := bits.OnesCount64(nodes)
	if n == 0 || len(sets) < n || covered != nodes {
		return false
	}
	var pivots [65]uint64 // of the sets' differences modulo 2, by their lowest bit; the last stays 0
	free := nodes
	for _, set := range sets {
		row := set ^ sets[0]
		for pivots[bits.TrailingZeros64(row)] != 0 {
			row ^= pivots[bits.TrailingZeros64(row)]
		}
		pivots[bits.TrailingZeros64(row)], free = row, free&^(row&-row)
		if bits.OnesCount64(free) == 1 { // What is independent modulo 2 is so over the rationals.
			return true
		}
	}
	for ; free != 0; free &= free - 1 { // An equation modulo 2 is mostly a true second one, such as a clique's.
		some := solveModulo2(&pivots, free&-free)
		differs := func(set uint64) bool { return bits.OnesCount64(set&some) != bits.OnesCount64(sets[0]&some) }
		if some != nodes && !slices.ContainsFunc(sets, differs) {
			return false
		}
	}
	return hasRank(n)
}

// solveModulo2 completes a node that has no pivot to a set that shares an even number with each pivot.
func solveModulo2(pivots *[65]uint64, set uint64) uint64 {
	for at := bits.TrailingZeros64(set) - 1; at >= 0; at-- {
		set |= uint64(bits.OnesCount64(pivots[at]&set)%2) << at
	}
	return set
}
