package descent

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/exact"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
)

func mustCount(t rapid.TB, in *spsp.Instance, opt cliques.Options, room int) *big.Int {
	got, err := count(context.Background(), in, opt, room)
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func TestCountIsBronKerboschs(t *testing.T) {
	shapes := rapid.OneOf(
		spsptest.Instances(spsptest.Shape{Customers: 4, Products: 3, Budget: 3}),
		spsptest.Instances(spsptest.Shape{Customers: 14, Products: 7, Budget: 3}),
		spsptest.Instances(spsptest.Shape{Customers: 5, Products: 12, Budget: 2}),
		spsptest.Instances(spsptest.Shape{Customers: 12, Products: 8, Budget: 30}),
	)
	spsptest.Check(t, 100, func(rt *rapid.T) {
		in := shapes.Draw(rt, "instance")
		g, err := intersection.New(in, intersection.AllEdges)
		if err != nil {
			rt.Fatal(err)
		}
		want, err := cliques.Count(t.Context(), g.Adjacency(), cliques.Options{})
		if got := mustCount(rt, in, cliques.Options{Threads: 1}, roomWords); err != nil || got.Uint64() != want {
			rt.Fatalf("got %v, want %d (%v)", got, want, err)
		}
		var sum uint64
		for shard := 1; shard <= 3; shard++ {
			alone := mustCount(rt, in, cliques.Options{Threads: 1, Shard: shard, Shards: 3}, roomWords)
			if cramped := mustCount(rt, in, cliques.Options{Threads: 2, Shard: shard, Shards: 3}, 0); cramped.Cmp(alone) != 0 {
				rt.Fatalf("shard %d has %v cliques on one thread, and %v on two without room", shard, alone, cramped)
			}
			sum += alone.Uint64()
		}
		if sum != want {
			rt.Fatalf("the shards add up to %d, want %d", sum, want)
		}
	})
}

func TestALayerMergesEqualStatesAsItGrows(t *testing.T) {
	const states = 5000
	var l layer
	for n := range uint64(3 * states) {
		l.add(state{allowed: n % states / 10, debts: []products{n % 10}}, exact.New(1))
	}
	if len(l.entries) != states || slices.ContainsFunc(l.entries, func(e entry) bool { return e.ways.Big().Int64() != 3 }) {
		t.Errorf("got %d states, want %d with three ways each", len(l.entries), states)
	}
}

// alike returns customers with distinct budgets who all have one list of n products.
func alike(t *testing.T, customers, n int) *spsp.Instance {
	list := make([]int, n)
	for i := range list {
		list[i] = i + 1
	}
	budgets, lists := make([]int, customers), make([][]int, customers)
	for k := range lists {
		budgets[k], lists[k] = k+1, list
	}
	return spsptest.Small(t, budgets, lists...)
}

// alikeCliques counts the cliques of [alike] in closed form. A maximal clique among the
// x's of r products gives each product a buyer, and the buyers' levels do not fall.
func alikeCliques(customers, n int) *big.Int {
	// rising counts such choices of r buyers from the given level up.
	rising := func(r, level int) *big.Int { return new(big.Int).Binomial(int64(customers-level+r), int64(r)) }
	total := new(big.Int)
	for b := 1; b <= customers; b++ {
		total.Add(total, rising(n-2, b)) // the first two buyers are at level b
		for below := range n {           // the products below the priced one, which has b heads
			if below > 0 || b == customers {
				total.Add(total, new(big.Int).Mul(rising(max(below-1, 0), b), big.NewInt(int64(b))))
			}
		}
	}
	return total
}

func TestCountsOutgrowAWord(t *testing.T) {
	for _, size := range [][2]int{{3, 4}, {100, 30}, {70, MostProducts}} {
		got, want := mustCount(t, alike(t, size[0], size[1]), cliques.Options{Threads: 2}, roomWords), alikeCliques(size[0], size[1])
		if got.Cmp(want) != 0 || size[0] > 3 && got.IsUint64() {
			t.Errorf("%v: got %v, want %v", size, got, want)
		}
	}
}

func TestAStoppedCountSaysSo(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got, err := Count(ctx, alike(t, 5, 5), cliques.Options{}); !errors.Is(err, context.Canceled) || got.Sign() != 0 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestPublishedCounts(t *testing.T) {
	for name, want := range map[string]uint64{
		"oasys/30c_5p": 12443, "random/k100_i20_s8": 625466, "random/k20_i10_s10": 31051482, "random/k30_i12_s8": 190294,
	} {
		in, err := format.ReadFile(spsptest.Data(t, name+".json"))
		if err != nil {
			t.Fatal(err)
		}
		if got := mustCount(t, in, cliques.Options{}, roomWords); got.Uint64() != want {
			t.Errorf("%s: got %v, want %d", name, got, want)
		}
	}
}

func BenchmarkCount(b *testing.B) {
	in, err := format.ReadFile(spsptest.Data(b, "random/k100_i20_s8.json"))
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		mustCount(b, in, cliques.Options{Threads: 1}, roomWords)
	}
}
