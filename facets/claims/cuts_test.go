package claims

import (
	"context"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

// If one customer's purchase kept another from buying the same product, z[1,1] could not be paid on
// the face of a cut of x[2,1].
func TestAWrongEdgeRefutesTheClaimOnCuts(t *testing.T) {
	m := standard()
	m.graph = func(_ context.Context, in *spsp.Instance) (*intersection.Graph, error) {
		g, err := intersection.New(in, intersection.AllEdges)
		g.Adjacency().AddEdge(in.X(0, 0), in.X(1, 0))
		return g, err
	}
	r := mustVerify(t, spsptest.Small(t, []int{1, 2}, []int{1}, []int{1}), Options{Suite: m})[cutFacets]
	if e := r.Counterexample; e == nil || !slices.Contains(e.Variables, "z[2,1]") && !slices.Contains(e.Variables, "z[1,1]") || !strings.Contains(e.Evidence, "dimension 4, and a facet has 5") {
		t.Errorf("got %+v, with %+v", r, e)
	}
}

func TestTheClaimOnCutsIsSkippedWhereItWouldTakeLong(t *testing.T) {
	const customers = 8000
	in := spsptest.Small(t, slices.Repeat([]int{1}, customers), slices.Repeat([][]int{{1}}, customers)...)
	trial := &trial{ctx: t.Context(), in: in, limit: caseLimit(in, 0)}
	if trial.checkCuts(); !strings.HasPrefix(trial.findings[cutFacets].reason, "too large") {
		t.Errorf("got %+v", trial.findings[cutFacets])
	}
}
