// Package generate draws random instances. The same options give the same instance
// on every machine and in every version: the package has its own random numbers,
// and the order of the draws is fixed.
package generate

import (
	"cmp"
	"fmt"
	"math"

	"example.com/spsp/internal/splitmix"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Range is the whole numbers from Least to Most. Each is as likely as any other.
type Range struct{ Least, Most int64 }

func (r Range) String() string {
	if r.Least == r.Most {
		return fmt.Sprint(r.Least)
	}
	return fmt.Sprintf("%d..%d", r.Least, r.Most)
}

// Options describe the instances to draw from.
type Options struct {
	Customers, Products int
	List                Range // the length of a customer's list
	Budgets             Range
	ByProduct           bool   // draw a budget for each product on a list
	Stock               *Range // each product's capacity; nil for no limit
	Counts              *Range // how many people each customer stands for; nil for 1
	Seed                uint64
}

// Share returns the length of a list that holds the given percentage of the products, rounded up.
func Share(products, percent int) Range {
	length := (int64(products)*int64(percent) + 99) / 100
	return Range{length, length}
}

// Thesis returns the options of section 5.3 of Gil Espinosa, "The Rank Pricing
// Problem" (2023): 50 customers, budgets of 1 to 20, stock of 2 to 5, and lists that
// hold a percentage of the products. Its study takes 10, 25 and 50.
func Thesis(products, percent int, seed uint64) Options {
	return Options{Customers: 50, Products: products, List: Share(products, percent), Budgets: Range{1, 20}, Stock: &Range{2, 5}, Seed: seed}
}

// Instance draws an instance. Each list is a random selection of products in a
// random order. Stock and then counts are drawn last, so they change nothing that was
// drawn before.
func Instance(opt Options) (*spsp.Instance, error) {
	if err := opt.check(); err != nil {
		return nil, err
	}
	random := source(opt.Seed)
	def := spsp.Definition{Description: opt.description(), Products: make([]spsp.Product, opt.Products), Customers: make([]spsp.Customer, opt.Customers)}
	deck := make([]int, opt.Products)
	for i := range deck {
		deck[i] = i
	}
	for k := range def.Customers {
		c := &def.Customers[k]
		c.Preferences = make([]int, random.within(opt.List))
		for rank := range c.Preferences { // the first steps of a Fisher–Yates shuffle
			other := random.within(Range{int64(rank), int64(len(deck) - 1)})
			deck[rank], deck[other] = deck[other], deck[rank]
			c.Preferences[rank] = deck[rank]
			if opt.ByProduct {
				c.Budgets = append(c.Budgets, spsp.Whole(random.within(opt.Budgets)))
			}
		}
		if !opt.ByProduct {
			c.Budget = spsp.Whole(random.within(opt.Budgets))
		}
	}
	if opt.Stock != nil {
		for i := range def.Products {
			def.Products[i].Capacity = new(int(random.within(*opt.Stock)))
		}
	}
	if opt.Counts != nil {
		for k := range def.Customers {
			def.Customers[k].Count = int(random.within(*opt.Counts))
		}
	}
	return spsp.New(def)
}

func (opt Options) description() string {
	text := fmt.Sprintf("Random: customers %d, products %d, lists %s, budgets %s", opt.Customers, opt.Products, opt.List, opt.Budgets)
	if opt.ByProduct {
		text += " by product"
	}
	if opt.Stock != nil {
		text += ", stock " + opt.Stock.String()
	}
	if opt.Counts != nil {
		text += ", counts " + opt.Counts.String()
	}
	return fmt.Sprintf("%s, seed %d.", text, opt.Seed)
}

func (opt Options) check() (err error) {
	const largestBudget = 1e18 - 1 // of limits.WholeDigits digits
	if opt.Customers < 0 || opt.Products < 0 {
		return fmt.Errorf("there cannot be %d customers and %d products; give 0 or more", opt.Customers, opt.Products)
	}
	if size := float64(opt.Customers)*(float64(opt.List.Most)+1) + float64(opt.Products); size > limits.GeneratedEntries {
		err = &limits.Error{What: fmt.Sprintf("the instance could have %.0f customers, products and list entries", size), Limit: limits.GeneratedEntries}
	}
	return cmp.Or(
		opt.List.check("the length of a list", Range{0, int64(opt.Products)}, "the number of products"),
		opt.Budgets.check("a budget", Range{0, largestBudget}, "the largest amount"),
		opt.Stock.check("stock", Range{0, math.MaxInt32}, "the largest capacity"),
		opt.Counts.check("a count", Range{1, limits.Headcount}, "the limit on all counts together"),
		err)
}

// check passes a range that is nil.
func (r *Range) check(what string, allowed Range, whatMost string) error {
	switch {
	case r == nil:
	case r.Least < allowed.Least:
		return fmt.Errorf("%s cannot be %d; give %d or more", what, r.Least, allowed.Least)
	case r.Least > r.Most:
		return fmt.Errorf("%s cannot be in %s; give the smaller number first", what, r)
	case r.Most > allowed.Most:
		return fmt.Errorf("%s cannot be %d, which is more than %s, %d", what, r.Most, whatMost, allowed.Most)
	}
	return nil
}

// source is the generator SplitMix64 (Steele, Lea and Flood, 2014). Package
// math/rand does not promise to keep the way it draws from a range.
type source uint64

func (s *source) next() uint64 {
	*s += 0x9e3779b97f4a7c15
	return splitmix.Mix(uint64(*s))
}

// within draws from a range without bias: it passes over the first 2⁶⁴ mod size values.
func (s *source) within(r Range) int64 {
	size := uint64(r.Most-r.Least) + 1
	for {
		if n := s.next(); n >= -size%size {
			return r.Least + int64(n%size)
		}
	}
}
