package lpcheck

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/spsp/internal/words"
	"example.com/spsp/lpcheck/internal/outside"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/lpcheck/internal/replay"
	"example.com/spsp/spsp"
)

// ErrWrongAnswer is wrapped in the error for an answer, ours or an outside
// solver's, that the replay of the customers' choices refutes, or whose bound other
// prices beat.
var ErrWrongAnswer = outside.ErrWrong

// Status says how a search ended.
type Status string

// The ways in which a search ends.
const (
	Optimal     Status = "optimal"
	TimeLimit   Status = "time_limit"
	Interrupted Status = "interrupted"
	NodeLimit   Status = "node_limit"
	// Evaluated is for prices that were given, where there was no search.
	Evaluated Status = "evaluated"
)

// Solution is a price list and what happens at it.
type Solution struct {
	Status  Status
	Revenue spsp.Money
	Bound   spsp.Money    // no price list earns more; equal to Revenue exactly where Status is Optimal
	Prices  []*spsp.Money // by product; nil for one that is not offered
	// Choices holds the first product that each customer can afford, or
	// [spsp.Nothing]. Purchases is the same, but for those who are turned away under
	// [Rationed] stock. Customers are served in order.
	Choices, Purchases []int
	// Served holds how many of each customer's people get the purchase. Only under
	// [Rationed] stock can that be more than none and fewer than the count.
	Served []int
	// Demand holds how many people choose each product, and Sold how many get it.
	Demand, Sold []int
	Nodes        int64 // of the search; for Enumerate, the price lists tried
	// Unconfirmed says that Bound, and with it the status Optimal, is only an outside
	// solver's word: a short search of our own neither proved nor refuted it.
	Unconfirmed bool
	// NoPrices says that an outside solver was stopped and left no prices, so nothing is offered.
	NoPrices bool
}

// answer is what a search claims, in money.
type answer struct {
	levels         []int // nil where it left no prices
	revenue, bound spsp.Money
	nodes          int64
}

func answerOf(p *pricing.Problem, r pricing.Result) answer {
	return answer{r.Levels, p.Money(r.Revenue), p.Money(r.Bound), r.Nodes}
}

// solution returns what happens at an answer's prices, if that bears out its revenue and bound.
func (opt Options) solution(ctx context.Context, in *spsp.Instance, stock pricing.Stock, a answer) (*Solution, error) {
	prices := make([]*spsp.Money, len(in.Products()))
	for i, level := range a.levels {
		if level != spsp.NotOffered {
			prices[i] = new(in.Price(level))
		}
	}
	s, err := replayed(in, stock, prices, a.bound)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrWrongAnswer, err)
	}
	if s.Revenue.Cmp(a.revenue) != 0 || s.Revenue.Cmp(a.bound) > 0 {
		return nil, fmt.Errorf("%w: it has revenue %s and bound %s, but its prices earn %s", ErrWrongAnswer, a.revenue, a.bound, s.Revenue)
	}
	for i, demand := range s.Demand {
		if demand == 0 {
			s.Prices[i] = nil
		}
	}
	s.Nodes = a.nodes
	switch {
	case s.Revenue.Cmp(s.Bound) == 0:
		s.Status = Optimal
	case errors.Is(ctx.Err(), context.Canceled):
		s.Status = Interrupted
	case ctx.Err() == nil && opt.NodeLimit > 0:
		s.Status = NodeLimit
	default:
		s.Status = TimeLimit
	}
	s.NoPrices = opt.Solver != "" && a.levels == nil && s.Status != Optimal
	return s, nil
}

// Evaluate returns what happens at the given prices, with the status [Evaluated]. It
// makes no search, so its Bound is only the sum of the budgets. prices holds any amount
// of 0 or more for each product, or nil for one that is not offered.
//
// Stock that runs out is [Rationed]. [EnvyFree] allows the prices exactly where the
// solution is not [Solution.Overdrawn].
func Evaluate(in *spsp.Instance, prices []*spsp.Money) (*Solution, error) {
	if len(prices) != len(in.Products()) {
		return nil, fmt.Errorf("the list has %s for %s", words.Count(len(prices), "price"), words.Count(len(in.Products()), "product"))
	}
	for i, price := range prices {
		if price != nil && price.Cmp(spsp.Money{}) < 0 {
			return nil, fmt.Errorf("product %q has the negative price %s", in.Products()[i].Name, price)
		}
	}
	return replayed(in, pricing.Rationed, slices.Clone(prices), sumOfBudgets(in))
}

// Overdrawn reports whether more people choose some product than it has units.
func (s *Solution) Overdrawn() bool { return !slices.Equal(s.Demand, s.Sold) }

func replayed(in *spsp.Instance, stock pricing.Stock, prices []*spsp.Money, bound spsp.Money) (*Solution, error) {
	sales, err := replay.Run(in.Definition(), prices, stock == pricing.Rationed)
	if err != nil {
		return nil, err
	}
	return &Solution{
		Status: Evaluated, Revenue: sales.Revenue, Bound: bound, Prices: prices, Demand: sales.Demand, Sold: sales.Sold,
		Choices: sales.Choices, Purchases: sales.Purchases, Served: sales.Served,
	}, nil
}

// sumOfBudgets returns what all would pay at their highest budgets, which no revenue exceeds.
func sumOfBudgets(in *spsp.Instance) (sum spsp.Money) {
	people := make([]int64, in.NumLevels()+1)
	for k := range in.Customers() {
		people[in.CustomerLevel(k)] += int64(in.Count(k))
	}
	for l, count := range people {
		sum = sum.Add(in.Price(l).Times(count))
	}
	return sum
}
