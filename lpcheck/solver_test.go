package lpcheck_test

import (
	"context"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/spsp/internal/testenv"
	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

// A time limit changes how each solver is called, so these runs have one.
func TestEverySolverTakesACountForThatManyCopies(t *testing.T) {
	instances := spsptest.Instances(spsptest.Shape{Customers: 5, Products: 3, Budget: 9, Stock: true, Count: 5}).
		Filter(func(in *spsp.Instance) bool { return in.CanRunOut() && in.Headcount() > 8 && in.NumLevels() > 2 })
	for _, solver := range []string{"cbc", "glpsol", "highs"} {
		t.Run(solver, func(t *testing.T) {
			testenv.Program(t, solver)
			ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
			defer cancel()
			for seed := range 8 {
				in, opt := instances.Example(seed), lpcheck.Options{Solver: solver, Stock: stocks[seed%2], Method: methods[1+seed/2%2], Threads: 1}
				s, err := lpcheck.Solve(ctx, in, opt)
				if want := bruteForce(in, opt.Stock); err != nil || s.Status != lpcheck.Optimal || s.Revenue.Cmp(want) != 0 || s.Unconfirmed || s.NoPrices {
					t.Errorf("seed %d: got %+v, %v; want %s", seed, s, err, want)
				}
			}
		})
	}
}

func TestTruncatedListsKeepTheOptimumOfCounts(t *testing.T) {
	spsptest.Check(t, 100, func(t *rapid.T) {
		in := spsptest.Instances(spsptest.Shape{Customers: 6, Products: 3, Budget: 5, Count: 6}).Draw(t, "instance")
		cut, err := in.Truncate()
		if err != nil {
			t.Fatal(err)
		}
		wantOptimum(t, cut, lpcheck.Options{}, bruteForce(in, lpcheck.EnvyFree))
	})
}

// The largest counts at the largest budgets earn more than 64 bits hold.
func TestMoneyTimesCountsDoesNotOverflow(t *testing.T) {
	for _, c := range [][3]string{
		{"999999999999999999", "500000000000000001", "500000000000000001000000000"},
		{"9000000001", "4000000000", "4500000000500000000"},
		{"987654321987654321.12345678901234567891", "0.00000000000000000007", "493827160993827160561728394.506172839455"},
	} {
		def := spsp.Definition{Products: make([]spsp.Product, 1)}
		for _, text := range c[:2] {
			budget, _ := spsp.ParseMoney(text)
			def.Customers = append(def.Customers, spsp.Customer{Preferences: []int{0}, Budget: budget, Count: 500_000_000})
		}
		in, err := spsp.New(def)
		if err != nil {
			t.Fatal(err)
		}
		for _, method := range []lpcheck.Method{lpcheck.Auto, lpcheck.Enumerate} {
			if s, err := lpcheck.Solve(t.Context(), in, lpcheck.Options{Method: method}); err != nil || s.Status != lpcheck.Optimal || s.Revenue.String() != c[2] {
				t.Errorf("%s: got %+v, %v; want %s", method, s, err, c[2])
			}
		}
	}
}
