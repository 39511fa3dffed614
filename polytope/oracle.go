package polytope

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/index"
	"example.com/spsp/polytope/internal/work"
)

// Generator is a point of a polyhedron or, if Ray is set, a direction in which it has no end.
type Generator struct {
	Vector Vector
	Ray    bool
}

// Oracle knows a polyhedron. It need not be safe for concurrent use.
//
// A [Polyhedron] also uses these methods, where an oracle has them:
//
//	Constraints() []Constraint                       // what is known to be valid
//	IsBinary() bool                                  // whether every vertex is of zeros and ones
//	All(context.Context) iter.Seq2[Generator, error] // generators that span the polyhedron
//	Span(context.Context, Inequality) ([]Generator, []Equation, error) // a face's [AffineHull], or errors.ErrUnsupported
type Oracle interface {
	// NumVariables returns the dimension of the space.
	NumVariables() int
	// Beyond returns a point of the polyhedron that violates q, or a ray of it along which q's left
	// side grows. It returns nil where q is valid, as every inequality is for an empty polyhedron.
	// Its answers must come from a finite set, or a caller's loop need not end.
	Beyond(ctx context.Context, q Inequality) (*Generator, error)
}

// ErrCertificate says that an answer failed its check. It is a fault in this program, or in an oracle.
var ErrCertificate = errors.New("a certificate does not hold")

// engine is an oracle as this package asks it, with its abilities.
type engine struct {
	n int
	// find is Beyond on the face where a valid inequality is tight. Unless hasFaces, that is always 0 ≤ 0.
	find                     func(ctx context.Context, goal, tight form) (*form, error)
	hasFaces, binary, linear bool
	known                    []Constraint
	all                      func(context.Context) iter.Seq2[Generator, error]                  // or nil
	span                     func(context.Context, Inequality) ([]Generator, []Equation, error) // or nil
}

func engineOf(o Oracle) *engine {
	switch o := o.(type) {
	case *engine:
		return o
	case *Polyhedron:
		return o.engine
	}
	e := &engine{n: o.NumVariables(), find: func(ctx context.Context, goal, _ form) (*form, error) {
		g, err := o.Beyond(ctx, inequalityOf(goal))
		if g == nil || err != nil {
			return nil, err
		}
		return new(g.form()), nil
	}}
	if o, ok := o.(interface{ Constraints() []Constraint }); ok {
		e.known = o.Constraints()
	}
	if o, ok := o.(interface{ IsBinary() bool }); ok {
		e.binary = o.IsBinary()
	}
	if o, ok := o.(lister); ok {
		e.all = o.All
	}
	if o, ok := o.(spanner); ok {
		e.span = o.Span
	}
	return e
}

type lister interface {
	All(context.Context) iter.Seq2[Generator, error]
}

type spanner interface {
	Span(context.Context, Inequality) ([]Generator, []Equation, error)
}

// NumVariables returns the dimension of the space.
func (e *engine) NumVariables() int { return e.n }

// Beyond is [Oracle.Beyond].
func (e *engine) Beyond(ctx context.Context, q Inequality) (*Generator, error) {
	goal, err := q.checkedForm(e.n)
	if err != nil {
		return nil, err
	}
	return optional(e.find(ctx, goal, form{}))
}

// GeneratedBy returns the oracle of the convex hull of some points in n variables, plus the cone of
// some rays. Without a point it is empty.
func GeneratedBy(n int, generators []Generator) (Oracle, error) {
	e, list, dense := &engine{n: n, hasFaces: true, binary: true}, make([]form, len(generators)), affine.NewDense(n)
	for at, g := range generators {
		if list[at] = g.form(); !within(list[at], n) {
			return nil, fmt.Errorf("point or ray %d has a variable that is not one of the %d", at, n)
		}
		e.binary = e.binary && list[at].RHS == one && !slices.ContainsFunc(list[at].Terms, func(t affine.Term) bool { return t.Coefficient != one })
	}
	if !slices.ContainsFunc(list, isPoint) {
		list = nil
	}
	last, on := form{}, list // the face of the last question
	e.find = func(ctx context.Context, goal, tight form) (*form, error) {
		if !tight.Equal(last) {
			last = tight
			if on, _ = dense.Load(tight).Tight(list); !slices.ContainsFunc(on, isPoint) {
				on = nil
			}
		}
		found, steps := dense.Load(goal).Furthest(on)
		return found, work.Spend(ctx, steps)
	}
	e.all = func(context.Context) iter.Seq2[Generator, error] {
		return func(yield func(Generator, error) bool) {
			for _, g := range list {
				if !yield(generatorOf(g), nil) {
					return
				}
			}
		}
	}
	return e, nil
}

// Project returns the oracle of a polyhedron's projection onto some variables, given in rising order.
// They become the variables 0, 1, …. It keeps the constraints that have no others.
func Project(o Oracle, variables []int) (Oracle, error) {
	whole, kept := engineOf(o), slices.Clone(variables)
	if err := index.All("variable", kept, whole.n); err != nil {
		return nil, err
	} else if !slices.IsSorted(kept) || len(slices.Compact(slices.Clone(kept))) < len(kept) {
		return nil, errors.New("the variables of a projection must rise")
	}
	e := &engine{n: len(kept), hasFaces: whole.hasFaces, binary: whole.binary}
	e.find = func(ctx context.Context, goal, tight form) (*form, error) {
		found, err := whole.find(ctx, spread(goal, kept), spread(tight, kept))
		if found == nil || err != nil {
			return nil, err
		}
		return new(lowest(shadow(*found, kept))), nil
	}
	for _, c := range whole.known {
		if q := shadow(c.form(), kept); len(q.Terms) == len(c.Terms) && len(q.Terms) > 0 {
			c.Inequality = inequalityOf(q)
			e.known = append(e.known, c)
		}
	}
	return e, nil
}

// shadow keeps only some variables, given in rising order, and numbers them from 0.
func shadow(f form, kept []int) form {
	part := form{RHS: f.RHS}
	for _, t := range f.Terms {
		if at, found := slices.BinarySearch(kept, t.Variable); found {
			part.Terms = append(part.Terms, affine.Term{Variable: at, Coefficient: t.Coefficient})
		}
	}
	return part
}

// spread gives the variables of a shadow their own numbers again.
func spread(f form, kept []int) form {
	f.Terms = slices.Clone(f.Terms)
	for at, t := range f.Terms {
		f.Terms[at].Variable = kept[t.Variable]
	}
	return f
}
