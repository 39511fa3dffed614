package lpcheck

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"example.com/spsp/internal/testenv"
	"example.com/spsp/lpcheck/internal/lagrange"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/generate"
	"example.com/spsp/spsp/spsptest"
)

func TestABoundThatOurSearchDoesNotReachIsUnconfirmed(t *testing.T) {
	in, err := generate.Instance(generate.Options{Customers: 60, Products: 8, List: generate.Share(8, 50), Budgets: generate.Range{Least: 1, Most: 300}})
	if err != nil {
		t.Fatal(err)
	}
	p, err := pricing.Compact(in, pricing.EnvyFree)
	if err != nil {
		t.Fatal(err)
	}
	optimum, err := lagrange.Solve(t.Context(), p, pricing.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for nodes, want := range map[int64]bool{1: false, crossCheckNodes: true} {
		if confirmed, err := crossCheck(t.Context(), in, p, "cbc", optimum, nodes); err != nil || confirmed != want {
			t.Errorf("%d nodes: confirmed is %v, %v", nodes, confirmed, err)
		}
	}
}

// CBC 2.10 calls 1200000.12 optimal here.
func TestNoSolverGivesAFalseOptimumOnFineMoney(t *testing.T) {
	in, err := format.ReadFile("testdata/fine_money.json")
	if err != nil {
		t.Fatal(err)
	}
	for _, solver := range []string{"cbc", "glpsol"} {
		testenv.Program(t, solver)
		s, err := Solve(t.Context(), in, Options{Stock: Rationed, Solver: solver})
		refuted := errors.Is(err, ErrWrongAnswer) && strings.HasSuffix(err.Error(), "earn 1200000.15")
		if !refuted && (err != nil || s.Revenue.String() != "1200000.15" || s.Unconfirmed) {
			t.Errorf("%s: got %+v, %v", solver, s, err)
		}
	}
}

func TestAnInterruptUnderATimeLimitKeepsTheSolversPrices(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in is a shell script")
	}
	folder := t.TempDir()
	const script = `#!/bin/sh
trap 'sleep 0.1; printf "Stopped on ctrl-c - objective value 8\n 1 v_1_2 1 0\n" >solution.txt; exit 0' INT
: >"$0.ready"
while :; do sleep 0.01; done
`
	if err := os.WriteFile(filepath.Join(folder, "cbc"), []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder+":"+os.Getenv("PATH"))
	ctx, interrupt := context.WithTimeout(t.Context(), time.Minute)
	defer interrupt()
	go func() {
		for ; ctx.Err() == nil; time.Sleep(time.Millisecond) {
			if _, err := os.Stat(filepath.Join(folder, "cbc.ready")); err == nil {
				interrupt()
			}
		}
	}()
	s, err := Solve(ctx, spsptest.Small(t, []int{5, 8}, []int{1}, []int{1}), Options{Solver: "cbc"})
	if err != nil || s.Status != Interrupted || s.Revenue.String() != "8" {
		t.Errorf("got %+v, %v", s, err)
	}
}
