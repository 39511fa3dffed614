package exactlp

import (
	"context"
	"math/big"

	"example.com/spsp/internal/affine"
	"example.com/spsp/internal/exact"
)

// patience is how many steps in a row may gain nothing before Bland's rule, which is slow
// but cannot cycle, takes over.
const patience = 200

// optimise works from any basis. The dual method makes it feasible, under costs that are
// shifted as far as that method needs, and the primal method then makes it optimal.
func (b *basis) optimise(ctx context.Context, objective affine.Equation) (Solution, error) {
	b.price(objective, true)
	if farkas, err := b.dual(ctx); farkas != nil || err != nil {
		return Solution{Multipliers: func() map[int]*big.Rat { return farkas }}, err
	}
	b.price(objective, false)
	ray, err := b.primal(ctx)
	for k := range b.edges { // A free variable that gains nothing moves on to a vertex, if either way has one.
		if err == nil && ray == nil && b.tight[k] == none && !b.walk(k) {
			b.edges[k] = b.edges[k].Neg()
			b.walk(k)
		}
	}
	vertex := b.vertex
	return Solution{&vertex, ray, func() map[int]*big.Rat {
		return b.multipliers(func(k int) exact.Int { return b.edges[k].RHS })
	}}, err
}

func (b *basis) price(objective affine.Equation, shifted bool) {
	b.dense.Load(objective)
	for k := range b.edges {
		gain := b.dense.Dot(b.edges[k].Terms)
		if shifted && (gain.Sign() > 0 || b.tight[k] == none) {
			gain = exact.Int{}
		}
		b.edges[k].RHS = gain
	}
}

// dual makes the most violated row tight until none is violated. If no edge leads to one, it
// returns the multipliers of Farkas's lemma.
func (b *basis) dual(ctx context.Context) (map[int]*big.Rat, error) {
	for stalled := 0; ; stalled++ {
		entering, excesses := none, b.excesses(b.vertex)
		for row, excess := range excesses {
			violated := excess.Sign() > 0 || excess.Sign() < 0 && b.rows[row].IsEquation
			if violated && (entering == none || stalled <= patience && excesses[entering].Abs().Less(excess.Abs())) {
				entering = row
			}
		}
		if err := b.spend(ctx); err != nil || entering == none {
			return nil, err
		}
		rates, least, away := b.rates(entering), leastRatio{at: none}, exact.New(-int64(excesses[entering].Sign()))
		for k, rate := range rates {
			if b.tight[k] == none {
				least.offer(k, none, exact.Int{}, rate.Abs())
			} else if !b.isLocked(k) {
				least.offer(k, b.tight[k], b.edges[k].RHS.Neg(), rate.Mul(away))
			}
		}
		if least.at == none {
			farkas := b.multipliers(func(k int) exact.Int { return rates[k].Mul(away) })
			farkas[entering] = new(big.Rat).SetInt(away.Neg().Big())
			return farkas, nil
		}
		b.pivot(entering, least.at, rates)
		if least.over.Sign() != 0 {
			stalled = 0
		}
	}
}

// primal follows the steepest edge until none gains. If no row is in one's way, it returns that ray.
func (b *basis) primal(ctx context.Context) (*affine.Equation, error) {
	for stalled := 0; ; stalled++ {
		leaving, steepest := none, 0.0
		for k := range b.edges {
			if b.tight[k] == none && b.edges[k].RHS.Sign() < 0 {
				b.edges[k] = b.edges[k].Neg()
			}
			if b.edges[k].RHS.Sign() <= 0 || b.isLocked(k) {
				continue
			}
			slope := -float64(b.tight[k])
			if length := b.edges[k].Length(); stalled <= patience {
				slope = shifted(b.edges[k].RHS, length.BitLen()) / shifted(length, length.BitLen())
			}
			if leaving == none || slope > steepest {
				leaving, steepest = k, slope
			}
		}
		if err := b.spend(ctx); err != nil || leaving == none {
			return nil, err
		}
		before := b.vertex
		if !b.walk(leaving) {
			return &affine.Equation{Terms: b.edges[leaving].Terms}, nil
		} else if !b.vertex.Equal(before) {
			stalled = 0
		}
	}
}

// walk follows an edge to the first row in its way, and reports whether there is one.
func (b *basis) walk(k int) bool {
	excesses, least := b.excesses(b.vertex), leastRatio{at: none}
	for row, rate := range b.excesses(affine.Equation{Terms: b.edges[k].Terms}) {
		if b.rows[row].IsEquation {
			rate = rate.Abs()
		}
		least.offer(row, row, excesses[row].Neg(), rate)
	}
	if least.at != none {
		b.pivot(least.at, k, b.rates(least.at))
	}
	return least.at != none
}

// leastRatio is the ratio test: the least of the fractions with a positive denominator, and
// of equal ones that of the lowest row.
type leastRatio struct {
	at, row     int
	over, under exact.Int
}

func (l *leastRatio) offer(at, row int, over, under exact.Int) {
	if under.Sign() <= 0 {
		return
	}
	if order := over.Mul(l.under).Sub(l.over.Mul(under)).Sign(); l.at == none || order < 0 || order == 0 && row < l.row {
		*l = leastRatio{at, row, over, under}
	}
}
