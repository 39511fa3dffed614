package rank_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/internal/rank"
	"example.com/spsp/facets/internal/ranktest"
)

func TestRankEqualsGaussianElimination(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	const spread = 13 // puts the columns in several words
	for range 2000 {
		columns, density := 1+random.IntN(10), random.Float64()
		m := rank.New(columns * spread)
		var dense [][]int
		for range random.IntN(10) {
			row, set := make([]int, columns), cliques.NewSet(columns*spread)
			for c := range row {
				if random.Float64() < density {
					row[c] = 1
					set.Add(c * spread)
				}
			}
			if random.IntN(6) > 0 {
				m.Add(set)
				dense = append(dense, row)
				continue
			}
			shared := random.IntN(columns)
			m.AddPairs(shared*spread, set)
			for _, c := range slices.Collect(set.All()) {
				pair := make([]int, columns)
				pair[shared], pair[c/spread] = 1, 1
				dense = append(dense, pair)
			}
		}
		if got, want := m.Rank(), ranktest.Rank(dense); got != want {
			t.Fatalf("the rank of %v is %d, want %d", dense, got, want)
		}
	}
}
