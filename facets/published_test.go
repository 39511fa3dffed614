package facets_test

import (
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/dimacs"
	"example.com/spsp/facets"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/spsp/spsptest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func checkSummary(t *testing.T, in *spsp.Instance, want facets.Summary) {
	t.Helper()
	g := must(intersection.New(in, intersection.AllEdges))
	got := facets.NewSummary(g)
	for face, err := range facets.All(t.Context(), g, facets.Options{}) {
		got.Add(must(face, err))
	}
	if want.Dimension = want.Variables; !reflect.DeepEqual(got, want) {
		t.Errorf("got %s\nwant %s", must(json.Marshal(got)), must(json.Marshal(want)))
	}
}

func checkCount(t *testing.T, g *cliques.Graph, want uint64) {
	t.Helper()
	if got := must(cliques.Count(t.Context(), g, cliques.Options{})); got != want {
		t.Errorf("%d cliques, want %d", got, want)
	}
}

func TestPublishedInstances(t *testing.T) {
	var expected map[string]struct {
		Facets  *facets.Summary
		Reduced *facets.Summary `json:"facets_reduced"`
		Cliques uint64
	}
	if err := json.Unmarshal(must(os.ReadFile(spsptest.Data(t, "expected.json"))), &expected); err != nil {
		t.Fatal(err)
	}
	for name, want := range expected {
		if want.Facets == nil && want.Reduced == nil && want.Cliques == 0 || strings.HasPrefix(name, "miplib/") { // Models have a test of their own.
			continue
		}
		t.Run(name, func(t *testing.T) {
			in := must(format.ReadFile(spsptest.Data(t, name+".json")))
			if want.Facets != nil {
				checkSummary(t, in, *want.Facets)
			}
			if want.Reduced != nil {
				checkSummary(t, must(in.Truncate()), *want.Reduced)
			}
			if want.Cliques > 0 {
				checkCount(t, must(intersection.New(in, intersection.AllEdges)).Adjacency(), want.Cliques)
			}
		})
	}
}

func TestPublishedGraphs(t *testing.T) {
	for name, want := range map[string]uint64{
		"johnson8-2-4": 105, "hamming6-4": 464, "c-fat200-5": 7, "p_hat300-1": 58_176,
		"johnson8-4-4": 114_690, "brock200_2": 431_586, "MANN_a9": 590_887, "hamming6-2": 1_281_402,
	} {
		text := must(os.ReadFile(spsptest.Data(t, "dimacs", name+".clq")))
		t.Run(name, func(t *testing.T) {
			checkCount(t, must(dimacs.Parse(string(text), name, limits.GraphNodes, nil)), want)
		})
	}
}
