package polytope

import (
	"context"
	"errors"
	"fmt"
	"slices"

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

// spanner is an oracle that knows the affine hulls of its faces. That saves a question for each dimension.
type spanner interface {
	// Span returns independent generators that span the face of a valid inequality, a point first, and
	// independent equations that give its affine hull. For an empty face it returns neither. It may decline
	// with errors.ErrUnsupported.
	Span(ctx context.Context, valid Inequality) ([]Generator, []Equation, error)
}

// faceHull returns the affine hull of a valid inequality's face, checked.
func (p *Polyhedron) faceHull(ctx context.Context, valid form) (AffineHull, error) {
	if o, ok := p.oracle.(spanner); ok {
		generators, equations, err := o.Span(ctx, inequalityOf(valid))
		if !errors.Is(err, errors.ErrUnsupported) {
			given := proof{done: err == nil}
			for _, g := range generators {
				given.generators = append(given.generators, g.form())
			}
			for _, e := range equations {
				given.equations = append(given.equations, Inequality(e).form())
			}
			return p.certified(ctx, given, valid, err)
		}
	}
	s, err := p.spanFace(ctx, valid)
	return p.certified(ctx, s.proof(), valid, err)
}

// proof is an affine hull as far as it was found, and before its check.
type proof struct {
	generators, equations []form
	done                  bool
}

// certified checks a proof for the face on which an inequality is tight. failure is what ended its search early.
func (p *Polyhedron) certified(ctx context.Context, found proof, tight form, failure error) (AffineHull, error) {
	h := AffineHull{Dimension: -1, AtMost: p.n}
	if errors.Is(failure, ErrCertificate) {
		return h, failure
	} else if slices.ContainsFunc(slices.Concat(found.generators, found.equations), func(f form) bool { return !within(f, p.n) }) {
		return h, fmt.Errorf("%w: the oracle's face is in another space", ErrCertificate)
	} else if err := rank.Confirm(p.n, slices.Values(found.generators), tight, found.equations, found.done); err != nil {
		return h, fmt.Errorf("%w: %w", ErrCertificate, err)
	}
	_ = work.Spend(ctx, len(found.generators)*len(found.generators)*p.n/2) // A limit that this passes stops the next search.
	if h.Dimension, h.AtMost = len(found.generators)-1, p.n-len(found.equations); found.done {
		h.AtMost = h.Dimension
	}
	if h.Dimension >= 0 {
		h.Generator = func(at int) Generator { return generatorOf(found.generators[at]) }
		h.Support = func(at int) []int { return inequalityOf(found.generators[at]).Variables() }
		for _, e := range found.equations {
			h.Equations = append(h.Equations, Equation(inequalityOf(e)))
		}
	}
	return h, failure
}
