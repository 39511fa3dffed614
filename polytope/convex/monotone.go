package convex

import (
	"context"
	"math"
	"slices"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
)

// antiblocker returns the plain method for 0/1 points among which a 1 can always be made 0, as those
// of a knapsack, or of a cover once complemented. It needs only the maximal points, and is many times
// as fast. For others it returns nil.
func (s *search) antiblocker() dd.Steps {
	sets, flipped := s.asSets()
	free := map[dd.Mask]dd.Mask{} // for each set, the variables that may join it
	for _, set := range sets {
		free[set] = 0
	}
	for _, set := range sets {
		for v := range set.All() {
			if _, there := free[set&^(1<<v)]; !there {
				return nil
			}
			free[set&^(1<<v)] |= 1 << v
		}
	}
	if sets == nil {
		return nil
	}
	maximal := slices.DeleteFunc(sets, func(set dd.Mask) bool { return free[set] != 0 })
	step := dd.NewSchedule(s.n, maximal, func(set dd.Mask) dd.Mask { return free[set] }, math.MaxInt).Steps(s.bounds(), func(int) {})
	return func(ctx context.Context) ([]dd.Vector, bool, error) {
		facets, done, err := step(ctx)
		if !done {
			return nil, false, err
		}
		for at, f := range facets {
			facets[at] = s.complemented(flipped, f.At(s.n), func(v int) exact.Int { return f.At(v).Neg() })
		}
		for bound := range s.n {
			facets = append(facets, s.complemented(flipped, exact.Int{}, func(v int) exact.Int { return exact.New(int64(dd.Mask(1) << bound >> v & 1)) }))
		}
		return facets, true, nil
	}
}

// complemented returns a function with 1 − x in the place of some variables x.
func (s *search) complemented(flipped dd.Mask, constant exact.Int, coefficient func(v int) exact.Int) dd.Vector {
	entries := append(make([]exact.Int, 0, s.n+1), constant)
	for v := range s.n {
		if entries = append(entries, coefficient(v)); flipped>>v&1 != 0 {
			entries[0], entries[v+1] = entries[0].Add(entries[v+1]), entries[v+1].Neg()
		}
	}
	return dd.NewVector(entries)
}

// asSets returns the points as sets, once each variable that is mostly 1 has been complemented. It returns
// nil unless they are of zeros and ones, and meet no equation.
func (s *search) asSets() (sets []dd.Mask, flipped dd.Mask) {
	if s.n == 0 || s.n > 64 || s.d.Dimension < s.n {
		return nil, 0
	}
	sets, ones := make([]dd.Mask, len(s.points)), make([]int, s.n)
	for p, point := range s.points {
		words := point.Words()
		if words == nil || words[0] != 1 || slices.ContainsFunc(words, func(x int32) bool { return x>>1 != 0 }) {
			return nil, 0
		}
		for v, x := range words[1:] {
			if sets[p], ones[v] = sets[p]|dd.Mask(x)<<v, ones[v]+int(x); 2*ones[v] > len(sets) {
				flipped |= 1 << v
			}
		}
	}
	for p := range sets {
		sets[p] ^= flipped
	}
	return sets, flipped
}
