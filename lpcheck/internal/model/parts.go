package model

import (
	"math/bits"
	"slices"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
)

// A customer with a count has one x[k,i], and z is what each of its people pays. So
// the count is a factor in the objective and in the rows for stock, and nowhere else.
//
// Rationed stock may serve only some of those people, which one 0/1 variable cannot
// say. Such a customer is split by binary expansion, 10 into 5 + 3 + 1 + 1: no part
// is more than 1 above the sum of the later ones, so serving each part that still
// fits reaches any number of people exactly.

// MayServePart reports whether only some of customer k's people may get product i.
func MayServePart(p *pricing.Problem, k, i int) bool {
	units, limited := p.Instance.Capacity(i)
	return p.Stock == pricing.Rationed && p.Instance.Count(k) > 1 && limited && 0 < units && units < p.Instance.Demand(i)
}

// divisible returns the customers who must be split, and how many list entries that adds.
func divisible(p *pricing.Problem) (customers []int, entries int) {
	in := p.Instance
	for k := range in.Customers() {
		if slices.ContainsFunc(in.List(k), func(i int) bool { return MayServePart(p, k, i) }) {
			customers = append(customers, k)
			entries += (bits.Len(uint(in.Count(k))) - 1) * len(in.List(k))
		}
	}
	return customers, entries
}

// split returns the problem with the given customers in parts. Each keeps its number and its largest
// part. The other parts follow the last customer, and owners says whose they are.
func split(p *pricing.Problem, customers []int) (_ *pricing.Problem, owners []int) {
	def := p.Instance.Definition()
	def.Customers = slices.Clone(def.Customers)
	for k := range def.Customers {
		def.Customers[k].Name = "" // so that no part's name is taken
	}
	for _, k := range customers {
		part := def.Customers[k]
		def.Customers[k].Count -= part.Count / 2
		for rest := part.Count / 2; rest > 0; rest /= 2 {
			part.Count = rest - rest/2
			def.Customers, owners = append(def.Customers, part), append(owners, k)
		}
	}
	parts := *p
	parts.Instance, _ = spsp.New(def) // The definition was sound, and its counts add up as before.
	return &parts, owners
}
