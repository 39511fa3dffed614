package market

// Propagator shrinks a domain by rules that never lose a canonical optimum: one that gets no
// better if one price changes or a product takes the place of its twin. Better means more revenue;
// at equal revenue, choices further up the lists; and at equal choices, a later offer.
// docs/search.md proves each rule.
type Propagator struct {
	Domain
	m        *Market
	changed  Queue // products whose offers or entries have changed
	orphaned Queue // products that may have lost their richest customer
	empty    bool
}

// Load starts from a copy of d, in which the rules have nothing left to do.
func (p *Propagator) Load(m *Market, d *Domain) {
	p.m, p.empty = m, false
	p.Set(d)
	p.changed.Reset(len(m.Products))
	p.orphaned.Reset(len(m.Products))
}

// LoadWhole starts from all price vectors.
func (p *Propagator) LoadWhole(m *Market) {
	p.Load(m, m.Whole())
	for i := range int32(len(m.Products)) {
		p.changed.Push(i)
		p.orphaned.Push(i)
	}
}

// CloseIf closes each open offer that is ruled out, and reports whether there was one.
func (p *Propagator) CloseIf(ruledOut func(offer int32) bool) (closed bool) {
	for i, low := range p.Low {
		for offer := low; offer <= p.High[i]; offer++ {
			if p.Open(offer) && ruledOut(offer) {
				p.Close(int32(i), offer)
				closed = true
			}
		}
	}
	return closed
}

// Close closes one offer of product i.
func (p *Propagator) Close(i, offer int32) {
	p.close(offer)
	p.changed.Push(i)
}

// keep closes product i's offers before low and after high.
func (p *Propagator) keep(i, low, high int32) {
	for offer := p.Low[i]; offer < low; offer++ {
		p.Close(i, offer)
	}
	for offer := p.High[i]; offer > high; offer-- {
		p.Close(i, offer)
	}
}

// KeepSide keeps product i's offers up to last (side 0), or those after it (side 1).
func (p *Propagator) KeepSide(i, last int32, side int) {
	if side == 0 {
		p.keep(i, 0, last)
	} else {
		p.keep(i, last+1, Nothing)
	}
}

// Propagate applies the rules until none has more to say, and reports whether any
// price vector is left.
func (p *Propagator) Propagate() bool {
	for !p.empty {
		switch {
		case !p.orphaned.Empty() && !p.m.Plain:
			p.truncate(p.orphaned.Pop())
		case !p.changed.Empty():
			p.reviewProduct(p.changed.Pop())
		default:
			return true
		}
	}
	return false
}

// reviewProduct brings product i's range of prices up to date, and passes it on.
func (p *Propagator) reviewProduct(i int32) {
	if !p.m.Plain {
		p.closeDominated(i)
	}
	for p.Low[i] <= p.High[i] && !p.Open(p.Low[i]) {
		p.Low[i]++
	}
	for p.Low[i] <= p.High[i] && !p.Open(p.High[i]) {
		p.High[i]--
	}
	if p.empty = p.Low[i] > p.High[i]; p.empty {
		return
	}
	p.tellCustomers(i)
	if !p.m.Plain {
		p.tellTwins(i)
	}
}

// reaches reports whether the customer may get as far down the list as entry w.
func (p *Propagator) reaches(w int32) bool { return w < p.End[p.m.Entries[w].Customer] }

// truncate is the truncation rule. The richest customers who reach product i
// choose it or something better, if the stock can serve them all and none would
// pay more further down: otherwise i could be sold to them at their budget.
func (p *Propagator) truncate(i int32) {
	m, product := p.m, &p.m.Products[i]
	entries := product.Entries[p.richest[i]:]
	for len(entries) > 0 && !p.reaches(entries[0]) {
		entries = entries[1:]
		p.richest[i]++
	}
	var people int32
	for at, w := range entries {
		if m.Entries[w].Budget != m.Entries[entries[0]].Budget {
			entries = entries[:at]
			break
		}
		if p.reaches(w) {
			if people += m.People(w); people > product.Capacity || !m.Entries[w].Dearest {
				return
			}
		}
	}
	for _, w := range entries {
		if p.reaches(w) {
			p.cutAfter(w)
		}
	}
}

// cutAfter records that a customer chooses entry w or a better one.
func (p *Propagator) cutAfter(w int32) {
	m, k := p.m, p.m.Entries[w].Customer
	if p.Buys[k] && p.End[k] == w+1 {
		return
	}
	for _, lost := range m.Entries[w+1 : p.End[k]] {
		i := lost.Product
		if lost.Budget >= p.Low[i] {
			p.changed.Push(i)
		}
		if entries := m.Products[i].Entries[p.richest[i]:]; len(entries) > 0 && m.Entries[entries[0]].Budget == lost.Budget {
			p.orphaned.Push(i)
		}
	}
	p.End[k], p.Buys[k] = w+1, true
	p.reviewCustomer(k)
}

// reviewCustomer skips the first entries that customer k cannot afford. If k must
// buy and has one entry left, that product has to be affordable.
func (p *Propagator) reviewCustomer(k int32) {
	entries := p.m.Entries
	tooDear := func(w int32) bool { return entries[w].Budget < p.Low[entries[w].Product] }
	head, end := p.Head[k], p.End[k]
	for head < end && tooDear(head) {
		head++
	}
	if head >= end {
		p.Head[k], p.empty = end, p.empty || p.Buys[k]
		return
	}
	first := entries[head]
	if head != p.Head[k] && p.m.Limited {
		p.changed.Push(first.Product)
	}
	p.Head[k] = head
	if p.Buys[k] {
		for end--; end > head && tooDear(end); {
			end--
		}
		if end == head {
			p.keep(first.Product, 0, first.Budget)
		} else if end+1 < p.End[k] {
			p.cutAfter(end)
		}
	}
}

// closeDominated closes the offers of product i that break the tight-buyer rule
// or the stock rule. A price must be the budget of somebody who chooses the
// product, and the richer customers who choose it must leave a unit for them.
func (p *Propagator) closeDominated(i int32) {
	m, product := p.m, &p.m.Products[i]
	entries := product.Entries[p.richest[i]:]
	var sure int32 // the people so far who choose i whenever they can afford it
	for offer := product.Withdrawn - 1; offer >= p.Low[i]; offer-- {
		richer, fewest := sure, int32(Nothing)
		for ; len(entries) > 0 && m.Entries[entries[0]].Budget == offer; entries = entries[1:] {
			w := entries[0]
			if !p.reaches(w) {
				continue
			}
			people := m.People(w)
			fewest = min(fewest, people)
			if p.Head[m.Entries[w].Customer] == w {
				sure += people
			}
		}
		if fewest == Nothing || richer >= product.Capacity || !m.Rationed && max(sure, richer+fewest) > product.Capacity {
			p.close(offer)
		}
	}
}

// tellCustomers passes product i's range of prices on to those who list it.
func (p *Propagator) tellCustomers(i int32) {
	low, high := p.Low[i], p.High[i]
	for _, w := range p.m.Products[i].Entries[p.richest[i]:] {
		entry := &p.m.Entries[w]
		switch k := entry.Customer; {
		case w >= p.End[k]:
		case entry.Budget >= high:
			p.cutAfter(w)
		case entry.Budget < low && (w == p.Head[k] || w+1 == p.End[k] && p.Buys[k]):
			p.reviewCustomer(k)
		}
	}
}
