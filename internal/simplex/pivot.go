package simplex

import "math"

// pivoting is what the iterations of one solve work on.
type pivoting struct {
	working   []float64 // by variable: the cost with its perturbation and shifts
	reduced   []float64 // by variable: the reduced working cost
	direction []int8    // by variable: how it can leave its bound: 1, -1, either, or 0 for not at all
	objective float64   // of the basic solution, by the working costs

	violation []float64 // by place: the square of the distance from the bounds
	violated  []int32   // the places that may have a violation
	listed    []bool    // by place: whether it is in violated

	rho         vector    // the leaving row of B⁻¹
	sums        []float64 // by column, while the pivot row is added up; else 0
	pivotRow    []Term    // rho times each variable that can move
	column, tau vector    // B⁻¹ times the entering column, and times rho
	flipped     vector    // B⁻¹ times the flips of one iteration
	breakpoints []breakpoint
}

func (p *pivoting) resetPivoting(n, m int) {
	p.reduced, p.direction, p.sums = resized(p.reduced, n+m), resized(p.direction, n+m), zeroed(p.sums, n)
	p.violation, p.listed = resized(p.violation, m), resized(p.listed, m)
	p.rho.reset(m)
	p.column.reset(m)
	p.tau.reset(m)
	p.flipped.reset(m)
}

// stepResult is what came of trying one iteration.
type stepResult uint8

const (
	pivoted  stepResult = iota
	feasible            // no variable needs to leave
	blocked             // no variable can enter, so the row is a proof of infeasibility
	unstable            // the pivot is not to be trusted
)

// step makes one iteration of the dual simplex method.
func (s *Solver) step() stepResult {
	place := s.chooseLeaving()
	if place < 0 {
		return feasible
	}
	leaving := s.basic[place]
	bound, status := s.lower[leaving], AtLower
	if s.x[leaving] > bound {
		bound, status = s.upper[leaving], AtUpper
	}
	excess := s.x[leaving] - bound
	s.computePivotRow()
	entering, passed, found := s.ratioTest(excess)
	if !found {
		s.keepRay(excess)
		return blocked
	}
	s.addColumn(entering.Index, 1)
	s.lu.forward(&s.column, true)
	alpha := s.column.value[place]
	if !s.trusted(alpha, entering.Value) {
		s.weight[leaving] *= 100 // try other rows first
		return unstable
	}
	s.flip(passed)
	s.updateDuals(entering, leaving)
	s.updateWeights(place, entering.Index)
	move := (s.x[leaving] - bound) / alpha
	s.moveBasic(&s.column, move)
	s.objective += s.reduced[entering.Index] * move
	s.x[entering.Index] += move
	s.rest(leaving, status)
	s.basic[place], s.status[entering.Index] = entering.Index, Basic
	s.reduced[entering.Index], s.direction[entering.Index] = 0, 0
	s.noteViolation(place, entering.Index)
	s.lu.update(place, alpha)
	s.iterations++
	return pivoted
}

// trusted compares a pivot as its column and its row give it. With fresh factors
// there is nothing better to be had, so rough agreement will do.
func (s *Solver) trusted(byColumn, byRow float64) bool {
	size, difference := math.Abs(byColumn), math.Abs(byColumn-byRow)
	if len(s.lu.retired) == 0 {
		return difference < size*math.Sqrt(pivotAgreement)
	}
	return size > smallPivot && difference < size*pivotAgreement
}

// noteViolation records how far variable j, basic at a place, is out of bounds.
func (s *Solver) noteViolation(place, j int32) {
	by := s.lower[j] - s.x[j]
	if over := s.x[j] - s.upper[j]; over > by {
		by = over
	}
	if by <= primalTolerance {
		s.violation[place] = 0
		return
	}
	s.violation[place] = by * by
	if !s.listed[place] {
		s.listed[place], s.violated = true, append(s.violated, place)
	}
}

// chooseLeaving returns the place with the steepest dual edge, or -1, and leaves
// its row of B⁻¹ in rho (Forrest and Goldfarb, "Steepest-edge simplex algorithms
// for linear programming", 1992). That row gives the true weight, and a choice
// that rested on a far smaller one is made again.
func (s *Solver) chooseLeaving() int32 {
	for {
		place := s.steepest()
		if place < 0 {
			return place
		}
		s.lu.addPlace(place, 1)
		s.lu.backward(&s.rho)
		norm := 0.0
		for _, i := range s.rho.index {
			norm += s.rho.value[i] * s.rho.value[i]
		}
		j := s.basic[place]
		assumed := s.weight[j]
		s.weight[j] = norm
		if !(assumed < norm/4) {
			return place
		}
	}
}

func (s *Solver) steepest() int32 {
	best, bestMerit, kept := int32(-1), 0.0, s.violated[:0]
	for _, place := range s.violated {
		violation := s.violation[place]
		if violation == 0 {
			s.listed[place] = false
			continue
		}
		kept = append(kept, place)
		if weight := s.weight[s.basic[place]]; violation > bestMerit*weight || best < 0 {
			best, bestMerit = place, violation/weight
		}
	}
	s.violated = kept
	return best
}

// computePivotRow multiplies rho by the columns that can move.
func (s *Solver) computePivotRow() {
	sums, direction, row := s.sums, s.direction, s.pivotRow[:0]
	work := 0
	for _, i := range s.rho.index {
		y, line := s.rho.value[i], s.rows.line(i)
		for _, t := range line {
			sums[t.Index] += y * t.Value
		}
		work += len(line)
		if j := int32(s.n) + i; direction[j] != 0 {
			row = append(row, Term{j, y})
		}
	}
	if work > s.n/2 {
		for j, sum := range sums {
			if significant(sum) && direction[j] != 0 {
				row = append(row, Term{int32(j), sum})
			}
		}
		clear(sums)
		s.pivotRow = row
		return
	}
	for _, i := range s.rho.index {
		for _, t := range s.rows.line(i) {
			if sum := sums[t.Index]; significant(sum) && direction[t.Index] != 0 {
				row = append(row, Term{t.Index, sum})
			}
			sums[t.Index] = 0
		}
	}
	s.pivotRow = row
}

// flip moves the variables that the ratio test passed to their other bounds.
func (s *Solver) flip(passed []breakpoint) {
	if len(passed) == 0 {
		return
	}
	for _, b := range passed {
		j := b.Index
		from := s.x[j]
		s.rest(j, AtLower+AtUpper-s.status[j])
		s.objective += s.reduced[j] * (s.x[j] - from)
		s.addColumn(j, s.x[j]-from)
	}
	s.lu.forward(&s.flipped, false)
	s.moveBasic(&s.flipped, 1)
}

// moveBasic takes move times a solved column from the basic variables.
func (s *Solver) moveBasic(column *vector, move float64) {
	for _, place := range column.index {
		j := s.basic[place]
		s.x[j] -= move * column.value[place]
		s.noteViolation(place, j)
	}
}

// updateDuals takes the dual step at which the entering reduced cost reaches 0.
// It leaves that one as it was, for the caller's update of the objective.
func (s *Solver) updateDuals(entering Term, leaving int32) {
	d := s.reduced[entering.Index]
	if direction := s.direction[entering.Index]; direction == either || d*float64(direction) < 0 {
		// The tolerance of the ratio test would make this a step backwards.
		s.shift(entering.Index, -d)
		s.objective -= d * s.x[entering.Index]
		return
	}
	theta, reduced := d/entering.Value, s.reduced
	for _, t := range s.pivotRow {
		reduced[t.Index] -= theta * t.Value
	}
	reduced[entering.Index], reduced[leaving] = d, -theta
}

// updateWeights gives the steepest-edge weights of the next basis.
func (s *Solver) updateWeights(place, entering int32) {
	for _, i := range s.rho.index {
		s.lu.addRow(i, s.rho.value[i])
	}
	s.lu.forward(&s.tau, false)
	alpha := s.column.value[place]
	weight, twice := s.weight[s.basic[place]]/(alpha*alpha), 2/alpha
	for _, at := range s.column.index {
		j, a := s.basic[at], s.column.value[at]
		w := s.weight[j] + a*(a*weight-twice*s.tau.value[at])
		if !(w > leastWeight) {
			w = leastWeight
		}
		s.weight[j] = w
	}
	s.weight[entering] = max(weight, leastWeight)
}
