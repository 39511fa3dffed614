package dd

import (
	"slices"

	"example.com/spsp/internal/exact"
)

// Vector is a row or a ray of whole numbers. No operation changes it.
type Vector struct {
	words []int32
	large []exact.Int // in place of words, where some entry is past largestWord
}

// largestWord keeps a sum of 2¹⁴ products of entries in a machine word. It is a variable so
// that a test can force the big integers.
var largestWord int64 = 1<<24 - 1

// MostEntries is the longest that a vector may be.
const MostEntries = 1 << 14

// NewVector returns the entries in lowest terms. It does not keep them.
func NewVector(entries []exact.Int) Vector {
	var divisor exact.Int
	for _, e := range entries {
		if divisor = divisor.GCD(e); divisor == exact.New(1) {
			break
		}
	}
	if divisor.Less(exact.New(2)) {
		return build(len(entries), func(i int) exact.Int { return entries[i] })
	}
	return build(len(entries), func(i int) exact.Int { return entries[i].Quo(divisor) })
}

// VectorOf returns the vector of some entries below 2²⁴ in size, which it keeps.
func VectorOf(words []int32) Vector { return Vector{words: words} }

// Clone returns a vector that lasts where v is in scratch space.
func (v Vector) Clone() Vector { return Vector{slices.Clone(v.words), v.large} }

func build(n int, entry func(i int) exact.Int) Vector {
	v := Vector{words: make([]int32, n)}
	for i := range n {
		word, fits := entry(i).Word()
		if v.words[i] = int32(word); !fits || abs(word) > largestWord {
			for j := range n {
				v.large = append(v.large, entry(j))
			}
			break
		}
	}
	return v
}

// Times returns a multiple of v, which is not in lowest terms.
func (v Vector) Times(factor exact.Int) Vector {
	return build(v.Len(), func(i int) exact.Int { return v.At(i).Mul(factor) })
}

// Len returns the number of entries.
func (v Vector) Len() int { return len(v.words) }

// At returns one entry.
func (v Vector) At(i int) exact.Int {
	if v.large != nil {
		return v.large[i]
	}
	return exact.New(int64(v.words[i]))
}

// Words returns the entries, which are below 2²⁴ in size, or nil if some entry is not.
func (v Vector) Words() []int32 {
	if v.large != nil {
		return nil
	}
	return v.words
}

// Select returns the entries of each vector at some places.
func Select(vectors []Vector, places []int) []Vector {
	some := make([]Vector, len(vectors))
	for k, v := range vectors {
		some[k] = build(len(places), func(at int) exact.Int { return v.At(places[at]) })
	}
	return some
}

// Dot returns the scalar product.
func (v Vector) Dot(w Vector) (sum exact.Int) {
	if v.large != nil || w.large != nil {
		for i := range v.words {
			sum = sum.Add(v.At(i).Mul(w.At(i)))
		}
		return sum
	}
	var word int64
	for i, x := range w.words[:len(v.words)] {
		word += int64(x) * int64(v.words[i])
	}
	return exact.New(word)
}

// Neg returns −v.
func (v Vector) Neg() Vector { return v.Times(exact.New(-1)) }

// Combine returns a·v + b·w in lowest terms.
func Combine(a exact.Int, v Vector, b exact.Int, w Vector) Vector {
	return combine(make([]int32, v.Len()), a, v, b, w)
}

// combine keeps the result in words if it can. Those must not be v's or w's.
func combine(words []int32, a exact.Int, v Vector, b exact.Int, w Vector) Vector {
	const largestFactor = 1 << 37 // Two products with entries then fit a word.
	x, xFits := a.Word()
	y, yFits := b.Word()
	if xFits && yFits && max(x, -x, y, -y) < largestFactor && v.large == nil && w.large == nil && combineWords(words, x, v.words, y, w.words) {
		return Vector{words: words}
	}
	entries := make([]exact.Int, v.Len())
	for i := range entries {
		entries[i] = a.Mul(v.At(i)).Add(b.Mul(w.At(i)))
	}
	return NewVector(entries)
}

// combineWords reports whether the entries have stayed small.
func combineWords(to []int32, x int64, v []int32, y int64, w []int32) bool {
	v, w = v[:len(to)], w[:len(to)]
	var size int64
	least := ^uint64(0) // one less than the least entry that is not 0
	for i := range to {
		e := x*int64(v[i]) + y*int64(w[i])
		to[i], size, least = int32(e), size|abs(e), min(least, uint64(abs(e)-1))
	}
	divisor := int64(least + 1)
	for i := 0; i < len(to) && divisor > 1; i++ {
		for e := abs(x*int64(v[i])+y*int64(w[i])) % divisor; e != 0; {
			divisor, e = e, divisor%e
		}
	}
	if divisor > 1 {
		size /= divisor
		for i := range to {
			to[i] = int32((x*int64(v[i]) + y*int64(w[i])) / divisor)
		}
	}
	return size <= largestWord
}

func abs(x int64) int64 { return (x ^ x>>63) - x>>63 }
