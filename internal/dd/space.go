package dd

import (
	"math/bits"

	"example.com/spsp/internal/exact"
)

// Space is the vectors that are orthogonal to the rows so far, as a basis.
type Space struct {
	lines table
	own   []int // for each line, a coordinate at which the other lines are 0
	// Pivots are coordinates on which the rows so far are independent, one for each that has raised their rank.
	Pivots []int

	scratch, lost, row []int32
}

// Reset makes s the whole space of n coordinates, less what is not orthogonal to some rows.
func (s *Space) Reset(n int, rows ...Vector) {
	s.lines.reset(n, 0)
	s.lines.count, s.lines.entries = n, append(s.lines.entries, make([]int32, n*n)...)
	s.own, s.Pivots, s.scratch, s.lost = s.own[:0], s.Pivots[:0], resized(s.scratch, n), resized(s.lost, n)
	for i := range n {
		s.lines.entries[i*n+i], s.own = 1, append(s.own, i)
	}
	for _, row := range rows {
		s.Equate(row)
	}
}

// Rank returns that of the rows so far.
func (s *Space) Rank() int { return len(s.Pivots) }

// Lines returns the basis, in lowest terms.
func (s *Space) Lines() []Vector { return s.lines.vectors() }

// Equate adds the equation row·x = 0. If that is independent of those before, it returns a line
// that the space has lost, on which the row is positive, and which lasts until the next call. On
// a [Cone] it must come before Add.
func (s *Space) Equate(row Vector) (lost Vector, independent bool) {
	const none = 64 * MostEntries
	t, least := &s.lines, none
	for i, product := range t.multiply(row) { // A product of few bits keeps the numbers small.
		least = min(least, bits.Len64(uint64(abs(product)-1))*MostEntries+i)
	}
	if least == none {
		return Vector{}, false
	}
	spent := least % MostEntries
	product, last := t.product(row, spent), t.count-1
	if lost = t.vector(spent); lost.large == nil {
		for j, x := range lost.words {
			s.lost[j] = x * int32(t.products[spent]>>63|1)
		}
		lost.words = s.lost
	} else {
		lost = lost.Times(exact.New(int64(product.Sign())))
	}
	s.Pivots = append(s.Pivots, s.own[spent])
	s.own[spent], t.products[spent] = s.own[last], t.products[last]
	t.setVector(spent, t.vector(last))
	t.setLarge(last, nil)
	s.own, t.count, t.entries = s.own[:last], last, t.entries[:last*t.n]
	t.slide(row, lost, product.Abs(), s.scratch)
	return lost, true
}

// Spans starts afresh, and reports whether some sets of the variables have full rank on them.
func (s *Space) Spans(sets []uint64, variables uint64) bool {
	n := bits.OnesCount64(variables)
	s.Reset(n)
	s.row = resized(s.row, n)
	for ; s.Rank() < n && s.Rank()+len(sets) >= n; sets = sets[1:] {
		clear(s.row)
		for set := sets[0]; set != 0; set &= set - 1 {
			s.row[bits.OnesCount64(variables&(set&-set-1))] = 1
		}
		s.Equate(Vector{words: s.row})
	}
	return s.Rank() == n
}
