package market

// markTwins links each product to its twins.
func (m *Market) markTwins() {
	for i := range m.Products {
		if j := m.laterTwin(&m.Products[i]); j >= 0 {
			m.Products[i].Later, m.Products[j].Earlier = j, int32(i)
		}
	}
}

func (m *Market) laterTwin(product *Product) int32 {
	j := int32(-1)
	for _, w := range product.Entries {
		if w+1 == m.First[m.Entries[w].Customer+1] {
			return -1
		}
		entry, next := m.Entries[w], m.Entries[w+1]
		if j >= 0 && next.Product != j || m.Offers[next.Budget].Level != m.Offers[entry.Budget].Level {
			return -1
		}
		j = next.Product
	}
	if twin := &m.Products[j]; len(twin.Entries) != len(product.Entries) || twin.Capacity > product.Capacity {
		return -1
	}
	return j
}

// tellTwins is the symmetry rule. The later of two twins is on sale only if the earlier
// is, and then at a lower price.
func (p *Propagator) tellTwins(i int32) {
	product := &p.m.Products[i]
	if j := product.Later; j >= 0 {
		dearest := min(p.High[i], product.Withdrawn-1)
		for dearest >= p.Low[i] && !p.Open(dearest) {
			dearest--
		}
		if dearest < p.Low[i] {
			dearest = product.Cheapest
		}
		twin := &p.m.Products[j]
		for offer := dearest - product.Cheapest + twin.Cheapest; offer < twin.Withdrawn; offer++ {
			if p.Open(offer) {
				p.Close(j, offer)
			}
		}
	}
	if j := product.Earlier; j >= 0 && p.High[i] < product.Withdrawn {
		twin := &p.m.Products[j]
		p.keep(j, p.Low[i]-product.Cheapest+twin.Cheapest+1, twin.Withdrawn-1)
	}
}
