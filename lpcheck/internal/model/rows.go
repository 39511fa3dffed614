package model

// onePurchase is Σᵢ x[k,i] ≤ 1.
func onePurchase(b *builder) {
	for k := range b.in.Customers() {
		if list := b.in.List(k); len(list) > 0 {
			b.x(1, k, list...)
			b.atMost(1, k)
		}
	}
}

// onePrice is Σₗ v[i,l] ≤ 1.
func onePrice(b *builder) {
	for _, i := range b.in.Listed() {
		b.v(1, i, 1, b.in.NumLevels())
		b.atMost(1, none, i)
	}
}

// nothingWorse is Σ_{j ∈ B̄(k,i)} x[k,j] + Σ_{l ≤ σᵢ(k)} v[i,l] ≤ 1, where B̄(k,i) is not empty.
func nothingWorse(b *builder) {
	for k, i := range b.entries() {
		if worse := b.worse(k, i); len(worse) > 0 {
			b.x(1, k, worse...)
			b.affordable(1, k, i)
			b.atMost(1, k, i)
		}
	}
}

// withinBudget is x[k,i] + Σ_{l > σᵢ(k)} v[i,l] ≤ 1.
func withinBudget(b *builder) {
	for k, i := range b.entries() {
		b.x(1, k, i)
		b.v(1, i, b.in.Level(k, i)+1, b.in.NumLevels())
		b.atMost(1, k, i)
	}
}

// onlyIfAffordable is x[k,i] ≤ Σ_{l ≤ σᵢ(k)} v[i,l].
func onlyIfAffordable(b *builder) {
	for k, i := range b.entries() {
		b.x(1, k, i)
		b.affordable(-1, k, i)
		b.atMost(0, k, i)
	}
}
