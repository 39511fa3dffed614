package tight

import (
	"math/bits"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/rank"
)

// spans reports whether the sets, which lie in one hyperplane that misses the origin, have
// full rank on the nodes. The answer is exact, by the quickest of four ways that settles it.
func (f *Face) spans(sets []uint64, nodes uint64) bool {
	n := bits.OnesCount64(nodes)
	var covered uint64
	for _, set := range sets {
		covered |= set
	}
	if n == 0 || len(sets) < n || covered != nodes {
		return false
	}
	if spansModulo2(sets, n) {
		return true
	}
	if full, fits := f.spansInWords(sets, nodes); fits {
		return full
	}
	columns, one := make([][]affine.Term, n), exact.New(1)
	for at, set := range sets {
		for ; set != 0; set &= set - 1 {
			column := &columns[bits.OnesCount64(nodes&(set&-set-1))]
			*column = append(*column, affine.Term{Variable: at, Coefficient: one})
		}
	}
	return rank.Independent(len(sets), columns)
}

// spansModulo2 reports whether n of the sets are affinely independent modulo 2, which
// proves that they are so over the rationals.
func spansModulo2(sets []uint64, n int) bool {
	var pivots [65]uint64 // by their lowest bit; the last stays 0
	for _, set := range sets[1:] {
		row := set ^ sets[0]
		for pivots[bits.TrailingZeros64(row)] != 0 {
			row ^= pivots[bits.TrailingZeros64(row)]
		}
		if row != 0 {
			pivots[bits.TrailingZeros64(row)] = row
			if n--; n == 1 {
				break
			}
		}
	}
	return n == 1
}

// entryBits bounds the entries of the kernel, so that a sum of 64 times another, twice,
// fits a word. It is a variable so that a test can force the big integers.
var entryBits = 27

// spansInWords keeps a basis of the vectors that are orthogonal to the sets so far. Each
// set that is independent of those before takes one away.
func (f *Face) spansInWords(sets []uint64, nodes uint64) (full, fits bool) {
	n := bits.OnesCount64(nodes)
	f.kernel = append(f.kernel[:0], make([]int64, n*n)...)
	for at := range n {
		f.kernel[at*n+at] = 1
	}
	var products [64]int64
	left := n // The kernel is the first vectors, each as a column.
	for done, set := range sets {
		if len(sets)-done < left {
			break
		}
		dots := products[:left]
		clear(dots)
		for ; set != 0; set &= set - 1 {
			entries := f.kernel[n*bits.OnesCount64(nodes&(set&-set-1)):][:left]
			for k := range dots {
				dots[k] += entries[k]
			}
		}
		pivot := smallest(dots)
		if pivot < 0 {
			continue
		}
		if left--; left == 0 {
			return true, true
		}
		if !f.eliminate(n, dots, pivot) {
			return false, false
		}
	}
	return false, true
}

// smallest returns the place of the number that is nearest to 0 but not 0, or −1.
func smallest(numbers []int64) int {
	best := -1
	for at, x := range slices.Backward(numbers) {
		if x == 1 || x == -1 {
			return at
		}
		if x != 0 && (best < 0 || max(x, -x) < max(numbers[best], -numbers[best])) {
			best = at
		}
	}
	return best
}

// eliminate makes each product 0 with a multiple of the pivot's vector, and puts the last
// vector in the pivot's place. It reports whether the entries have stayed small.
func (f *Face) eliminate(n int, dots []int64, pivot int) bool {
	var largest int64
	for k, dot := range dots {
		if dot == 0 || k == pivot {
			continue
		}
		scale, divisor := dots[pivot], int64(1)
		for row := 0; row < n*n; row += n {
			f.kernel[row+k] = scale*f.kernel[row+k] - dot*f.kernel[row+pivot]
		}
		if scale != 1 && scale != -1 {
			divisor = f.divisor(n, k)
		}
		for row := 0; row < n*n; row += n {
			if divisor != 1 {
				f.kernel[row+k] /= divisor
			}
			largest |= max(f.kernel[row+k], -f.kernel[row+k])
		}
	}
	for row := 0; row < n*n; row += n {
		f.kernel[row+pivot] = f.kernel[row+len(dots)-1]
	}
	return largest>>entryBits == 0
}

// divisor returns the greatest common divisor of a vector of the kernel.
func (f *Face) divisor(n, k int) (a int64) {
	for row := 0; row < n*n && a != 1; row += n {
		for b := max(f.kernel[row+k], -f.kernel[row+k]); b != 0; {
			a, b = b, a%b
		}
	}
	return a
}
