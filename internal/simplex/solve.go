package simplex

import (
	"context"
	"math"
)

// Outcome says how a solve ended.
type Outcome uint8

// The outcomes of a solve.
const (
	Optimal        Outcome = iota
	Infeasible             // no point meets the constraints; see [Solver.ProvesInfeasible]
	Unbounded              // the cost has no minimum
	Trouble                // rounding errors kept the method from an answer
	CutOff                 // the safe bound passed [Limits.Cutoff]
	IterationLimit         // [Limits.Iterations] was reached
	Cancelled              // the context ended
)

func (o Outcome) String() string {
	return [...]string{"optimal", "infeasible", "unbounded", "numerical trouble", "cut off", "iteration limit", "cancelled"}[o]
}

// Limits ends a solve early. The zero value sets no limit.
type Limits struct {
	Iterations int // the most pivots; 0 for any number
	// With HasCutoff, the solve ends once [Solver.Bound] is over Cutoff.
	Cutoff    float64
	HasCutoff bool
}

// run is one call of Solve.
type run struct {
	*Solver
	done     <-chan struct{}
	last     int64   // the iteration at which to stop
	atLast   Outcome // what to report then
	cutoff   float64 // scaled; +Inf for none
	setbacks int
}

// Solve optimises from the current basis.
func (s *Solver) Solve(ctx context.Context, limits Limits) Outcome {
	// The method takes a few pivots a row. One that takes a hundred is cycling.
	r := run{Solver: s, done: ctx.Done(), last: s.iterations + 100*int64(s.m+s.n) + 1000, atLast: Trouble, cutoff: math.Inf(1)}
	if limits.Iterations > 0 {
		r.last, r.atLast = s.iterations+int64(limits.Iterations), IterationLimit
	}
	s.prepare()
	s.ray, s.crossed = s.ray[:0], false
	for j, lower := range s.lower {
		if lower > s.upper[j] {
			s.crossed = true
			return Infeasible
		}
	}
	if limits.HasCutoff {
		r.cutoff = limits.Cutoff / s.costUnit
	}
	outcome := r.optimise()
	if outcome == IterationLimit || outcome == Cancelled {
		s.restoreCosts() // for the duals of the last basis
	}
	return outcome
}

// optimise solves with perturbed costs, and again with ever smaller
// perturbations while the basis is not optimal for the true ones.
func (r *run) optimise() Outcome {
	r.restoreCosts()
	size, tolerance := perturbation, shiftTolerance
	for round := range maxRounds {
		if r.dualInfeasibility(false) > tolerance {
			if outcome := r.phaseOne(size); outcome != Optimal {
				return outcome
			}
		}
		r.placeNonbasic()
		r.perturb(size)
		if outcome := r.iterate(r.cutoff); outcome != Optimal {
			return outcome
		}
		r.restoreCosts()
		// What several rounds could not remove is noise from an ill-conditioned basis.
		if tolerance = dualTolerance; round >= maxRounds/3 {
			tolerance = shiftTolerance
		}
		if r.dualInfeasibility(true) <= tolerance {
			return Optimal
		}
		size /= 32
	}
	return Trouble
}

// freeRange is the range of a free variable in phase 1. It is wide, so that
// such variables are the first to enter the basis, which they never leave.
const freeRange = 1000

// phaseOne finds a dual feasible basis. It solves the problem with every finite
// bound at 0 and every infinite one at ±1, where any basis is dual feasible and
// the dual objective is minus the sum of the true dual infeasibilities.
func (r *run) phaseOne(size float64) Outcome {
	lower, upper := r.lower, r.upper
	r.lower, r.upper = make([]float64, len(lower)), make([]float64, len(upper))
	for j := range lower {
		switch noLower, noUpper := math.IsInf(lower[j], -1), math.IsInf(upper[j], 1); {
		case noLower && noUpper:
			r.lower[j], r.upper[j] = -freeRange, freeRange
		case noLower:
			r.lower[j] = -1
		case noUpper:
			r.upper[j] = 1
		}
	}
	outcome := Optimal
	for _, size := range []float64{size, size / 1000, 0} {
		r.placeNonbasic()
		r.perturb(size)
		outcome = r.iterate(math.Inf(1))
		r.restoreCosts()
		if outcome != Optimal || r.dualInfeasibility(true) <= dualTolerance {
			break
		}
	}
	r.lower, r.upper = lower, upper
	switch {
	case outcome == Infeasible: // impossible, for 0 is feasible
		return Trouble
	case outcome == Optimal && r.dualInfeasibility(false) > shiftTolerance:
		return r.infeasibleOrUnbounded()
	}
	return outcome
}

// infeasibleOrUnbounded settles a problem whose dual has no solution, by a
// search for any feasible point.
func (r *run) infeasibleOrUnbounded() Outcome {
	clear(r.working)
	clear(r.reduced)
	r.placeNonbasic()
	r.perturb(1)
	if outcome := r.iterate(math.Inf(1)); outcome != Optimal {
		return outcome
	}
	return Unbounded
}

// iterate pivots from a dual feasible basis until it is primal feasible too.
func (r *run) iterate(cutoff float64) Outcome {
	r.computePrimal()
	for fresh := true; ; {
		if outcome, stop := r.mustStop(&cutoff); stop {
			return outcome
		}
		step := r.step()
		switch {
		case step == pivoted && !r.lu.worn():
			fresh = false
		case step == feasible && fresh:
			return Optimal
		case step == feasible: // by values that were updated many times
			r.computePrimal()
			fresh = true
		case step == blocked && (r.ProvesInfeasible() || fresh && len(r.lu.retired) == 0):
			return Infeasible
		default:
			if step == unstable && len(r.lu.retired) == 0 {
				r.setbacks++
			}
			r.refresh()
			fresh = true
		}
	}
}

// mustStop checks the limits before a pivot.
func (r *run) mustStop(cutoff *float64) (Outcome, bool) {
	if r.objective > *cutoff {
		r.computeDuals(r.cost)
		bound := r.safeBound(r.cost, r.dual.index, r.dual.value)
		if bound > r.cutoff {
			return CutOff, true
		}
		// The perturbed objective runs ahead of the safe bound. Wait until it leads by more.
		*cutoff = r.objective + 2*(r.cutoff-bound) + dualTolerance
	}
	if r.setbacks > maxSetbacks || math.IsNaN(r.objective) {
		return Trouble, true
	}
	if r.iterations >= r.last {
		return r.atLast, true
	}
	select {
	case <-r.done:
		return Cancelled, true
	default:
		return Optimal, false
	}
}

// refresh factors the basis again, and recomputes all that the pivots have updated.
func (r *run) refresh() {
	if r.refactor() {
		r.setbacks++
	}
	r.computeReduced()
	r.placeNonbasic()
	r.computePrimal()
}

// prepare brings the columns and the factors up to date with the rows.
func (s *Solver) prepare() {
	if s.staleColumns {
		s.columns.transpose(&s.rows, s.n, 0)
		s.resetPivoting(s.n, s.m)
		s.dual.reset(s.m)
		s.staleColumns = false
	}
	if s.staleFactors || s.lu.worn() {
		s.refactor()
	}
}

// refactor factors the basis, and reports whether it had to be repaired.
func (s *Solver) refactor() (repaired bool) {
	s.basic = s.lu.factorise(&s.columns, s.status, s.basic[:0])
	s.staleFactors = false
	for c, slot := range s.lu.slotOfColumn {
		if slot == noSlot {
			s.status[s.lu.candidates[c]], repaired = AtLower, true
		}
	}
	for _, j := range s.basic {
		if s.status[j] != Basic {
			s.status[j], s.weight[j], repaired = Basic, 1, true
		}
	}
	return repaired
}

// restoreCosts drops the perturbations and shifts.
func (s *Solver) restoreCosts() {
	s.working = append(s.working[:0], s.cost...)
	s.computeReduced()
}
