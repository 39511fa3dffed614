package tree

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/lpcheck/internal/market"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp/spsptest"
)

// The relaxations import this package, so relaxations_test.go hands them in.
var (
	Lagrangian func() Relaxation
	// BranchAndCut returns those of one search, on a formulation and with cuts that depend on the seed.
	BranchAndCut func(seed uint64) func() Relaxation
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func lost(step string) error { return fmt.Errorf("%s lost the known optimum", step) }

var errNotOptimal = errors.New("the known prices are not optimal")

// carry takes a known optimum through every rule, bound and branch down to its leaf. It then has
// the workers find as much again, with prices from the leaves alone, so that luck hides no lost node.
func carry(s *search, levels []int) error {
	ctx, whole := context.Background(), market.New(s.problem)
	known := canonical(whole, whole.Prices(levels))
	if err := checkRoot(s.problem, whole, must(whole.Root()), levels, known); err != nil {
		return err
	}
	levels = slices.Clone(levels)
	whole.WriteLevels(levels, known)
	s.leavesOnly = true
	walker := newSearch(s.problem, pricing.Options{}, s.relax)
	walker.leavesOnly = true
	if err := errors.Join(s.plant(ctx), walker.plant(ctx)); err != nil {
		return err
	}
	want, _ := whole.Revenue(known)
	var sum int64
	for at, p := range walker.parts {
		prices := canonical(p.Market, p.Prices(levels))
		revenue, _ := p.Revenue(prices)
		if err := walker.follow(p, prices); err != nil {
			return err
		}
		sum, s.parts[at].segment = sum+revenue, true
		s.parts[at].revenue.Store(revenue - 1)
	}
	if sum < want {
		return lost("truncating and splitting")
	}
	err := s.explore(ctx)
	switch found, _ := s.result(); {
	case err != nil:
		return err
	case found.Revenue > want:
		return errNotOptimal
	case found.Revenue < want || found.Bound != want:
		return lost("the tree")
	}
	return nil
}

// checkRoot checks that the market and its root domain have kept the canonical form of an optimum.
func checkRoot(p *pricing.Problem, m *market.Market, root *market.Domain, levels []int, known []int32) error {
	want, feasible := p.Revenue(levels)
	switch revenue, _ := m.Revenue(known); {
	case !feasible || revenue > want:
		return errNotOptimal
	case revenue < want:
		return lost("the choice of offers")
	case !holds(m, root, known):
		return lost("a dominance rule at the root")
	}
	return nil
}

// follow visits the nodes of a tree that hold some prices, with their revenue for a goal.
func (s *search) follow(p *part, prices []int32) error {
	revenue, _ := p.Revenue(prices)
	p.revenue.Store(revenue - 1)
	if !holds(p.Market, p.root, prices) || len(p.open) == 0 {
		return lost("a dominance rule at the root of a part")
	}
	for n := (Node{search: s, part: p, held: p.open[0], relaxed: s.relax()}); ; {
		children, err := n.visit(context.Background())
		switch {
		case err != nil:
			return err
		case n.held.bound.Load() < revenue:
			return lost("the bound")
		case !n.Propagate() || !holds(p.Market, &n.Domain, prices):
			return lost("a dominance rule or the closing of offers")
		case p.segments != nil:
			return s.followSegments(p, prices)
		case children == nil && !n.Fixed():
			return lost("the branch")
		case children == nil:
			return nil
		}
		if n.held = children[0]; (prices[n.held.path.product] > n.held.path.last) != (n.held.path.side == 1) {
			n.held = children[1]
		}
	}
}

// followSegments checks that the prices earn no less in the segments than in their part, and follows them in each.
func (s *search) followSegments(p *part, prices []int32) error {
	g := p.segments
	sum := g.constant
	for n, segment := range g.parts {
		narrow := g.narrow(g.spans[n], segment, prices)
		revenue, _ := segment.Revenue(narrow)
		sum += revenue
		if err := s.follow(segment, narrow); err != nil {
			return err
		}
	}
	if revenue, _ := p.Revenue(prices); sum < revenue {
		return lost("relaxing the linking customers")
	}
	return nil
}

// holds reports whether the prices are open in d, and the customers choose under them as d says.
func holds(m *market.Market, d *market.Domain, prices []int32) bool {
	for i, offer := range prices {
		if offer < d.Low[i] || offer > d.High[i] || !d.Open(offer) {
			return false
		}
	}
	for k := range int32(m.Customers()) {
		w := m.Choice(k, m.First[k], prices)
		if w < d.Head[k] || w >= d.End[k] && (w != market.Nothing || d.Buys[k]) {
			return false
		}
	}
	return true
}

// canonical returns feasible prices that are at least as good as the given feasible ones,
// and that get no better if one price changes or a product takes the place of its twin.
// Better means more revenue;
// at equal revenue, choices further up the lists; and at equal choices, a later
// offer. An optimum with this property is called canonical.
func canonical(m *market.Market, prices []int32) []int32 {
	best := meritOf(m, prices)
	improved := true
	try := func(next []int32) {
		if merit := meritOf(m, next); slices.Compare(merit[:], best[:]) > 0 {
			prices, best, improved = next, merit, true
		}
	}
	for improved {
		improved = false
		for i, product := range m.Products {
			for offer := product.Cheapest; offer <= product.Withdrawn; offer++ {
				next := slices.Clone(prices)
				if next[i] = offer; product.Later >= 0 && prices[i] == product.Withdrawn {
					swapped := slices.Clone(next)
					swapped[product.Later] = m.Products[product.Later].Withdrawn
					try(swapped)
				}
				try(next)
			}
		}
	}
	return prices
}

// meritOf returns the three criteria of canonical, the weightiest first.
func meritOf(m *market.Market, prices []int32) [3]int64 {
	revenue, feasible := m.Revenue(prices)
	if !feasible {
		return [3]int64{-1}
	}
	var places, offers int64
	for k := range int32(m.Customers()) {
		places += int64(min(m.Choice(k, m.First[k], prices), m.First[k+1]))
	}
	for _, offer := range prices {
		offers += int64(offer)
	}
	return [3]int64{revenue, -places, offers}
}

// everyPriceVector returns all price vectors of a market.
func everyPriceVector(m *market.Market) [][]int32 {
	vectors := [][]int32{nil}
	for _, product := range m.Products {
		var longer [][]int32
		for _, prices := range vectors {
			for offer := product.Cheapest; offer <= product.Withdrawn; offer++ {
				longer = append(longer, append(slices.Clone(prices), offer))
			}
		}
		vectors = longer
	}
	return vectors
}

// The rules rest on changes of one price, so they must keep whatever no such change
// improves, optimal or not, wherever the splits lead.
func TestRulesKeepEveryCanonicalVector(t *testing.T) {
	spsptest.Check(t, 100, func(t *rapid.T) {
		shape := spsptest.Shape{Customers: 8, Products: 4, Budget: 4, ByProduct: rapid.Bool().Draw(t, "by product"), Stock: true}
		stock := rapid.SampledFrom([]pricing.Stock{pricing.EnvyFree, pricing.Rationed}).Draw(t, "stock")
		m := market.New(must(pricing.New(spsptest.Instances(shape).Draw(t, "instance"), stock)))
		d := must(m.Root())
		for _, prices := range everyPriceVector(m) {
			revenue, feasible := m.Revenue(prices)
			if !feasible || !slices.Equal(prices, canonical(m, prices)) {
				continue
			}
			var n market.Propagator
			n.Load(m, d)
			for i, offer := range prices {
				n.KeepSide(int32(i), offer-1, 1)
				if n.KeepSide(int32(i), offer, 0); !n.Propagate() || !holds(m, &n.Domain, prices) || m.Ceiling(&n.Domain) < revenue {
					t.Fatalf("fixing product %d lost %v", i, prices)
				}
			}
		}
	})
}

func TestAPlainMarketKeepsEveryVector(t *testing.T) {
	for _, s := range (shape{customers: 6, products: 4, budget: upTo(4)}).kinds(3) {
		for seed := range uint64(20) {
			m := market.New(s.draw(t, seed))
			m.Plain = true
			parts, roots, err := m.Split()
			if err != nil {
				t.Fatal(err)
			}
			for at, part := range parts {
				for _, prices := range everyPriceVector(part) {
					var n market.Propagator
					n.Load(part, roots[at])
					for i, offer := range prices {
						n.KeepSide(int32(i), offer-1, 1)
						n.KeepSide(int32(i), offer, 0)
					}
					if !n.Propagate() || !holds(part, &n.Domain, prices) {
						t.Fatalf("seed %d: %v is lost", seed, prices)
					}
				}
			}
		}
	}
}
