package polytope

import (
	"context"
	"errors"
	"slices"

	"example.com/spsp/polytope/internal/work"
)

// Judged is a row's or a bound's verdict.
type Judged struct {
	Constraint
	Verdict Verdict
	// Independent is set for an equation that is one of the hull's, as the earlier ones do not imply it.
	Independent bool
	// Dimension is that of its face. If it is undecided, or the hull's own is, that is the least it can be, and AtMost the most.
	Dimension, AtMost int
	// Strengthened is, for a weak or slack one, a facet that holds its face, or the face that it has
	// once its right-hand side is lowered. It is nil where there is none, or the work ran out.
	Strengthened *Inequality
}

// Judgement is the dimension of a model's hull, and what each of its constraints is to that.
type Judgement struct {
	AffineHull
	// Hidden are the last of the equations, which the model does not state.
	Hidden      []Equation
	Constraints []Judged
	// Complete says that neither the work nor the context ran out.
	Complete bool
}

var errSpent = errors.New("the work is spent")

// Judge gives each of [Polyhedron.Constraints] its verdict. It takes at most that many steps, such as
// limits.VerdictSteps, and leaves undecided what they do not reach. If ctx ends it returns what it has,
// with ctx's error.
func (p *Polyhedron) Judge(ctx context.Context, steps int64) (Judgement, error) {
	limited := work.Limit(ctx, steps, errSpent)
	whole, err := p.AffineHull(limited)
	j := Judgement{AffineHull: whole, Hidden: whole.Equations}
	for _, c := range p.known {
		judged := Judged{Constraint: c, Verdict: Undecided, Dimension: -1, AtMost: whole.AtMost}
		if c.Sense == Equal && whole.Dimension >= 0 {
			judged.Verdict, judged.Dimension = Tight, whole.Dimension
			if judged.Independent = len(j.Hidden) > 0 && c.Equal(Inequality(j.Hidden[0])); judged.Independent {
				j.Hidden = j.Hidden[1:]
			}
		}
		j.Constraints = append(j.Constraints, judged)
	}
	faces := make([]*face, len(p.known))
	if err == nil {
		err = p.inTurns(limited, steps, func(ctx context.Context, at int) (err error) {
			faces[at], err = p.judgeConstraint(ctx, &j.Constraints[at], p.forms[at])
			return err
		})
	}
	if err == nil {
		err = p.inTurns(limited, steps, func(ctx context.Context, at int) error { return p.mend(ctx, j.Constraints, at, faces[at]) })
	}
	if j.Complete = err == nil; errors.Is(err, errSpent) {
		err = nil
	}
	return j, err
}

// inTurns does a job for each constraint. A slow one waits until the others are done, so that it
// cannot take their share of the work.
func (p *Polyhedron) inTurns(ctx context.Context, steps int64, job func(context.Context, int) error) error {
	done := make([]bool, len(p.known))
	for share := steps/128 + 1; slices.Contains(done, false); share *= 8 {
		for at := range done {
			if done[at] {
				continue
			}
			err := job(work.Limit(ctx, share, errSlow), at)
			if done[at] = err == nil; err != nil && !errors.Is(err, errSlow) {
				return err
			}
		}
	}
	return nil
}

func (p *Polyhedron) judgeConstraint(ctx context.Context, c *Judged, q form) (*face, error) {
	s, err := p.explored(ctx, q)
	h := *p.hull
	if s != p.whole {
		h, err = s.certified(ctx, err)
	}
	if c.Dimension, c.AtMost = h.Dimension, h.AtMost; err == nil {
		c.Verdict = VerdictOf(h.Dimension, p.hull.Dimension)
	}
	return s, err
}

// mend finds the stronger inequality for a constraint. A facet that the model has will do for a bound,
// and for a row whose own takes long.
func (p *Polyhedron) mend(ctx context.Context, all []Judged, at int, f *face) error {
	c := &all[at]
	if c.Verdict != Weak && c.Verdict != Slack || c.Strengthened != nil {
		return nil
	}
	for other := range all {
		if c.Verdict == Weak && all[other].Verdict == Facet && f.flat.Reduce(p.forms[other]).IsZero() {
			if c.Strengthened = new(all[other].Inequality); c.IsBound() {
				return nil
			}
			break
		}
	}
	stronger, err := p.Strengthen(ctx, c.Inequality)
	if err == nil {
		c.Strengthened = &stronger
	} else if errors.Is(err, ErrNoFacet) {
		return nil
	}
	return err
}
