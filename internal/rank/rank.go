// Package rank is the checkers' rank. It works modulo small primes, and shares only the types of its
// numbers with the eliminations that find a dimension.
package rank

import (
	"slices"

	"example.com/spsp/internal/affine"
)

// The primes are below 2²³, so that a word holds the sum of 2¹⁸ products of residues.
var primes = [...]uint64{8388593, 8388587, 8388581, 8388571, 8388547, 8388539, 8388473, 8388461}

// AtLeast reports whether some rows of n entries have at least a rank. residues must fill in a row's entries
// modulo a prime. True is a proof, since a determinant that is not 0 modulo a prime is not 0. False is wrong
// only if each of eight primes divides them all.
func AtLeast(rank, rows, n int, residues func(row int, prime uint64, to []uint64)) bool {
	return eliminate(rank, rows, n, func(k int, prime uint64, to []uint64) {
		residues(k*1_000_003%rows, prime, to) // Rows that are near each other span little.
	})
}

// eliminate is [AtLeast] with the rows in their own order.
func eliminate(rank, rows, n int, residues func(row int, prime uint64, to []uint64)) bool {
	memory, pivots := make([]uint64, rank*n), make([][]uint64, n) // pivots[c] ends in column c with a 1, and lacks its leading zeros.
	for _, prime := range primes {
		found := 0
		for k := 0; k < rows && found < rank; k++ {
			row := memory[found*n:][:n]
			residues(k, prime, row)
			if addPivot(pivots, row, prime) {
				found++
			}
		}
		if found == rank {
			return true
		}
		clear(pivots)
	}
	return false
}

// addPivot clears a row from its end, up to a column that has no pivot yet, and makes the rest that pivot.
// It reports false if nothing is left.
func addPivot(pivots [][]uint64, row []uint64, prime uint64) bool {
	for last := len(row) - 1; last >= 0; last-- {
		if row[last] == 0 {
			continue
		}
		switch value, pivot := row[last]%prime, pivots[last]; {
		case value == 0:
		case pivot == nil:
			first := slices.IndexFunc(row, func(entry uint64) bool { return entry != 0 })
			pivots[last] = divide(row[first:last+1], value, prime)
			return true
		default:
			factor, to := prime-value, row[last+1-len(pivot):][:len(pivot)]
			for c, entry := range pivot {
				to[c] += factor * entry
			}
		}
	}
	return false
}

func divide(row []uint64, by, prime uint64) []uint64 {
	x, next := int32(0), int32(1) // Euclid's algorithm, with each remainder as a multiple of by.
	for a, b := int32(prime), int32(by); b != 0; {
		a, b, x, next = b, a%b, next, x-a/b*next
	}
	inverse := uint64(x+int32(prime)) % prime
	for c, entry := range row {
		if entry != 0 {
			row[c] = entry % prime * inverse % prime
		}
	}
	return row
}

// Independent reports whether sparse rows, whose variables are below n, are linearly independent. It is
// as certain as [AtLeast].
func Independent(n int, rows [][]affine.Term) bool {
	rows, holders := core(n, rows)
	place, width := make([]int, n), 0 // of the columns that are left
	for v, count := range holders {
		place[v] = width
		width += min(count, 1)
	}
	return len(rows) == 0 || eliminate(len(rows), len(rows), width, func(row int, prime uint64, to []uint64) {
		clear(to)
		for _, t := range rows[row] {
			to[place[t.Variable]] = t.Coefficient.Mod(prime)
		}
	})
}

// core drops each row that alone has some column, being independent of all the others, until none is
// left to drop. It also returns how many of the rest have each column.
func core(n int, rows [][]affine.Term) (rest [][]affine.Term, holders []int) {
	holders, sum := make([]int, n), make([]int, n) // The sum is of the holders' numbers.
	for at, row := range rows {
		for _, t := range row {
			holders[t.Variable]++
			sum[t.Variable] += at
		}
	}
	dropped := make([]bool, len(rows))
	var drop func(column int)
	drop = func(column int) {
		if at := sum[column]; holders[column] == 1 {
			dropped[at] = true
			for _, t := range rows[at] {
				holders[t.Variable]--
				sum[t.Variable] -= at
			}
			for _, t := range rows[at] {
				drop(t.Variable)
			}
		}
	}
	for column := range n {
		drop(column)
	}
	for at, row := range rows {
		if !dropped[at] {
			rest = append(rest, row)
		}
	}
	return rest, holders
}
