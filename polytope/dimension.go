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

// span is the search for an affine hull.
type span struct {
	flat      *affine.Flat // nil for the empty set, and until a point is found
	equations []form       // those that the flat has settled, as they were first spelt
	done      bool
}

func (s *span) proof() proof {
	if s.flat == nil {
		return proof{nil, s.equations, s.done}
	}
	return proof{s.flat.Generators, s.equations, s.done}
}

func (s *span) settle(e form) {
	if s.flat.Settle(e) {
		s.equations = append(slices.Clip(s.equations), e)
	}
}

func (p *Polyhedron) spanWhole(ctx context.Context) (*span, error) {
	if p.whole != nil {
		return p.whole, nil
	}
	s := new(span)
	err := p.explore(ctx, s, p.oracle, form{})
	if err == nil {
		p.whole = s
	}
	return s, err
}

// spanFace returns the affine hull of the face of a valid inequality.
func (p *Polyhedron) spanFace(ctx context.Context, valid form) (*span, error) {
	whole, err := p.spanWhole(ctx)
	s := &span{equations: whole.equations}
	if valid.Equal(form{}) || err == nil && (whole.flat == nil || whole.flat.Reduce(valid).Equal(form{})) {
		return whole, err
	} else if err != nil {
		return s, err
	}
	return s, p.explore(ctx, s, p.Face(inequalityOf(valid)), valid)
}

// explore finds the affine hull of the face on which an inequality is tight, by that face's oracle.
// Each question adds a generator or helps to settle an equation (Walter, 2016, chapter 2).
func (p *Polyhedron) explore(ctx context.Context, s *span, o Oracle, tight form) error {
	if err := p.start(ctx, s, o, tight); err != nil || s.flat == nil {
		s.done = err == nil
		return err
	}
	// grows reports whether the face has a generator beyond goal, and adds it.
	grows := func(goal form) (bool, error) {
		found, err := p.ask(ctx, o, goal, tight)
		if found != nil && !s.flat.Add(*found) {
			err = fmt.Errorf("%w: a point beyond an equation does not raise the rank", ErrCertificate)
		}
		return found != nil, cmp.Or(err, work.Spend(ctx, 4*s.flat.Steps()))
	}
	if err := p.settleKnown(s, grows); err != nil {
		return err
	}
	for misses := 0; s.flat.NumOpen() > 0; {
		// Huge coefficients all but prove that the flat is short of the face, and any new point will widen it.
		e, small := s.flat.Sparsest(misses < 4)
		if !small {
			found, err := p.ask(ctx, o, p.through(p.randomTerms(), s.flat.Generators[0]), tight)
			if misses++; err != nil {
				return err
			} else if found != nil && s.flat.Add(*found) {
				misses = 0
			}
			continue
		}
		grown, err := grows(e)
		if !grown && err == nil {
			grown, err = grows(e.Neg())
		}
		if err != nil {
			return err
		} else if !grown {
			s.flat.Settle(e)
			s.equations = append(slices.Clip(s.equations), simplest(e, s.equations).Upright())
		}
	}
	s.done = true
	return nil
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
func (p *Polyhedron) start(ctx context.Context, s *span, o Oracle, tight form) error {
	on, steps := p.tightAt(tight, p.seen)
	first := slices.IndexFunc(on, func(g form) bool { return !isRay(g) })
	if first < 0 {
		point, err := p.ask(ctx, o, anyPoint, tight)
		if point == nil {
			return err
		}
		first, on = len(on), append(on, *point)
	}
	if p.whole != nil {
		s.flat = affine.NewFlat(p.n, on[first], p.whole.flat)
		s.settle(tight)
	} else {
		s.flat = affine.NewFlat(p.n, on[first], nil)
		for at, c := range p.known {
			if c.Sense == Equal {
				s.settle(p.forms[at])
			}
		}
	}
	return p.absorb(ctx, s.flat, on, steps)
}

// tightAt returns the generators at which an inequality is tight, and the steps that it took.
func (p *Polyhedron) tightAt(q form, generators []form) (tight []form, steps int) {
	p.dense.Load(q)
	for _, g := range generators {
		if steps += 8 + 2*len(g.Terms); p.dense.Excess(g).Sign() == 0 {
			tight = append(tight, g)
		}
	}
	return tight, steps
}

// absorb widens a flat to some generators.
func (p *Polyhedron) absorb(ctx context.Context, flat *affine.Flat, generators []form, steps int) error {
	for _, g := range generators {
		if flat.NumOpen() == 0 {
			break
		} else if steps += p.n + flat.NumOpen()*len(g.Terms); flat.Add(g) {
			if err := work.Spend(ctx, steps+flat.Steps()); err != nil {
				return err
			}
			steps = 0
		}
	}
	return work.Spend(ctx, steps)
}

// settleKnown settles the known inequalities that are tight on the whole face. Being valid, they are
// all tight wherever their sum is, so one question proves it of them all.
func (p *Polyhedron) settleKnown(s *span, grows func(form) (bool, error)) error {
	suspects, tried := p.forms, 0
	for s.flat.NumOpen() > 0 {
		for _, g := range s.flat.Generators[tried:] {
			suspects, _ = p.tightAt(g, suspects)
		}
		tried = len(s.flat.Generators)
		slack := sumOf(p.n, suspects).Neg()
		if grown, err := grows(slack); err != nil {
			return err
		} else if !grown {
			break
		}
	}
	for _, e := range suspects {
		if s.flat.NumOpen() > 0 {
			s.settle(e.Upright())
		}
	}
	return nil
}

// sumOf adds up inequalities in n variables.
func sumOf(n int, inequalities []form) (sum form) {
	totals := make([]exact.Int, n)
	for _, q := range inequalities {
		for _, t := range q.Terms {
			totals[t.Variable] = totals[t.Variable].Add(t.Coefficient)
		}
		sum.RHS = sum.RHS.Add(q.RHS)
	}
	for v, total := range totals {
		if total.Sign() != 0 {
			sum.Terms = append(sum.Terms, affine.Term{Variable: v, Coefficient: total})
		}
	}
	return sum
}
