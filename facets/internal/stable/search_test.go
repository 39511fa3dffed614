package stable

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/named"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/oracletest"
	"example.com/spsp/spsp/generate"
	"example.com/spsp/spsp/spsptest"
)

// TestAgainstCliqueSearch compares both ways of branching with a search for cliques
// in the complement, on graphs that are large enough for branches on prices.
func TestAgainstCliqueSearch(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for seed := range 150 {
		in := spsptest.Instances(spsptest.Shape{Customers: 14, Products: 4, Budget: 7, ByProduct: seed%2 == 0}).Example(seed)
		g, err := intersection.New(in, intersection.AllEdges)
		if err != nil {
			t.Fatal(err)
		}
		n := in.NumVariables()
		complement, words, weights := cliques.NewGraph(n), make([]int64, n), make([]exact.Int, n)
		for a := range n {
			words[a] = 1 + r.Int64N(1+int64(seed))
			weights[a] = exact.New(words[a])
			for b := range a {
				if !g.Adjacency().Adjacent(a, b) {
					complement.AddEdge(a, b)
				}
			}
		}
		_, want, _ := cliques.MaxWeight(t.Context(), complement, words, 0)
		for _, s := range []*Search{For(g), inGraph(g.Adjacency())} {
			all, never := complement.Common(nil), exact.New(1<<40)
			got, err := s.Best(t.Context(), all, weights, exact.New(-1), never)
			if err != nil || !got.Weight.Equal(exact.New(want)) || !complement.IsClique(got.Nodes) || !slices.IsSorted(got.Nodes) {
				t.Fatalf("seed %d: got %v, %v; want weight %d", seed, got, err, want)
			}
			if better, err := s.Best(t.Context(), all, weights, got.Weight, never); better != nil || err != nil {
				t.Fatalf("seed %d: %v, %v is above the maximum", seed, better, err)
			}
		}
	}
}

// These candidates are few enough, and hard enough, to be searched in a copy of their subgraph.
func TestFewCandidatesInALargeGraph(t *testing.T) {
	for seed := range uint64(10) {
		r := rand.New(rand.NewPCG(seed, 4))
		in, err := generate.Instance(generate.Options{Customers: 60, Products: 8, List: generate.Range{Least: 5, Most: 5}, Budgets: generate.Range{Least: 1, Most: 100}, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		g, _ := intersection.New(in, intersection.AllEdges)
		n := g.NumVariables()
		candidates, words, weights := bitset.New(n), make([]int64, n), make([]exact.Int, n)
		for _, v := range r.Perm(n)[:70] {
			candidates.Add(v)
			words[v] = 1 + r.Int64N(9)
			weights[v] = exact.New(words[v])
		}
		complement := g.Adjacency().Complement()
		_, want, _ := cliques.MaxWeight(t.Context(), complement, words, 0)
		got, err := For(g).Best(t.Context(), candidates, weights, exact.New(-1), exact.New(1<<40))
		if err != nil || n < 512 || !got.Weight.Equal(exact.New(want)) || !complement.IsClique(got.Nodes) || !bitset.New(n, got.Nodes...).Within(candidates) {
			t.Fatalf("seed %d, %d nodes: got %v, %v; want weight %d", seed, n, got, err, want)
		}
	}
}

// The graphs run from forests to dense ones, and every other one is bipartite. Lone nodes make a small graph, which
// a search for cliques can solve, count as large.
func TestReductionsAndFlowsAgainstCliqueSearch(t *testing.T) {
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 9))
		n := 20 + r.IntN(25)
		g, words, weights := cliques.NewGraph(n+Large), make([]int64, n), make([]exact.Int, n+Large)
		for range n * (1 + r.IntN(8)) / (2 - int(seed%2)) {
			if a, b := r.IntN(n), r.IntN(n); seed%2 == 0 || (a+b)%2 == 1 {
				g.AddEdge(a, b)
			}
		}
		for v := range weights {
			if weights[v] = exact.New(1); v < n {
				words[v] = 1 + r.Int64N(1+int64(seed%7*seed%50))
				weights[v] = exact.New(words[v])
			}
		}
		_, want, _ := cliques.MaxWeight(t.Context(), g.Complement(), words, 0)
		want += Large
		for _, c := range [][3]int64{{-1, 1 << 40, want}, {want - 1, want, want}, {want - 9, want - 4, want - 4}, {want, want + 1, -1}} {
			got, err := inGraph(g).Best(t.Context(), g.Common(nil), weights, exact.New(c[0]), exact.New(c[1]))
			if err != nil || (got == nil) != (c[2] < 0) {
				t.Fatalf("seed %d, %v: got %v, %v", seed, c, got, err)
			} else if got == nil {
				continue
			}
			var sum exact.Int
			for _, v := range got.Nodes {
				sum = sum.Add(weights[v])
			}
			if !sum.Equal(got.Weight) || sum.Less(exact.New(c[2])) || !g.Complement().IsClique(got.Nodes) {
				t.Fatalf("seed %d, %v: got %v, which weighs %v", seed, c, got, sum)
			}
		}
	}
}

func TestASearchIsAnOracle(t *testing.T) {
	for _, spec := range []string{"cycle:5", "wheel:5", "complete:3", "random:7,0.4"} {
		g, err := named.Graph(spec, 1)
		if err != nil {
			t.Fatal(err)
		}
		var points []polytope.Generator
		for subset := range uint64(1) << g.NumNodes() {
			if nodes := slices.Collect(bitset.Set{subset}.All()); g.Complement().IsClique(nodes) {
				points = append(points, polytope.Generator{Vector: polytope.Ones(nodes)})
			}
		}
		oracletest.Run(t, inGraph(g), points, 1)
	}
}

// A stable set of the rook's graph is an assignment, and the best is found row by row over the subsets of columns.
func TestALongSearchGoesOnInTheModel(t *testing.T) {
	const k = 13
	r := rand.New(rand.NewPCG(3, 3))
	g, place := cliques.NewGraph(k*k), r.Perm(k*k)
	for a := range place {
		for b := range a {
			if a/k == b/k || a%k == b%k {
				g.AddEdge(place[a], place[b])
			}
		}
	}
	s := inGraph(g)
	for range 4 {
		weights, best := make([]exact.Int, k*k), make([]int64, 1<<k)
		for v := range weights {
			weights[v] = exact.New(100 + r.Int64N(50))
		}
		for used := 1; used < len(best); used++ {
			for column := range (bitset.Set{uint64(used)}).All() {
				row := bits.OnesCount(uint(used)) - 1
				best[used] = max(best[used], best[used&^(1<<column)]+weights[place[row*k+column]].Big().Int64())
			}
		}
		got, err := s.Best(t.Context(), g.Common(nil), weights, exact.New(-1), exact.New(150*k))
		if err != nil || s.model == nil || !got.Weight.Equal(exact.New(best[1<<k-1])) || !g.Complement().IsClique(got.Nodes) {
			t.Fatalf("got %v, %v; want the weight %d", got, err, best[1<<k-1])
		}
	}
}
