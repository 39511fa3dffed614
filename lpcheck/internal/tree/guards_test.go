package tree

import (
	"testing"

	"example.com/spsp/lpcheck/internal/market"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp/spsptest"
)

// twoParts earns 4 with both prices at 2, and 5 at best: at 2 and 3.
func twoParts(t *testing.T) (p *pricing.Problem, optimum []int) {
	t.Helper()
	p, err := pricing.New(spsptest.Small(t, []int{2, 3}, []int{1}, []int{2}), pricing.EnvyFree)
	if err != nil {
		t.Fatal(err)
	}
	return p, []int{1, 2}
}

func refuses(t *testing.T, got, want error) {
	t.Helper()
	if got == nil || got.Error() != want.Error() {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestKnownPricesMustBeOptimal(t *testing.T) {
	p, _ := twoParts(t)
	refuses(t, carry(newSearch(p, pricing.Options{}, Lagrangian), []int{1, 1}), errNotOptimal)
}

func TestAWrongRootIsNoticed(t *testing.T) {
	p, optimum := twoParts(t)
	m := market.New(p)
	root := m.Whole()
	root.Low[0] = m.Products[0].Withdrawn
	refuses(t, checkRoot(p, m, root, optimum, m.Prices(optimum)), lost("a dominance rule at the root"))
	m.Offers[0].Price--
	refuses(t, checkRoot(p, m, m.Whole(), optimum, m.Prices(optimum)), lost("the choice of offers"))

	s := planted(t, p)
	refuses(t, s.follow(s.parts[0], s.parts[0].Withdrawn()), lost("a dominance rule at the root of a part"))
}

func TestALostOptimumIsNoticed(t *testing.T) {
	p := branching.draw(t, 1)
	optimum := proved(t, p, pricing.Options{}).Levels
	for _, c := range []struct {
		step string
		spoilt
	}{
		{"the bound", spoilt{bound: func(n *Node) { n.Lower(n.Goal() - 1) }}},
		{"the bound", spoilt{branch: func(b *Branching) { b.Bound = [2]int64{} }}},
		{"a dominance rule or the closing of offers", spoilt{bound: func(n *Node) { n.CloseIf(func(offer int32) bool { return offer%2 == 0 }) }}},
	} {
		refuses(t, carry(newSearch(p, pricing.Options{}, c.relax), optimum), lost(c.step))
	}
	refuses(t, carry(newSearch(p, pricing.Options{NodeLimit: 1}, Lagrangian), optimum), lost("the tree"))
}

func TestARevenueThatThePricesDoNotEarnIsRefused(t *testing.T) {
	p, _ := twoParts(t)
	s := planted(t, p)
	s.parts[0].revenue.Add(1)
	if result, err := s.result(); err == nil {
		t.Errorf("got %+v", result)
	}
}
