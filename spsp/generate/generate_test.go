package generate

import (
	"fmt"
	"log"
	"strings"
	"testing"
)

// The output below must never change: users cite instances by their seeds.
func ExampleInstance() {
	in, err := Instance(Options{Customers: 3, Products: 4, List: Range{2, 3}, Budgets: Range{1, 20}, Stock: &Range{2, 5}, Seed: 7})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range in.Customers() {
		fmt.Println(c.Name, c.Budget, c.Preferences)
	}
	fmt.Println(in.Capacity(3))
	// Output:
	// c1 15 [0 1 3]
	// c2 6 [3 1 2]
	// c3 11 [3 1 2]
	// 3 true
}

func TestTheSourceIsSplitMix64(t *testing.T) {
	var s source
	if first, second := s.next(), s.next(); first != 0xe220a8397b1dcdaf || second != 0x6e789e6aa1b965f4 {
		t.Errorf("seed 0 gives %#x, %#x", first, second)
	}
}

func TestEveryListAndBudgetIsAsLikely(t *testing.T) {
	const kinds, each = 3 * 2 * 2, 1000 // two of three products in order, and two budgets
	in, err := Instance(Options{Customers: kinds * each, Products: 3, List: Share(3, 50), Budgets: Range{4, 5}})
	if err != nil {
		t.Fatal(err)
	}
	counts := map[string]int{}
	for _, c := range in.Customers() {
		counts[fmt.Sprint(c.Budget, c.Preferences)]++
	}
	for kind, count := range counts {
		if len(counts) != kinds || count < each*9/10 || count > each*11/10 {
			t.Errorf("%s comes %d times, among %d kinds", kind, count, len(counts))
		}
	}
}

func TestListsAreThoseOfTable51(t *testing.T) {
	var lengths []Range
	for products := 5; products <= 45; products += 10 {
		lengths = append(lengths, Thesis(products, 10, 1).List, Thesis(products, 25, 1).List, Thesis(products, 50, 1).List)
	}
	if got := fmt.Sprint(lengths); got != "[1 2 3 2 4 8 3 7 13 4 9 18 5 12 23]" {
		t.Errorf("got %s", got)
	}
}

func TestBadOptions(t *testing.T) {
	for want, opt := range map[string]Options{
		"more than the number of products": {Products: 2, List: Range{1, 3}},
		"smaller number first":             {Budgets: Range{5, 2}},
		"stock cannot be -1":               {Stock: &Range{-1, 2}},
		"-1 customers":                     {Customers: -1},
		"past the limit":                   {Customers: 1 << 30, Products: 1 << 30},
	} {
		if _, err := Instance(opt); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", opt, err, want)
		}
	}
}
