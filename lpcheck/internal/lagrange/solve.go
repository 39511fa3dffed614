package lagrange

import (
	"context"
	"errors"
	"sync"

	"example.com/spsp/lpcheck/internal/lagrange/market"
	"example.com/spsp/lpcheck/internal/pricing"
)

// Solve returns the best prices, and proves them optimal unless ctx ends first.
func Solve(ctx context.Context, p *pricing.Problem, opt pricing.Options) (pricing.Result, error) {
	s, err := newSearch(p, opt)
	if err != nil {
		return pricing.Result{}, err
	}
	if ctx.Err() != nil {
		s.halt(nil)
	}
	defer context.AfterFunc(ctx, func() { s.halt(nil) })()
	var workers sync.WaitGroup
	for n := 1; n < opt.Threads; n++ {
		workers.Go(newWorker(s, n).run)
	}
	newWorker(s, 0).run()
	workers.Wait()
	return s.finish()
}

// newSearch splits the problem into parts, and gives each its first prices and its root.
func newSearch(p *pricing.Problem, opt pricing.Options) (*search, error) {
	s := &search{problem: p, progress: opt.Progress}
	s.wake.L = &s.mutex
	whole := market.New(p)
	var narrower market.Narrower
	narrower.LoadWhole(whole)
	if !narrower.Narrow() {
		return nil, errNoRoot
	}
	known, err := carry(p, whole, &narrower.Domain, opt.Known)
	if err != nil {
		return nil, err
	}
	for _, m := range whole.Split(&narrower.Domain) {
		if m != whole {
			if narrower.LoadWhole(m); !narrower.Narrow() {
				return nil, errNoRoot
			}
		}
		part := newPart(m, new(market.Domain).Set(&narrower.Domain))
		part.known = known.in(m)
		s.parts = append(s.parts, part)
	}
	if err := known.checkSplit(s.parts); err != nil {
		return nil, err
	}
	s.start(opt.Start)
	return s, nil
}

var errNoRoot = errors.New("internal error: the dominance rules left no prices at all")
