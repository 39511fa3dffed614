package hull

import (
	"errors"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/polytope"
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
		{circle(11, 0, 3, 6), webShape, 11},
		{circle(8, 0, 1, 4), antiweb, 8},
		{circle(13, 0, 1, 5), Unnamed, 0},
		{withPaths(circle(3, 3, 1), []int{3, 0}, []int{3, 1}, []int{3, 4, 5, 2}), subdividedK4, 5},
		{withPaths(circle(7, 3, 1), []int{7, 0}, []int{7, 1}, []int{7, 2}, []int{7, 4}, []int{7, 8, 9, 5}), wheel, 7},
		{withPaths(circle(7, 3, 1), []int{7, 0}, []int{7, 1}, []int{7, 2}, []int{7, 4}, []int{7, 8, 9, 4}), Unnamed, 0},
		{withPaths(circle(7, 3, 1), []int{7, 0}, []int{7, 1}, []int{7, 8, 9, 7}), Unnamed, 0},
		{withPaths(circle(6, 2, 1), []int{0, 6, 1}, []int{3, 7, 4}), Unnamed, 0},
	} {
		shape, ring := coreShape(c.g, polytope.Sum(slices.Collect(c.g.Common(nil).All()), 2))
		if shape != c.want || len(ring) < min(c.ring, 3) || shape != subdividedK4 && len(ring) != c.ring {
			t.Errorf("graph %d is %q on %v, want %q on %d nodes", at, shape, ring, c.want, c.ring)
		}
		for k, v := range ring {
			if c.g.Adjacent(v, ring[(k+1)%len(ring)]) == (shape == OddAntihole || shape == antiweb) {
				t.Errorf("graph %d has the ring %v", at, ring)
			}
		}
	}
}

// TestEachShapeNamesAClass has graphs of which one facet needs every node.
func TestEachShapeNamesAClass(t *testing.T) {
	for want, g := range map[Shape]*cliques.Graph{
		OddHole:      circle(9, 0, 1),
		OddAntihole:  circle(9, 0, 2, 3, 4),
		webShape:     circle(10, 0, 1, 2),
		antiweb:      circle(10, 0, 3, 4, 5),
		subdividedK4: withPaths(circle(8, 0, 1), []int{0, 4}, []int{3, 7}),
		wheel:        withPaths(circle(5, 3, 1), []int{5, 0}, []int{5, 1}, []int{5, 2}, []int{5, 3}, []int{5, 6, 7, 4}),
	} {
		classes := describe(t, plain(t, g), Options{Classes: true}).Classes
		if !slices.ContainsFunc(classes, func(c Class) bool { return c.Shape == want && len(c.Terms) == g.NumNodes() }) {
			t.Errorf("no %s is among %v", want, classes)
		}
	}
}

// checkCore holds a core against the rank of all stable sets, and lifts it back to its facet.
func checkCore(t *testing.T, g *cliques.Graph, f Facet, core Core) {
	t.Helper()
	weights, rhs := dense(g, core.Inequality)
	if nodes := core.Variables(); !slices.Equal(nodes, f.Core) || !isFacetOn(g, nodes, weights, rhs) {
		t.Fatalf("%v has the core %v, and CoreOf gives %v", f.Inequality, f.Core, core)
	}
	for at := range f.Core {
		if isFacetOn(g, slices.Delete(slices.Clone(f.Core), at, at+1), weights, rhs) {
			t.Fatalf("the core %v does without %d", core, f.Core[at])
		}
	}
	sets := stableSets(g, slices.Collect(g.Common(nil).All()))
	for _, v := range slices.Concat(core.Lifting, slices.Collect(g.Common(nil).All())) {
		var most int64
		for _, set := range sets {
			if slices.Contains(set, v) {
				most = max(most, total(weights, set))
			}
		}
		weights[v] += rhs - most
	}
	if want, _ := dense(g, f.Inequality); !slices.Equal(weights, want) {
		t.Fatalf("the core %v lifts to %v, not to %v", core, weights, want)
	}
}

// sameCore tries every way to match the terms of a with those of b, after the first few.
func sameCore(g *cliques.Graph, a, b polytope.Inequality, matched []int) bool {
	if len(a.Terms) != len(b.Terms) || a.RHS.Cmp(b.RHS) != 0 {
		return false
	}
	if len(matched) == len(a.Terms) {
		return true
	}
	next := a.Terms[len(matched)]
	for _, image := range b.Terms {
		fits := next.Coefficient.Cmp(image.Coefficient) == 0
		for at, v := range matched {
			fits = fits && v != image.Variable && g.Adjacent(v, image.Variable) == g.Adjacent(a.Terms[at].Variable, next.Variable)
		}
		if fits && sameCore(g, a, b, append(matched, image.Variable)) {
			return true
		}
	}
	return false
}

// checkClasses sees that each core is isomorphic to that of its class, and to no other.
func checkClasses(t *testing.T, g *cliques.Graph, d *Description) {
	t.Helper()
	counts := make([]int, len(d.Classes))
	for at, f := range d.Facets {
		if f.Kind != Other {
			continue
		}
		core := f.Inequality
		core.Terms = slices.DeleteFunc(slices.Clone(f.Terms), func(t polytope.Term) bool { return !slices.Contains(f.Core, t.Variable) })
		for index, class := range d.Classes {
			if sameCore(g, core, class.Inequality, nil) != (index == f.Class) {
				t.Fatalf("the core %v is in class %d, and class %d has %v", core, f.Class, index, class.Core)
			}
		}
		if counts[f.Class]++; counts[f.Class] == 1 && d.Classes[f.Class].Example != at {
			t.Errorf("the example of class %d is not its first facet", f.Class)
		}
	}
	for at, class := range d.Classes {
		if class.Count != counts[at] || at > 0 && counts[at] > counts[at-1] {
			t.Errorf("class %d counts %d facets; the counts are %v", at, class.Count, counts)
		}
	}
}

func TestCoresAndClasses(t *testing.T) {
	shapes := map[Shape]int{}
	for seed := range uint64(60) {
		g := plain(t, seededGraph(seed, 12))
		d := describe(t, g, Options{Classes: true})
		checkClasses(t, g.Adjacency(), d)
		for at, f := range d.Facets {
			core, err := CoreOf(t.Context(), g, f.Inequality)
			if f.Kind != Other && errors.Is(err, ErrNoCore) {
				continue
			}
			if err != nil || f.Kind != Other {
				t.Fatalf("%v has the core %v, %v", f, core, err)
			}
			checkCore(t, g.Adjacency(), f, core)
			if class := d.Classes[f.Class]; class.Shape != core.Shape || class.Example == at && !reflect.DeepEqual(class.Core, core) {
				t.Errorf("the core %v is in the class of %v", core, class.Core)
			}
			shapes[core.Shape]++
		}
	}
	if len(shapes) < 4 {
		t.Errorf("the shapes were %v", shapes)
	}
}

func TestPublishedClasses(t *testing.T) {
	g := published(t, "random/k6_i4_s4_m4")
	d := describe(t, g, Options{Classes: true})
	checkClasses(t, g.Adjacency(), d)
	var got []int
	for _, class := range d.Classes[:3] {
		got = append(got, class.Count, len(class.Terms))
	}
	if len(d.Classes) != 26 || !slices.Equal(got, []int{834, 5, 560, 7, 288, 10}) {
		t.Errorf("got %d classes, of which the first have %v facets and variables", len(d.Classes), got)
	}
}

// TestClassesOfAlikeColours has regular graphs, which colour refinement cannot tell apart.
func TestClassesOfAlikeColours(t *testing.T) {
	var c classifier
	var got []int
	for _, distances := range [][]int{{1, 2}, {1, 5}, {3, 6}, {1, 3}, {2, 3}, {1, 4}} {
		g := circle(13, 0, distances...)
		got = append(got, c.classOf(g, polytope.Sum(slices.Collect(g.Common(nil).All()), 4)))
	}
	if !slices.Equal(got, []int{0, 1, 0, 2, 1, 2}) || len(c.buckets) != 1 {
		t.Errorf("got the classes %v, in %d buckets", got, len(c.buckets))
	}
}

func TestAnIsomorphismKeepsTheCoefficients(t *testing.T) {
	p := &pattern{Graph: circle(5, 0, 1), Inequality: polytope.Sum([]int{0, 1, 2, 3, 4}, 2)}
	p.Terms[0].Coefficient = big.NewInt(2)
	if check := p.mapsTo(p); !check([]int32{0, 4, 3, 2, 1}) || check([]int32{1, 2, 3, 4, 0}) {
		t.Error("a reflection fails, or a turn passes")
	}
}

func TestNoCore(t *testing.T) {
	g := plain(t, circle(5, 1, 1))
	for _, text := range []string{"x1+x2+x3+x4+x5 <= 1", "x1+x2+x3+x4+x5 <= 3", "x1+x2+x3+x4 <= 2", "x1+x2+x3+x4+x5+x6 <= 3", "x1+x2+x3+x4+x5-x6 <= 2", "0 <= 0"} {
		q, err := inequality.Over(g).Parse(text)
		if err == nil {
			_, err = CoreOf(t.Context(), g, q)
		}
		if !errors.Is(err, ErrNoCore) {
			t.Errorf("%s gives %v", text, err)
		}
	}
}
