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

// scheduled returns the facets of the hull of the sets of n variables that fit, other than x ≥ 0, by both methods.
func scheduled(t *testing.T, n int, fits func(Mask) bool) (got, want []string) {
	free := func(set Mask) (variables Mask) {
		for v := range n {
			if !set.has(v) && fits(set|1<<v) {
				variables |= 1 << v
			}
		}
		return variables
	}
	var maximal []Mask
	var rows [][]int
	for v := range n {
		rows = append(rows, make([]int, n+1))
		rows[v][v] = 1
	}
	for set := range Mask(1 << n) {
		if fits(set) && free(set) == 0 {
			row := append(make([]int, n), 1)
			for v := range set.All() {
				row[v] = -1
			}
			maximal, rows = append(maximal, set), append(rows, row)
		}
	}
	facets, err := NewSchedule(n, maximal, free, 1<<n).Steps(Options{}, func(int) {}).Finish(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	c, _ := coneOf(t, rows, Options{})
	return spelt(facets), spelt(slices.DeleteFunc(c.Rays(), func(ray Vector) bool {
		var covered Mask
		for at, set := range maximal {
			if ray.Dot(vectorOf(rows[n+at]...)).Sign() == 0 {
				covered |= set
			}
		}
		return covered.Len() < n
	}))
}

// The sets are those within a few seeded ones. In the last case a projection has enough tight rows, but is no vertex.
func TestSchedulesAgreeWithCone(t *testing.T) {
	for seed := range uint64(69) {
		random, n, sets := rand.New(rand.NewPCG(seed, 4)), 6+int(seed/12), make([]Mask, 14)
		if seed == 68 {
			n = 14
		}
		for at := range sets {
			sets[at] = Mask(random.IntN(1<<n)) | 1<<(at%n)
		}
		got, want := scheduled(t, n, func(set Mask) bool { return slices.ContainsFunc(sets, func(s Mask) bool { return set&^s == 0 }) })
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %d facets, want %d", seed, len(got), len(want))
		}
	}
}

// A vertex may have several parents, which hides a lost projection from a test of the facets.
func TestEachProjectionWithEnoughTightRowsIsMade(t *testing.T) {
	const n = 12
	q, want := newAntiblocker(n, Options{}), 0
	q.set = 1<<n - 1
	q.rays.widen()
	for v := range n { // Tight set k holds variable k, and the first variable is also in the second set.
		q.holding[v] = tight{0, 1 << v}
	}
	q.holding[0][1] |= 0b10
	for zeros := range q.set {
		if zeros++; !zeros.has(0) || zeros.has(1) {
			want++
		}
	}
	workers, err := q.each(t.Context(), 1, func(w *worker, _ int) {
		q.project(w, q.vector(q.set, 1, 1), tight{^uint64(q.set), uint64(q.set)}, q.set)
	})
	if got := workers[0].made.count; err != nil || got != want {
		t.Errorf("got %d projections and %v, want %d", got, err, want)
	}
}

// On the way, entries pass the end of a word and come back.
func TestSpacesOfLargeRows(t *testing.T) {
	for seed := range uint64(400) {
		const n = 4
		random, rows := rand.New(rand.NewPCG(seed, 5)), make([]Vector, n-1)
		for at := range rows {
			entries := make([]int, n)
			for j := range entries {
				entries[j] = (random.IntN(5) - 2) * []int{1, 1, 4099, 1<<23 - 1, 1 << 30}[random.IntN(5)]
			}
			rows[at] = vectorOf(entries...)
		}
		var space Space
		space.Reset(n, rows...)
		for _, line := range space.Lines() {
			isOff := func(row Vector) bool { return row.Dot(line).Sign() != 0 }
			if slices.ContainsFunc(rows, isOff) || !isOff(line) {
				t.Fatalf("seed %d: %q is no line of %q", seed, spelt([]Vector{line}), spelt(rows))
			}
		}
	}
}

func TestLargeFactors(t *testing.T) {
	if got := spelt([]Vector{Combine(exact.New(1<<44), vectorOf(1<<20, 1), exact.New(-(1<<44)+1), vectorOf(0, 1))}); got[0] != "18446744073709551616 1 " {
		t.Errorf("got %q", got)
	}
}

func TestSpans(t *testing.T) {
	var space Space
	if !space.Spans([]uint64{0b0011, 0b1010, 0b1001}, 0b1011) || space.Spans([]uint64{0b0011, 0b1100, 0b0101, 0b1010}, 0b1111) {
		t.Error("a triangle's edges lack full rank, or a square's have it")
	}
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
