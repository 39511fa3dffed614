package facets

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/named"
	"example.com/spsp/facets/internal/certify"
	"example.com/spsp/internal/ranktest"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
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

		certificate, err := certify.New(g).Certify(clique)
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
		points, err := allPoints(g)
		if err != nil || rankOfAll(points, clique) != want {
			t.Fatalf("%v: the exhaustive rank does not give %d; error %v", clique, want, err)
		}
	})
	if seen[true] < 20 || seen[false] < 20 {
		t.Errorf("only %d facets and %d smaller faces were tried", seen[true], seen[false])
	}
}

// What a certifier keeps of one clique must not change its answer for the next.
func TestACertifierMayTakeAnyNodesInTurn(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t, spsptest.Shape{Customers: 14, Products: 6, Budget: 9}, intersection.AllEdges).Adjacency()
		c := certify.New(g)
		for range 12 {
			nodes := drawClique(t, g)
			if rapid.IntRange(0, 4).Draw(t, "spoil") == 0 {
				nodes = append(nodes, rapid.IntRange(-1, g.NumNodes()).Draw(t, "node"))
			}
			dimension, err := c.Dimension(nodes)
			switch inRange := !slices.Contains(nodes, -1) && !slices.Contains(nodes, g.NumNodes()); {
			case !inRange || !g.IsClique(nodes):
				if !errors.Is(err, certify.ErrNotClique) {
					t.Fatalf("%v gives %d, %v", nodes, dimension, err)
				}
			case err != nil || len(nodes) > 0 && dimension != g.NumNodes()-1-g.Common(nodes).Len():
				t.Fatalf("%v gives %d, %v", nodes, dimension, err)
			}
		}
	})
}

// The points of the empty graph stand for a second opinion that differs.
func TestExhaustiveRefusesADimensionThatDiffers(t *testing.T) {
	g, _ := intersection.FromGraph("", complete(3), nil)
	points, _ := allPoints(cliques.NewGraph(3))
	p, b := &pipeline{graph: g, points: points}, &batch{faces: []Face{{Variables: []int{0, 1}}}}
	if b = p.examiner()(b); !errors.Is(b.err, polytope.ErrCertificate) || len(b.faces) != 0 {
		t.Errorf("got %v, %v", b.faces, b.err)
	}
}

func TestFacesAreTheCallersToKeep(t *testing.T) {
	edges, _ := named.Graph("random:70,0.5", 1)
	g, _ := intersection.FromGraph("", edges, nil)
	for _, threads := range []int{1, 3} {
		var kept, copied [][]int
		for f, err := range All(t.Context(), g, Options{Options: cliques.Options{Threads: threads}}) {
			if err != nil {
				t.Fatal(err)
			}
			kept, copied = append(kept, f.Variables), append(copied, slices.Clone(f.Variables))
		}
		var found [][]int
		for c, err := range cliques.Maximal(t.Context(), edges, cliques.Options{Threads: threads}) {
			if err != nil {
				t.Fatal(err)
			}
			found = append(found, c.Nodes)
		}
		if len(kept) < 3000 || !slices.EqualFunc(kept, copied, slices.Equal) || !slices.EqualFunc(found, copied, slices.Equal) {
			t.Errorf("with %d threads, some of the %d cliques were overwritten", threads, len(kept))
		}
	}
}

// rankOfAll returns the dimension that the points confirm, or -1.
func rankOfAll(points *pointList, clique []int) int {
	dimension := points.nodes
	for dimension >= 0 && points.confirm(clique, dimension) != nil {
		dimension--
	}
	return dimension
}

func TestAListOfPointsWithAGapIsRefused(t *testing.T) {
	points, _ := allPoints(cliques.NewGraph(3))
	points.bySize[2] = nil
	if err := points.confirm([]int{0}, 2); !errors.Is(err, polytope.ErrCertificate) {
		t.Errorf("got %v", err)
	}
}

func TestARowThatIsNoCliqueIsNotCounted(t *testing.T) {
	g, _ := intersection.New(spsptest.Small(t, []int{1}, []int{1, 2}), intersection.AllEdges)
	for v := range g.NumVariables() {
		clear(g.Adjacency().Neighbours(v))
	}
	if counts, err := CountRows(t.Context(), g); !errors.Is(err, certify.ErrNotClique) {
		t.Errorf("got %v, %v", counts, err)
	}
}

func complete(n int) *cliques.Graph { return cliques.NewGraph(n).Complement() }
