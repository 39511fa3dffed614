// Package enumerate solves the bilevel formulations BNLᵖ (2.1)–(2.6) and BNLᵛ
// (2.7)–(2.13) as they are stated: the seller tries every price list, and each
// customer answers with the best product within the budget. It bounds and prunes
// nothing, which makes it the reference for the other methods.
package enumerate

import (
	"context"
	"fmt"
	"iter"
	"math"
	"math/big"
	"slices"

	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// workBetweenLooks is how many customers are asked between two looks at the
// context: well under a millisecond's work.
const workBetweenLooks = 1 << 14

// Solve tries every price list in which each product is not offered, or costs the
// budget of somebody who lists it. Any other price can rise to the next such
// budget and change nobody's choice (Lemma 2). Nodes counts the price lists.
//
// Unless ctx has a deadline, Solve refuses more than [limits.PriceLists] of them.
func Solve(ctx context.Context, p *pricing.Problem, opt pricing.Options) (pricing.Result, error) {
	if _, timed := ctx.Deadline(); !timed {
		if count := Count(p.Instance); count.Cmp(big.NewFloat(limits.PriceLists)) > 0 {
			return pricing.Result{}, &limits.Error{
				What:   fmt.Sprintf("there are %.3g price lists to enumerate", count),
				Limit:  limits.PriceLists,
				Advice: "use another method, or set a time limit",
			}
		}
	}
	best, listed := pricing.Result{Levels: make([]int, len(p.Instance.Products())), Bound: p.Ceiling()}, p.Instance.Listed()
	lists, complete := Each(ctx, p.Instance, p.Stock, func(levels, sold []int, tried int64) {
		var revenue int64
		for _, i := range listed {
			revenue += int64(sold[i]) * p.Price[levels[i]]
		}
		if revenue > best.Revenue {
			best.Levels, best.Revenue, best.Nodes = slices.Clone(levels), revenue, tried
			if opt.Progress != nil {
				opt.Progress(best)
			}
		}
	})
	best.Nodes = lists
	if complete {
		best.Bound = best.Revenue
	}
	return best, nil
}

// Count returns the number of price lists that [Solve] tries. It is exact up to 2⁶⁴.
func Count(in *spsp.Instance) *big.Float {
	count := new(big.Float).SetUint64(1)
	for _, i := range in.Listed() {
		budgets := map[int]bool{}
		for _, k := range in.Listers(i) {
			budgets[in.Level(k, i)] = true
		}
		count.Mul(count, big.NewFloat(float64(len(budgets)+1)))
	}
	return count
}

// Combinations yields every way to take one of each product's choices. The slice
// is used again for the next.
func Combinations[T any](choices [][]T) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		taken, at := make([]T, len(choices)), make([]int, len(choices))
		for i := range taken {
			taken[i] = choices[i][0]
		}
		for yield(taken) {
			i := 0
			for ; i < len(at) && at[i] == len(choices[i])-1; i++ {
				at[i], taken[i] = 0, choices[i][0]
			}
			if i == len(at) {
				return
			}
			at[i]++
			taken[i] = choices[i][at[i]]
		}
	}
}

// Each tells visit of every price list of [Solve] that the stock allows, with the units sold and the
// number of lists tried so far. It returns that number, and whether it got through before ctx ended.
func Each(ctx context.Context, in *spsp.Instance, stock pricing.Stock, visit func(levels, sold []int, tried int64)) (int64, bool) {
	nothing := len(in.Products())
	s := &seller{
		ctx: ctx, in: in, stock: stock, visit: visit, entries: make([][]entry, nothing),
		levels: make([]int, nothing), sold: make([]int, nothing+1), demand: make([]int, nothing+1),
		units: slices.Repeat([]int{math.MaxInt}, nothing+1),
	}
	for k := range in.Customers() {
		s.choices = append(s.choices, choice{nothing, nothing})
		for rank, i := range in.List(k) {
			s.entries[i] = append(s.entries[i], entry{k, rank, in.Level(k, i)})
		}
	}
	for _, entries := range s.entries {
		slices.SortFunc(entries, func(a, b entry) int { return b.level - a.level })
	}
	for _, i := range in.Listed() {
		if units, limited := in.Capacity(i); limited {
			s.units[i] = units
		}
	}
	complete := s.price(in.Listed())
	return s.tried, complete
}

// seller is the upper level, part of the way through a price list, with the lower level
// (2.10)–(2.13): every customer's best answer to the products offered so far.
type seller struct {
	ctx     context.Context
	in      *spsp.Instance
	stock   pricing.Stock
	visit   func(levels, sold []int, tried int64)
	entries [][]entry // by product, the highest budget first
	choices []choice  // by customer
	history []change
	levels  []int // by product
	// These three are by product, and have one more place for those who buy nothing.
	demand, units, sold []int
	unserved            int // the people whose choice has run out
	tried               int64
	work                int
}

type entry struct{ customer, rank, level int }

type choice struct{ product, rank int }

// change is a choice that a customer has given up.
type change struct {
	customer int
	before   choice
}

// price tries all prices of the given products, and reports whether it got through them. It lowers the
// first one's past one budget after another. Whoever prefers it to their choice so far then takes it.
func (s *seller) price(products []int) bool {
	if len(products) == 0 {
		return s.evaluate()
	}
	i, mark, entries := products[0], len(s.history), s.entries[products[0]]
	s.work += len(entries)
	for at, w := range entries {
		if before := s.choices[w.customer]; w.rank < before.rank {
			s.history = append(s.history, change{w.customer, before})
			s.choose(w.customer, choice{i, w.rank})
		}
		if at+1 < len(entries) && entries[at+1].level == w.level {
			continue
		}
		s.levels[i] = w.level
		if !s.price(products[1:]) {
			return false
		}
	}
	for _, c := range s.history[mark:] {
		s.choose(c.customer, c.before)
	}
	s.history, s.levels[i] = s.history[:mark], spsp.NotOffered
	return s.price(products[1:])
}

func (s *seller) choose(k int, c choice) {
	s.add(s.choices[k].product, -s.in.Count(k))
	s.add(c.product, s.in.Count(k))
	s.choices[k] = c
}

// add changes the demand for product i.
func (s *seller) add(i, people int) {
	s.demand[i] += people
	sold := min(s.demand[i], s.units[i])
	s.unserved += people - (sold - s.sold[i])
	s.sold[i] = sold
}

// evaluate hands over a whole price list, unless it causes envy, and reports whether to go on.
func (s *seller) evaluate() bool {
	s.tried++
	if s.unserved == 0 || s.stock == pricing.Rationed {
		s.visit(s.levels, s.sold, s.tried)
	}
	if s.work += len(s.levels); s.work < workBetweenLooks {
		return true
	}
	s.work = 0
	return s.ctx.Err() == nil
}
