package facets

import (
	"sync/atomic"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/spsp"
)

// table holds the theorems' conditions on pairs of purchases as sets, so that a
// condition on a whole sum is an intersection. Classifiers share it, and each
// set is made when it is first needed.
type table struct {
	in        *spsp.Instance
	variables []spsp.Variable
	ranks     []int32 // of each purchase, in its customer's list
	places    []int64 // of its customer, by budget and then by number
	made      []atomic.Pointer[masks]
	passed    []atomic.Pointer[bitset.Set]
}

// masks are the x[h,j] that stand in some relation to one x[k,i].
type masks struct {
	above  bitset.Set // j ∈ B(k, {i}): k prefers j to i
	below  bitset.Set // j ∈ B̄(h, {i}): h prefers i to j
	blocks bitset.Set // (a) above if σ(k) ≥ σ(h), and (b) below if σ(k) ≤ σ(h)
}

func newTable(in *spsp.Instance) *table {
	n := in.NumPurchases()
	t := &table{
		in: in, variables: make([]spsp.Variable, in.NumVariables()), ranks: make([]int32, n), places: make([]int64, n),
		made: make([]atomic.Pointer[masks], n), passed: make([]atomic.Pointer[bitset.Set], len(in.Products())),
	}
	for x := range t.variables {
		v := in.Variable(x)
		if t.variables[x] = v; x < n {
			t.ranks[x], t.places[x] = int32(in.Rank(v.Customer, v.Product)), int64(v.Level)<<32|int64(v.Customer)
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

func (t *table) masks(x int) *masks {
	if m := t.made[x].Load(); m != nil {
		return m
	}
	return t.makeMasks(x)
}

func (t *table) makeMasks(x int) *masks {
	in, n, v := t.in, len(t.ranks), t.variables[x]
	m := &masks{bitset.New(n), t.passing(v.Product), bitset.New(n)}
	for _, j := range in.List(v.Customer)[:t.ranks[x]] {
		for _, h := range in.Listers(j) {
			y := in.X(h, j)
			if m.above.Add(y); t.variables[y].Level < v.Level {
				m.blocks.Add(y)
			}
		}
	}
	for y := range m.below.All() {
		if level := t.variables[y].Level; level > v.Level || level == v.Level && m.above.Has(y) {
			m.blocks.Add(y)
		}
	}
	t.made[x].Store(m)
	return m
}
