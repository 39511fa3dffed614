package market

// markLeaders finds, among the customers whose budget is the same offer, those who reach
// the product whenever any of them does: all others list whatever they list before it,
// and with no lower budget.
func (m *Market) markLeaders() {
	budgets := make([]int32, len(m.Products)) // for each product before the candidate's entry: 1 + its budget
	for _, product := range m.Products {
		for rest := product.Entries; len(rest) > 0; {
			n, shortest := 1, m.before(rest[0])
			for ; n < len(rest) && m.Entries[rest[n]].Budget == m.Entries[rest[0]].Budget; n++ {
				if before := m.before(rest[n]); len(before) < len(shortest) {
					shortest = before
				}
			}
			if n == 1 {
				m.Entries[rest[0]].Leads = true
			} else if len(shortest) > 0 { // a first entry is known to be reached anyway
				m.markLike(shortest, rest[:n], budgets)
			}
			rest = rest[n:]
		}
	}
}

// before returns the entries that come before entry w on its list.
func (m *Market) before(w int32) []Entry { return m.Entries[m.First[m.Entries[w].Customer]:w] }

// markLike marks the entries that come after just the given ones, provided that all come
// after those at least. budgets is all 0, before and after.
func (m *Market) markLike(shortest []Entry, entries, budgets []int32) {
	for _, entry := range shortest {
		budgets[entry.Product] = 1 + entry.Budget
	}
	for n, w := range entries {
		before, covered, equal := m.before(w), 0, 0
		for _, entry := range before {
			if budget := budgets[entry.Product] - 1; budget >= 0 && entry.Budget >= budget {
				if covered++; entry.Budget == budget {
					equal++
				}
			}
		}
		if m.Entries[w].Leads = covered == len(shortest) && equal == len(before); covered < len(shortest) {
			for _, w := range entries[:n] {
				m.Entries[w].Leads = false
			}
			break
		}
	}
	for _, entry := range shortest {
		budgets[entry.Product] = 0
	}
}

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
