package market

import (
	"errors"
	"slices"
)

// Split returns markets that share no product and no customer, and whose optima add up to that
// of m, each with what the dominance rules leave of it. Any prices earn at least as much in m as in the parts.
func (m *Market) Split() (parts []*Market, roots []*Domain, err error) {
	root, err := m.Root()
	if err != nil {
		return nil, nil, err
	}
	parts = m.split(root)
	for _, part := range parts {
		if part != m {
			if root, err = part.Root(); err != nil {
				return nil, nil, err
			}
		}
		roots = append(roots, root)
	}
	return parts, roots, nil
}

// split cuts the lists where root has cut them. Envy-free stock is the exception: there a
// customer who left a cut list empty-handed could in truth overdraw another product's stock.
func (m *Market) split(root *Domain) []*Market {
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
		if len(b.entries) > 0 {
			b.rationed = m.Rationed
			part := b.build(m.price)
			part.Plain = m.Plain
			markets = append(markets, part)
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

// Root returns what the dominance rules leave of a market.
func (m *Market) Root() (*Domain, error) {
	var propagator Propagator
	propagator.LoadWhole(m)
	if !propagator.Propagate() {
		return nil, errors.New("internal error: the dominance rules left no prices at all")
	}
	return &propagator.Domain, nil
}

// Segment returns the market of some products, which keep their offers and come in the given
// order. The customers for whom inside is true list no other product. Each entry of the others
// becomes a customer of no people: it may be a product's tight buyer, but pays only the bonuses
// that the caller sets.
//
// The dominance rules hold in the segment for the prices of any canonical optimum of m.
func (m *Market) Segment(products []int32, inside func(k int32) bool) *Market {
	b, number := builder{rationed: m.Rationed}, make(map[int32]int32, len(products))
	var customers []int32
	for _, i := range products {
		number[i] = b.addProduct(m.Products[i].Index, m.Products[i].Capacity)
		for _, w := range m.Products[i].Entries {
			customers = append(customers, m.Entries[w].Customer)
		}
	}
	slices.Sort(customers)
	for _, k := range slices.Compact(customers) {
		whole := inside(k)
		for _, entry := range m.List(k) {
			i, here := number[entry.Product]
			if !here {
				continue
			}
			b.addEntry(i, m.Offers[entry.Budget].Level)
			if !whole {
				b.endCustomer(0)
				b.entries[len(b.entries)-1].Dearest = false // the list goes on, so it cannot be truncated
				b.products[i].Demand += m.Count[k]
			}
		}
		b.endCustomer(m.Count[k])
	}
	return b.build(m.price)
}
