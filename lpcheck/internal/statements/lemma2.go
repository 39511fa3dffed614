package statements

import (
	"fmt"
	"iter"
	"math"
	"math/big"
	"slices"

	"example.com/spsp/lpcheck/internal/enumerate"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/lpcheck/internal/replay"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Lemma2 tests that BNLᵖ, whose prices are any amounts, has an optimum on the budget
// levels. It tries prices on and between the levels. Raised to the next level, each
// list must leave all choices as they were, and none may earn more than the optimum.
// in has the problem's own money, best is an optimal list of levels, and optimum what it earns.
func (s *Subject) Lemma2(in *spsp.Instance, best []int, optimum spsp.Money) (string, error) {
	return s.raiseOffers(in, offersBetweenLevels(in), best, optimum)
}

func (s *Subject) raiseOffers(in *spsp.Instance, offers []offer, best []int, optimum spsp.Money) (string, error) {
	lists, covered := offerLists(in, len(offers), best)
	prices, raised := make([]*spsp.Money, len(best)), make([]*spsp.Money, len(best))
	count, rationed := 0, s.Problem.Stock == pricing.Rationed
	for list := range lists {
		count++
		if s.Context.Err() != nil {
			return "", s.Context.Err()
		}
		for i, at := range list {
			prices[i], raised[i] = offers[at].price, offers[at].raised
		}
		before, envy := replay.Run(in.Definition(), prices, rationed)
		if envy != nil {
			continue
		}
		after, envy := replay.Run(in.Definition(), raised, rationed)
		same := envy == nil && slices.Equal(before.Purchases, after.Purchases) && slices.Equal(before.Served, after.Served)
		switch {
		case !same || after.Revenue.Cmp(before.Revenue) < 0:
			return "", Refutef("raising the prices %v to budget levels changes a purchase", prices)
		case after.Revenue.Cmp(optimum) > 0:
			return "", Refutef("the prices %v earn %s, more than the optimum %s", raised, after.Revenue, optimum)
		}
	}
	return fmt.Sprintf("prices between the budgets gain nothing, on "+covered+" price lists", count), nil
}

// offer is a price, and the level at or above it. Both are nil for no offer.
type offer struct{ price, raised *spsp.Money }

// offersBetweenLevels returns no offer at 0, level l at 2l, and a price halfway up to it at 2l−1.
func offersBetweenLevels(in *spsp.Instance) []offer {
	offers := []offer{{}}
	for l := 1; l <= in.NumLevels(); l++ {
		level := in.Price(l)
		// A midpoint with more digits than money may have gives way to the level itself.
		sum := in.Price(l - 1).Add(level).Rat()
		between, err := spsp.ParseMoney(sum.Mul(sum, big.NewRat(1, 2)).FloatString(limits.Decimals + 1))
		if err != nil {
			between = level
		}
		offers = append(offers, offer{&between, &level}, offer{&level, &level})
	}
	return offers
}

// offerLists yields all lists of offers if they are few. Otherwise it yields seeded
// ones, from the best list with one change to lists that are wholly random.
func offerLists(in *spsp.Instance, offers int, best []int) (lists iter.Seq[[]int], covered string) {
	count := samples(2*in.NumPurchases() + len(in.Customers()) + len(best))
	if math.Pow(float64(offers), float64(len(best))) <= float64(10*count) {
		all := make([]int, offers)
		for at := range all {
			all[at] = at
		}
		return enumerate.Combinations(slices.Repeat([][]int{all}, len(best))), "all %d"
	}
	return func(yield func([]int) bool) {
		random, list := seeded(), make([]int, len(best))
		for range count {
			for i, level := range best {
				list[i] = 2 * level
			}
			for range 1 + random.IntN(2*len(list)) {
				list[random.IntN(len(list))] = random.IntN(offers)
			}
			if !yield(list) {
				return
			}
		}
	}, "%d seeded"
}
