package outside

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

// oneSeat has budgets of 5, 8 and 9 for one product with two units. It earns 16 at level 2,
// 9 at level 3, and runs out at level 1. The sum of the budgets is 22.
func oneSeat(t *testing.T) *pricing.Problem {
	t.Helper()
	def := spsptest.Small(t, []int{5, 8, 9}, []int{1}, []int{1}, []int{1}).Definition()
	def.Products[0].Capacity = new(2)
	in, err := spsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	p, err := pricing.New(in, pricing.EnvyFree)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestWrongAnswersAreRefused(t *testing.T) {
	m, err := model.New(context.Background(), oneSeat(t), model.SLL2)
	if err != nil {
		t.Fatal(err)
	}
	best := map[string]float64{"v_1_2": 1}
	for want, wrong := range map[string]answer{
		"has two prices":             {values: map[string]float64{"v_1_2": 1, "v_1_3": 1}, objective: 9},
		"more often than it is in":   {values: map[string]float64{"v_1_1": 1}},
		"revenue of 17, but":         {values: best, objective: 17},
		"revenue of NaN, but":        {values: best, objective: math.NaN()},
		"15, but its prices earn 16": {values: best, objective: 15, optimal: true},
	} {
		if _, err := wrong.check(m); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", wrong, err, want)
		}
	}
	// A bound is dropped if the prices beat it or the budgets do, and never proves them optimal.
	for bound, want := range map[float64]int64{15: 22, 16: 17, 18.2: 18, 30: 22, math.NaN(): 22} {
		if got, err := (answer{values: best, objective: 16, bound: bound}).check(m); err != nil || got.Bound != want || got.Revenue != 16 {
			t.Errorf("the bound %v: got %+v, %v; want %d", bound, got, err, want)
		}
	}
}

// standIn puts a shell script on the PATH under a solver's name. The returned context
// is cancelled once the script has called "hang".
func standIn(t *testing.T, name, script string) context.Context {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in is a shell script")
	}
	folder := t.TempDir()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, []byte("#!/bin/sh\nhang() { : >\"$0.ready\"; exec sleep 600; }\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder+":"+os.Getenv("PATH"))
	ctx, interrupt := context.WithTimeout(t.Context(), time.Hour)
	t.Cleanup(interrupt)
	go func() {
		for ; ctx.Err() == nil; time.Sleep(time.Millisecond) {
			if _, err := os.Stat(path + ".ready"); err == nil {
				interrupt()
			}
		}
	}()
	return ctx
}

func TestWhatAnInterruptedSolverLeavesIsKept(t *testing.T) {
	const root = `echo '*   723: obj =   2.044425470e+01 inf =   1.515e-15 (0) 4'; echo OPTIMAL LP SOLUTION FOUND; `
	for name, c := range map[string]struct {
		solver, script string
		want           pricing.Result
	}{
		"nothing":        {"glpsol", "hang", pricing.Result{Bound: 22}},
		"an unsolved LP": {"glpsol", `echo '*   723: obj =   1.8e+01 inf =   1.515e-15 (7) 4'; hang`, pricing.Result{Bound: 22}},
		"the root":       {"glpsol", root + `echo '+  0: mip = not found yet <=  +inf  (1; 0)'; hang`, pricing.Result{Bound: 20}},
		"a cut line":     {"glpsol", root + `printf '+ 8: mip = 9.0e+00 <= 1.87e+01 9.5%% (58; 16)\n+ 9: mip = 9.0e+00 <= 1.8'; hang`, pricing.Result{Bound: 19, Nodes: 16}},
		"CBC's log":      {"cbc", `echo 'Cbc0010I After 100 nodes, 5 on tree, -9 best solution, best possible -17.2 (1.0 seconds)'; hang`, pricing.Result{Bound: 17, Nodes: 100}},
		"a cut solution": {"highs", `echo ' C       3       0         0   0.00%   18.2338856     9      237.31%     1041     10      0      1062     0.5s'
printf 'Objective 0\n# Columns -0\nObjective 9\n# Columns -1\nv_1_3 1 5\nObjective 16\n# Columns -1\nv_1_2 0.9' >improving.txt; hang`,
			pricing.Result{Levels: []int{3}, Revenue: 9, Bound: 18, Nodes: 3}},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := Solve(standIn(t, c.solver, c.script), oneSeat(t), model.SLL2, c.solver, 1)
			if err != nil || !slices.Equal(got.Levels, c.want.Levels) || got.Revenue != c.want.Revenue || got.Bound != c.want.Bound || got.Nodes != c.want.Nodes {
				t.Errorf("got %+v, %v; want %+v", got, err, c.want)
			}
		})
	}
}

func TestASalvagedSolutionIsCheckedToo(t *testing.T) {
	ctx := standIn(t, "highs", `printf 'Objective 20\n# Columns -1\nv_1_3 1 5\n' >improving.txt; hang`)
	if _, err := Solve(ctx, oneSeat(t), model.SLL2, "highs", 1); !errors.Is(err, ErrWrong) {
		t.Errorf("got %v", err)
	}
}

func TestBrokenSolutionsAreFailures(t *testing.T) {
	for want, c := range map[string][2]string{
		"last words were:\n  99997\n  99998\n  99999\n  no licence": {"cbc", "seq 99999; echo no licence; exit 1"},
		"it wrote no solution":               {"cbc", ":"},
		"solution is cut short":              {"cbc", `printf 'Optimal - objective value 16\n1 v_1_2' >solution.txt`},
		`"one" for the value of v_1_2`:       {"glpsol", `printf 'Status: INTEGER OPTIMAL\nobj = 16\n 2 v_1_2 * one\nEnd of output\n' >"$4"`},
		"cut short":                          {"glpsol", `printf 'Status: INTEGER OPTIMAL\nobj = 16\n' >"$4"`},
		`its status is "INTEGER EMPTY"`:      {"glpsol", `printf 'Status: INTEGER EMPTY\nobj = 0\nEnd of output\n' >"$4"`},
		"not at a time limit":                {"glpsol", `printf 'Status: INTEGER NON-OPTIMAL\nobj = 0\nEnd of output\n' >"$4"`},
		"failed: exit status 139":            {"cbc", `echo 'Optimal - objective value 0' >solution.txt; exit 139`},
		`failed: its status is "Unbounded`:   {"cbc", `echo 'Unbounded - objective value 0' >solution.txt`},
		`failed: its status is "Infeasible"`: {"highs", `printf 'Model status\nInfeasible\n\n# Primal solution values\nNone\n' >"$4"`},
	} {
		if _, err := Solve(standIn(t, c[0], c[1]), oneSeat(t), model.SLL2, c[0], 1); err == nil || errors.Is(err, ErrWrong) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", c[1], err, want)
		}
	}
}

func TestASolverMayRunOutOfTimeWithoutPrices(t *testing.T) {
	for _, c := range [][2]string{
		{"cbc", `echo 'Stopped on time (no integer solution - continuous used) - objective value 20' >solution.txt`},
		{"glpsol", `echo TIME LIMIT EXCEEDED; printf 'Status: INTEGER UNDEFINED\nobj = 0\nEnd of output\n' >"$4"`},
		{"highs", `printf 'Model status\nTime limit reached\n\n# Primal solution values\nNone\n' >"$4"; exit 1`},
	} {
		if got, err := Solve(standIn(t, c[0], c[1]), oneSeat(t), model.SLL2, c[0], 1); err != nil || got.Levels != nil || got.Bound != 22 {
			t.Errorf("%s: got %+v, %v", c[0], got, err)
		}
	}
}

func TestOnlyCBCIsWaitedForAndNotByAStudy(t *testing.T) {
	for name, solver := range programs {
		patient, impatient := runner{program: solver, ctx: t.Context()}, runner{program: solver, ctx: Impatient(t.Context())}
		if (patient.timeToHeed() > 0) != (name == "cbc") || impatient.timeToHeed() > 0 {
			t.Errorf("%s gets %v, and %v in a study", name, patient.timeToHeed(), impatient.timeToHeed())
		}
	}
}

// hurried is a context that loses half an hour after the first look at its deadline.
type hurried struct {
	context.Context
	looks atomic.Int32
}

func (h *hurried) Deadline() (time.Time, bool) {
	deadline, timed := h.Context.Deadline()
	if h.looks.Add(1) > 1 {
		deadline = deadline.Add(-30 * time.Minute)
	}
	return deadline, timed
}

func TestGLPKStartsAgainWhereItsTreeWouldOverrun(t *testing.T) {
	for _, c := range [][4]time.Duration{{54, 2, 58, 0}, {54, 10, 50, 35}, {54, 25, 35, 0}} {
		if got := glpkSecondLimit(c[0]*time.Second, c[1]*time.Second, c[2]*time.Second); got != c[3]*time.Second {
			t.Errorf("the limit, root, rest and second limit should be %d s, but the last is %v", c, got)
		}
	}
	ctx := standIn(t, "glpsol", `echo Integer optimization begins...
[ "$6" -gt 1800 ] && exec sleep 60
echo TIME LIMIT EXCEEDED; printf 'Status: INTEGER NON-OPTIMAL\nobj = 0\nEnd of output\n' >"$4"`)
	if got, err := Solve(&hurried{Context: ctx}, oneSeat(t), model.SLL2, "glpsol", 1); err != nil || got.Levels == nil {
		t.Errorf("got %+v, %v", got, err)
	}
}
