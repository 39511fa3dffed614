package holes

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
)

// cycleOn returns the nodes in the order of the cycle that they induce, or nil.
func cycleOn(nodes []int, joined func(a, b int) bool) []int {
	cycle := []int{nodes[0]}
	for {
		last := cycle[len(cycle)-1]
		next := slices.DeleteFunc(slices.Clone(nodes), func(v int) bool { return v == last || !joined(v, last) })
		if len(next) != 2 {
			return nil
		}
		if len(cycle) == len(nodes) {
			return cycle
		}
		if next = slices.DeleteFunc(next, func(v int) bool { return slices.Contains(cycle, v) }); len(next) == 0 {
			return nil
		}
		cycle = append(cycle, next[0])
	}
}

func bySubsets(g *cliques.Graph, opt Options) (found [][]int) {
	among := slices.Collect(opt.Among.All())
	for choice := range 1 << len(among) {
		var nodes []int
		for at, v := range among {
			if choice>>at&1 != 0 {
				nodes = append(nodes, v)
			}
		}
		if n := len(nodes); n%2 == 0 || n < max(5, opt.Shortest) || opt.Longest > 0 && n > opt.Longest {
			continue
		}
		if cycle := cycleOn(nodes, func(a, b int) bool { return g.Adjacent(a, b) != opt.Complement }); cycle != nil {
			found = append(found, cycle)
		}
	}
	slices.SortFunc(found, slices.Compare)
	return found
}

func TestAgainstEverySubset(t *testing.T) {
	r, lengths := rand.New(rand.NewPCG(1, 2)), map[int]int{}
	for round := range 200 {
		const n = 150
		nodes, g := r.Perm(n)[:12], cliques.NewGraph(n)
		opt := Options{Among: bitset.New(n, nodes[:11]...), Complement: round%2 == 1, Shortest: 7 * r.IntN(2), Longest: r.IntN(2) * (5 + r.IntN(4))}
		for at, a := range nodes {
			for before, b := range nodes[:at] {
				if (before == at-1 || r.IntN(6) == 0) != opt.Complement {
					g.AddEdge(a, b)
				}
			}
		}
		var got [][]int
		for hole, err := range Odd(t.Context(), g, opt) {
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, hole)
			lengths[len(hole)]++
		}
		if want := bySubsets(g, opt); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("round %d: got %v, want %v", round, got, want)
		}
	}
	if lengths[5] == 0 || lengths[7] == 0 {
		t.Errorf("the lengths were %v", lengths)
	}
}

func TestStops(t *testing.T) {
	g := cliques.NewGraph(101)
	for v := range 101 {
		g.AddEdge(v, (v+1)%101)
	}
	list := func(ctx context.Context, opt Options) (nodes int, err error) {
		for hole, stopped := range Odd(ctx, g, opt) {
			nodes, err = nodes+len(hole), stopped
		}
		return nodes, err
	}
	if nodes, err := list(t.Context(), Options{}); nodes != 101 || err != nil {
		t.Errorf("got %d nodes and %v", nodes, err)
	}
	if nodes, err := list(t.Context(), Options{MostPaths: 50}); nodes != 0 || err != nil {
		t.Errorf("50 paths give %d nodes and %v", nodes, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if nodes, err := list(ctx, Options{}); nodes != 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("a stop gives %d nodes and %v", nodes, err)
	}
}
