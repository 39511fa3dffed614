// Package holes lists the odd holes of a graph: its cycles of odd length, 5 or more,
// that have no chord.
package holes

import (
	"context"
	"iter"
	"math/bits"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
)

// Options narrow the search. The zero value asks for every odd hole.
type Options struct {
	// Among, if set, are the only nodes that a hole may use.
	Among bitset.Set
	// Complement asks for the holes of the complement, which are the graph's antiholes.
	Complement bool
	// Shortest and Longest, where positive, bound the number of nodes.
	Shortest, Longest int
	// MostPaths, if positive, ends the list silently after that many chordless paths,
	// of which some ten million take a second.
	MostPaths int
}

// Odd yields each odd hole once, in lexicographic order. A hole is in the order of its
// cycle, from its lowest node towards the lower neighbour, and the caller owns it. If
// ctx ends, the last pair has its error. There may be exponentially many holes, and
// exponentially many chordless paths between two of them.
func Odd(ctx context.Context, g *cliques.Graph, opt Options) iter.Seq2[[]int, error] {
	return func(yield func([]int, error) bool) {
		s := search{Options: opt, ctx: ctx, graph: g, yield: yield}
		if s.Among == nil {
			s.Among = g.Common(nil)
		}
		if s.Shortest = max(s.Shortest, 5); s.Longest <= 0 {
			s.Longest = g.NumNodes()
		}
		if s.Complement {
			s.flip = ^uint64(0)
		}
		s.run()
	}
}

type search struct {
	Options
	ctx   context.Context
	graph *cliques.Graph
	yield func([]int, error) bool
	flip  uint64 // turns a word of neighbours into one of the complement's

	path  []int
	paths int
	stack []uint64 // a set for each node of the path
}

func (s *search) joined(a, b int) bool { return s.graph.Adjacent(a, b) != s.Complement }

func (s *search) run() {
	const usualDepth = 8
	words := len(s.Among)
	s.path, s.stack = make([]int, 0, usualDepth), make([]uint64, 2*words, (2+usualDepth)*words)
	later, free := bitset.Set(s.stack[:words]), bitset.Set(s.stack[words:])
	copy(later, s.Among)
	for first := range later.All() {
		later.Remove(first)
		copy(free, later)
		for second := range later.All() {
			if !s.joined(first, second) {
				continue
			}
			free.Remove(second)
			if s.path = append(s.path[:0], first, second); !s.extend(free) {
				return
			}
		}
	}
}

// extend goes on with a chordless path, to whose inner nodes no free node is joined.
// It reports whether the search is to go on.
func (s *search) extend(free bitset.Set) bool {
	if s.paths++; s.paths == s.MostPaths {
		return false
	}
	if s.paths%1024 == 1 && s.ctx.Err() != nil {
		s.yield(nil, s.ctx.Err())
		return false
	}
	base, length := len(s.stack), len(s.path)+1
	first, last := s.graph.Neighbours(s.path[0]), s.graph.Neighbours(s.path[length-2])
	var closers uint64
	for w, word := range free {
		word &^= last[w] ^ s.flip
		s.stack, closers = append(s.stack, word), closers|word&(first[w]^s.flip)
	}
	rest := bitset.Set(s.stack[base:])
	deeper := closers != 0 && length < s.Longest && length+rest.Len() >= s.Shortest
	closes := length%2 == 1 && s.Shortest <= length && length <= s.Longest
	for w, word := range free {
		for word &^= rest[w]; word != 0; word &= word - 1 {
			bit := bits.TrailingZeros64(word)
			s.path = append(s.path[:length-1], 64*w+bit)
			back := (first[w]^s.flip)>>bit&1 != 0
			if back && closes && !s.yield(slices.Clone(s.path), nil) || !back && deeper && !s.extend(rest) {
				return false
			}
		}
	}
	s.stack = s.stack[:base]
	return true
}
