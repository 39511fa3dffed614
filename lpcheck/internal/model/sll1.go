package model

// sll1 is SLL1 (section 3.2.1), in which zᵏ is what customer k pays.
func (m *Model) sll1() []family {
	in := m.Problem.Instance
	m.zOf = make([]int, len(in.Customers()))
	for k := range m.zOf {
		m.zOf[k] = -1
		if len(in.List(k)) > 0 {
			m.zOf[k], m.buyers = m.Columns, append(m.buyers, k)
			m.Columns++
		}
	}
	if m.capacitated() {
		return m.efSLL1()
	}
	return []family{
		{"3.6", onePurchase},
		{"3.7", onePrice},
		{"3.8", nothingWorse},
		{"3.9", withinBudget},
		{"3.10", paysPriceOfPurchase},
		{"3.11", paysOnlyIfBuying},
	}
}

// paysPriceOfPurchase is zᵏ ≤ Σ_{l ≤ σᵢ(k)} bˡ v[i,l] + Σ_{j ≠ i} b^σⱼ(k) x[k,j] (Proposition 7).
func paysPriceOfPurchase(b *builder) {
	for k, i := range b.entries() {
		b.add(1, b.m.Z(k, i))
		b.lessPrice(k, i)
		b.lessBudget(k, b.better(k, i)...)
		b.lessBudget(k, b.worse(k, i)...)
		b.atMost(0, k, i)
	}
}

// paysOnlyIfBuying is zᵏ ≤ Σᵢ b^σᵢ(k) x[k,i].
func paysOnlyIfBuying(b *builder) {
	for _, k := range b.m.buyers {
		b.add(1, b.m.zOf[k])
		b.lessBudget(k, b.in.List(k)...)
		b.atMost(0, k)
	}
}
