// Package search finds a solution of a mixed-integer program beyond a given inequality, or proves
// that there is none.
//
// It branches depth first and propagates bounds. Floating point proposes; a node is pruned only by
// a bound that is safe against rounding, or by the exact LP. No one way is quick on every model, so
// three take turns, each turn longer than the last: propagation alone, propagation with the LP, and
// a listing of all the solutions, which then answers every later question.
package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope/internal/exactlp"
	"example.com/spsp/polytope/internal/work"
	"example.com/spsp/spsp/limits"
)

// Problem is a program without an objective.
type Problem struct {
	Integer []bool
	Rows    []exactlp.Row // the bounds among them
	Choices []Choice
}

// Choice says that all the variables of one side or of the other have their one value.
type Choice [2][]Interval

// Interval is the whole values that a branch leaves to a variable.
type Interval struct {
	Variable     int
	Lower, Upper float64
}

// Search answers questions about one problem. It is for one goroutine at a time.
type Search struct {
	Problem
	domain
	program *exactlp.Program
	rows    []exactlp.Row // those of the program
	dense   *affine.Dense
	// enumerable says that the integer variables are bounded, and unlistable that the solutions are too many to list.
	enumerable, unlistable bool
	last                   []float64  // the last solution, which the next one stays near
	box                    []Interval // Meyer's bounds, once a search has run far out
	ranOut, triedBox       bool

	listed        []affine.Equation // all the solutions, if isListed
	isListed      bool
	spent, relist int // all steps so far, and those at which to try a listing

	question
}

// question is what one call asks.
type question struct {
	ctx   context.Context
	tight affine.Equation // A solution must meet this equation,
	goal  affine.Equation // and violate this inequality.
	aim   []float64       // its coefficients, the largest being ±1
	// least has the goal's terms, and the least that they sum to at such a solution if isWhole. It is the goal otherwise.
	least   affine.Equation
	isWhole bool
	turn    turn
	accept  func(affine.Equation) (enough bool)
}

// turn is one try, which ends when its steps do.
type turn struct {
	way          way
	steps, depth int
	done         float64 // the share of the tree that it has searched
	cutShort     bool    // Some branch was left at that depth.
}

type way int

const (
	propagating way = iota // The LP comes in only where all integer variables are fixed.
	withLP
	listing  // It gives up where the integers leave a continuous variable free.
	spanning // It lists the vertices and rays there.
)

var (
	errTurn     = errors.New("the turn is over")
	errUnlisted = fmt.Errorf("the solutions cannot be listed: %w", errors.ErrUnsupported)
	errEnough   = errors.New("the answer is found")
	errTooLarge = &limits.Error{What: "the search would branch on an integer of too many bits", Limit: wholeBits}
	errTooDeep  = &limits.Error{What: "one branch of the search changes too many bounds", Limit: limits.SearchDepth, Advice: "give the integer variables bounds"}
)

// anyPoint is the goal that every point violates.
var anyPoint = affine.Equation{RHS: exact.New(-1)}

// New returns a search.
func New(p Problem) *Search {
	n := len(p.Integer)
	s := &Search{Problem: p, domain: newDomain(p.Integer), program: exactlp.New(n), dense: affine.NewDense(n), last: make([]float64, n), relist: firstListing}
	s.aim = make([]float64, n)
	for _, row := range p.Rows {
		s.add(row)
	}
	s.empty = !s.propagate()
	s.trail, s.enumerable = s.trail[:0], slices.Contains(s.Integer, true)
	for v, integer := range s.Integer {
		s.enumerable = s.enumerable && (!integer || !math.IsInf(s.upper[v]-s.lower[v], 0))
	}
	return s
}

// Bounds reports whether propagation bounds each of the first variables on both sides.
func (s *Search) Bounds(variables int) bool {
	for v := range variables {
		if math.IsInf(s.upper[v]-s.lower[v], 0) {
			return false
		}
	}
	return true
}

// add narrows the bounds by a row if they can say all that it does, and otherwise hands it to the
// propagation and the LP.
func (s *Search) add(row exactlp.Row) {
	row = s.rounded(row)
	if v, within, ok := row.Bound(); ok && s.restrict(v, within[0], within[1]) {
		return
	}
	at := len(s.watched)
	s.watch(row.Equation)
	if row.IsEquation && len(s.watched) > at {
		s.watch(row.Neg())
		if s.granularity(row.Terms).Sign() != 0 && row.Length() != exact.New(int64(len(row.Terms))) {
			s.knapsacks = append(s.knapsacks, at)
		}
	}
	s.program.Add(row)
	s.rows = append(s.rows, row)
}

// rounded divides a row of integer variables by its coefficients' divisor, as in Chvátal's rounding.
func (s *Search) rounded(row exactlp.Row) exactlp.Row {
	divisor := s.granularity(row.Terms)
	if !exact.New(1).Less(divisor) {
		return row
	}
	rhs := row.RHS.Floor(divisor).Mul(divisor)
	if row.IsEquation && !rhs.Equal(row.RHS) {
		return exactlp.Row{Equation: anyPoint}
	}
	row.Equation = affine.Combine(exact.New(1), affine.Equation{Terms: row.Terms, RHS: rhs}, exact.Int{}, affine.Equation{})
	return row
}

// granularity returns the number of which the terms' sum is a multiple, or 0 if a variable is continuous.
func (s *Search) granularity(terms []affine.Term) (divisor exact.Int) {
	for _, t := range terms {
		if !s.Integer[t.Variable] {
			return exact.Int{}
		}
		divisor = divisor.GCD(t.Coefficient)
	}
	return divisor
}

// The lengths of turns, in steps.
const (
	firstTurn    = 200_000
	lpShare      = 4 // A turn with the LP is this many times as long.
	firstListing = 20_000_000
	// mostListed is the most terms of a listing that is kept. To scan more is no faster than to search.
	mostListed = 400_000
)

// Beyond returns a solution that meets an equation and violates the goal, or a ray of such
// solutions along which its left side grows, or nil.
func (s *Search) Beyond(ctx context.Context, goal, tight affine.Equation) (found *affine.Equation, err error) {
	lpPace := 0.0
	accept := func(generator affine.Equation) bool { found = &generator; return true }
	for steps, depth := firstTurn+len(s.Integer)*len(s.Integer), 64+2*len(s.Integer)+len(s.Choices); ; steps, depth = 4*steps, 2*depth {
		if err := s.prepare(ctx); err != nil {
			return nil, err
		} else if s.isListed {
			return s.scan(ctx, goal, tight)
		}
		err = errTurn
		pace := 0.0
		if s.enumerable {
			err = s.ask(ctx, goal, tight, turn{way: propagating, steps: steps, depth: math.MaxInt}, accept)
			pace = s.turn.done / float64(steps)
		}
		if errors.Is(err, errTurn) {
			length := lpShare * steps
			if pace > lpPace && lpPace > 0 {
				length = steps / lpShare // Propagation alone gets through its tree faster.
			}
			err = s.ask(ctx, goal, tight, turn{way: withLP, steps: length, depth: depth}, accept)
			lpPace = s.turn.done / float64(length)
		}
		if !errors.Is(err, errTurn) {
			return found, err
		}
	}
}

// prepare does, before a turn, what is worth its cost once enough has been spent without it.
func (s *Search) prepare(ctx context.Context) error {
	if !s.enumerable && !s.triedBox && s.ranOut {
		return s.findBox(ctx)
	}
	if !s.enumerable || s.unlistable || s.isListed || s.spent < s.relist {
		return nil
	}
	listed, terms, budget := []affine.Equation(nil), 0, s.spent
	err := s.ask(ctx, anyPoint, affine.Equation{}, turn{way: listing, steps: budget, depth: math.MaxInt}, func(point affine.Equation) bool {
		listed, terms = append(listed, point), terms+len(point.Terms)+1
		return terms > mostListed
	})
	switch s.relist = 2 * s.spent; {
	case terms > mostListed || errors.Is(err, errUnlisted):
		s.unlistable = true
	case err == nil:
		s.listed, s.isListed = listed, true
	case !errors.Is(err, errTurn):
		return err
	}
	return nil
}

// scan returns the listed solution that violates the goal most.
func (s *Search) scan(ctx context.Context, goal, tight affine.Equation) (*affine.Equation, error) {
	points, steps := s.listed, 0
	if !tight.IsZero() {
		points, steps = s.dense.Load(tight).Tight(points)
	}
	found, products := s.dense.Load(goal).Furthest(points)
	return found, work.Spend(ctx, steps+products)
}

// List hands over the vertices and rays at each value of the integer variables, until yield returns false.
// It ends with errors.ErrUnsupported where an integer variable has no bound, or the vertices are too many.
func (s *Search) List(ctx context.Context, yield func(affine.Equation) bool) error {
	if !s.enumerable && !s.empty && slices.Contains(s.Integer, true) {
		return errUnlisted
	}
	return s.ask(ctx, anyPoint, affine.Equation{}, turn{way: spanning, steps: math.MaxInt, depth: math.MaxInt}, func(point affine.Equation) bool { return !yield(point) })
}

// ask takes one turn at a question, and leaves the problem as it was.
func (s *Search) ask(ctx context.Context, goal, tight affine.Equation, t turn, accept func(affine.Equation) bool) error {
	if s.empty {
		return nil
	}
	watched, rows := len(s.watched), len(s.rows)
	defer func() {
		s.undo(0)
		s.forget(watched)
		s.program.Truncate(rows)
		s.rows = s.rows[:rows]
	}()
	if s.ctx, s.tight, s.turn, s.accept = ctx, tight, t, accept; !tight.IsZero() {
		s.add(exactlp.Row{Equation: tight, IsEquation: true})
	}
	s.aimAt(goal)
	err := s.node(0, 1)
	if errors.Is(err, errEnough) {
		return nil
	} else if err == nil && s.turn.cutShort {
		return errTurn
	}
	return err
}

// aimAt sets the goal. Where its variables are integers, a violation is by a whole step or more.
func (s *Search) aimAt(goal affine.Equation) {
	step := s.granularity(goal.Terms)
	if len(goal.Terms) == 0 {
		step = exact.New(1)
	}
	if s.goal, s.least, s.isWhole = goal, goal, step.Sign() != 0; s.isWhole {
		s.least.RHS = goal.RHS.Floor(step).Mul(step).Add(step)
	}
	s.watch(s.least.Neg())
	s.program.Maximize(goal)
	clear(s.aim)
	largest := 0.0
	for _, t := range goal.Terms {
		largest = max(largest, math.Abs(t.Coefficient.Float()))
	}
	for _, t := range goal.Terms {
		s.aim[t.Variable] = t.Coefficient.Float() / largest
	}
	for v := range s.activity {
		s.activity[v] = s.activity[v]/s.bump/16 + math.Abs(s.aim[v])
	}
	s.bump = 1
}
