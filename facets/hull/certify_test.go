package hull

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/hull/internal/tight"
	"example.com/spsp/polytope"
)

// TestWrongInequalitiesAreRefused gives the certifier a wheel, whose hub is node 5. Node 6
// is joined to three nodes in a row, so it lifts the hole too.
func TestWrongInequalitiesAreRefused(t *testing.T) {
	g := plain(t, withPaths(circle(5, 2, 1), []int{0, 5, 1, 6, 0}, []int{2, 5, 3}, []int{4, 5, 6, 2}))
	defer func(was int) { mostListed = was }(mostListed)
	const large = 1 << 40
	for _, c := range []struct {
		why         string
		entries     []int64
		lift, facet bool
	}{
		{"a facet", []int64{1, 1, 1, 1, 1, 2, 1, 2}, false, true},
		{"a facet in large numbers", []int64{large, large, large, large, large, 2 * large, large, 2 * large}, false, true},
		{"a hole to lift", []int64{1, 1, 1, 1, 1, 0, 0, 2}, true, true},
		{"not valid", []int64{1, 1, 1, 1, 1, 3, 1, 2}, false, false},
		{"not valid, to lift", []int64{2, 1, 1, 1, 1, 0, 0, 2}, true, false},
		{"never tight", []int64{1, 1, 1, 1, 1, 2, 1, 3}, false, false},
		{"a coefficient too low", []int64{1, 1, 1, 1, 1, 1, 1, 2}, false, false},
		{"a term left out", []int64{1, 1, 1, 1, 1, 2, 0, 2}, false, false},
		{"the sum of two facets", []int64{1, 1, 1, 2, 2, 3, 1, 3}, false, false},
		{"a node beyond the piece lifts it", []int64{1, 1, 1, 1, 1, 2, 2}, false, false},
		{"a negative coefficient", []int64{1, 1, 1, 1, 1, 2, -1, 2}, false, false},
	} {
		for _, listed := range [][2]int{{100, 100}, {0, 100}, {0, 0}} { // of the piece, and of the terms
			most := listed[0]
			mostListed = listed[1]
			nodes := []int{0, 1, 2, 3, 4, 5, 6}[:len(c.entries)-1]
			face, err := tight.New(t.Context(), g.Adjacency(), nodes, most)
			if err != nil || (face == nil) != (most == 0) {
				t.Fatal(face, err)
			}
			q := polytope.Inequality{RHS: big.NewInt(c.entries[len(nodes)])}
			for _, v := range nodes {
				if c.entries[v] != 0 {
					q.Terms = append(q.Terms, polytope.Term{Variable: v, Coefficient: big.NewInt(c.entries[v])})
				}
			}
			_, err = (&certifier{search: &search{graph: g}, size: len(nodes), face: face}).certify(t.Context(), q, c.lift)
			if c.facet && err != nil || !c.facet && !errors.Is(err, polytope.ErrCertificate) {
				t.Errorf("%s, listing %v stable sets: got %v", c.why, listed, err)
			}
		}
	}
	for _, nodes := range [][]int{{0, 1, 5}, {0, 1, 2, 5, 6}} {
		if _, err := certifyClique(g, nodes); !errors.Is(err, polytope.ErrCertificate) {
			t.Errorf("the clique %v gives %v", nodes, err)
		}
	}
}

// TestWrongPlansAreRefused has the method answer for another graph, and answer twice.
func TestWrongPlansAreRefused(t *testing.T) {
	hole, chorded := circle(5, 0, 1), withPaths(circle(5, 0, 1), []int{0, 2})
	pieces, err := plan(t.Context(), hole)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		g      *cliques.Graph
		pieces []piece
		want   error
	}{
		{hole, pieces, nil},
		{chorded, pieces, polytope.ErrCertificate},
		{hole, slices.Repeat(pieces, 2), polytope.ErrCertificate},
	} {
		s := &search{graph: plain(t, c.g)}
		if err := s.others(t.Context(), c.pieces); !errors.Is(err, c.want) {
			t.Errorf("%d edges and %d pieces give %v", c.g.NumEdges(), len(c.pieces), err)
		}
	}
}
