package main

import (
	"bufio"
	"strings"
	"testing"

	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp/spsptest"
)

func TestAnUnconfirmedOptimumIsMarked(t *testing.T) {
	in := spsptest.Small(t, []int{5, 8}, []int{1}, []int{1})
	s, err := lpcheck.Solve(t.Context(), in, lpcheck.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s.Unconfirmed = true
	var out strings.Builder
	j, run := &job{out: bufio.NewWriter(&out)}, solveRun{Solution: s, in: in, opt: lpcheck.Options{Solver: "cbc"}}
	run.print(j)
	if j.writeJSON(run.json()) != nil || j.out.Flush() != nil {
		t.Fatal("cannot write")
	}
	for _, want := range []string{"Revenue 10. That it is optimal is only the solver's word.", `"status": "optimal"`, `"unconfirmed": true`} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %s in\n%s", want, &out)
		}
	}
}
