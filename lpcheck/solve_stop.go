package lpcheck

import (
	"context"
	"slices"
	"sync"
	"time"

	"example.com/spsp/internal/parallel"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
)

const (
	// From hugeSize customers, products and list entries on, or from hugeModel entries
	// times levels, one step of a search can outlast a time limit. Solve waits for it no
	// longer than hugeGrace.
	hugeSize  = 50_000
	hugeModel = 2_000_000
	hugeGrace = 100 * time.Millisecond
)

// patience returns a context that ends when a stopped Solve waits no longer for a step.
func patience(ctx context.Context, in *spsp.Instance) (context.Context, func()) {
	if len(in.Customers())+len(in.Products())+in.NumPurchases() < hugeSize && int64(in.NumPurchases())*int64(in.NumLevels()) < hugeModel {
		return context.Background(), func() {}
	}
	return parallel.Later(ctx, hugeGrace)
}

// until returns a search that answers with its last report, if it is still at work when wait ends.
func (search search) until(wait context.Context) search {
	if wait.Done() == nil {
		return search
	}
	return func(ctx context.Context, p *pricing.Problem, opt pricing.Options) (pricing.Result, error) {
		var mutex sync.Mutex
		last, tell := pricing.Result{Bound: p.Ceiling()}, opt.Progress
		opt.Progress = func(r pricing.Result) {
			mutex.Lock()
			defer mutex.Unlock()
			last = r
			if last.Levels = slices.Clone(r.Levels); tell != nil {
				tell(r)
			}
		}
		result, finished, err := parallel.Until(wait, func() (pricing.Result, error) { return search(ctx, p, opt) })
		if finished {
			return result, err
		}
		mutex.Lock()
		defer mutex.Unlock()
		tell = nil
		return last, nil
	}
}
