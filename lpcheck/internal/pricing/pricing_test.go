package pricing_test

import (
	"errors"
	"slices"
	"testing"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// oneProduct returns an instance whose customers all want the same single unit.
func oneProduct(t *testing.T, budgets ...string) *spsp.Instance {
	t.Helper()
	def := spsp.Definition{Products: []spsp.Product{{Capacity: new(1)}}}
	for _, text := range budgets {
		budget, err := spsp.ParseMoney(text)
		if err != nil {
			t.Fatal(err)
		}
		def.Customers = append(def.Customers, spsp.Customer{Budget: budget, Preferences: []int{0}})
	}
	in, err := spsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestMoneyIsCountedInQuanta(t *testing.T) {
	p, err := pricing.New(oneProduct(t, "29.5", "0", "10", "10"), pricing.Rationed)
	if err != nil {
		t.Fatal(err)
	}
	if p.Quantum.String() != "0.5" || !slices.Equal(p.Price, []int64{0, 0, 20, 59}) || p.Ceiling() != 99 {
		t.Errorf("quantum %s, prices %v, ceiling %d", p.Quantum, p.Price, p.Ceiling())
	}
}

func TestTheTwoMeaningsOfStock(t *testing.T) {
	for stock, want := range map[pricing.Stock]int64{pricing.EnvyFree: 0, pricing.Rationed: 1} {
		p, err := pricing.New(oneProduct(t, "10", "10"), stock)
		if err != nil {
			t.Fatal(err)
		}
		if revenue, feasible := p.Revenue([]int{1}); revenue != want || feasible != (stock == pricing.Rationed) {
			t.Errorf("%s: revenue %d, feasible %t", stock, revenue, feasible)
		}
	}
}

func TestTooManyDigitsAreRefused(t *testing.T) {
	_, err := pricing.New(oneProduct(t, "1000", "0.00000000000000000001"), pricing.EnvyFree)
	if _, ok := errors.AsType[*limits.Error](err); !ok {
		t.Errorf("got %v, want a refusal", err)
	}
}
