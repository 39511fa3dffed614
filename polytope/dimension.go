package polytope

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope/internal/work"
)

// explored returns the face of a valid inequality with its affine hull, which after an error is only a part.
// An inequality that is tight everywhere gives p.whole.
func (p *Polyhedron) explored(ctx context.Context, valid form) (*face, error) {
	var err error
	if !p.whole.spanned {
		err = p.whole.explore(ctx)
	}
	if valid.IsZero() || err == nil && (p.whole.flat == nil || p.whole.flat.Reduce(valid).IsZero()) {
		return p.whole, err
	}
	f := p.face(valid)
	if f.equations = p.whole.equations; err == nil {
		err = f.explore(ctx)
	}
	return f, err
}

// explore finds the affine hull. Each question adds a generator or helps to settle an equation
// (Walter, 2016, chapter 2).
func (f *face) explore(ctx context.Context) error {
	err := f.start(ctx)
	if err == nil && f.flat != nil {
		err = f.settleKnown(ctx)
	}
	for misses := 0; err == nil && f.flat != nil && f.flat.NumOpen() > 0; {
		if e, small := f.flat.Sparsest(misses < 4); small {
			err = f.test(ctx, e)
			continue
		}
		// Huge coefficients all but prove that the flat is short of the face, and any new point will widen it.
		var found *form
		found, err = f.ask(ctx, f.through(f.randomTerms(), f.flat.Generators[0]))
		if misses++; found != nil && f.flat.Add(*found) {
			misses = 0
		}
	}
	f.spanned = err == nil
	return err
}

// randomTerms returns a direction, which is the same in every run.
func (p *Polyhedron) randomTerms() []affine.Term {
	terms := make([]affine.Term, p.n)
	for v := range terms {
		terms[v] = affine.Term{Variable: v, Coefficient: exact.New(2*int64(p.random.Uint64()%16) - 15)}
	}
	return terms
}

// start makes the flat from the generators in hand, or from a first point, and settles the equations
// that need no proof.
func (f *face) start(ctx context.Context) error {
	if !slices.ContainsFunc(f.inHand(ctx), isPoint) {
		if point, err := f.ask(ctx, anyPoint); point == nil {
			return err
		}
	}
	first := slices.IndexFunc(f.inHand(ctx), isPoint)
	if f != f.whole {
		f.flat = affine.NewFlat(f.n, f.on[first], f.whole.flat)
		f.settle(f.tight)
		return f.absorb(ctx, f.flat, f.on)
	}
	f.flat, f.equations = affine.NewFlat(f.n, f.on[first], nil), nil
	for at, c := range f.known {
		if c.Sense == Equal {
			f.settle(f.forms[at])
		}
	}
	return f.absorb(ctx, f.flat, f.on)
}

func (f *face) settle(e form) {
	if f.flat.NumOpen() > 0 && f.flat.Settle(e) {
		f.equations = append(slices.Clip(f.equations), e)
	}
}

// absorb widens a flat to some generators.
func (p *Polyhedron) absorb(ctx context.Context, flat *affine.Flat, generators []form) (err error) {
	for at := 0; at < len(generators) && flat.NumOpen() > 0 && err == nil; at++ {
		steps := p.n + flat.NumOpen()*len(generators[at].Terms)
		if flat.Add(generators[at]) {
			steps += flat.Steps()
		}
		err = work.Spend(ctx, steps)
	}
	return err
}

// grows reports whether the face has a generator beyond an equation of the flat, and adds it.
func (f *face) grows(ctx context.Context, goal form) (bool, error) {
	found, err := f.ask(ctx, goal)
	if found != nil && !f.flat.Add(*found) {
		err = fmt.Errorf("%w: a point beyond an equation does not raise the rank", ErrCertificate)
	}
	return found != nil, cmp.Or(err, work.Spend(ctx, 4*f.flat.Steps()))
}

// test finds a generator on either side of an open equation, or else settles it.
func (f *face) test(ctx context.Context, e form) error {
	for _, side := range []form{e, e.Neg()} {
		if grown, err := f.grows(ctx, side); grown || err != nil {
			return err
		}
	}
	f.flat.Settle(e)
	f.equations = append(slices.Clip(f.equations), simplest(e, f.equations).Upright())
	return nil
}

// settleKnown settles the known inequalities that are tight on the whole face. Being valid, they are
// all tight wherever their sum is, so one question proves it of them all.
func (f *face) settleKnown(ctx context.Context) (err error) {
	suspects := f.forms
	for tried, grown := 0, true; grown && f.flat.NumOpen() > 0; {
		for ; tried < len(f.flat.Generators); tried++ {
			suspects, _ = f.dense.Load(f.flat.Generators[tried]).Tight(suspects)
		}
		slack := sumOf(f.n, suspects, once).Neg()
		if f.flat.Reduce(slack).IsZero() { // The settled equations prove it.
			break
		} else if grown, err = f.grows(ctx, slack); err != nil {
			return err
		}
	}
	for _, e := range suspects {
		f.settle(e.Upright())
	}
	return nil
}
