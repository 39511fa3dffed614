package lagrange

import (
	"context"

	"example.com/spsp/lpcheck/internal/pricing"
)

// Rival is another exact method, which starts from the search's result so far. It may give up at
// any time, and must once ctx ends.
type Rival func(ctx context.Context, soFar pricing.Result) (pricing.Result, error)

// SolveWithRival is [Solve], but after the given number of nodes one of its threads runs the rival.
// The answer has the better prices and the lower bound of the two.
func SolveWithRival(ctx context.Context, p *pricing.Problem, opt pricing.Options, nodes int64, rival Rival) (pricing.Result, error) {
	s := newSearch(p, opt, openBytes)
	s.rivalAfter = nodes
	s.rival.Store(&rival)
	return s.solve(ctx)
}

// runRival runs the rival if it is due, until the workers' round ends.
func (s *search) runRival(round context.Context) {
	if s.nodes.Load() < s.rivalAfter {
		return
	}
	rival := s.rival.Swap(nil)
	if rival == nil {
		return
	}
	soFar, _ := s.result()
	theirs, err := (*rival)(round, soFar)
	s.reporting.Lock()
	defer s.reporting.Unlock()
	if s.best.Bound = min(s.best.Bound, theirs.Bound); theirs.Revenue > s.best.Revenue {
		s.best.Levels, s.best.Revenue = theirs.Levels, theirs.Revenue
	}
	if s.nodes.Add(theirs.Nodes); err != nil || s.best.Bound <= s.best.Revenue {
		s.halt(err)
	}
}
