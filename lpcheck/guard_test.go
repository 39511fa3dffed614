package lpcheck

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

func TestAForgedAnswerIsRefused(t *testing.T) {
	// Two units for budgets of 5, 8 and 9: the levels earn 10 with envy, 16 and 9.
	def := spsptest.Small(t, []int{5, 8, 9}, []int{1}, []int{1}, []int{1}).Definition()
	def.Products[0].Capacity = new(2)
	in, err := spsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	for want, forged := range map[string]pricing.Result{
		"revenue 17 and bound 17, but its prices earn 16": {Levels: []int{2}, Revenue: 17, Bound: 17},
		"revenue 15 and bound 20, but its prices earn 16": {Levels: []int{2}, Revenue: 15, Bound: 20},
		"revenue 16 and bound 15, but its prices earn 16": {Levels: []int{2}, Revenue: 16, Bound: 15},
		`"c3" chooses "p1", which has run out`:            {Levels: []int{1}, Revenue: 10, Bound: 20},
		"its optimum of 9 is refuted":                     {Levels: []int{3}, Revenue: 9, Bound: 9},
		"its bound of 12 is refuted":                      {Bound: 12},
	} {
		var forger search = func(context.Context, *pricing.Problem, pricing.Options) (pricing.Result, error) { return forged, nil }
		var opt Options
		if strings.HasSuffix(want, "refuted") { // Only an outside solver's bound is tested.
			opt.Solver = "cbc"
		}
		if s, err := forger.checked(t.Context(), in, opt); s != nil || !errors.Is(err, ErrWrongAnswer) || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %+v, %v; want %q", forged, s, err, want)
		}
	}
}

func TestEvaluateRefusesPricesThatDoNotFit(t *testing.T) {
	in := spsptest.Small(t, []int{5}, []int{1})
	for want, prices := range map[string][]*spsp.Money{"2 prices for 1 product": {nil, nil}, "negative price -1": {new(spsp.Whole(-1))}} {
		if _, err := Evaluate(in, prices); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAHugeSearchIsNotWaitedFor(t *testing.T) {
	in, err := spsp.New(spsp.Definition{
		Products:  make([]spsp.Product, 1),
		Customers: slices.Repeat([]spsp.Customer{{Preferences: []int{0}, Budget: spsp.Whole(2)}}, hugeSize/2),
	})
	if err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var deaf search = func(_ context.Context, p *pricing.Problem, opt pricing.Options) (pricing.Result, error) {
		interrupt()
		<-opt.Abandon
		return pricing.Result{Levels: []int{1}, Revenue: p.Ceiling(), Bound: p.Ceiling() + 1, Nodes: 7}, nil
	}
	if s, err := deaf.checked(ctx, in, Options{}); err != nil || s.Status != Interrupted || s.Revenue.Cmp(spsp.Whole(hugeSize)) != 0 || s.Nodes != 7 {
		t.Errorf("got %v", err)
	}
	s, err := Options{}.solution(ctx, in, pricing.EnvyFree, answer{bound: sumOfBudgets(in)})
	if err != nil || s.Status != Interrupted || s.Bound.Cmp(spsp.Whole(hugeSize)) != 0 || s.Prices[0] != nil {
		t.Errorf("with no search: got %v", err)
	}
}

func TestAWrongOptimumIsReportedAsRefutedAndNotSkipped(t *testing.T) {
	c := climbed(t)
	c.Solution.Revenue = c.Solution.Revenue.Add(spsp.Whole(1))
	if f := c.checkAll().Findings[0]; f.ID != "same-optimum" || f.Status != "refuted" {
		t.Errorf("got %+v", f)
	}
}
