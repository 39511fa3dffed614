package explain

import (
	"slices"

	"example.com/spsp/spsp"
)

// events are the nodes of a graph that a price list makes true.
type events interface {
	Variable(node int) spsp.Variable
	Point(prices []int) []int
}

// Prices returns a level, or [spsp.NotOffered], for each product, at which the customers
// make the purchases of a point and the point's own prices hold. Others may buy as well,
// so prices that cause a violating point need not violate an inequality with a negative coefficient.
// It reports false if there are none, which takes a graph that lacks some of its edges.
func Prices(in *spsp.Instance, point []int) (prices []int, ok bool) {
	prices, replayed := pricesOf(in, in, point)
	return prices, len(without(point, replayed)) == 0
}

// pricesOf returns those of a stable set, and the point that they cause. A product without a
// v is priced at the least level of its buyers: nobody who passes it over can pay that.
func pricesOf(in *spsp.Instance, nodes events, stable []int) (prices, point []int) {
	prices = make([]int, len(in.Products()))
	for _, index := range stable { // The v's come last, and are no higher than that.
		if v := nodes.Variable(index); prices[v.Product] == spsp.NotOffered || v.Level < prices[v.Product] {
			prices[v.Product] = v.Level
		}
	}
	return prices, nodes.Point(prices)
}

// realise tells how a stable set comes about, and returns a point that holds it: in an instance, by prices and the purchases that they cause.
func (e *Explainer) realise(s *Section, stable []int) []int {
	if e.events == nil {
		s.say("So {%s} is a stable set, and a vertex of the polytope.", e.terms(stable, "and"))
		return stable
	}
	_, point := pricesOf(e.in, e.events, stable)
	var set, bought []string
	for _, index := range point {
		switch event := e.event(index); {
		case e.events.Variable(index).Kind == spsp.Price:
			set = append(set, event)
		case slices.Contains(stable, index):
			bought = slices.Insert(bought, 0, event)
		default:
			bought = append(bought, event)
		}
	}
	if bought == nil {
		bought = []string{"nobody buys anything"}
	}
	s.say("Suppose that %s, and nothing else is on sale.", shortList(set, "and"))
	s.say("Then %s.", shortList(bought, "and"))
	s.say("That sets %s to 1.", e.terms(point, "and"))
	return point
}
