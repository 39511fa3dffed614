package inequality

import (
	"maps"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
)

// tie proves many equations at once. The edges that have a 1 at every known point sum to a valid inequality, so one
// search shows that they have a 1 on the whole face. That settles a bipartite graph.
func (f *face) tie() error {
	full := map[[2]int]bool{}
	for v := range f.possible.All() {
		for u := range f.graph.Neighbours(v).All() {
			if u < v && f.possible.Has(u) && !slices.ContainsFunc(f.points, func(p bitset.Set) bool { return !p.Has(u) && !p.Has(v) }) {
				full[[2]int{u, v}] = true
			}
		}
	}
	var ends [][]int
	for {
		ends = make([][]int, len(f.weights))
		for edge := range full {
			ends[edge[0]], ends[edge[1]] = append(ends[edge[0]], edge[1]), append(ends[edge[1]], edge[0])
		}
		sum := affine.Equation{RHS: exact.New(int64(len(full)))}
		for v, others := range ends {
			if others != nil {
				sum.Terms = append(sum.Terms, affine.Term{Variable: v, Coefficient: exact.New(int64(len(others)))})
			}
		}
		point, err := f.beyond(sum, exact.New(-1))
		if err != nil {
			return err
		} else if point == nil {
			break
		}
		maps.DeleteFunc(full, func(edge [2]int, _ bool) bool { return !point.Has(edge[0]) && !point.Has(edge[1]) })
	}
	f.tied = make([]int, len(ends))
	var spread func(v, tie int)
	spread = func(v, tie int) {
		if f.tied[v] == 0 {
			f.tied[v] = tie
			for _, u := range ends[v] {
				spread(u, -tie)
			}
		}
	}
	for v := range ends {
		spread(v, v+1)
	}
	return nil
}

// followsFromTies reports whether the ties keep e's left side the same on the whole face.
func (f *face) followsFromTies(e affine.Equation) bool {
	if f.tied == nil {
		return false
	}
	sums := map[int]exact.Int{}
	for _, t := range e.Terms {
		tie := f.tied[t.Variable]
		sums[tie], sums[-tie] = sums[tie].Add(t.Coefficient), sums[-tie].Sub(t.Coefficient)
	}
	return !slices.ContainsFunc(e.Terms, func(t affine.Term) bool { return sums[f.tied[t.Variable]].Sign() != 0 })
}
