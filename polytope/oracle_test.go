package polytope_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"example.com/spsp/polytope"
	"example.com/spsp/polytope/oracletest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// bare hides an oracle's optional abilities.
type bare struct{ polytope.Oracle }

const seeds = 60

func TestEveryOracleAgreesWithEnumeration(t *testing.T) {
	for _, kind := range []string{"binary", "integer", "mixed", "unbounded", "choices", "open choices"} {
		dimensions := map[int]bool{}
		for seed := range uint64(seeds) {
			t.Run(fmt.Sprint(kind, seed), func(t *testing.T) {
				m := seeded(kind, seed)
				defer func() {
					if t.Failed() {
						t.Logf("%+v", m.Model)
					}
				}()
				generators, o := m.generators(), must(m.Oracle())
				oracletest.Run(t, o, generators, seed)
				dimensions[must(polytope.New(o).AffineHull(t.Context())).Dimension] = true
				switch seed % 5 {
				case 0:
					oracletest.Run(t, must(polytope.GeneratedBy(len(m.Columns), generators)), generators, seed)
				case 1:
					oracletest.Run(t, bare{o}, generators, seed)
				case 2:
					testProjection(t, o, generators, seed)
				case 3:
					testFace(t, o, generators, seed)
				default:
					testFace(t, bare{o}, generators, seed)
				}
			})
		}
		if !t.Failed() && len(dimensions) > 1 && (!dimensions[-1] || !dimensions[0] || !dimensions[2]) {
			t.Errorf("%s: the seeds give only the dimensions %v", kind, dimensions)
		}
	}
}

// testProjection drops the first variable.
func testProjection(t *testing.T, o polytope.Oracle, generators []polytope.Generator, seed uint64) {
	var kept []int
	for v := 1; v < o.NumVariables(); v++ {
		kept = append(kept, v)
	}
	var shadows []polytope.Generator
	for _, g := range generators {
		shadow := polytope.Generator{Vector: polytope.Vector{}, Ray: g.Ray}
		for at, v := range kept {
			shadow.Vector[at] = g.Vector[v]
		}
		shadows = append(shadows, shadow)
	}
	oracletest.Run(t, must(polytope.Project(o, kept)), shadows, seed)
}

// testFace takes the face of the first lower bound.
func testFace(t *testing.T, o polytope.Oracle, generators []polytope.Generator, seed uint64) {
	var on []polytope.Generator
	hasPoint := false
	for _, g := range generators {
		if sign := g.Vector[0].Cmp(new(big.Rat)); sign < 0 {
			return
		} else if sign == 0 {
			on, hasPoint = append(on, g), hasPoint || !g.Ray
		}
	}
	if !hasPoint {
		on = nil
	}
	oracletest.Run(t, polytope.New(o).Face(polytope.Nonnegative(0)), on, seed)
}

func TestQuestionsMayBeAskedWhileThePointsAreListed(t *testing.T) {
	p, points := polytope.New(must(parse("st\n a: x + y + z <= 2\nbinary\n x y z").Oracle())), 0
	for g, err := range p.All(t.Context()) {
		if points++; err != nil || !must(p.Separate(t.Context(), g.Vector)).Inside {
			t.Fatalf("%v, %v", g, err)
		}
	}
	if points != 7 {
		t.Errorf("%d points, want 7", points)
	}
}

// A few points in a large space meet equations with huge coefficients, which take many primes to find.
func TestTheEquationsOfPointsInGeneralPosition(t *testing.T) {
	const n, points = 9, 6
	generators := randomPoints(n, points)
	oracletest.Run(t, must(polytope.GeneratedBy(n, generators)), generators, 1)
}

// Without its bound on effort, the search for simpler spellings of these equations does not end in minutes.
func TestHugeEquationsAreLeftAsTheyAre(t *testing.T) {
	const n, points = 60, 30
	h, err := polytope.New(must(polytope.GeneratedBy(n, randomPoints(n, points)))).AffineHull(t.Context())
	if err != nil || h.Dimension != points-1 || len(h.Equations) != n+1-points {
		t.Errorf("dimension %d with %d equations; error %v", h.Dimension, len(h.Equations), err)
	}
}

func randomPoints(n, points int) []polytope.Generator {
	random := rand.New(rand.NewPCG(3, 4))
	generators := make([]polytope.Generator, points)
	for at := range generators {
		generators[at].Vector = polytope.Vector{}
		for v := range n {
			generators[at].Vector[v] = big.NewRat(random.Int64N(1_000_000), 1)
		}
	}
	return generators
}
