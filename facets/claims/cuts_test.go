package claims

import (
	"slices"
	"strings"
	"testing"

	"example.com/spsp/spsp/spsptest"
)

// If one customer's purchase kept another from buying the same product, z[1,1] could not be paid on
// the face of a cut of x[2,1].
func TestAWrongEdgeRefutesTheClaimOnCuts(t *testing.T) {
	m := fault(func(t *trial) { t.adjacency.AddEdge(t.in.X(0, 0), t.in.X(1, 0)) })
	r := mustVerify(t, spsptest.Small(t, []int{1, 2}, []int{1}, []int{1}), Options{Suite: m})[cutFacets]
	if e := r.Counterexample; e == nil || !slices.Contains(e.Variables, "z[2,1]") && !slices.Contains(e.Variables, "z[1,1]") || !strings.Contains(e.Evidence, "dimension 4, and a facet has 5") {
		t.Errorf("got %+v, with %+v", r, e)
	}
}

func TestTheClaimOnCutsIsSkippedWhereItWouldTakeLong(t *testing.T) {
	const customers = 8000
	in := spsptest.Small(t, slices.Repeat([]int{1}, customers), slices.Repeat([][]int{{1}}, customers)...)
	trial := &trial{ctx: t.Context(), in: in, limit: caseLimit(in, 0)}
	if trial.checkCuts(); !strings.HasPrefix(trial.findings[cutFacets].Reason, "too large") {
		t.Errorf("got %+v", trial.findings[cutFacets])
	}
}
