package explain

import (
	"errors"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
)

func TestALiftingThatMissesTheFacetIsRefused(t *testing.T) {
	// A hole of five and a sixth node, which only the hub of the true graph joins to all of it.
	graph := func(spokes int) *intersection.Graph {
		g := cliques.NewGraph(6)
		for v := range 5 {
			if g.AddEdge(v, (v+1)%5); v < spokes {
				g.AddEdge(v, 5)
			}
		}
		graph, err := intersection.FromGraph("", g, nil)
		if err != nil {
			t.Fatal(err)
		}
		return graph
	}
	wheel := graph(5)
	q, err := inequality.Over(wheel).Parse("x1 + x2 + x3 + x4 + x5 + 2 x6 <= 2")
	if err != nil {
		t.Fatal(err)
	}
	e, err := New(wheel)
	if err != nil {
		t.Fatal(err)
	}
	for spokes, want := range map[int]error{5: nil, 4: polytope.ErrCertificate} {
		if err := e.core(t.Context(), new(Explanation), inequality.NewChecker(graph(spokes)), q); !errors.Is(err, want) {
			t.Errorf("lifted with %d spokes: %v, want %v", spokes, err, want)
		}
	}
}
