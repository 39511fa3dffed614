package simplex

import "math"

// breakpoint is a variable whose reduced cost changes sign along the dual step.
type breakpoint struct {
	Term          // the variable and its entry of the pivot row
	room  float64 // how far its reduced cost is from 0
	speed float64 // how fast the step takes it there
}

// ratioTest chooses the entering variable, for a leaving one that is past its
// bound by excess. It also returns the variables that must flip.
//
// The dual objective rises along the step with a slope of |excess| at first. A
// boxed variable can be passed if it flips to its other bound, which lowers the
// slope, and the step goes on while the slope is positive (Fourer, "Notes on the
// dual simplex method", 1994). Breakpoints within the tolerance of each other
// are taken as a group, whose largest pivot stands for it (Harris, "Pivot
// selection methods of the Devex LP code", 1973).
func (s *Solver) ratioTest(excess float64) (entering Term, passed []breakpoint, found bool) {
	points, reach := s.findBreakpoints(math.Copysign(1, excess))
	slope := math.Abs(excess)
	var best breakpoint // of the last group with a pivot that is not much worse than those before
	bestStart, largest := 0, 0.0
	for start := 0; start < len(points); {
		end, drop, leader, next := s.group(points, start, reach)
		if largest = max(largest, leader.speed); leader.speed >= 0.1*min(largest, 1) {
			best, bestStart = leader, start
		}
		if slope -= drop; slope <= primalTolerance {
			return best.Term, points[:bestStart], true
		}
		// A long step passes many breakpoints, so the groups grow to keep it linear.
		if start, reach = end, next; start >= 8 {
			start, reach, slope = s.skip(points, start, reach, slope)
		}
	}
	return Term{}, nil, false
}

// findBreakpoints returns the breakpoints, and the longest step that keeps all
// of them within the tolerance.
func (s *Solver) findBreakpoints(sign float64) (points []breakpoint, reach float64) {
	points, reach = s.breakpoints[:0], math.Inf(1)
	for _, t := range s.pivotRow {
		direction := float64(s.direction[t.Index])
		speed, room := sign*t.Value*direction, s.reduced[t.Index]*direction
		if direction == either {
			speed, room = math.Abs(t.Value), 0
		}
		if speed > pivotTolerance {
			points = append(points, breakpoint{t, room, speed})
			if room+dualTolerance < reach*speed {
				reach = (room + dualTolerance) / speed
			}
		}
	}
	s.breakpoints = points
	return points, reach
}

// group moves the breakpoints within reach to points[start:end]. It returns by
// how much they lower the slope, the one with the largest pivot, and the reach
// of the rest.
func (s *Solver) group(points []breakpoint, start int, reach float64) (end int, drop float64, leader breakpoint, next float64) {
	end, next = start, math.Inf(1)
	reach = max(reach, 0) * (1 + 1e-12) // so that rounding cannot leave the group empty
	for at := start; at < len(points); at++ {
		b := points[at]
		if b.room > reach*b.speed {
			if b.room+dualTolerance < next*b.speed {
				next = (b.room + dualTolerance) / b.speed
			}
			continue
		}
		points[at], points[end] = points[end], b
		end++
		drop += b.speed * (s.upper[b.Index] - s.lower[b.Index])
		if b.speed > leader.speed {
			leader = b
		}
	}
	return end, drop, leader, next
}

// skip passes all breakpoints up to twice the reach at once, again and again,
// for as long as that leaves a positive slope.
func (s *Solver) skip(points []breakpoint, start int, reach, slope float64) (newStart int, newReach, newSlope float64) {
	for start < len(points) {
		end, drop, _, next := s.group(points, start, 2*reach)
		if slope-drop <= primalTolerance {
			break
		}
		start, reach, slope = end, next, slope-drop
	}
	return start, reach, slope
}
