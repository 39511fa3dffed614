package tree

import (
	"math/rand/v2"
	"testing"

	"example.com/spsp/lpcheck/internal/market"
)

func TestAKickLeavesFeasiblePricesAndTheirRevenue(t *testing.T) {
	for name, s := range (shape{customers: 40, products: 8, budget: upTo(30), count: 3}).kinds(7) {
		for seed := range uint64(10) {
			m, w := market.New(s.draw(t, seed)), walker{random: rand.New(rand.NewPCG(seed, 1))}
			w.descend(t.Context(), m, m.Withdrawn())
			for kick := range 100 {
				before, tolerance := w.revenue, float64(kick%2*20)
				w.kick(t.Context(), tolerance)
				if revenue, feasible := m.Revenue(w.prices); !feasible || revenue != w.revenue || tolerance == 0 && revenue < before {
					t.Fatalf("%s, seed %d: from %d to %d, but the prices earn %d (feasible: %t)", name, seed, before, w.revenue, revenue, feasible)
				}
			}
		}
	}
}

func TestTheWalkImprovesOnTheRootsPrices(t *testing.T) {
	m := market.New(shape{customers: 1400, products: 60, list: 6, budget: upTo(100), capacity: 30}.draw(t, 1))
	n := Node{search: new(search), part: newPart(m, must(m.Root())), Market: m, held: new(waiting)}
	n.held.bound.Store(m.Ceiling(n.part.root))
	n.walker.random = rand.New(rand.NewPCG(1, 1))
	n.Try(t.Context(), m.Withdrawn())
	before := n.Goal()
	n.walk(t.Context())
	if revenue, feasible := m.Revenue(n.part.prices); !feasible || revenue < before || revenue != n.part.revenue.Load() {
		t.Errorf("of %d entries, from %d to %d (feasible: %t)", len(m.Entries), before-1, revenue, feasible)
	}
}
