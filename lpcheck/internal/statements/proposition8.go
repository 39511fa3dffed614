package statements

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/spsp/lpcheck/internal/pricing"
)

// Proposition8 tests that every inequality (3.13) is valid for SLL1: whatever a
// customer buys, and whatever the prices are, the least right-hand side over all r
// and Q is at least what the customer pays.
func Proposition8(ctx context.Context, p *pricing.Problem) (string, error) {
	least, err := leastSummands(ctx, p)
	if err != nil {
		return "", err
	}
	return addSummands(p, least)
}

func addSummands(p *pricing.Problem, least []summands) (string, error) {
	in := p.Instance
	for k := range in.Customers() {
		var idle int64 // the least right-hand side where k buys nothing
		for _, i := range in.List(k) {
			idle += slices.Min(least[in.Level(k, i)].idle)
		}
		if idle < 0 {
			return "", refutef("an inequality (3.13) cuts off customer %d buying nothing", k+1)
		}
		for _, i := range in.List(k) {
			s := least[in.Level(k, i)]
			others := idle - slices.Min(s.idle)
			for l, summand := range s.bought {
				if summand+others < p.Price[l] {
					return "", refutef("an inequality (3.13) cuts off customer %d buying product %d at level %d", k+1, i+1, l)
				}
			}
		}
	}
	return "the cuts (3.13) are valid for every customer, r and Q, at every integer point", nil
}

// Proposition9 tests in the same way that every inequality (3.26) is valid for SLL2.
func Proposition9(ctx context.Context, p *pricing.Problem) (string, error) {
	least, err := leastSummands(ctx, p)
	if err != nil {
		return "", err
	}
	for sigma, s := range least {
		for l := range s.bought {
			if s.idle[l] < 0 || s.bought[l] < p.Price[l] {
				return "", refutef("an inequality (3.26) for the budget level %d cuts off a point with price level %d", sigma, l)
			}
		}
	}
	return fmt.Sprintf("the cuts (3.26) are valid for all %d budget levels, every r and Q, at every integer point", len(least)-1), nil
}

// summands holds the least of (3.14) over all r and Q, for one budget level σ, at each
// price level from 0 to σ, where x is 0 and where it is 1. A price above σ is in no
// term, so it counts as level 0.
type summands struct{ idle, bought []int64 }

// leastSummands returns the summands for each σ.
func leastSummands(ctx context.Context, p *pricing.Problem) ([]summands, error) {
	if err := affordable(math.Pow(float64(len(p.Price)), 4) / 2); err != nil {
		return nil, err
	}
	least := make([]summands, len(p.Price))
	for sigma := range least {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for level := range sigma + 1 {
			least[sigma].idle = append(least[sigma].idle, leastSummand(p.Price[:sigma+1], 0, level))
			least[sigma].bought = append(least[sigma].bought, leastSummand(p.Price[:sigma+1], 1, level))
		}
	}
	return least, nil
}

// leastSummand minimises (3.14) where only v at the given level is 1. b holds b⁰ to b^σ.
func leastSummand(b []int64, x int64, level int) int64 {
	least := int64(math.MaxInt64)
	for r := range b {
		sum := b[r] * x
		for l := 1; l < len(b); l++ {
			var v int64
			if l == level {
				v = 1
			}
			if l > r {
				sum += (b[l] - b[r]) * v
			} else { // The best Q takes exactly the terms that are negative.
				sum += min(0, (b[l]-b[r])*(x+v-1))
			}
		}
		least = min(least, sum)
	}
	return least
}
