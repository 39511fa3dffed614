package tree

import (
	"context"

	"example.com/spsp/lpcheck/internal/market"
)

// worth is what a price vector achieves. Only envy-free stock has an excess: the
// demand that it cannot serve, which makes the prices infeasible.
type worth struct {
	revenue int64
	excess  int32
}

func (a worth) beats(b worth) bool {
	return a.excess < b.excess || a.excess == b.excess && a.revenue > b.revenue
}

// localSearch finds good prices, and proves nothing. It holds a price vector, which is
// feasible between calls, with the choices that follow from it.
type localSearch struct {
	m      *market.Market
	prices []int32
	choice []int32 // each customer's entry, or market.Nothing
	shelf  []shelf // for each product
	worth
	stale market.Queue // the products whose price may no longer be the best
	moved []int32      // scratch for bestOffer
	undo  []change     // since the last descent or kick began
	work  int64        // entries visited, as a measure of time
}

// change is a product and the offer that it had.
type change struct{ product, offer int32 }

// shelf is a product as it now sells.
type shelf struct {
	price            int64
	demand, capacity int32
}

// descend moves to the given prices, which need not be feasible, and improves them until no
// change of one price helps, or ctx ends.
func (s *localSearch) descend(ctx context.Context, m *market.Market, prices []int32) {
	if s.m != m {
		s.reset(m)
	}
	for i, offer := range prices {
		s.set(int32(i), offer)
		s.stale.Push(int32(i))
	}
	s.undo = s.undo[:0]
	s.settle(ctx)
}

// settle gives each stale product its best offer until none is left and the prices are feasible.
func (s *localSearch) settle(ctx context.Context) {
	for {
		for !s.stale.Empty() && ctx.Err() == nil {
			i := s.stale.Pop()
			s.set(i, s.bestOffer(i))
		}
		if s.excess == 0 {
			return
		}
		s.repair(ctx)
	}
}

// repair raises the price of each product that is overdrawn until none is. In a
// hurry it withdraws them.
func (s *localSearch) repair(ctx context.Context) {
	for s.excess > 0 {
		for i := range int32(len(s.shelf)) {
			for s.shelf[i].demand > s.shelf[i].capacity {
				offer := s.prices[i] + 1
				if ctx.Err() != nil {
					offer = s.m.Products[i].Withdrawn
				}
				s.set(i, offer)
			}
		}
	}
}

// reset withdraws every product of m.
func (s *localSearch) reset(m *market.Market) {
	s.m, s.prices, s.worth = m, m.Withdrawn(), worth{}
	s.choice, s.shelf = s.choice[:0], s.shelf[:0]
	for range m.Customers() {
		s.choice = append(s.choice, market.Nothing)
	}
	for _, product := range m.Products {
		s.shelf = append(s.shelf, shelf{capacity: product.Capacity})
		s.revenue += m.Offers[product.Withdrawn].Bonus
	}
	s.stale.Reset(len(m.Products))
}

// join adds a customer to the demand for entry w's product.
func (s *localSearch) join(w int32) {
	if w != market.Nothing {
		s.add(s.m.Entries[w].Product, s.m.People(w))
	}
}

// leave undoes join.
func (s *localSearch) leave(w int32) {
	if w != market.Nothing {
		s.add(s.m.Entries[w].Product, -s.m.People(w))
	}
}

// add changes the demand for product i.
func (s *localSearch) add(i, people int32) {
	shelf := &s.shelf[i]
	sold := min(shelf.demand+people, shelf.capacity) - min(shelf.demand, shelf.capacity)
	shelf.demand += people
	s.revenue += int64(sold) * shelf.price
	if sold != people && !s.m.Rationed {
		s.excess += people - sold
	}
}

// set gives product i another offer, and marks the products that this concerns.
func (s *localSearch) set(i, offer int32) {
	m, old, shelf := s.m, s.prices[i], &s.shelf[i]
	if offer == old {
		return
	}
	s.undo = append(s.undo, change{i, old})
	price := m.Offers[offer].Price
	s.revenue += (price-shelf.price)*int64(min(shelf.demand, shelf.capacity)) + m.Offers[offer].Bonus - m.Offers[old].Bonus
	s.prices[i], shelf.price = offer, price
	for _, w := range m.Products[i].Entries {
		entry := &m.Entries[w]
		if entry.Budget < min(old, offer) {
			break
		}
		k := entry.Customer
		before := s.choice[k]
		if before < w {
			continue
		}
		after := w
		if entry.Budget < offer {
			after = m.Choice(k, w+1, s.prices)
		}
		s.leave(before)
		s.join(after)
		s.choice[k] = after
		for _, other := range m.Entries[m.First[k] : min(max(before, after), m.First[k+1]-1)+1] {
			s.stale.Push(other.Product)
		}
	}
}

// bestOffer returns the best offer for product i while the other prices stay. It
// withdraws the product, and then lowers its price past one budget after another.
func (s *localSearch) bestOffer(i int32) int32 {
	m, product, saved := s.m, &s.m.Products[i], s.worth
	s.moved, s.work = s.moved[:0], s.work+int64(len(product.Entries))
	for _, w := range product.Entries {
		k := m.Entries[w].Customer
		other := s.choice[k]
		if other == w {
			other = m.Choice(k, w+1, s.prices)
			s.leave(w)
			s.join(other)
		}
		if other > w {
			s.moved = append(s.moved, w, other)
		}
	}
	best, most, bonus := s.prices[i], saved, m.Offers[s.prices[i]].Bonus
	if now := (worth{s.revenue + m.Offers[product.Withdrawn].Bonus - bonus, s.excess}); now.beats(most) {
		best, most = product.Withdrawn, now
	}
	var demand int32
	for n := 0; n < len(s.moved); n += 2 {
		s.leave(s.moved[n+1])
		demand += m.People(s.moved[n])
		offer := m.Entries[s.moved[n]].Budget
		if n+2 < len(s.moved) && m.Entries[s.moved[n+2]].Budget == offer {
			continue
		}
		now := worth{s.revenue + m.Offers[offer].Bonus - bonus + m.Offers[offer].Price*int64(min(demand, product.Capacity)), s.excess}
		if !m.Rationed {
			now.excess += max(0, demand-product.Capacity)
		}
		if now.beats(most) {
			best, most = offer, now
		}
	}
	for n := 0; n < len(s.moved); n += 2 {
		s.join(s.choice[m.Entries[s.moved[n]].Customer])
	}
	return best
}
