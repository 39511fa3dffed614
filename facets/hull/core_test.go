package hull

import (
	"errors"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/inequality"
)

// circle joins the nodes that are at the given distances on a circle of n. The nodes
// from n on are left free.
func circle(n, free int, distances ...int) *cliques.Graph {
	g := cliques.NewGraph(n + free)
	for v := range n {
		for _, d := range distances {
			g.AddEdge(v, (v+d)%n)
		}
	}
	return g
}

// withPaths adds the paths to g.
func withPaths(g *cliques.Graph, paths ...[]int) *cliques.Graph {
	for _, path := range paths {
		for at := 1; at < len(path); at++ {
			g.AddEdge(path[at-1], path[at])
		}
	}
	return g
}

func TestCoreShapes(t *testing.T) {
	for at, c := range []struct {
		g    *cliques.Graph
		want Shape
		ring int
	}{
		{circle(5, 0, 2), OddHole, 5},
		{circle(101, 0, 7), OddHole, 101},
		{circle(7, 0, 1, 3), OddAntihole, 7},
		{circle(11, 0, 3, 6), Web, 11},
		{circle(8, 0, 1, 4), Antiweb, 8},
		{circle(13, 0, 1, 5), Unnamed, 0},
		{withPaths(circle(3, 3, 1), []int{3, 0}, []int{3, 1}, []int{3, 4, 5, 2}), SubdividedK4, 5},
		{withPaths(circle(7, 3, 1), []int{7, 0}, []int{7, 1}, []int{7, 2}, []int{7, 4}, []int{7, 8, 9, 5}), Wheel, 7},
		{withPaths(circle(7, 3, 1), []int{7, 0}, []int{7, 1}, []int{7, 2}, []int{7, 4}, []int{7, 8, 9, 4}), Unnamed, 0},
		{withPaths(circle(7, 3, 1), []int{7, 0}, []int{7, 1}, []int{7, 8, 9, 7}), Unnamed, 0},
		{withPaths(circle(6, 2, 1), []int{0, 6, 1}, []int{3, 7, 4}), Unnamed, 0},
	} {
		shape, ring := coreShape(c.g, inequality.Sum(slices.Collect(c.g.Common(nil).All()), 2))
		if shape != c.want || len(ring) < min(c.ring, 3) || shape != SubdividedK4 && len(ring) != c.ring {
			t.Errorf("graph %d is %q on %v, want %q on %d nodes", at, shape, ring, c.want, c.ring)
		}
		for k, v := range ring {
			if c.g.Adjacent(v, ring[(k+1)%len(ring)]) == (shape == OddAntihole || shape == Antiweb) {
				t.Errorf("graph %d has the ring %v", at, ring)
			}
		}
	}
}

func TestCoreOf(t *testing.T) {
	g := medium(t)
	d, err := Describe(t.Context(), g, Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range d.Facets {
		core, err := CoreOf(t.Context(), g, f.Inequality)
		if f.Kind != Other && errors.Is(err, ErrNoCore) {
			continue
		}
		if err != nil || f.Kind != Other || len(core.Terms)+len(core.Lifting) != len(f.Terms) || len(core.Terms) < 5 {
			t.Fatalf("%v has the core %v, %v", f, core, err)
		}
	}
}
