package spsp_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

func TestUnlistedProductsAndEmptyListsGetNoVariable(t *testing.T) {
	in := spsptest.Small(t, []int{7, 99, 5}, []int{3, 1}, nil, []int{3})
	var all []int
	for index := range in.NumVariables() {
		all = append(all, index)
	}
	if got, want := strings.Join(spsptest.Names(in, all), " "), "x[1,1] x[1,3] x[3,3] v[1,1] v[1,2] v[3,1] v[3,2]"; got != want {
		t.Errorf("the variables are %s, want %s", got, want)
	}
	if got := fmt.Sprint(in.Levels()); got != "[5 7]" {
		t.Errorf("the levels are %s, want [5 7]", got)
	}
}

func TestRows(t *testing.T) {
	in := spsptest.Small(t, []int{1, 2}, []int{2, 1}, []int{1})
	var got []string
	for _, row := range slices.Collect(in.Rows()) { // Each row outlives the next.
		got = append(got, fmt.Sprint(row.Family, spsptest.Names(in, row.Variables)))
	}
	want := []string{
		"4.1[x[1,1] x[1,2]]", "4.1[x[2,1]]", "4.2[v[1,1] v[1,2]]", "4.2[v[2,1] v[2,2]]", "4.3[x[1,1] v[2,1]]",
		"4.4[x[1,1] v[1,2]]", "4.4[x[1,2] v[2,2]]", "4.4[x[2,1]]",
	}
	if !slices.Equal(got, want) {
		t.Errorf("the rows are\n%q, want\n%q", got, want)
	}
}

func TestFoldKeepsProductsApart(t *testing.T) {
	in := spsptest.Small(t, []int{1, 2, 3, 4}, []int{1}, []int{1}, []int{2}, []int{2})
	variables := []int{in.X(0, 0), in.V(0, 3), in.V(0, 4), in.V(1, 1), in.V(1, 2), in.V(1, 3)}
	if got, want := notation.Over(intersection.Subproblem(in)).Text(polytope.Sum(variables, 1)), "x[1,1] + v[1,3] + v[1,4] + v[2,1..3] <= 1"; got != want {
		t.Errorf("folded as %s, want %s", got, want)
	}
}

func TestNewRefusesFaults(t *testing.T) {
	one := []spsp.Product{{Name: "a"}}
	for want, def := range map[string]spsp.Definition{
		`two products are called "a"`:   {Products: []spsp.Product{{Name: "a"}, {Name: "a"}}},
		`two customers are called "c2"`: {Customers: []spsp.Customer{{Name: "c2"}, {}}},
		"negative capacity":             {Products: []spsp.Product{{Capacity: new(-1)}}},
		`lists "a" twice`:               {Products: one, Customers: []spsp.Customer{{Preferences: []int{0, 0}}}},
		"lists position 1":              {Products: one, Customers: []spsp.Customer{{Preferences: []int{1}}}},
		"negative budget":               {Products: one, Customers: []spsp.Customer{{Preferences: []int{0}, Budget: spsp.Whole(-1)}}},
		"2 budgets for 1":               {Products: one, Customers: []spsp.Customer{{Preferences: []int{0}, Budgets: make([]spsp.Money, 2)}}},
	} {
		if _, err := spsp.New(def); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}

// optimum tries every price vector.
func optimum(in *spsp.Instance) spsp.Money {
	var best spsp.Money
	for prices := range spsptest.PriceVectors(in) {
		var revenue spsp.Money
		for k := range in.Customers() {
			if i := in.Choice(k, prices); i != spsp.Nothing {
				revenue = revenue.Add(in.Price(prices[i]))
			}
		}
		if revenue.Cmp(best) > 0 {
			best = revenue
		}
	}
	return best
}

func TestTruncateKeepsTheOptimum(t *testing.T) {
	spsptest.Check(t, 300, func(t *rapid.T) {
		in := spsptest.Instances(spsptest.Shape{Customers: 6, Products: 4, Budget: 4}).Draw(t, "instance")
		cut, err := in.Truncate()
		if err != nil {
			t.Fatal(err)
		}
		if got, want := optimum(cut), optimum(in); got.Cmp(want) != 0 {
			t.Fatalf("the optimum is %s after truncation, and %s before", got, want)
		}
	})
}

func TestTruncateCutsAfterTheFirstProductThatNoRicherCustomerKeeps(t *testing.T) {
	in := spsptest.Small(t, []int{3, 2, 2, 1}, []int{1, 2}, []int{1, 2, 3}, []int{2, 3}, []int{2, 1, 3, 4})
	cut, err := in.Truncate()
	if err != nil {
		t.Fatal(err)
	}
	for k, want := range []int{1, 2, 1, 3} {
		if !slices.Equal(cut.List(k), in.List(k)[:want]) {
			t.Errorf("customer %d keeps %v of %v, want the first %d", k+1, cut.List(k), in.List(k), want)
		}
	}
}

func TestAnIndexOutOfRangeIsNamed(t *testing.T) {
	in := spsptest.Small(t, []int{1, 2}, []int{2, 1}, []int{1})
	for _, bad := range []int{-1, 9} {
		for what, calls := range map[string][]func(){
			"customer": {
				func() { in.List(bad) }, func() { in.Count(bad) }, func() { in.CustomerLevel(bad) }, func() { in.X(bad, 0) },
				func() { in.Rank(bad, 0) }, func() { in.Level(bad, 0) }, func() { in.Prefers(bad, 0, 1) }, func() { in.Choice(bad, []int{1, 1}) },
			},
			"product":  {func() { in.Listers(bad) }, func() { in.Capacity(bad) }, func() { in.Demand(bad) }, func() { in.V(bad, 1) }},
			"level":    {func() { in.Price(bad) }, func() { in.Point([]int{1, bad}) }},
			"variable": {func() { in.Variable(bad) }},
			"rank":     {func() { spsp.Customer{Budgets: make([]spsp.Money, 2)}.BudgetAt(bad) }},
		} {
			for at, call := range calls {
				if got := panicOf(call); !strings.HasPrefix(got, fmt.Sprintf("there is no %s %d:", what, bad)) {
					t.Errorf("%s %d, call %d: %s", what, bad, at, got)
				}
			}
		}
		if in.X(0, bad) != -1 || in.Rank(0, bad) != -1 || in.Level(0, bad) != 0 || in.V(0, bad) != -1 {
			t.Errorf("%d is taken for a product on a list, or for a level", bad)
		}
	}
	if got := panicOf(func() { in.Choice(0, []int{1}) }); !strings.HasPrefix(got, "there is no price for product 1:") {
		t.Error(got)
	}
}

func panicOf(call func()) (message string) {
	defer func() { message = fmt.Sprint(recover()) }()
	call()
	return ""
}
