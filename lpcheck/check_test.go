package lpcheck

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/branchcut"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/statements"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/spsp/spsptest"
)

// climbed returns a checker that has its optimum and its ladder.
func climbed(t *testing.T) *checker {
	t.Helper()
	in := spsptest.Small(t, []int{2, 5, 9}, []int{1, 2, 3}, []int{3, 1}, []int{2, 1})
	c, err := newChecker(t.Context(), in, Options{})
	if err == nil {
		err = c.ladderErr
	}
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func (c *checker) run(id string) error {
	all := c.all()
	_, err := all[slices.IndexFunc(all, func(k check) bool { return k.id == id })].run()
	return err
}

func TestEachCheckRefutesAWrongAnswer(t *testing.T) {
	overstate := func(c *checker) { c.Solution.Revenue = c.Solution.Revenue.Add(spsp.Whole(1)) }
	settle := func(c *checker) { c.levels, c.Solution.Revenue = []int{1, 1, 1}, spsp.Whole(6) }
	for _, test := range []struct {
		id, want string
		forge    func(*checker)
	}{
		{"same-optimum", "values the optimum", overstate},
		{"same-optimum", "against the optimum", settle},
		{"bilevel-optimum", "against the optimum", overstate},
		{"bilevel-optimum", "against the optimum", settle},
		{"quadratic-optimum", "the maximum of BNL", settle},
		{"lemma-2", "more than the optimum", settle},
		{"priced-optimum", "stable set weighs", overstate},
		{"priced-optimum", "weighs more than", settle},
		{"cuts", "below the optimum", func(c *checker) { c.rungs[8].Bound-- }},
		{"cuts", "violates a cut", func(c *checker) { c.rungs[8].Cuts = []model.Row{{Family: "clique", RHS: -1}} }},
		{"sll2-no-weaker", "SLL2's bound", func(c *checker) { c.Ladder[1].Bound = c.Ladder[0].Bound + 0.01 }},
		{"priced-equals-cuts", "the bound of PRICED", func(c *checker) { c.Ladder[7].Bound += 0.01 }},
		{"priced-equals-cuts", "the bound of PRICED", func(c *checker) { c.Ladder[3].Bound += 0.01 }},
		{"stable-set", "which G joins", func(c *checker) { c.point = append(c.point, c.in.X(0, 2)) }},
		{"facets", "the optimum violates", func(c *checker) { c.point = append(c.point, c.in.X(0, 2)) }},
	} {
		c := climbed(t)
		if err := c.run(test.id); err != nil {
			t.Fatalf("%s refutes the right answer: %v", test.id, err)
		}
		test.forge(c)
		if found, ok := errors.AsType[statements.Counterexample](c.run(test.id)); !ok || !strings.Contains(string(found), test.want) {
			t.Errorf("%s: got %q, want %q", test.id, found, test.want)
		}
	}
}

func TestPricedOptimumRefutesAWrongEdge(t *testing.T) {
	c := climbed(t)
	g, err := intersection.NewPriced(t.Context(), c.in)
	if err != nil {
		t.Fatal(err)
	}
	point := g.Source.(*intersection.Priced).Point(c.levels)
	g.Adjacency().AddEdge(point[0], point[1])
	if _, err := c.heaviestStableSet(g); err == nil || !strings.Contains(err.Error(), "the priced graph joins") {
		t.Errorf("got %v", err)
	}
}

func TestSameOptimumRefutesPricesThatOverdrawStock(t *testing.T) {
	def := spsptest.Small(t, []int{2, 5}, []int{1}, []int{1}).Definition()
	def.Products[0].Capacity = new(1)
	in, err := spsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	c, err := newChecker(t.Context(), in, Options{})
	if err != nil {
		t.Fatal(err)
	}
	c.levels = []int{1}
	if found, _ := errors.AsType[statements.Counterexample](c.run("same-optimum")); !strings.Contains(string(found), "violates row") {
		t.Errorf("got %q", found)
	}
}

// The LPs count in shares of the largest budget, and here that is all noise: its product is sold out.
func TestNoiseInTheBoundsRefutesNothing(t *testing.T) {
	def := spsptest.Small(t, []int{3, 3, 3}, []int{2}, []int{2, 1}, []int{2}).Definition()
	def.Products[1].Capacity, def.Customers[2].Budget = new(0), spsp.Whole(1e12)
	in, err := spsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	report, err := Check(t.Context(), in, Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range report.Findings {
		if f.Status == "refuted" {
			t.Errorf("%s: %s", f.ID, f.Counterexample)
		}
	}
}

func TestEveryLongCheckStops(t *testing.T) {
	c := climbed(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	c.Context = ctx
	for _, k := range c.all() {
		if _, err := k.run(); !errors.Is(err, context.Canceled) && !slices.Contains([]string{"cuts", "sll2-no-weaker", "priced-equals-cuts"}, k.id) {
			t.Errorf("%s: got %v", k.id, err)
		}
	}
}

func TestOnlyAPricedLimitIsNoError(t *testing.T) {
	rungs, atLimit := make([]branchcut.Rung, branchcut.ThesisRungs), &limits.Error{}
	if unlessPricedLimit(rungs, atLimit) != nil || unlessPricedLimit(rungs[1:], atLimit) == nil || unlessPricedLimit(rungs, context.Canceled) == nil {
		t.Error("a limit on the thesis's rungs, or a stop, must be an error, and a limit after them none")
	}
}

// A point is read here by its names alone, as a user would read it.
func TestEachPointEarnsItsBound(t *testing.T) {
	for seed := range 30 {
		in := spsptest.Instances(spsptest.Shape{Customers: 7, Products: 4, Budget: 9, ByProduct: seed%2 == 0, Stock: true, Count: seed % 4}).Example(seed)
		c, err := newChecker(t.Context(), in, Options{Stock: Rationed})
		if err == nil {
			err = c.ladderErr
		}
		if err != nil {
			t.Fatal(err)
		}
		for at, rung := range c.Ladder {
			earned := 0.0
			for _, payments := range []bool{false, true} {
				c.Point(at, payments, func(name string, value float64) {
					var k, i, l int
					if _, err := fmt.Sscanf(name, "y[%d,%d,%d]", &k, &i, &l); err == nil {
						earned += value * in.Price(l).Float64() * float64(in.Count(k-1))
					} else if _, err := fmt.Sscanf(name, "z[%d", &k); err == nil {
						earned += value * float64(in.Count(k-1))
					}
					if value <= 0 || value > 1 && !payments {
						t.Errorf("seed %d, %+v: %s is %g", seed, rung, name, value)
					}
				})
			}
			if math.Abs(earned-rung.Bound) > 1e-5 {
				t.Errorf("seed %d, %+v: its point earns %g", seed, rung, earned)
			}
		}
	}
}

func TestARoundedBoundIsNeverUnderTheOptimum(t *testing.T) {
	for _, test := range []struct {
		bound                     float64
		revenue, most, text, nine string
	}{
		{965.0149, "807", "807", "965.01", "965.0149"},
		{1730000.3999999, "1730000.4", "1730000.4", "1730000.40", "1730000.4"},
		{1730000.404, "1730000.404", "1730000.404", "1730000.404", "1730000.404"},
		{10.0041, "10.001", "10.001", "10.004", "10.0041"},
		{10.0041, "9", "11", "10.0041", "10.0041"}, // The optimum may be 10.0041.
		{0.123449, "0.12341", "0.12341", "0.12345", "0.123449"},
		{1e17, "100000000000000001", "100000000000000001", "100000000000000001.00", "100000000000000001"},
		{0, "0", "0", "0.00", "0"},
		{5, "6", "6", "5.00", "5"}, // A wrong bound is not hidden.
	} {
		s := new(Solution)
		s.Revenue, _ = spsp.ParseMoney(test.revenue)
		s.Bound, _ = spsp.ParseMoney(test.most)
		if rung := (Rung{Bound: test.bound}); rung.Text(s) != test.text || rung.Digits(s) != test.nine {
			t.Errorf("%+v: got %s and %s", test, rung.Text(s), rung.Digits(s))
		}
	}
}
