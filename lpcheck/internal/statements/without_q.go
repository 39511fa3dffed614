package statements

import (
	"context"
	"fmt"
	"math/big"

	"example.com/spsp/lpcheck/internal/pricing"
)

// QNeverNeeded tests that no r and Q give (3.26) a lower right-hand side than Q = ∅ does, with the
// largest r for which Σ_{l=r..σ} v̄ ≥ x̄, or 0 if there is none. It takes seeded fractional points
// that satisfy (3.20) and (3.22). docs/priced.md has the proof.
func QNeverNeeded(ctx context.Context, p *pricing.Problem) (string, error) {
	count, err := atFractionalPoints(ctx, p, func(b []int64, x int64, v []int64) error {
		r, above := len(b)-1, v[len(b)-1]
		for ; r > 0 && above < x; above += v[r] {
			r--
		}
		withoutQ := times(b[r], x)
		for l := r + 1; l < len(b); l++ {
			withoutQ = new(big.Int).Add(withoutQ, times(b[l]-b[r], v[l]))
		}
		for other := range b {
			if s(b, x, v, other).Cmp(withoutQ) < 0 {
				return refutef("r = %d with its best Q beats r = %d without one, at x = %d/%d and v = %v/%[4]d", other, r, x, one, v[1:])
			}
		}
		return nil
	})
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("an empty Q gives the strongest cut (3.26), at %d seeded fractional points", count), nil
}
