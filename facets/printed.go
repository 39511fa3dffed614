package facets

import (
	"slices"

	"example.com/spsp/internal/bitset"
)

// Classify returns the verdict on the sum of the variables, given in rising order.
func (c *Classifier) Classify(variables []int) Verdict {
	c.split(variables)
	r := &c.sum
	r.Printed, r.Blocker = OutsideFamily, -1
	if c.in.BudgetsByProduct() {
		r.Printed, r.Obstacle = NotApplicable, "the theorems assume one budget for each customer"
	} else if r.Obstacle = c.obstacle(); r.Obstacle == "" {
		r.Printed, r.Blocker = Denied, c.findBlocker()
		if r.Blocker < 0 && (r.Family == Price || r.Poorest >= 2) {
			r.Printed = Agrees
		}
	}
	return r.Printed
}

// obstacle returns what keeps the sum out of (4.5) or (4.6), or "".
func (c *Classifier) obstacle() string {
	switch r := &c.sum; {
	case r.Family == Purchase && len(r.Tail) == 0:
		return "the sum is empty"
	case r.Family == Purchase:
	case !r.Whole:
		return "its v's are not consecutive levels of one product"
	case len(r.Heads) > 1:
		return "more than one customer buys the priced product"
	case r.From == 1 && len(r.Heads) > 0:
		return "its levels start at the lowest, where (4.6) has no purchase of the priced product"
	case r.From > 1 && (len(r.Heads) == 0 || c.level(r.Heads) != r.From-1):
		return "(4.6) wants a purchase of the priced product by a customer just below the first level"
	case r.To == c.in.NumLevels() && len(r.Tail) > 0:
		return "its levels reach the highest, where (4.6) has no purchase of another product"
	case r.To < c.in.NumLevels() && r.Lowest != r.To:
		return "(4.6) wants the poorest buyer of another product to be at the last level"
	}
	if !c.inPlainOrder() && !c.order() {
		return "no order of its customers meets the condition on the sets P"
	}
	return ""
}

// inPlainOrder reports whether a short sum meets the condition in the order of the budgets and then of the
// customers, with each product in B̄. Most do, and need no search for an order.
func (c *Classifier) inPlainOrder() bool {
	const short = 16
	tail := c.sum.Tail
	if len(tail) > short {
		return false
	}
	var wrong uint64
	for _, x := range tail {
		late := c.masks(x).late
		for _, y := range tail {
			wrong |= late[y>>6] >> (y & 63)
		}
	}
	return wrong&1 == 0 && c.belowPriced(tail)
}

// order makes the groups of the tail, poorest first. It arranges those of equal budget so that each may precede
// all the later ones, and reports whether that is possible. Any group that may come first will do,
// because taking one out of a valid order leaves a valid order.
func (c *Classifier) order() bool {
	tail, groups := c.sum.Tail, c.sum.Groups[:0]
	for start, end := 0, 1; end <= len(tail); end++ {
		if end == len(tail) || c.variables[tail[end]].Customer != c.variables[tail[start]].Customer {
			groups, start = append(groups, tail[start:end:end]), end
		}
	}
	c.sum.Groups = groups
	slices.SortStableFunc(groups, func(r, q []int) int { return c.level(r) - c.level(q) })
	for at := range groups {
		rest, pick := groups[at:], 0
		for !c.mayLead(rest, pick, at == 0) {
			if pick++; pick == len(rest) || c.level(rest[pick]) != c.level(rest[0]) {
				return false
			}
		}
		rest[0], rest[pick] = rest[pick], rest[0]
	}
	return true
}

func (c *Classifier) level(group []int) int { return c.variables[group[0]].Level }

// mayLead reports whether the group r at groups[pick] may precede each other group q. That is Theorem 2's
// condition: each product of q's lies in B̄(k_q, P^r) or, where the budgets are equal, in B(k_r, P^r). Either
// keeps the two sets disjoint. The first group of (4.6) must also lie below the priced product.
func (c *Classifier) mayLead(groups [][]int, pick int, first bool) bool {
	r := groups[pick]
	if first && !c.belowPriced(r) {
		return false
	}
	// Whatever a customer prefers to a product, they prefer to all below it. So the best of each set speaks for it.
	above := c.masks(slices.MinFunc(r, func(x, y int) int { return int(c.ranks[x] - c.ranks[y]) })).above
	for at, q := range groups {
		hardest := -1
		for _, y := range q {
			if (hardest < 0 || c.ranks[y] < c.ranks[hardest]) && (c.level(r) != c.level(q) || !above.Has(y)) {
				hardest = y
			}
		}
		if at != pick && hardest >= 0 && !holdsAll(c.masks(hardest).above, r) {
			return false
		}
	}
	return true
}

// belowPriced reports whether the buyers prefer the priced product, if there is one, to each of the purchases.
func (c *Classifier) belowPriced(purchases []int) bool {
	return c.sum.Family == Purchase || holdsAll(c.passing(c.sum.Product), purchases)
}

func holdsAll(set bitset.Set, nodes []int) bool {
	return !slices.ContainsFunc(nodes, func(v int) bool { return !set.Has(v) })
}

// findBlocker returns an x[k₀,i₀] that meets the conditions of Theorem 3 or 4, or -1.
func (c *Classifier) findBlocker() int {
	blockers := c.blockers
	blockers.Fill(len(c.ranks))
	for _, x := range c.purchases {
		var left uint64
		for w, word := range c.masks(x).blocks[:len(blockers)] {
			blockers[w] &= word
			left |= blockers[w]
		}
		if left == 0 {
			return -1
		}
	}
	for x := range c.blockers.All() {
		if v := &c.variables[x]; v.Product != c.sum.Product && v.Level >= c.sum.To {
			return x
		}
	}
	return -1
}
