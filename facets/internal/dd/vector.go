package dd

import (
	"iter"
	"math/bits"

	"example.com/spsp/internal/exact"
)

// Mask is a set of nodes.
type Mask uint64

// All yields the nodes in rising order.
func (m Mask) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; m != 0 && yield(m.first()); m &= m - 1 { //nolint:revive // The condition does the work.
		}
	}
}

// Len returns the number of nodes.
func (m Mask) Len() int { return bits.OnesCount64(uint64(m)) }

func (m Mask) first() int { return bits.TrailingZeros64(uint64(m)) }

// Vector is an inequality in whole numbers: a coefficient for each node, and then
// the right-hand side. None is negative.
type Vector struct {
	words []int32
	large []exact.Int // in place of words, where some entry overflows one
}

// largestWord is a variable so that a test can force the big integers.
var largestWord int64 = 1<<31 - 1

// At returns the coefficient of a node, or for the number of nodes the right-hand side.
func (v *Vector) At(i int) exact.Int {
	if v.large != nil {
		return v.large[i]
	}
	return exact.New(int64(v.words[i]))
}

// newVector returns the entries in lowest terms. It changes them, and does not keep them.
func newVector(entries []exact.Int) *Vector {
	var divisor exact.Int
	for _, e := range entries {
		divisor = divisor.GCD(e)
	}
	whole := divisor.Equal(exact.New(1))
	words, fits := make([]int32, len(entries)), true
	for i := range entries {
		if !whole {
			entries[i] = entries[i].Quo(divisor)
		}
		word, ok := entries[i].Word()
		words[i], fits = int32(word), fits && ok && word <= largestWord
	}
	if fits {
		return &Vector{words: words}
	}
	return &Vector{large: append([]exact.Int(nil), entries...)}
}

// excess returns the sum of the coefficients of the nodes, less the right-hand side.
func (v *Vector) excess(nodes Mask) exact.Int {
	if v.large == nil {
		sum := -int64(v.words[len(v.words)-1])
		for i := range nodes.All() {
			sum += int64(v.words[i])
		}
		return exact.New(sum)
	}
	sum := v.large[len(v.large)-1].Neg()
	for i := range nodes.All() {
		sum = sum.Add(v.large[i])
	}
	return sum
}

// addTo adds factor times the right-hand side and the coefficients of the nodes.
func (v *Vector) addTo(entries []exact.Int, factor exact.Int, nodes Mask) {
	for i := range nodes.All() {
		entries[i] = entries[i].Add(factor.Mul(v.At(i)))
	}
	last := len(entries) - 1
	entries[last] = entries[last].Add(factor.Mul(v.At(last)))
}
