package polytope

import (
	"context"
	"errors"
	"fmt"

	"example.com/spsp/internal/affine"
	"example.com/spsp/polytope/internal/work"
)

// face is the points of a polyhedron at which a valid inequality is tight. That of 0 ≤ 0 is the whole.
// Every question to the oracle is put through one.
type face struct {
	*Polyhedron
	tight  form
	on     []form // those of the first generators seen that lie on it
	looked int    // how many the first are
	proved form   // the last inequality that the oracle found valid on it

	// Its affine hull, as far as explore has come.
	flat      *affine.Flat // nil for the empty set, and until a point is found
	equations []form       // those that the flat has settled, as they were first spelt
	spanned   bool
}

func (p *Polyhedron) face(tight form) *face { return &face{Polyhedron: p, tight: tight} }

// inHand returns the generators seen so far that lie on the face.
func (f *face) inHand(ctx context.Context) []form {
	more, steps := f.dense.Load(f.tight).Tight(f.seen[f.looked:])
	f.on, f.looked = append(f.on, more...), len(f.seen)
	_ = work.Spend(ctx, steps) // A limit that this passes stops the next search.
	return f.on
}

// beyond returns a generator that violates goal, or nil. It asks the oracle only if none in hand will do.
func (f *face) beyond(ctx context.Context, goal form) (*form, error) {
	if goal = lowest(goal); goal.Equal(f.proved) {
		return nil, nil
	}
	on := f.inHand(ctx)
	found, steps := f.dense.Load(goal).Furthest(on)
	err := work.Spend(ctx, steps)
	if found == nil && err == nil {
		if found, err = f.ask(ctx, goal); found == nil && err == nil {
			f.proved = goal
		}
	}
	return found, err
}

// ask puts a question to the oracle, and checks and keeps the answer.
func (f *face) ask(ctx context.Context, goal form) (*form, error) {
	if !f.hasFaces && !f.tight.IsZero() {
		return f.tilt(ctx, goal)
	}
	found, err := f.find(ctx, goal, f.tight)
	if found == nil || err != nil {
		return nil, err
	} else if !within(*found, f.n) || f.dense.Load(*found).Excess(goal).Sign() <= 0 || f.dense.Excess(f.tight).Sign() != 0 {
		return nil, fmt.Errorf("%w: the oracle's answer is not beyond the inequality, or not on the face", ErrCertificate)
	}
	f.seen = append(f.seen, *found)
	return found, work.Spend(ctx, 2000+200*(len(found.Terms)+len(goal.Terms)))
}

// tilt is for an oracle that knows only the whole. It turns the question towards the face's inequality until
// the answer lies on the face.
func (f *face) tilt(ctx context.Context, goal form) (*form, error) {
	_, found, err := f.whole.rotate(ctx, f.tight, goal)
	if found != nil && !isPoint(*found) { // The ray is the face's only if the face has a point.
		if _, point, err := f.whole.rotate(ctx, f.tight, anyPoint); point == nil {
			return nil, err
		}
	}
	return found, err
}

// maximize asks for a better point than the last until there is none, or the answer is a ray.
func (f *face) maximize(ctx context.Context, terms []affine.Term) (best *form, err error) {
	for goal := anyPoint; best == nil || isPoint(*best); goal = f.through(terms, *best) {
		better, err := f.beyond(ctx, goal)
		if better == nil {
			return best, err
		}
		best = better
	}
	return best, nil
}

// through returns the inequality with a multiple of the terms that is tight at a point.
func (p *Polyhedron) through(terms []affine.Term, point form) form {
	return affine.Combine(point.RHS, form{Terms: terms}, p.dense.Load(point).Dot(terms), form{RHS: one})
}

// ErrNotValid says that an inequality had to be valid, and a point violates it.
var ErrNotValid = errors.New("the inequality is not valid")

// rotate adds to goal the least multiple of a valid inequality, of either sign, that makes it valid
// (Dinkelbach, 1967). The sum is tight at some point off the valid inequality's face. If no multiple
// will do, rotate returns a generator of that face that is beyond goal.
func (f *face) rotate(ctx context.Context, valid, goal form) (rotated form, found *form, err error) {
	// Where no generator is off the face, any multiple gives the same.
	off, err := f.beyond(ctx, valid.Neg())
	for rotated = goal; err == nil; {
		if off != nil {
			rotated = affine.Combine(f.dense.Load(*off).Excess(valid).Neg(), goal, f.dense.Excess(goal), valid)
		}
		if off, err = f.beyond(ctx, rotated); off == nil {
			return rotated, nil, err
		}
		switch f.dense.Load(*off).Excess(valid).Sign() {
		case 0:
			return rotated, off, nil
		case 1:
			err = ErrNotValid
		}
	}
	return rotated, nil, err
}
