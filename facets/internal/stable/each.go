package stable

import (
	"context"
	"iter"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/polytope"
)

// Each visits the stable sets of g, each before those that it is the start of, until visit returns
// false. It reports whether it saw them all. The set is overwritten by the next.
func Each(g *cliques.Graph, visit func(set bitset.Set, size int) bool) bool {
	set, free := bitset.New(g.NumNodes()), []bitset.Set{g.Common(nil)}
	var grow func(size int) bool
	grow = func(size int) bool {
		if !visit(set, size) {
			return false
		}
		if size+1 == len(free) {
			free = append(free, bitset.New(g.NumNodes()))
		}
		for v := range free[size].All() {
			free[size].Remove(v)
			free[size+1].AndNot(free[size], g.Neighbours(v))
			set.Add(v)
			if !grow(size + 1) {
				return false
			}
			set.Remove(v)
		}
		return true
	}
	return grow(0)
}

// All yields every stable set as a point, for [polytope.Polyhedron.All]. If ctx ends, the last pair has its error.
func (s *Search) All(ctx context.Context) iter.Seq2[polytope.Generator, error] {
	return func(yield func(polytope.Generator, error) bool) {
		Each(s.graph, func(set bitset.Set, _ int) bool {
			err := ctx.Err()
			return yield(polytope.Generator{Vector: polytope.Ones(slices.Collect(set.All()))}, err) && err == nil
		})
	}
}
