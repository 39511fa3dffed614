package symmetry

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"example.com/spsp/internal/splitmix"
)

// Group is a group of permutations, as a chain of stabilisers (Sims, 1970). Goroutines may share it.
type Group struct {
	points int
	// Generators generate it.
	Generators []Permutation
	// Order is the number of its elements.
	Order *big.Int

	levels   []*level // each fixes the base points of those before
	prepared sync.Once
}

// level is one group of the chain, with an element that takes each point of an orbit to the base.
type level struct {
	base       int32
	generators int // how many of the group's first generate it
	orbit      []int32
	toward     []Permutation // for each point of the orbit, one step of that element; nil for other points
	weights    []uint64      // a hash of each point's orbit under the next level
}

// Trivial returns the group that moves none of n points.
func Trivial(n int) *Group { return &Group{points: n, Order: big.NewInt(1)} }

// extend adds generators, with which the group so far is the stabiliser of a base point.
func (g *Group) extend(base int32, generators []Permutation) {
	if len(generators) > 0 {
		g.Generators = append(g.Generators, generators...)
		l := &level{base: base, generators: len(g.Generators)}
		l.reach(g.Generators, g.Generators) // The steps are put right when they are needed.
		g.Order.Mul(g.Order, big.NewInt(int64(len(l.orbit))))
		g.levels = slices.Insert(g.levels, 0, l)
	}
}

// reach finds the orbit breadth first. The inverse of each move is the step back.
func (l *level) reach(moves, inverses []Permutation) {
	known := len(l.orbit)
	l.orbit, l.toward = []int32{l.base}, make([]Permutation, len(moves[0]))
	l.toward[l.base] = moves[0]
	for at := 0; at < len(l.orbit) && len(l.orbit) != known; at++ {
		for k, move := range moves {
			if p := move[l.orbit[at]]; l.toward[p] == nil {
				l.orbit, l.toward[p] = append(l.orbit, p), inverses[k]
			}
		}
	}
}

// mostEntries bounds the permutations that a chain writes out. Within it, each element is one step.
// It is a variable so that a test can pass it.
var mostEntries = 1 << 21

func (g *Group) prepare() {
	g.prepared.Do(func() {
		below, joined, left := partition(Identity(g.points)), 0, mostEntries/max(1, g.points)
		for at, l := range slices.Backward(g.levels) {
			l.weights = make([]uint64, g.points)
			for p := range l.weights {
				l.weights[p] = splitmix.Mix(uint64(below.root(int32(p))) + 1)
			}
			for ; joined < l.generators; joined++ {
				below.join(g.Generators[joined])
			}
			left -= l.shorten(g.Generators[:l.generators], max(1, left/(at+1)))
		}
	})
}

// shorten writes out at most some of the level's elements, and reaches the orbit anew with their help.
func (l *level) shorten(generators []Permutation, most int) (written int) {
	l.reach(generators, inverses(generators))
	var steps []Permutation
	for at, stride := 1, (len(l.orbit)+most-1)/most; at < len(l.orbit); at += stride {
		whole := Identity(len(l.toward))
		l.carry(whole, l.orbit[at])
		steps, l.toward[l.orbit[at]] = append(steps, whole), whole
	}
	if written = len(steps); written < len(l.orbit)-1 {
		steps = append(steps, generators...)
		l.reach(inverses(steps), steps)
	}
	return written
}

// carry moves some points by the element that takes one point of the orbit to the base.
func (l *level) carry(points []int32, from int32) {
	for ; from != l.base; from = l.toward[from][from] {
		step := l.toward[from]
		for at, p := range points {
			points[at] = step[p]
		}
	}
}

// Shuffle moves some points by one element, drawn evenly.
func (g *Group) Shuffle(points []int32, random *rand.Rand) {
	g.prepare()
	for _, l := range g.levels {
		l.carry(points, l.orbit[random.IntN(len(l.orbit))])
	}
}

// Identity moves none of n points.
func Identity(n int) Permutation {
	g := make(Permutation, n)
	for p := range g {
		g[p] = int32(p)
	}
	return g
}

func inverses(all []Permutation) []Permutation {
	back := make([]Permutation, len(all))
	for k, g := range all {
		back[k] = make(Permutation, len(g))
		for p, image := range g {
			back[k][image] = int32(p)
		}
	}
	return back
}

// partition is a union–find forest of points, which starts as the [Identity].
type partition []int32

// root returns the least point of p's class.
func (f partition) root(p int32) int32 {
	for ; f[p] != p; p = f[p] {
		f[p] = f[f[p]]
	}
	return p
}

// join puts each point in the class of its image.
func (f partition) join(g Permutation) {
	for from, image := range g {
		p, q := f.root(int32(from)), f.root(image)
		f[max(p, q)] = min(p, q)
	}
}
