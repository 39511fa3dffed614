package stable

import (
	"example.com/spsp/cliques"
	"example.com/spsp/internal/exact"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

// fewestForBoxes is the size below which a branch on one node is cheaper.
const fewestForBoxes = 24

// ForInstance returns a search in an intersection graph, which branches on prices
// where the graph has all its edges.
func ForInstance(g *intersection.Graph) *Search {
	s := New(g.Adjacency())
	if in := g.Instance(); g.EdgeChoice() == intersection.AllEdges {
		prices := in.NumVariables() - in.NumPurchases()
		s.boxes = &boxes{
			in: in, sides: make([][]side, in.NumVariables()),
			atMost: make([]float64, prices), above: make([]float64, prices),
		}
	}
	return s
}

// boxes sees each variable as the box of price lists that allow it. Two variables
// are adjacent exactly where their boxes are disjoint, so "is this product's price
// at most level l?" parts the nodes far more evenly than a branch on one node, and
// a search has no more leaves than there are price lists.
type boxes struct {
	in    *spsp.Instance
	sides [][]side // of each node; filled on first use
	// The weight of the sides at each threshold, and then of the nodes that need the
	// price at most, or above, that threshold.
	atMost, above []float64
}

// side says that a product's price is at most, or above, some level. The thresholds
// are numbered like the v's, from 0.
type side struct {
	threshold int32
	above     bool
}

func (b *boxes) sidesOf(node int) []side {
	if b.sides[node] != nil {
		return b.sides[node]
	}
	in, v := b.in, b.in.Variable(node)
	threshold := func(i, l int) int32 { return int32(in.V(i, l) - in.NumPurchases()) }
	sides := []side{{threshold(v.Product, v.Level), false}}
	if v.Kind == spsp.Purchase {
		for _, j := range in.List(v.Customer)[:in.Rank(v.Customer, v.Product)] {
			sides = append(sides, side{threshold(j, in.Level(v.Customer, j)), true})
		}
	} else if v.Level > 1 {
		sides = append(sides, side{threshold(v.Product, v.Level-1), true})
	}
	b.sides[node] = sides
	return sides
}

// split takes two copies of candidates that have an edge among them, and leaves in
// each the nodes that fit one side of a threshold. The first keeps the most weight.
func (b *boxes) split(first, second cliques.Set, weights []exact.Int) {
	best := b.evenestThreshold(first, weights)
	start := best - best%b.in.NumLevels()
	cheap, dear := first, second
	if b.above[best] > b.atMost[best] {
		cheap, dear = second, first
	}
	for v := range first.All() {
		for _, s := range b.sidesOf(v) {
			switch t := int(s.threshold); {
			case s.above && best <= t && t < start+b.in.NumLevels():
				cheap.Remove(v)
			case !s.above && start <= t && t <= best:
				dear.Remove(v)
			}
		}
	}
}

// evenestThreshold returns the threshold at which both branches lose the most weight.
func (b *boxes) evenestThreshold(candidates cliques.Set, weights []exact.Int) (best int) {
	clear(b.atMost)
	clear(b.above)
	for v := range candidates.All() {
		weight := weights[v].Float()
		for _, s := range b.sidesOf(v) {
			if s.above {
				b.above[s.threshold] += weight
			} else {
				b.atMost[s.threshold] += weight
			}
		}
	}
	levels := b.in.NumLevels()
	for start := 0; start < len(b.above); start += levels {
		for l := 1; l < levels; l++ {
			b.atMost[start+l] += b.atMost[start+l-1]
			b.above[start+levels-1-l] += b.above[start+levels-l]
		}
	}
	for t := range b.above {
		if b.atMost[t]*b.above[t] > b.atMost[best]*b.above[best] {
			best = t
		}
	}
	return best
}
