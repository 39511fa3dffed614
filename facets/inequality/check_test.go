package inequality_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/ranktest"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/spsptest"
)

func graphOf(tb testing.TB, in *spsp.Instance, edges intersection.Edges) *intersection.Graph {
	tb.Helper()
	g, err := intersection.New(in, edges)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

// allPoints lists every stable set.
func allPoints(g *cliques.Graph) [][]int {
	points := [][]int{nil}
	for v := range g.NumNodes() {
		for _, point := range points {
			if !slices.ContainsFunc(point, g.Neighbours(v).Has) {
				points = append(points, append(slices.Clone(point), v))
			}
		}
	}
	return points
}

func valueAt(terms []polytope.Term, point []int) *big.Int {
	sum := new(big.Int)
	for _, t := range terms {
		if slices.Contains(point, t.Variable) {
			sum.Add(sum, t.Coefficient)
		}
	}
	return sum
}

// maximisers returns the greatest value of the terms, and the points that reach it.
func maximisers(terms []polytope.Term, points [][]int) (most *big.Int, best [][]int) {
	most = new(big.Int)
	for _, point := range points {
		switch value := valueAt(terms, point); value.Cmp(most) {
		case 1:
			most, best = value, [][]int{point}
		case 0:
			best = append(best, point)
		}
	}
	return most, best
}

// randomTerms draws sparse and dense left sides, some with negative coefficients,
// and some with coefficients that need far more than a word and differ only at the end.
func randomTerms(r *rand.Rand, n int) (terms []polytope.Term) {
	density, low, high := r.Float64(), -r.IntN(2), 1+r.IntN(4)
	shift := []uint{0, 0, 0, 60, 130}[r.IntN(5)]
	for v := range n {
		c := big.NewInt(int64(low + r.IntN(high-low+1)))
		if c.Lsh(c, shift); shift > 0 && r.IntN(4) == 0 {
			c.Add(c, big.NewInt(1))
		}
		if r.Float64() < density && c.Sign() != 0 {
			terms = append(terms, polytope.Term{Variable: v, Coefficient: c})
		}
	}
	return terms
}

// eachCase calls test with seeded graphs, their points, and left sides for them.
func eachCase(t *testing.T, test func(c *inequality.Checker, n int, points [][]int, terms []polytope.Term)) {
	r := rand.New(rand.NewPCG(4, 4))
	for seed := range 200 {
		in := spsptest.Instances(spsptest.Shape{Customers: 4, Products: 3, Budget: 4, ByProduct: seed%3 == 0}).Example(seed)
		g := graphOf(t, in, intersection.Edges(seed%5/4))
		if points := allPoints(g.Adjacency()); len(points) < 4000 {
			checker := inequality.NewChecker(g)
			for range 20 {
				test(checker, in.NumVariables(), points, randomTerms(r, in.NumVariables()))
			}
		}
	}
}

func TestCheckAgreesWithBruteForce(t *testing.T) {
	dimensions := map[int]bool{}
	eachCase(t, func(c *inequality.Checker, n int, points [][]int, terms []polytope.Term) {
		most, tight := maximisers(terms, points)
		for slack := int64(-1); slack <= 1; slack++ {
			q := polytope.Inequality{Terms: terms, RHS: new(big.Int).Add(most, big.NewInt(slack))}
			got, err := c.Check(t.Context(), q)
			want := -1
			if slack == 0 {
				want = ranktest.Dimension(n, tight)
				checkEquations(t, n, got, tight)
			}
			if err != nil || got.Valid != (slack >= 0) || got.Dimension != want || got.Maximum.Num().Cmp(most) != 0 ||
				got.Facet != (want >= 0 && want == n-1) || ranktest.Dimension(n, pointsOf(got)) != want {
				t.Fatalf("%v: got %+v, %v; want maximum %v and dimension %d", q, got, err, most, want)
			}
			if !got.Valid && valueAt(terms, got.ViolatedBy.Support()).Cmp(q.RHS) <= 0 {
				t.Fatalf("%v is not violated by %v", q, got.ViolatedBy.Support())
			}
			dimensions[want] = true
		}
	})
	for dimension := -1; dimension <= 18; dimension++ {
		if !dimensions[dimension] {
			t.Errorf("no face of dimension %d was tried", dimension)
		}
	}
}

// checkEquations wants the equations to hold at every tight point, and to be independent.
func checkEquations(t *testing.T, n int, got polytope.Result, tight [][]int) {
	equations := slices.Clone(got.Equations)
	for _, v := range got.Zero {
		equations = append(equations, polytope.Equation(polytope.Sum([]int{v}, 0)))
	}
	var rows [][]big.Rat
	for _, e := range equations {
		if slices.ContainsFunc(tight, func(point []int) bool { return valueAt(e.Terms, point).Cmp(e.RHS) != 0 }) {
			t.Fatalf("a tight point breaks %v", e)
		}
		row := make([]big.Rat, n)
		for _, term := range e.Terms {
			row[term.Variable].SetInt(term.Coefficient)
		}
		rows = append(rows, row)
	}
	for at, row := range rows {
		lead := slices.IndexFunc(row, func(x big.Rat) bool { return x.Sign() != 0 })
		if lead < 0 {
			t.Fatalf("the equations %v are dependent", equations)
		}
		for _, later := range rows[at+1:] {
			factor := new(big.Rat).Quo(&later[lead], &row[lead])
			for c := 0; c < n && factor.Sign() != 0; c++ {
				later[c].Sub(&later[c], new(big.Rat).Mul(factor, &row[c]))
			}
		}
	}
}

func TestLiftIsValidStrongerAndMaximal(t *testing.T) {
	eachCase(t, func(c *inequality.Checker, n int, points [][]int, terms []polytope.Term) {
		most, before := maximisers(terms, points)
		q := polytope.Inequality{Terms: terms, RHS: new(big.Int).Add(most, big.NewInt(int64(len(terms)%2)))}
		lifted, err := c.Lift(t.Context(), q)
		reached, after := maximisers(lifted.Terms, points)
		if err != nil || reached.Cmp(lifted.RHS) != 0 || ranktest.Dimension(n, after) < ranktest.Dimension(n, before) {
			t.Fatalf("%v lifts to %v, %v, which reaches %v", q, lifted, err, reached)
		}
		for v := 0; v < n && most.Sign() > 0; v++ {
			was, is := valueAt(terms, []int{v}), valueAt(lifted.Terms, []int{v})
			if was.Mul(was, lifted.RHS).Cmp(is.Mul(is, most)) > 0 ||
				!slices.ContainsFunc(after, func(point []int) bool { return slices.Contains(point, v) }) {
				t.Fatalf("%v lifts to %v, where the coefficient of %d fell or can still rise", q, lifted, v)
			}
		}
		q.RHS = most.Sub(most, big.NewInt(1))
		if _, err := c.Lift(t.Context(), q); !errors.Is(err, polytope.ErrNotValid) {
			t.Fatalf("%v is not valid, but lifting gives %v", q, err)
		}
	})
}

func published(tb testing.TB) *intersection.Graph {
	in, err := format.ReadFile(spsptest.Data(tb, "oasys", "30c_5p.json"))
	if err != nil {
		tb.Fatal(err)
	}
	return graphOf(tb, in, intersection.AllEdges)
}

func TestOddHoleLiftsToFacet(t *testing.T) {
	g := published(t)
	c := inequality.NewChecker(g)
	hole, err := inequality.Over(intersection.Subproblem(g.Instance())).Parse("v[3,1] + x[1,1] + x[28,3] + x[12,5] + x[30,1] <= 2")
	if err != nil {
		t.Fatal(err)
	}
	lifted, err := c.Lift(t.Context(), hole)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := c.Check(t.Context(), lifted); err != nil || !got.Facet || got.Dimension != 254 {
		t.Errorf("the lifted hole has dimension %d, %v", got.Dimension, err)
	}
}

func TestCheckStopsAndRefuses(t *testing.T) {
	c := inequality.NewChecker(graphOf(t, spsptest.Small(t, []int{1}, []int{1, 2}), intersection.AllEdges))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got, err := c.Check(ctx, polytope.Sum([]int{0, 1}, 1)); !errors.Is(err, context.Canceled) || got.Valid {
		t.Errorf("a cancelled check gives %+v, %v", got, err)
	}
	for _, q := range []polytope.Inequality{{}, polytope.Sum([]int{1, 0}, 1), polytope.Sum([]int{99}, 1)} {
		if _, err := c.Check(t.Context(), q); err == nil {
			t.Errorf("%v is not refused", q)
		}
	}
}

// BenchmarkDense checks and lifts inequalities on most of the 255 variables, each
// with the least valid right-hand side, which is the hardest.
func BenchmarkDense(b *testing.B) {
	g := published(b)
	in, c, r := g.Instance(), inequality.NewChecker(g), rand.New(rand.NewPCG(1, 1))
	for _, kind := range []struct {
		name   string
		weight func(v spsp.Variable) int
	}{
		{"ones", func(spsp.Variable) int { return 1 }},
		{"purchases", func(v spsp.Variable) int { return 1 - int(v.Kind) }},
		{"levels", func(v spsp.Variable) int { return v.Level * (1 - int(v.Kind)) }},
		{"ranks", func(v spsp.Variable) int { return (1 + in.Rank(max(0, v.Customer), v.Product)) * (1 - int(v.Kind)) }},
		{"half", func(spsp.Variable) int { return r.IntN(2) }},
		{"1to3", func(spsp.Variable) int { return 1 + r.IntN(3) }},
		{"1to1000", func(spsp.Variable) int { return 1 + r.IntN(1000) }},
	} {
		q := polytope.Sum(nil, 0)
		for v := range in.NumVariables() {
			if w := kind.weight(in.Variable(v)); w != 0 {
				q.Terms = append(q.Terms, polytope.Term{Variable: v, Coefficient: big.NewInt(int64(w))})
			}
		}
		for got, _ := c.Check(b.Context(), q); !got.Valid; got, _ = c.Check(b.Context(), q) {
			q.RHS = valueAt(q.Terms, got.ViolatedBy.Support())
		}
		b.Run(kind.name+"/check", func(b *testing.B) {
			for b.Loop() {
				if _, err := c.Check(b.Context(), q); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(kind.name+"/lift", func(b *testing.B) {
			for b.Loop() {
				if _, err := c.Lift(b.Context(), q); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func pointsOf(r polytope.Result) (points [][]int) {
	for _, g := range r.Generators() {
		points = append(points, g.Vector.Support())
	}
	return points
}
