package facets

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/internal/ranktest"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/spsptest"
)

func drawGraph(t *rapid.T, shape spsptest.Shape, edges intersection.Edges) *intersection.Graph {
	g, err := intersection.New(spsptest.Instances(shape).Draw(t, "instance"), edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// drawClique returns a clique that may or may not be maximal.
func drawClique(t *rapid.T, g *cliques.Graph) (clique []int) {
	for range rapid.IntRange(1, 6).Draw(t, "size") {
		if free := slices.Collect(g.Common(clique).All()); len(free) > 0 {
			clique = append(clique, rapid.SampledFrom(free).Draw(t, "node"))
		}
	}
	return clique
}

// tightPoints lists the stable sets that hold exactly one node of the clique.
func tightPoints(g *cliques.Graph, clique []int) [][]int {
	stable := [][]int{nil}
	for v := range g.NumNodes() {
		for _, set := range stable {
			if !slices.ContainsFunc(set, func(u int) bool { return g.Adjacent(u, v) }) {
				stable = append(stable, append(slices.Clone(set), v))
			}
		}
	}
	return slices.DeleteFunc(stable, func(set []int) bool {
		return !slices.ContainsFunc(set, func(v int) bool { return slices.Contains(clique, v) })
	})
}

func TestDimensionEqualsTheRankOfAllTightPoints(t *testing.T) {
	seen := map[bool]int{}
	spsptest.Check(t, 200, func(t *rapid.T) {
		shape := spsptest.Shape{Customers: 3, Products: 3, Budget: 3, ByProduct: rapid.Bool().Draw(t, "by product")}
		g := drawGraph(t, shape, intersection.Edges(rapid.IntRange(0, 1).Draw(t, "edges"))).Adjacency()
		n, clique := g.NumNodes(), drawClique(t, g)
		tight := tightPoints(g, clique)
		want := ranktest.Dimension(n, tight)
		seen[want == n-1]++

		certificate, err := NewCertifier(g).Certify(clique)
		if err != nil || certificate.Dimension != want {
			t.Fatalf("%v has dimension %d, %v; want %d", clique, certificate.Dimension, err, want)
		}
		if len(certificate.Points) != want+1 || ranktest.Dimension(n, certificate.Points) != want || len(certificate.Zero) != n-1-want {
			t.Fatalf("%+v does not prove dimension %d", certificate, want)
		}
		for _, point := range certificate.Points {
			if !slices.ContainsFunc(tight, func(p []int) bool { return slices.Equal(p, point) }) {
				t.Fatalf("%v is not a tight point of %v", point, clique)
			}
		}
		points, err := AllPoints(g)
		if err != nil || points.Dimension(clique) != want {
			t.Fatalf("%v: the exhaustive rank does not give %d; error %v", clique, want, err)
		}
	})
	if seen[true] < 20 || seen[false] < 20 {
		t.Errorf("only %d facets and %d smaller faces were tried", seen[true], seen[false])
	}
}

// triangleWithTail has the edges 0-1, 0-2, 1-2 and 1-3, and the lone node 4.
func triangleWithTail() *cliques.Graph {
	g := cliques.NewGraph(5)
	for _, edge := range [][2]int{{0, 1}, {0, 2}, {1, 2}, {1, 3}} {
		g.AddEdge(edge[0], edge[1])
	}
	return g
}

func TestOnlyCliquesHaveADimension(t *testing.T) {
	for _, nodes := range [][]int{{0, 3}, {1, 1}, {5}, {-1}} {
		if _, err := NewCertifier(triangleWithTail()).Dimension(nodes); !errors.Is(err, ErrNotClique) {
			t.Errorf("%v gives the error %v", nodes, err)
		}
	}
}

func TestForgedEvidenceIsRefused(t *testing.T) {
	clique := []int{0, 1}
	for name, forge := range map[string]func(*Certifier){
		"a point across an edge":    func(c *Certifier) { c.fans[0].tips.Add(2); c.zero.Remove(2) },
		"a point that is not tight": func(c *Certifier) { c.fans[0].base = 3 },
		"a false equation":          func(c *Certifier) { c.fans[0].tips.Remove(4); c.zero.Add(4) },
		"a missing point":           func(c *Certifier) { c.fans[0].tips.Remove(4) },
		"a missing equation":        func(c *Certifier) { c.zero.Remove(2) },
	} {
		c := NewCertifier(triangleWithTail())
		if dimension, err := c.Dimension(clique); dimension != 3 || err != nil {
			t.Fatalf("the honest evidence gives %d, %v", dimension, err)
		}
		forge(c)
		if _, err := c.prove(clique); !errors.Is(err, ErrCertificate) {
			t.Errorf("%s gives the error %v", name, err)
		}
	}
}
