package cliques

import (
	"math/bits"
	"slices"

	"example.com/spsp/internal/bitset"
)

// worthNarrowing is the fewest candidates that repay being numbered afresh.
const worthNarrowing = 16

// narrow is the state of a search among at most 64 candidates, where a set is one
// word and an excluded node is just the set of its neighbours.
type narrow struct {
	names    [64]int
	rows     [64]uint64
	excluded []uint64 // a stack of lists X
	above    []int    // R as enterNarrow found it, in rising order; empty until a clique is reported
}

// enterNarrow packs the candidates into one word, in the same order, and searches on.
func (s *search) enterNarrow(p bitset.Set, x []int32) {
	n, size := &s.narrow, 0
	n.above = n.above[:0]
	var all uint64
	for v := range p.All() {
		at := size
		if s.words == 1 { // They are in one word already.
			at = v
		}
		n.names[at], n.rows[at] = s.names[v], pack(s.row(v), p)
		all |= 1 << at
		size++
	}
	// Each level of the search copies X at most once, and adds its own candidates.
	if need := (len(x) + size) * (size + 1); need > len(n.excluded) {
		n.excluded = make([]uint64, 2*need)
	}
	for at, u := range x {
		n.excluded[at] = pack(s.row(int(u)), p)
	}
	s.searchNarrow(all, 0, len(x), 0)
}

// pack returns the nodes of p that are in row, as one word.
func pack(row, p bitset.Set) uint64 {
	if len(p) == 1 {
		return row[0] & p[0]
	}
	var packed uint64
	below := 0
	for w, word := range p {
		for both := word & row[w]; both != 0; both &= both - 1 {
			packed |= 1 << ((below + bits.OnesCount64(word&(both&-both-1))) & 63)
		}
		below += bits.OnesCount64(word)
	}
	return packed
}

// searchNarrow is wide on single words. X is excluded[start:end], and r holds the
// nodes that have joined R since enterNarrow.
func (s *search) searchNarrow(p uint64, start, end int, r uint64) {
	n := &s.narrow
	var universal, pivot uint64
	others, best := bits.OnesCount64(p)-1, -1
	for rest := p; rest != 0; rest &= rest - 1 {
		row := n.rows[bits.TrailingZeros64(rest)&63]
		if shared := bits.OnesCount64(p & row); shared == others {
			universal |= rest & -rest
		} else if shared > best {
			pivot, best = row, shared
		}
	}
	if r, p = r|universal, p&^universal; p == 0 {
		s.emitNarrow(r)
		return
	}
	if s.stop.Load() || s.minSize > 0 && s.tooSmall(p, r) {
		return
	}
	best -= bits.OnesCount64(universal)
	x, kept := n.excluded, start
	for _, row := range x[start:end] {
		if shared := bits.OnesCount64(p & row); shared > 0 && universal&^row == 0 {
			x[kept] = row
			kept++
			if shared > best {
				pivot, best = row, shared
			}
		}
	}
	for branches := p &^ pivot; branches != 0; branches &= branches - 1 {
		v, row := branches&-branches, n.rows[bits.TrailingZeros64(branches)&63]
		child := p & row
		if top, open := narrowExcluded(x, start, kept, v, child); open && child&(child-1) == 0 {
			s.emitNarrow(r | v | child)
		} else if open {
			s.searchNarrow(child, kept, top, r|v)
		}
		p &^= v
		x[kept] = row
		kept++
	}
}

// narrowExcluded pushes the nodes of x[start:end] that are adjacent to v, and
// returns the new top. open is false if one is adjacent to all of child too.
func narrowExcluded(x []uint64, start, end int, v, child uint64) (top int, open bool) {
	top, child = end, child|v
	for _, row := range x[start:end] {
		if child&^row == 0 {
			return top, false
		}
		x[top] = row
		if row&v != 0 {
			top++
		}
	}
	return top, true
}

// tooSmall reports whether no clique under R and P has minSize nodes. A clique has at most
// one node of each colour of a greedy colouring (Tomita and Seki, 2003).
func (s *search) tooSmall(p, r uint64) bool {
	missing := s.minSize - len(s.clique) - bits.OnesCount64(r)
	for ; missing > 0 && bits.OnesCount64(p) >= missing; missing-- {
		for free := p; free != 0; {
			v := free & -free
			p, free = p&^v, free&^v&^s.narrow.rows[bits.TrailingZeros64(v)&63]
		}
	}
	return missing > 0
}

// emitNarrow is short enough to be inlined, which counting depends on.
func (s *search) emitNarrow(r uint64) {
	if s.countsAll {
		s.found++
		return
	}
	s.reportNarrow(r)
}

// reportNarrow merges two rising lists: the nodes from above, and those of r.
func (s *search) reportNarrow(r uint64) {
	n := &s.narrow
	if s.minSize > 0 && s.tooSmall(0, r) {
		return
	} else if s.found++; s.report == nil {
		return
	}
	if len(n.above) == 0 {
		n.above = append(n.above, s.clique...)
		slices.Sort(n.above)
	}
	sorted, above := s.sorted[:0], n.above
	for ; r != 0; r &= r - 1 {
		v := n.names[bits.TrailingZeros64(r)&63]
		for ; len(above) > 0 && above[0] < v; above = above[1:] {
			sorted = append(sorted, above[0])
		}
		sorted = append(sorted, v)
	}
	s.sorted = append(sorted, above...)
	s.report(s.sorted)
}
