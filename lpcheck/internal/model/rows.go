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
	for k, i := range b.entries {
		if worse := b.worse(k, i); len(worse) > 0 {
			b.x(1, k, worse...)
			b.affordable(1, k, i)
			b.atMost(1, k, i)
		}
	}
}

// withinBudget is x[k,i] + Σ_{l > σᵢ(k)} v[i,l] ≤ 1.
func withinBudget(b *builder) {
	for k, i := range b.entries {
		b.x(1, k, i)
		b.v(1, i, b.in.Level(k, i)+1, b.in.NumLevels())
		b.atMost(1, k, i)
	}
}

// onlyIfAffordable is x[k,i] ≤ Σ_{l ≤ σᵢ(k)} v[i,l].
func onlyIfAffordable(b *builder) {
	for k, i := range b.entries {
		b.x(1, k, i)
		b.affordable(-1, k, i)
		b.atMost(0, k, i)
	}
}

// nothingBetter is x[k,i] + Σ_{l ≤ σⱼ(k)} v[j,l] ≤ 1 for each j ∈ B(k,i).
func nothingBetter(b *builder) {
	for k, i := range b.entries {
		for _, j := range b.better(k, i) {
			b.x(1, k, i)
			b.affordable(1, k, j)
			b.atMost(1, k, i, none, j)
		}
	}
}

// bestAffordable is Σⱼ sⱼᵏ x[k,j] ≥ sᵢᵏ Σ_{l ≤ σᵢ(k)} v[i,l]. The satisfaction s
// falls along the list from its length to 1.
func bestAffordable(b *builder) {
	for k, i := range b.entries {
		list := b.in.List(k)
		satisfaction := func(j int) int64 { return int64(len(list) - b.in.Rank(k, j)) }
		for _, j := range list {
			b.x(-satisfaction(j), k, j)
		}
		b.affordable(satisfaction(i), k, i)
		b.atMost(0, k, i)
	}
}

// paysPriceOfPurchase is zᵏ ≤ Σ_{l ≤ σᵢ(k)} bˡ v[i,l] + Σ_{j ≠ i} b^σⱼ(k) x[k,j] (Proposition 7).
func paysPriceOfPurchase(b *builder) {
	for k, i := range b.entries {
		b.z(k, i)
		b.lessPrice(k, i)
		b.lessBudget(k, b.better(k, i)...)
		b.lessBudget(k, b.worse(k, i)...)
		b.atMost(0, k, i)
	}
}

// paysOnlyIfBuying is zᵏ ≤ Σᵢ b^σᵢ(k) x[k,i].
func paysOnlyIfBuying(b *builder) {
	for k := range b.in.Customers() {
		if list := b.in.List(k); len(list) > 0 {
			b.z(k, list[0])
			b.lessBudget(k, list...)
			b.atMost(0, k)
		}
	}
}

// paysPrice is zᵢᵏ ≤ Σ_{l ≤ σᵢ(k)} bˡ v[i,l].
func paysPrice(b *builder) {
	for k, i := range b.entries {
		b.z(k, i)
		b.lessPrice(k, i)
		b.atMost(0, k, i)
	}
}

// paysOnlyForPurchase is zᵢᵏ ≤ b^σᵢ(k) x[k,i].
func paysOnlyForPurchase(b *builder) {
	for k, i := range b.entries {
		b.z(k, i)
		b.lessBudget(k, i)
		b.atMost(0, k, i)
	}
}

// onlyAtThatPrice is y[k,i,l] ≤ v[i,l].
func onlyAtThatPrice(b *builder) {
	for k, i := range b.entries {
		first, end := b.m.xs(k, i)
		for at, l := range b.m.levels[i][:end-first] {
			b.add(1, first+at, first+at+1)
			b.v(-1, i, l, l)
			b.atMost(0, k, i, none, none, l-1)
		}
	}
}

// withinStock is Σₖ x[k,i] ≤ cᵢ, for each product with a capacity. Each x is taken
// times its customer's count.
func withinStock(b *builder) {
	for _, i := range b.in.Listed() {
		if units, limited := b.in.Capacity(i); limited {
			for _, k := range b.in.Listers(i) {
				b.x(int64(b.in.Count(k)), k, i)
			}
			b.atMost(int64(units), none, i)
		}
	}
}

// mustBuy is Σ_{l ≤ σᵢ(k)} v[i,l] ≤ Σ_{j ⪰ₖ i} x[k,j]: whoever can afford i gets
// it, or something better.
func mustBuy(b *builder) {
	for k, i := range b.entries {
		b.affordable(1, k, i)
		b.x(-1, k, b.better(k, i)...)
		b.x(-1, k, i)
		b.atMost(0, k, i)
	}
}

// betweenCustomers is x[k,i] + x[h,j] ≤ 1 where k would have taken j at any price
// that h can pay (Proposition 11, point 3).
func betweenCustomers(b *builder) {
	in := b.in
	rulesOut := func(k, i, h, j int) bool { return in.Prefers(k, j, i) && in.Level(k, j) >= in.Level(h, j) }
	for k, i := range b.entries {
		for _, j := range b.better(k, i) {
			for _, h := range in.Listers(j) {
				// Where each rules out the other, the earlier customer has the row.
				if h != k && rulesOut(k, i, h, j) && (k < h || !rulesOut(h, j, k, i)) {
					b.x(1, k, i)
					b.x(1, h, j)
					b.atMost(1, k, i, h, j)
				}
			}
		}
	}
}
