package market

// Segment returns the market of some products, which keep their offers and come in the
// given order. Of the customers, who must include all that list one of them, those for whom
// inside is true list no other product. Each entry of the others becomes a customer of no
// people: it may be a product's tight buyer, but pays only what [Market.AddBonus] says.
//
// The dominance rules hold in the segment for the prices of any canonical optimum of m.
func (m *Market) Segment(products, customers []int32, inside func(k int32) bool) *Market {
	b, number := builder{rationed: m.Rationed}, make(map[int32]int32, len(products))
	for _, i := range products {
		number[i] = b.addProduct(m.Products[i].Index, m.Products[i].Capacity)
	}
	for _, k := range customers {
		whole := inside(k)
		for _, entry := range m.List(k) {
			i, here := number[entry.Product]
			if !here {
				continue
			}
			if b.addEntry(i, m.Offers[entry.Budget].Level); !whole {
				b.endCustomer(0)
				b.entries[len(b.entries)-1].Dearest = false // the list goes on, so it cannot be truncated
				b.products[i].Demand += m.Count[k]
			}
		}
		b.endCustomer(m.Count[k])
	}
	return b.build(m.price)
}

// AddBonus adds an amount, which is not negative, to each offer of product i. bonus counts them from 0.
// It is for a market that no other goroutine has yet.
func (m *Market) AddBonus(i int32, bonus func(offer int32) int64) {
	var most int64
	for offer := m.Products[i].Cheapest; offer <= m.Products[i].Withdrawn; offer++ {
		amount := bonus(offer - m.Products[i].Cheapest)
		m.Offers[offer].Bonus, most = m.Offers[offer].Bonus+amount, max(most, amount)
	}
	m.Bonuses += most
}
