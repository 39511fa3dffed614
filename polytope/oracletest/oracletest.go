// Package oracletest is the suite that every oracle passes.
package oracletest

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/internal/ranktest"
	"example.com/spsp/polytope"
)

// Run checks an oracle, and all that a [polytope.Polyhedron] makes of it, against points and rays
// that are known to span its polyhedron. It asks about seeded inequalities and points.
func Run(tb testing.TB, o polytope.Oracle, generators []polytope.Generator, seed uint64) {
	tb.Helper()
	s := suite{tb, polytope.New(o), generators, rand.New(rand.NewPCG(seed, 1))}
	hull, err := s.p.AffineHull(tb.Context())
	if whole := s.dimension(polytope.Sum(nil, 0)); err != nil || hull.Dimension != whole {
		tb.Fatalf("seed %d: the dimension is %d, want %d; error %v", seed, hull.Dimension, whole, err)
	}
	listed, err := s.listing()
	for range 4 {
		q := s.inequality()
		if err == nil && (suite{generators: listed}).isValid(q) != s.isValid(q) {
			tb.Fatalf("seed %d: %v tells the listed points from the true ones", seed, q)
		}
		found, err := o.Beyond(tb.Context(), q)
		if valid := s.isValid(q); err != nil || (found == nil) != valid || !valid && excess(q, *found).Sign() <= 0 {
			tb.Fatalf("seed %d: beyond %v lies %v; error %v", seed, q, found, err)
		}
		s.check(q)
		s.separate()
	}
}

type suite struct {
	testing.TB
	p          *polytope.Polyhedron
	generators []polytope.Generator
	random     *rand.Rand
}

// listing returns what the oracle lists, which must have the true dimension.
func (s suite) listing() (listed []polytope.Generator, err error) {
	for g, err := range s.p.All(s.Context()) {
		if errors.Is(err, errors.ErrUnsupported) {
			return nil, err
		} else if listed = append(listed, g); err != nil {
			s.Fatal(err)
		}
	}
	if dimension := (suite{p: s.p, generators: listed}).dimension(); dimension != s.dimension() {
		s.Fatalf("the listed points have dimension %d, want %d", dimension, s.dimension())
	}
	return listed, nil
}

func excess(q polytope.Inequality, g polytope.Generator) *big.Rat {
	if g.Ray {
		q.RHS = new(big.Int)
	}
	return q.Excess(g.Vector)
}

func (s suite) isValid(q polytope.Inequality) bool {
	return !slices.ContainsFunc(s.generators, func(g polytope.Generator) bool { return excess(q, g).Sign() > 0 })
}

// dimension returns that of the generators at which all the inequalities are tight.
func (s suite) dimension(tight ...polytope.Inequality) int {
	var rows [][]*big.Rat
	hasPoint := false
	for _, g := range s.generators {
		if slices.ContainsFunc(tight, func(q polytope.Inequality) bool { return excess(q, g).Sign() != 0 }) {
			continue
		}
		row := []*big.Rat{new(big.Rat)}
		if !g.Ray {
			row[0], hasPoint = big.NewRat(1, 1), true
		}
		for v := range s.p.NumVariables() {
			if row = append(row, new(big.Rat)); g.Vector[v] != nil {
				row[v+1].Set(g.Vector[v])
			}
		}
		rows = append(rows, row)
	}
	if !hasPoint {
		return -1
	}
	return ranktest.RankOf(rows) - 1
}

// inequality returns one that is mostly tight, and otherwise a little too strong or too weak.
func (s suite) inequality() polytope.Inequality {
	q, most := polytope.Sum(nil, 0), (*big.Rat)(nil)
	for v := range s.p.NumVariables() {
		if c := s.random.Int64N(7) - 3; c != 0 && s.random.IntN(4) > 0 {
			q.Terms = append(q.Terms, polytope.Term{Variable: v, Coefficient: big.NewInt(c)})
		}
	}
	for _, g := range s.generators {
		if value := q.Excess(g.Vector); !g.Ray && (most == nil || value.Cmp(most) > 0) {
			most = value
		}
	}
	if most != nil {
		for _, t := range q.Terms {
			t.Coefficient.Mul(t.Coefficient, most.Denom())
		}
		q.RHS.Add(most.Num(), big.NewInt([]int64{0, 0, 0, 1, -1}[s.random.IntN(5)]))
	}
	return q
}

func (s suite) isFacet(q polytope.Inequality) bool {
	return s.isValid(q) && s.dimension(q) >= 0 && s.dimension(q) == s.dimension()-1
}

func (s suite) check(q polytope.Inequality) {
	s.Helper()
	r, err := s.p.Check(s.Context(), q)
	switch {
	case err != nil || r.Valid != s.isValid(q):
		s.Fatalf("%v: %+v; error %v", q, r, err)
	case !r.Valid:
		if inside, err := s.p.Separate(s.Context(), r.ViolatedBy); err != nil || !inside.Inside || q.Excess(r.ViolatedBy).Sign() <= 0 {
			s.Fatalf("%v is said to be violated by %v; error %v", q, r.ViolatedBy, err)
		}
		return
	case r.Dimension != s.dimension(q) || (r.Verdict == polytope.Facet) != s.isFacet(q):
		s.Fatalf("%v is %s with dimension %d, want %d", q, r.Verdict, r.Dimension, s.dimension(q))
	case r.Verdict != polytope.Weak:
		return
	}
	if facet, err := s.p.Strengthen(s.Context(), q); err != nil || !s.isFacet(facet) || s.dimension(q, facet) != s.dimension(q) {
		s.Fatalf("%v is strengthened to %v; error %v", q, facet, err)
	}
	if l, err := s.p.Lift(s.Context(), q, nil); err != nil || !s.isValid(l.Inequality) || s.dimension(q, l.Inequality) != s.dimension(q) {
		s.Fatalf("%v is lifted to %v; error %v", q, l.Inequality, err)
	}
}

// separate tries a point on the line through the generators, whose weights may be negative.
func (s suite) separate() {
	s.Helper()
	point := polytope.Vector{}
	for v := range s.p.NumVariables() {
		point[v] = big.NewRat(int64(s.random.IntN(12)/11), 3)
	}
	for _, weight := range [][]int64{{3, 2, 1}, {4, 3, -1}}[s.random.IntN(2)] {
		if len(s.generators) > 0 {
			for v, value := range s.generators[s.random.IntN(len(s.generators))].Vector {
				point[v].Add(point[v], new(big.Rat).Mul(value, big.NewRat(weight, 6)))
			}
		}
	}
	answer, err := s.p.Separate(s.Context(), point)
	if q := answer.Inequality; err != nil || !answer.Inside && (!s.isValid(q) || q.Excess(point).Sign() <= 0 || s.isFacet(q) != (answer.Verdict == polytope.Facet)) {
		s.Fatalf("%v: %+v; error %v", point, answer, err)
	}
	if !answer.Inside && answer.Verdict != polytope.Facet && s.dimension(answer.Inequality) != s.dimension() {
		s.Fatalf("%v is cut off by %v, which is neither a facet nor an equation", point, answer.Inequality)
	}
}
