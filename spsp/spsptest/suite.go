package spsptest

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/spsp/spsp"
)

// Family is a kind of random instance on which to try a solver.
type Family struct {
	Name                string
	Customers, Products int
	Rationed            bool // its stock is meant to be rationed, not free of envy

	list    lister
	budget  func(r *rand.Rand, worth int64) int64 // worth is from 1 to 100, and fixed for a product
	each    bool                                  // a budget for each product on a list
	stock   float64                               // all units, over all people; 0 for no limit
	alike   bool                                  // every product has the same stock
	largest float64                               // count
}

// lister draws the list of customer k.
type lister func(r *rand.Rand, f Family, k int) []int

// Suite returns families that differ in whatever a search might be tuned to: the length
// of the lists, how far they agree, the budgets, stock, counts and structure.
func Suite() []Family {
	own := func(_ *rand.Rand, worth int64) int64 { return worth }
	near := func(r *rand.Rand, worth int64) int64 { return worth + r.Int64N(20) }
	high := func(r *rand.Rand, _ int64) int64 { return 10_000 + r.Int64N(100) }
	heavy := func(r *rand.Rand, _ int64) int64 { return int64(10 * math.Exp(1.5*r.NormFloat64()+3)) }
	return []Family{
		{Name: "short lists", Customers: 1000, Products: 100, list: random(2), budget: levels(400)},
		{Name: "full lists", Customers: 100, Products: 15, list: random(15), budget: levels(100)},
		{Name: "2 levels", Customers: 400, Products: 60, list: random(8), budget: levels(2)},
		{Name: "5 levels", Customers: 150, Products: 25, list: random(8), budget: levels(5)},
		{Name: "many levels", Customers: 150, Products: 15, list: random(8), budget: levels(1e6)},
		{Name: "close budgets", Customers: 120, Products: 15, list: random(6), budget: high},
		{Name: "skewed budgets", Customers: 200, Products: 20, list: random(8), budget: heavy},
		{Name: "one price a product", Customers: 200, Products: 60, list: random(12), budget: own, each: true},
		{Name: "near one price", Customers: 300, Products: 40, list: random(8), budget: near, each: true},
		{Name: "budgets by product", Customers: 400, Products: 30, list: random(6), budget: levels(100), each: true},
		{Name: "tight stock", Customers: 600, Products: 60, list: random(6), budget: levels(100), stock: 0.4},
		{Name: "tight stock, rationed", Customers: 600, Products: 60, list: random(6), budget: levels(100), stock: 0.4, Rationed: true},
		{Name: "loose stock", Customers: 180, Products: 20, list: random(6), budget: levels(100), stock: 1.2},
		{Name: "loose stock, rationed", Customers: 180, Products: 20, list: random(6), budget: levels(100), stock: 1.2, Rationed: true},
		{Name: "counts", Customers: 250, Products: 25, list: random(8), budget: levels(100), largest: 1e4},
		{Name: "counts and stock", Customers: 300, Products: 30, list: random(5), budget: levels(100), largest: 1e4, stock: 0.8},
		{Name: "counts and stock, rationed", Customers: 300, Products: 30, list: random(5), budget: levels(100), largest: 1e4, stock: 0.8, Rationed: true},
		{Name: "chain", Customers: 3000, Products: 500, list: window(3, 3), budget: levels(100)},
		{Name: "wide chain", Customers: 1500, Products: 300, list: window(6, 3), budget: levels(100)},
		{Name: "chain with stock", Customers: 1500, Products: 300, list: window(3, 2), budget: levels(100), stock: 0.8, Rationed: true},
		{Name: "chain of blocks", Customers: 1200, Products: 160, list: blocks(8, 5), budget: levels(100)},
		{Name: "alike products", Customers: 200, Products: 48, list: brands(6, 2), budget: levels(100), stock: 0.8, alike: true},
		{Name: "alike products, rationed", Customers: 200, Products: 48, list: brands(6, 2), budget: levels(100), stock: 0.8, alike: true, Rationed: true},
		{Name: "one ranking, rationed", Customers: 100, Products: 20, list: brands(20, 1), budget: levels(100), stock: 2, alike: true, Rationed: true},
		{Name: "alike products, few levels", Customers: 120, Products: 32, list: brands(8, 2), budget: levels(8), stock: 0.8, alike: true, Rationed: true},
		{Name: "lists that agree", Customers: 150, Products: 20, list: agreeing(8), budget: levels(100)},
		{Name: "lists that agree, rationed", Customers: 120, Products: 20, list: agreeing(10), budget: levels(100), stock: 0.8, alike: true, Rationed: true},
	}
}

// Instance draws one of the family. The same seed gives the same instance.
func (f Family) Instance(tb testing.TB, seed uint64) *spsp.Instance {
	tb.Helper()
	r := rand.New(rand.NewPCG(seed, 15))
	def := spsp.Definition{Products: make([]spsp.Product, f.Products), Customers: make([]spsp.Customer, f.Customers)}
	worth, people := make([]int64, f.Products), 0
	for i := range worth {
		worth[i] = 1 + r.Int64N(100)
	}
	for k := range def.Customers {
		c := &def.Customers[k]
		c.Preferences, c.Count = f.list(r, f, k), int(math.Pow(max(f.largest, 1), r.Float64()))
		people += c.Count
		if !f.each {
			c.Budget = spsp.Whole(f.budget(r, 0))
			continue
		}
		for _, i := range c.Preferences {
			c.Budgets = append(c.Budgets, spsp.Whole(f.budget(r, worth[i])))
		}
	}
	for i := range def.Products {
		units := f.stock * float64(people) / float64(f.Products)
		if !f.alike {
			units *= 0.5 + r.Float64()
		}
		if f.stock > 0 {
			def.Products[i].Capacity = new(int(math.Ceil(units)))
		}
	}
	in, err := spsp.New(def)
	if err != nil {
		tb.Fatal(err)
	}
	return in
}

func levels(n int64) func(*rand.Rand, int64) int64 {
	return func(r *rand.Rand, _ int64) int64 { return 1 + r.Int64N(n) }
}

// pick returns some of the width products from the first on, in a random order.
func pick(r *rand.Rand, first, width, length int) []int {
	list := r.Perm(width)[:min(length, width)]
	for n := range list {
		list[n] += first
	}
	return list
}

func random(length int) lister {
	return func(r *rand.Rand, f Family, _ int) []int { return pick(r, 0, f.Products, length) }
}

// window lists products that are neighbours along a line.
func window(width, length int) lister {
	return func(r *rand.Rand, f Family, _ int) []int {
		return pick(r, r.IntN(f.Products-width+1), width, length)
	}
}

// blocks keeps a list within one block of products, but for two customers between
// each block and the next.
func blocks(width, length int) lister {
	return func(r *rand.Rand, f Family, k int) []int {
		n := f.Products / width
		if k < 2*(n-1) {
			return pick(r, k/2*width, 2*width, 3)
		}
		return pick(r, r.IntN(n)*width, width, length)
	}
}

// brands lists all products of some brands, each brand's in the same order.
func brands(products, length int) lister {
	return func(r *rand.Rand, f Family, _ int) (list []int) {
		for _, brand := range pick(r, 0, f.Products/products, length) {
			for n := range products {
				list = append(list, brand*products+n)
			}
		}
		return list
	}
}

// agreeing ranks products by their number, but for a little noise.
func agreeing(length int) lister {
	return func(r *rand.Rand, f Family, _ int) []int {
		list, score := pick(r, 0, f.Products, length), make([]float64, f.Products)
		for _, i := range list {
			score[i] = float64(i) + r.NormFloat64()
		}
		slices.SortFunc(list, func(a, b int) int { return cmp.Compare(score[a], score[b]) })
		return list
	}
}

// Copies returns the instance with each customer repeated as often as their count says.
func Copies(in *spsp.Instance) *spsp.Instance {
	def := in.Definition()
	def.Customers = nil
	for k, c := range in.Customers() {
		c.Name, c.Count = "", 0
		def.Customers = append(def.Customers, slices.Repeat([]spsp.Customer{c}, in.Count(k))...)
	}
	copies, _ := spsp.New(def) // The definition was sound.
	return copies
}
