package tree

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
)

// shape describes a family of random problems.
type shape struct {
	customers, products int
	list                int // the longest list; 0 for all products
	budget              func(*rand.Rand) int64
	byProduct           bool
	capacity            int // the largest; 0 for unlimited stock
	stock               pricing.Stock
	ladder              bool // every list is the start of one ranking
	window              int  // if not 0, each list is the longest, and keeps within that many neighbouring products
	count               int  // the largest; 0 for none
}

func upTo(most int64) func(*rand.Rand) int64 {
	return func(r *rand.Rand) int64 { return r.Int64N(most + 1) }
}

// nearlyEqual draws budgets that a float64 cannot tell apart, and a few tiny ones.
func nearlyEqual(r *rand.Rand) int64 { return r.Int64N(4)*100_000_000_000_000_000 + r.Int64N(4) }

// draw returns a problem with ragged lists. In one of three, all customers rank
// the products alike, as in the thesis's study; and in one of three, many
// customers are copies of others; and in one of three, some products are twins.
func (s shape) draw(t testing.TB, seed uint64) *pricing.Problem {
	t.Helper()
	r := rand.New(rand.NewPCG(seed, 6))
	def := spsp.Definition{Products: make([]spsp.Product, s.products), Customers: make([]spsp.Customer, s.customers)}
	for i := range def.Products {
		if s.capacity > 0 && r.IntN(5) > 0 {
			def.Products[i].Capacity = new(r.IntN(s.capacity*max(1, s.count/2) + 1))
		}
	}
	alike, copies := r.IntN(3) == 0, r.IntN(3) == 0
	for k := range def.Customers {
		c := &def.Customers[k]
		c.Preferences = s.drawList(r)
		if k > 0 && copies && r.IntN(2) == 0 {
			*c = def.Customers[r.IntN(k)]
			continue
		}
		if s.count > 0 {
			c.Count = 1 + r.IntN(1+r.IntN(s.count))
		}
		if alike && !s.ladder {
			slices.Sort(c.Preferences)
		}
		if !s.byProduct || r.IntN(4) == 0 {
			c.Budget = spsp.Whole(s.budget(r))
			continue
		}
		for range c.Preferences {
			c.Budgets = append(c.Budgets, spsp.Whole(s.budget(r)))
		}
	}
	if s.products > 1 && !s.ladder && r.IntN(3) == 0 {
		makeTwins(&def, 2+r.IntN(min(s.products-1, 4)))
	}
	in, err := spsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	p, err := pricing.New(in, s.stock)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func (s shape) drawList(r *rand.Rand) (list []int) {
	longest := cmp.Or(s.list, s.products)
	first, width, length := 0, s.products, max(r.IntN(longest+1), r.IntN(longest+1))
	if s.window > 0 {
		first, width, length = r.IntN(s.products-s.window+1), s.window, longest
	}
	for s.ladder && len(list) < length {
		list = append(list, s.products-1-len(list))
	}
	for len(list) < length {
		if i := first + r.IntN(width); !slices.Contains(list, i) {
			list = append(list, i)
		}
	}
	return list
}

// makeTwins lists the first n products in a row wherever the very first is listed, and nowhere else.
func makeTwins(def *spsp.Definition, n int) {
	for k, c := range def.Customers {
		twin := spsp.Customer{Budget: c.Budget, Count: c.Count}
		for at, i := range c.Preferences {
			for j := i; j == i && i >= n || i == 0 && j < n; j++ {
				if twin.Preferences = append(twin.Preferences, j); c.Budgets != nil {
					twin.Budgets = append(twin.Budgets, c.Budgets[at])
				}
			}
		}
		def.Customers[k] = twin
	}
}

// kinds returns s with each kind of stock and of budgets, by name.
func (s shape) kinds(capacity int) map[string]shape {
	kinds := map[string]shape{}
	for _, budgets := range []string{"one budget", "budgets by product"} {
		s.byProduct = budgets != "one budget"
		s.capacity, s.stock = 0, pricing.EnvyFree
		kinds["unlimited, "+budgets] = s
		s.capacity = capacity
		kinds["envy-free, "+budgets] = s
		s.stock = pricing.Rationed
		kinds["rationed, "+budgets] = s
	}
	return kinds
}
