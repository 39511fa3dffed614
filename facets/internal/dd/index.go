package dd

import (
	"iter"
	"math/bits"
	"slices"
)

// index is a table's tight sets turned round: for each constraint, the points at
// which it is tight. It lets one instruction test 64 points.
type index struct {
	points, blocks int
	columns        []uint64
}

func (x *index) column(c int) []uint64 { return x.columns[c*x.blocks : (c+1)*x.blocks] }

func (x *index) build(t *table) {
	x.points, x.blocks = t.len(), (t.len()+63)/64
	size := 64 * t.width * x.blocks
	x.columns = slices.Grow(x.columns[:0], size)[:size]
	for b := range x.blocks {
		for w := range t.width {
			var square [64]uint64
			for i := range min(64, x.points-64*b) {
				square[i] = t.words[(64*b+i)*t.width+w]
			}
			transpose(&square)
			for c, word := range &square {
				x.columns[(64*w+c)*x.blocks+b] = word
			}
		}
	}
}

// transpose turns a square of bits round, by swapping ever smaller corners.
func transpose(square *[64]uint64) {
	low := uint64(1<<32 - 1)
	for half := 32; half > 0; half, low = half/2, low^low<<(half/2) {
		for i := 0; i < 64; i = (i + half + 1) &^ half {
			swap := (square[i]>>(half&63) ^ square[(i+half)&63]) & low
			square[i] ^= swap << (half & 63)
			square[(i+half)&63] ^= swap
		}
	}
}

// subset is some of the points, as those blocks of 64 that hold any.
type subset []block

type block struct {
	at   int
	bits uint64
}

// all returns every point, in the memory of s.
func (x *index) all(s subset) subset {
	s = s[:0]
	for at := range x.blocks {
		s = append(s, block{at, ^uint64(0) >> max(0, 64*(at+1)-x.points)})
	}
	return s
}

// anyTight keeps the points of s at which one of the constraints is tight.
func (x *index) anyTight(s subset, constraints tight) subset {
	var buffer [256]int
	starts := buffer[:0]
	for c := range constraints.all() {
		starts = append(starts, c*x.blocks)
	}
	kept := 0
	for _, b := range s {
		lacking, columns := b.bits, x.columns[b.at:]
		for _, start := range starts {
			if lacking &^= columns[start]; lacking == 0 {
				break
			}
		}
		if lacking != b.bits {
			s[kept] = block{b.at, b.bits &^ lacking}
			kept++
		}
	}
	return s[:kept]
}

func (s subset) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, b := range s {
			for word := b.bits; word != 0; word &= word - 1 {
				if !yield(64*b.at + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// narrowed keeps the points that are in the column, and counts them. If there are
// none, it leaves s as it is.
func (s subset) narrowed(column []uint64) (subset, int) {
	kept, count := 0, 0
	for _, b := range s {
		if word := b.bits & column[b.at]; word != 0 {
			s[kept] = block{b.at, word}
			kept, count = kept+1, count+bits.OnesCount64(word)
		}
	}
	if count == 0 {
		return s, 0
	}
	return s[:kept], count
}

// firstIn returns the first point that is also in the set, or −1.
func (s subset) firstIn(set []uint64) int {
	for _, b := range s {
		if word := b.bits & set[b.at]; word != 0 {
			return 64*b.at + bits.TrailingZeros64(word)
		}
	}
	return -1
}
