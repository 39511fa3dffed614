package tree

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"example.com/spsp/internal/parallel"
	"example.com/spsp/lpcheck/internal/market"
	"example.com/spsp/lpcheck/internal/pricing"
)

const (
	// reportEvery is the time between two reports of progress.
	reportEvery = 100 * time.Millisecond
	// Under fewEntries, first prices are found so fast that even a stopped search gets them.
	fewEntries = 5000
	// scratchItems limits the entries and offers in all the workers' relaxations, and so the
	// number of workers on a huge instance. Each takes about 100 bytes.
	scratchItems = 256 << 20 / 100
)

// Solve returns the best prices, and proves them optimal unless ctx ends first or the nodes
// reach their limit. Each worker calls relax once. On one thread, only ctx can make two runs differ.
func Solve(ctx context.Context, p *pricing.Problem, opt pricing.Options, relax func() Relaxation) (pricing.Result, error) {
	return newSearch(p, opt, relax).solve(ctx)
}

func newSearch(p *pricing.Problem, opt pricing.Options, relax func() Relaxation) *search {
	s := &search{problem: p, options: opt, relax: relax, memory: openBytes}
	s.wake.L, s.best.Bound = &s.mutex, p.Ceiling()
	if opt.Start != nil {
		s.best.Levels = opt.Start
		s.best.Revenue, _ = p.Revenue(opt.Start)
	}
	return s
}

// solve watches the search, and reports on it, until it ends or the caller waits no longer.
func (s *search) solve(ctx context.Context) (pricing.Result, error) {
	done := make(chan error, 1)
	go func() { done <- s.run(ctx) }()
	for report := time.Tick(reportEvery); ; {
		select {
		case <-report:
			if s.options.Progress != nil && ctx.Err() == nil {
				_, _ = s.result() // It tells Progress, and a fault shows again at the end.
			}
		case <-s.options.Abandon:
			return s.result()
		case err := <-done:
			if err != nil {
				return pricing.Result{}, err
			}
			return s.result()
		}
	}
}

func (s *search) run(ctx context.Context) error {
	if err := s.plant(ctx); err != nil {
		return err
	}
	return s.explore(ctx)
}

// explore has the workers search all trees, and again after each merge of segments.
func (s *search) explore(ctx context.Context) error {
	largest := 1
	for _, p := range s.parts {
		largest = max(largest, len(p.Entries)+len(p.Offers))
	}
	workers := make([]Node, max(1, min(s.options.Threads, scratchItems/largest)))
	for at := range workers {
		workers[at].search, workers[at].relaxed = s, s.relax()
		workers[at].walker.random = rand.New(rand.NewPCG(uint64(at), 1))
	}
	for len(s.turns) > 0 && !s.stopped(ctx) {
		err := parallel.Run(ctx, len(workers), func(ctx context.Context, at int) error { return workers[at].work(ctx) })
		if err == nil {
			err = s.mergeSegments(ctx)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// plant divides the problem, opens the root of every part, and gives each a local optimum,
// near the given prices if there are any.
func (s *search) plant(ctx context.Context) error {
	whole := market.New(s.problem)
	whole.Plain = s.options.Plain
	markets, roots, err := whole.Split()
	if err != nil {
		return err
	}
	s.mutex.Lock()
	s.parts = make([]*part, len(markets))
	for at, m := range markets {
		s.parts[at] = newPart(m, roots[at])
		s.pushRoot(s.parts[at])
	}
	s.mutex.Unlock()
	if s.problem.Instance.NumPurchases() < fewEntries {
		ctx = context.WithoutCancel(ctx)
	}
	first := Node{search: s}
	for _, p := range s.parts {
		first.part, first.Market = p, p.Market
		if s.options.Start == nil {
			first.Try(ctx, p.Withdrawn())
		} else {
			first.Try(ctx, p.Prices(s.options.Start))
		}
	}
	return nil
}

// result puts the parts together, and values the prices in the problem as it was
// stated. They must earn what the search claims, and no more than its bound.
func (s *search) result() (pricing.Result, error) {
	result := pricing.Result{Levels: make([]int, len(s.problem.Instance.Products()))}
	var claimed int64
	s.mutex.Lock()
	result.Nodes = s.nodes
	if s.parts == nil {
		result.Bound = s.best.Bound
	}
	for _, p := range s.parts {
		if p.segments != nil {
			p.stitch()
		}
		p.WriteLevels(result.Levels, p.prices)
		claimed += p.revenue.Load()
		result.Bound += p.bound()
	}
	s.mutex.Unlock()
	revenue, feasible := s.problem.Revenue(result.Levels)
	// Prices may earn more than in the truncated parts, so earlier ones can still be best.
	result.Revenue = revenue
	if s.best.Revenue > revenue {
		result.Levels, result.Revenue = slices.Clone(s.best.Levels), s.best.Revenue
	}
	result.Bound = min(result.Bound, s.best.Bound)
	if !feasible || claimed > revenue || result.Revenue > result.Bound {
		return pricing.Result{}, fmt.Errorf("internal error: prices that earn %d, under a bound of %d, fail their check", revenue, result.Bound)
	}
	s.best = result
	if s.options.Progress != nil {
		s.options.Progress(result)
	}
	return result, nil
}
