package intersection_test

import (
	"errors"
	"fmt"
	"log"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"pgregory.net/rapid"

	"example.com/spsp/cliques"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/spsp/spsptest"
)

func draw(t *rapid.T, edges intersection.Edges) (*spsp.Instance, *intersection.Graph) {
	shape := spsptest.Shape{Customers: 4, Products: 4, Budget: 3, ByProduct: rapid.Bool().Draw(t, "by product")}
	in := spsptest.Instances(shape).Draw(t, "instance")
	g, err := intersection.New(in, edges)
	if err != nil {
		t.Fatal(err)
	}
	return in, g
}

// joinAll returns the graph in which each of the sets is a clique.
func joinAll(n int, sets [][]int) *cliques.Graph {
	g := cliques.NewGraph(n)
	for _, set := range sets {
		for _, a := range set {
			for _, b := range set {
				g.AddEdge(a, b)
			}
		}
	}
	return g
}

func TestRowEdgesAreThoseOfTheRows(t *testing.T) {
	spsptest.Check(t, 300, func(t *rapid.T) {
		in, g := draw(t, intersection.RowEdges)
		var rows [][]int
		for row := range in.Rows() {
			rows = append(rows, row.Variables)
		}
		want := joinAll(in.NumVariables(), rows)
		for a := range in.NumVariables() {
			if !slices.Equal(g.Adjacency().Neighbours(a), want.Neighbours(a)) {
				t.Fatalf("%v has other neighbours than in the rows", in.Variable(a))
			}
		}
	})
}

// Every real point is stable; and two variables that are not adjacent are seen together.
func TestEdgesAreThePairsThatPricesNeverCause(t *testing.T) {
	spsptest.Check(t, 300, func(t *rapid.T) {
		in, g := draw(t, intersection.AllEdges)
		var points [][]int
		for prices := range spsptest.PriceVectors(in) {
			points = append(points, in.Point(prices))
		}
		together := joinAll(in.NumVariables(), points)
		for a := range in.NumVariables() {
			for b := range a {
				edge := g.Adjacency().Adjacent(a, b)
				if edge == together.Adjacent(a, b) || edge != intersection.Adjacent(in, a, b) {
					t.Fatalf("%v, %v: edge %t, rule %v, seen together %t",
						in.Variable(a), in.Variable(b), edge, intersection.RuleBetween(in, a, b), together.Adjacent(a, b))
				}
			}
		}
	})
}

func TestGonumFindsTheSameCliques(t *testing.T) {
	spsptest.Check(t, 200, func(t *rapid.T) {
		_, g := draw(t, intersection.AllEdges)
		var got, want [][]int
		for c, err := range cliques.Maximal(t.Context(), g.Adjacency(), cliques.Options{}) {
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, slices.Clone(c.Nodes))
		}
		peer := simple.NewUndirectedGraph()
		for node := range g.NumVariables() {
			peer.AddNode(simple.Node(node))
		}
		for a, b := range g.Adjacency().Edges() {
			peer.SetEdge(simple.Edge{F: simple.Node(a), T: simple.Node(b)})
		}
		for _, clique := range topo.BronKerbosch(peer) {
			var nodes []int
			for _, node := range clique {
				nodes = append(nodes, int(node.ID()))
			}
			want = append(want, slices.Sorted(slices.Values(nodes)))
		}
		slices.SortFunc(got, slices.Compare)
		slices.SortFunc(want, slices.Compare)
		if !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("the cliques are %v, and gonum's %v", got, want)
		}
	})
}

func TestTooManyNodes(t *testing.T) {
	var budgets []int
	var lists [][]int
	for k := range 300 {
		budgets, lists = append(budgets, k+1), append(lists, []int{k + 1})
	}
	_, err := intersection.New(spsptest.Small(t, budgets, lists...), intersection.AllEdges)
	if _, ok := errors.AsType[*limits.Error](err); !ok {
		t.Errorf("90,300 nodes give the error %v", err)
	}
}

func ExampleGraph_Rule() {
	in, err := format.ReadFile("../testdata/theatre.json")
	if err != nil {
		log.Fatal(err)
	}
	g, err := intersection.New(in, intersection.AllEdges)
	if err != nil {
		log.Fatal(err)
	}
	const student, family, stalls, circle, box = 0, 1, 0, 1, 2
	bought := in.X(family, stalls)
	for _, other := range []int{in.X(family, box), in.X(student, stalls), in.V(stalls, 3), in.V(box, 2)} {
		fmt.Println(in.Variable(bought), in.Variable(other), g.Rule(bought, other))
	}
	fmt.Println(g.Rule(in.X(family, circle), in.X(student, stalls)), g.Rule(in.V(box, 1), in.V(box, 2)))
	// Output:
	// x[2,1] x[2,3] point 1
	// x[2,1] x[1,1] no edge
	// x[2,1] v[1,3] point 4
	// x[2,1] v[3,2] point 5
	// point 3 point 6
}
