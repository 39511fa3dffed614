package claims

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Scope says which instances a sweep takes.
type Scope struct {
	// Customers and Products are the most of each.
	Customers int `json:"customers"`
	Products  int `json:"products"`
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
	// Shard, from 1 to Shards, keeps only one share of the instances.
	Shard, Shards int
	// Progress, if set, is called after each instance, by any goroutine.
	Progress func()
}

// Survey is the outcome of a sweep.
type Survey struct {
	Scope
	Instances int64 `json:"instances"`
	// Claims sum each claim's cases over the instances, and keep the smallest
	// instance that refutes it: by customers, then products, purchases and levels.
	Claims []Result `json:"claims"`
}

// Sweep tests every claim on each instance in the scope. If ctx ends first, it
// returns ctx's error beside the survey so far, in which no claim holds.
func Sweep(ctx context.Context, scope Scope, opt SweepOptions) (*Survey, error) {
	return standard().sweep(ctx, scope, opt)
}

func (m machinery) sweep(ctx context.Context, scope Scope, opt SweepOptions) (*Survey, error) {
	if err := scope.check(); err != nil {
		return nil, err
	}
	if (opt.Shard != 0 || opt.Shards != 0) && (opt.Shard < 1 || opt.Shard > opt.Shards) {
		return nil, fmt.Errorf("there is no shard %d of %d", opt.Shard, opt.Shards)
	}
	if opt.Threads <= 0 {
		opt.Threads = runtime.GOMAXPROCS(0)
	}
	s := &sweep{machinery: m, scope: scope, opt: opt}
	shares := make([]*Survey, opt.Threads)
	workers, running := errgroup.WithContext(ctx)
	for at := range shares {
		shares[at] = newSurvey(scope)
		workers.Go(func() error { return s.work(running, shares[at]) })
	}
	if err := workers.Wait(); err != nil {
		return nil, err
	}
	whole := newSurvey(scope)
	for _, share := range shares {
		if err := whole.Add(share); err != nil {
			return nil, err
		}
	}
	if !s.stopped.Load() {
		return whole, nil
	}
	for c := range whole.Claims {
		whole.Claims[c].Reason = reasonStopped
		whole.Claims[c].settle()
	}
	return whole, ctx.Err()
}

func (s Scope) check() error {
	switch {
	case s.Customers < 1 || s.Products < 1 || s.Random < 0:
		return fmt.Errorf("a sweep needs a customer and a product or more, and no negative count of instances")
	case max(s.Customers, s.Products) > limits.SweepSize:
		return &limits.Error{What: fmt.Sprintf("the sweep has up to %d customers and %d products", s.Customers, s.Products), Limit: limits.SweepSize}
	case s.Random > limits.SweepInstances:
		return &limits.Error{What: fmt.Sprintf("the sweep has %d instances", s.Random), Limit: limits.SweepInstances}
	case s.Random == 0 && fewestClasses(s) > limits.SweepInstances:
		return &limits.Error{
			What:   fmt.Sprintf("there are too many instances of %d customers and %d products", s.Customers, s.Products),
			Limit:  limits.SweepInstances,
			Advice: "draw some of them with --random N",
		}
	}
	return nil
}

// A sweep numbers its instances. Each goroutine and each shard makes them for itself,
// which costs little beside testing them, and tests only those whose numbers it draws.
type sweep struct {
	machinery
	scope   Scope
	opt     SweepOptions
	rounds  atomic.Int64
	stopped atomic.Bool
}

// draw hands out the shard's numbers in rising order. They are dealt in rounds of one
// for each shard, from a scrambled start, so that no period in the order favours one.
func (s *sweep) draw() int64 {
	round, shards := s.rounds.Add(1)-1, int64(max(s.opt.Shards, 1))
	return round*shards + (int64(scramble(uint64(round))>>32)+int64(s.opt.Shard))%shards
}

// patterns yields the instances that one goroutine draws.
func (s *sweep) patterns() iter.Seq[*pattern] {
	return func(yield func(*pattern) bool) {
		at, mine := int64(0), s.draw()
		if s.scope.Random > 0 {
			for mine < s.scope.Random && yield(randomPattern(s.scope, mine)) {
				mine = s.draw()
			}
			return
		}
		for p := range classes(s.scope) {
			if at == mine {
				if !yield(p) {
					return
				}
				mine = s.draw()
			}
			at++
		}
	}
}

func (s *sweep) work(ctx context.Context, survey *Survey) error {
	for p := range s.patterns() {
		in, err := p.instance()
		if err == nil && s.scope.Reduce {
			in, err = in.Truncate()
		}
		if err != nil {
			return err
		}
		t := s.try(ctx, in, s.opt.Options)
		if survey.addTrial(t); t.err != nil {
			return t.err
		}
		if s.opt.Progress != nil {
			s.opt.Progress()
		}
		if ctx.Err() != nil {
			s.stopped.Store(true)
			break
		}
	}
	return nil
}

func newSurvey(scope Scope) *Survey {
	s := &Survey{Scope: scope, Claims: make([]Result, numClaims)}
	for c := range s.Claims {
		s.Claims[c] = Result{Claim: table[c], Status: Holds}
	}
	return s
}

func (s *Survey) addTrial(t *trial) {
	if !t.stopped {
		s.Instances++
	}
	for c, f := range t.findings {
		share := Result{Checked: f.checked, Reason: f.reason}
		if known := s.Claims[c].Counterexample; f.refuted && (known == nil || compareInstances(t.in, known.Instance) < 0) {
			share.Counterexample = t.explain(claim(c))
		}
		s.Claims[c].add(share)
	}
}

// Add takes in the survey of another shard of the same sweep. The order in which
// shards are added does not matter.
func (s *Survey) Add(other *Survey) error {
	if s.Scope != other.Scope || !slices.EqualFunc(s.Claims, other.Claims, func(a, b Result) bool { return a.ID == b.ID }) {
		return fmt.Errorf("the two sweeps differ in their instances or their claims")
	}
	s.Instances += other.Instances
	for c := range s.Claims {
		s.Claims[c].add(other.Claims[c])
	}
	return nil
}

func (r *Result) add(other Result) {
	r.Checked += other.Checked
	r.Reason = max(r.Reason, other.Reason) // Any one will do, if it is the same in every order.
	if e := other.Counterexample; e != nil && (r.Counterexample == nil || compareInstances(e.Instance, r.Counterexample.Instance) < 0) {
		r.Counterexample = e
	}
	r.settle()
}

// compareInstances puts the smaller first, and breaks every tie between a sweep's instances.
func compareInstances(a, b *spsp.Instance) int {
	order := cmp.Or(
		cmp.Compare(len(a.Customers()), len(b.Customers())),
		cmp.Compare(len(a.Products()), len(b.Products())),
		cmp.Compare(a.NumPurchases(), b.NumPurchases()),
		cmp.Compare(a.NumLevels(), b.NumLevels()),
	)
	for k := 0; order == 0 && k < len(a.Customers()); k++ {
		order = cmp.Or(cmp.Compare(a.CustomerLevel(k), b.CustomerLevel(k)), slices.Compare(a.List(k), b.List(k)))
	}
	return order
}
