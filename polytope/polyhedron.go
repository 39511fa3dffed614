package polytope

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope/internal/work"
)

// Polyhedron answers questions through an oracle. It checks each of the oracle's answers, and keeps
// it for later questions. It is an oracle itself, and is for one goroutine at a time.
type Polyhedron struct {
	oracle Oracle
	n      int
	known  []Constraint
	forms  []form // of the known constraints
	seen   []form // every generator so far
	proved form   // the last inequality that the oracle found valid
	dense  *affine.Dense
	random rand.PCG

	whole *span       // the affine hull, once it is proved
	hull  *AffineHull // the same, once it is checked
	// spellings has the known constraint for each reduced form that has one.
	spellings map[string]int
}

// New returns the polyhedron of an oracle.
func New(o Oracle) *Polyhedron {
	if p, ok := o.(*Polyhedron); ok {
		return p
	}
	p := &Polyhedron{oracle: o, n: o.NumVariables(), known: constraintsOf(o), dense: affine.NewDense(o.NumVariables())}
	for _, c := range p.known {
		p.forms = append(p.forms, c.form())
	}
	return p
}

// NumVariables returns the dimension of the space.
func (p *Polyhedron) NumVariables() int { return p.n }

// Constraints returns the rows and bounds of the model, if the polyhedron has one. They must not be modified.
func (p *Polyhedron) Constraints() []Constraint { return p.known }

// Beyond is [Oracle.Beyond]. It asks the oracle only if no generator so far will do.
func (p *Polyhedron) Beyond(ctx context.Context, q Inequality) (*Generator, error) {
	goal, err := q.checkedForm(p.n)
	if err != nil {
		return nil, err
	}
	return optional(p.beyond(ctx, goal))
}

func (p *Polyhedron) beyond(ctx context.Context, goal form) (*form, error) {
	if goal = lowest(goal); goal.Equal(p.proved) {
		return nil, nil
	}
	found, steps := p.dense.Load(goal).Furthest(p.seen)
	err := work.Spend(ctx, steps)
	if found == nil && err == nil {
		if found, err = p.ask(ctx, p.oracle, goal, form{}); found == nil && err == nil {
			p.proved = goal
		}
	}
	return found, err
}

// ask puts a question to the oracle of the face on which an inequality is tight.
func (p *Polyhedron) ask(ctx context.Context, o Oracle, goal, tight form) (*form, error) {
	g, err := o.Beyond(ctx, inequalityOf(goal))
	if g == nil || err != nil {
		return nil, err
	}
	found := g.form()
	if !within(found, p.n) || p.dense.Load(found).Excess(goal).Sign() <= 0 || p.dense.Excess(tight).Sign() != 0 {
		return nil, fmt.Errorf("%w: the oracle's answer is not beyond the inequality, or not on the face", ErrCertificate)
	}
	p.seen = append(p.seen, found)
	return &found, work.Spend(ctx, 2000+200*(len(found.Terms)+len(goal.Terms)))
}

// Face returns the oracle of the points at which a valid inequality is tight.
func (p *Polyhedron) Face(valid Inequality) Oracle {
	if r, ok := p.oracle.(restricter); ok {
		o := r.Face(valid)
		if _, tilts := o.(face); !tilts {
			return o
		}
	}
	return face{p, valid.form()}
}

// All lists points and rays that span the polyhedron: for a model, every solution, or with
// continuous variables their vertices and rays at each value of the integers. Where the oracle cannot list them, it
// yields only [ErrUnlisted].
func (p *Polyhedron) All(ctx context.Context) iter.Seq2[Generator, error] {
	if l, ok := p.oracle.(lister); ok {
		return l.All(ctx)
	}
	return func(yield func(Generator, error) bool) { yield(Generator{}, ErrUnlisted) }
}

// Maximize returns the most that an objective reaches, and a point at which it does. The value is nil
// where there is no such point: the generator is then a ray along which the objective grows, or nil
// for an empty polyhedron.
func (p *Polyhedron) Maximize(ctx context.Context, objective Vector) (*big.Rat, *Generator, error) {
	c := objective.form()
	if !within(c, p.n) {
		return nil, nil, fmt.Errorf("the objective has a variable that is not one of the %d", p.n)
	}
	best, err := p.maximize(ctx, c.Terms, p.beyond)
	g, err := optional(best, err)
	if g == nil || g.Ray {
		return nil, g, err
	}
	return fraction(p.dense.Load(c).Dot(best.Terms), best.RHS.Mul(c.RHS)), g, nil
}

// maximize asks for a better point than the last until there is none.
func (p *Polyhedron) maximize(ctx context.Context, terms []affine.Term, beyond func(context.Context, form) (*form, error)) (best *form, err error) {
	for goal := anyPoint; best == nil || !isRay(*best); goal = p.through(terms, *best) {
		better, err := beyond(ctx, goal)
		if better == nil {
			return best, err
		}
		best = better
	}
	return best, nil
}

// through returns the inequality with a multiple of the terms that is tight at a point.
func (p *Polyhedron) through(terms []affine.Term, point form) form {
	return affine.Combine(point.RHS, form{Terms: terms}, p.dense.Load(point).Dot(terms), form{RHS: exact.New(1)})
}

// rotate adds to goal the least multiple of a valid inequality, of either sign, that makes it valid
// (Dinkelbach, 1967). The sum is tight at some point off the valid inequality's face. If no multiple
// will do, rotate returns a generator of that face that is beyond goal.
func (p *Polyhedron) rotate(ctx context.Context, valid, goal form) (rotated form, found *form, err error) {
	// Where no generator is off the face, any multiple gives the same.
	off, err := p.beyond(ctx, valid.Neg())
	for rotated = goal; err == nil; {
		if off != nil {
			rotated = affine.Combine(p.dense.Load(*off).Excess(valid).Neg(), goal, p.dense.Excess(goal), valid)
		}
		if off, err = p.beyond(ctx, rotated); off == nil {
			return rotated, nil, err
		}
		switch p.dense.Load(*off).Excess(valid).Sign() {
		case 0:
			return rotated, off, nil
		case 1:
			err = ErrNotValid
		}
	}
	return rotated, nil, err
}

// ErrNotValid says that an inequality had to be valid, and a point violates it.
var ErrNotValid = errors.New("the inequality is not valid")

// pointBeyond returns a point that violates goal, given a generator beyond it. It takes whole steps
// along a ray, which keep a model's integer variables whole.
func (p *Polyhedron) pointBeyond(ctx context.Context, goal, generator form) (form, error) {
	if !isRay(generator) {
		return generator, nil
	}
	start, err := p.beyond(ctx, anyPoint)
	if start == nil {
		return form{}, cmp.Or(err, fmt.Errorf("%w: the oracle has a ray but no point", ErrCertificate))
	}
	short, rate := p.dense.Load(goal).Excess(*start).Neg(), p.dense.Excess(generator).Mul(start.RHS)
	if short.Sign() < 0 {
		return *start, nil
	}
	return affine.Combine(exact.New(1), *start, short.Floor(rate).Add(exact.New(1)).Mul(start.RHS), generator), nil
}

// IsLinear reports whether the oracle says, by a method IsLinear, that its constraints are all that bounds it.
func (p *Polyhedron) IsLinear() bool {
	o, says := p.oracle.(interface{ IsLinear() bool })
	return says && o.IsLinear()
}
