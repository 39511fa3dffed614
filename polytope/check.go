package polytope

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"example.com/spsp/internal/affine"
	"example.com/spsp/polytope/internal/work"
)

// Verdict is what an inequality is to a polyhedron.
type Verdict string

// The verdicts.
const (
	Invalid   Verdict = "invalid"   // Some point violates it.
	Facet     Verdict = "facet"     // Its face has one dimension less than the polyhedron.
	Tight     Verdict = "equation"  // It is tight everywhere.
	Weak      Verdict = "weak"      // Its face is smaller than a facet.
	Slack     Verdict = "slack"     // It is never tight.
	Undecided Verdict = "undecided" // The search was stopped.
)

// Result is a verdict with its proof.
type Result struct {
	Verdict Verdict
	// Valid is set once validity is proved, even if the search for the face is then stopped.
	Valid bool
	// Facet says that the verdict is [Facet].
	Facet bool
	// ViolatedBy is a point that violates an inequality that is not valid.
	ViolatedBy Vector
	// AffineHull is that of the face, where a valid inequality is tight.
	AffineHull
	// Maximum is the most that the left side reaches. It is nil where Unbounded is set, where the
	// polyhedron is empty, and where it differs from the right-hand side and would take long to find.
	Maximum   *big.Rat
	Unbounded bool
}

// quickSteps bounds the search for a maximum that the answer does not need: a fraction of a second.
const quickSteps = 100_000_000

var errSlow = errors.New("this would take long")

// Check finds whether q is valid and, if so, the dimension of its face. With an error it returns what
// was proved until then.
func (p *Polyhedron) Check(ctx context.Context, q Inequality) (Result, error) {
	r := Result{Verdict: Undecided, AffineHull: AffineHull{Dimension: -1, AtMost: p.n}}
	goal, err := q.checkedForm(p.n)
	if err != nil {
		return r, err
	}
	violator, err := p.whole.beyond(ctx, goal)
	if err != nil {
		return r, err
	}
	if r.Valid = violator == nil; r.Valid {
		if err := p.judge(ctx, goal, &r); err != nil {
			return r, err
		} else if r.Verdict != Slack {
			r.Maximum = new(big.Rat).SetInt(q.RHS)
			return r, nil
		}
	}
	best, err := p.whole.maximize(work.Limit(ctx, quickSteps, errSlow), goal.Terms)
	if err != nil && !errors.Is(err, errSlow) && ctx.Err() == nil {
		return r, err
	} else if err == nil && best != nil {
		if violator, r.Unbounded = best, !isPoint(*best); !r.Unbounded {
			r.Maximum = fraction(p.dense.Load(goal).Dot(best.Terms), best.RHS)
		}
	}
	if !r.Valid {
		point, err := p.pointBeyond(ctx, goal, *violator)
		if err != nil {
			return r, err
		}
		r.Verdict, r.ViolatedBy, r.AtMost = Invalid, generatorOf(point).Vector, -1
	}
	return r, nil
}

// pointBeyond returns a point that violates goal, given a generator beyond it. It takes whole steps
// along a ray, which keep a model's integer variables whole.
func (p *Polyhedron) pointBeyond(ctx context.Context, goal, generator form) (form, error) {
	if isPoint(generator) {
		return generator, nil
	}
	start, err := p.whole.beyond(ctx, anyPoint)
	if start == nil {
		return form{}, cmp.Or(err, fmt.Errorf("%w: the oracle has a ray but no point", ErrCertificate))
	}
	short, rate := p.dense.Load(goal).Excess(*start).Neg(), p.dense.Excess(generator).Mul(start.RHS)
	if short.Sign() < 0 {
		return *start, nil
	}
	return affine.Combine(one, *start, short.Floor(rate).Add(one).Mul(start.RHS), generator), nil
}

// judge fills in the face of a valid inequality, and its verdict.
func (p *Polyhedron) judge(ctx context.Context, valid form, r *Result) (err error) {
	if r.AffineHull, err = p.faceHull(ctx, valid); err != nil {
		return err
	}
	whole, err := p.AffineHull(ctx)
	if err == nil {
		r.Verdict = VerdictOf(r.Dimension, whole.Dimension)
		r.Facet = r.Verdict == Facet
	}
	return err
}

// VerdictOf tells a valid inequality by the dimensions of its face and of the whole polyhedron.
func VerdictOf(face, whole int) Verdict {
	switch face {
	case -1:
		return Slack
	case whole:
		return Tight
	case whole - 1:
		return Facet
	}
	return Weak
}
