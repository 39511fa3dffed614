package tree

import (
	"context"
	"flag"
	"math/rand/v2"
	"testing"

	"example.com/spsp/lpcheck/internal/enumerate"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp/spsptest"
)

var rounds = flag.Uint64("rounds", 1, "multiplies the number of random instances")

// proved solves p, and fails unless the prices earn what is claimed and the bound meets it.
func proved(t *testing.T, p *pricing.Problem, opt pricing.Options) pricing.Result {
	t.Helper()
	result, err := Solve(context.Background(), p, opt, Lagrangian)
	if err != nil {
		t.Fatal(err)
	}
	if revenue, feasible := p.Revenue(result.Levels); !feasible || revenue != result.Revenue || revenue != result.Bound {
		t.Fatalf("got %+v, whose prices earn %d (feasible: %t)", result, revenue, feasible)
	}
	return result
}

// agrees checks the search against another method's optimum, alone and then carrying it.
func agrees(t *testing.T, p *pricing.Problem, seed uint64, want pricing.Result) {
	t.Helper()
	defer func() {
		if t.Failed() {
			t.Logf("seed %d", seed)
		}
	}()
	if got := proved(t, p, pricing.Options{Threads: 1 + int(seed%3)}); got.Revenue != want.Revenue {
		t.Fatalf("the optimum is %d, but the search proved %d", want.Revenue, got.Revenue)
	}
	carries(t, p, Lagrangian, want.Levels)
}

func carries(t *testing.T, p *pricing.Problem, relax func() Relaxation, optimum []int) {
	t.Helper()
	if err := carry(newSearch(p, pricing.Options{Threads: 2}, relax), optimum); err != nil {
		t.Fatal(err)
	}
}

// Without the rules for them, each of these takes thousands of nodes.
func TestInterchangeableProductsTakeFewNodes(t *testing.T) {
	for _, family := range spsptest.Suite() {
		if family.Name == "one ranking, rationed" || family.Name == "alike products, few levels" {
			if result, err := Solve(context.Background(), drawn(t, family, 1), pricing.Options{NodeLimit: 300}, Lagrangian); err != nil || result.Bound != result.Revenue {
				t.Errorf("%s: got %d to %d, %v", family.Name, result.Revenue, result.Bound, err)
			}
		}
	}
}

func drawn(t *testing.T, family spsptest.Family, seed uint64) *pricing.Problem {
	t.Helper()
	stock := pricing.EnvyFree
	if family.Rationed {
		stock = pricing.Rationed
	}
	p, err := pricing.New(family.Instance(t, seed), stock)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestEqualsEnumeration(t *testing.T) {
	budgets := []func(*rand.Rand) int64{upTo(3), upTo(10), upTo(100), upTo(1e17), nearlyEqual}
	for name, s := range (shape{}).kinds(4) {
		t.Run(name, func(t *testing.T) {
			for seed := range 600 * *rounds {
				s.customers, s.products, s.budget = int(seed%13), 1+int(seed%7)*2/3, budgets[seed%5]
				s.ladder = seed%11 == 0
				if s.count = 0; seed%5 < 3 { // the largest budgets leave no room for counts
					s.count = []int{0, 3, 10, 10_000}[seed/5%4]
				}
				p := s.draw(t, seed)
				want, err := enumerate.Solve(context.Background(), p, pricing.Options{})
				if err != nil {
					t.Fatal(err)
				}
				agrees(t, p, seed, want)
				carries(t, p, BranchAndCut(seed), want.Levels)
				plain, err := Solve(t.Context(), p, pricing.Options{Threads: 1 + int(seed/2%2), Plain: true}, BranchAndCut(seed))
				if err != nil || plain.Revenue != want.Revenue || plain.Bound != want.Revenue {
					t.Fatalf("seed %d, without the rules: got %+v, %v; want %d", seed, plain, err, want.Revenue)
				}
			}
		})
	}
}
