// Package rank computes the exact rank of a sparse matrix of zeros and ones.
//
// A row with a single 1 spans its own column, so elimination with it only deletes
// that column from the other rows, which often leaves more such rows. These
// singleton steps need no arithmetic and are done 64 columns at a time. The rows
// that outlast them are eliminated in big integers.
package rank

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/spsp/cliques"
)

// Matrix collects rows, each given as the set of its columns that hold a 1.
type Matrix struct {
	columns int
	spanned cliques.Set   // the columns whose unit vectors the rows span
	waiting []cliques.Set // the rows that had two or more other columns when they came
}

// New returns a matrix with no rows.
func New(columns int) *Matrix { return &Matrix{columns: columns, spanned: cliques.NewSet(columns)} }

// Add adds one row.
func (m *Matrix) Add(row cliques.Set) {
	if !m.absorb(row) {
		m.waiting = append(m.waiting, slices.Clone(row))
	}
}

// absorb reports whether the row has at most one column that is not spanned, and
// if so marks that one as spanned.
func (m *Matrix) absorb(row cliques.Set) bool {
	fresh := 0
	for w, word := range row {
		fresh += bits.OnesCount64(word &^ m.spanned[w])
	}
	if fresh == 1 {
		m.spanned.Or(m.spanned, row)
	}
	return fresh <= 1
}

// Rank returns the rank over the rationals of the rows so far.
func (m *Matrix) Rank() int {
	for before := -1; before != len(m.waiting); {
		before = len(m.waiting)
		m.waiting = slices.DeleteFunc(m.waiting, m.absorb)
	}
	return m.spanned.Len() + m.rankOfWaiting()
}

// rankOfWaiting brings the waiting rows to echelon form, without the spanned columns.
func (m *Matrix) rankOfWaiting() int {
	if len(m.waiting) <= 1 {
		return len(m.waiting)
	}
	open := cliques.NewSet(m.columns)
	for _, row := range m.waiting {
		open.Or(open, row)
	}
	open.AndNot(open, m.spanned)
	columns := slices.Collect(open.All())
	pivots := make([][]big.Int, len(columns)) // pivots[c] is the row whose first entry is in column c
	rank := 0
	for _, set := range m.waiting {
		row := make([]big.Int, len(columns))
		for at, c := range columns {
			if set.Has(c) {
				row[at].SetInt64(1)
			}
		}
		if lead := reduce(row, pivots); lead >= 0 {
			pivots[lead] = row
			if rank++; rank == len(columns) {
				break
			}
		}
	}
	return rank
}

// reduce clears the row's entries from the left while there is a pivot for them.
// It returns the first column that has none, or -1 if the row has become zero.
func reduce(row []big.Int, pivots [][]big.Int) int {
	var factor, term, divisor big.Int
	for c, pivot := range pivots {
		if row[c].Sign() == 0 {
			continue
		}
		if pivot == nil {
			return c
		}
		factor.Set(&row[c])
		divisor.SetInt64(0)
		for at := c; at < len(row); at++ {
			row[at].Mul(&row[at], &pivot[c])
			row[at].Sub(&row[at], term.Mul(&factor, &pivot[at]))
			divisor.GCD(nil, nil, &divisor, &row[at])
		}
		for at := c; at < len(row) && divisor.Sign() != 0; at++ {
			row[at].Quo(&row[at], &divisor)
		}
	}
	return -1
}
