package symmetry

import (
	"bytes"
	"iter"
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Set is a set of points: p is bit p%8 of byte p/8. As a string it is a map's key.
type Set []byte

// NewSet returns a set with room for n points that holds the given ones.
func NewSet(n int, points ...int32) Set {
	s := make(Set, (n+7)/8)
	s.Add(points...)
	return s
}

// Add puts points in the set.
func (s Set) Add(points ...int32) {
	for _, p := range points {
		s[p>>3] |= 1 << (p & 7)
	}
}

// Has reports whether p is in the set.
func (s Set) Has(p int32) bool { return s[p>>3]>>(p&7)&1 != 0 }

// HasAll reports whether each of the points is in the set.
func (s Set) HasAll(points []int32) bool {
	return !slices.ContainsFunc(points, func(p int32) bool { return !s.Has(p) })
}

// Points appends the points in rising order.
func (s Set) Points(to []int32) []int32 {
	for at, word := range s {
		for ; word != 0; word &= word - 1 {
			to = append(to, int32(8*at+bits.TrailingZeros8(word)))
		}
	}
	return to
}

// Image returns where a permutation takes some points.
func (g Permutation) Image(points []int32) []int32 {
	image := make([]int32, len(points))
	for at, p := range points {
		image[at] = g[p]
	}
	return image
}

// Move says that a member of an orbit is the image of an earlier one, by their places, under a generator.
type Move struct{ From, Generator int }

// Orbit yields a set and then each of its other images, with the move that reaches it.
func (g *Group) Orbit(set Set) iter.Seq2[Set, Move] {
	return func(yield func(Set, Move) bool) {
		members, seen, image := []string{string(set)}, map[string]bool{string(set): true}, NewSet(g.points)
		var points []int32
		for at, going := 0, yield(set, Move{-1, -1}); going && at < len(members); at++ {
			points = Set(members[at]).Points(points[:0])
			for k := 0; going && k < len(g.Generators); k++ {
				clear(image)
				for _, p := range points {
					image.Add(g.Generators[k][p])
				}
				if !seen[string(image)] {
					members = append(members, string(image))
					seen[members[len(members)-1]], going = true, yield(slices.Clone(image), Move{at, k})
				}
			}
		}
	}
}

// Canonizer finds one image of a set that is the same for its whole orbit. Each goroutine needs its own.
//
// At each level of the chain it takes a point of the orbit to the base. Of the choices it follows
// those that give the least hash, and of the images at the end it keeps the least. Two ways to the
// same image show a symmetry of the set, so the rest of the second's branch is passed over.
type Canonizer struct {
	group      *Group
	choices    []choice // one for each level, and one for the end
	best, leaf Set
	found      bool // whether best is set
	fork       int  // the first level at which the way in hand differs from that to best
	listed     int  // the size of the last orbit, if it was listed
}

type choice struct {
	set   []int32 // the image so far
	ties  []int32
	hash  uint64 // the least so far
	count int64  // how many choices give the image in hand
	alike int64  // how many of its choices lead to best
}

// Canonizer returns scratch space for the group.
func (g *Group) Canonizer() *Canonizer {
	g.prepare()
	return &Canonizer{group: g, choices: make([]choice, len(g.levels)+1), best: NewSet(g.points), leaf: NewSet(g.points)}
}

// Canonical returns the canonical image of some points, which lasts until the next call.
func (c *Canonizer) Canonical(points []int32) Set {
	first, n := &c.choices[0], c.group.points
	first.set = append(first.set[:0], points...)
	complement := 2*len(points) > n && len(c.choices) > 1 // It has the same symmetries, and is quicker to move.
	if complement {
		clear(c.leaf)
		c.leaf.Add(points...)
		first.set = c.leaf.flip(n).Points(first.set[:0])
	}
	if c.found = false; !c.list(first.set) {
		c.descend(0)
	}
	if complement {
		c.best.flip(n)
	}
	return c.best
}

// largeSet is the fewest points for which listing is tried first. It is a variable so that a test can lower it.
var largeSet = 400

// list makes the least image best, and reports whether the images are few. The search takes the square
// of a set's size, and a large set, such as the points on a bound, mostly has a small orbit.
func (c *Canonizer) list(points []int32) bool {
	if c.listed = 0; len(points) < largeSet {
		return false
	}
	for image := range c.group.Orbit(NewSet(c.group.points, points...)) {
		if c.listed++; c.listed > len(points)/2 {
			c.listed = 0
			break
		} else if c.listed == 1 || bytes.Compare(image, c.best) < 0 {
			copy(c.best, image)
		}
	}
	return c.listed > 0
}

func (s Set) flip(n int) Set {
	for at := range s {
		s[at] ^= 0xff >> max(0, 8*(at+1)-n)
	}
	return s
}

// Size returns how many sets are in the orbit of the last call's.
func (c *Canonizer) Size() *big.Int {
	if c.listed > 0 {
		return big.NewInt(int64(c.listed))
	}
	size := new(big.Int).Set(c.group.Order)
	for _, ch := range c.choices {
		if ch.alike > 1 {
			size.Quo(size, big.NewInt(ch.alike))
		}
	}
	return size
}

// descend returns the level at which the search goes on.
func (c *Canonizer) descend(at int) (resume int) {
	if at == len(c.group.levels) {
		return c.compare()
	}
	l, here, next := c.group.levels[at], &c.choices[at], &c.choices[at+1]
	switch hash := c.choose(l, here, next); {
	case c.found && hash > here.hash:
		return at
	case !c.found || hash < here.hash:
		here.hash, c.found = hash, false
	}
	ties, counts := c.distinct(l, here, next)
	for k, point := range ties {
		if here.count = 1; counts != nil {
			here.count = counts[k]
		}
		next.set = append(next.set[:0], here.set...)
		l.carry(next.set, point)
		if resume := c.descend(at + 1); resume < at {
			return resume
		}
		c.fork = min(c.fork, at)
	}
	return at
}

// distinct keeps one of the ties for each image, and says how many give it. A set with very many
// symmetries has few images. It leaves a few ties as they are, with no counts.
func (c *Canonizer) distinct(l *level, here, next *choice) (ties []int32, counts []int64) {
	if len(here.ties) < 4 {
		return here.ties, nil
	}
	ties, places := here.ties[:0], map[string]int{}
	for _, point := range here.ties {
		next.set = append(next.set[:0], here.set...)
		l.carry(next.set, point)
		clear(c.leaf)
		c.leaf.Add(next.set...)
		if at, seen := places[string(c.leaf)]; seen {
			counts[at]++
		} else {
			places[string(c.leaf)], ties, counts = len(ties), append(ties, point), append(counts, 1)
		}
	}
	return ties, counts
}

// choose leaves in here.ties the points that give the least hash, and returns that. It tries the
// points of the orbit that are in the set, or those that are not, whichever are fewer but not none.
func (c *Canonizer) choose(l *level, here, next *choice) (least uint64) {
	tried := here.ties[:0]
	for _, p := range here.set {
		if l.toward[p] != nil {
			tried = append(tried, p)
		}
	}
	if len(tried) == 0 || 2*len(tried) > len(l.orbit) && len(tried) < len(l.orbit) {
		clear(c.leaf)
		c.leaf.Add(tried...)
		tried = slices.DeleteFunc(append(tried[:0], l.orbit...), c.leaf.Has)
	}
	here.ties, least = tried[:0], math.MaxUint64
	for _, from := range tried {
		next.set = append(next.set[:0], here.set...)
		l.carry(next.set, from)
		var hash uint64
		for _, p := range next.set {
			hash += l.weights[p]
		}
		if hash < least {
			here.ties, least = here.ties[:0], hash
		}
		if hash == least {
			here.ties = append(here.ties, from)
		}
	}
	return least
}

// compare holds the image at the end of the way in hand against the best.
func (c *Canonizer) compare() (resume int) {
	end := len(c.group.levels)
	clear(c.leaf)
	c.leaf.Add(c.choices[end].set...)
	switch order := bytes.Compare(c.leaf, c.best); {
	case !c.found || order < 0:
		c.best, c.leaf, c.found, c.fork = c.leaf, c.best, true, end
		for at := range c.choices {
			c.choices[at].alike = c.choices[at].count
		}
		return end
	case order > 0:
		return end
	}
	c.choices[c.fork].alike += c.choices[c.fork].count
	return c.fork
}
