package lpcheck_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/lpcheck"
	"example.com/spsp/lpcheck/internal/enumerate"
	"example.com/spsp/lpcheck/internal/replay"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/generate"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/spsp/spsptest"
)

var (
	methods = []lpcheck.Method{lpcheck.Auto, lpcheck.SLL1, lpcheck.SLL2, lpcheck.Enumerate}
	stocks  = []lpcheck.Stock{lpcheck.EnvyFree, lpcheck.Rationed}
	// purses are the amounts that stand for the budgets 1 to 5.
	purses = [][]string{
		{"1", "2", "3", "4", "5"},
		{"0", "0.1", "0.2", "0.3", "29.55"},
		{"0.1", "0.3", "0.30000000000000004", "0.6", "1000"},
		{"1", "2", "499999999999999999", "500000000000000000", "999999999999999999"},
	}
	// unroundable money has no round amounts near it, and needs more than 62 bits.
	unroundable = []string{"0.84018771715470952347", "3.94382926819093044171", "7.83099223758605855832", "79.84400334760732752913", "91.16473579367843055271"}
)

// withMoney returns the instance with the nth amount in place of each budget n.
func withMoney(t rapid.TB, in *spsp.Instance, amounts []string) *spsp.Instance {
	t.Helper()
	def := in.Definition()
	def.Customers = slices.Clone(def.Customers)
	for k, c := range def.Customers {
		budgets := make([]spsp.Money, len(c.Preferences))
		for rank := range budgets {
			var err error
			if budgets[rank], err = spsp.ParseMoney(amounts[int(c.BudgetAt(rank).Float64())-1]); err != nil {
				t.Fatal(err)
			}
		}
		def.Customers[k].Budgets = budgets
	}
	changed, err := spsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	return changed
}

// drawInstance draws a small instance of any kind, with one of the given kinds of money.
func drawInstance(t *rapid.T, money ...[]string) (*spsp.Instance, lpcheck.Stock) {
	shape := spsptest.Shape{Customers: 6, Products: 3, Budget: 5, ByProduct: rapid.Bool().Draw(t, "by product"), Stock: rapid.Bool().Draw(t, "limited")}
	shape.Count = rapid.SampledFrom([]int{1, 4}).Draw(t, "largest count")
	in := withMoney(t, spsptest.Instances(shape).Draw(t, "instance"), rapid.SampledFrom(money).Draw(t, "money"))
	return in, rapid.SampledFrom(stocks).Draw(t, "stock")
}

// bruteForce replays every list of levels in exact money, with copies in place of counts.
func bruteForce(in *spsp.Instance, stock lpcheck.Stock) (best spsp.Money) {
	in = spsptest.Copies(in)
	offers := []*spsp.Money{nil}
	for _, price := range in.Levels() {
		offers = append(offers, &price)
	}
	for prices := range enumerate.Combinations(slices.Repeat([][]*spsp.Money{offers}, len(in.Products()))) {
		if sales, err := replay.Run(in.Definition(), prices, stock == lpcheck.Rationed); err == nil && sales.Revenue.Cmp(best) > 0 {
			best = sales.Revenue
		}
	}
	return best
}

func wantOptimum(t rapid.TB, in *spsp.Instance, opt lpcheck.Options, want spsp.Money) {
	t.Helper()
	s, err := lpcheck.Solve(context.Background(), in, opt)
	if err != nil {
		t.Fatalf("%+v: %v", opt, err)
	}
	if s.Status != lpcheck.Optimal || s.Revenue.Cmp(want) != 0 || s.Bound.Cmp(want) != 0 {
		t.Fatalf("%+v: %s, revenue %s, bound %s; want %s", opt, s.Status, s.Revenue, s.Bound, want)
	}
	if sales, err := replay.Run(in.Definition(), s.Prices, opt.Stock == lpcheck.Rationed); err != nil || sales.Revenue.Cmp(want) != 0 || !slices.Equal(sales.Purchases, s.Purchases) {
		t.Fatalf("%+v: the prices give %+v, %v", opt, sales, err)
	}
}

func TestEveryMethodEqualsBruteForce(t *testing.T) {
	spsptest.Check(t, 100, func(t *rapid.T) {
		in, stock := drawInstance(t, purses...)
		want := bruteForce(in, stock)
		for _, method := range methods {
			wantOptimum(t, in, lpcheck.Options{Method: method, Stock: stock}, want)
		}
	})
}

func TestAlikeCustomersCostWhatOneDoes(t *testing.T) {
	spsptest.Check(t, 100, func(t *rapid.T) {
		in, stock := drawInstance(t, purses[0])
		copies := spsptest.Copies(in)
		wantOptimum(t, copies, lpcheck.Options{Stock: stock}, bruteForce(in, stock))
		distinct := map[string]int{}
		for _, c := range copies.Customers() {
			distinct[fmt.Sprint(c.Preferences, c.Budgets)]++
		}
		merged := copies.MergeAlike()
		rebuilt, err := spsp.New(merged.Definition())
		if err != nil || !reflect.DeepEqual(merged, rebuilt) || len(merged.Customers()) != len(distinct) {
			t.Fatalf("%v: %+v merged into %+v", err, copies, merged)
		}
		for k, c := range merged.Customers() {
			if want := distinct[fmt.Sprint(c.Preferences, c.Budgets)]; merged.Count(k) != want {
				t.Fatalf("%+v stands for %d copies", c, want)
			}
		}
	})
}

func TestMoneyPast62BitsIsEnumeratedInFull(t *testing.T) {
	spsptest.Check(t, 100, func(t *rapid.T) {
		in, stock := drawInstance(t, unroundable)
		wantOptimum(t, in, lpcheck.Options{Stock: stock}, bruteForce(in, stock))
	})
	list := []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}
	large := withMoney(t, spsptest.Small(t, []int{1, 2, 3, 4, 5}, list, list, list, list, list), unroundable)
	_, err := lpcheck.Solve(t.Context(), large, lpcheck.Options{})
	if _, ok := errors.AsType[*limits.Error](err); !ok {
		t.Errorf("got %v, want a refusal", err)
	}
}

func TestAnEndedContextGivesAnHonestBound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	spsptest.Check(t, 100, func(t *rapid.T) {
		in, stock := drawInstance(t, purses...)
		optimum := bruteForce(in, stock)
		for _, method := range methods {
			s, err := lpcheck.Solve(ctx, in, lpcheck.Options{Method: method, Stock: stock})
			if err != nil || s.Bound.Cmp(optimum) < 0 || (s.Status == lpcheck.Interrupted) != (s.Bound.Cmp(s.Revenue) > 0) {
				t.Fatalf("%s: got %+v, %v; the optimum is %s", method, s, err, optimum)
			}
		}
	})
}

func TestANodeLimitStopsAuto(t *testing.T) {
	in, err := generate.Instance(generate.Options{Customers: 150, Products: 15, List: generate.Share(15, 50), Budgets: generate.Range{Least: 1, Most: 300}})
	if err != nil {
		t.Fatal(err)
	}
	if s, err := lpcheck.Solve(t.Context(), in, lpcheck.Options{NodeLimit: 1, Threads: 1}); err != nil || s.Status != lpcheck.NodeLimit {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestEveryCheckHoldsOnSmallInstances(t *testing.T) {
	for seed := range 40 {
		type drawn struct {
			in    *spsp.Instance
			stock lpcheck.Stock
		}
		d := rapid.Custom(func(t *rapid.T) (d drawn) {
			d.in, d.stock = drawInstance(t, purses...)
			return d
		}).Example(seed)
		report, err := lpcheck.Check(t.Context(), d.in, lpcheck.Options{Stock: d.stock})
		if err != nil || !report.Complete || len(report.Ladder) != 9 {
			t.Fatalf("seed %d: %+v, %v", seed, report, err)
		}
		for _, f := range report.Findings {
			if f.Status != "holds" && (f.ID != "priced-optimum" || !d.in.CanRunOut()) {
				t.Errorf("seed %d: %+v", seed, f)
			}
		}
	}
}

func TestThePublishedLadders(t *testing.T) {
	data, err := os.ReadFile(spsptest.Data(t, "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	var expected map[string]struct {
		Optimum spsp.Money
		Bounds  map[string]float64
	}
	if err := json.Unmarshal(data, &expected); err != nil {
		t.Fatal(err)
	}
	for name, want := range expected {
		if want.Bounds == nil {
			continue
		}
		in, err := format.ReadFile(spsptest.Data(t, name+".json"))
		if err != nil {
			t.Fatal(err)
		}
		wantOptimum(t, in, lpcheck.Options{}, want.Optimum)
		ladder, err := lpcheck.Ladder(t.Context(), in, lpcheck.EnvyFree, limits.PricedWork)
		if err != nil || len(ladder) < len(want.Bounds) {
			t.Fatalf("%s: %v, %v", name, ladder, err)
		}
		for _, rung := range ladder {
			if bound, given := want.Bounds[rung.Name]; given && math.Abs(rung.Bound-bound) > 1e-5 {
				t.Errorf("%s: %+v, want %v", name, rung, want.Bounds[rung.Name])
			}
		}
	}
}
