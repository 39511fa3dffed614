package dd

import (
	"slices"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
)

// tight is the set of the rows that hold with equality at a ray. Each row has a bit, its slot.
type tight = bitset.Set

// table holds rays with their tight sets, in flat arrays that the garbage collector need not read.
type table struct {
	n, width int // the entries of a ray, and the words of a tight set
	count    int
	entries  []int32
	sets     []uint64
	large    map[int][]exact.Int // the rays that are past machine words

	products []int64 // with the row in hand; only their signs where some ray or the row is past machine words
	nonzero  []int   // the places of that row's entries
}

func (t *table) tight(i int) tight { return t.sets[i*t.width : (i+1)*t.width : (i+1)*t.width] }

// vector returns a ray in the table's own memory.
func (t *table) vector(i int) Vector {
	v := Vector{words: t.entries[i*t.n : (i+1)*t.n : (i+1)*t.n]}
	if len(t.large) > 0 {
		v.large = t.large[i]
	}
	return v
}

func (t *table) setVector(i int, v Vector) {
	copy(t.entries[i*t.n:(i+1)*t.n], v.words)
	t.setLarge(i, v.large)
}

func (t *table) setLarge(i int, large []exact.Int) {
	switch {
	case large != nil && t.large == nil:
		t.large = map[int][]exact.Int{i: large}
	case large != nil:
		t.large[i] = large
	case len(t.large) > 0:
		delete(t.large, i)
	}
}

// multiply makes a row the one in hand, and returns t.products.
func (t *table) multiply(row Vector) []int64 {
	products, nonzero := resized(t.products, t.count), resized(t.nonzero, t.n)
	if t.products, t.nonzero = products, nonzero; row.large != nil || len(t.large) > 0 {
		for i := range products {
			products[i] = int64(row.Dot(t.vector(i)).Sign())
		}
		return products
	}
	count := 0
	for j, x := range row.words {
		nonzero[count], count = j, count+int(uint32(x|-x)>>31)
	}
	for i := range products {
		entries, sum := t.entries[i*t.n:][:len(row.words)], int64(0)
		for _, j := range nonzero[:count] {
			sum += int64(row.words[j]) * int64(entries[j])
		}
		products[i] = sum
	}
	return products
}

// product returns that of the row in hand with one ray.
func (t *table) product(row Vector, i int) exact.Int {
	if row.large != nil || t.large != nil {
		return row.Dot(t.vector(i))
	}
	return exact.New(t.products[i])
}

// slide moves each ray along a line, on which the row in hand has a positive product, until its own is 0.
func (t *table) slide(row, line Vector, product exact.Int, scratch []int32) {
	for i, off := range t.products[:t.count] {
		if off != 0 {
			t.setVector(i, combine(scratch, product, t.vector(i), t.product(row, i).Neg(), line))
		}
	}
}

// add appends a ray, and returns the table's copy of its tight set.
func (t *table) add(v Vector, set tight) tight {
	t.entries, t.sets = append(t.entries, v.words...), append(t.sets, set...)
	t.setLarge(t.count, v.large)
	t.count++
	return t.tight(t.count - 1)
}

func (t *table) addAll(other *table) {
	t.entries, t.sets = append(t.entries, other.entries...), append(t.sets, other.sets...)
	for i, large := range other.large {
		t.setLarge(t.count+i, large)
	}
	t.count += other.count
}

// keep removes each ray for which stays is false. The others keep their order, in which
// neighbours are alike, so that the index strikes out whole blocks.
func (t *table) keep(stays func(i int) bool) {
	kept, large := 0, t.large
	t.large = nil
	for from, i := 0, 0; i <= t.count; i++ {
		if i < t.count && stays(i) {
			if len(large) > 0 && large[i] != nil {
				t.setLarge(kept+i-from, large[i])
			}
			continue
		}
		if kept < from {
			copy(t.entries[kept*t.n:], t.entries[from*t.n:i*t.n])
			copy(t.sets[kept*t.width:], t.sets[from*t.width:i*t.width])
		}
		kept, from = kept+i-from, i+1
	}
	t.count, t.entries, t.sets = kept, t.entries[:kept*t.n], t.sets[:kept*t.width]
}

// reset empties the table, and keeps its memory.
func (t *table) reset(n, width int) {
	*t = table{n: n, width: width, entries: t.entries[:0], sets: t.sets[:0], products: t.products, nonzero: t.nonzero}
}

// widen gives each tight set 64 more slots.
func (t *table) widen() {
	sets := make([]uint64, 0, (t.width+1)*t.count)
	for i := range t.count {
		sets = append(append(sets, t.tight(i)...), 0)
	}
	t.width, t.sets = t.width+1, sets
}

// vectors returns copies of the rays.
func (t *table) vectors() []Vector {
	copied, all := table{n: t.n, entries: slices.Clone(t.entries), large: t.large}, make([]Vector, t.count)
	for i := range all {
		all[i] = copied.vector(i)
	}
	return all
}

// bytes is about the memory that the rays take in a step, which copies their tight sets twice,
// with room for the arrays to grow.
func (t *table) bytes() int64 {
	size := t.count * (6*t.n + 32*t.width + 16)
	for _, entries := range t.large {
		size += len(t.large) * t.n * (48 + 2*len(entries[0].Big().Bits())*8) // One stands for all.
		break
	}
	return int64(size)
}
