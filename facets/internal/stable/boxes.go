package stable

import (
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/intersection"
)

// fewestForBoxes is the size below which a branch on one node is cheaper.
const fewestForBoxes = 24

// For returns a search in an intersection graph, which branches on the sides of boxes
// where the graph's source has them.
func For(g *intersection.Graph) *Search {
	s := inGraph(g.Adjacency())
	if source, ok := g.Source.(intersection.Boxes); ok && g.NumVariables() >= fewestForBoxes {
		s.boxes = newBoxes(g.NumVariables(), source.Box)
	}
	return s
}

// boxes sees each variable as a box, such as that of the price lists which allow it. Two
// variables are adjacent exactly where their boxes are disjoint, so "is this coordinate at most
// level l?" parts the nodes far more evenly than a branch on one node, and a search has no more
// leaves than the space has points.
type boxes struct {
	box   func(node int) []intersection.Side
	sides [][]intersection.Side // of each node; filled on first use
	// By axis and level, the weight of the sides there, and then of the nodes that lie at or
	// below, or above, that level.
	axes [][]weighed
}

func newBoxes(nodes int, box func(int) []intersection.Side) *boxes {
	return &boxes{box: box, sides: make([][]intersection.Side, nodes)}
}

type weighed struct{ atMost, above float64 }

func (b *boxes) sidesOf(node int) []intersection.Side {
	if b.sides[node] == nil {
		b.sides[node] = b.box(node)
		for _, s := range b.sides[node] {
			b.axes = reaching(b.axes, s.Axis)
			b.axes[s.Axis] = reaching(b.axes[s.Axis], s.Level)
		}
	}
	return b.sides[node]
}

// reaching returns the slice, made long enough to have the index.
func reaching[T any](items []T, index int) []T {
	return append(items, make([]T, max(0, index+1-len(items)))...)
}

// split takes two copies of candidates that have an edge among them, and leaves in
// each the nodes that fit one side of a level. The first keeps the most weight.
func (b *boxes) split(first, second bitset.Set, weights []exact.Int) {
	axis, level := b.evenestLevel(first, weights)
	low, high := first, second
	if w := b.axes[axis][level]; w.above > w.atMost {
		low, high = second, first
	}
	for v := range first.All() {
		for _, s := range b.sidesOf(v) {
			switch {
			case s.Axis != axis:
			case s.Above && s.Level >= level:
				low.Remove(v)
			case !s.Above && s.Level <= level:
				high.Remove(v)
			}
		}
	}
}

// evenestLevel returns the level at which both branches lose the most weight.
func (b *boxes) evenestLevel(candidates bitset.Set, weights []exact.Int) (axis, level int) {
	for _, levels := range b.axes {
		clear(levels)
	}
	for v := range candidates.All() {
		weight := weights[v].Float()
		for _, s := range b.sidesOf(v) {
			if w := &b.axes[s.Axis][s.Level]; s.Above {
				w.above += weight
			} else {
				w.atMost += weight
			}
		}
	}
	most := -1.0
	for a, levels := range b.axes {
		for l, last := 1, len(levels)-1; l <= last; l++ {
			levels[l].atMost += levels[l-1].atMost
			levels[last-l].above += levels[last-l+1].above
		}
		for l, w := range levels {
			if lost := w.atMost * w.above; lost > most {
				axis, level, most = a, l, lost
			}
		}
	}
	return axis, level
}
