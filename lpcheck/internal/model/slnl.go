package model

// slnl is SLNL (section 2.2). Proposition 6 replaces its rows (2.25) with the
// stronger (2.28). The rows for stock come from chapter 5.
func (m *Model) slnl() []family {
	preference := family{"2.28", nothingWorse}
	if m.Formulation == WeakSLNL {
		preference = family{"2.25", nothingBetter}
	}
	return m.withStock("5.8", []family{
		{"2.23", onePurchase},
		{"2.24", onePrice},
		preference,
		{"2.26", withinBudget},
	})
}

// nothingBetter is x[k,i] + Σ_{l ≤ σⱼ(k)} v[j,l] ≤ 1 for each j ∈ B(k,i).
func nothingBetter(b *builder) {
	for k, i := range b.entries() {
		for _, j := range b.better(k, i) {
			b.x(1, k, i)
			b.affordable(1, k, j)
			b.atMost(1, k, i, none, j)
		}
	}
}
