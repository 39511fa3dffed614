package market

import (
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

// root returns an instance's market and its narrowed domain.
func root(t rapid.TB, in *spsp.Instance, stock pricing.Stock) (*Market, *Domain) {
	t.Helper()
	p, err := pricing.New(in, stock)
	if err != nil {
		t.Fatal(err)
	}
	m, n := New(p), new(Propagator)
	if n.LoadWhole(m); !n.Propagate() {
		t.Fatal("the rules left no prices")
	}
	return m, &n.Domain
}

func TestTruncationSplitsParts(t *testing.T) {
	// The richer customer gets product 1, so product 2 is the poorer one's alone.
	m, d := root(t, spsptest.Small(t, []int{5, 3, 2}, []int{1, 2}, []int{2, 1}, []int{2, 3}), pricing.EnvyFree)
	var got [][]int
	for _, part := range m.split(d) {
		var products []int
		for _, product := range part.Products {
			products = append(products, product.Index+1)
		}
		got = append(got, products)
	}
	if want := [][]int{{1}, {2, 3}}; !reflect.DeepEqual(got, want) {
		t.Errorf("the parts are %v, want %v", got, want)
	}
}

func TestCutsAtLeastWhatReduceDoes(t *testing.T) {
	spsptest.Check(t, 100, func(t *rapid.T) {
		in := spsptest.Instances(spsptest.Shape{Customers: 12, Products: 8, Budget: 8}).Draw(t, "instance")
		reduced, err := in.Truncate()
		if err != nil {
			t.Fatal(err)
		}
		m, d := root(t, in, pricing.EnvyFree)
		for at, k := range richestFirst(in)[:m.Customers()] {
			if kept := int(d.End[at] - m.First[at]); kept > len(reduced.List(int(k))) {
				t.Fatalf("customer %d keeps %d entries, where %v would do", k+1, kept, reduced.List(int(k)))
			}
		}
	})
}

func TestRulesThatLeaveNoPricesAreNoticed(t *testing.T) {
	m, _ := root(t, spsptest.Small(t, []int{2}, []int{1}), pricing.EnvyFree)
	m.Products[0].Cheapest = m.Products[0].Withdrawn + 1
	if _, _, err := m.Split(); err == nil {
		t.Error("got no error")
	}
}
