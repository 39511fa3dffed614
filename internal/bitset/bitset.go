// Package bitset has sets of small numbers, such as the nodes of a graph.
package bitset

import (
	"iter"
	"math/bits"

	"example.com/spsp/internal/index"
)

// Set is a set of nodes: node v is bit v%64 of word v/64. Sets that are combined
// must have the same length. A method panics, with an error that gives the range, on a
// node past its words.
type Set []uint64

// cacheLine is the words in a line of the processor's cache. A set gets whole lines,
// or one thread's writes to it would slow another's reads of the set beside it.
const cacheLine = 8

// New returns a set with room for the nodes 0 to n-1 that holds the given ones.
func New(n int, nodes ...int) Set {
	s := make(Set, Words(n), (Words(n)+cacheLine-1)/cacheLine*cacheLine)
	for _, v := range nodes {
		index.Check("node", v, n)
		s.Add(v)
	}
	return s
}

// Words returns the length of a set with room for n nodes.
func Words(n int) int { return (n + 63) / 64 }

// word returns the word that holds v. Its check takes the place of the compiler's.
func (s Set) word(v int) *uint64 {
	if uint(v>>6) < uint(len(s)) {
		return &s[v>>6]
	}
	panic(index.Error{What: "node", Index: v, End: 64 * len(s)})
}

// Add puts v in the set.
func (s Set) Add(v int) { *s.word(v) |= 1 << (v & 63) }

// AddRange puts the nodes from first to end-1 in the set, by whole words.
func (s Set) AddRange(first, end int) {
	for first < end {
		count := min(64-first&63, end-first)
		*s.word(first) |= ^uint64(0) >> (64 - count) << (first & 63)
		first += count
	}
}

// Remove takes v out of the set.
func (s Set) Remove(v int) { *s.word(v) &^= 1 << (v & 63) }

// Has reports whether v is in the set.
func (s Set) Has(v int) bool { return *s.word(v)>>(v&63)&1 != 0 }

// Fill makes the set hold exactly the nodes 0 to n-1.
func (s Set) Fill(n int) {
	clear(s)
	s.AddRange(0, n)
}

// Len returns the number of nodes in the set.
func (s Set) Len() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// First returns the lowest node in the set, or -1 if it is empty.
func (s Set) First() int {
	for w, word := range s {
		if word != 0 {
			return w<<6 + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// All yields the nodes in rising order. The loop may remove the node that it is at.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(w<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// And makes s the intersection of a and b. s may be one of them.
func (s Set) And(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for w := range s {
		s[w] = a[w] & b[w]
	}
}

// Or makes s the union of a and b. s may be one of them.
func (s Set) Or(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for w := range s {
		s[w] = a[w] | b[w]
	}
}

// AndNot makes s hold the nodes of a that are not in b. s may be one of them.
func (s Set) AndNot(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for w := range s {
		s[w] = a[w] &^ b[w]
	}
}

// Shared returns the number of nodes that are in both s and other.
func (s Set) Shared(other Set) int {
	other = other[:len(s)]
	n := 0
	for w, word := range s {
		n += bits.OnesCount64(word & other[w])
	}
	return n
}

// Meets reports whether some node is in both s and other.
func (s Set) Meets(other Set) bool {
	other = other[:len(s)]
	for w, word := range s {
		if word&other[w] != 0 {
			return true
		}
	}
	return false
}

// Within reports whether every node of s is in other.
func (s Set) Within(other Set) bool {
	other = other[:len(s)]
	for w, word := range s {
		if word&^other[w] != 0 {
			return false
		}
	}
	return true
}
