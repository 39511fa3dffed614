package claims

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// checkCuts tests that a member of (3.26) is a facet of SLL2's polytope exactly where Q is empty.
// docs/theorems.md has the proof. A witness is the member's x, its r and its Q.
func (t *trial) checkCuts() {
	work := t.allow("members of (3.26)", cutFacets)
	// The members of a purchase share a look at every other purchase, at each level.
	if purchases := int64(t.in.NumPurchases()); purchases*purchases*int64(t.in.NumLevels()) > limits.ClaimWork/cutWork && t.limit < math.MaxInt64 {
		work.end(fmt.Sprintf("too large: %d purchases at %d levels", purchases, t.in.NumLevels()))
		return
	}
	s := t.newCutFaces()
	for x, own := range s.payable {
		if own.from == own.to {
			continue
		}
		s.findRooms(x)
		for r, q := range someMembers(len(s.onV) - 1) {
			if !work.spend() {
				return
			}
			t.findings[cutFacets].Checked++
			if dimension := s.dimension(r, q); dimension < 0 || (dimension == s.facet) != (len(q) == 0) {
				t.refute(cutFacets, slices.Concat([]int{x, r}, q), fmt.Sprintf("Its face has dimension %d, and a facet has %d.", dimension, s.facet))
			}
		}
	}
}

// cutWork is what one such look costs, in the units of limits.ClaimWork.
const cutWork = 20

// someMembers yields each r up to the level of a budget, with some Q: none, all the levels below r,
// and each of them alone. The face of any other Q lies in that of one level.
func someMembers(level int) iter.Seq2[int, []int] {
	return func(yield func(int, []int) bool) {
		var below []int
		for r := range level + 1 {
			if r > 1 {
				below = append(below, r-1)
			}
			if !yield(r, nil) || len(below) > 1 && !yield(r, below) {
				return
			}
			for at := range below {
				if !yield(r, below[at:at+1]) {
					return
				}
			}
		}
	}
}

// cutFaces finds the dimensions of the faces of one purchase's cuts, far faster than a rank would.
// The stable sets among a cut's x and v's are numbered 2l + x, for a level l that the customer can
// pay or 0 for none.
type cutFaces struct {
	*trial
	free    int                      // 1 if the lowest price is 0, and otherwise 0
	payable []struct{ from, to int } // for each purchase, the range of the v's at which it pays something
	facet   int                      // the dimension of one
	// rooms holds, for each stable set, the other x's and v's that can join it, and after those
	// the x's of the z's that can.
	rooms []bitset.Set
	room  bitset.Set // the union of some of them
	onV   []int      // the cut's coefficients, by level
}

func (t *trial) newCutFaces() *cutFaces {
	in := t.in
	s := &cutFaces{trial: t, facet: in.NumVariables() - 1, onV: make([]int, in.NumLevels()+1), room: slices.Repeat(t.set, 2)}
	if in.NumLevels() > 0 && in.Price(1).Cmp(spsp.Money{}) == 0 {
		s.free = 1
	}
	s.payable = make([]struct{ from, to int }, in.NumPurchases())
	for x := range s.payable {
		v := in.Variable(x)
		s.payable[x].from, s.payable[x].to = in.V(v.Product, 1)+s.free, in.V(v.Product, v.Level)+1
		s.facet += min(s.amount(v.Level), 1)
	}
	s.rooms = slices.Collect(slices.Chunk(slices.Repeat(s.room, 2*len(s.onV)), max(len(s.room), 1)))
	return s
}

// amount stands for the price bˡ. A cut's slack at a stable set is a sum of differences of prices, all
// of one sign, so only their order decides where it is 0.
func (s *cutFaces) amount(l int) int { return max(l-s.free, 0) }

func (s *cutFaces) findRooms(x int) {
	v, g := s.in.Variable(x), s.adjacency
	first := s.in.V(v.Product, 1)
	s.onV = s.onV[:v.Level+1]
	for set, room := range s.rooms[:2*len(s.onV)] {
		nodes, paid := room[:len(room)/2], room[len(room)/2:]
		nodes.Fill(s.in.NumVariables())
		if set%2 == 1 {
			nodes.AndNot(nodes, g.Neighbours(x))
		}
		nodes.Remove(x)
		if set > 1 {
			nodes.AndNot(nodes, g.Neighbours(first+set/2-1))
		} else {
			for l := range v.Level {
				nodes.Remove(first + l)
			}
		}
		clear(paid)
		for other, prices := range s.payable {
			for price := prices.to - 1; price >= prices.from && nodes.Has(other); price-- {
				if nodes.Has(price) {
					paid.Add(other)
					break
				}
			}
		}
		nodes.Remove(first + max(set/2-1, 0))
	}
}

// dimension returns that of a member's face, or -1 if it is not valid. The member is
// z + (rhs − bʳ) x + Σ onV[l] v[i,l] ≤ rhs.
//
// z follows from x and v on the face. A stable set of the support is an edge between a value of x and
// a level, so the tight ones have the rank of a bipartite graph: its nodes less its components.
func (s *cutFaces) dimension(r int, q []int) int {
	clear(s.onV)
	clear(s.room)
	for l := r + 1; l < len(s.onV); l++ {
		s.onV[l] = s.amount(r) - s.amount(l)
	}
	rhs := 0
	for _, l := range q {
		s.onV[l] = s.amount(r) - s.amount(l)
		rhs += s.onV[l]
	}
	levels, joined := 0, 0 // those with a tight set, and 1 if one of them has two
	for l, onV := range s.onV {
		tight := 0
		for x, left := range [2]int{onV, s.amount(l) + rhs - s.amount(r) + onV} {
			if left > rhs {
				return -1
			} else if left == rhs {
				s.room.Or(s.room, s.rooms[2*l+x])
				tight++
			}
		}
		levels, joined = levels+min(tight, 1), max(joined, tight/2)
	}
	return levels + joined - 1 + s.room.Len() // Each value of x is a component, unless a level joins the two.
}
