package search

import (
	"math"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/simplex"
	"example.com/spsp/polytope/internal/exactlp"
	"example.com/spsp/polytope/internal/work"
	"example.com/spsp/spsp/limits"
)

// node searches under the current bounds. It returns nil if it has searched them all. share is the node's
// part of the tree, were each split even.
func (s *Search) node(depth int, share float64) (err error) {
	before := s.turn.done
	defer func() {
		if err == nil {
			s.turn.done = before + share
		}
	}()
	feasible := s.propagate()
	if err := s.spend(); err != nil || !feasible {
		return err
	}
	split := s.splitByBounds
	switch {
	case len(s.trail)+16*depth > limits.SearchDepth:
		return errTooDeep
	case depth > s.turn.depth:
		s.ranOut, s.turn.cutShort = true, true
		return nil
	case s.triedBox && len(s.Choices) > 0:
		split = func() ([][]Interval, error) { return s.askPiece(s.goal, s.offer) }
	case s.turn.way == withLP:
		split = s.splitByLP
	}
	branches, err := split()
	for _, branch := range branches {
		kept := len(s.trail)
		if !slices.ContainsFunc(branch, func(to Interval) bool { return !s.restrict(to.Variable, to.Lower, to.Upper) }) {
			err = s.node(depth+1, share/float64(len(branches)))
		}
		s.undo(kept)
		if err != nil {
			break
		}
	}
	return err
}

func (s *Search) spend() error {
	steps := s.steps + 2*len(s.lower) + 4*len(s.Choices)
	s.steps, s.spent, s.turn.steps = 0, s.spent+steps, s.turn.steps-steps
	if err := work.Spend(s.ctx, steps); err != nil || s.turn.steps >= 0 {
		return err
	}
	return errTurn
}

// halves returns the branches v ≤ below and v > below.
func halves(v int, below float64, upperFirst bool) [][]Interval {
	both := []Interval{{v, math.Inf(-1), below}, {v, below + 1, math.Inf(1)}}
	if upperFirst {
		return [][]Interval{both[1:], both[:1]}
	}
	return [][]Interval{both[:1], both[1:]}
}

// sides returns the branches of the first choice that has no side whose fixings all hold.
func (s *Search) sides(holds func(Interval) bool) [][]Interval {
	fails := func(f Interval) bool { return !holds(f) }
	for at, choice := range s.Choices {
		if slices.ContainsFunc(choice[0], fails) && slices.ContainsFunc(choice[1], fails) {
			return s.Choices[at][:]
		}
	}
	return nil
}

func (s *Search) isFixed(f Interval) bool {
	return s.lower[f.Variable] == f.Lower && s.upper[f.Variable] == f.Lower
}

// splitByBounds halves the most active variable. Where all are fixed, it offers that point, and
// where only the integer ones are, it leaves the rest to the LP.
func (s *Search) splitByBounds() ([][]Interval, error) {
	if branches := s.sides(s.isFixed); branches != nil {
		return branches, nil
	}
	best, most := -1, -1.0
	for v, activity := range s.activity {
		if activity > most && s.lower[v] < s.upper[v] && s.Integer[v] {
			best, most = v, activity
		}
	}
	if best >= 0 {
		below := math.Floor((s.lower[best] + s.upper[best]) / 2)
		return halves(best, below, s.aim[best] > 0 || s.aim[best] == 0 && s.last[best] > below), nil
	}
	switch copy(s.last, s.lower); {
	case slices.Equal(s.lower, s.upper):
	case s.turn.way == listing:
		return nil, errUnlisted
	case s.turn.way == spanning:
		return nil, s.offerVertices()
	default:
		return s.splitByLP()
	}
	if point := pointOf(s.lower); s.isWhole && !s.rounding || s.solves(point) {
		return nil, s.offer(point)
	}
	return nil, nil
}

func pointOf(values []float64) affine.Equation {
	point := affine.Equation{RHS: exact.New(1)}
	for v, value := range values {
		if value != 0 {
			point.Terms = append(point.Terms, affine.Term{Variable: v, Coefficient: exact.New(int64(value))})
		}
	}
	return point
}

// solves reports whether a point within the bounds meets the rows and violates the goal.
func (s *Search) solves(point affine.Equation) bool {
	s.dense.Load(point)
	return s.dense.Excess(s.goal).Sign() > 0 && !slices.ContainsFunc(s.rows, func(row exactlp.Row) bool {
		s.steps += 4 * len(row.Terms)
		sign := s.dense.Excess(row.Equation).Sign()
		return sign > 0 || sign < 0 && row.IsEquation
	})
}

func (s *Search) offer(generator affine.Equation) error {
	if s.accept(generator) {
		return errEnough
	}
	return nil
}

// splitByLP lets floating point prune or branch where it can, and otherwise asks the exact LP.
func (s *Search) splitByLP() ([][]Interval, error) {
	for v := range s.lower {
		s.program.SetBounds(v, s.lower[v], s.upper[v])
	}
	float, safe := &s.program.Float, s.program.Faithful()
	cutoff := s.program.Cutoff(s.least.RHS)
	before := float.Iterations()
	outcome, err := s.program.Estimate(s.ctx, simplex.Limits{Cutoff: cutoff, HasCutoff: safe})
	steps := s.program.Steps(float.Iterations() - before)
	s.spent, s.turn.steps = s.spent+steps, s.turn.steps-steps
	switch {
	case err != nil:
		return nil, err
	case safe && (outcome == simplex.CutOff || outcome == simplex.Infeasible && float.ProvesInfeasible()):
		return nil, nil
	case safe && outcome == simplex.Optimal && !s.wantsBox():
		bound := float.Bound()
		if bound > cutoff {
			return nil, nil
		}
		// A tie is for the exact LP, unless the variables of the goal are integers, which make a tie count.
		if s.isWhole || float.Objective() < cutoff-tolerance*(1+math.Abs(cutoff)) {
			if branches, done, err := s.splitByEstimate(cutoff - bound); done {
				return branches, err
			}
		}
	}
	return s.splitExactly()
}

// tolerance is how far floating point must be from a whole number, or from a tie, to be believed.
// A wrong belief costs only time.
const tolerance = 1e-6

// splitByEstimate branches on floating point's optimum, or offers it rounded, and reports whether it
// did either. The branches keep each integer variable within the room that its reduced cost leaves.
func (s *Search) splitByEstimate(room float64) (branches [][]Interval, done bool, err error) {
	best, most := -1, 0.0
	values, rounded, isWhole := make([]float64, len(s.lower)), make([]float64, len(s.lower)), true
	for v, integer := range s.Integer {
		values[v] = max(s.lower[v], min(s.program.Float.Value(v), s.upper[v]))
		if rounded[v] = math.Round(values[v]); !(math.Abs(values[v]) < 1<<wholeBits) {
			return nil, false, nil
		} else if off := math.Abs(values[v] - rounded[v]); off > tolerance {
			score := off * (s.activity[v]/s.bump + 0.1)
			if isWhole = false; integer && score > most {
				best, most = v, score
			}
		}
	}
	if branches = s.sides(func(f Interval) bool { return math.Abs(values[f.Variable]-f.Lower) <= tolerance }); branches != nil {
		return branches, true, nil
	} else if best >= 0 {
		s.fixByReducedCosts(room)
		return halves(best, math.Floor(values[best]), rounded[best] > values[best]), true, nil
	}
	if point := pointOf(rounded); isWhole && s.solves(point) {
		s.last = rounded
		return nil, true, s.offer(point)
	}
	return nil, false, nil
}

// fixByReducedCosts narrows the bounds of the integer variables that cannot leave one bound far
// without costing more than room.
func (s *Search) fixByReducedCosts(room float64) {
	for v, integer := range s.Integer {
		cost := s.program.Float.ReducedCost(v)
		if !integer || math.Abs(cost) <= tolerance || math.IsInf(s.upper[v]-s.lower[v], 0) {
			continue
		}
		switch far := math.Floor(room/math.Abs(cost)*(1+tolerance) + tolerance); {
		case far >= s.upper[v]-s.lower[v]:
		case cost > 0:
			s.restrict(v, s.lower[v], s.lower[v]+far)
		default:
			s.restrict(v, s.upper[v]-far, s.upper[v])
		}
	}
}

// splitExactly prunes, branches or answers by the exact optimum of the node's LP.
func (s *Search) splitExactly() ([][]Interval, error) {
	best, err := s.program.Finish(s.ctx)
	if s.steps += s.program.Steps(10); err != nil || best.Point == nil {
		return nil, err
	} else if best.Ray != nil {
		// Where there is a solution to start from, the solutions' hull has the LP's own rays (Meyer, 1974).
		return s.askPiece(anyPoint, func(affine.Equation) error { return s.offer(*best.Ray) })
	}
	point := *best.Point
	if s.dense.Load(point).Excess(s.least).Sign() < 0 || s.dense.Excess(s.goal).Sign() <= 0 {
		return nil, nil
	} else if s.wantsBox() {
		return [][]Interval{s.box}, nil
	}
	if branches := s.sides(func(f Interval) bool {
		return point.Coefficient(f.Variable).Equal(point.RHS.Mul(exact.New(int64(f.Lower))))
	}); branches != nil {
		return branches, nil
	}
	for _, t := range point.Terms {
		below := t.Coefficient.Floor(point.RHS)
		if !s.Integer[t.Variable] || below.Mul(point.RHS).Equal(t.Coefficient) {
			continue
		} else if below.BitLen() >= wholeBits {
			return nil, errTooLarge
		}
		return halves(t.Variable, below.Float(), below.Sign() < 0), nil
	}
	return nil, s.offer(point)
}

// askPiece makes every choice, which leaves the integer points of one polyhedron. It puts a question to a
// search of their own, and hands on what that finds.
func (s *Search) askPiece(goal affine.Equation, then func(affine.Equation) error) ([][]Interval, error) {
	if branches := s.sides(s.isFixed); branches != nil {
		return branches, nil
	}
	piece := Problem{Integer: s.Integer, Rows: slices.Clone(s.Rows)}
	for _, choice := range s.Choices {
		for _, f := range slices.Concat(choice[0], choice[1]) {
			if s.isFixed(f) {
				unit := []affine.Term{{Variable: f.Variable, Coefficient: exact.New(1)}}
				piece.Rows = append(piece.Rows, exactlp.Row{Equation: affine.Equation{Terms: unit, RHS: exact.New(int64(f.Lower))}, IsEquation: true})
			}
		}
	}
	found, err := New(piece).Beyond(s.ctx, goal, s.tight)
	if found == nil {
		return nil, err
	}
	return nil, then(*found)
}
