package polytope

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/index"
	"example.com/spsp/polytope/internal/work"
)

// Lifting is a valid inequality made stronger.
type Lifting struct {
	// Inequality is the result, in lowest terms.
	Inequality
	// Tight is the most that the given left side reaches.
	Tight *big.Rat
	// Steps tell a sequential lifting, a variable at a time. There are none where the result came by rotation.
	Steps []Step
}

// Step lifts one variable. Its coefficient goes from From to To, and the right-hand side becomes RHS.
type Step struct {
	Variable      int
	From, To, RHS *big.Rat
	// Point is tight after the step. It has the variable at 1, or at 0 if the coefficient fell. It is
	// nil where the variable is never 1.
	Point Vector
}

// Beside returns the other variables that are not 0 at the step's point, in rising order.
func (s Step) Beside() []int {
	return slices.DeleteFunc(s.Point.Support(), func(v int) bool { return v == s.Variable })
}

// ErrNoFacet says that no facet belongs to an inequality, as the polyhedron is empty or the left side is
// the same all over it.
var ErrNoFacet = errors.New("the left side is the same at every point, so it leads to no facet")

// Lift strengthens a valid inequality. It lowers the right-hand side until some point is tight.
//
// Where every variable has the bounds 0 and 1 and is an integer, it then lifts sequentially (Padberg,
// 1975): each coefficient in turn moves as far as validity allows, first those of first, then q's own,
// then the others, but never so far as to make an equation. The result implies q, and is a facet if q is one on its own variables. Otherwise Lift
// is [Polyhedron.Strengthen].
func (p *Polyhedron) Lift(ctx context.Context, q Inequality, first []int) (Lifting, error) {
	if err := index.All("variable", first, p.n); err != nil {
		return Lifting{}, err
	}
	f, tight, err := p.tightened(ctx, q)
	if err != nil {
		return Lifting{}, err
	}
	l := Lifting{Tight: tight}
	if !p.binary {
		f, err = p.facetOver(ctx, f, p.closestTo(f))
	} else if f, l.Steps, err = p.liftInOrder(ctx, q.form().Terms, tight, first); err == nil {
		err = p.confirmValid(ctx, f)
	}
	l.Inequality = inequalityOf(f)
	return l, err
}

// tightened returns a valid inequality with the least right-hand side, and that side as q has it.
func (p *Polyhedron) tightened(ctx context.Context, q Inequality) (form, *big.Rat, error) {
	f, err := q.checkedForm(p.n)
	if err != nil {
		return f, nil, err
	}
	best, err := p.whole.maximize(ctx, f.Terms)
	if best == nil || err != nil {
		return f, nil, cmp.Or(err, ErrNoFacet)
	} else if p.dense.Load(f).Excess(*best).Sign() > 0 {
		return f, nil, ErrNotValid
	}
	tight := fraction(p.dense.Dot(best.Terms), best.RHS)
	return p.through(f.Terms, *best), tight, nil
}

// confirmValid asks the oracle about an inequality that was built up step by step.
func (p *Polyhedron) confirmValid(ctx context.Context, q form) error {
	found, err := p.whole.beyond(ctx, q)
	if found != nil {
		return fmt.Errorf("%w: a point violates the stronger inequality", ErrCertificate)
	}
	return err
}

// liftInOrder lifts terms whose maximum over points of zeros and ones is tight.
func (p *Polyhedron) liftInOrder(ctx context.Context, terms []affine.Term, tight *big.Rat, first []int) (q form, steps []Step, err error) {
	q = form{Terms: terms, RHS: exact.FromBig(tight.Num())}
	whole, err := p.explored(ctx, form{})
	if err != nil {
		return q, nil, err
	}
	order, done := slices.Clone(first), make([]bool, p.n)
	for _, t := range terms {
		order = append(order, t.Variable)
	}
	for v := range p.n {
		order = append(order, v)
	}
	points := p.face(q).inHand(ctx) // They stay tight.
	for _, v := range order {
		if done[v] {
			continue
		}
		done[v] = true
		from := q.Coefficient(v)
		lifted, point, err := p.liftOne(ctx, q, v, points)
		if err != nil {
			return q, nil, err
		} else if len(whole.flat.Reduce(lifted).Terms) == 0 && !lifted.Equal(q) {
			continue // That would leave only an equation of the polyhedron.
		}
		q = lifted
		step := Step{v, fraction(from, one), fraction(q.Coefficient(v), one), fraction(q.RHS, one), nil}
		if point != nil {
			step.Point, points = generatorOf(*point).Vector, append(points, *point)
		}
		steps = append(steps, step)
	}
	return lowest(q), steps, nil
}

// liftOne raises a variable's coefficient until a point with that variable at 1 is tight. If one is already,
// it lowers the coefficient, and the right-hand side with it, until one with 0 is. It returns that point too.
func (p *Polyhedron) liftOne(ctx context.Context, q form, v int, tight []form) (form, *form, error) {
	gap, with, err := p.gapAt(ctx, q, v, 1, tight)
	if err != nil || with == nil || gap.Sign() != 0 {
		return withCoefficient(q, v, q.Coefficient(v).Add(gap)), with, err
	}
	gap, without, err := p.gapAt(ctx, q, v, 0, tight)
	if gap.Sign() == 0 {
		return q, with, err
	}
	return withCoefficient(form{Terms: q.Terms, RHS: q.RHS.Sub(gap)}, v, q.Coefficient(v).Sub(gap)), without, nil
}

// gapAt returns the least slack of a valid inequality where a variable has a value, 0 or 1, and a point
// with that slack. It returns 0 and nil if the variable never has that value. It tries some tight points first.
func (p *Polyhedron) gapAt(ctx context.Context, q form, v int, value int64, tight []form) (exact.Int, *form, error) {
	if at := slices.IndexFunc(tight, func(g form) bool { return int64(g.Coefficient(v).Sign()) == value }); at >= 0 {
		return exact.Int{}, &tight[at], nil
	}
	bound := form{Terms: []affine.Term{{Variable: v, Coefficient: exact.New(2*value - 1)}}, RHS: exact.New(value)}
	best, err := p.face(bound).maximize(ctx, q.Terms)
	if best == nil || err != nil {
		return exact.Int{}, nil, err
	}
	return p.dense.Load(q).Excess(*best).Neg().Quo(best.RHS), best, nil
}

func withCoefficient(q form, v int, c exact.Int) form {
	at, found := slices.BinarySearchFunc(q.Terms, v, func(t affine.Term, v int) int { return cmp.Compare(t.Variable, v) })
	if q.Terms = slices.Clone(q.Terms); found {
		q.Terms = slices.Delete(q.Terms, at, at+1)
	}
	if c.Sign() != 0 {
		q.Terms = slices.Insert(q.Terms, at, affine.Term{Variable: v, Coefficient: c})
	}
	return q
}

// Strengthen returns a facet that holds the face of a valid inequality, or the face that it has once
// its right-hand side is lowered. On a binary model it lifts first. The facet need not imply q.
func (p *Polyhedron) Strengthen(ctx context.Context, q Inequality) (Inequality, error) {
	f, tight, err := p.tightened(ctx, q)
	lifted := f
	if err == nil && p.binary {
		lifted, _, err = p.liftInOrder(ctx, q.form().Terms, tight, nil)
	}
	if err == nil {
		lifted, err = p.facetOver(ctx, lifted, p.closestTo(f))
	}
	return inequalityOf(lifted), err
}

// score says how good a turned inequality is, and whether it will do at all.
type score func(form) (value float64, willDo bool)

// closestTo prefers the smaller angle with q.
// A bound of the model comes last: a big-M row leans towards that of its switch, which strengthens nothing.
func (p *Polyhedron) closestTo(q form) score {
	return func(r form) (float64, bool) {
		if c := p.stating(r); c != nil && c.IsBound() {
			return -2, true
		}
		var product, square float64
		for _, t := range r.Terms {
			c := t.Coefficient.Float()
			product, square = product+float64(c*q.Coefficient(t.Variable).Float()), square+float64(c*c)
		}
		return product / math.Sqrt(square), true
	}
}

var errHard = errors.New("this way round is hard")

// turn rotates q both ways about an axis. Of the ways that will do it takes the one with the higher score,
// unless only the other is easy to prove.
func (p *Polyhedron) turn(ctx context.Context, q, axis form, rate score) (best form, _ error) {
	most, found := 0.0, false
	for steps, hard := int64(quickSteps/8), true; hard && !found; steps *= 4 {
		hard = false
		for _, towards := range []form{axis, axis.Neg()} {
			turned, wider, err := p.whole.rotate(work.Limit(ctx, steps, errHard), q, towards)
			if wider != nil { // The face is wider than was known, and needs no turn yet.
				turned = q
			}
			if errors.Is(err, errHard) {
				hard = true
			} else if err != nil {
				return q, err
			} else if value, willDo := rate(turned); willDo && (!found || value > most) {
				best, most, found = turned, value, true
			}
		}
	}
	if !found {
		return q, fmt.Errorf("%w: neither rotation of a cut is one", ErrCertificate)
	}
	return best, nil
}

// facetOver turns a valid inequality about its face until it is a facet, certified and readable.
// Each turn keeps the generators in hand tight, and meets one more.
func (p *Polyhedron) facetOver(ctx context.Context, q form, rate score) (form, error) {
	s, err := p.explored(ctx, q)
	if err != nil {
		return q, err
	} else if s == p.whole {
		return q, ErrNoFacet
	}
	flat := affine.NewFlat(p.n, s.flat.Generators[0], p.whole.flat)
	for generators := s.flat.Generators; ; {
		if err := p.absorb(ctx, flat, generators); err != nil {
			return q, err
		} else if flat.NumOpen() == 1 {
			break
		}
		beside := flat.Clone()
		beside.Settle(q)
		axis, _ := beside.Sparsest(false)
		if q, err = p.turn(ctx, q, axis, rate); err != nil {
			return q, err
		}
		generators = p.face(q).inHand(ctx)
	}
	// It is a facet if it is valid and no equation, and a flat of one dimension less than the whole lies on it.
	q, _ = p.readable(q)
	facet := &face{Polyhedron: p, flat: flat, equations: append(slices.Clip(p.whole.equations), q), spanned: true}
	_, err = facet.certified(ctx, nil)
	return q, cmp.Or(err, p.confirmValid(ctx, q))
}
