package dd

import (
	"math/bits"
	"slices"
)

// index is a table's tight sets turned round: for each row, the rays at
// which it is tight. It lets one instruction test 64 rays.
type index struct {
	rays, blocks int
	columns      []uint64
	full, empty  int      // where two last columns start, with every ray and with none
	far          []uint64 // the rays on the far side of the row
}

func (x *index) column(c int) []uint64 { return x.columns[c*x.blocks : (c+1)*x.blocks] }

func (x *index) build(t *table, sides []int8, far int8) {
	x.rays, x.blocks = t.count, (t.count+63)/64
	x.columns, x.far = resized(x.columns, (64*t.width+2)*x.blocks), append(x.far[:0], make([]uint64, x.blocks)...)
	for i, side := range sides {
		if side == far {
			tight(x.far).Add(i)
		}
	}
	x.full, x.empty = 64*t.width*x.blocks, (64*t.width+1)*x.blocks
	for b := range x.blocks {
		x.columns[x.full+b], x.columns[x.empty+b] = ^uint64(0), 0
		for w := range t.width {
			var square [64]uint64
			for i := range min(64, x.rays-64*b) {
				square[i] = t.sets[(64*b+i)*t.width+w]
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

// subset is some of the rays, as those blocks of 64 that hold any.
type subset []block

type block struct {
	at   int
	bits uint64
}

// all returns every ray, in the memory of s.
func (x *index) all(s subset) subset {
	s = s[:0]
	for at := range x.blocks {
		s = append(s, block{at, ^uint64(0) >> max(0, 64*(at+1)-x.rays)})
	}
	return s
}

// mostCounted is the most rows that [index.near] can count.
const mostCounted = 63

// near returns the rays that lack at most some number of the rows. It keeps the binary digits of 64
// counts in six words, and adds eight columns at a time with carry-save adders, until each count has run over.
func (x *index) near(s subset, starts []int, most int) subset {
	s = s[:0]
	start := func(digit int) uint64 { return -uint64((mostCounted - most) >> digit & 1) }
	s1, s2, s4, s8, s16, s32 := start(0), start(1), start(2), start(3), start(4), start(5)
	for at := range x.blocks {
		// The digits are inverted, so that the columns need not be.
		c1, c2, c4, c8, c16, c32, within, columns := ^s1, ^s2, ^s4, s8, s16, s32, ^uint64(0), x.columns[at:]
		for rest := starts; len(rest) >= 8 && within != 0; rest = rest[8:] {
			var a, b, c uint64
			c1, a = addBits(c1, columns[rest[0]], columns[rest[1]])
			c1, b = addBits(c1, columns[rest[2]], columns[rest[3]])
			c2, c = addBits(c2, a, b)
			c1, a = addBits(c1, columns[rest[4]], columns[rest[5]])
			c1, b = addBits(c1, columns[rest[6]], columns[rest[7]])
			c2, a = addBits(c2, a, b)
			c4, a = addBits(c4, a, c)
			c8, a = c8^^a, c8&^a
			c16, a = c16^a, c16&a
			c32, within = c32^a, within&^(c32&a)
		}
		if within &= ^uint64(0) >> max(0, 64*(at+1)-x.rays); within != 0 {
			s = append(s, block{at, within})
		}
	}
	return s
}

func addBits(a, b, c uint64) (sum, carry uint64) { return a ^ b ^ c, a&b | (a^b)&c }

// starts returns where the columns of some rows start, the latest first, in the memory of to. It fills up to a
// multiple of eight with another column.
func (x *index) starts(to []int, rows tight, filler int) []int {
	to = to[:0]
	for c := range rows.All() {
		to = append(to, c*x.blocks)
	}
	slices.Reverse(to)
	for len(to)%8 != 0 {
		to = append(to, filler)
	}
	return to
}

// anyTight keeps the rays of s at which one of the rows is tight.
func (x *index) anyTight(s subset, starts []int) subset {
	kept := 0
	for _, b := range s {
		c, lacking := x.columns[b.at:], b.bits
		for rest := starts; len(rest) >= 8 && lacking != 0; rest = rest[8:] {
			lacking &^= c[rest[0]] | c[rest[1]] | c[rest[2]] | c[rest[3]] | c[rest[4]] | c[rest[5]] | c[rest[6]] | c[rest[7]]
		}
		b.bits &^= lacking
		s[kept] = b
		kept += b.count()
	}
	return s[:kept]
}

// count is 1 for a block that has a ray and 0 for an empty one. With it, a loop
// drops the empty blocks without a branch to mispredict.
func (b block) count() int { return int((b.bits | -b.bits) >> 63) }

// lacking reports whether a ray's tight set lacks any of the rows. If so it fills
// in the columns of the latest four that it lacks, or repeats some.
func (x *index) lacking(columns *[4][]uint64, rows, ray tight) bool {
	ray = ray[:len(rows)]
	taken := 0
	for w := len(rows) - 1; w >= 0 && taken < 4; w-- {
		for word := rows[w] &^ ray[w]; word != 0 && taken < 4; word &= word - 1 {
			columns[taken], taken = x.column(64*w+bits.TrailingZeros64(word)), taken+1
		}
	}
	for at := taken; at < 4; at++ {
		columns[at] = columns[0]
	}
	return taken > 0
}

// within keeps the rays that are in all the columns.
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

// firstIn returns the first ray that is also in the set, or −1.
func (s subset) firstIn(set []uint64) int {
	for _, b := range s {
		if word := b.bits & set[b.at]; word != 0 {
			return 64*b.at + bits.TrailingZeros64(word)
		}
	}
	return -1
}

func (s subset) len() (count int) {
	for _, b := range s {
		count += bits.OnesCount64(b.bits)
	}
	return count
}
