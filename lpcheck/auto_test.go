package lpcheck

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"example.com/spsp/lpcheck/internal/pricing"
)

func TestATrialEndsUnlessTheGapHalves(t *testing.T) {
	soFar := pricing.Result{Revenue: 100, Bound: 120}
	for bound, goesOn := range map[int64]bool{111: false, 110: true} {
		synctest.Test(t, func(t *testing.T) {
			start := time.Now()
			_, _ = onTrial(t.Context(), soFar, time.Second, func(ctx context.Context, opt pricing.Options) (pricing.Result, error) {
				time.Sleep(time.Second / 2)
				opt.Progress(pricing.Result{Revenue: 100, Bound: bound})
				<-ctx.Done()
				return soFar, nil
			})
			if took := time.Since(start); took != map[bool]time.Duration{false: time.Second, true: 2500 * time.Millisecond}[goesOn] {
				t.Errorf("with a bound of %d, the trial took %v", bound, took)
			}
		})
	}
}
