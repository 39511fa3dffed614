package lagrange

import (
	"container/heap"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"example.com/spsp/lpcheck/internal/pricing"
)

const (
	// openBytes limits the memory of the open nodes. Beyond it the workers go depth
	// first. The garbage collector may double it, and the total must stay under 1 GB.
	openBytes = 300 << 20
	// reportEvery is the least time between two reports of progress.
	reportEvery = 100 * time.Millisecond
)

// search is what the workers share.
type search struct {
	problem  *pricing.Problem
	progress func(pricing.Result)
	parts    []*part
	stop     atomic.Bool
	nodes    atomic.Int64

	mutex sync.Mutex
	wake  sync.Cond
	turns []*part // the parts that have open nodes, in the order in which they are served
	busy  int     // workers in a dive
	bytes int     // of the open nodes
	err   error

	reporting sync.Mutex
	reported  time.Time
}

// start queues every part, with the given levels as its first prices if they are feasible.
func (s *search) start(levels []int) {
	for _, p := range s.parts {
		if levels != nil {
			prices := p.Prices(levels)
			if revenue, feasible := p.Revenue(prices); feasible {
				s.offer(p, prices, revenue)
			}
		}
		s.bytes += p.open[0].bytes()
		s.turns, p.queued = append(s.turns, p), true
	}
}

// halt stops the workers, and keeps the first error.
func (s *search) halt(err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.err == nil {
		s.err = err
	}
	s.stop.Store(true)
	s.wake.Broadcast()
}

// offer keeps feasible prices if they are the best so far, and reports whether they are.
func (s *search) offer(p *part, prices []int32, revenue int64) bool {
	if revenue <= p.revenue.Load() {
		return false
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if revenue <= p.revenue.Load() {
		return false
	}
	copy(p.prices, prices)
	p.revenue.Store(revenue)
	return true
}

// take waits for the best open node of the part whose turn it is. It returns nil
// when the search is over.
func (s *search) take(w *worker) (*part, *node) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for !s.stop.Load() {
		if len(s.turns) == 0 {
			if s.busy == 0 {
				break
			}
			s.wake.Wait()
			continue
		}
		p := s.turns[0]
		s.turns = s.turns[1:]
		n := heap.Pop(&p.open).(*node)
		s.bytes -= n.bytes()
		if p.queued = len(p.open) > 0; p.queued {
			s.turns = append(s.turns, p)
		}
		if n.bound >= p.goal(n) {
			p.dives[w] = n.bound
			s.busy++
			return p, n
		}
	}
	s.wake.Broadcast()
	return nil, nil
}

// share opens a node to all workers, unless memory is short and no worker is idle.
func (s *search) share(p *part, n *node) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.bytes > openBytes && len(s.turns) > 0 {
		return false
	}
	s.open(p, n)
	return true
}

func (s *search) open(p *part, n *node) {
	heap.Push(&p.open, n)
	s.bytes += n.bytes()
	if !p.queued {
		s.turns, p.queued = append(s.turns, p), true
	}
	s.wake.Signal()
}

// release ends a worker's dive, and takes back the nodes that it has not finished.
func (s *search) release(w *worker, p *part, unfinished []*node) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, n := range unfinished {
		s.open(p, n)
	}
	delete(p.dives, w)
	s.busy--
}

// result puts the parts together, and values the prices in the problem as it was stated.
func (s *search) result() (result pricing.Result, sound bool) {
	result.Levels, result.Nodes = make([]int, len(s.problem.Instance.Products())), s.nodes.Load()
	var claimed int64
	s.mutex.Lock()
	for _, p := range s.parts {
		p.WriteLevels(result.Levels, p.prices)
		claimed += p.revenue.Load()
		result.Bound += p.bound()
	}
	s.mutex.Unlock()
	result.Revenue, sound = s.problem.Revenue(result.Levels)
	return result, sound && claimed <= result.Revenue && result.Revenue <= result.Bound
}

// report tells of the progress, unless that was done a moment ago.
func (s *search) report() {
	if s.progress == nil || !s.reporting.TryLock() {
		return
	}
	defer s.reporting.Unlock()
	if time.Since(s.reported) >= reportEvery && !s.stop.Load() {
		result, _ := s.result()
		s.progress(result)
		s.reported = time.Now()
	}
}

// finish returns the result, once the workers have ended.
func (s *search) finish() (pricing.Result, error) {
	result, sound := s.result()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	err := s.err
	if !sound {
		err = errors.Join(err, fmt.Errorf("internal error: prices that earn %d, under a bound of %d, fail their check", result.Revenue, result.Bound))
	}
	for _, p := range s.parts {
		switch {
		case err != nil || p.known == nil:
		case p.revenue.Load() > p.known.revenue:
			err = errNotOptimal
		case !p.reached && !s.stop.Load():
			err = lost("the tree")
		}
	}
	return result, err
}
