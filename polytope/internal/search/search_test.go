package search

import (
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
