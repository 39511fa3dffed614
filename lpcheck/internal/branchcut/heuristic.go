package branchcut

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
)

// localSearch improves a price list one product at a time. It keeps every
// customer's choice up to date, so a move costs only the product's listers.
type localSearch struct {
	problem *pricing.Problem
	lists   [][]want // by customer, best first
	listers [][]want // by product, richest first
	units   []int    // by product
	random  *rand.Rand

	levels []int
	choice []int // by customer: a place on the list, or its length for nothing
	demand []int // by product
	worth

	walk, best priceList // of wander
}

type priceList struct {
	levels  []int
	revenue int64
}

// want is a product at some place on a customer's list, with the budget's level.
type want struct{ customer, product, place, level int }

// worth is what a price list achieves.
type worth struct {
	revenue int64
	envious int // the customers who are turned away where that is forbidden
}

func (a worth) beats(b worth) bool {
	return a.envious < b.envious || a.envious == b.envious && a.revenue > b.revenue
}

func newLocalSearch(p *pricing.Problem, seed uint64) *localSearch {
	in := p.Instance
	products, customers := len(in.Products()), len(in.Customers())
	s := &localSearch{
		problem: p, lists: make([][]want, customers), listers: make([][]want, products), units: make([]int, products),
		random: rand.New(rand.NewPCG(seed, 0)), levels: make([]int, products), choice: make([]int, customers), demand: make([]int, products),
	}
	for k := range s.lists {
		for place, i := range in.List(k) {
			w := want{k, i, place, in.Level(k, i)}
			s.lists[k], s.listers[i] = append(s.lists[k], w), append(s.listers[i], w)
		}
		s.choice[k] = len(s.lists[k])
	}
	for i := range s.listers {
		slices.SortStableFunc(s.listers[i], func(a, b want) int { return cmp.Compare(b.level, a.level) })
		if s.units[i] = math.MaxInt; len(s.listers[i]) > 0 {
			if units, limited := in.Capacity(i); limited {
				s.units[i] = units
			}
		}
	}
	return s
}

// count adds people to the demand for product i, or takes them away.
func (s *localSearch) count(i, change int) {
	sold := min(s.demand[i]+change, s.units[i]) - min(s.demand[i], s.units[i])
	s.demand[i] += change
	s.revenue += int64(sold) * s.problem.Price[s.levels[i]]
	if s.problem.Stock == pricing.EnvyFree {
		s.envious += change - sold
	}
}

// choose moves customer k to a place on the list.
func (s *localSearch) choose(k, place int) {
	list, people := s.lists[k], s.problem.Instance.Count(k)
	if old := s.choice[k]; old < len(list) {
		s.count(list[old].product, -people)
	}
	if s.choice[k] = place; place < len(list) {
		s.count(list[place].product, people)
	}
}

// relabel changes the price that product i's present buyers pay.
func (s *localSearch) relabel(i, level int) {
	price := s.problem.Price
	s.revenue += int64(min(s.demand[i], s.units[i])) * (price[level] - price[s.levels[i]])
	s.levels[i] = level
}

func (s *localSearch) affords(w want) bool {
	level := s.levels[w.product]
	return level != spsp.NotOffered && level <= w.level
}

// set prices product i, and lets the customers respond.
func (s *localSearch) set(i, level int) {
	if s.levels[i] == level {
		return
	}
	s.relabel(i, level)
	for _, w := range s.listers[i] {
		switch list, place := s.lists[w.customer], s.choice[w.customer]; {
		case place > w.place && s.affords(w):
			s.choose(w.customer, w.place)
		case place == w.place && !s.affords(w):
			for place < len(list) && !s.affords(list[place]) {
				place++
			}
			s.choose(w.customer, place)
		}
	}
}

func (s *localSearch) setAll(levels []int) {
	for i, level := range levels {
		s.set(i, level)
	}
}

// improve gives product i its best price while the others stay, and reports a
// gain. It lowers the price through the budgets, and wins one customer after another.
func (s *localSearch) improve(i int) bool {
	before, bestLevel := s.worth, s.levels[i]
	best := before
	if s.set(i, spsp.NotOffered); s.beats(best) {
		best, bestLevel = s.worth, spsp.NotOffered
	}
	listers := s.listers[i]
	for at, w := range listers {
		s.relabel(i, w.level)
		if s.choice[w.customer] > w.place {
			s.choose(w.customer, w.place)
		}
		if at+1 < len(listers) && listers[at+1].level == w.level {
			continue
		}
		if s.beats(best) {
			best, bestLevel = s.worth, w.level
		}
		if s.demand[i] >= s.units[i] && before.envious == 0 {
			break // sold out, so a lower price only earns less
		}
	}
	s.set(i, bestLevel)
	return best.beats(before)
}

// descend improves the prices until no single change helps, and leaves them feasible.
func (s *localSearch) descend(ctx context.Context) {
	listed := s.problem.Instance.Listed()
	if len(listed) == 0 {
		return
	}
	at := s.random.IntN(len(listed))
	for quiet := 0; quiet < len(listed) && ctx.Err() == nil; at = (at + 1) % len(listed) {
		if quiet++; s.improve(listed[at]) {
			quiet = 1
		}
		if quiet == len(listed) && s.envious > 0 {
			s.withdrawOversold()
			quiet = 0
		}
	}
	s.withdrawOversold()
}

func (s *localSearch) withdrawOversold() {
	for s.envious > 0 {
		for i, demand := range s.demand {
			if demand > s.units[i] {
				s.set(i, spsp.NotOffered)
			}
		}
	}
}

func (s *localSearch) descendFrom(ctx context.Context, levels []int) {
	s.setAll(levels)
	s.descend(ctx)
}

// wander descends from the given prices, and then makes some kicks of an iterated
// local search: it changes a few prices at random, descends, and goes on from
// there unless that is much worse. The walk carries on from the last call, unless
// the given prices lead to better ones. It returns the best prices of all calls.
func (s *localSearch) wander(ctx context.Context, levels []int, kicks int) ([]int, int64) {
	s.descendFrom(ctx, levels)
	s.accept(0)
	listed := s.problem.Instance.Listed()
	heat := warmth * float64(s.best.revenue) / float64(len(s.lists))
	for ; kicks > 0 && ctx.Err() == nil; kicks-- {
		s.setAll(s.walk.levels)
		for range 2 + s.random.IntN(3) {
			i := listed[s.random.IntN(len(listed))]
			s.set(i, s.listers[i][s.random.IntN(len(s.listers[i]))].level)
		}
		s.descend(ctx)
		s.accept(heat * s.random.ExpFloat64())
	}
	return s.best.levels, s.best.revenue
}

// accept moves the walk to the present prices, unless they lose more than is allowed.
func (s *localSearch) accept(allowed float64) {
	if float64(s.walk.revenue-s.revenue) <= allowed {
		s.walk = priceList{append(s.walk.levels[:0], s.levels...), s.revenue}
	}
	if s.revenue >= s.best.revenue {
		s.best = priceList{append(s.best.levels[:0], s.levels...), s.revenue}
	}
}
