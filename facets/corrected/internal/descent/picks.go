package descent

import (
	"math/bits"
	"slices"

	"example.com/spsp/internal/bitset"
)

// pick is a choice of purchases at one level, perhaps of none.
type pick struct {
	bought  products
	allowed products   // after it
	debts   []products // those of the level's purchases that it leaves out
}

// pickAlone takes each pick of a level with one customer. A purchase below a picked
// one could never be shut out, so a pick is an end of the list. Of the purchases that
// it leaves out, the next one up is the hardest to shut out.
func (s *step) pickAlone() {
	allowed := s.from.allowed
	p := pick{allowed: allowed}
	for _, x := range s.level.purchases {
		if allowed&x.product != 0 {
			p.debts = append(s.leftOut[:0], p.allowed&^x.above)
			s.leftOut = p.debts
			s.take(p)
			p = pick{bought: p.bought | x.product, allowed: allowed & x.above}
		}
	}
	s.take(p)
}

// pickTogether takes each pick of a level with several customers. A pick that leaves
// out nothing that cannot be shut out is, with the products that it leaves allowed, a
// maximal clique of the level's graph.
func (s *step) pickTogether() {
	words := len(s.level.ofEach[0])
	s.sets = s.sets[:0]
	sets := s.push(3 * words)
	candidates, excluded, open := sets[:words], sets[words:2*words], sets[2*words:]
	for rest := s.from.allowed; rest != 0; rest &= rest - 1 {
		candidates.Or(candidates, s.level.ofEach[bits.TrailingZeros64(rest)])
	}
	copy(open, candidates)
	s.extend(0, candidates, excluded, open)
}

// push returns empty words from the stack. If it moves, the older ones stay usable.
func (s *step) push(words int) bitset.Set {
	s.sets = append(s.sets, make([]uint64, words)...)
	return s.sets[len(s.sets)-words:]
}

// dealtAt is how many products a pick has bought when the rest of its search goes to one
// taker. Without that, every taker would search the whole of a crowded level.
const dealtAt = 6

// extend is Bron–Kerbosch with Tomita's pivot. open is the nodes that are adjacent to
// all the purchases so far, whatever products are in the clique. It may change the sets.
func (s *step) extend(bought products, candidates, excluded, open bitset.Set) {
	if shared := s.from.shared; shared > 0 && size(bought) >= dealtAt {
		if s.owns(bought, candidates[0]^candidates[1]) {
			s.from.shared = 0
			s.extend(bought, candidates, excluded, open)
			s.from.shared = shared
		}
		return
	}
	bought, pivot, fertile := s.absorbAndPivot(bought, candidates, excluded, open)
	if !fertile {
		return
	}
	if pivot == nil {
		s.takeClique(bought, open)
		return
	}
	words := len(candidates)
	top, sets := len(s.sets), s.push(3*words)
	nextCandidates, nextExcluded, nextOpen := sets[:words], sets[words:2*words], sets[2*words:]
	for w := range candidates {
		for rest := candidates[w] &^ pivot[w]; rest != 0 && !s.stop.Load(); rest &= rest - 1 {
			v := w<<6 + bits.TrailingZeros64(rest)
			nextCandidates.And(candidates, s.level.graph.Neighbours(v))
			nextExcluded.And(excluded, s.level.graph.Neighbours(v))
			copy(nextOpen, open)
			s.extend(bought|s.join(v, nextOpen), nextCandidates, nextExcluded, nextOpen)
			candidates.Remove(v)
			excluded.Add(v)
		}
	}
	s.sets = s.sets[:top]
}

// join narrows open as node v joins the clique, and returns what v buys.
func (s *step) join(v int, open bitset.Set) products {
	if v >= MostProducts {
		open.And(open, s.level.graph.Neighbours(v))
	}
	return s.level.buys[v]
}

// absorbAndPivot moves into the clique the candidates that are adjacent to all the others, which saves a
// fifth of the time on crowded levels. The pivot is nil if none remain. fertile is false if no pick can come
// of the clique, because an excluded node would extend it, or a debt could not be paid.
func (s *step) absorbAndPivot(before products, candidates, excluded, open bitset.Set) (bought products, pivot bitset.Set, fertile bool) {
	g, left := s.level.graph, candidates.Len()
	bought = before
	reach, missed := open[0]|bought, left+1 // missed is how many candidates the pivot is not adjacent to
	for w, word := range candidates {
		for ; word != 0; word &= word - 1 {
			v := w<<6 + bits.TrailingZeros64(word)
			reach |= s.level.buys[v]
			row := g.Neighbours(v)
			if n := left - candidates.Shared(row); n == 1 {
				candidates.Remove(v)
				excluded.And(excluded, row)
				bought, left = bought|s.join(v, open), left-1
			} else if n < missed {
				pivot, missed = row, n
			}
		}
	}
	for v := range excluded.All() {
		row := g.Neighbours(v)
		if n := left - candidates.Shared(row); n == 0 {
			return 0, nil, false
		} else if n < missed {
			pivot, missed = row, n
		}
	}
	return bought, pivot, !slices.ContainsFunc(s.from.debts, func(debt products) bool { return debt&reach == 0 })
}

func (s *step) takeClique(bought products, open bitset.Set) {
	s.leftOut = s.leftOut[:0]
	for at := range open[1:].All() {
		s.leftOut = append(s.leftOut, open[0]&^s.level.purchases[at].above)
	}
	s.take(pick{bought, open[0], s.leftOut})
}
