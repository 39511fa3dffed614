package facets

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/internal/certify"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
)

func ExampleWeakRows() {
	rows := []intersection.Row{{Name: "r", Variables: []int{0, 1, 2}}, {Name: "s", Variables: []int{2, 3}}, {Name: "t", Variables: []int{1, 3}}}
	g, _ := intersection.FromRows("", []string{"a", "b", "c", "d"}, rows)
	weak, _, _ := WeakRows(context.Background(), g, rows, 0)
	for _, w := range weak {
		fmt.Println(rows[w.Row].Name, w.Dimension, g.Names(w.Strengthened))
	}
	// Output:
	// s 2 [b c d]
	// t 2 [b c d]
}

func TestWeakRowsAgreeWithAllTightPointsOnAnyThreads(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	names := []string{"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"}
	for range 60 {
		rows := make([]intersection.Row, 1+random.IntN(40))
		for at := range rows {
			rows[at].Variables = random.Perm(len(names))[:2+random.IntN(2)]
		}
		g, _ := intersection.FromRows("", names, rows)
		points, _ := allPoints(g.Adjacency())
		weak, judged, err := WeakRows(t.Context(), g, rows, 1)
		if again, _, _ := WeakRows(t.Context(), g, rows, 3); err != nil || judged != len(rows) || !reflect.DeepEqual(weak, again) {
			t.Fatalf("%v: %d rows judged, as %v and as %v: %v", rows, judged, weak, again, err)
		}
		for at, row := range rows {
			dimension := rankOfAll(points, row.Variables)
			if dimension == len(names)-1 {
				continue
			}
			lacks := func(v int) bool { return !slices.Contains(weak[0].Strengthened, v) }
			if weak[0].Row != at || weak[0].Dimension != dimension || rankOfAll(points, weak[0].Strengthened) != len(names)-1 || slices.ContainsFunc(row.Variables, lacks) {
				t.Fatalf("%v: row %d has dimension %d, but comes as %v", rows, at, dimension, weak[0])
			}
			weak = weak[1:]
		}
		if len(weak) > 0 {
			t.Fatalf("%v: the facets %v are called weak", rows, weak)
		}
	}
}

func TestAWrongStrongerRowIsRefused(t *testing.T) {
	g := cliques.NewGraph(4)
	g.AddClique([]int{0, 1, 2})
	for _, added := range [][]int{nil, {3}, {2, 3}, {1}} {
		if _, err := judgeRow(certify.New(g), g, []int{0, 1}, func(*cliques.Graph, []int) []int { return added }); !errors.Is(err, polytope.ErrCertificate) {
			t.Errorf("adding %v gives the error %v", added, err)
		}
	}
}

func TestWeakRowsStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	rows := []intersection.Row{{Variables: []int{0, 1}}}
	g, _ := intersection.FromRows("", []string{"a", "b"}, rows)
	if _, judged, err := WeakRows(ctx, g, rows, 2); judged != 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("%d rows are judged, with the error %v", judged, err)
	}
}
