package facets

import (
	"slices"
	"sync/atomic"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/spsp"
)

// table holds the theorems' conditions on pairs of purchases as sets, so that a
// condition on a whole sum is an intersection. Classifiers share it, and each
// set is made when it is first needed.
type table struct {
	in           *spsp.Instance
	variables    []spsp.Variable
	ranks        []int32 // of each purchase, in its customer's list
	made         []atomic.Pointer[masks]
	passed, rich []atomic.Pointer[bitset.Set]
}

// masks are the x[h,j] that stand in some relation to one x[k,i].
type masks struct {
	above  bitset.Set // j ∈ B(k, {i}): k prefers j to i
	late   bitset.Set // h comes after k, by budget and then by number, and j ∉ B̄(h, {i})
	blocks bitset.Set // (a) above if σ(k) ≥ σ(h), and (b) j ∈ B̄(h, {i}) if σ(k) ≤ σ(h)
}

func newTable(in *spsp.Instance) *table {
	n := in.NumPurchases()
	t := &table{
		in: in, variables: make([]spsp.Variable, in.NumVariables()), ranks: make([]int32, n),
		made: make([]atomic.Pointer[masks], n), passed: make([]atomic.Pointer[bitset.Set], len(in.Products())),
		rich: make([]atomic.Pointer[bitset.Set], in.NumLevels()+2),
	}
	for x := range t.variables {
		if t.variables[x] = in.Variable(x); x < n {
			t.ranks[x] = int32(in.Rank(t.variables[x].Customer, t.variables[x].Product))
		}
	}
	return t
}

// passing returns the x[h,j] with j ∈ B̄(h, {i}): h prefers i to j.
func (t *table) passing(i int) bitset.Set {
	if set := t.passed[i].Load(); set != nil {
		return *set
	}
	set := bitset.New(len(t.ranks))
	for _, h := range t.in.Listers(i) {
		for _, j := range t.in.List(h)[t.in.Rank(h, i)+1:] {
			set.Add(t.in.X(h, j))
		}
	}
	t.passed[i].Store(&set)
	return set
}

// atLeast returns the purchases at a level or above.
func (t *table) atLeast(level int) bitset.Set {
	if set := t.rich[level].Load(); set != nil {
		return *set
	}
	set := bitset.New(len(t.ranks))
	for y := range t.ranks {
		if t.variables[y].Level >= level {
			set.Add(y)
		}
	}
	t.rich[level].Store(&set)
	return set
}

func (t *table) masks(x int) (m *masks) {
	if m = t.made[x].Load(); m == nil {
		m = t.makeMasks(x)
	}
	return m
}

func (t *table) makeMasks(x int) *masks {
	in, n, v := t.in, len(t.ranks), t.variables[x]
	m, below := &masks{bitset.New(n), bitset.New(n), bitset.New(n)}, t.passing(v.Product)
	for _, j := range in.List(v.Customer)[:t.ranks[x]] {
		for _, h := range in.Listers(j) {
			m.above.Add(in.X(h, j))
		}
	}
	asRich, richer := t.atLeast(v.Level), t.atLeast(v.Level+1)
	m.late.AddRange(in.X(v.Customer, slices.Max(in.List(v.Customer)))+1, n)
	for w := range below {
		m.blocks[w] = (richer[w] | m.above[w]) & (^asRich[w] | below[w])
		m.late[w] = (richer[w] | asRich[w]&m.late[w]) &^ below[w]
	}
	t.made[x].Store(m)
	return m
}
