package adjacency

import (
	"iter"
	"slices"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
)

// cone is spanned by some points, which span their space.
type cone struct {
	points []dd.Vector
	n      int // their length

	// These are nil if some point is past machine words.
	words   [][]int32
	columns []int64 // four entries to a word
	largest int64   // of the entries, in size
}

func newCone(points []dd.Vector) *cone {
	c, blocks := &cone{points: points, n: points[0].Len()}, (len(points)+3)/4
	if slices.ContainsFunc(points, func(p dd.Vector) bool { return p.Words() == nil }) {
		return c
	}
	c.columns = make([]int64, c.n*blocks)
	for p, point := range points {
		c.words = append(c.words, point.Words())
		for j, x := range point.Words() {
			c.columns[j*blocks+p/4] += int64(x) << (p % 4 * 16)
			c.largest = max(c.largest, int64(x), -int64(x))
		}
	}
	return c
}

// scattered yields the numbers below n in long strides, since points that are near in a sorted list span little.
func scattered(start, n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		const stride = 1_000_003 // a prime past the most points
		for k := range n {
			if !yield((start + k*stride) % n) {
				return
			}
		}
	}
}

func (c *cone) some(points []int32) []dd.Vector {
	vectors := make([]dd.Vector, len(points))
	for at, p := range points {
		vectors[at] = c.points[p]
	}
	return vectors
}

// sum returns a vector in the relative interior of some points' cone.
func (c *cone) sum(points []int32) dd.Vector {
	entries := make([]exact.Int, c.n)
	for _, q := range points {
		for j := range entries {
			entries[j] = entries[j].Add(c.points[q].At(j))
		}
	}
	return dd.NewVector(entries)
}

// values returns a function at each point, in the memory of to, or nil if a value may be past 31
// bits. Where they are within 15, as nearly always, one product serves four points.
func (c *cone) values(to []int64, function dd.Vector) []int64 {
	words, bound, blocks := function.Words(), int64(0), (len(c.words)+3)/4
	for _, x := range words {
		bound += max(int64(x), -int64(x)) * c.largest
	}
	if words == nil || c.words == nil || bound >= 1<<31 {
		return nil
	}
	if to = append(to[:0], make([]int64, 4*blocks)...); bound >= 1<<15 {
		for p, point := range c.points {
			to[p], _ = function.Dot(point).Word()
		}
		return to[:len(c.words)]
	}
	for j, x := range words {
		if sums := to[:blocks]; x != 0 {
			for b, four := range c.columns[j*blocks:][:len(sums)] {
				sums[b] += int64(x) * four
			}
		}
	}
	for b := blocks - 1; b >= 0; b-- {
		const half = 1 << 15 // Added to each, it stops them borrowing from each other.
		sums, four := uint64(to[b])+0x8000_8000_8000_8000, to[4*b:4*b+4]
		four[0], four[1], four[2], four[3] = int64(uint16(sums))-half, int64(uint16(sums>>16))-half, int64(uint16(sums>>32))-half, int64(sums>>48)-half
	}
	return to[:len(c.words)]
}

// mapsTo reports whether a linear map takes each point to its image in another cone: the points
// side by side with their images then have no more rank than alone.
func (c *cone) mapsTo(other *cone, image []int32) bool {
	var space dd.Space
	space.Reset(c.n + other.n)
	for p := range scattered(0, len(c.points)) {
		space.Equate(dd.VectorOf(slices.Concat(c.words[p], other.words[image[p]])))
		if space.Rank() > min(c.n, other.n) {
			return false
		}
	}
	return true
}

// eliminationTime is about the time to find a facet's function from its points.
func (c *cone) eliminationTime() int64 { return int64(c.n * (c.n*c.n + len(c.points))) }
