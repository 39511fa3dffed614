package simplex

import "math"

// computeDuals solves Bᵀy = the costs of the basic variables.
func (s *Solver) computeDuals(cost []float64) {
	for place, j := range s.basic {
		if cost[j] != 0 {
			s.lu.addPlace(int32(place), cost[j])
		}
	}
	s.lu.backward(&s.dual)
}

// computeReduced computes the reduced costs c − Aᵀy from the working costs.
func (s *Solver) computeReduced() {
	s.computeDuals(s.working)
	reduced := s.reduced
	copy(reduced, s.working)
	for _, i := range s.dual.index {
		y := s.dual.value[i]
		reduced[s.n+int(i)] -= y
		for _, t := range s.rows.line(i) {
			reduced[t.Index] -= y * t.Value
		}
	}
	for _, j := range s.basic {
		reduced[j] = 0
	}
}

// addColumn adds x times the column of variable j to the next forward solve.
func (s *Solver) addColumn(j int32, x float64) {
	if int(j) >= s.n {
		s.lu.addRow(j-int32(s.n), x)
		return
	}
	for _, t := range s.columns.line(j) {
		s.lu.addRow(t.Index, x*t.Value)
	}
}

// computePrimal computes the basic variables from the others, and the objective.
func (s *Solver) computePrimal() {
	s.objective = 0
	for j, x := range s.x {
		if x != 0 && s.status[j] != Basic {
			s.addColumn(int32(j), -x)
			s.objective += s.reduced[j] * x
		}
	}
	s.lu.forward(&s.column, false)
	s.violated = s.violated[:0]
	clear(s.listed)
	for place, j := range s.basic {
		s.x[j] = s.column.value[place]
		s.noteViolation(int32(place), j)
	}
}

// dualInfeasibility returns the largest reduced cost of the wrong sign. Unless
// inPlace is set, a variable is free to take whichever finite bound suits it.
func (s *Solver) dualInfeasibility(inPlace bool) float64 {
	worst := 0.0
	for j, d := range s.reduced {
		if math.Abs(d) <= worst {
			continue
		}
		wanted := s.lower[j]
		if d < 0 {
			wanted = s.upper[j]
		}
		if math.IsInf(wanted, 0) || inPlace && s.x[j] != wanted {
			worst = math.Abs(d)
		}
	}
	return worst
}

// placeNonbasic puts each nonbasic variable at the bound that its reduced cost
// asks for. Where that is infinite, or the reduced cost is too small to be worth
// a move, it shifts the cost instead. The basis is then dual feasible.
func (s *Solver) placeNonbasic() {
	for j, status := range s.status {
		if status == Basic {
			s.direction[j] = 0
			continue
		}
		d := s.reduced[j]
		switch noLower, noUpper := s.lower[j] < -math.MaxFloat64, s.upper[j] > math.MaxFloat64; {
		case noLower && noUpper:
			s.status[j], s.x[j], s.direction[j] = atZero, 0, either
			s.shift(int32(j), -d)
			continue
		case noLower:
			status = AtUpper
		case noUpper, d > dualTolerance, status == atZero:
			status = AtLower
		case d < -dualTolerance:
			status = AtUpper
		}
		s.rest(int32(j), status)
		if d*float64(s.direction[j]) < 0 {
			s.shift(int32(j), -d)
		}
	}
}

// either is the direction of a free variable, which can move both ways.
const either = 2

// rest makes variable j nonbasic at one of its bounds.
func (s *Solver) rest(j int32, status Status) {
	s.status[j] = status
	switch {
	case s.lower[j] == s.upper[j]:
		s.x[j], s.direction[j] = s.lower[j], 0
	case status == AtLower:
		s.x[j], s.direction[j] = s.lower[j], 1
	default:
		s.x[j], s.direction[j] = s.upper[j], -1
	}
}

// shift changes the working cost of a nonbasic variable.
func (s *Solver) shift(j int32, by float64) {
	s.working[j] += by
	s.reduced[j] += by
}

// perturb moves the nonbasic costs a little further into dual feasibility, each
// by a different amount, so that the ratio test meets few ties and cannot stall.
func (s *Solver) perturb(size float64) {
	for j, direction := range s.direction {
		if direction == 1 || direction == -1 {
			s.random = s.random*6364136223846793005 + 1442695040888963407 // Knuth's MMIX generator
			share := 1 + float64(int64(s.random>>11))/(1<<53)
			s.shift(int32(j), float64(direction)*size*share*(math.Abs(s.working[j])+0.1))
		}
	}
}
