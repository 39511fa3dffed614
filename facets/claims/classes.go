package claims

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/spsp/internal/splitmix"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// pattern is an instance as far as the polytope can tell. Customers go from the
// richest, as in truncation.
type pattern struct {
	tiers []int // how many budget levels lie above each customer's
	lists [][]int
}

// instances is the source of those in the scope. Its classes are made until release is called.
func instances(s Scope) (_ source, release func()) {
	next, release := iter.Pull(classes(s))
	var passed int64
	return func(number int64) func() (Problem, error) {
		if s.Random > number {
			return func() (Problem, error) { return s.problem(randomPattern(s, number).definition()) }
		}
		for ; s.Random == 0; passed++ {
			if p, more := next(); !more {
				break
			} else if passed == number {
				def := p.definition()
				passed++
				return func() (Problem, error) { return s.problem(def) }
			}
		}
		return nil
	}, release
}

func (s Scope) problem(def spsp.Definition) (Problem, error) {
	in, err := spsp.New(def)
	if err == nil && s.Reduce {
		in, err = in.Truncate()
	}
	return Problem{Instance: in}, err
}

// definition numbers the customers from the poorest, and the products as they then appear.
func (p *pattern) definition() spsp.Definition {
	customers, seen := make([]spsp.Customer, 0, len(p.lists)), make([]int, 0, limits.SweepSize)
	for k, list := range slices.Backward(p.lists) {
		c := spsp.Customer{Budget: spsp.Whole(int64(1 + p.tiers[len(p.tiers)-1] - p.tiers[k])), Preferences: make([]int, len(list))}
		for rank, i := range list {
			if !slices.Contains(seen, i) {
				seen = append(seen, i)
			}
			c.Preferences[rank] = slices.Index(seen, i)
		}
		customers = append(customers, c)
	}
	return spsp.Definition{Customers: customers, Products: make([]spsp.Product, len(seen))}
}

// classes yields one pattern for each class of instances that differ only in the
// numbering of customers and products, fewest customers first. Every list has a
// product, and every product is listed. The pattern is used again for the next.
//
// This is orderly generation (Read, "Every one a winner", 1978). A class is stood for
// by its least pattern. The first customers of a least pattern make a least pattern
// too, so only those are extended, and nothing has to be remembered.
func classes(scope Scope) iter.Seq[*pattern] {
	return func(yield func(*pattern) bool) {
		for size := 1; size <= scope.Customers; size++ {
			o := &orderly{Scope: scope, size: size, yield: yield, placed: make([]bool, size), renamed: make([]int, scope.Products)}
			if !o.addCustomer(0, 0) {
				return
			}
		}
	}
}

// orderly generates the patterns of one size. Products are numbered as they first appear.
type orderly struct {
	Scope
	pattern
	size  int
	yield func(*pattern) bool

	placed  []bool // the customers that beaten has put in order
	renamed []int  // the number, from 1, that beaten has given each product
}

// addCustomer yields the completions of the pattern, and reports whether to go on.
// The pattern lists so many products, and kept of them above its last tier.
func (o *orderly) addCustomer(listed, kept int) bool {
	k := len(o.lists)
	if k == o.size {
		return o.yield(&o.pattern)
	}
	o.tiers, o.lists = append(o.tiers, 0), append(o.lists, make([]int, 0, o.Products))
	defer func() { o.tiers, o.lists = o.tiers[:k], o.lists[:k] }()
	if k == 0 {
		return o.extendList(k, listed, kept)
	}
	empty := o.lists[k]
	if o.tiers[k] = o.tiers[k-1]; !o.extendList(k, listed, kept) {
		return false
	}
	o.tiers[k], o.lists[k] = o.tiers[k]+1, empty
	return o.extendList(k, listed, listed)
}

// extendList is addCustomer for each way to lengthen customer k's list. A truncated
// list ends at its first product that no richer customer has kept.
func (o *orderly) extendList(k, listed, kept int) bool {
	list := o.lists[k]
	for i := range min(listed+1, o.Products) {
		if slices.Contains(list, i) {
			continue
		}
		o.lists[k] = append(list, i)
		if !o.beaten(0, 0) && !o.addCustomer(max(listed, i+1), kept) {
			return false
		}
		if (!o.Reduce || i < kept) && !o.extendList(k, max(listed, i+1), kept) {
			return false
		}
	}
	return true
}

// beaten reports whether another order of the customers with equal budgets gives a
// lesser pattern. The places before at are filled, match, and name so many products.
func (o *orderly) beaten(at, named int) bool {
	if at == len(o.lists) {
		return false
	}
	for k, list := range o.lists {
		twin := k > 0 && !o.placed[k-1] && o.tiers[k-1] == o.tiers[k] && slices.Equal(o.lists[k-1], list)
		if o.placed[k] || o.tiers[k] != o.tiers[at] || twin {
			continue
		}
		now := named
		for _, i := range list {
			if o.renamed[i] == 0 {
				now++
				o.renamed[i] = now
			}
		}
		order := slices.CompareFunc(list, o.lists[at], func(i, j int) int { return o.renamed[i] - 1 - j })
		o.placed[k] = true
		beaten := order < 0 || order == 0 && o.beaten(at+1, now)
		o.placed[k] = false
		for _, i := range list {
			if o.renamed[i] > named {
				o.renamed[i] = 0
			}
		}
		if beaten {
			return true
		}
	}
	return false
}

// fewestClasses returns a lower bound on the number of classes. It counts some of
// those in which all budgets differ, or those with one product.
func fewestClasses(s Scope) float64 {
	// lists returns the number of lists, and of whole orders, of so many products.
	lists := func(products int) (all, whole float64) {
		whole = 1
		for length := range products {
			whole *= float64(products - length)
			all += whole
		}
		return all, whole
	}
	all, numberings := lists(s.Products)
	count := math.Pow(all, float64(s.Customers)) / numberings
	if s.Reduce {
		count = 1
		for richer := 1; richer < s.Customers; richer++ {
			all, _ = lists(min(richer, s.Products))
			count *= all
		}
	}
	return max(count, math.Pow(2, float64(s.Customers-1)))
}

// randomPattern returns the nth instance of a seed. Sizes lean towards the largest,
// which the exhaustive sweep cannot reach.
func randomPattern(s Scope, n int64) *pattern {
	random := rand.New(rand.NewPCG(s.Seed, splitmix.Mix(uint64(n))))
	upTo := func(most int) int { return 1 + max(random.IntN(most), random.IntN(most)) }
	customers, products := upTo(s.Customers), upTo(s.Products)
	p, ties := new(pattern), random.Float64()
	for k, tier := 0, 0; k < customers; k++ {
		if k > 0 && random.Float64() >= ties {
			tier++
		}
		p.tiers, p.lists = append(p.tiers, tier), append(p.lists, random.Perm(products)[:upTo(products)])
	}
	return p
}
