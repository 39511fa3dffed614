package tree

import (
	"math"
	"sort"

	"example.com/spsp/lpcheck/internal/market"
)

// link is a customer who is relaxed as in package lagrange, but with multipliers that stay.
type link struct {
	span
	customer int32
	u        []int64 // in quanta, for the entries that the customer may reach
	margin   int64   // no term is below minus this
}

// links returns one for each customer who lists products of two spans.
func (l *line) links(spans []span) map[int32]*link {
	links := map[int32]*link{}
	for k := range int32(l.m.Customers()) {
		s := l.span(k)
		if last := sort.Search(len(spans), func(n int) bool { return spans[n].to >= s.to }); s.from < spans[last].from {
			links[k] = l.newLink(k)
		}
	}
	return links
}

// newLink rounds customer k's multipliers, of which some may be NaN, and makes them valid.
func (l *line) newLink(k int32) *link {
	c := &link{span: l.span(k), customer: k, margin: highestBudget(l.m, k)}
	u := -c.margin
	for _, at := range l.multipliers[l.m.First[k]:l.domain.End[k]] {
		if !math.IsNaN(at) {
			u = min(max(u, int64(math.Round(at))), c.margin)
		}
		c.u = append(c.u, u)
	}
	if !l.domain.Buys[k] { // Only one who must buy may have a negative last multiplier.
		c.u[len(c.u)-1] = max(c.last(), 0)
	}
	return c
}

func highestBudget(m *market.Market, k int32) (most int64) {
	for _, entry := range m.List(k) {
		most = max(most, m.Offers[entry.Budget].Price)
	}
	return most
}

func (c *link) last() int64 { return c.u[len(c.u)-1] }

// term returns what entry w of the list adds to the bound, for each person, at an offer of its product.
func (c *link) term(m *market.Market, w, offer int32) int64 {
	r, price := w-m.First[c.customer], m.Offers[offer].Price
	switch {
	case offer > m.Entries[w].Budget:
		return 0
	case r == 0:
		return price - c.u[r]
	}
	return max(price, c.u[r-1]) - c.u[r]
}

// slack returns how much more each person pays in the relaxation than in truth.
func (c *link) slack(m *market.Market, prices []int32) int64 {
	slack, first := c.last(), m.First[c.customer]
	for w := first; w < first+int32(len(c.u)); w++ {
		slack += c.term(m, w, prices[m.Entries[w].Product])
	}
	if w := m.Choice(c.customer, first, prices); w != market.Nothing {
		slack -= m.Offers[prices[m.Entries[w].Product]].Price
	}
	return slack
}

// spare returns how many units are left of the product that customer k chooses, or 1 if that cannot run out.
func spare(m *market.Market, k int32, prices, demand []int32) int32 {
	if w := m.Choice(k, m.First[k], prices); w != market.Nothing {
		if i := m.Entries[w].Product; m.Products[i].Capacity < m.Products[i].Demand {
			return m.Products[i].Capacity - demand[i]
		}
	}
	return 1
}
