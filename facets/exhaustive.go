package facets

import (
	"math/bits"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/internal/rank"
	"example.com/spsp/spsp/limits"
)

// Points is the list of all the integer points of P, the stable sets of a graph.
// Goroutines may share it.
type Points struct {
	nodes, words int
	// bySize[s] holds the sets of s nodes, one after another. Small sets come first
	// in the rank, where they make the larger ones cheap.
	bySize [][]uint64
}

// AllPoints lists every stable set of g. It refuses a graph that has more than
// [limits.IntegerPoints].
func AllPoints(g *cliques.Graph) (*Points, error) {
	p := &Points{nodes: g.NumNodes(), words: len(cliques.NewSet(g.NumNodes()))}
	count := 0
	fits := eachStableSet(g, func(_ cliques.Set, size int) bool {
		count++
		return count <= limits.IntegerPoints && size < bits.Len(limits.IntegerPoints) // Its subsets are points too.
	})
	if !fits {
		return nil, &limits.Error{
			What:   "the polytope has too many integer points to rank them all",
			Limit:  limits.IntegerPoints,
			Advice: "leave out --exhaustive: the usual certificate is just as exact",
		}
	}
	eachStableSet(g, func(set cliques.Set, size int) bool {
		if size == len(p.bySize) {
			p.bySize = append(p.bySize, nil)
		}
		p.bySize[size] = append(p.bySize[size], set...)
		return true
	})
	return p, nil
}

// eachStableSet visits the stable sets until visit returns false, and reports
// whether it saw them all.
func eachStableSet(g *cliques.Graph, visit func(set cliques.Set, size int) bool) bool {
	set, free := cliques.NewSet(g.NumNodes()), []cliques.Set{g.Common(nil)}
	var grow func(size int) bool
	grow = func(size int) bool {
		if !visit(set, size) {
			return false
		}
		if size+1 == len(free) {
			free = append(free, cliques.NewSet(g.NumNodes()))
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

// Dimension returns the affine dimension of all the points that hold exactly one
// of the nodes. For a clique, that is the dimension of its face.
func (p *Points) Dimension(nodes []int) int {
	clique, matrix := cliques.NewSet(p.nodes, nodes...), rank.New(p.nodes)
	for _, sets := range p.bySize {
		for ; len(sets) > 0; sets = sets[p.words:] {
			if point := cliques.Set(sets[:p.words]); point.Shared(clique) == 1 {
				matrix.Add(point)
			}
		}
	}
	return matrix.Rank() - 1
}
