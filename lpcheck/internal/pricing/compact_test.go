package pricing_test

import (
	"cmp"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

func TestRevenuesKeepTheirOrderAndTheirAmounts(t *testing.T) {
	spsptest.Check(t, 100, func(t *rapid.T) {
		def := spsp.Definition{Products: make([]spsp.Product, 1)}
		speck, _ := spsp.ParseMoney("1e-19")
		for range 6 {
			round, _ := spsp.ParseMoney(fmt.Sprintf("%d.5", rapid.IntRange(0, 9).Draw(t, "units")))
			budget := round.Add(speck.Times(rapid.Int64Range(-9, 9).Draw(t, "specks")))
			def.Customers = append(def.Customers, spsp.Customer{Budget: budget, Preferences: []int{0}})
		}
		in, err := spsp.New(def)
		if err != nil {
			t.Fatal(err)
		}
		p, err := pricing.Compact(in, pricing.EnvyFree)
		if err != nil || p.Ceiling() > 1<<32 {
			t.Fatalf("got %v, %v; want small numbers", p, err)
		}
		var money [2]spsp.Money
		var quanta [2]int64
		for n := range 2 * len(def.Customers) {
			l := rapid.IntRange(0, in.NumLevels()).Draw(t, "level paid")
			money[n%2], quanta[n%2] = money[n%2].Add(in.Price(l)), quanta[n%2]+p.Price[l]
		}
		if money[0].Cmp(money[1]) != cmp.Compare(quanta[0], quanta[1]) || p.Money(quanta[0]).Cmp(money[0]) != 0 {
			t.Fatalf("%v count as %v, and the first comes back as %s", money, quanta, p.Money(quanta[0]))
		}
	})
}
