package dd

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/cliques"
)

func randomGraph(seed uint64, n int) *cliques.Graph {
	r, g := rand.New(rand.NewPCG(seed, 5)), cliques.NewGraph(n)
	density := 0.2 + 0.5*r.Float64()
	for a := range n {
		for b := range a {
			if r.Float64() < density {
				g.AddEdge(a, b)
			}
		}
	}
	return g
}

// facetRows returns the facets as sorted rows "a b", with a in the order of g's nodes.
func facetRows(t *testing.T, g *cliques.Graph, opt Options) (rows []string, err error) {
	n := g.NumNodes()
	plan, err := NewPlan(t.Context(), g, slices.Collect(g.Common(nil).All()), 10_000)
	if err != nil {
		t.Fatal(err)
	}
	vectors, err := plan.Run(t.Context(), opt)
	for _, v := range vectors {
		row := make([]string, n+1)
		for at, node := range append(slices.Clone(plan.Nodes), n) {
			row[node] = v.At(at).String()
		}
		rows = append(rows, strings.Join(row, " "))
	}
	slices.Sort(rows)
	return rows, err
}

func TestBigIntegersAndThreadsChangeNothing(t *testing.T) {
	g := randomGraph(3, 19)
	want, err := facetRows(t, g, Options{MostBytes: 1 << 30})
	if err != nil || !slices.ContainsFunc(want, func(row string) bool { return strings.HasSuffix(row, " 4") }) {
		t.Fatalf("no facet has a right-hand side of 4: %v", err)
	}
	defer func(was int64) { largestWord = was }(largestWord)
	largestWord = 2
	if got, err := facetRows(t, g, Options{Threads: 3, MostBytes: 1 << 30}); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %d facets and %v, want %d", len(got), err, len(want))
	}
}

func TestLimits(t *testing.T) {
	g := randomGraph(3, 19)
	if rows, err := facetRows(t, g, Options{MostBytes: 20_000}); !errors.Is(err, ErrMemory) || len(rows) == 0 {
		t.Errorf("little memory gives %d facets and %v", len(rows), err)
	}
	if _, err := NewPlan(t.Context(), g, slices.Collect(g.Common(nil).All()), 20); !errors.Is(err, ErrRows) {
		t.Errorf("few rows give %v", err)
	}
}
