// Package generate draws random instances. The same options give the same instance
// on every machine and in every version: the package has its own random numbers,
// and the order of the draws is fixed.
package generate

import (
	"fmt"
	"math"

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
	def := spsp.Definition{Description: opt.String(), Products: make([]spsp.Product, opt.Products), Customers: make([]spsp.Customer, opt.Customers)}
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

// String describes the options. It is the description of the instance that they give.
func (opt Options) String() string {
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

// largestBudget is the largest whole amount of limits.WholeDigits digits.
const largestBudget = 1e18 - 1

func (opt Options) check() error {
	if opt.Customers < 0 || opt.Products < 0 {
		return fmt.Errorf("there cannot be %d customers and %d products; give 0 or more", opt.Customers, opt.Products)
	}
	if err := opt.List.check("the length of a list", int64(opt.Products), "the number of products"); err != nil {
		return err
	}
	if err := opt.Budgets.check("a budget", largestBudget, "the largest amount"); err != nil {
		return err
	}
	if opt.Stock != nil {
		if err := opt.Stock.check("stock", math.MaxInt32, "the largest capacity"); err != nil {
			return err
		}
	}
	if opt.Counts != nil {
		if opt.Counts.Least < 1 {
			return fmt.Errorf("a count cannot be %d; give 1 or more", opt.Counts.Least)
		}
		if err := opt.Counts.check("a count", limits.Headcount, "the limit on all counts together"); err != nil {
			return err
		}
	}
	if size := float64(opt.Customers)*(float64(opt.List.Most)+1) + float64(opt.Products); size > limits.GeneratedEntries {
		return &limits.Error{What: fmt.Sprintf("the instance could have %.0f customers, products and list entries", size), Limit: limits.GeneratedEntries}
	}
	return nil
}

func (r Range) check(what string, most int64, whatMost string) error {
	switch {
	case r.Least < 0:
		return fmt.Errorf("%s cannot be %d; give 0 or more", what, r.Least)
	case r.Least > r.Most:
		return fmt.Errorf("%s cannot be in %s; give the smaller number first", what, r)
	case r.Most > most:
		return fmt.Errorf("%s cannot be %d, which is more than %s, %d", what, r.Most, whatMost, most)
	}
	return nil
}
