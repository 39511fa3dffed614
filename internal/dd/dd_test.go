package dd

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/polytest"
	"example.com/spsp/internal/ranktest"
)

func vectorOf(entries ...int) Vector {
	var numbers []exact.Int
	for _, x := range entries {
		numbers = append(numbers, exact.New(int64(x)))
	}
	return NewVector(numbers)
}

func spelt(vectors []Vector) (texts []string) {
	for _, v := range vectors {
		text := ""
		for j := range v.Len() {
			text += v.At(j).String() + " "
		}
		texts = append(texts, text)
	}
	slices.Sort(texts)
	return texts
}

func coneOf(t *testing.T, rows [][]int, opt Options) (*Cone, error) {
	c := NewCone(len(rows[0]), opt)
	for _, row := range rows {
		if err := c.Add(t.Context(), vectorOf(row...)); err != nil {
			return nil, err
		}
	}
	return c, nil
}

func homogeneous(points [][]int) (rows [][]int) {
	for _, p := range points {
		rows = append(rows, append([]int{1}, p...))
	}
	return rows
}

func determinant(m [][]int) (sum int) {
	if len(m) == 0 {
		return 1
	}
	for j, x := range cofactors(m[1:], len(m)) {
		sum += m[0][j] * x
	}
	return sum
}

// cofactors returns a vector that is orthogonal to n−1 rows, and 0 if they are dependent.
func cofactors(rows [][]int, n int) []int {
	vector := make([]int, n)
	for j := range vector {
		var minor [][]int
		for _, row := range rows {
			minor = append(minor, slices.Delete(slices.Clone(row), j, j+1))
		}
		vector[j] = (1 - j%2*2) * determinant(minor)
	}
	return vector
}

// bruteRays tries each choice of n−1 rows, which must have rank n together.
func bruteRays(rows [][]int) []string {
	var rays []Vector
	for _, choice := range combin.Combinations(len(rows), len(rows[0])-1) {
		var chosen [][]int
		for _, at := range choice {
			chosen = append(chosen, rows[at])
		}
		line := vectorOf(cofactors(chosen, len(rows[0]))...)
		for _, ray := range []Vector{line, line.Neg()} {
			if ray.Dot(ray).Sign() > 0 && !slices.ContainsFunc(rows, func(row []int) bool { return ray.Dot(vectorOf(row...)).Sign() < 0 }) {
				rays = append(rays, ray)
			}
		}
	}
	return slices.Compact(spelt(rays))
}

// eachWay runs a test as it is, with the index alone, and with big integers.
func eachWay(t *testing.T, test func(t *testing.T)) {
	defer func(near int, word int64) { fewNear, largestWord = near, word }(fewNear, largestWord)
	t.Run("plain", test)
	fewNear = 0
	t.Run("index", test)
	largestWord = 1
	t.Run("big", test)
}

// The cones are degenerate, and some are flat, empty or hold a line.
func TestConesAgreeWithBruteForce(t *testing.T) {
	eachWay(t, func(t *testing.T) {
		for seed := range uint64(120) {
			random := rand.New(rand.NewPCG(seed, 1))
			n, rows := 2+random.IntN(4), make([][]int, 1+random.IntN(11))
			for at := range rows {
				rows[at] = []int{random.IntN(8)/2 - int(seed%2)}
				for range n - 1 {
					rows[at] = append(rows[at], random.IntN(3)-1)
				}
			}
			c, _ := coneOf(t, rows, Options{})
			if len(c.Lines()) != n-ranktest.Rank(rows) {
				t.Fatalf("seed %d: %d lines", seed, len(c.Lines()))
			}
			for _, j := range c.own { // The rays are 0 there.
				unit := make([]int, n)
				unit[j] = 1
				rows = append(rows, unit, make([]int, n))
				rows[len(rows)-1][j] = -1
			}
			if got, want := spelt(c.Rays()), bruteRays(rows); !slices.Equal(got, want) {
				t.Fatalf("seed %d: got %q, want %q", seed, got, want)
			}
		}
	})
}

func TestPublishedCounts(t *testing.T) {
	eachWay(t, func(t *testing.T) {
		for want, points := range map[int][][]int{368: polytest.Cuts(6), 100: polytest.Tours(6), 40: polytest.Orderings(5)} {
			if c, err := coneOf(t, homogeneous(points), Options{Threads: 3}); err != nil || c.Len() != want {
				t.Errorf("got %d facets and %v, want %d", c.Len(), err, want)
			}
		}
	})
}

func TestRowsThatBecomeRedundantFreeTheirSlots(t *testing.T) {
	var rows [][]int
	for k := 1; k < 500; k++ {
		rows = append(rows, []int{1, k, 0}, []int{1, 0, k}, []int{1, -k, -k})
	}
	c, _ := coneOf(t, rows, Options{})
	if got, want := spelt(c.Rays()), bruteRays(rows[len(rows)-3:]); !slices.Equal(got, want) || c.rays.width > 1 {
		t.Errorf("got %q with %d words, want %q", got, c.rays.width, want)
	}
}

func TestEntriesPastAWord(t *testing.T) {
	for _, large := range []exact.Int{exact.New(1<<24 - 1), exact.New(1 << 24), exact.New(1 << 61), exact.New(1 << 40).Mul(exact.New(1 << 40))} {
		v := NewVector([]exact.Int{large.Mul(exact.New(-3)), exact.New(3)})
		sum := Combine(large, v, large.Add(large), vectorOf(1, 0))
		if !v.Dot(v).Equal(large.Mul(large).Add(exact.New(1))) || !sum.At(0).Equal(exact.New(2).Sub(large)) {
			t.Errorf("%s became %s, and %s in a sum", large, v.At(0), sum.At(0))
		}
	}
}

// The sets are those of seeded knapsacks, each after all that it contains.
func TestAntiblockerAgreesWithCone(t *testing.T) {
	eachWay(t, func(t *testing.T) {
		for seed := range uint64(12) {
			const n = 8
			random, q, rows := rand.New(rand.NewPCG(seed, 2)), newAntiblocker(n, Options{Threads: 2}), [][]int{}
			weights := random.Perm(20)
			for set := range Mask(1 << n) {
				row, load := make([]int, n+1), 0
				for v := range set.All() {
					row[v], load = -1, load+weights[v]
				}
				if row[n] = 1; load <= 30 {
					if rows = append(rows, row); set != 0 && q.add(t.Context(), set) != nil {
						t.Fatal("the antiblocker fails")
					}
				}
			}
			c, _ := coneOf(t, rows, Options{})
			want := spelt(slices.DeleteFunc(c.Rays(), func(v Vector) bool { return v.At(n).Sign() == 0 }))
			if got := spelt(q.rays.vectors()); !slices.Equal(got, want) {
				t.Fatalf("seed %d: got %q, want %q", seed, got, want)
			}
		}
	})
}

func TestLimitsAndStops(t *testing.T) {
	for want, opt := range map[error]Options{ErrMemory: {MostBytes: 20_000}, ErrWork: {MostWork: 20_000}} {
		if _, err := coneOf(t, homogeneous(polytest.Cuts(6)), opt); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := NewCone(1, Options{}).Add(ctx, vectorOf(1)); !errors.Is(err, context.Canceled) {
		t.Errorf("a stop gives %v", err)
	}
}

// The triangle x ≥ 0, x + y + z = 1 is a cone once its right-hand sides have a coordinate, the first.
func ExampleCone() {
	c := NewCone(4, Options{})
	c.Equate(vectorOf(-1, 1, 1, 1))
	for _, row := range []Vector{vectorOf(0, 1, 0, 0), vectorOf(0, 0, 1, 0), vectorOf(0, 0, 0, 1)} {
		_ = c.Add(context.Background(), row)
	}
	fmt.Printf("%q\n", spelt(c.Rays()))
	// Output: ["1 0 0 1 " "1 0 1 0 " "1 1 0 0 "]
}
