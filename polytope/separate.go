package polytope

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"example.com/spsp/internal/exact"
)

// Separation says on which side of a polyhedron a point lies, with the proof.
type Separation struct {
	Inside bool
	// Combination gives a point inside. The weights are positive, and those of the points sum to 1.
	Combination []Share
	// Inequality cuts off a point outside, by Violation. Its Verdict is [Facet], or [Tight] where the
	// point breaks an equation, or [Slack] for the 0 ≤ −1 of an empty polyhedron.
	Inequality Inequality
	Verdict    Verdict
	Violation  *big.Rat
	// Constraint is the model's row or bound that the inequality is, if any.
	Constraint *Constraint
}

// Share is a point or a ray with its weight.
type Share struct {
	Weight *big.Rat
	Generator
}

// Separate returns a facet that cuts a point off, or the combination that shows it inside.
//
// It works on the face of the bounds that the point is at, which is often small, and turns what it
// finds there into a facet (Applegate, Bixby, Chvátal and Cook, "TSP cuts which do not conform to the
// template paradigm", 2001).
func (p *Polyhedron) Separate(ctx context.Context, point Vector) (Separation, error) {
	x := point.form()
	if !within(x, p.n) {
		return Separation{}, fmt.Errorf("the point has a variable that is not one of the %d", p.n)
	}
	s, err := p.separate(ctx, x)
	if err != nil {
		return Separation{}, err
	} else if !s.Inside {
		s.Violation = s.Inequality.Excess(point)
	}
	return s, s.Confirm(point)
}

func (p *Polyhedron) separate(ctx context.Context, x form) (Separation, error) {
	whole, err := p.explored(ctx, form{})
	if err != nil || whole.flat == nil {
		return Separation{Inequality: inequalityOf(anyPoint), Verdict: Slack}, err
	}
	if broken, ok := whole.broken(x); ok {
		return Separation{Inequality: inequalityOf(broken), Verdict: Tight}, p.confirmValid(ctx, broken)
	}
	cut, combination, err := p.cut(ctx, x)
	if err != nil || combination != nil {
		return Separation{Inside: true, Combination: combination}, err
	}
	best, err := whole.maximize(ctx, cut.Terms)
	if err != nil {
		return Separation{}, err
	}
	// A cut is a positive sum of its two rotations, so one of them cuts the point off too.
	cut, err = p.facetOver(ctx, p.through(cut.Terms, *best), func(q form) (float64, bool) {
		excess := p.dense.Load(x).Excess(q)
		return excess.Float() / q.Length().Float(), excess.Sign() > 0
	})
	return Separation{Inequality: inequalityOf(cut), Verdict: Facet, Constraint: p.stating(cut)}, err
}

// broken returns the first equation of an explored face that a point breaks, as an inequality that it violates.
func (f *face) broken(x form) (form, bool) {
	if f.flat == nil {
		return anyPoint, true
	}
	f.dense.Load(x)
	for _, e := range f.equations {
		switch f.dense.Excess(e).Sign() {
		case 1:
			return e, true
		case -1:
			return e.Neg(), true
		}
	}
	return form{}, false
}

// cut returns a valid inequality that a point of the affine hull violates, or the combination that gives it.
func (p *Polyhedron) cut(ctx context.Context, x form) (cut form, combination []Share, err error) {
	var bounds []form
	most := 0.0
	p.dense.Load(x)
	for at, q := range p.forms {
		excess := p.dense.Excess(q)
		if violation := excess.Float() / q.Length().Float(); violation > most {
			cut, most = q, violation
		} else if excess.Sign() == 0 && p.known[at].IsBound() {
			bounds = append(bounds, q)
		}
	}
	if most > 0 {
		return cut, nil, nil
	}
	f, err := p.explored(ctx, sumOf(p.n, bounds, once))
	if err != nil {
		return cut, nil, err
	}
	cut, off := f.broken(x)
	if !off {
		if cut, combination, err = f.cutOff(ctx, x); err != nil || combination != nil {
			return cut, combination, err
		}
	}
	cut, err = p.liftOff(ctx, cut, bounds)
	return cut, nil, err
}

// liftOff makes an inequality that is valid where some bounds are tight valid everywhere. It frees one bound at
// a time, first those that hold a variable off 0 (Gu, Nemhauser and Savelsbergh, 1998).
func (p *Polyhedron) liftOff(ctx context.Context, q form, bounds []form) (_ form, err error) {
	slices.SortStableFunc(bounds, func(a, b form) int { return b.RHS.Abs().Sign() - a.RHS.Abs().Sign() })
	for at := 0; at < len(bounds) && err == nil; at++ {
		var found *form
		if q, found, err = p.face(sumOf(p.n, bounds[at+1:], once)).rotate(ctx, bounds[at], q); found != nil {
			err = fmt.Errorf("%w: a point of the face violates the face's own inequality", ErrCertificate)
		}
	}
	return q, err
}

// Confirm checks that the inequality cuts the point off by its violation, or adds the combination up. That the
// inequality is valid, or the points are the polyhedron's, is for an oracle to say. The error wraps [ErrCertificate].
func (s Separation) Confirm(point Vector) error {
	if !s.Inside {
		if s.Violation.Sign() <= 0 || s.Violation.Cmp(s.Inequality.Excess(point)) != 0 {
			return fmt.Errorf("%w: the inequality does not cut the point off by its violation", ErrCertificate)
		}
		return nil
	}
	rest, whole, term := Vector{}, big.NewRat(1, 1), new(big.Rat)
	add := func(factor *big.Rat, vector Vector) {
		for v, value := range vector {
			if rest[v] == nil {
				rest[v] = new(big.Rat)
			}
			if value.IsInt() && exact.IsOne(value.Num()) { // Most are, and a product takes a greatest common divisor.
				rest[v].Add(rest[v], factor)
			} else {
				rest[v].Add(rest[v], term.Mul(factor, value))
			}
		}
	}
	add(big.NewRat(-1, 1), point)
	holds := true
	for _, share := range s.Combination {
		add(share.Weight, share.Vector)
		if !share.Ray {
			whole.Sub(whole, share.Weight)
		}
		holds = holds && share.Weight.Sign() > 0
	}
	if !holds || len(rest.Support()) > 0 || whole.Sign() != 0 {
		return fmt.Errorf("%w: the combination does not give the point", ErrCertificate)
	}
	return nil
}
