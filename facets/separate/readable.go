package separate

import (
	"container/heap"
	"math"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/polytope"
)

// This file looks, in floating point, for the inequalities that people like to read. Each search
// returns 0 ≤ 0 if it finds none. The caller tests what it returns, in fractions.

// nearlyOne lets through what only rounding may have made look satisfied.
const nearlyOne = 1 - 1e-12

func (s *separator) heaviestClique() (polytope.Inequality, error) {
	// The search would take the cube of a wide row's length. Where the largest values make such a row, it will do.
	const wide = 500
	if s.support.Len() > wide {
		row := stable.Extend(s.edges, slices.Clone(s.support), s.largestFirst())
		slices.Sort(row)
		if q := polytope.Sum(row, 1); len(row) > wide && q.Excess(s.point).Sign() > 0 {
			return q, nil
		}
	}
	weights := make([]float64, len(s.rough))
	for v := range s.support.All() {
		weights[v] = min(s.rough[v], math.MaxFloat32)
	}
	clique, _, err := cliques.MaxWeight(s.ctx, s.edges, weights, nearlyOne)
	return polytope.Sum(clique, int64(min(len(clique), 1))), err
}

// shortestHole gives an edge uv the length 1 − x_u − x_v. An odd cycle's inequality is then
// violated exactly where the cycle is shorter than 1, and the shortest through a node is a
// shortest path between its two copies in the bipartite double cover.
func (s *separator) shortestHole() (polytope.Inequality, error) {
	var best []int
	least, nodes := 2-nearlyOne, slices.Clone(s.support)
	for _, component := range s.edges.Components(s.support) {
		if s.oddSide(component) != nil {
			nodes.AndNot(nodes, s.setOf(component...))
		}
	}
	paths := oddPaths{separator: s, distance: make([]float64, 2*len(s.rough)), before: make([]int, 2*len(s.rough))}
	for v := range nodes.All() {
		if err := s.ctx.Err(); err != nil {
			return polytope.Inequality{}, err
		}
		if walk := paths.closedWalk(v, nodes, least); walk != nil {
			best, least = walk, paths.distance[2*v+1]
		}
		nodes.Remove(v)
	}
	hole := s.chordless(best)
	slices.Sort(hole)
	return polytope.Sum(hole, int64(len(hole)/2)), nil
}

// oddPaths is Dijkstra's method on the double cover, where 2v and 2v+1 are the copies of v.
type oddPaths struct {
	*separator
	distance []float64
	before   []int
	queue    []reached
}

type reached struct {
	node     int
	distance float64
}

func (p *oddPaths) Len() int           { return len(p.queue) }
func (p *oddPaths) Less(a, b int) bool { return p.queue[a].distance < p.queue[b].distance }
func (p *oddPaths) Swap(a, b int)      { p.queue[a], p.queue[b] = p.queue[b], p.queue[a] }
func (p *oddPaths) Push(item any)      { p.queue = append(p.queue, item.(reached)) }

func (p *oddPaths) Pop() any {
	last := p.queue[len(p.queue)-1]
	p.queue = p.queue[:len(p.queue)-1]
	return last
}

// closedWalk returns a shortest odd closed walk through start among the nodes, or nil if none
// is shorter than bound.
func (p *oddPaths) closedWalk(start int, nodes bitset.Set, bound float64) (walk []int) {
	const perEdge = 1e-15 // so that of equal walks the one with fewer edges wins
	for v := range nodes.All() {
		p.distance[2*v], p.distance[2*v+1] = bound, bound
	}
	p.distance[2*start], p.queue = 0, append(p.queue[:0], reached{2 * start, 0})
	for near := slices.Clone(nodes); len(p.queue) > 0; {
		from := heap.Pop(p).(reached)
		if from.node == 2*start+1 {
			for at := from.node; at != 2*start; at = p.before[at] {
				walk = append(walk, at/2)
			}
			return walk
		}
		if from.distance > p.distance[from.node] {
			continue
		}
		near.And(nodes, p.edges.Neighbours(from.node/2))
		for u := range near.All() {
			to := reached{2*u + 1 - from.node%2, from.distance + max(0, 1-p.rough[from.node/2]-p.rough[u]) + perEdge}
			if to.distance < p.distance[to.node] {
				p.distance[to.node], p.before[to.node] = to.distance, from.node
				heap.Push(p, to)
			}
		}
	}
	return nil
}

// chordless returns an odd cycle without a chord among the nodes of an odd closed walk. Where
// no edge is violated, its inequality is violated at least as much as the walk's.
func (s *separator) chordless(walk []int) []int {
	for b := range walk {
		for a := range b - 1 {
			switch closes := a == 0 && b == len(walk)-1; {
			case walk[a] == walk[b] && (b-a)%2 == 1:
				return s.chordless(walk[a:b])
			case walk[a] == walk[b]:
				return s.chordless(slices.Concat(walk[:a], walk[b:]))
			case closes || !s.edges.Adjacent(walk[a], walk[b]):
			case (b-a)%2 == 0:
				return s.chordless(walk[a : b+1])
			default:
				return s.chordless(slices.Concat(walk[:a+1], walk[b:]))
			}
		}
	}
	return walk
}
