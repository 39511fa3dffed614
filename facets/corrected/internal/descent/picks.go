package descent

import (
	"math/bits"

	"example.com/spsp/cliques"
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
func (s *step) push(words int) cliques.Set {
	s.sets = append(s.sets, make([]uint64, words)...)
	return s.sets[len(s.sets)-words:]
}

// extend is Bron–Kerbosch with Tomita's pivot. open is the nodes that are adjacent to
// all the purchases so far, whatever products are in the clique.
func (s *step) extend(bought products, candidates, excluded, open cliques.Set) {
	g, words := s.level.graph, len(candidates)
	if candidates[1:].First() < 0 { // Only products are left, and they are all adjacent.
		for u := range excluded.All() {
			if candidates[0]&^g.Neighbours(u)[0] == 0 {
				return
			}
		}
		s.takeClique(bought, open)
		return
	}
	var pivot cliques.Set
	best := -1
	for w := range candidates {
		for rest := candidates[w] | excluded[w]; rest != 0; rest &= rest - 1 {
			row := g.Neighbours(w<<6 + bits.TrailingZeros64(rest))
			if shared := candidates.Shared(row); shared > best {
				pivot, best = row, shared
			}
		}
	}
	top, sets := len(s.sets), s.push(3*words)
	nextCandidates, nextExcluded, nextOpen := sets[:words], sets[words:2*words], sets[2*words:]
	for w := range candidates {
		for rest := candidates[w] &^ pivot[w]; rest != 0 && !s.stop.Load(); rest &= rest - 1 {
			v := w<<6 + bits.TrailingZeros64(rest)
			nextCandidates.And(candidates, g.Neighbours(v))
			nextExcluded.And(excluded, g.Neighbours(v))
			if v < MostProducts {
				s.extend(bought, nextCandidates, nextExcluded, open)
			} else {
				nextOpen.And(open, g.Neighbours(v))
				s.extend(bought|s.level.purchases[v-MostProducts].product, nextCandidates, nextExcluded, nextOpen)
			}
			candidates.Remove(v)
			excluded.Add(v)
		}
	}
	s.sets = s.sets[:top]
}

func (s *step) takeClique(bought products, open cliques.Set) {
	s.leftOut = s.leftOut[:0]
	for at := range open[1:].All() {
		s.leftOut = append(s.leftOut, open[0]&^s.level.purchases[at].above)
	}
	s.take(pick{bought, open[0], s.leftOut})
}
