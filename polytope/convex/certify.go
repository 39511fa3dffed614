package convex

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"sync"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/rank"
	"example.com/spsp/internal/symmetry"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/convex/internal/adjacency"
)

// tight returns the points and rays on an inequality's hyperplane, and whether none is beyond it.
func tight(points []dd.Vector, q polytope.Inequality) (on []int32, valid bool) {
	type entry struct{ place, word int32 }
	entries, small := []entry{{0, int32(q.RHS.Int64())}}, q.RHS.BitLen() < 24
	for _, t := range q.Terms {
		entries, small = append(entries, entry{int32(t.Variable + 1), -int32(t.Coefficient.Int64())}), small && t.Coefficient.BitLen() < 24
	}
	function := sync.OnceValue(func() dd.Vector { return functionOf(q, points[0].Len()-1) })
	for p := range points {
		var slack int64
		if words := points[p].Words(); small && words != nil {
			for _, e := range entries {
				slack += int64(e.word) * int64(words[e.place])
			}
		} else {
			slack = int64(function().Dot(points[p]).Sign())
		}
		if slack < 0 {
			return nil, false
		} else if slack == 0 {
			on = append(on, int32(p))
		}
	}
	return on, true
}

// haveRank reports whether some of the vectors have at least a rank.
func haveRank(least int, vectors []dd.Vector, some []int32) bool {
	return rank.AtLeast(least, len(some), vectors[0].Len(), func(row int, prime uint64, to []uint64) {
		for j := range to {
			to[j] = vectors[some[row]].At(j).Mod(prime)
		}
	})
}

// isFacet reports whether the points and rays on a valid inequality make a facet.
func (s *search) isFacet(on []int32) bool {
	return len(on) < len(s.points) && s.countPoints(on) > 0 && haveRank(s.d.Dimension, s.reduced, on)
}

// countPoints leaves out the rays, which come first.
func (s *search) countPoints(on []int32) int {
	for len(on) > 0 && isRay(s.points[on[0]]) {
		on = on[1:]
	}
	return len(on)
}

func (s *search) setOf(on []int32) symmetry.Set { return symmetry.NewSet(len(s.points), on...) }

func refuted(what string) error { return fmt.Errorf("%w: %s", polytope.ErrCertificate, what) }

// judgeConstraints checks the equations and the constraints at every point, and notes those that are facets.
func (s *search) judgeConstraints(ctx context.Context) error {
	for _, e := range s.d.Equations {
		if on, _ := tight(s.points, polytope.Inequality(e)); len(on) < len(s.points) {
			return refuted("an equation fails at a point")
		}
	}
	s.d.known = map[string]*polytope.Constraint{}
	for _, c := range boundsFirst(s.Constraints()) {
		on, valid := tight(s.points, c.Inequality)
		if !valid {
			return refuted(c.Name + " fails at a point")
		}
		if set := string(s.setOf(on)); s.d.known[set] == nil && s.isFacet(on) {
			s.d.known[set], s.seeds = c, append(s.seeds, on)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// checkVertices proves that each point meets the system, and is tight at enough of its rows.
func (s *search) checkVertices(ctx context.Context, points []dd.Vector, lines int) error {
	rows, tightAt := []dd.Vector(nil), make([][]int32, len(points))
	for _, c := range append(slices.Clip(s.Constraints()), polytope.Constraint{Inequality: polytope.Inequality{RHS: big.NewInt(1)}}) {
		on, valid := tight(points, c.Inequality)
		if !valid || c.Sense == polytope.Equal && len(on) < len(points) {
			return refuted(c.Name + " fails at a vertex")
		}
		for _, p := range on {
			tightAt[p] = append(tightAt[p], int32(len(rows)))
		}
		rows = append(rows, functionOf(c.Inequality, s.n))
	}
	return parallel.For(ctx, s.Threads, len(points), func() func(context.Context, int) error {
		return func(_ context.Context, p int) error {
			if !haveRank(s.n-lines, rows, tightAt[p]) {
				return refuted("a point was found as a vertex, but is none")
			}
			return nil
		}
	})
}

// member is a facet that is to stand for an orbit.
type member struct {
	Facet
	of  *adjacency.Orbit
	on  []int32 // its points and rays
	err error
}

// certify adds each orbit by a member, which it proves to be a facet. After an error it keeps those that it has proved.
func (s *search) certify(result adjacency.Result, members iter.Seq[member]) error {
	prove := func(m member) member {
		if m.err == nil {
			var valid bool
			if m.on, valid = tight(s.points, m.Inequality); !valid || s.countPoints(m.on) > 0 && !s.isFacet(m.on) {
				m.err = refuted("an inequality was found as a facet, but is none")
			}
		}
		return m
	}
	for m := range parallel.Ordered(s.Threads, members, func() func(member) member { return prove }) {
		if m.err != nil {
			return m.err
		} else if result.Find(m.on) != m.of {
			return refuted("an inequality is not in the orbit that it stands for")
		} else if points := s.countPoints(m.on); points > 0 { // The rays alone make no facet.
			s.d.add(Orbit{m.Facet, m.of.Size, points, s.setOf(m.on)})
		}
	}
	return nil
}

// members yields one for each orbit: the first constraint that is in it, or else a readable facet.
func (s *search) members(ctx context.Context, result adjacency.Result) iter.Seq[member] {
	return func(yield func(member) bool) {
		seen := map[*adjacency.Orbit]bool{}
		for _, on := range s.seeds {
			if o, c := result.Find(on), s.d.known[string(s.setOf(on))]; o != nil && c != nil && !seen[o] {
				if seen[o] = true; !yield(member{Facet: Facet{Inequality: c.Inequality, Constraint: c}, of: o, err: ctx.Err()}) {
					return
				}
			}
		}
		for _, o := range result.Orbits {
			if !seen[o] && !yield(s.spell(ctx, result, o)) {
				return
			}
		}
	}
}

func (s *search) spell(ctx context.Context, result adjacency.Result, o *adjacency.Orbit) member {
	function, err := result.Function(o)
	if err != nil {
		return member{err: s.worded(err)}
	}
	entries := make([]exact.Int, s.n+1)
	for at, j := range s.places {
		entries[j] = function.At(at)
	}
	q := inequalityOf(dd.NewVector(entries))
	if len(s.d.Equations) > 0 {
		q, _, err = s.flat.Readable(ctx, q)
	}
	if err == nil && len(s.d.group.Generators) > 0 {
		q = inequalityOf(s.d.group.plainest(functionOf(q, s.n)))
	}
	return member{Facet: Facet{Inequality: q}, of: o, err: cmp.Or(err, ctx.Err())}
}
