package separate

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/named"
	"example.com/spsp/facets/hull"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
)

func wrap(t testing.TB, edges *cliques.Graph) *intersection.Graph {
	t.Helper()
	g, err := intersection.FromGraph("", edges, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func textbook(t testing.TB, spec string) *intersection.Graph {
	t.Helper()
	edges, err := named.Graph(spec, 1)
	if err != nil {
		t.Fatal(err)
	}
	return wrap(t, edges)
}

func uniform(g *intersection.Graph, value *big.Rat) polytope.Vector {
	point := polytope.Vector{}
	for v := range g.NumVariables() {
		point[v] = value
	}
	return point
}

func scaled(point polytope.Vector, factor *big.Rat) polytope.Vector {
	out := polytope.Vector{}
	for v, value := range point {
		out[v] = new(big.Rat).Mul(value, factor)
	}
	return out
}

func randomGraph(random *rand.Rand) *cliques.Graph {
	n, density := 5+random.IntN(9), 0.2+0.5*random.Float64()
	edges := cliques.NewGraph(n)
	for a := range n {
		for b := range a {
			if random.Float64() < density {
				edges.AddEdge(a, b)
			}
		}
	}
	return edges
}

// reachOf returns the factor at which the ray meets its first facet.
func reachOf(ray polytope.Vector, all []hull.Facet) (reach *big.Rat) {
	for _, f := range all {
		rhs := new(big.Rat).SetInt(f.RHS)
		if left := new(big.Rat).Add(f.Excess(ray), rhs); left.Sign() > 0 && (reach == nil || rhs.Quo(rhs, left).Cmp(reach) < 0) {
			reach = new(big.Rat).Quo(new(big.Rat).SetInt(f.RHS), left)
		}
	}
	return reach
}

// Each ray is cut where it leaves P, and is tried there and a hair to either side.
func TestOutsideExactlyWhereAFacetOfHullIsViolated(t *testing.T) {
	kinds := map[hull.Shape]int{}
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 13))
		g := wrap(t, randomGraph(random))
		all, err := hull.Describe(t.Context(), g, hull.Options{Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		ray := polytope.Vector{}
		for v := range g.NumVariables() {
			ray[v] = big.NewRat(int64(random.IntN(4)), 40)
		}
		for _, v := range all.Facets[len(all.Facets)-1].Variables() {
			ray[v] = big.NewRat(int64(30+random.IntN(3)), 40)
		}
		reach := reachOf(ray, all.Facets)
		for _, factor := range []string{"0.7", "0.999999999999999999999", "1", "1.000000000000000000001", "1.02", "3"} {
			stretch, _ := new(big.Rat).SetString(factor)
			point := scaled(scaled(ray, reach), stretch)
			r, err := Point(t.Context(), g, point)
			if err != nil || r.Inside != (stretch.Cmp(big.NewRat(1, 1)) <= 0) {
				t.Fatalf("seed %d, times %s: inside is %v, with error %v", seed, factor, r.Inside, err)
			}
			if r.Inside {
				continue
			}
			text := inequality.Over(g).Text
			if !slices.ContainsFunc(all.Facets, func(f hull.Facet) bool {
				return text(f.Inequality) == text(r.Facet.Inequality) && f.Kind == r.Facet.Kind
			}) {
				t.Fatalf("seed %d: hull has no %s facet %s", seed, r.Facet.Kind, text(r.Facet.Inequality))
			}
			if len(factor) < 10 && r.Facet.Kind != hull.Clique && slices.ContainsFunc(all.Facets, func(f hull.Facet) bool { return f.Kind == hull.Clique && f.Excess(point).Sign() > 0 }) {
				t.Errorf("seed %d: a violated clique was passed over", seed)
			}
			if r.Facet.Kind == hull.Other {
				kinds[r.Facet.Shape]++
			}
		}
	}
	if kinds[hull.Unnamed] == 0 || kinds[hull.OddHole] == 0 || kinds[hull.LiftedOddHole] == 0 {
		t.Errorf("the seeds reach only %v", kinds)
	}
}

func TestTextbookPoints(t *testing.T) {
	for _, c := range []struct {
		spec, value, violation string
		shape                  hull.Shape
	}{
		{"cycle:5", "1/2", "1/2", hull.OddHole},
		{"cycle:301", "1/2", "1/2", hull.OddHole},
		{"petersen", "1/2", "1/2", hull.OddHole},
		{"antihole:7", "1/3", "1/3", hull.OddAntihole},
		{"cycle:5", "-1", "1", hull.Unnamed},
		{"cycle:5", "2/5", "", ""},
		{"cycle:41", "20/41", "", ""},
		{"petersen", "2/5", "", ""},
		{"petersen", "0", "", ""},
	} {
		g := textbook(t, c.spec)
		value, _ := new(big.Rat).SetString(c.value)
		r, err := Point(t.Context(), g, uniform(g, value))
		if err != nil || r.Inside != (c.violation == "") || !r.Inside && (r.Violation.RatString() != c.violation || r.Facet.Shape != c.shape) {
			t.Errorf("%+v: got %+v, %v", c, r, err)
		}
	}
}

func TestForgedAnswersAreRefused(t *testing.T) {
	g := textbook(t, "cycle:5")
	half, third := big.NewRat(1, 2), big.NewRat(1, 3)
	cut := func(q polytope.Inequality, violation *big.Rat) Result {
		return Result{Separation: polytope.Separation{Inequality: q, Violation: violation}}
	}
	inside := func(shares ...polytope.Share) Result {
		return Result{Separation: polytope.Separation{Inside: true, Combination: shares}}
	}
	share := func(weight *big.Rat, set []int) polytope.Share {
		return polytope.Share{Weight: weight, Generator: polytope.Generator{Vector: polytope.Ones(set)}}
	}
	twice := share(big.NewRat(1, 1), nil)
	twice.Vector[0] = big.NewRat(2, 1)
	for name, c := range map[string]struct {
		point  polytope.Vector
		answer Result
	}{
		"not violated":      {uniform(g, half), cut(polytope.Sum([]int{0, 1}, 1), new(big.Rat))},
		"wrong violation":   {uniform(g, half), cut(polytope.Sum([]int{0, 1, 2, 3, 4}, 2), third)},
		"not valid":         {uniform(g, half), cut(polytope.Sum([]int{0, 1, 2}, 1), half)},
		"no facet":          {polytope.Vector{0: big.NewRat(3, 2)}, cut(polytope.Sum([]int{0}, 1), half)},
		"not stable":        {polytope.Vector{0: half, 1: half}, inside(share(half, []int{0, 1}), share(half, nil))},
		"a node twice":      {polytope.Vector{0: big.NewRat(2, 1)}, inside(twice)},
		"another point":     {polytope.Vector{0: half, 1: third}, inside(share(half, []int{0}), share(half, []int{1}))},
		"weights not to 1":  {polytope.Vector{0: half}, inside(share(half, []int{0}))},
		"a negative weight": {polytope.Vector{0: big.NewRat(3, 2)}, inside(share(big.NewRat(3, 2), []int{0}), share(big.NewRat(-1, 2), nil))},
	} {
		if err := verify(t.Context(), g, inequality.NewChecker(g), c.point, c.answer); !errors.Is(err, polytope.ErrCertificate) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// The checker would refuse these first, so they go to the second search itself.
func TestTheSecondSearchRefusesWhatIsNotValid(t *testing.T) {
	g := textbook(t, "wheel:5").Adjacency()
	all := []int{0, 1, 2, 3, 4, 5}
	hub := slices.IndexFunc(all, func(v int) bool { return g.Neighbours(v).Len() == 5 })
	for _, c := range []struct {
		onHub, rhs int64
		valid      bool
	}{{2, 2, true}, {3, 2, false}, {1, 1, false}} {
		q := polytope.Sum(all, c.rhs)
		q.Terms[hub].Coefficient = big.NewInt(c.onHub)
		if err := confirmValid(t.Context(), g, q); (err == nil) != c.valid || !c.valid && !errors.Is(err, polytope.ErrCertificate) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestBadPointsAndStops(t *testing.T) {
	g := textbook(t, "petersen")
	for _, point := range []polytope.Vector{{-1: new(big.Rat)}, {10: new(big.Rat)}, {0: nil}} {
		if _, err := Point(t.Context(), g, point); err == nil {
			t.Errorf("%v was taken", point)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Point(ended, g, uniform(g, big.NewRat(2, 5))); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// A search in another graph stands for a search that is wrong.
func TestPointChecksWhatItsSearchesFind(t *testing.T) {
	truth, hole := wrap(t, cliques.NewGraph(5)), textbook(t, "cycle:5")
	for name, s := range map[string]*separator{
		"a combination":                      {Graph: hole, edges: truth.Adjacency(), checker: inequality.NewChecker(hole)},
		"a facet that the checker takes too": {Graph: truth, edges: hole.Adjacency(), checker: inequality.NewChecker(hole)},
	} {
		s.ctx, s.point = t.Context(), uniform(hole, big.NewRat(1, 2))
		if r, err := s.answer(); !errors.Is(err, polytope.ErrCertificate) {
			t.Errorf("%s: got %+v, %v", name, r, err)
		}
	}
}

// Each answer is checked before it is returned, so what is left to test is that it comes, and on which side.
func TestLargeEasyGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	bipartite, uneven, round := cliques.NewGraph(400), polytope.Vector{}, polytope.Vector{}
	for range 900 {
		bipartite.AddEdge(2*random.IntN(200), 2*random.IntN(200)+1)
	}
	for v := range 400 {
		uneven[v] = big.NewRat(int64(30+30*(v%2)-random.IntN(9)), 90)
	}
	for v := range 201 {
		round[v] = big.NewRat(int64(50-random.IntN(9)), 100)
	}
	hole, row := textbook(t, "cycle:201"), textbook(t, "complete:1200")
	for at, c := range []struct {
		g      *intersection.Graph
		point  polytope.Vector
		inside bool
	}{
		{wrap(t, bipartite), uniform(wrap(t, bipartite), big.NewRat(1, 2)), true}, {wrap(t, bipartite), uneven, true},
		{hole, round, true}, {hole, uniform(hole, big.NewRat(100, 201)), true}, {hole, uniform(hole, big.NewRat(201, 403)), false},
		{row, uniform(row, big.NewRat(1, 1200)), true}, {row, uniform(row, big.NewRat(1, 1199)), false},
	} {
		if r, err := Point(t.Context(), c.g, c.point); err != nil || r.Inside != c.inside {
			t.Errorf("case %d: inside is %v, with the error %v", at, r.Inside, err)
		}
	}
}

// Dijkstra's method seldom returns a walk that needs shortening, so these are random ones.
func TestAnOddClosedWalkHoldsAnOddCycleWithoutAChord(t *testing.T) {
	const n = 9
	random := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		g, walk := cliques.NewGraph(n), []int{0}
		for length := 3 + 2*random.IntN(6); len(walk) < length; {
			if v := random.IntN(n); v != walk[len(walk)-1] && (v != 0 || len(walk) < length-1) {
				walk = append(walk, v)
			}
		}
		for at, v := range walk {
			g.AddEdge(v, walk[(at+1)%len(walk)])
		}
		cycle := (&separator{edges: g}).chordless(walk)
		holds := len(cycle)%2 == 1 && len(cycle) >= 3
		for b := range cycle {
			for a := range b {
				holds = holds && cycle[a] != cycle[b] && g.Adjacent(cycle[a], cycle[b]) == (b-a == 1 || b-a == len(cycle)-1)
			}
		}
		if !holds {
			t.Fatalf("%v is shortened to %v", walk, cycle)
		}
	}
}
