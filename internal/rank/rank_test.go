package rank

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/ranktest"
)

func TestIndependentAgreesWithFractions(t *testing.T) {
	seen := map[bool]int{}
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 3))
		matrix, columns := make([][]int, 1+random.IntN(6)), 1+random.IntN(7)
		rows := make([][]affine.Term, len(matrix))
		for at := range matrix {
			for c := range columns {
				value := []int{0, 0, 0, 1, 1, -1, 2, int(primes[0]), -1 << 40}[random.IntN(9)]
				if matrix[at] = append(matrix[at], value); value != 0 {
					rows[at] = append(rows[at], affine.Term{Variable: c, Coefficient: exact.New(int64(value))})
				}
			}
		}
		want := ranktest.Rank(matrix) == len(matrix)
		if seen[want]++; Independent(columns, rows) != want {
			t.Fatalf("%v: want %v", matrix, want)
		}
	}
	if min(seen[true], seen[false]) < 200 {
		t.Errorf("the seeds give only %v", seen)
	}
}

// The points are near one of two far apart, so each kind of step is taken.
func TestConfirmAgreesWithFractions(t *testing.T) {
	const n = 40
	seen := map[bool]int{}
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 4))
		var sets [][]int
		var points []affine.Equation
		for range 2 + random.IntN(7) {
			parity, without := random.IntN(2), random.IntN(12)
			set, point := []int{}, affine.Equation{RHS: exact.New(1)}
			for v := range n {
				if v != without && v%2 == parity {
					set, point.Terms = append(set, v), append(point.Terms, affine.Term{Variable: v, Coefficient: exact.New(1)})
				}
			}
			sets, points = append(sets, set), append(points, point)
		}
		want := ranktest.Dimension(n, sets) == len(sets)-1
		if seen[want]++; (Confirm(n, slices.Values(points), affine.Equation{}, nil, false) == nil) != want {
			t.Fatalf("%v: want %v", sets, want)
		}
	}
	if min(seen[true], seen[false]) < 50 {
		t.Errorf("the seeds give only %v", seen)
	}
}
