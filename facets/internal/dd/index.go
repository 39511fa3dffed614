package dd

import (
	"context"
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

// build indexes the table, or leaves that unfinished if ctx ends.
func (x *index) build(ctx context.Context, t *table) {
	x.points, x.blocks = t.len(), (t.len()+63)/64
	size := 64 * t.width * x.blocks
	x.columns = slices.Grow(x.columns[:0], size)[:size]
	for b := 0; b < x.blocks && ctx.Err() == nil; b++ {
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

// anyTight keeps the points of s at which one of the constraints is tight. It takes
// four constraints at a time, which spares most of the loads and stores of s.
func (x *index) anyTight(s subset, constraints tight, scratch subset) subset {
	lacking := append(scratch[:0], s...)
	var four [4][]uint64
	taken := 0
	for c := range constraints.all() {
		if four[taken%4], taken = x.column(c), taken+1; taken%4 == 0 {
			lacking = lacking.without(&four)
		}
	}
	if taken%4 != 0 {
		for at := taken % 4; at < 4; at++ {
			four[at] = four[0]
		}
		lacking = lacking.without(&four)
	}
	kept := 0
	for _, b := range s {
		if len(lacking) > 0 && lacking[0].at == b.at {
			b.bits, lacking = b.bits&^lacking[0].bits, lacking[1:]
		}
		s[kept] = b
		kept += b.count()
	}
	return s[:kept]
}

// count is 1 for a block that has a point and 0 for an empty one. With it, a loop
// drops the empty blocks without a branch to mispredict.
func (b block) count() int { return int((b.bits | -b.bits) >> 63) }

// lacking reports whether a point's tight set lacks any of the constraints. If so it fills
// in the columns of the latest four that it lacks, or repeats some.
func (x *index) lacking(columns *[4][]uint64, constraints, point tight) bool {
	point = point[:len(constraints)]
	taken := 0
	for w := len(constraints) - 1; w >= 0 && taken < 4; w-- {
		for word := constraints[w] &^ point[w]; word != 0 && taken < 4; word &= word - 1 {
			columns[taken], taken = x.column(64*w+bits.TrailingZeros64(word)), taken+1
		}
	}
	for at := taken; at < 4; at++ {
		columns[at] = columns[0]
	}
	return taken > 0
}

// within keeps the points that are in all the columns.
func (s subset) within(columns *[4][]uint64) subset {
	kept, c0 := 0, columns[0]
	c1, c2, c3 := columns[1][:len(c0)], columns[2][:len(c0)], columns[3][:len(c0)]
	for _, b := range s {
		b.bits &= c0[b.at] & c1[b.at] & c2[b.at] & c3[b.at]
		s[kept] = b
		kept += b.count()
	}
	return s[:kept]
}

// without keeps the points that are in none of the columns.
func (s subset) without(columns *[4][]uint64) subset {
	kept, c0 := 0, columns[0]
	c1, c2, c3 := columns[1][:len(c0)], columns[2][:len(c0)], columns[3][:len(c0)]
	for _, b := range s {
		b.bits &^= c0[b.at] | c1[b.at] | c2[b.at] | c3[b.at]
		s[kept] = b
		kept += b.count()
	}
	return s[:kept]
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
