package main

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"example.com/spsp/cliques"
	"example.com/spsp/facets"
	"example.com/spsp/facets/claims"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// liftOnTheWrongGraph lifts x1 <= 1 as if an edge joined x1 and x2, and checks it where none does.
func liftOnTheWrongGraph(t *testing.T, j *job) error {
	t.Helper()
	edge := cliques.NewGraph(2)
	edge.AddEdge(0, 1)
	wrong, err := intersection.FromGraph("", edge, nil)
	if err != nil {
		t.Fatal(err)
	}
	right, err := intersection.FromGraph("", cliques.NewGraph(2), nil)
	if err != nil {
		t.Fatal(err)
	}
	r := &checkRun{chosen: chosen{job: j, notation: notation.Over(right)}, decide: inequality.NewChecker(right).Check}
	lifted, err := inequality.NewChecker(wrong).Lift(j.ctx, polytope.Sum([]int{0}, 1))
	if err == nil {
		_, err = r.confirm(new(checkAnswer), lifted)
	}
	return err
}

func TestAWrongAnswerExitsWithOne(t *testing.T) {
	j := &job{ctx: t.Context(), cmd: new(cobra.Command)}
	refuted := claims.Result{Claim: claims.Claim{ID: "padberg", Proved: true}, Status: claims.Refuted, Counterexample: new(claims.Counterexample)}
	for want, err := range map[string]error{
		"denies a facet to 1 maximal clique": facetsAgainstPadberg(facets.Summary{Cliques: 3, Facets: 2}),
		"these checks failed: cuts":          lpcheckOutcome(j, &lpcheck.Report{Findings: []lpcheck.Finding{{ID: "cuts", Status: "refuted"}}}),
		"a fault in spsp: padberg":           verifyOutcome(j, []claims.Result{refuted}, false),
		"x1 + x2 <= 1 is not valid":          liftOnTheWrongGraph(t, j),
	} {
		if code := report(io.Discard, err); code != exitFailed || !strings.Contains(err.Error(), want) {
			t.Errorf("exit code %d and %v, want 1 and %q", code, err, want)
		}
	}
}

func TestAStopDoesNotHideAFailedCertificate(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	j := &job{ctx: ctx}
	_, failure := j.stopIn(polytope.ErrCertificate)
	if reason, err := j.stopIn(ctx.Err()); failure == nil || err != nil || reason == "" {
		t.Error("check would print an answer whose certificate failed, or drop one that was only stopped")
	}
}
