package lagrange

import (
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
}

func upTo(most int64) func(*rand.Rand) int64 {
	return func(r *rand.Rand) int64 { return r.Int64N(most + 1) }
}

// nearlyEqual draws budgets that a float64 cannot tell apart, and a few tiny ones.
func nearlyEqual(r *rand.Rand) int64 { return r.Int64N(4)*100_000_000_000_000_000 + r.Int64N(4) }

// draw returns a problem with ragged lists. In one of three, all customers rank
// the products alike, as in the thesis's study; and in one of three, many
// customers are copies of others.
func (s shape) draw(t testing.TB, seed uint64) *pricing.Problem {
	t.Helper()
	r := rand.New(rand.NewPCG(seed, 6))
	def := spsp.Definition{Products: make([]spsp.Product, s.products), Customers: make([]spsp.Customer, s.customers)}
	for i := range def.Products {
		if s.capacity > 0 && r.IntN(5) > 0 {
			def.Products[i].Capacity = new(r.IntN(s.capacity + 1))
		}
	}
	alike, twins, longest := r.IntN(3) == 0, r.IntN(3) == 0, s.list
	if longest == 0 {
		longest = s.products
	}
	for k := range def.Customers {
		c := &def.Customers[k]
		for length := max(r.IntN(longest+1), r.IntN(longest+1)); len(c.Preferences) < length; {
			if i := r.IntN(s.products); !slices.Contains(c.Preferences, i) {
				c.Preferences = append(c.Preferences, i)
			}
		}
		if k > 0 && twins && r.IntN(2) == 0 {
			*c = def.Customers[r.IntN(k)]
			continue
		}
		if alike {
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
