package market

import (
	"errors"
	"slices"
)

// Split returns markets that share no product and no customer, and whose optima
// add up to that of m. Any prices earn at least as much in m as in the parts.
//
// It cuts the lists where root, a domain of m that holds its canonical optimum,
// has cut them. Envy-free stock is the exception: there a customer who left a
// cut list empty-handed could in truth overdraw another product's stock.
func (m *Market) Split(root *Domain) []*Market {
	ends := root.End
	if m.Limited && !m.Rationed {
		ends = m.First[1:]
	}
	part, parts := m.components(ends)
	if parts == 1 && slices.Equal(ends, m.First[1:]) {
		return []*Market{m}
	}
	builders := make([]builder, parts)
	number := make([]int32, len(m.Products))
	for i, product := range m.Products {
		number[i] = builders[part[i]].addProduct(product.Index, product.Capacity)
	}
	entries := make([]int32, parts)
	for k, end := range ends {
		entries[part[m.Entries[m.First[k]].Product]] += end - m.First[k]
	}
	for n := range builders {
		builders[n].entries = make([]Entry, 0, entries[n])
	}
	for k, end := range ends {
		list := m.Entries[m.First[k]:end]
		b := &builders[part[list[0].Product]]
		for _, entry := range list {
			b.addEntry(number[entry.Product], m.Offers[entry.Budget].Level)
		}
		b.endCustomer(m.Count[k])
	}
	var markets []*Market
	for _, b := range builders {
		if b.rationed = m.Rationed; len(b.entries) > 0 {
			markets = append(markets, b.build(m.price))
		}
	}
	return markets
}

// components numbers the classes of products that the lists join, by union-find.
func (m *Market) components(ends []int32) (part []int32, parts int32) {
	parent := make([]int32, len(m.Products))
	for i := range parent {
		parent[i] = int32(i)
	}
	find := func(i int32) int32 {
		for parent[i] != i {
			parent[i] = parent[parent[i]]
			i = parent[i]
		}
		return i
	}
	for k, end := range ends {
		for w := m.First[k] + 1; w < end; w++ {
			a, b := find(m.Entries[w-1].Product), find(m.Entries[w].Product)
			parent[max(a, b)] = min(a, b)
		}
	}
	part = make([]int32, len(parent))
	for i := range part {
		if root := find(int32(i)); int(root) < i {
			part[i] = part[root]
		} else {
			part[i] = parts
			parts++
		}
	}
	return part, parts
}

// ErrNoRoot says that the dominance rules are at fault.
var ErrNoRoot = errors.New("internal error: the dominance rules left no prices at all")

// Root returns what the dominance rules leave of a market.
func (m *Market) Root() (*Domain, error) {
	var propagator Propagator
	if propagator.LoadWhole(m); !propagator.Propagate() {
		return nil, ErrNoRoot
	}
	return &propagator.Domain, nil
}
