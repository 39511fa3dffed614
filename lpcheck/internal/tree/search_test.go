package tree

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"example.com/spsp/lpcheck/internal/pricing"
)

// branching draws instances that are seldom settled at the root.
var branching = shape{customers: 70, products: 12, list: 9, budget: upTo(60)}

// The small instances seldom branch, so these are what tries the rules deep in the
// tree. The two runs differ in their threads, memory and order of nodes.
func TestCarriesAnOptimumThroughATree(t *testing.T) {
	for name, s := range branching.kinds(14) {
		t.Run(name, func(t *testing.T) {
			var nodes int64
			for seed := range 15 * *rounds {
				if testing.Short() && seed >= 2 && nodes >= 30 {
					break
				}
				p := s.draw(t, seed)
				want := proved(t, p, pricing.Options{})
				nodes += want.Nodes
				short := newSearch(p, pricing.Options{Threads: 4}, Lagrangian)
				short.memory = []int{0, 4 << 10, 16 << 10}[seed%3]
				if err := carry(short, want.Levels); err != nil || short.bytes != 0 {
					t.Fatalf("seed %d: %v, with %d bytes left", seed, err, short.bytes)
				}
			}
			if nodes < 30 {
				t.Errorf("%d nodes are too few to try the tree", nodes)
			}
		})
	}
}

// honest fails unless a result's prices earn its revenue, and it brackets the optimum.
func honest(t *testing.T, p *pricing.Problem, result pricing.Result, optimum int64) {
	t.Helper()
	revenue, feasible := p.Revenue(result.Levels)
	if !feasible || revenue != result.Revenue || revenue > optimum || result.Bound < optimum {
		t.Fatalf("got %+v, whose prices earn %d (feasible: %t); the optimum is %d", result, revenue, feasible, optimum)
	}
}

func TestBoundIsHonestAtEveryNode(t *testing.T) {
	for name, shape := range branching.kinds(14) {
		t.Run(name, func(t *testing.T) {
			for seed := range 4 * *rounds {
				p := shape.draw(t, seed)
				optimum := proved(t, p, pricing.Options{}).Revenue
				s := planted(t, p)
				n := Node{search: s, relaxed: Lagrangian()}
				for n.part, n.held = s.take(t.Context()); n.held != nil; n.part, n.held = s.take(t.Context()) {
					children := must(n.visit(t.Context()))
					honest(t, p, must(s.result()), optimum)
					s.finish(n.part, n.held, children)
					honest(t, p, must(s.result()), optimum)
				}
			}
		})
	}
}

func TestStoppedAtOnce(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	for name, s := range branching.kinds(14) {
		t.Run(name, func(t *testing.T) {
			p := s.draw(t, 2)
			best := proved(t, p, pricing.Options{})
			result, err := Solve(ctx, p, pricing.Options{Threads: 2}, Lagrangian)
			if err != nil || result.Revenue < best.Revenue/2 {
				t.Fatalf("got %+v, %v; the optimum is %d", result, err, best.Revenue)
			}
			honest(t, p, result, best.Revenue)
			if result, err = Solve(ctx, p, pricing.Options{Start: best.Levels}, Lagrangian); err != nil || result.Revenue != best.Revenue {
				t.Errorf("started from %d, but got %+v, %v", best.Revenue, result, err)
			}
		})
	}
}

func TestNodeLimitGivesTheSameAnswerEachTime(t *testing.T) {
	p := shape{customers: 150, products: 15, list: 12, budget: upTo(300)}.draw(t, 1)
	optimum := proved(t, p, pricing.Options{}).Revenue
	var results [2]pricing.Result
	for n := range results {
		var err error
		if results[n], err = Solve(context.Background(), p, pricing.Options{NodeLimit: 3}, Lagrangian); err != nil {
			t.Fatal(err)
		}
		honest(t, p, results[n], optimum)
	}
	if results[0].Nodes != 3 || results[0].Bound == optimum || !reflect.DeepEqual(results[0], results[1]) {
		t.Errorf("got %+v, want the same open result after 3 nodes", results)
	}
}

func TestTwentyThousandCustomers(t *testing.T) {
	for name, s := range (shape{customers: 20_000, products: 100, list: 5, budget: upTo(1e9)}).kinds(300) {
		t.Run(name, func(t *testing.T) {
			p := s.draw(t, 3)
			ctx, cancel := context.WithCancel(context.Background())
			defer cancel()
			var seen pricing.Result
			result, err := Solve(ctx, p, pricing.Options{Threads: 2, Progress: func(r pricing.Result) {
				if r.Revenue < seen.Revenue || seen.Bound > 0 && r.Bound > seen.Bound {
					t.Errorf("%d to %d came after %d to %d", r.Revenue, r.Bound, seen.Revenue, seen.Bound)
				}
				if seen = r; r.Revenue > 0 {
					cancel()
				}
			}}, Lagrangian)
			if err != nil || result.Revenue == 0 {
				t.Fatalf("got a revenue of %d, %v", result.Revenue, err)
			}
			honest(t, p, result, result.Revenue)
		})
	}
}

func TestAFullQueueSearchesDepthFirst(t *testing.T) {
	p := shape{customers: 40, products: 7, list: 7, budget: upTo(90), capacity: 9, stock: pricing.Rationed}.draw(t, 1)
	s := newSearch(p, pricing.Options{}, BranchAndCut(1))
	s.memory = 0
	if err := carry(s, proved(t, p, pricing.Options{}).Levels); err != nil || !slices.ContainsFunc(s.parts, func(p *part) bool { return cap(p.stack) > 2 }) {
		t.Errorf("got %v after %d nodes, or none waited on a stack", err, s.nodes)
	}
}

// spoilt is a relaxation that does something more after its bound, and to its branching.
type spoilt struct {
	Relaxation
	bound  func(*Node)
	branch func(*Branching)
}

func (r spoilt) Bound(ctx context.Context, n *Node) error {
	err := r.Relaxation.Bound(ctx, n)
	if r.bound != nil {
		r.bound(n)
	}
	return err
}

func (r spoilt) Branch(ctx context.Context, n *Node) Branching {
	b := r.Relaxation.Branch(ctx, n)
	if r.branch != nil {
		r.branch(&b)
	}
	return b
}

func (r spoilt) relax() Relaxation {
	r.Relaxation = Lagrangian()
	return r
}

func TestADeafRelaxationIsAbandoned(t *testing.T) {
	p := branching.draw(t, 1)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	deaf := spoilt{bound: func(*Node) {
		stop()
		<-t.Context().Done()
	}}
	result, err := Solve(ctx, p, pricing.Options{Abandon: ctx.Done()}, deaf.relax)
	if err != nil || result.Revenue == 0 || result.Nodes != 1 {
		t.Fatalf("got %+v, %v", result, err)
	}
	honest(t, p, result, proved(t, p, pricing.Options{}).Revenue)
}
