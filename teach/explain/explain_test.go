package explain_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/cliques"
	"example.com/spsp/facets"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/spsp/spsptest"
	"example.com/spsp/teach/explain"
)

func explainer(t rapid.TB, in *spsp.Instance) (*explain.Explainer, *intersection.Graph) {
	g, err := intersection.New(in, intersection.AllEdges)
	if err != nil {
		t.Fatal(err)
	}
	e, err := explain.New(g)
	if err != nil {
		t.Fatal(err)
	}
	return e, g
}

// ask explains a variable or a pair.
func ask(t *testing.T, e *explain.Explainer, g *intersection.Graph, variables ...int) *explain.Explanation {
	q, err := e.Read(g.Names(variables)...)
	if err != nil {
		t.Fatal(err)
	}
	x, err := e.Answer(t.Context(), q)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

// eachInstance visits seeded instances that have a variable.
func eachInstance(t *testing.T, count int, shape spsptest.Shape, visit func(*explain.Explainer, *intersection.Graph)) {
	for seed := range count {
		if in := spsptest.Instances(shape).Example(seed); in.NumVariables() > 0 {
			visit(explainer(t, in))
		}
	}
}

// section returns the text of the section whose heading has the words, and whether
// all its conditions hold.
func section(x *explain.Explanation, heading string) (text string, allHold bool) {
	allHold = true
	for _, s := range x.Sections {
		if strings.Contains(s.Heading, heading) {
			for _, line := range s.Lines {
				text, allHold = text+line.Text+"\n", allHold && line.Mark != "fails"
			}
		}
	}
	return text, allHold
}

func maximalCliques(t *testing.T, g *intersection.Graph, containing []int) (all [][]int) {
	for c, err := range cliques.Maximal(t.Context(), g.Adjacency(), cliques.Options{Threads: 1, Containing: containing}) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, slices.Clone(c.Nodes))
	}
	return all
}

// subsets returns each set of one to most of the nodes below n.
func subsets(n, most int) (all [][]int) {
	for v := range n {
		for _, smaller := range all {
			if len(smaller) < most {
				all = append(all, append(slices.Clone(smaller), v))
			}
		}
		all = append(all, []int{v})
	}
	return all
}

// The conditions are worked out apart from the verdicts, and must come to the same.
func TestConditionsAgreeWithTheVerdicts(t *testing.T) {
	seen := map[string]int{}
	eachInstance(t, 60, spsptest.Shape{Customers: 4, Products: 3, Budget: 3}, func(e *explain.Explainer, g *intersection.Graph) {
		sums := subsets(g.Instance().NumVariables(), 3)
		for _, c := range maximalCliques(t, g, nil) {
			sums = append(sums, c, c[:(len(c)+1)/2])
		}
		for _, sum := range sums {
			x, err := e.Statement(t.Context(), notation.State(polytope.Sum(sum, 1)))
			if err != nil {
				t.Fatal(err)
			}
			verdict := facets.NewClassifier(g.Instance()).Classify(sum)
			clique := g.Adjacency().IsClique(sum)
			maximal := clique && g.Adjacency().Common(sum).Len() == 0
			_, printed := section(x, "as printed")
			reading, corrected := section(x, "corrected")
			extends, _ := section(x, "extends")
			if printed != (verdict == facets.Agrees) || clique && corrected != maximal || strings.Contains(reading, "gives a facet") != maximal ||
				x.Valid != clique || x.Facet != maximal || (extends != "") != (clique && !maximal) {
				t.Fatalf("%v: %s, clique %t, maximal %t, but:\n%+v", g.Instance().Definition(), verdict, clique, maximal, x)
			}
			seen[fmt.Sprint(verdict, clique, maximal)]++
		}
	})
	if len(seen) < 8 {
		t.Errorf("too few kinds of case were met: %v", seen)
	}
}

func TestAPairConflictsOrHasPricesThatGiveBoth(t *testing.T) {
	eachInstance(t, 100, spsptest.Shape{Customers: 4, Products: 3, Budget: 4, ByProduct: true}, func(e *explain.Explainer, g *intersection.Graph) {
		in := g.Instance()
		for a := range in.NumVariables() {
			if text, _ := section(ask(t, e, g, a), "rules out"); !strings.Contains(text, fmt.Sprintf("has %d neighbour", g.Adjacency().Neighbours(a).Len())) {
				t.Fatalf("%s: %s", in.Variable(a), text)
			}
			for b := range a {
				x := ask(t, e, g, a, b)
				both := slices.Contains(x.Point, a) && slices.Contains(x.Point, b)
				if rule := intersection.RuleBetween(in, a, b); x.Rule != rule || both != (rule == intersection.None) {
					t.Fatalf("%v: %+v, with %+v", in.Definition(), x, x.Point)
				}
			}
		}
	})
}

func TestPoint3NamesTheCustomerWhoPassesOver(t *testing.T) {
	for _, c := range []struct {
		in   *spsp.Instance
		a, b string
		want string
	}{
		{spsptest.Small(t, []int{5, 9}, []int{1}, []int{1, 2}), "x[1,1]", "x[2,2]", "c2 buys p2 only if p1, a better choice, is not on sale at 9 or less; then c1, with 5, cannot buy p1."},
		{spsptest.Small(t, []int{9, 5}, []int{1, 2}, []int{2, 1}), "x[1,2]", "x[2,1]", "c1 buys p2 only if p1, a better choice, is not on sale at 9 or less; then c2, with 5, cannot buy p1."},
		{spsptest.Small(t, []int{5, 9}, []int{1, 2}, []int{2, 1}), "x[1,2]", "x[2,1]", "c2 buys p1 only if p2, a better choice, is not on sale at 9 or less; then c1, with 5, cannot buy p2."},
	} {
		e, g := explainer(t, c.in)
		pair, err := inequality.Over(intersection.Subproblem(c.in)).ParseVariables(c.a + c.b)
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := section(ask(t, e, g, pair...), "Why"); !strings.HasPrefix(got, c.want) {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestAnyInequalityIsExplained(t *testing.T) {
	coefficients := rapid.SliceOfN(rapid.Int64Range(-1, 2), 31, 31)
	seed := 0
	eachInstance(t, 300, spsptest.Shape{Customers: 3, Products: 3, Budget: 3, ByProduct: true}, func(e *explain.Explainer, g *intersection.Graph) {
		seed++
		numbers := coefficients.Example(seed)
		q := polytope.Inequality{RHS: big.NewInt(2 * numbers[30])}
		for v, c := range numbers[:g.Instance().NumVariables()] {
			if c != 0 {
				q.Terms = append(q.Terms, polytope.Term{Variable: v, Coefficient: big.NewInt(c)})
			}
		}
		x, err := e.Statement(t.Context(), notation.State(q))
		if err != nil {
			t.Fatal(err)
		}
		violation, _ := section(x, "violates")
		points, _ := section(x, "Tight points")
		if x.Valid != (violation == "") || x.Valid != (points != "") || len(x.Generators()) != x.Dimension+1 {
			t.Fatalf("%+v, with %+v", x, x.Result)
		}
	})
}

func TestTraceFindsEachMaximalCliqueOnce(t *testing.T) {
	eachInstance(t, 100, spsptest.Shape{Customers: 5, Products: 4, Budget: 4}, func(_ *explain.Explainer, g *intersection.Graph) {
		for _, start := range [][]int{nil, {0}} {
			var got [][]int
			steps, err := explain.Trace(g.Adjacency(), start)
			if err != nil {
				t.Fatal(err)
			}
			for s := range steps {
				if !slices.Equal(slices.Sorted(slices.Values(slices.Concat(s.P, s.X))), slices.Collect(g.Adjacency().Common(s.R).All())) {
					t.Fatalf("P and X are not what extends R: %+v", s)
				}
				if s.Maximal {
					got = append(got, slices.Sorted(slices.Values(s.R)))
				}
			}
			want := maximalCliques(t, g, start)
			slices.SortFunc(got, slices.Compare)
			slices.SortFunc(want, slices.Compare)
			if !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}

func TestTraceRefuses(t *testing.T) {
	g := cliques.NewGraph(limits.TracedNodes + 1)
	if _, err := explain.Trace(g, nil); !errors.As(err, new(*limits.Error)) {
		t.Errorf("a large graph: %v", err)
	}
	if _, err := explain.Trace(g, []int{0, 1}); err == nil || !strings.Contains(err.Error(), "not a clique") {
		t.Errorf("a start that is no clique: %v", err)
	}
}

func ExampleExplainer_Statement() {
	in, _ := spsp.New(spsp.Definition{
		Products:  []spsp.Product{{Name: "box"}, {Name: "stalls"}},
		Customers: []spsp.Customer{{Name: "family", Budget: spsp.Whole(30), Preferences: []int{0, 1}}},
	})
	g, _ := intersection.New(in, intersection.AllEdges)
	e, _ := explain.New(g)
	q, _ := inequality.Over(intersection.Subproblem(in)).Parse("v[box,1] <= 1")
	x, _ := e.Statement(context.Background(), notation.State(q))
	fmt.Println(x.Answer)
	// Output: It is a clique, so it is valid. It is no facet, because x[1,2] extends it.
}

// TestPricesExistExactlyForPointsOfG tries the points of the graph that has only the rows' edges.
func TestPricesExistExactlyForPointsOfG(t *testing.T) {
	in, seen := spsptest.Small(t, []int{1, 2, 3}, []int{1, 2}, []int{2, 3, 1}, []int{3, 1}), map[bool]int{}
	g, _ := intersection.New(in, intersection.RowEdges)
	points, err := facets.IntegerPoints(g.Adjacency())
	if err != nil {
		t.Fatal(err)
	}
	for generator := range points {
		point := generator.Vector.Support()
		stable := !slices.ContainsFunc(point, func(a int) bool {
			return slices.ContainsFunc(point, func(b int) bool { return intersection.Adjacent(in, a, b) })
		})
		if _, ok := explain.Prices(in, point); ok != stable {
			t.Fatalf("%v: prices exist is %v, want %v", spsptest.Names(in, point), ok, stable)
		}
		seen[stable]++
	}
	if len(seen) != 2 {
		t.Errorf("only one kind of point was tried: %v", seen)
	}
}
