package market

// Narrower shrinks a domain by rules that never lose a canonical optimum: see
// [Market.Canonical]. docs/search.md proves each rule.
type Narrower struct {
	Domain
	m        *Market
	changed  Queue // products whose offers or wishes have changed
	orphaned Queue // products that may have lost their richest customer
	empty    bool
}

// Load starts from a copy of d, in which the rules have nothing left to do.
func (n *Narrower) Load(m *Market, d *Domain) {
	n.m, n.empty = m, false
	n.Set(d)
	n.changed.Reset(len(m.Products))
	n.orphaned.Reset(len(m.Products))
}

// LoadWhole starts from all price vectors.
func (n *Narrower) LoadWhole(m *Market) {
	n.Load(m, m.Whole())
	for i := range int32(len(m.Products)) {
		n.changed.Push(i)
		n.orphaned.Push(i)
	}
}

// Close closes one offer of product i.
func (n *Narrower) Close(i, offer int32) {
	n.close(offer)
	n.changed.Push(i)
}

// Keep closes product i's offers before low and after high.
func (n *Narrower) Keep(i, low, high int32) {
	for offer := n.Low[i]; offer < low; offer++ {
		n.Close(i, offer)
	}
	for offer := n.High[i]; offer > high; offer-- {
		n.Close(i, offer)
	}
}

// Narrow applies the rules until none has more to say, and reports whether any
// price vector is left.
func (n *Narrower) Narrow() bool {
	for !n.empty {
		switch {
		case !n.orphaned.Empty():
			n.truncate(n.orphaned.Pop())
		case !n.changed.Empty():
			i := n.changed.Pop()
			if n.closeDominated(i); !n.empty {
				n.tellCustomers(i)
			}
		default:
			return true
		}
	}
	return false
}

// reaches reports whether the customer may get as far down the list as wish w.
func (n *Narrower) reaches(w int32) bool { return w < n.End[n.m.Wishes[w].Customer] }

// truncate is the truncation rule. The richest customers who reach product i
// choose it or something better, if the stock can serve them all and none would
// pay more further down: otherwise i could be sold to them at their budget.
func (n *Narrower) truncate(i int32) {
	m, product := n.m, &n.m.Products[i]
	wishes := product.Wishes[n.richest[i]:]
	for len(wishes) > 0 && !n.reaches(wishes[0]) {
		wishes = wishes[1:]
		n.richest[i]++
	}
	var customers int32
	for at, w := range wishes {
		if m.Wishes[w].Budget != m.Wishes[wishes[0]].Budget {
			wishes = wishes[:at]
			break
		}
		if n.reaches(w) {
			if customers++; customers > product.Capacity || !m.Wishes[w].Dearest {
				return
			}
		}
	}
	for _, w := range wishes {
		if n.reaches(w) {
			n.cutAfter(w)
		}
	}
}

// cutAfter records that a customer chooses wish w or a better one.
func (n *Narrower) cutAfter(w int32) {
	m, k := n.m, n.m.Wishes[w].Customer
	if n.Buys[k] && n.End[k] == w+1 {
		return
	}
	for _, lost := range m.Wishes[w+1 : n.End[k]] {
		i := lost.Product
		if lost.Budget >= n.Low[i] {
			n.changed.Push(i)
		}
		if wishes := m.Products[i].Wishes[n.richest[i]:]; len(wishes) > 0 && m.Wishes[wishes[0]].Budget == lost.Budget {
			n.orphaned.Push(i)
		}
	}
	n.End[k], n.Buys[k] = w+1, true
	n.reviewCustomer(k)
}

// reviewCustomer skips the first wishes that customer k cannot afford. If k must
// buy and has one wish left, that product has to be affordable.
func (n *Narrower) reviewCustomer(k int32) {
	wishes := n.m.Wishes
	tooDear := func(w int32) bool { return wishes[w].Budget < n.Low[wishes[w].Product] }
	head, end := n.Head[k], n.End[k]
	for head < end && tooDear(head) {
		head++
	}
	if head >= end {
		n.Head[k], n.empty = end, n.empty || n.Buys[k]
		return
	}
	first := wishes[head]
	if head != n.Head[k] && n.m.Limited {
		n.changed.Push(first.Product)
	}
	n.Head[k] = head
	if n.Buys[k] {
		for end--; end > head && tooDear(end); {
			end--
		}
		if end == head {
			n.Keep(first.Product, 0, first.Budget)
		} else if end+1 < n.End[k] {
			n.cutAfter(end)
		}
	}
}

// closeDominated closes the offers of product i that break the tight-buyer rule
// or the stock rule. A price must be the budget of somebody who chooses the
// product, and the richer customers who choose it must leave a unit for them.
func (n *Narrower) closeDominated(i int32) {
	m, product := n.m, &n.m.Products[i]
	wishes := product.Wishes[n.richest[i]:]
	var sure int32 // the customers so far who choose i whenever they can afford it
	for offer := product.Withdrawn - 1; offer >= n.Low[i]; offer-- {
		richer, tight := sure, int32(0)
		for ; len(wishes) > 0 && m.Wishes[wishes[0]].Budget == offer; wishes = wishes[1:] {
			if w := wishes[0]; n.reaches(w) {
				tight++
				if n.Head[m.Wishes[w].Customer] == w {
					sure++
				}
			}
		}
		demand := sure
		if m.Offers[offer].Together {
			demand = richer + tight
		}
		if tight == 0 || richer >= product.Capacity || demand > product.Capacity && !m.Rationed {
			n.close(offer)
		}
	}
	for n.Low[i] <= n.High[i] && !n.Open(n.Low[i]) {
		n.Low[i]++
	}
	for n.Low[i] <= n.High[i] && !n.Open(n.High[i]) {
		n.High[i]--
	}
	n.empty = n.Low[i] > n.High[i]
}

// tellCustomers passes product i's range of prices on to those who list it.
func (n *Narrower) tellCustomers(i int32) {
	low, high := n.Low[i], n.High[i]
	var tight, buyer int32
	for _, w := range n.m.Products[i].Wishes[n.richest[i]:] {
		wish := &n.m.Wishes[w]
		switch k := wish.Customer; {
		case w >= n.End[k]:
		case wish.Budget >= high:
			n.cutAfter(w)
			if wish.Budget == high {
				tight, buyer = tight+1, w
			}
		case wish.Budget < low && (w == n.Head[k] || w+1 == n.End[k] && n.Buys[k]):
			n.reviewCustomer(k)
		}
	}
	if low == high && tight == 1 && !n.empty {
		// The only possible tight buyer must be unable to afford anything better.
		for _, better := range n.m.Wishes[n.Head[n.m.Wishes[buyer].Customer]:buyer] {
			n.Keep(better.Product, better.Budget+1, Nothing)
		}
	}
}
