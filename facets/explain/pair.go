package explain

import (
	"fmt"
	"slices"

	"example.com/spsp/facets/internal/phrase"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

// Pair is how two variables stand to each other.
type Pair struct {
	// Rule joins them, or is [intersection.None].
	Rule intersection.Rule
	// Point, where no rule joins them, holds the variables that are 1 at some prices
	// that make both 1.
	Point []int
}

// Pair explains why two different variables conflict, or gives prices at which both are 1.
func (e *Explainer) Pair(a, b int) *Explanation {
	a, b = min(a, b), max(a, b)
	rule := e.graph.Rule(a, b)
	x := &Explanation{Subject: e.in.Variable(a).String() + " and " + e.in.Variable(b).String(), Pair: &Pair{Rule: rule}}
	meaning := Section{Heading: "What they mean"}
	meaning.item("%s: %s", e.in.Variable(a), phrase.Variable(e.in, a))
	meaning.item("%s: %s", e.in.Variable(b), phrase.Variable(e.in, b))
	if rule == intersection.None {
		both := Section{Heading: "A point that has both"}
		x.Answer, x.Pair.Point = "They do not conflict: no edge joins them, and both can be 1.", e.realise(&both, []int{a, b})
		x.Sections = []Section{meaning, both}
		return x
	}
	x.Answer = fmt.Sprintf("They conflict, by %s of Proposition 11: %s.", rule, phrase.Rule(rule))
	why := Section{Heading: "Why"}
	why.say("%s.", e.reason(a, b))
	if row := map[intersection.Rule]spsp.RowFamily{
		intersection.OnePurchase: spsp.OnePurchase, intersection.OnePrice: spsp.OnePrice,
		intersection.BetterAffordable: spsp.NothingWorse, intersection.OverBudget: spsp.WithinBudget,
	}[rule]; row != "" {
		why.say("A row of (%s) holds both.", row)
	} else {
		why.say("No row of (4.1)–(4.4) holds both. The thesis adds this edge because real purchases respect it.")
	}
	sum := Section{Heading: "As a clique"}
	if common := e.graph.Adjacency().Common([]int{a, b}); common.First() >= 0 {
		sum.say("Their sum is at most 1. That is no facet, because %s can be added to it.", shortList(e.in.Fold(slices.Collect(common.All())), "or"))
	} else {
		sum.say("Their sum is at most 1. No other variable conflicts with both, so that is a facet.")
	}
	x.Sections = []Section{meaning, why, sum}
	return x
}

// reason says why the adjacent variables a < b cannot both be 1. It does not mention
// a v's level, so it is the same for a whole run.
func (e *Explainer) reason(a, b int) string {
	s, t := e.in.Variable(a), e.in.Variable(b)
	switch e.graph.Rule(a, b) {
	case intersection.OnePurchase:
		return e.customer(s.Customer) + " buys at most one product"
	case intersection.OnePrice:
		return e.product(s.Product) + " has at most one price"
	case intersection.OverBudget:
		return fmt.Sprintf("%s only if it costs at most %s", phrase.Variable(e.in, a), e.in.Price(s.Level))
	case intersection.BetterAffordable:
		return e.passesOver(a, t.Product)
	}
	if !e.in.Prefers(s.Customer, t.Product, s.Product) || e.in.Level(s.Customer, t.Product) < t.Level {
		a, t = b, s
	}
	return fmt.Sprintf("%s; then %s, with %s, cannot buy %s", e.passesOver(a, t.Product), e.customer(t.Customer), e.in.Price(t.Level), e.product(t.Product))
}

// passesOver says what purchase x tells of the price of a product that its customer prefers.
func (e *Explainer) passesOver(x, better int) string {
	k := e.in.Variable(x).Customer
	return fmt.Sprintf("%s only if %s, a better choice, is not on sale at %s or less", phrase.Variable(e.in, x), e.product(better), e.in.Price(e.in.Level(k, better)))
}

// realise tells a stable set as prices and the purchases that they cause, and returns
// that point, which holds the set. A product without a v is priced at the least budget
// of its buyers: by point 3, nobody who passes it over can pay that.
func (e *Explainer) realise(s *Section, stable []int) []int {
	prices := make([]int, len(e.in.Products()))
	for _, index := range stable { // The v's come last, and are no higher than that.
		if v := e.in.Variable(index); prices[v.Product] == spsp.NotOffered || v.Level < prices[v.Product] {
			prices[v.Product] = v.Level
		}
	}
	point := e.in.Point(prices)
	var set, bought []string
	for _, index := range point {
		switch {
		case index >= e.in.NumPurchases():
			set = append(set, phrase.Variable(e.in, index))
		case slices.Contains(stable, index):
			bought = slices.Insert(bought, 0, phrase.Variable(e.in, index))
		default:
			bought = append(bought, phrase.Variable(e.in, index))
		}
	}
	if bought == nil {
		bought = []string{"nobody buys anything"}
	}
	s.say("Suppose that %s, and nothing else is on sale.", shortList(set, "and"))
	s.say("Then %s.", shortList(bought, "and"))
	s.say("That sets %s to 1.", e.terms(point))
	return point
}
