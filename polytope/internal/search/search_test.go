package search

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope/internal/exactlp"
)

const variables = 7

// linear is dense: the coefficients, and then the right-hand side.
type linear [variables + 1]int64

func (l linear) equation() (e affine.Equation) {
	for v, c := range l[:variables] {
		if c != 0 {
			e.Terms = append(e.Terms, affine.Term{Variable: v, Coefficient: exact.New(c)})
		}
	}
	e.RHS = exact.New(l[variables])
	return e
}

func (l linear) excess(x [variables]int64) int64 {
	sum := -l[variables]
	for v := range x {
		sum += l[v] * x[v]
	}
	return sum
}

// Small models never get past the first way, so each way is tried alone here. At the largest scale
// floating point cannot tell the coefficients apart.
func TestEachWayFindsAPointExactlyWhereThereIsOne(t *testing.T) {
	answers := map[bool]int{}
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 9))
		scale := []int64{1, 1, 1000, 1e9, 1 << 54}[seed%5]
		var inside [variables]int64
		through := func() (l linear) {
			for v := range variables {
				l[v] = (random.Int64N(9)-4)*scale + random.Int64N(3) - 1
			}
			l[variables] = l.excess(inside)
			return l
		}
		var p Problem
		for v := range variables {
			var lower, upper linear
			lower[v], lower[variables], upper[v], upper[variables], inside[v] = -1, 1, 1, 1, random.Int64N(3)-1
			p.Integer, p.Rows = append(p.Integer, true), append(p.Rows, exactlp.Row{Equation: lower.equation()}, exactlp.Row{Equation: upper.equation()})
		}
		rows, isEquation := []linear{through(), through(), through()}, seed%2 == 0
		for at, row := range rows {
			p.Rows = append(p.Rows, exactlp.Row{Equation: row.equation(), IsEquation: at == 0 && isEquation})
		}
		goal := through()
		short := random.Int64N(2)
		goal[variables] += mostExcess(goal, rows, isEquation) - short
		answers[short == 1]++
		for _, way := range []way{propagating, withLP, listing} {
			var found *affine.Equation
			s := New(p)
			err := s.ask(t.Context(), goal.equation(), affine.Equation{}, turn{way: way, steps: math.MaxInt, depth: math.MaxInt}, func(point affine.Equation) bool {
				if found = &point; !s.solves(point) {
					t.Errorf("seed %d, way %d: %v is no answer", seed, way, point)
				}
				return true
			})
			if err != nil || (found != nil) != (short == 1) {
				t.Errorf("seed %d, way %d: found %v, %d short of the maximum; error %v", seed, way, found, short, err)
			}
		}
	}
	if min(answers[true], answers[false]) < 100 {
		t.Errorf("the seeds give only %v", answers)
	}
}

// mostExcess enumerates the points of -1, 0 and 1. The first row may be an equation.
func mostExcess(goal linear, rows []linear, isEquation bool) (most int64) {
	for code := range 2187 {
		var x [variables]int64
		for v := range x {
			x[v], code = int64(code%3-1), code/3
		}
		if first := rows[0].excess(x); (first == 0 || first < 0 && !isEquation) && max(rows[1].excess(x), rows[2].excess(x)) <= 0 {
			most = max(most, goal.excess(x))
		}
	}
	return most
}

// A listing answers every later question, on a face too. The points are those of -1, 0 and 1 under two rows.
func TestAListingAnswersAsEnumerationDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 9))
	draw := func() (l linear) {
		for v := range variables {
			l[v] = random.Int64N(7) - 3
		}
		return l
	}
	var p Problem
	for v := range variables {
		var lower, upper linear
		lower[v], lower[variables], upper[v], upper[variables] = -1, 1, 1, 1
		p.Integer, p.Rows = append(p.Integer, true), append(p.Rows, exactlp.Row{Equation: lower.equation()}, exactlp.Row{Equation: upper.equation()})
	}
	rows := []linear{{}, draw(), draw()}
	p.Rows = append(p.Rows, exactlp.Row{Equation: rows[1].equation()}, exactlp.Row{Equation: rows[2].equation()})
	s := New(p)
	s.spent = firstListing
	for question := range int64(60) {
		goal, short := draw(), question%2
		if rows[0] = (linear{}); question%3 > 0 {
			rows[0] = draw()
		}
		goal[variables] = mostExcess(goal, rows, true) - short
		found, err := s.Beyond(t.Context(), goal.equation(), rows[0].equation())
		if err != nil || !s.isListed || (found != nil) != (short == 1) {
			t.Fatalf("question %d: found %v, %d short of the maximum; listed %v, error %v", question, found, short, s.isListed, err)
		} else if found != nil && s.dense.Load(*found).Excess(rows[0].equation()).Sign() != 0 {
			t.Errorf("question %d: %v is off the face", question, found)
		}
	}
}

func TestABranchOnAHugeIntegerIsRefused(t *testing.T) {
	const huge = 1<<wholeBits + 1
	p := Problem{Integer: make([]bool, variables)}
	p.Integer[0] = true
	for _, row := range []linear{{2, -1, 7: 0}, {1: 1, 7: 2*huge + 1}} { // 2 x ≤ y ≤ an odd number
		p.Rows = append(p.Rows, exactlp.Row{Equation: row.equation()})
	}
	if found, err := New(p).Beyond(t.Context(), linear{1}.equation(), affine.Equation{}); !errors.Is(err, errTooLarge) {
		t.Errorf("got %v, %v", found, err)
	}
}
