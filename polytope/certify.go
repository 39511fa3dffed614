package polytope

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/rank"
	"example.com/spsp/polytope/internal/work"
)

// AffineHull is the dimension of a polyhedron or of a face, with its proof.
type AffineHull struct {
	// Dimension is −1 for the empty set. After an error it is the least that the dimension can be,
	// and AtMost the most; otherwise the two are equal.
	Dimension, AtMost int
	// Generator makes one of Dimension+1 independent points and rays, which bound the dimension from below.
	// The first is a point.
	Generator func(at int) Generator
	// Support gives only its variables that are not 0, in rising order, which is far cheaper. They must not be modified.
	Support func(at int) []int
	// Equations are independent and hold everywhere on it, which bounds the dimension from above.
	// A model's own come first. A face has those of its polyhedron, and then its own.
	Equations []Equation
	// Zero are the variables that are 0 on a face of stable sets. Each stands for one more equation.
	Zero []int
}

// Generators makes them all.
func (h AffineHull) Generators() (all []Generator) {
	for at := range h.Dimension + 1 {
		all = append(all, h.Generator(at))
	}
	return all
}

// AffineHull returns the polyhedron's own. With an error it returns what was proved until then.
func (p *Polyhedron) AffineHull(ctx context.Context) (AffineHull, error) {
	if p.hull == nil {
		h, err := p.faceHull(ctx, form{})
		if err != nil {
			return h, err
		}
		p.hull = &h
	}
	return *p.hull, nil
}

// faceHull returns the affine hull of a valid inequality's face. An oracle that knows it saves a question
// for each dimension.
func (p *Polyhedron) faceHull(ctx context.Context, valid form) (AffineHull, error) {
	if p.span != nil {
		if generators, equations, err := p.span(ctx, inequalityOf(valid)); !errors.Is(err, errors.ErrUnsupported) {
			given := &face{Polyhedron: p, tight: valid, flat: new(affine.Flat), spanned: err == nil}
			for _, g := range generators {
				given.flat.Generators = append(given.flat.Generators, g.form())
			}
			for _, e := range equations {
				given.equations = append(given.equations, Inequality(e).form())
			}
			return given.certified(ctx, err)
		}
	}
	f, err := p.explored(ctx, valid)
	return f.certified(ctx, err)
}

// certified checks the affine hull as far as it was found. failure is what ended its search early.
func (f *face) certified(ctx context.Context, failure error) (AffineHull, error) {
	h, generators := AffineHull{Dimension: -1, AtMost: f.n}, cmp.Or(f.flat, new(affine.Flat)).Generators
	if errors.Is(failure, ErrCertificate) {
		return h, failure
	} else if slices.ContainsFunc(slices.Concat(generators, f.equations), func(g form) bool { return !within(g, f.n) }) {
		return h, fmt.Errorf("%w: the oracle's face is in another space", ErrCertificate)
	} else if err := rank.Confirm(f.n, slices.Values(generators), f.tight, f.equations, f.spanned); err != nil {
		return h, fmt.Errorf("%w: %w", ErrCertificate, err)
	}
	_ = work.Spend(ctx, len(generators)*len(generators)*f.n/2) // A limit that this passes stops the next search.
	if h.Dimension, h.AtMost = len(generators)-1, f.n-len(f.equations); f.spanned {
		h.AtMost = h.Dimension
	}
	if h.Dimension >= 0 {
		h.Generator = func(at int) Generator { return generatorOf(generators[at]) }
		h.Support = func(at int) []int { return inequalityOf(generators[at]).Variables() }
		for _, e := range f.equations {
			h.Equations = append(h.Equations, Equation(inequalityOf(e)))
		}
	}
	return h, failure
}
