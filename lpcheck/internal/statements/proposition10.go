package statements

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"

	"example.com/spsp/lpcheck/internal/pricing"
)

// one is the denominator of the fractional points. It is small, so that ties are common.
const one = 12

// Proposition10 tests that S(r) of (3.29) falls and then rises, and that its steps
// are those of Lemma 5 with a minus sign before the sum of v̄, as in that lemma's
// proof. S is taken from its definition, at seeded fractional points.
func Proposition10(ctx context.Context, p *pricing.Problem) (string, error) {
	count, err := atFractionalPoints(ctx, p, func(b []int64, x int64, v []int64) error {
		rising, before := false, s(b, x, v, 0)
		for r := range len(b) - 1 {
			after := s(b, x, v, r+1)
			step := new(big.Int).Sub(after, before)
			if step.Cmp(times(b[r+1]-b[r], slope(x, v, r))) != 0 || rising && step.Sign() < 0 {
				return refutef("S(%d) − S(%d) is %s/%d at x = %d/%[4]d and v = %[6]v/%[4]d", r+1, r, step, one, x, v[1:])
			}
			// The proof needs b^(r+1) > b^r, which a budget of 0 denies to r = 0.
			rising, before = step.Sign() >= 0 && b[r+1] > b[r], after
		}
		return nil
	})
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("S(r) falls and then rises, at %d seeded fractional points", count), nil
}

// atFractionalPoints runs a test at seeded points for one purchase, with the amounts b⁰ to b^σ,
// and returns how many there were.
func atFractionalPoints(ctx context.Context, p *pricing.Problem, test func(b []int64, x int64, v []int64) error) (int, error) {
	in := p.Instance
	if in.NumPurchases() == 0 {
		return 0, nil
	}
	steps := in.NumLevels() * in.NumLevels()
	count := samples(steps)
	if err := affordable(float64(count) * float64(steps)); err != nil {
		return 0, err
	}
	random := seeded()
	for range count {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		b := p.Price[:in.Variable(random.IntN(in.NumPurchases())).Level+1]
		x, v := fractionalPoint(random, len(b))
		if err := test(b, x, v); err != nil {
			return 0, err
		}
	}
	return count, nil
}

// fractionalPoint draws x̄, and v̄ with a sum of at most 1. v[0] is the rest.
func fractionalPoint(random *rand.Rand, levels int) (x int64, v []int64) {
	v = make([]int64, levels)
	for left := int64(one); left > 0; {
		share := 1 + random.Int64N(left)
		v[random.IntN(levels)] += share
		left -= share
	}
	return random.Int64N(one + 1), v
}

// s is the objective of (3.28) with the best Q (Lemma 4).
func s(b []int64, x int64, v []int64, r int) *big.Int {
	sum := times(b[r], x)
	for l := 1; l < len(b); l++ {
		if l > r && v[l] > 0 {
			sum.Add(sum, times(b[l]-b[r], v[l]))
		} else if l < r && x+v[l] > one {
			sum.Add(sum, times(b[l]-b[r], x+v[l]-one))
		}
	}
	return sum
}

// slope is the second factor of Lemma 5.
func slope(x int64, v []int64, r int) int64 {
	sum := x
	for l := 1; l < len(v); l++ {
		if l > r {
			sum -= v[l]
		} else if x+v[l] > one {
			sum += one - x - v[l]
		}
	}
	return sum
}

func times(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }
