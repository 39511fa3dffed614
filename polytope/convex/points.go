package convex

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp/limits"
)

// Generators returns the vertices and the extreme rays of a polyhedron, in lexicographic order with
// the rays last. A line is two rays, and where there is one, a point of each least face stands for a
// vertex. An empty polyhedron has none. It fails with ctx's error or a [*limits.Error].
func Generators(ctx context.Context, o polytope.Oracle, opt Options) (generators []polytope.Generator, err error) {
	s, ctx, err := newSearch(ctx, o, opt)
	if err != nil {
		return nil, err
	}
	if s.IsLinear() || s.IsBinary() {
		err = s.gather(ctx)
	} else {
		err = s.ask(ctx)
	}
	if err != nil {
		return nil, s.worded(err)
	}
	rays := max(0, slices.IndexFunc(s.points, func(p dd.Vector) bool { return !isRay(p) }))
	for _, point := range slices.Concat(s.points[rays:], s.points[:rays]) {
		generators = append(generators, generatorOf(point))
	}
	return generators, nil
}

// fewPoints is the most that are listed where some may not be vertices.
const fewPoints = 20_000

var errPoints = dd.OutOfReach("there are too many vertices", limits.HullPoints)

// gather finds points and rays that span the polyhedron. After an error they are nil, or span its affine hull.
func (s *search) gather(ctx context.Context) error {
	if s.IsLinear() {
		return s.solveSystem(ctx)
	}
	var points []dd.Vector
	binary, listed := s.IsBinary(), true
	for g, err := range s.All(ctx) {
		if listed = !errors.Is(err, errors.ErrUnsupported) && (binary || len(points) < fewPoints); !listed {
			break // The oracle takes no question while it lists.
		}
		switch {
		case err != nil:
			return err
		case len(points) == limits.HullPoints, int64(len(points)*s.n) > mostBytes/32:
			return dd.OutOfReach("there are too many vertices", int64(len(points)))
		}
		if points = append(points, s.pointOf(g)); len(points)%4096 == 0 {
			s.Progress(words.Count(len(points), "point"))
		}
	}
	if !listed {
		return s.ask(ctx)
	}
	s.keep(points)
	return nil
}

func (s *search) keep(points []dd.Vector) {
	if slices.ContainsFunc(points, func(p dd.Vector) bool { return !isRay(p) }) {
		s.points = distinct(points)
	}
}

// solveSystem finds the vertices and rays of a system, and checks them against it.
func (s *search) solveSystem(ctx context.Context) error {
	cone := dd.NewCone(s.n+1, s.bounds())
	var rows []dd.Vector
	for _, c := range s.Constraints() {
		if c.Sense == polytope.Equal {
			cone.Equate(functionOf(c.Inequality, s.n))
		} else {
			rows = append(rows, functionOf(c.Inequality, s.n))
		}
	}
	rows = slices.Insert(distinct(rows), 0, functionOf(polytope.Inequality{RHS: big.NewInt(1)}, s.n))
	for at, row := range rows {
		if err := cone.Add(ctx, row); err != nil {
			return err
		}
		s.Progress(words.Number(at) + " of " + words.Count(len(rows), "row") + ", with " + words.Number(cone.Len()) + " in hand")
	}
	points := cone.Rays()
	for _, line := range cone.Lines() {
		points = append(points, line, line.Neg())
	}
	if len(points) > limits.HullPoints {
		return errPoints
	}
	if err := s.checkVertices(ctx, points, len(cone.Lines())); err != nil {
		return err
	}
	s.keep(points)
	return nil
}

// ask takes the hull of the points in hand, and asks the oracle for the furthest point beyond each
// of its facets, until there is none.
func (s *search) ask(ctx context.Context) error {
	whole, err := s.AffineHull(ctx)
	if err != nil || whole.Dimension < 0 {
		return err
	}
	var points []dd.Vector
	for _, g := range whole.Generators() {
		points = append(points, s.pointOf(g))
	}
	cone, valid := dd.NewCone(s.n+1, s.bounds()), map[string]bool{}
	s.asked = []dd.Vector{}
	for added := 0; err == nil && added < len(points); {
		slices.SortFunc(points[added:], compareVectors)
		for ; err == nil && added < len(points); added++ {
			err = cone.Add(ctx, points[added])
		}
		if err == nil {
			points, err = s.askEach(ctx, distinct(cone.Rays()), valid, points)
		}
	}
	if s.places = slices.Sorted(slices.Values(cone.Pivots)); len(s.places) <= whole.Dimension {
		return err
	}
	s.keep(points)
	if err == nil {
		s.points = s.extreme(s.points)
	}
	return err
}

// askEach adds a point beyond each function that is not valid, unless it has just added one.
func (s *search) askEach(ctx context.Context, functions []dd.Vector, valid map[string]bool, points []dd.Vector) ([]dd.Vector, error) {
	before := len(points)
	for _, function := range functions {
		isBeyond := func(point dd.Vector) bool { return function.Dot(point).Sign() < 0 }
		if valid[key(function)] || slices.ContainsFunc(points[before:], isBeyond) {
			continue
		}
		_, best, err := s.Maximize(ctx, inequalityOf(function).Direction())
		switch {
		case err != nil:
			return points, err
		case len(points) == limits.HullPoints:
			return points, errPoints
		case best != nil && isBeyond(s.pointOf(*best)):
			points = append(points, s.pointOf(*best))
		default:
			valid[key(function)], s.asked = true, append(s.asked, function)
		}
		s.Progress(words.Count(len(s.asked), "facet") + " of " + words.Count(len(points), "point") + " in hand")
	}
	return points, nil
}

// extreme keeps the rays that lie on every facet, which make the lines, and one point or ray of each face that is just larger.
func (s *search) extreme(points []dd.Vector) []dd.Vector {
	var space dd.Space
	rank := func(on func(function dd.Vector) bool) (facets string, rank int) {
		space.Reset(s.n + 1)
		marks := make([]byte, len(s.asked))
		for at, function := range s.asked {
			if on(function) {
				marks[at] = 1
				space.Equate(function)
			}
		}
		return string(marks), space.Rank()
	}
	_, full := rank(func(dd.Vector) bool { return true })
	seen := map[string]bool{}
	return slices.DeleteFunc(points, func(point dd.Vector) bool {
		facets, rank := rank(func(function dd.Vector) bool { return function.Dot(point).Sign() == 0 })
		repeated := seen[facets]
		seen[facets] = rank == full-1 && full < len(s.places)
		return rank < full-1 || repeated
	})
}

// flatOracle knows the affine hull of a polyhedron and its constraints, which is enough to spell its facets.
type flatOracle struct {
	polytope.Oracle
	constraints []polytope.Constraint
}

func (o flatOracle) Constraints() []polytope.Constraint { return o.constraints }

// prepare finds the equations, the constraints that are facets and, if the points are all there, the symmetries.
func (s *search) prepare(ctx context.Context, spanned bool) error {
	if err := s.straighten(ctx); err != nil {
		return err
	}
	var space dd.Space
	var basis []polytope.Generator
	space.Reset(s.n + 1)
	for _, point := range slices.Backward(s.points) { // A point comes first.
		if _, independent := space.Equate(point); independent {
			basis = append(basis, generatorOf(point))
		}
	}
	if s.places == nil {
		s.places = slices.Sorted(slices.Values(space.Pivots))
	}
	s.reduced = dd.Select(s.points, s.places)
	o, err := polytope.GeneratedBy(s.n, basis)
	if err != nil {
		return err
	}
	s.flat = polytope.New(flatOracle{o, s.Constraints()})
	whole, err := s.flat.AffineHull(ctx)
	if err != nil {
		return err
	}
	s.d.Dimension, s.d.Equations, s.d.Point = whole.Dimension, whole.Equations, whole.Generator(0).Vector
	if err := s.judgeConstraints(ctx); err != nil {
		return err
	}
	return s.findSymmetries(ctx, spanned)
}
