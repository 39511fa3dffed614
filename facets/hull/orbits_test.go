package hull

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/named"
	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/internal/dd"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/convex"
	"example.com/spsp/spsp/limits"
)

// The tests of package convex hold its orbits against nauty's.
func TestOrbitsAgreeWithThoseOfThePoints(t *testing.T) {
	graphs := []*cliques.Graph{circle(7, 2, 1), circle(9, 0, 1, 3), blownUp(circle(5, 0, 1), 2), cliques.NewGraph(3)}
	for seed := range uint64(30) {
		graphs = append(graphs, seededGraph(seed, 1+int(seed%8)))
	}
	for at, adjacency := range graphs {
		g := plain(t, adjacency)
		d := describe(t, g, Options{CrossCheck: true, Orbits: true})
		symmetries, orbits := d.Symmetries, d.Orbits
		other, err := convex.Describe(t.Context(), stable.For(g), convex.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var got, want []string
		for _, o := range orbits {
			got = append(got, fmt.Sprint(o.Count, o.Tight))
		}
		for _, o := range other.Orbits {
			want = append(want, fmt.Sprint(o.Count, o.Tight))
		}
		slices.Sort(got)
		if slices.Sort(want); !slices.Equal(got, want) || symmetries.Cmp(other.Symmetries) != 0 {
			t.Errorf("graph %d: got %q under %v symmetries, want %q under %v", at, got, symmetries, want, other.Symmetries)
		}
	}
}

func TestASymmetricGraphHasTheSameListByBothMethods(t *testing.T) {
	defer func(was int64) { briefWork = was }(briefWork)
	briefWork = 1
	g := plain(t, circle(15, 0, 1, 4, 5))
	if !(Options{}).suitsOrbits(t.Context(), g.Adjacency()) {
		t.Fatal("the graph would not be decomposed")
	}
	listed, unlisted := describe(t, g, Options{MostWork: 1 << 60, Orbits: true}), describe(t, g, Options{Orbits: true, Unlisted: true})
	for _, kind := range []Kind{Nonnegativity, Clique, Other} {
		if unlisted.Facets != nil || unlisted.Count(kind) != listed.Count(kind) || len(unlisted.Orbits) != len(listed.Orbits) {
			t.Errorf("the orbits alone have %d facets of the kind %s, want %d", unlisted.Count(kind), kind, listed.Count(kind))
		}
	}
	want := texts(g, listed)
	for _, opt := range []Options{{}, {Folder: t.TempDir()}} {
		if got := texts(g, describe(t, g, opt)); !slices.Equal(got, want) {
			t.Errorf("got %d facets, want %d", len(got), len(want))
		}
	}
}

// Refinement cannot tell a triangle's nodes from a square's until one is singled out.
func TestAutomorphismsOfARegularGraph(t *testing.T) {
	group, err := automorphisms(t.Context(), withPaths(cliques.NewGraph(7), []int{0, 1, 2, 0}, []int{3, 4, 5, 6, 3}))
	if err != nil || group.Order.Cmp(big.NewInt(6*8)) != 0 {
		t.Errorf("got %v symmetries and %v", group.Order, err)
	}
}

func TestCrossCheckFindsADroppedVector(t *testing.T) {
	petersen, err := named.Graph("petersen", 0)
	if err != nil {
		t.Fatal(err)
	}
	defer func(was func([]dd.Vector) []dd.Vector) { planted = was }(planted)
	planted = func(vectors []dd.Vector) []dd.Vector {
		hole := slices.IndexFunc(vectors, func(v dd.Vector) bool { return v.Words()[10] == 2 })
		return slices.Delete(vectors, hole, hole+1)
	}
	g := plain(t, petersen)
	if d := describe(t, g, Options{}); len(d.Facets) != 36 {
		t.Fatalf("the fault leaves %d facets", len(d.Facets))
	}
	if _, err := Describe(t.Context(), g, Options{CrossCheck: true}); !errors.Is(err, polytope.ErrCertificate) {
		t.Errorf("got %v", err)
	}
}

func TestMostWorkBoundsTheCrossCheck(t *testing.T) {
	g, opt := medium(t), Options{MostWork: 20_000_000}
	describe(t, g, opt)
	opt.CrossCheck = true
	if d, err := Describe(t.Context(), g, opt); !errors.As(err, new(*limits.Error)) || d.Complete {
		t.Errorf("got %v", err)
	}
}
