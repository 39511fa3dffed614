package certify

import (
	"errors"
	"fmt"
	"log"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/polytope"
)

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
		if _, err := New(triangleWithTail()).Dimension(nodes); !errors.Is(err, ErrNotClique) {
			t.Errorf("%v gives the error %v", nodes, err)
		}
	}
}

func TestForgedEvidenceIsRefused(t *testing.T) {
	set := func(nodes ...int) []word { return []word{{0, bitset.New(5, nodes...)[0]}} }
	// prove takes the tips of the members 0 and 1, and the variables that are zero.
	prove := func(members int, first, second, zero []word) (int, error) {
		p := newProof(triangleWithTail())
		if err := errors.Join(p.add(0, first), p.add(1, second)); err != nil {
			return 0, err
		}
		return p.dimension(members, zero)
	}
	if dimension, err := prove(2, set(3, 4), nil, set(2)); dimension != 3 || err != nil {
		t.Fatalf("the honest evidence gives %d, %v", dimension, err)
	}
	for name, evidence := range map[string][3][]word{
		"a point across an edge":    {set(2, 3, 4), nil, nil},
		"a point that is not tight": {set(0, 3, 4), nil, nil},
		"a variable used twice":     {set(3, 4), set(4), nil},
		"a false equation":          {set(3), nil, set(2, 4)},
		"an equation twice":         {set(3), nil, append(set(2), set(2)...)},
		"a missing point":           {set(3), nil, set(2)},
		"a missing equation":        {set(3, 4), nil, nil},
	} {
		if _, err := prove(2, evidence[0], evidence[1], evidence[2]); !errors.Is(err, polytope.ErrCertificate) {
			t.Errorf("%s gives the error %v", name, err)
		}
	}
	if _, err := prove(3, set(3, 4), nil, set(2)); !errors.Is(err, polytope.ErrCertificate) {
		t.Errorf("a missing member gives the error %v", err)
	}
}

func TestACertifierThatLosesANodeIsCaught(t *testing.T) {
	c := New(triangleWithTail())
	c.open[0].bits &^= 1 << 4
	if dimension, err := c.Dimension([]int{0, 1, 2}); !errors.Is(err, polytope.ErrCertificate) {
		t.Errorf("got %d, %v", dimension, err)
	}
}

// These cliques are too deep for every depth to be kept. Each lacks one member more than the last, or has them all again.
func TestAWideRowTakesLittleMemory(t *testing.T) {
	const n = 6000
	g := cliques.NewGraph(n)
	all := slices.Collect(g.Common(nil).All())
	g.AddClique(all)
	c := New(g)
	for _, clique := range [][]int{all, all[:n-1], all[:n/2], all, all[1:], all[:9]} {
		if dimension, err := c.Dimension(clique); err != nil || dimension != len(clique)-1 || len(c.open) > mostOpen+n {
			t.Errorf("%d members: dimension %d, %v, with %d words", len(clique), dimension, err, len(c.open))
		}
	}
}

// An edge of a triangle is no maximal clique, and its face falls short of a facet.
func ExampleCertifier_Certify() {
	triangle := cliques.NewGraph(3)
	triangle.AddClique([]int{0, 1, 2})
	certificate, err := New(triangle).Certify([]int{0, 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("dimension", certificate.Dimension, "from the points", certificate.Points)
	fmt.Println("zero on the face:", certificate.Zero)
	// Output:
	// dimension 1 from the points [[0] [1]]
	// zero on the face: [2]
}
