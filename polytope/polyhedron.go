package polytope

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"

	"example.com/spsp/internal/affine"
)

// Polyhedron answers questions through an oracle. It checks each of the oracle's answers, and keeps
// it for later questions. It is an oracle itself, and is for one goroutine at a time.
type Polyhedron struct {
	*engine
	forms  []form // of the known constraints
	seen   []form // every generator so far
	whole  *face
	hull   *AffineHull // once it is proved and checked
	dense  *affine.Dense
	random rand.PCG
	// spellings has the known constraint for each reduced form that has one.
	spellings map[string]int
}

// New returns the polyhedron of an oracle.
func New(o Oracle) *Polyhedron {
	if p, ok := o.(*Polyhedron); ok {
		return p
	}
	p := &Polyhedron{engine: engineOf(o), dense: affine.NewDense(o.NumVariables())}
	for _, c := range p.known {
		p.forms = append(p.forms, c.form())
	}
	p.whole = p.face(form{})
	return p
}

// Constraints returns the rows and bounds of the model, if the polyhedron has one. They must not be modified.
func (p *Polyhedron) Constraints() []Constraint { return p.known }

// IsBinary reports whether every vertex is known to be of zeros and ones.
func (p *Polyhedron) IsBinary() bool { return p.binary }

// IsLinear reports whether the constraints are known to be all that bounds it.
func (p *Polyhedron) IsLinear() bool { return p.linear }

// Beyond is [Oracle.Beyond]. It asks the oracle only if no generator so far will do.
func (p *Polyhedron) Beyond(ctx context.Context, q Inequality) (*Generator, error) {
	goal, err := q.checkedForm(p.n)
	if err != nil {
		return nil, err
	}
	return optional(p.whole.beyond(ctx, goal))
}

// Face returns the oracle of the points at which a valid inequality is tight.
func (p *Polyhedron) Face(valid Inequality) Oracle {
	f := p.face(valid.form())
	return &engine{n: p.n, find: func(ctx context.Context, goal, _ form) (*form, error) { return f.beyond(ctx, goal) }}
}

// All lists points and rays that span the polyhedron: for a model, every solution, or with
// continuous variables their vertices and rays at each value of the integers. Where the oracle cannot list them,
// as with an unbounded integer variable, it ends with errors.ErrUnsupported.
func (p *Polyhedron) All(ctx context.Context) iter.Seq2[Generator, error] {
	if p.all != nil {
		return p.all(ctx)
	}
	return func(yield func(Generator, error) bool) { yield(Generator{}, errors.ErrUnsupported) }
}

// Maximize returns the most that an objective reaches, and a point at which it does. The value is nil
// where there is no such point: the generator is then a ray along which the objective grows, or nil
// for an empty polyhedron.
func (p *Polyhedron) Maximize(ctx context.Context, objective Vector) (*big.Rat, *Generator, error) {
	c := objective.form()
	if !within(c, p.n) {
		return nil, nil, fmt.Errorf("the objective has a variable that is not one of the %d", p.n)
	}
	best, err := p.whole.maximize(ctx, c.Terms)
	g, err := optional(best, err)
	if g == nil || g.Ray {
		return nil, g, err
	}
	return fraction(p.dense.Load(c).Dot(best.Terms), best.RHS.Mul(c.RHS)), g, nil
}
