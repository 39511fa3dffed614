package facets

import (
	"fmt"
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp/limits"
)

// IntegerPoints lists the stable sets of g, the origin first and the largest last. Each vector is reused for
// the next. It refuses a graph that has more than [limits.IntegerPoints].
func IntegerPoints(g *cliques.Graph) (iter.Seq[polytope.Generator], error) {
	p, err := allPoints(g)
	if err != nil {
		return nil, err
	}
	return func(yield func(polytope.Generator) bool) {
		point, one := polytope.Vector{}, big.NewRat(1, 1)
		if !yield(polytope.Generator{Vector: point}) {
			return
		}
		for _, sets := range p.bySize[1:] {
			for set := range slices.Chunk(sets, p.words) {
				clear(point)
				for v := range bitset.Set(set).All() {
					point[v] = one
				}
				if !yield(polytope.Generator{Vector: point}) {
					return
				}
			}
		}
	}, nil
}

// Oracle returns that of P, the convex hull of the stable sets of g. Each goroutine needs its own.
func Oracle(g *intersection.Graph) polytope.Oracle { return stable.For(g) }

// pointList is the list of all the integer points of P, the stable sets of a graph.
// Goroutines may share it.
type pointList struct {
	nodes, words int
	// bySize[s] holds the sets of s nodes, one after another.
	bySize [][]uint64
}

// allPoints lists every stable set of g. It refuses a graph that has more than
// [limits.IntegerPoints].
func allPoints(g *cliques.Graph) (*pointList, error) {
	p := &pointList{nodes: g.NumNodes(), words: bitset.Words(g.NumNodes())}
	count := 0
	fits := stable.Each(g, func(_ bitset.Set, size int) bool {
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
	stable.Each(g, func(set bitset.Set, size int) bool {
		if size == len(p.bySize) {
			p.bySize = append(p.bySize, nil)
		}
		p.bySize[size] = append(p.bySize[size], set...)
		return true
	})
	return p, nil
}

// confirm fails unless the points that hold exactly one of the nodes have that affine dimension. For a
// clique, they are its face.
//
// The small points come first. So a point has at most one variable that no earlier one has, and
// adds to the rank exactly where it has one.
func (p *pointList) confirm(nodes []int, dimension int) error {
	clique, spanned := bitset.New(p.nodes, nodes...), bitset.New(p.nodes)
	for size, sets := range p.bySize {
		for ; len(sets) > 0; sets = sets[p.words:] {
			point := bitset.Set(sets[:p.words])
			if point.Shared(clique) != 1 {
				continue
			} else if point.Shared(spanned) < size-1 {
				return fmt.Errorf("%w: the list of all points lacks a part of one", polytope.ErrCertificate)
			}
			spanned.Or(spanned, point)
		}
	}
	if all := spanned.Len() - 1; all != dimension {
		return fmt.Errorf("%w: it gives dimension %d, and all the tight points give %d", polytope.ErrCertificate, dimension, all)
	}
	return nil
}
