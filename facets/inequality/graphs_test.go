package inequality_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/named"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/ranktest"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp/limits"
)

// A plain graph has no boxes, so it takes another search than an instance does.
func TestCheckOnRandomGraphsAgreesWithRank(t *testing.T) {
	r, otherFacets := rand.New(rand.NewPCG(5, 6)), 0
	for seed := range uint64(150) {
		n := 1 + int(seed%13)
		adjacency, err := named.Graph(fmt.Sprintf("random:%d,0.%d", n, 3+r.IntN(5)), seed)
		if err != nil {
			t.Fatal(err)
		}
		g, _ := intersection.FromGraph("", adjacency, nil)
		checker, points := inequality.NewChecker(g), allPoints(adjacency)
		for try := range 12 {
			q := polytope.Inequality{Terms: randomTerms(r, n)}
			if try%2 == 0 { // Lifting reaches the facets that chance does not.
				q = polytope.Sum(slices.Sorted(slices.Values(r.Perm(n)[:min(n, 7)])), int64(n))
				if q, err = checker.Lift(t.Context(), q); err != nil {
					t.Fatal(err)
				}
			}
			most, tight := maximisers(q.Terms, points)
			want := ranktest.Dimension(n, tight)
			if got, err := checker.Check(t.Context(), polytope.Inequality{Terms: q.Terms, RHS: most}); err != nil || !got.Valid || got.Dimension != want {
				t.Fatalf("seed %d: %v <= %v gives %+v and %v, want dimension %d", seed, q.Terms, most, got, err, want)
			}
			q.RHS = new(big.Int).Sub(most, big.NewInt(1))
			got, err := checker.Check(t.Context(), q)
			if err != nil || got.Valid || !slices.ContainsFunc(tight, func(point []int) bool { return slices.Equal(point, got.ViolatedBy.Support()) }) {
				t.Fatalf("seed %d: %v gives %+v and %v, want one of the points %v", seed, q, got, err, tight)
			}
			if want == n-1 && q.RHS.Sign() > 0 && slices.ContainsFunc(tight, func(point []int) bool { return len(point) > 1 }) {
				otherFacets++
			}
		}
	}
	if otherFacets == 0 {
		t.Error("every facet that was tried is a clique's")
	}
}

func TestJudgeAgreesWithCheckOnEverySum(t *testing.T) {
	const n = 8
	adjacency, _ := named.Graph("random:8,0.6", 1)
	g, _ := intersection.FromGraph("", adjacency, nil)
	checker := inequality.NewChecker(g)
	for subset := range uint64(2 << n) {
		q := polytope.Sum(slices.Collect(bitset.Set{subset / 2}.All()), int64(1+subset%2))
		want, wantErr := checker.Check(t.Context(), q)
		got, err := checker.Judge(t.Context(), q)
		if errors.Join(err, wantErr) != nil || got.Valid != want.Valid || got.Dimension != want.Dimension || got.Facet != want.Facet ||
			!slices.Equal(got.ViolatedBy.Support(), want.ViolatedBy.Support()) || got.Verdict != want.Verdict {
			t.Fatalf("%v: got %+v, %v; want %+v, %v", q, got, err, want, wantErr)
		}
	}
}

// The dimensions are known: a union's face is the product of its parts' faces, a grid has two largest stable sets,
// and a path of 2k nodes has k+1, which are independent.
func TestRankInequalitiesOfLargeEasyGraphs(t *testing.T) {
	const n = 600
	for name, c := range map[string]struct {
		joins          func(v int) []int
		rank, expected int
	}{
		"5-cycles": {func(v int) []int { return []int{v - v%5 + (v+1)%5} }, 2 * n / 5, 4 * n / 5},
		"grid":     {func(v int) []int { return []int{v + 20, v + min(1, 19-v%20)} }, n / 2, 1},
		"path":     {func(v int) []int { return []int{v + 1} }, n / 2, n / 2},
		"clique":   {func(int) []int { return rand.Perm(n) }, 1, n - 1},
	} {
		edges, place := cliques.NewGraph(n), rand.New(rand.NewPCG(1, 1)).Perm(n)
		for v := range n {
			for _, u := range c.joins(v) {
				if u < n {
					edges.AddEdge(place[v], place[u])
				}
			}
		}
		g, _ := intersection.FromGraph("", edges, nil)
		checker, q := inequality.NewChecker(g), polytope.Sum(slices.Sorted(slices.Values(place)), int64(c.rank))
		if got, err := checker.Check(t.Context(), q); err != nil || got.Dimension != c.expected {
			t.Errorf("%s: dimension %d, %v; want %d", name, got.Dimension, err, c.expected)
		}
		if got, err := checker.Check(t.Context(), polytope.Sum(q.Variables(), 1)); err != nil || got.Valid != (c.rank == 1) {
			t.Errorf("%s: at most 1 is valid: %v, %v", name, got.Valid, err)
		}
	}
}

// The general core shares only the search with the checker, and none of its ways with components and edges.
func TestLargeSparseGraphsAgreeWithTheGeneralCore(t *testing.T) {
	for seed := range uint64(4) {
		r, n := rand.New(rand.NewPCG(seed, 2)), stable.Large+26
		edges := cliques.NewGraph(n)
		for range n * int(2+seed) / 2 {
			if a, b := r.IntN(n), r.IntN(n); seed < 2 || (a+b)%2 == 1 {
				edges.AddEdge(a, b)
			}
		}
		g, _ := intersection.FromGraph("", edges, nil)
		core, checker := polytope.New(stable.For(g)), inequality.NewChecker(g)
		q := polytope.Sum(slices.Sorted(slices.Values(r.Perm(n)[:n-9])), 0)
		best, _ := checker.Heaviest(t.Context(), q)
		q.RHS = q.At(best)
		lifted, err := checker.Lift(t.Context(), q)
		for _, q := range []polytope.Inequality{q, lifted} {
			want, coreErr := core.Check(t.Context(), q)
			got, checkErr := checker.Check(t.Context(), q)
			if err := errors.Join(err, coreErr, checkErr); err != nil || !want.Valid || got.Dimension != want.Dimension {
				t.Fatalf("seed %d: dimension %d, %v; want %d", seed, got.Dimension, err, want.Dimension)
			}
		}
	}
}

func TestACertificatePastTheLimitIsRefused(t *testing.T) {
	const n = 16_000
	g, _ := intersection.FromGraph("", cliques.NewGraph(n), nil)
	half := slices.Collect(g.Adjacency().Common(nil).All())[:n/2]
	got, err := inequality.NewChecker(g).Check(t.Context(), polytope.Sum(half, n/2))
	if _, ok := errors.AsType[*limits.Error](err); !ok || !got.Valid {
		t.Errorf("valid: %v, with the error %v", got.Valid, err)
	}
}
