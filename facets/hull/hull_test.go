package hull

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/spsp/spsptest"
)

func graphOf(tb testing.TB, in *spsp.Instance) *intersection.Graph {
	tb.Helper()
	g, err := intersection.New(in, intersection.AllEdges)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func plain(tb testing.TB, g *cliques.Graph) *intersection.Graph {
	tb.Helper()
	graph, err := intersection.FromGraph("", g, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return graph
}

func published(tb testing.TB, name string) *intersection.Graph {
	tb.Helper()
	ending := ".json"
	if strings.HasPrefix(name, "graphs/") {
		ending = ".clq"
	}
	p, err := problem.ReadFile(spsptest.Data(tb, name+ending), problem.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	g, err := p.Graph()
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func describe(t *testing.T, g *intersection.Graph, opt Options) *Description {
	t.Helper()
	d, err := Describe(t.Context(), g, opt)
	if err != nil || !d.Complete {
		t.Fatal(err)
	}
	return d
}

func texts(g *intersection.Graph, d *Description) (lines []string) {
	for _, f := range d.Facets {
		lines = append(lines, inequality.Over(g).Text(f.Inequality))
	}
	return lines
}

func TestExpectedCounts(t *testing.T) {
	data, err := os.ReadFile(spsptest.Data(t, "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	var expected map[string]struct{ Hull map[Kind]int }
	if err := json.Unmarshal(data, &expected); err != nil {
		t.Fatal(err)
	}
	tried := 0
	for name, want := range expected {
		if want.Hull == nil {
			continue
		}
		tried++
		d := describe(t, published(t, name), Options{})
		for kind, count := range want.Hull {
			if d.Count(kind) != count {
				t.Errorf("%s has %d facets of kind %s, want %d", name, d.Count(kind), kind, count)
			}
		}
	}
	if tried == 0 {
		t.Error("expected.json has no hull")
	}
}

// medium has 33 variables, and steps that are large enough for several threads.
func medium(tb testing.TB) *intersection.Graph {
	return graphOf(tb, spsptest.Small(tb, []int{1, 2, 3, 4, 5, 3},
		[]int{1, 2, 3}, []int{3, 1, 2}, []int{2, 3, 1}, []int{1, 3, 2}, []int{3, 2, 1}, []int{2, 1, 3}))
}

func TestOnlyOther(t *testing.T) {
	g := medium(t)
	want := slices.DeleteFunc(describe(t, g, Options{}).Facets, func(f Facet) bool { return f.Kind != Other })
	if got := describe(t, g, Options{OnlyOther: true}).Facets; len(want) == 0 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %d facets, want the %d that are no bounds or cliques", len(got), len(want))
	}
}

func TestThreadsAndStops(t *testing.T) {
	g := medium(t)
	whole := describe(t, g, Options{Threads: 1, Classes: true})
	want := texts(g, whole)
	if d := describe(t, g, Options{Threads: 4, Classes: true}); !reflect.DeepEqual(d, whole) {
		t.Error("four threads give another description than one")
	}
	partial := func(d *Description) bool {
		got := texts(g, d)
		return !d.Complete && len(slices.Compact(slices.Clone(got))) == len(got) &&
			!slices.ContainsFunc(got, func(line string) bool { return !slices.Contains(want, line) })
	}
	d, err := Describe(t.Context(), g, Options{MostWork: 1_000_000})
	if _, ok := errors.AsType[*limits.Error](err); !ok || !partial(d) || d.Count(Other) == 0 {
		t.Errorf("a bound on the work gives %d other facets and %v", d.Count(Other), err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	d, err = Describe(ctx, g, Options{Classes: true, Progress: func(status string) {
		var done, total int
		if _, err := fmt.Sscanf(strings.ReplaceAll(status, ",", ""), "%d of %d", &done, &total); err != nil || done == total/2 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || !partial(d) || d.Count(Clique) != whole.Count(Clique) {
		t.Errorf("a stop halfway gives %d cliques and %v", d.Count(Clique), err)
	}
	if d, err = Describe(ctx, g, Options{Classes: true}); !errors.Is(err, context.Canceled) || !partial(d) {
		t.Errorf("a stop before the start gives %v", err)
	}
}

// TestMemoryLimit has twins multiply the cliques of one graph, and the holes of another.
func TestMemoryLimit(t *testing.T) {
	defer func(was int64) { mostBytes = was }(mostBytes)
	mostBytes = 1 << 20
	for kind, g := range map[Kind]*cliques.Graph{Clique: blownUp(circle(20, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10), 3), Other: blownUp(circle(7, 0, 1), 9)} {
		d, err := Describe(t.Context(), plain(t, g), Options{})
		if _, ok := errors.AsType[*limits.Error](err); !ok || d.Complete || d.Count(kind) < 1000 || len(d.Facets) > 3000 {
			t.Errorf("got %d facets and %v", len(d.Facets), err)
		}
	}
}

// TestTwinsPastAWord puts a clique in the place of each node of the Petersen graph, and then of
// a hole, whose facet alone has more than 64 variables.
func TestTwinsPastAWord(t *testing.T) {
	petersen := withPaths(circle(5, 5, 1), []int{0, 5, 7, 9, 6, 8, 5}, []int{1, 6}, []int{2, 7}, []int{3, 8}, []int{4, 9})
	for g, size := range map[*cliques.Graph]int{petersen: 7, circle(5, 0, 1): 13} {
		large := blownUp(g, size)
		for v := range large.NumNodes() {
			for u := v - v%size; u < v; u++ {
				large.AddEdge(u, v)
			}
		}
		got, want := describe(t, plain(t, large), Options{Classes: true}), describe(t, plain(t, g), Options{})
		if got.Count(Other) != want.Count(Other) || got.Count(Clique) != want.Count(Clique) || len(got.Classes) != 1 ||
			len(got.Classes[0].Terms) != 5 || len(got.Classes[0].Lifting) != 5*(size-1) {
			t.Errorf("got %d facets in the classes %v", len(got.Facets), got.Classes)
		}
	}
}

// TestLongSortStops has more facets than a sort goes through without a look at its context.
func TestLongSortStops(t *testing.T) {
	found := make([]*Facet, patience/8)
	for at, v := range rand.New(rand.NewPCG(1, 1)).Perm(len(found)) {
		found[at] = &Facet{Inequality: polytope.Sum([]int{v}, 2)}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := new(search).sort(ctx, found[:100]); err != nil || !slices.IsSortedFunc(found[:100], simplestFirst) {
		t.Errorf("a short list gives %v", err)
	}
	if err := new(search).sort(ctx, found); !errors.Is(err, context.Canceled) {
		t.Errorf("a long list gives %v", err)
	}
}

// blownUp puts a stable set of the given size in the place of each node.
func blownUp(g *cliques.Graph, size int) *cliques.Graph {
	large := cliques.NewGraph(size * g.NumNodes())
	for a := range large.NumNodes() {
		for b := range a {
			if g.Adjacent(a/size, b/size) {
				large.AddEdge(a, b)
			}
		}
	}
	return large
}

func TestRefusalAndReach(t *testing.T) {
	var budgets []int
	var mixed, single [][]int
	for k := range 80 {
		budgets, single = append(budgets, k), append(single, []int{1})
		mixed = append(mixed, []int{1 + k%3, 1 + (k+1)%3})
	}
	d, err := Describe(t.Context(), graphOf(t, spsptest.Small(t, budgets, mixed...)), Options{})
	if _, ok := errors.AsType[*limits.Error](err); !ok || d != nil {
		t.Errorf("a large piece gives %v", err)
	}
	if _, err := Describe(t.Context(), plain(t, circle(61, 0, 1)), Options{}); err == nil || !strings.Contains(err.Error(), "too many maximal stable sets") {
		t.Errorf("a long hole gives %v", err)
	}
	if d := describe(t, plain(t, circle(200, 0, 1, 7)), Options{}); len(d.Facets) != 200+400 {
		t.Errorf("a large bipartite piece gives %d facets", len(d.Facets))
	}
	// With one product the graph falls apart into cliques, however large it is.
	d, err = Describe(t.Context(), graphOf(t, spsptest.Small(t, budgets, single...)), Options{})
	if err != nil || d.Count(Nonnegativity) != 160 || d.Count(Clique) != 81 || d.Count(Other) != 0 {
		t.Errorf("one product gives %d facets and %v", len(d.Facets), err)
	}
}

// TestPiecesHaveNoCliqueCutset tries every subset of each piece as a cutset.
func TestPiecesHaveNoCliqueCutset(t *testing.T) {
	r, split := rand.New(rand.NewPCG(2, 3)), 0
	for range 300 {
		g := cliques.NewGraph(11)
		for range 12 + r.IntN(20) {
			g.AddEdge(r.IntN(11), r.IntN(11))
		}
		all, err := pieces(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		for _, piece := range all {
			if len(piece) < 11 {
				split++
			}
			for choice := range 1<<len(piece) - 1 {
				var cutset []int
				rest := bitset.New(11, piece...)
				for at, v := range piece {
					if choice>>at&1 != 0 {
						cutset = append(cutset, v)
						rest.Remove(v)
					}
				}
				if g.RemoveComponent(rest, rest.First(), bitset.New(11)); g.IsClique(cutset) && rest.First() >= 0 {
					t.Fatalf("the clique %v splits the piece %v", cutset, piece)
				}
			}
		}
	}
	if split == 0 {
		t.Error("no graph was split")
	}
}

func TestShapeOf(t *testing.T) {
	// web adds a hub, which is joined to all.
	web := func(n int, distances ...int) *cliques.Graph {
		g := circle(n, 1, distances...)
		for v := range n {
			g.AddEdge(v, n)
		}
		return g
	}
	for _, c := range []struct {
		g          *cliques.Graph
		terms, rhs int
		want       string
	}{
		{web(5, 1), 5, 2, "odd hole 5"},
		{web(7, 1), 7, 3, "odd hole 7"},
		{web(7, 1), 8, 3, "lifted odd hole 7"},
		{web(7, 2, 3), 7, 2, "odd antihole 7"},
		{web(9, 2, 3, 4), 10, 2, "lifted odd antihole 9"},
		{web(6, 1), 6, 3, " 0"},
		{web(7, 1), 7, 2, " 0"},
		{web(8, 1, 4), 8, 3, " 0"},
	} {
		q := polytope.Sum(slices.Collect(c.g.Common(nil).All())[:c.terms], int64(c.rhs))
		if c.terms == c.g.NumNodes() {
			q.Terms[c.terms-1].Coefficient = q.RHS
		}
		if shape, cycle := ShapeOf(c.g, q); fmt.Sprint(shape, " ", len(cycle)) != c.want {
			t.Errorf("got %q on %v, want %q", shape, cycle, c.want)
		}
	}
}
