package polytope

import (
	"cmp"
	"context"
	"slices"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
)

// polar maximises a·x − b over the inequalities a·y ≤ b that are valid on a face and have slack at most 1
// at an inner point. A positive maximum is reached at a facet of the face. Otherwise the rows' multipliers
// combine its generators into x.
//
// The program has a variable for each coordinate of the face, and then one for b. Its first row is that of the
// inner point, and the oracle generates the others.
type polar struct {
	*face
	program     *Program
	coordinates []int
	generators  []form // of the rows after the first
}

// cutOff returns a facet of an explored face that a point of its affine hull violates, or the combination that gives it.
func (f *face) cutOff(ctx context.Context, x form) (form, []Share, error) {
	p := &polar{face: f, coordinates: f.flat.Coordinates()}
	p.program = NewProgram(len(p.coordinates)+1, generatorOf(form{Terms: p.row(x).Terms, RHS: x.RHS}).Vector)
	inner := sumOf(f.n, f.flat.Generators, once)
	p.program.add(form{Terms: p.row(inner).Neg().Terms, RHS: inner.RHS}, false)
	for _, g := range f.flat.Generators {
		p.add(g)
	}
	for {
		if err := p.estimate(ctx); err != nil {
			return form{}, nil, err
		}
		best, err := p.program.Solve(ctx)
		if err != nil {
			return form{}, nil, err
		} else if best.Value.Sign() <= 0 {
			return form{}, p.combination(best.Multipliers), nil
		}
		q := p.inequality(best.Point.form().Terms)
		if added, err := p.generate(ctx, q); !added {
			return q, nil, err
		}
	}
}

// row returns the inequality that a generator's excess is at most 0.
func (p *polar) row(g form) form {
	return withCoefficient(shadow(form{Terms: g.Terms}, p.coordinates), len(p.coordinates), g.RHS.Neg())
}

func (p *polar) add(g form) {
	p.program.add(p.row(g), false)
	p.generators = append(p.generators, g)
}

// generate adds the row of a generator beyond an inequality, and reports whether there is a new one.
func (p *polar) generate(ctx context.Context, q form) (bool, error) {
	found, err := p.beyond(ctx, q)
	if found == nil || err != nil || slices.ContainsFunc(p.generators, found.Equal) {
		return false, err
	}
	p.add(*found)
	return true, nil
}

// inequality returns the one that a solution stands for.
func (p *polar) inequality(solution []affine.Term) form {
	q, last := form{Terms: solution}, len(p.coordinates)
	q.RHS = q.Coefficient(last)
	return lowest(spread(withCoefficient(q, last, exact.Int{}), p.coordinates))
}

// estimate generates rows in floating point, until the answer is clear but for rounding. It asks about an
// inequality between the optimum and the last valid one, which takes far fewer rows (Ben-Ameur and Neto, 2007).
func (p *polar) estimate(ctx context.Context) error {
	const half, tolerance = 0.5, 1e-6 // The tolerance is above the LP engine's own.
	valid := append(make([]float64, len(p.coordinates)), 1)
	for share := half; ; {
		between, err := p.program.Estimate(ctx)
		if between == nil || p.program.lp.Float.Objective() > -tolerance*tolerance {
			return err
		}
		for v := range between {
			between[v] = valid[v] + share*(between[v]-valid[v])
		}
		switch added, err := p.generate(ctx, p.inequality(rounded(between, tolerance))); {
		case err != nil || !added && share == 1:
			return err
		case added:
			share = half
		default:
			valid, share = between, 1
		}
	}
}

// rounded returns whole numbers in about the proportions of some values, with the last a little higher.
func rounded(values []float64, margin float64) (terms []affine.Term) {
	const unit = 1 << 30
	largest := max(slices.Max(values), -slices.Min(values))
	for v, value := range values {
		if v == len(values)-1 {
			value += margin * largest
		}
		if c := int64(value / largest * unit); c != 0 {
			terms = append(terms, affine.Term{Variable: v, Coefficient: exact.New(c)})
		}
	}
	return terms
}

// combination reads the weights off the multipliers of a maximum of 0, where the inner point's is 0.
func (p *polar) combination(multipliers Vector) (shares []Share) {
	for _, row := range multipliers.Support() {
		g, weight := p.generators[row-1], multipliers[row]
		shares = append(shares, Share{weight.Mul(weight, fraction(cmp.Or(g.RHS, one), one)), generatorOf(g)})
	}
	slices.SortStableFunc(shares, func(a, b Share) int { return b.Weight.Cmp(a.Weight) })
	return shares
}
