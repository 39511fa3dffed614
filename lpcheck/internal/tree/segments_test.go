package tree

import (
	"context"
	"errors"
	"slices"
	"testing"

	"example.com/spsp/lpcheck/internal/pricing"
)

var long = shape{customers: 250, products: 32, list: 3, window: 3}

// planted returns a search that is ready for its workers.
func planted(t *testing.T, p *pricing.Problem) *search {
	t.Helper()
	s := newSearch(p, pricing.Options{}, Lagrangian)
	if err := s.plant(t.Context()); err != nil {
		t.Fatal(err)
	}
	return s
}

// round searches the trees that are open, and merges no segments.
func (s *search) round(t *testing.T) {
	t.Helper()
	if err := (&Node{search: s, relaxed: Lagrangian()}).work(t.Context()); err != nil {
		t.Fatal(err)
	}
}

func hasSegments(p *part) bool { return p.segments != nil }

func TestSegmentsFindTheOptimumOfOneTree(t *testing.T) {
	cut, merged := 0, 0
	for name, s := range long.kinds(30) {
		for seed := range 3 * *rounds {
			s.budget, s.count = upTo([]int64{5, 60, 1e9}[seed%3]), int(seed%2)*20
			p := s.draw(t, seed+10)
			whole := planted(t, p)
			for _, part := range whole.parts {
				part.segment = true
			}
			whole.round(t)
			want := must(whole.result())
			t.Run(name, func(t *testing.T) { agrees(t, p, seed, want) })

			inSegments := planted(t, p)
			for len(inSegments.turns) > 0 {
				inSegments.round(t)
				honest(t, p, must(inSegments.result()), want.Revenue)
				if err := inSegments.mergeSegments(t.Context()); err != nil {
					t.Fatal(err)
				}
				merged += min(len(inSegments.turns), 1)
			}
			if slices.ContainsFunc(inSegments.parts, hasSegments) {
				cut++
			}
		}
	}
	if t.Log(cut, merged); cut < 5 || merged < 2 {
		t.Errorf("%d instances in segments and %d merges are too few to try them", cut, merged)
	}
}

func TestALongChainTakesFewNodes(t *testing.T) {
	p := shape{customers: 2400, products: 400, list: 3, window: 3, budget: upTo(100)}.draw(t, 2)
	if result, err := Solve(context.Background(), p, pricing.Options{NodeLimit: 1500}, Lagrangian); err != nil || result.Bound != result.Revenue {
		t.Errorf("got %d to %d after %d nodes, %v", result.Revenue, result.Bound, result.Nodes, err)
	}
}

func TestWrongSegmentsAreNoticed(t *testing.T) {
	p := shape{customers: 900, products: 150, list: 3, window: 3, budget: upTo(100)}.draw(t, 2)
	s := planted(t, p)
	if err := s.explore(t.Context()); err != nil || !slices.ContainsFunc(s.parts, hasSegments) {
		t.Fatalf("the chain was not cut: %v", err)
	}
	part := s.parts[slices.IndexFunc(s.parts, hasSegments)]
	g := part.segments
	g.constant, g.ceiling = g.constant+g.ceiling, 2*g.ceiling
	if err := s.mergeSegments(t.Context()); !errors.Is(err, errNoMerge) {
		t.Errorf("with a constant that is too high, got %v", err)
	}
	g.constant, g.parts, s.leavesOnly = 0, nil, true
	refuses(t, s.followSegments(part, part.prices), lost("relaxing the linking customers"))
}
