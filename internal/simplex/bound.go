package simplex

import "math"

// roundoff is twice the largest relative error of one operation on float64. The
// factor of 2 pays for the errors in adding up the errors.
const roundoff = 0x1p-52

// certificate holds the multipliers from which safe bounds are computed.
type certificate struct {
	dual    vector // y, by row, of the last basis
	ray     []Term // the Farkas multipliers of the last row that could not be met
	crossed bool   // some lower bound is over its upper bound

	reducedCost []float64 // by column: c − Aᵀy of the last safe bound
	magnitude   []float64 // by column: the sum of the sizes of that sum's terms
}

// Bound returns a number that the minimum is certainly not below, from the
// duals at which the last solve ended, however it ended. It may be -Inf where a
// column lacks a bound.
//
// Any multipliers y give a bound, for c·x = (c − Aᵀy)·x + y·Ax and each term can
// be minimised by itself. Only that sum must be right, and the most that
// rounding can have added to it is taken off (Neumaier and Shcherbina, "Safe
// bounds in linear and mixed-integer linear programming", 2004). The allowance
// also covers a few roundings in each number of the problem as it was given.
func (s *Solver) Bound() float64 {
	s.prepare()
	return s.safeBound(s.cost, s.dual.index, s.dual.value) * s.costUnit
}

// ReducedCost returns the reduced cost d of column j in the last [Solver.Bound].
// Every feasible point costs at least that bound plus, for each column, d times
// its distance above its lower bound if d > 0, or -d times its distance below
// its upper bound if d < 0.
func (s *Solver) ReducedCost(j int) float64 { return s.reducedCost[j] * s.costUnit / s.unit[j] }

// ProvesInfeasible reports whether the last solve found a proof of infeasibility
// that is safe against rounding: Farkas multipliers, which bound a cost of 0 above 0.
func (s *Solver) ProvesInfeasible() bool {
	if s.crossed || len(s.ray) == 0 {
		return s.crossed
	}
	s.tau.clear()
	for _, t := range s.ray {
		s.tau.value[t.Index], s.tau.index = t.Value, append(s.tau.index, t.Index)
	}
	return s.safeBound(nil, s.tau.index, s.tau.value) > 0
}

// keepRay keeps the direction in which the dual objective rises without end.
func (s *Solver) keepRay(excess float64) {
	s.ray = s.ray[:0]
	for _, i := range s.rho.index {
		s.ray = append(s.ray, Term{i, math.Copysign(1, excess) * s.rho.value[i]})
	}
}

// safeBound returns the scaled bound that multipliers y of some rows give for
// the given costs, or for costs of 0 if those are nil.
func (s *Solver) safeBound(cost []float64, rows []int32, y []float64) float64 {
	s.reducedCost, s.magnitude = zeroed(s.reducedCost, s.n), zeroed(s.magnitude, s.n)
	reducedCost, magnitude := s.reducedCost, s.magnitude
	copy(reducedCost, cost)
	var sum safeSum
	for _, i := range rows {
		// The row's activity is minus its slack.
		multiplier, side := y[i], -s.upper[s.n+int(i)]
		if multiplier < 0 {
			side = -s.lower[s.n+int(i)]
		}
		if math.IsInf(side, 0) {
			continue // a multiplier of the wrong sign counts as 0
		}
		sum.add(multiplier * side)
		for _, t := range s.rows.line(i) {
			product := multiplier * t.Value
			reducedCost[t.Index] -= product
			magnitude[t.Index] += math.Abs(product)
		}
	}
	for j, d := range reducedCost {
		// The cost is at most |d| + magnitude in size.
		if size := math.Abs(d) + 2*magnitude[j]; size != 0 {
			sum.addLeast(d, size*roundoff*float64(s.columns.length(int32(j))+inputRoundings), s.lower[j], s.upper[j])
		}
	}
	return sum.least()
}

// inputRoundings is how many roundings of each given number a bound allows for.
const inputRoundings = 4

// safeSum adds up numbers, and keeps a limit on the error.
type safeSum struct{ sum, errorBound float64 }

// add adds a product of given numbers.
func (s *safeSum) add(x float64) {
	s.sum += x
	s.errorBound += roundoff * (math.Abs(s.sum) + inputRoundings*math.Abs(x))
}

// addLeast adds the least of d·x for x within bounds, where d may be off by errorBound.
func (s *safeSum) addLeast(d, errorBound, lower, upper float64) {
	near, far := lower, upper
	if d < 0 {
		near, far = upper, lower
	}
	if math.IsInf(far, 0) && math.Abs(d) >= errorBound {
		far = 0 // the sign of d is certain, so the far side does no harm
	}
	if near != 0 {
		s.add(d * near)
	}
	s.errorBound += errorBound * (math.Abs(near) + math.Abs(far))
}

func (s *safeSum) least() float64 {
	if least := s.sum - s.errorBound; !math.IsNaN(least) {
		return math.Nextafter(least, math.Inf(-1))
	}
	return math.Inf(-1)
}
