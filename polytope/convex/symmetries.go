package convex

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/symmetry"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp/limits"
)

// group is the ways to permute and complement variables that keep the points. It acts on the points.
type group struct {
	*symmetry.Group
	// codes has a row for each point, with a number for each variable's value. Two values have the same
	// number where a symmetry may put one for the other, and opposite numbers where it must complement.
	codes   [][]int32
	columns map[string][]literal // the variables that have the same codes, but for their sign
	sums    []exact.Int          // for each variable, its least and its most value together, times scale
	scale   exact.Int
	moves   [][]literal // for each generator, what it makes of each variable
}

// literal is a variable or its complement.
type literal struct {
	variable     int
	complemented bool
}

// findSymmetries sets the description's group. That is trivial if some points may be missing.
func (s *search) findSymmetries(ctx context.Context, spanned bool) error {
	g := &group{Group: symmetry.Trivial(len(s.points))}
	s.d.group = g
	if !spanned {
		return nil
	}
	s.Progress("finding the symmetries")
	g.encode(s.points, s.n)
	var err error
	g.Group, err = symmetry.Automorphisms(ctx, symmetry.SignedColumns(g.codes, s.n), func(image symmetry.Permutation) bool { return g.move(image) != nil })
	if err != nil {
		return err
	}
	for _, generator := range g.Generators {
		g.moves = append(g.moves, g.move(generator))
	}
	for p, point := range s.points { // At these lengths a complementing takes each vector to another, and not to a multiple.
		s.reduced[p] = s.reduced[p].Times(g.scale.Quo(g.scale.GCD(point.At(0))))
	}
	s.d.Symmetries = new(big.Int).Set(g.Order)
	for _, same := range g.columns { // Those swap without moving a point.
		s.d.Symmetries.Mul(s.d.Symmetries, new(big.Int).MulRange(1, int64(len(same))))
	}
	return nil
}

// straighten makes the points and rays of a polyhedron that holds lines depend on nothing else, so
// that its symmetries permute them. It moves each at right angles to the lines, and gives those as the
// projections of the unit vectors. A ray is on a line if it is on every facet of the rays' cone.
func (s *search) straighten(ctx context.Context) error {
	rays := s.points[:slices.IndexFunc(s.points, func(p dd.Vector) bool { return !isRay(p) })]
	if len(rays) < 2 {
		return nil
	}
	facets, err := dd.ConeSteps(rays, s.bounds()).Finish(ctx)
	if err != nil {
		return s.worded(err)
	}
	lines := orthogonal(slices.DeleteFunc(slices.Clone(rays), func(ray dd.Vector) bool {
		return slices.ContainsFunc(facets, func(f dd.Vector) bool { return f.Dot(ray).Sign() != 0 })
	}))
	if len(lines) == 0 {
		return nil
	}
	var across dd.Space
	across.Reset(s.n+1, lines...)
	for at, point := range s.points {
		s.points[at] = reject(point, lines)
	}
	others := orthogonal(across.Lines())
	for v := range s.n {
		line := reject(functionOf(polytope.Nonnegative(v), s.n), others)
		s.points = append(s.points, line, line.Neg())
	}
	s.points = distinct(s.points)
	return nil
}

// reject returns the direction of the part of v that is orthogonal to an orthogonal basis.
func reject(v dd.Vector, basis []dd.Vector) dd.Vector {
	for _, b := range basis {
		v = dd.Combine(b.Dot(b), v, b.Dot(v).Neg(), b)
	}
	return v
}

// orthogonal returns such a basis of what some vectors span, in the way of Gram and Schmidt.
func orthogonal(vectors []dd.Vector) (basis []dd.Vector) {
	for _, v := range vectors {
		if v = reject(v, basis); v.Dot(v).Sign() != 0 {
			basis = append(basis, v)
		}
	}
	return basis
}

func (g *group) encode(points []dd.Vector, n int) {
	g.codes, g.columns = make([][]int32, len(points)), map[string][]literal{}
	for p := range g.codes {
		g.codes[p] = make([]int32, n)
	}
	numbers, sums := map[string]int32{}, polytope.Vector{}
	for v := range n {
		sums[v] = g.encodeVariable(points, v, numbers)
		text, complemented := g.column(v, nil)
		g.columns[text] = append(g.columns[text], literal{v, complemented})
	}
	g.scale = exact.Denominator(sums)
	for v := range n {
		g.sums = append(g.sums, exact.Scaled(sums[v], g.scale))
	}
}

// encodeVariable fills in one column of the codes, and returns the variable's least and most value together.
// One that is fixed or has no end cannot be complemented, and has only positive codes.
func (g *group) encodeVariable(points []dd.Vector, v int, numbers map[string]int32) (sum *big.Rat) {
	var samples []dd.Vector // a point for each way in which a value is written
	seen := map[[2]exact.Int]int32{}
	for p, point := range points {
		written := [2]exact.Int{point.At(0), point.At(v + 1)}
		at, known := seen[written]
		if !known {
			at, seen[written], samples = int32(len(samples)), int32(len(samples)), append(samples, point)
		}
		g.codes[p][v] = at
	}
	var values []*big.Rat
	bounded := true
	for _, point := range samples {
		if value := coordinate(point, v); !isRay(point) {
			values = append(values, value)
		} else if value.Sign() != 0 {
			bounded = false
		}
	}
	least, most := slices.MinFunc(values, (*big.Rat).Cmp), slices.MaxFunc(values, (*big.Rat).Cmp)
	sum = new(big.Rat).Add(least, most)
	codes := make([]int32, len(samples))
	for at, point := range samples {
		value, sign := coordinate(point, v), 1
		if bounded && least.Cmp(most) != 0 {
			if sign = value.Sub(value.Add(value, value), sum).Sign(); isRay(point) {
				sign = 0
			}
			value.Abs(value)
		}
		text := fmt.Sprint(least, most, bounded, isRay(point), value)
		numbers[text] = cmp.Or(numbers[text], int32(len(numbers)+1))
		codes[at] = int32(sign) * numbers[text]
	}
	for _, row := range g.codes {
		row[v] = codes[row[v]]
	}
	return sum
}

// column returns a variable's codes at the images of the points, negated if the first that is not 0 is negative.
func (g *group) column(v int, image symmetry.Permutation) (text string, negated bool) {
	data, sign := make([]byte, 0, 4*len(g.codes)), int32(0)
	for p := range g.codes {
		if image != nil {
			p = int(image[p])
		}
		code := g.codes[p][v]
		if sign == 0 {
			sign = int32(cmp.Compare(code, 0))
		}
		code *= sign
		data = append(data, byte(code), byte(code>>8), byte(code>>16), byte(code>>24))
	}
	return string(data), sign < 0
}

// move returns what a permutation of the points makes of each variable, or nil if it is no symmetry.
// This is the exact check of a generator.
func (g *group) move(image symmetry.Permutation) []literal {
	moved, taken := make([]literal, len(g.sums)), map[int]int{}
	for v := range moved {
		text, complemented := g.column(v, image)
		same := g.columns[text]
		if len(same) == 0 || taken[same[0].variable] == len(same) {
			return nil
		}
		from := same[taken[same[0].variable]]
		taken[same[0].variable]++
		moved[from.variable] = literal{v, complemented != from.complemented}
	}
	return moved
}

// apply returns the image of a function under a generator.
func (g *group) apply(generator int, function dd.Vector, scratch []exact.Int) dd.Vector {
	constant := function.At(0).Mul(g.scale)
	for v, to := range g.moves[generator] {
		x := function.At(v + 1)
		if to.complemented {
			constant, x = constant.Add(x.Mul(g.sums[v])), x.Neg()
		}
		scratch[to.variable+1] = x.Mul(g.scale)
	}
	scratch[0] = constant
	return dd.NewVector(scratch)
}

// plainest looks a short way among a function's images for one with few negative coefficients, on early variables.
func (g *group) plainest(function dd.Vector) dd.Vector {
	const tries = 40
	type image struct {
		dd.Vector
		negative int
	}
	plainer := func(a, b image) int {
		order := a.negative - b.negative
		for j := 1; j < a.Len() && order == 0; j++ {
			order = b.At(j).Abs().Sub(a.At(j).Abs()).Sign()
		}
		return order
	}
	best, scratch := image{function, function.Len()}, make([]exact.Int, function.Len())
	open, seen := []image{best}, map[string]bool{}
	for try := 0; try < tries && len(open) > 0; try++ {
		from := open[0]
		open = open[1:]
		for generator := range g.moves {
			next := image{Vector: g.apply(generator, from.Vector, scratch)}
			if text := key(next.Vector); !seen[text] {
				for _, x := range scratch[1:] {
					next.negative += max(0, x.Sign())
				}
				at, _ := slices.BinarySearchFunc(open, next, plainer)
				if seen[text], open = true, slices.Insert(open, at, next); plainer(next, best) < 0 {
					best = next
				}
			}
		}
	}
	return best.Vector
}

// Facets yields every facet, orbit by orbit. Each is the image of a certified one under checked
// symmetries. It fails with a [*limits.Error] where they are too many.
func (d *Description) Facets() (iter.Seq[Facet], error) {
	if d.Count.Cmp(big.NewInt(limits.HullListed)) > 0 {
		return nil, &limits.Error{What: "there are " + d.Count.String() + " facets to list", Limit: limits.HullListed}
	}
	for _, o := range d.Orbits {
		if o.Count.Int64()*int64(len(o.set)+200) > mostBytes {
			return nil, &limits.Error{What: "listing the " + o.Count.String() + " facets of one orbit takes too many bytes", Limit: mostBytes}
		}
	}
	return func(yield func(Facet) bool) {
		for _, o := range d.Orbits {
			if !yield(o.Facet) || o.Count.Int64() > 1 && !d.others(o, yield) {
				return
			}
		}
	}, nil
}

// others yields the members of an orbit after its first.
func (d *Description) others(o Orbit, yield func(Facet) bool) bool {
	scratch := make([]exact.Int, len(d.group.sums)+1)
	functions := append(make([]dd.Vector, 0, o.Count.Int64()), functionOf(o.Inequality, len(d.group.sums)))
	for set, move := range d.group.Orbit(o.set) {
		if move.From < 0 {
			continue
		}
		functions = append(functions, d.group.apply(move.Generator, functions[move.From], scratch))
		f := Facet{inequalityOf(functions[len(functions)-1]), d.known[string(set)], o.Orbit}
		if f.Constraint != nil {
			f.Inequality = f.Constraint.Inequality
		}
		if !yield(f) {
			return false
		}
	}
	return true
}
