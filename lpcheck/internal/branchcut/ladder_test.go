package branchcut

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/enumerate"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp/generate"
	"example.com/spsp/spsp/limits"
)

func TestPublishedLadders(t *testing.T) {
	checked := 0
	for name, want := range expected(t) {
		if want.Bounds == nil {
			continue
		}
		p := published(t, name, pricing.EnvyFree)
		for _, rung := range must(Ladder(t.Context(), p, limits.PricedWork, 2))[:ThesisRungs] {
			if _, given := want.Bounds[rung.Name]; !given {
				continue
			}
			checked++
			if got := rung.Bound * p.Quantum.Float64(); math.Abs(got-want.Bounds[rung.Name]) > 1e-6 {
				t.Errorf("%s, %s: %.7f, want %.6f", name, rung.Name, got, want.Bounds[rung.Name])
			}
		}
	}
	if checked < 24 {
		t.Errorf("only %d bounds were checked", checked)
	}
}

func TestLadderStaysOverTheOptimum(t *testing.T) {
	for seed := range uint64(400) {
		p := randomProblem(seed)
		best := must(enumerate.Solve(t.Context(), p, pricing.Options{}))
		rungs, err := Ladder(t.Context(), p, limits.PricedWork, 2)
		if err != nil || len(rungs) != len(Steps) {
			t.Fatalf("seed %d: %d rungs, %v", seed, len(rungs), err)
		}
		for _, rung := range rungs {
			if big.NewFloat(rung.Bound).Cmp(new(big.Float).SetInt64(best.Revenue)) < 0 {
				t.Errorf("seed %d: %s is %g, under the optimum %d", seed, rung.Name, rung.Bound, best.Revenue)
			}
			point := rung.Model.Point(best.Levels)
			for _, cut := range rung.Cuts {
				if cut.Activity(point) > cut.RHS {
					t.Errorf("seed %d: %+v cuts off the optimum", seed, cut)
				}
			}
		}
		if math.Abs(rungs[7].Bound-rungs[3].Bound) > 1e-6*float64(1+p.Ceiling()) {
			t.Errorf("seed %d: priced is %g, and sll2+cuts %g", seed, rungs[7].Bound, rungs[3].Bound)
		}
		for _, pair := range [][2]int{{2, 0}, {3, 1}, {4, 0}, {5, 1}, {6, 3}, {8, 7}} {
			stronger, weaker := pair[0], pair[1]
			if rungs[stronger].Bound > rungs[weaker].Bound*(1+1e-7)+1e-7 {
				t.Errorf("seed %d: %s is %g, over %s at %g", seed, rungs[stronger].Name, rungs[stronger].Bound, rungs[weaker].Name, rungs[weaker].Bound)
			}
		}
	}
}

func TestPublishedPricedRungs(t *testing.T) {
	for name, want := range map[string][3]float64{ // priced, and the range of priced+cliques
		"oasys/30c_5p": {810.5, 807, 807}, "random/k50_i10_s5": {2082.58, 2072, 2072}, "random/k60_i10_s5": {3065.22, 3025, 3031.4},
	} {
		rungs := must(Ladder(t.Context(), published(t, name, pricing.EnvyFree), limits.PricedWork, 2))
		if priced, cliques := rungs[7].Bound, rungs[8].Bound; math.Abs(priced-want[0]) > 0.005 || cliques < want[1] || cliques > want[2]+1e-5 {
			t.Errorf("%s: %f and %f, want %v", name, priced, cliques, want)
		}
	}
}

func TestARungThatIsCutShortSaysSoAndKeepsAValidBound(t *testing.T) {
	in := must(generate.Instance(generate.Options{Customers: 10, Products: 4, List: generate.Share(4, 75), Budgets: generate.Range{Least: 1, Most: 9}, Seed: 9}))
	p := must(pricing.New(in, pricing.EnvyFree))
	whole, seen := must(Ladder(t.Context(), p, limits.PricedWork, 2)), map[int]bool{}
	for work := int64(1); ; work += 1 + work/16 {
		rungs, err := Ladder(t.Context(), p, work, 1+int(work%2))
		if err == nil {
			break
		}
		last := rungs[len(rungs)-1]
		if _, atLimit := errors.AsType[*limits.Error](err); !atLimit || last.CutShort != (len(rungs) > ThesisRungs) || last.Bound < whole[len(rungs)-1].Bound*(1-1e-7) {
			t.Fatalf("work %d: %s is %g, cut short %t; %v", work, last.Name, last.Bound, last.CutShort, err)
		}
		if aside := rungs[4]; aside.Bound < whole[4].Bound*(1-1e-7) || work == 1 && !aside.CutShort {
			t.Fatalf("work %d: %s is %g, cut short %t", work, aside.Name, aside.Bound, aside.CutShort)
		}
		seen[len(rungs)] = true
	}
	if len(seen) != 3 {
		t.Errorf("the ladders had the lengths %v", seen)
	}
}

func TestLadderStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if rungs, err := Ladder(ctx, hard(), limits.PricedWork, 2); len(rungs) > 0 || !errors.Is(err, context.Canceled) {
		t.Errorf("%d rungs, %v", len(rungs), err)
	}
}

// worth returns the value of some terms at a point.
func worth(terms []model.Term, point []float64) (sum float64) {
	for _, t := range terms {
		sum += float64(t.Coefficient) * point[t.Column]
	}
	return sum
}

func TestEachRungsPointIsFeasibleAndOptimal(t *testing.T) {
	for seed := range uint64(12) {
		in := must(generate.Instance(generate.Options{Customers: 14, Products: 5, List: generate.Share(5, 60), Budgets: generate.Range{Least: 1, Most: 12}, Seed: seed}))
		p, graph := must(pricing.New(in, pricing.EnvyFree)), must(intersection.New(in, intersection.AllEdges)).Adjacency()
		for _, rung := range must(Ladder(t.Context(), p, limits.PricedWork, 1)) {
			m := must(model.Relaxation(t.Context(), p, rung.formulation))
			if value := worth(m.Objective, rung.Point); math.Abs(value-rung.Bound) > 1e-6 {
				t.Errorf("seed %d: the point of %s is worth %g, and its bound is %g", seed, rung.Name, value, rung.Bound)
			}
			for _, row := range slices.Concat(m.Rows, rung.Cuts) {
				if worth(row.Terms, rung.Point) > float64(row.RHS)+1e-5 {
					t.Errorf("seed %d: the point of %s violates %+v", seed, rung.Name, row)
				}
			}
			if !rung.clique || rung.formulation == model.Priced {
				continue
			}
			for clique := range cliques.Maximal(t.Context(), graph, cliques.Options{Threads: 1}) {
				var sum float64
				for _, node := range clique.Nodes {
					sum += rung.Point[node]
				}
				if sum > 1+1e-6 {
					t.Errorf("seed %d: the point of %s violates the clique %v", seed, rung.Name, clique.Nodes)
				}
			}
		}
	}
}
