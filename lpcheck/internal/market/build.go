package market

import (
	"cmp"
	"slices"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
)

// New returns the market of a problem. It leaves out the products without stock
// and, unless they can keep demand within an envy-free stock, the budgets of 0.
func New(p *pricing.Problem) *Market {
	in := p.Instance
	freeHelps := p.Stock == pricing.EnvyFree && in.CanRunOut()
	b := builder{rationed: p.Stock == pricing.Rationed, entries: make([]Entry, 0, in.NumPurchases())}
	number := make([]int32, len(in.Products()))
	for _, i := range in.Listed() {
		units, limited := in.Capacity(i)
		if !limited || units > in.Demand(i) {
			units = in.Demand(i)
		}
		number[i] = b.addProduct(i, int32(units))
	}
	for _, k := range richestFirst(in) {
		level := in.CustomerLevel(int(k))
		for _, i := range in.List(int(k)) {
			if in.BudgetsByProduct() {
				level = in.Level(int(k), i)
			}
			if b.products[number[i]].Capacity > 0 && (freeHelps || p.Price[level] > 0) {
				b.addEntry(number[i], int32(level))
			}
		}
		b.endCustomer(int32(in.Count(int(k))))
	}
	return b.build(p.Price)
}

// richestFirst orders the customers, so that a pass over a product's entries moves
// through memory in one direction.
func richestFirst(in *spsp.Instance) []int32 {
	levels := make([]int32, len(in.Customers()))
	for k := range levels {
		levels[k] = int32(in.NumLevels() - in.CustomerLevel(k))
	}
	return rising(levels, in.NumLevels()+1)
}

// builder collects lists. Until build, an entry's Budget is a level.
type builder struct {
	rationed bool
	products []Product
	entries  []Entry
	ends     []int32
	counts   []int32
}

func (b *builder) addProduct(index int, capacity int32) int32 {
	b.products = append(b.products, Product{Index: index, Capacity: capacity, Earlier: -1, Later: -1})
	return int32(len(b.products) - 1)
}

func (b *builder) addEntry(product, level int32) {
	b.entries = append(b.entries, Entry{Customer: int32(len(b.ends)), Product: product, Budget: level})
}

// endCustomer closes a list, and drops it if it is empty.
func (b *builder) endCustomer(count int32) {
	var highest int32
	w := len(b.entries)
	for ; w > 0 && int(b.entries[w-1].Customer) == len(b.ends); w-- {
		entry := &b.entries[w-1]
		highest = max(highest, entry.Budget)
		entry.Dearest = entry.Budget == highest
	}
	if w < len(b.entries) {
		b.ends, b.counts = append(b.ends, int32(len(b.entries))), append(b.counts, count)
	}
}

// build makes the offers, given each level's price, and drops unlisted products.
func (b *builder) build(price []int64) *Market {
	m := &Market{Rationed: b.rationed, Entries: b.entries, First: append([]int32{0}, b.ends...), Count: b.counts, price: price}
	levels := make([]int32, len(m.Entries))
	for w, entry := range m.Entries {
		levels[w] = entry.Budget
	}
	for _, w := range slices.Backward(rising(levels, len(price))) {
		product := &b.products[m.Entries[w].Product]
		product.Entries = append(product.Entries, w)
	}
	for _, product := range b.products {
		if product.Entries != nil {
			m.addProduct(product)
		}
	}
	if m.Limited {
		m.markTwins()
	}
	return m
}

// rising returns the positions of some numbers, all below limit, from the lowest
// number up. It counts them into place, unless they are few beside the limit.
func rising(numbers []int32, limit int) []int32 {
	order := make([]int32, len(numbers))
	if limit > 8*len(order) {
		for at := range order {
			order[at] = int32(at)
		}
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(numbers[a], numbers[b]) })
		return order
	}
	next := make([]int32, limit+1)
	for _, number := range numbers {
		next[number+1]++
	}
	for number := range limit {
		next[number+1] += next[number]
	}
	for at, number := range numbers {
		order[next[number]] = int32(at)
		next[number]++
	}
	return order
}

// addProduct makes an offer of each budget for a product.
func (m *Market) addProduct(product Product) {
	product.Cheapest = int32(len(m.Offers))
	level := int32(spsp.NotOffered)
	for _, w := range slices.Backward(product.Entries) {
		entry := &m.Entries[w]
		if entry.Budget != level {
			level = entry.Budget
			m.Offers = append(m.Offers, Offer{Price: m.price[level], Level: level})
		}
		entry.Product, entry.Budget = int32(len(m.Products)), int32(len(m.Offers)-1)
		product.Demand += m.Count[entry.Customer]
	}
	product.Capacity = min(product.Capacity, product.Demand)
	m.Limited = m.Limited || product.Capacity < product.Demand
	product.Withdrawn = int32(len(m.Offers))
	m.Offers = append(m.Offers, Offer{Level: spsp.NotOffered})
	m.Products = append(m.Products, product)
}
