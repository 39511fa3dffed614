package local

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"example.com/spsp/lpcheck/internal/lagrange/market"
)

// Search holds a price vector, which is feasible between calls. It serves one goroutine.
type Search struct {
	state
	random *rand.Rand
	stop   *atomic.Bool
	undo   []change
}

// change is a product and the offer that it had.
type change struct{ product, offer int32 }

// New returns a search that cuts its work short once stop is set.
func New(seed uint64, stop *atomic.Bool) *Search {
	return &Search{random: rand.New(rand.NewPCG(seed, 1)), stop: stop}
}

// Prices returns the current prices, which the next call may change, and their revenue.
func (s *Search) Prices() ([]int32, int64) { return s.prices, s.revenue }

// Work returns the number of entries visited so far, as a measure of time.
func (s *Search) Work() int64 { return s.work }

// Descend moves to the given prices, which need not be feasible, and improves them
// until no change of one price helps.
func (s *Search) Descend(m *market.Market, prices []int32) {
	if s.m != m {
		s.reset(m)
	}
	for i, offer := range prices {
		if offer != s.prices[i] {
			s.set(int32(i), offer)
		}
		s.stale.Push(int32(i))
	}
	s.undo = s.undo[:0]
	s.descend()
}

func (s *Search) change(i, offer int32) {
	if offer != s.prices[i] {
		s.undo = append(s.undo, change{i, s.prices[i]})
		s.set(i, offer)
	}
}

func (s *Search) descend() {
	for {
		for !s.stale.Empty() && !s.stop.Load() {
			i := s.stale.Pop()
			s.change(i, s.bestOffer(i))
		}
		if s.excess == 0 {
			return
		}
		s.repair()
	}
}

// repair raises the price of each product that is overdrawn until none is. In a
// hurry it withdraws them.
func (s *Search) repair() {
	for s.excess > 0 {
		for i := range int32(len(s.shelf)) {
			for s.shelf[i].demand > s.shelf[i].capacity {
				offer := s.prices[i] + 1
				if s.stop.Load() {
					offer = s.m.Products[i].Withdrawn
				}
				s.change(i, offer)
			}
		}
	}
}

// Kick disturbs a few prices and descends again. It goes back if that loses more
// than a random share of the tolerance.
func (s *Search) Kick(tolerance float64) {
	before := s.revenue
	s.work++
	s.undo = s.undo[:0]
	i := int32(s.random.IntN(len(s.prices)))
	for range 1 + s.random.IntN(3) {
		j := s.rival(i)
		if a, b := s.shelf[i].price, s.shelf[j].price; a != b && s.random.IntN(100) < 50 {
			s.change(i, s.offerNear(i, b))
			s.change(j, s.offerNear(j, a))
		} else {
			product := &s.m.Products[i]
			s.change(i, product.Cheapest+s.random.Int32N(product.Withdrawn-product.Cheapest+1))
		}
		i = j
	}
	// The others answer first, or the disturbed products would just move back.
	kicked := len(s.undo)
	for range s.stale.Len() {
		j := s.stale.Pop()
		if slices.ContainsFunc(s.undo[:kicked], func(c change) bool { return c.product == j }) || s.stop.Load() {
			s.stale.Push(j)
		} else {
			s.change(j, s.bestOffer(j))
		}
	}
	s.descend()
	if float64(before-s.revenue) > tolerance*s.random.ExpFloat64() {
		for _, c := range slices.Backward(s.undo) {
			s.set(c.product, c.offer)
		}
		s.stale.Reset(len(s.prices))
	}
}

// rival returns a random product that shares a customer with product i.
func (s *Search) rival(i int32) int32 {
	entries := s.m.Products[i].Entries
	list := s.m.List(s.m.Entries[entries[s.random.IntN(len(entries))]].Customer)
	return list[s.random.Int32N(int32(len(list)))].Product
}

// offerNear returns product i's first offer at the given price or above. The price
// 0 stands for a withdrawn product.
func (s *Search) offerNear(i int32, price int64) int32 {
	product := &s.m.Products[i]
	if price == 0 {
		return product.Withdrawn
	}
	n, _ := slices.BinarySearchFunc(s.m.Offers[product.Cheapest:product.Withdrawn], price,
		func(offer market.Offer, price int64) int { return cmp.Compare(offer.Price, price) })
	return product.Cheapest + int32(n)
}
