package facets

import (
	"math"
	"slices"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/spsp"
)

// Reading is how the printed theorems come to their verdict on a sum of variables.
//
// They are read as kindly as the text allows. Theorem 3's conditions (a) and (b)
// are those of Theorem 4, and the ∩ of its condition 2 is ∪. The levels L are an
// interval. Customers with equal budgets may come in any order that works.
type Reading struct {
	Family  Family
	Verdict Verdict
	// Rows are the families of the rows (4.1)–(4.4) that have exactly these variables.
	Rows []spsp.RowFamily
	// Obstacle says, in words, why the sum is no member of (4.5) or (4.6). It is empty for a member.
	Obstacle string

	// Product and the levels From to To are i and L of (4.6), by the first v and the last. They are
	// -1, 0 and 0 in (4.5). Whole says that the v's are exactly those levels of that product.
	Product, From, To int
	Whole             bool
	// Heads are the x's that buy that product, and Tail the others. Head is the last of the former, x[k₁,i] in a member, or -1.
	Heads, Tail []int
	Head        int
	// Poorest counts the x's of the tail that are at its Lowest level. Condition 2 of Theorem 3 wants two or more.
	Poorest, Lowest int

	// Groups are a member's tail, one group Pᵏ for each of k₂, …, kₙ in an order that works.
	Groups [][]int
	// Blocker is a variable x[k₀,i₀] that the theorem says must not exist for a member, or -1.
	Blocker int
}

// Read returns the reading of the sum of the variables, given in rising order.
func (c *Classifier) Read(variables []int) (r Reading) {
	c.read(variables, &r)
	r.Rows, r.Whole = c.equalRows(), c.run.whole
	for _, x := range c.purchases {
		if c.variables[x].Product == r.Product {
			r.Heads = append(r.Heads, x)
		} else {
			r.Tail = append(r.Tail, x)
		}
	}
	if r.Obstacle == "" && c.order() {
		for _, g := range c.groups {
			r.Groups = append(r.Groups, slices.Clone(g))
		}
	}
	return r
}

// read is Read without its lists.
func (c *Classifier) read(variables []int, r *Reading) {
	c.split(variables)
	*r = Reading{Family: Purchase, Verdict: OutsideFamily, Product: -1, Head: -1, Blocker: -1}
	if c.run.exists {
		r.Family, r.Product, r.From, r.To = Price, c.run.product, c.run.from, c.run.to
	}
	if c.in.BudgetsByProduct() {
		r.Verdict, r.Obstacle = NotApplicable, "the theorems assume one budget for each customer"
		return
	}
	if r.Obstacle = c.membership(r); r.Obstacle != "" {
		return
	}
	r.Verdict, r.Blocker = Denied, c.findBlocker()
	if r.Blocker < 0 && (c.run.exists || r.Poorest >= 2) {
		r.Verdict = Agrees
	}
}

// membership returns what keeps the sum out of (4.5) or (4.6), or "".
func (c *Classifier) membership(r *Reading) string {
	c.gather(r)
	switch heads := len(c.purchases) - len(c.others); {
	case !c.run.exists && len(c.others) == 0:
		return "the sum is empty"
	case !c.run.exists:
	case !c.run.whole:
		return "its v's are not consecutive levels of one product"
	case heads > 1:
		return "more than one customer buys the priced product"
	case r.From == 1 && heads > 0:
		return "its levels start at the lowest, where (4.6) has no purchase of the priced product"
	case r.From > 1 && (heads == 0 || c.variables[r.Head].Level != r.From-1):
		return "(4.6) wants a purchase of the priced product by a customer just below the first level"
	case r.To == c.in.NumLevels() && len(c.others) > 0:
		return "its levels reach the highest, where (4.6) has no purchase of another product"
	case r.To < c.in.NumLevels() && r.Lowest != r.To:
		return "(4.6) wants the poorest buyer of another product to be at the last level"
	}
	if !c.inPlainOrder() && !c.order() {
		return "no order of its customers meets the condition on the sets P"
	}
	return ""
}

// gather makes c.others of the x's that do not buy the priced product, notes one that does as the head, and
// counts the poorest. It is written to need no branch, which would often be mispredicted.
func (c *Classifier) gather(r *Reading) {
	variables, others, count := c.variables, append(c.others[:0], c.purchases...), 0
	head, product, poorest, lowest := -1, r.Product, 0, math.MaxInt
	for _, x := range c.purchases {
		level, next := variables[x].Level, count+1
		if variables[x].Product == product {
			head, level, next = x, math.MaxInt, count
		}
		others[count], count, lowest = x, next, min(lowest, level)
	}
	for _, x := range others[:count] {
		if variables[x].Level == lowest {
			poorest++
		}
	}
	c.others, r.Head, r.Poorest, r.Lowest = others[:count], head, poorest, lowest
}

// inPlainOrder reports whether a short sum meets the condition in the order of the budgets and then of the
// customers, with each product in B̄. Most do, and need no search for an order.
func (c *Classifier) inPlainOrder() bool {
	const short = 16
	if len(c.others) > short {
		return false
	}
	var wrong uint64
	for _, x := range c.others {
		late := c.masks(x).late
		for _, y := range c.others {
			wrong |= late[y>>6] >> (y & 63)
		}
	}
	return wrong&1 == 0 && (!c.run.exists || holdsAll(c.passing(c.run.product), c.others))
}

// order makes c.groups of c.others, poorest first. It arranges those of equal budget so that each may precede
// all the later ones, and reports whether that is possible. Any group that may come first will do,
// because taking one out of a valid order leaves a valid order.
func (c *Classifier) order() bool {
	c.groups = c.groups[:0]
	for start, end := 0, 1; end <= len(c.others); end++ {
		if end == len(c.others) || c.variables[c.others[end]].Customer != c.variables[c.others[start]].Customer {
			c.groups, start = append(c.groups, c.others[start:end]), end
		}
	}
	slices.SortStableFunc(c.groups, func(r, q []int) int { return c.level(r) - c.level(q) })
	for at := range c.groups {
		rest, pick := c.groups[at:], 0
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
	if first && c.run.exists && !holdsAll(c.passing(c.run.product), r) {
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
		if v := &c.variables[x]; !c.run.exists || v.Product != c.run.product && v.Level >= c.run.to {
			return x
		}
	}
	return -1
}
