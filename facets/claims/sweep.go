package claims

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/splitmix"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/limits"
)

// Scope says which problems a sweep takes. That of [SweepGraphs] is zero.
type Scope struct {
	// Customers and Products are the most of each in an instance.
	Customers int `json:"customers,omitempty"`
	Products  int `json:"products,omitempty"`
	// Family is how many problems to take from [SweepOptions.Member], in place of instances.
	Family int `json:"family,omitempty"`
	// Random is how many instances to draw from Seed. If it is 0, the sweep takes
	// every instance, once for each class that differs only in its numbering.
	Random int64  `json:"random,omitempty"`
	Seed   uint64 `json:"seed,omitempty"`
	// Reduce takes truncated instances only. A random one is drawn and then truncated.
	Reduce bool `json:"reduce"`
}

// SweepOptions says how to run a sweep. The zero value runs all of it on all cores.
type SweepOptions struct {
	Options
	Threads int
	// Shard, from 1 to Shards, keeps only one share of the problems.
	Shard, Shards int
	// Progress, if set, is told in a line how many problems have been taken, by any goroutine.
	Progress func(status string)
	// Member returns a problem of the family, with its Member, and its Graph or its Polyhedron. Any
	// goroutine may call it, with a number from 0.
	Member func(at int) (Problem, error)
}

// A source gives the problems of a sweep by their numbers from 0, and nil past the last. One goroutine at
// a time asks it, for rising numbers, so it leaves all that it can to the function that it returns.
type source func(number int64) (build func() (Problem, error))

// Sweep tests every claim on each problem in the scope. If ctx ends first, it
// returns ctx's error beside the survey so far, in which no claim holds. With any other
// error there is no survey, and the error names the first problem that gave one.
//
// Under opt.Truncated, the second verdicts are those of the same scope with Reduce. They
// cost little where the sweep takes every instance, since the truncated ones are among them.
// A family needs opt.Suite, and gets no second verdict.
func Sweep(ctx context.Context, scope Scope, opt SweepOptions) (*Survey, error) {
	if err := scope.check(opt); err != nil {
		return nil, err
	} else if scope.Family > 0 {
		return family(scope.Family, opt.Member).sweep(ctx, scope, opt)
	}
	all, release := instances(scope)
	defer release()
	return all.sweep(ctx, scope, opt)
}

func (all source) sweep(ctx context.Context, scope Scope, opt SweepOptions) (*Survey, error) {
	ofInstances := scope.Customers > 0 && scope.Family <= 0
	if err := parallel.CheckShard(opt.Shard, opt.Shards); err != nil {
		return nil, err
	} else if !ofInstances && opt.Suite == nil {
		return nil, errors.New("a sweep of graphs or of a family needs a suite of claims")
	}
	opt.Truncated = opt.Truncated && ofInstances
	s, whole := &sweep{opt: opt, source: all, workers: make([]worker, parallel.Threads(opt.Threads))}, newSurvey(scope, opt.Options)
	err := parallel.Run(ctx, len(s.workers), func(_ context.Context, thread int) error {
		share := newSurvey(scope, opt.Options)
		s.work(ctx, &s.workers[thread], share)
		s.mutex.Lock()
		defer s.mutex.Unlock()
		return whole.Add(share)
	})
	if err = cmp.Or(err, s.failure); err == nil {
		return whole, nil
	} else if !isStop(ctx, err) {
		return nil, err
	}
	for c := range whole.Claims {
		for r := &whole.Claims[c]; r != nil; r = r.Truncated {
			r.Reason = Stopped
			r.settle()
		}
	}
	return whole, ctx.Err()
}

func (s Scope) check(opt SweepOptions) error {
	switch {
	case s.Family > 0 && opt.Member == nil:
		return errors.New("a sweep of a family needs its members")
	case s.Family > limits.SweepModels:
		return &limits.Error{What: fmt.Sprintf("the sweep has %d models", s.Family), Limit: limits.SweepModels}
	case s.Family > 0:
	case s.Customers < 1 || s.Products < 1 || s.Random < 0:
		return errors.New("a sweep needs a customer and a product or more, and no negative count of instances")
	case max(s.Customers, s.Products) > limits.SweepSize:
		return &limits.Error{What: fmt.Sprintf("the sweep has up to %d customers and %d products", s.Customers, s.Products), Limit: limits.SweepSize}
	case s.Random > limits.SweepInstances:
		return &limits.Error{What: fmt.Sprintf("the sweep has %d instances", s.Random), Limit: limits.SweepInstances}
	case s.Random == 0 && fewestClasses(s) > limits.SweepInstances:
		what := fmt.Sprintf("there are too many instances of %d customers and %d products", s.Customers, s.Products)
		return &limits.Error{What: what, Limit: limits.SweepInstances, Advice: "draw some of them with --random N"}
	}
	return nil
}

func family(count int, member func(at int) (Problem, error)) source {
	return func(number int64) func() (Problem, error) {
		if number >= int64(count) {
			return nil
		}
		return func() (Problem, error) {
			p, err := member(int(number))
			if err == nil {
				p.Member.Number, p.Member.NumVariables = int(number)+1, p.Names().NumVariables()
			}
			return p, err
		}
	}
}

// A sweep is shared by its goroutines, each of which tests the problems that it draws.
type sweep struct {
	opt SweepOptions

	mutex   sync.Mutex // guards the rest
	source  source
	drawn   int64
	workers []worker
	// Of several errors the one with the lowest number is kept, whatever the threads. A stop is one.
	failure  error
	failedAt int64
}

type worker struct {
	number  int64 // of the problem in hand
	abandon context.CancelFunc
}

func (s *sweep) work(ctx context.Context, w *worker, share *Survey) {
	ctx, w.abandon = context.WithCancel(ctx)
	defer w.abandon()
	for build := s.draw(w); build != nil; build = s.draw(w) {
		p, err := build()
		if err == nil {
			err = cmp.Or(share.test(ctx, p, s.opt.Options), ctx.Err())
		}
		if err != nil {
			s.fail(w.number, p.blame(err))
		}
	}
}

// draw hands out the shard's problems in rising order. They are dealt in rounds of one
// for each shard, from a scrambled start, so that no period in the order favours one.
func (s *sweep) draw(w *worker) (build func() (Problem, error)) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.failure != nil {
		return nil
	} else if s.opt.Progress != nil {
		s.opt.Progress(words.Number(s.drawn) + " taken")
	}
	shards := int64(max(s.opt.Shards, 1))
	w.number = s.drawn*shards + (int64(splitmix.Mix(uint64(s.drawn))>>32)+int64(s.opt.Shard))%shards
	s.drawn++
	return s.source(w.number)
}

// fail keeps an error, and ends the work on later problems. A script that never ends would
// otherwise run to its limit on each goroutine.
func (s *sweep) fail(number int64, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.failure == nil || number < s.failedAt {
		s.failure, s.failedAt = err, number
	}
	for at := range s.workers {
		if w := &s.workers[at]; w.number > number {
			w.abandon()
		}
	}
}

// blame adds the problem to an error, on one line that can be saved as a file.
func (p Problem) blame(err error) error {
	switch {
	case p.Member != nil:
		return fmt.Errorf("%w\n  on %s", err, p.Member.Label())
	case p.line != "":
		return fmt.Errorf("%w\n  on the graph %s", err, p.line)
	case p.Instance != nil:
		return fmt.Errorf("%w\n  on the instance %s", err, onOneLine(p.Instance))
	}
	return err
}
