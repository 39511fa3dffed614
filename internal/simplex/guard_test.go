package simplex

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// unscaled returns a solver that holds the numbers as they are given, provided that the
// largest of each row is 1, and so is the largest cost unless all are 0.
func unscaled(columns []Column, rows ...Row) *Solver {
	for j := range columns {
		columns[j].Unit = 1
	}
	s := new(Solver)
	s.Load(columns, rows)
	s.prepare()
	return s
}

// boundFrom returns the safe bound from forged multipliers, one for each row.
func (s *Solver) boundFrom(y ...float64) float64 {
	rows := make([]int32, len(y))
	for i := range rows {
		rows[i] = int32(i)
	}
	return s.safeBound(s.cost, rows, y) * s.costUnit
}

// The minimum of -x for 0 ≤ x ≤ 1 is -1. The rows say x - z = 0 twice, and huge
// multipliers that cancel wipe the cost out of the computed reduced cost.
func TestBoundAllowsForRoundingInAReducedCost(t *testing.T) {
	row := Row{Terms: []Term{{0, 1}, {1, -1}}}
	for _, upper := range []float64{1, inf} { // With no upper bound, the true minimum is lower still.
		s := unscaled([]Column{{Cost: -1, Upper: upper}, {Upper: upper}}, row, row)
		bound := s.boundFrom(0x1p60, -0x1p60)
		if s.ReducedCost(0) != 0 {
			t.Fatal("the cost survived, so this tests nothing")
		}
		if bound > -upper {
			t.Errorf("the bound %g is over the minimum %g", bound, -upper)
		}
	}
}

// In floating point, 2⁶⁰ − 1 − 2⁶⁰ + 1 comes to 1.
func TestBoundAllowsForRoundingInItsSum(t *testing.T) {
	var sum safeSum
	for _, x := range []float64{0x1p60, -1, -0x1p60, 1} {
		sum.add(x)
	}
	if sum.sum <= 0 || sum.least() > 0 {
		t.Errorf("a sum that is exactly 0 came to %g, and to at least %g", sum.sum, sum.least())
	}
}

func TestBoundSurvivesAnyMultiplier(t *testing.T) {
	for _, y := range []float64{-1, 1, 3, 1e308, -1e308, inf, -inf, math.NaN()} {
		s := unscaled([]Column{{Cost: 1, Upper: 9}}, Row{[]Term{{0, 1}}, 2, inf})
		if bound := s.boundFrom(y); !(bound <= 2) {
			t.Errorf("the multiplier %g gives the bound %g; the minimum is 2", y, bound)
		} else if y == -1 && !near(bound, 0) {
			t.Errorf("a multiplier of the wrong sign gives %g, not the 0 of no multiplier", bound)
		}
	}
}

// Whatever the multipliers, the bound is at most the exact cost of a feasible point.
func TestForgedDualsGiveAValidBound(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	for trial := range 500 {
		p, y := randomProblem(rng, 8, true), []float64{}
		point, cost := make([]float64, len(p.columns)), new(big.Rat)
		for j, c := range p.columns {
			if point[j] = c.Lower; c.Cost < 0 {
				point[j] = c.Upper
			}
			cost.Add(cost, big.NewRat(int64(c.Cost*point[j]), 1))
		}
		for i, row := range p.rows {
			activity := 0.0
			for _, term := range row.Terms {
				activity += term.Value * point[term.Index]
			}
			p.rows[i].Lower, p.rows[i].Upper = activity, activity
			y = append(y, math.Ldexp(rng.NormFloat64(), -rng.IntN(60)))
		}
		s := p.solver()
		s.prepare()
		if bound := s.boundFrom(y...); new(big.Rat).SetFloat64(bound).Cmp(cost) > 0 {
			t.Fatalf("trial %d: the bound %v is over the minimum %v", trial, bound, cost)
		}
	}
}

func TestOnlyAFarkasRayProvesInfeasibility(t *testing.T) {
	for _, c := range []struct {
		least float64 // x ≥ least, and x ≤ 1
		ray   []Term
		want  bool
	}{
		{2, []Term{{0, 1}, {1, -1}}, true},
		{2, []Term{{0, -1}, {1, 1}}, false},
		{2, []Term{{0, 1}}, false},
		{2, nil, false},
		{1, []Term{{0, 1}, {1, -1}}, false},
		{1 + 0x1p-52, []Term{{0, 1}, {1, -1}}, false}, // It may be 1, rounded.
		{0, []Term{{0, math.NaN()}}, false},
	} {
		x := []Term{{0, 1}}
		s := unscaled([]Column{{Upper: 9}}, Row{x, c.least, inf}, Row{x, -inf, 1})
		if s.ray = c.ray; s.ProvesInfeasible() != c.want {
			t.Errorf("%+v: got %v", c, !c.want)
		}
	}
}

func TestAProofOfInfeasibilityEndsWithItsProblem(t *testing.T) {
	s := unscaled([]Column{{Lower: 2, Upper: 1}})
	if s.Solve(t.Context(), Limits{}) != Infeasible || !s.ProvesInfeasible() {
		t.Fatal("crossed bounds are not proved infeasible")
	}
	s.SetBounds(0, 0, 1)
	if s.Solve(t.Context(), Limits{}) != Optimal || s.ProvesInfeasible() {
		t.Error("the old proof still stands")
	}
}

// solved returns a run at the minimum, 2, of x for x ≥ 2.
func solved(t *testing.T, cutoff float64) *run {
	t.Helper()
	s := unscaled([]Column{{Cost: 1, Upper: 9}}, Row{[]Term{{0, 1}}, 2, inf})
	if s.Solve(t.Context(), Limits{}) != Optimal {
		t.Fatal("not solved")
	}
	return &run{Solver: s, last: math.MaxInt64, cutoff: cutoff / s.costUnit}
}

func TestOnlyTheSafeBoundCutsOff(t *testing.T) {
	for cutoff, want := range map[float64]bool{1: true, 3: false} {
		r := solved(t, cutoff)
		r.objective = 100
		if outcome, stop := r.mustStop(new(r.cutoff)); stop != want || stop && outcome != CutOff {
			t.Errorf("with a forged objective and the cutoff %g: %v, stop %v", cutoff, outcome, stop)
		}
	}
}

func TestARunInTroubleGivesUp(t *testing.T) {
	for name, spoil := range map[string]func(*run){
		"setbacks":     func(r *run) { r.setbacks = maxSetbacks + 1 },
		"not a number": func(r *run) { r.objective = math.NaN() },
		"cycling":      func(r *run) { r.last, r.atLast = r.iterations, Trouble },
	} {
		r := solved(t, inf)
		spoil(r)
		if outcome, stop := r.mustStop(new(inf)); !stop || outcome != Trouble {
			t.Errorf("%s: %v, stop %v", name, outcome, stop)
		}
	}
}

func TestAPivotThatDiffersByRowAndColumnIsRefused(t *testing.T) {
	s := unscaled([]Column{{Cost: 1, Upper: 9}}, Row{[]Term{{0, 1}}, 2, inf})
	s.columns.line(0)[0].Value *= 2
	r := run{Solver: s, last: 100}
	r.restoreCosts()
	r.placeNonbasic()
	if outcome := r.iterate(inf); outcome != Trouble || s.Iterations() != 0 {
		t.Errorf("%v after %d pivots", outcome, s.Iterations())
	}
	updated := solved(t, inf)
	if !updated.trusted(1, 1) || updated.trusted(1, 1+1e-5) || updated.trusted(smallPivot/2, smallPivot/2) {
		t.Error("updated factors must refuse a pivot that is inexact or small, and no other")
	}
}

func TestASingularBasisIsRepaired(t *testing.T) {
	both := []Term{{0, 1}, {1, 1}}
	s := unscaled([]Column{{Cost: 1, Upper: 9}, {Cost: 0.5, Upper: 9}}, Row{both, 2, inf}, Row{both, 4, inf})
	for variable, status := range []Status{Basic, Basic, AtUpper, AtUpper} {
		s.SetBasisEntry(variable, BasisEntry{Status: status})
	}
	if !s.refactor() {
		t.Error("two equal columns passed for a basis")
	}
	if outcome := s.Solve(t.Context(), Limits{}); outcome != Optimal || !near(s.Objective(), 2) {
		t.Errorf("%v at %g, want 2", outcome, s.Objective())
	}
}
