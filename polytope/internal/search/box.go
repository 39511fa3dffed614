package search

import (
	"context"
	"errors"
	"math"
	"slices"
)

// wantsBox reports whether Meyer's bounds are known and not yet in force.
func (s *Search) wantsBox() bool {
	return slices.ContainsFunc(s.box, func(to Interval) bool { return s.lower[to.Variable] < to.Lower || s.upper[to.Variable] > to.Upper })
}

// findBox bounds the integer variables. A solution is a mix of the relaxation's vertices plus multiples of its
// whole rays, and stays one without the whole parts of those multiples. So if an objective is bounded, its best
// value is reached within the vertices plus each ray at most once (Meyer, 1974).
//
// There is no box where the vertices are too many, or where choices make the solutions those of several polyhedra.
func (s *Search) findBox(ctx context.Context) error {
	if s.triedBox = true; len(s.Choices) > 0 {
		return nil
	}
	generators, err := s.generators(ctx)
	if errors.Is(err, errUnlisted) {
		return nil
	} else if err != nil {
		return err
	}
	for v, integer := range s.Integer {
		lower, upper, down, up := math.Inf(1), math.Inf(-1), 0.0, 0.0
		for _, g := range generators {
			if value, under := g.Coefficient(v), g.RHS; under.Sign() == 0 {
				down, up = down+min(value.Float(), 0), up+max(value.Float(), 0)
			} else {
				lower, upper = min(lower, value.Floor(under).Float()), max(upper, value.Floor(under).Float())
			}
		}
		if integer && math.Abs(lower)+math.Abs(upper)+up-down < 1<<wholeBits {
			s.box = append(s.box, Interval{v, lower + down, upper + up + 1})
		}
	}
	return nil
}
