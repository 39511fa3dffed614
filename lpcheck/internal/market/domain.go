package market

import "slices"

// Domain is a set of price vectors: each product has some offers that are still
// open. It also records what is known of each customer's choice.
type Domain struct {
	Low, High []int32 // each product's first and last open offer
	Head      []int32 // each customer can afford no entry before this one
	End       []int32 // each customer chooses no entry from this one on
	Buys      []bool  // the customer chooses some entry before End

	open    []uint64 // a bit for each offer
	richest []int32  // how many of each product's first entries are known to be out of reach
}

// Whole returns the domain of all price vectors.
func (m *Market) Whole() *Domain {
	d := &Domain{
		Low:     make([]int32, len(m.Products)),
		High:    m.Withdrawn(),
		Head:    slices.Clone(m.First[:m.Customers()]),
		End:     slices.Clone(m.First[1:]),
		Buys:    make([]bool, m.Customers()),
		open:    slices.Repeat([]uint64{1<<64 - 1}, len(m.Offers)/64+1),
		richest: make([]int32, len(m.Products)),
	}
	for i, product := range m.Products {
		d.Low[i] = product.Cheapest
	}
	return d
}

// Set makes d a copy of from, and returns d.
func (d *Domain) Set(from *Domain) *Domain {
	d.Low, d.High = append(d.Low[:0], from.Low...), append(d.High[:0], from.High...)
	d.Head, d.End = append(d.Head[:0], from.Head...), append(d.End[:0], from.End...)
	d.Buys, d.open = append(d.Buys[:0], from.Buys...), append(d.open[:0], from.open...)
	d.richest = append(d.richest[:0], from.richest...)
	return d
}

// Bytes returns about how much memory d takes.
func (d *Domain) Bytes() int { return 200 + 12*len(d.Low) + 9*len(d.End) + 8*len(d.open) }

// Open reports whether an offer is still open.
func (d *Domain) Open(offer int32) bool { return d.open[offer>>6]>>(offer&63)&1 != 0 }

func (d *Domain) close(offer int32) { d.open[offer>>6] &^= 1 << (offer & 63) }

// Fixed reports whether every product has one offer left. Low is then the only
// price vector.
func (d *Domain) Fixed() bool { return slices.Equal(d.Low, d.High) }

// CanRunOut reports whether more people may choose product i in d than it has units.
func (m *Market) CanRunOut(d *Domain, i int32) bool {
	p := &m.Products[i]
	if p.Capacity == p.Demand {
		return false
	}
	var demand int32
	for _, w := range p.Entries {
		entry := &m.Entries[w]
		if entry.Budget < d.Low[i] || demand > p.Capacity {
			break
		}
		if w < d.End[entry.Customer] {
			demand += m.Count[entry.Customer]
		}
	}
	return demand > p.Capacity
}

// MostPayable returns a price that customer k does not exceed in d.
func (m *Market) MostPayable(d *Domain, k int) (most int64) {
	for _, entry := range m.Entries[d.Head[k]:d.End[k]] {
		if entry.Budget >= d.Low[entry.Product] {
			most = max(most, m.Offers[min(entry.Budget, d.High[entry.Product])].Price)
		}
	}
	return most
}

// Ceiling returns a quick bound on the revenue in d: each customer pays the most
// that they could, or each product sells out at its best open price.
func (m *Market) Ceiling(d *Domain) int64 {
	byCustomer, byProduct := m.Bonuses, m.Bonuses
	for k := range d.End {
		byCustomer += int64(m.Count[k]) * m.MostPayable(d, k)
	}
	if !m.Limited {
		return byCustomer
	}
	for _, product := range m.Products {
		var most int64
		var sold int32
		for _, w := range product.Entries {
			sold = min(sold+m.People(w), product.Capacity)
			most = max(most, int64(sold)*m.Offers[m.Entries[w].Budget].Price)
		}
		if byProduct += most; byProduct >= byCustomer {
			return byCustomer
		}
	}
	return byProduct
}
