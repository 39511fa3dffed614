// Package symmetry finds the automorphisms of a structure on some points, and tells which sets of
// points they map to each other.
//
// Hashes only guide its searches. Each automorphism is checked exactly, and two sets are in one
// orbit only if automorphisms take both to the same set.
package symmetry

import (
	"context"
	"slices"

	"example.com/spsp/internal/splitmix"
)

// Permutation has the image of each point.
type Permutation []int32

// Structure is what a symmetry must keep.
type Structure struct {
	// Colours has for each point a hash that isomorphisms keep.
	Colours []uint64
	// Refine mixes into each point's colour what it can tell of the others'. An isomorphism
	// that keeps the colours must keep them afterwards.
	Refine func(colours []uint64)
}

// Marked returns the structure in which a symmetry must also keep some points together.
func (s Structure) Marked(points ...int32) Structure {
	return Structure{singledOut(s.Colours, points...), s.Refine}
}

// Search finds isomorphisms from a structure by individualisation and refinement (McKay,
// "Practical graph isomorphism", 1981). It singles out one point after another until all have
// different colours, and looks for other choices that lead to the same colours.
type Search struct {
	structure Structure
	path      []stage
}

type stage struct {
	colours []uint64
	rounds  int    // of refinement, after which they split no further
	trace   uint64 // a hash of the colours, in any order
	point   int32  // the one that is singled out next; −1 at the end
}

// NewSearch prepares the search from a structure. It fails only with ctx's error.
func NewSearch(ctx context.Context, structure Structure) (*Search, error) {
	s := &Search{structure: structure}
	for colours := slices.Clone(structure.Colours); ctx.Err() == nil; {
		st := stage{colours: colours}
		for before, cells := -1, 0; cells > before && st.point >= 0; st.rounds++ {
			structure.Refine(colours)
			before = cells
			cells, st.point = largestCell(colours)
		}
		st.trace = trace(colours)
		if s.path = append(s.path, st); st.point < 0 {
			return s, nil
		}
		colours = singledOut(colours, st.point)
	}
	return nil, ctx.Err()
}

// largestCell counts the colours, and returns the first point of the commonest, or −1 if all differ.
func largestCell(colours []uint64) (cells int, point int32) {
	counts := map[uint64]int32{}
	most, commonest := int32(1), uint64(0)
	for _, colour := range colours {
		if counts[colour]++; counts[colour] > most {
			most, commonest = counts[colour], colour
		}
	}
	if most == 1 {
		return len(colours), -1
	}
	return len(counts), int32(slices.Index(colours, commonest))
}

func singledOut(colours []uint64, points ...int32) []uint64 {
	colours = slices.Clone(colours)
	for _, p := range points {
		colours[p] = splitmix.Mix(colours[p] + 1)
	}
	return colours
}

func trace(colours []uint64) (sum uint64) {
	for _, colour := range colours {
		sum += splitmix.Mix(colour)
	}
	return sum
}

// Invariant returns a hash that isomorphic structures share.
func (s *Search) Invariant() uint64 { return s.path[0].trace }

// Isomorphism returns a map from the other structure's points to this one's that passes the
// exact check, or nil if there is none or ctx ends.
func (s *Search) Isomorphism(ctx context.Context, other Structure, check func(Permutation) bool) Permutation {
	if len(other.Colours) != len(s.structure.Colours) {
		return nil
	}
	return s.follow(ctx, other, 0, slices.Clone(other.Colours), check)
}

// follow tries to reach the path's end from colours that stand for those of one stage, before its refinement.
func (s *Search) follow(ctx context.Context, other Structure, depth int, colours []uint64, check func(Permutation) bool) Permutation {
	st := s.path[depth]
	for range st.rounds {
		other.Refine(colours)
	}
	if trace(colours) != st.trace || ctx.Err() != nil {
		return nil
	}
	if found := guess(colours, st.colours); found != nil && check(found) {
		return found
	} else if st.point < 0 {
		return nil
	}
	for p, colour := range colours {
		if colour == st.colours[st.point] {
			if found := s.follow(ctx, other, depth+1, singledOut(colours, int32(p)), check); found != nil {
				return found
			}
		}
	}
	return nil
}

// guess returns the map that keeps the colours and moves only the points whose colour differs, if there
// is just one. At the path's end there is, and before that it spares the way down for a map that moves few.
func guess(from, to []uint64) Permutation {
	moved := map[uint64]int32{}
	for p, colour := range to {
		if colour != from[p] {
			if _, twice := moved[colour]; twice {
				return nil
			}
			moved[colour] = int32(p)
		}
	}
	found := Identity(len(from))
	for p, colour := range from {
		if colour != to[p] {
			image, there := moved[colour]
			if !there {
				return nil
			}
			found[p] = image
			delete(moved, colour)
		}
	}
	return found
}

// Group returns the automorphisms that pass the exact check. It fails only with ctx's error.
func (s *Search) Group(ctx context.Context, check func(Permutation) bool) (*Group, error) {
	g, orbits := Trivial(len(s.structure.Colours)), partition(Identity(len(s.structure.Colours)))
	for depth, st := range slices.Backward(s.path[:len(s.path)-1]) {
		var generators []Permutation
		tried := []int32{st.point}
		for p, colour := range st.colours {
			if colour != st.colours[st.point] || slices.ContainsFunc(tried, func(q int32) bool { return orbits.root(q) == orbits.root(int32(p)) }) {
				continue
			}
			if found := s.follow(ctx, s.structure, depth+1, singledOut(st.colours, int32(p)), check); found != nil {
				generators = append(generators, found)
				orbits.join(found)
			} else if tried = append(tried, int32(p)); ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
		g.extend(st.point, generators)
	}
	return g, ctx.Err()
}

// Automorphisms is [Search.Group] for a structure.
func Automorphisms(ctx context.Context, structure Structure, check func(Permutation) bool) (*Group, error) {
	search, err := NewSearch(ctx, structure)
	if err != nil {
		return nil, err
	}
	return search.Group(ctx, check)
}
