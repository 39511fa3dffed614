package explain

import (
	"example.com/spsp/facets/internal/phrase"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

// Variable explains what a variable means, and what it conflicts with.
func (e *Explainer) Variable(index int) *Explanation {
	return &Explanation{
		Subject:  e.in.Variable(index).String(),
		Answer:   "It is 1 where " + phrase.Variable(e.in, index) + ", and otherwise 0.",
		Sections: []Section{e.background(e.in.Variable(index)), e.conflicts(index)},
	}
}

func (e *Explainer) background(v spsp.Variable) Section {
	s, price := Section{Heading: "In the instance"}, e.in.Price(v.Level)
	if v.Kind == spsp.Purchase {
		var list []string
		for _, i := range e.in.List(v.Customer) {
			list = append(list, e.product(i))
		}
		s.say("Best first, %s wants %s.", e.customer(v.Customer), shortList(list, "and"))
		s.say("The budget for %s is %s, which is level %d of %d.", e.product(v.Product), price, v.Level, e.in.NumLevels())
		return s
	}
	var able []string
	for _, k := range e.in.Listers(v.Product) {
		if e.in.Level(k, v.Product) >= v.Level {
			able = append(able, e.customer(k))
		}
	}
	s.say("Prices are taken from the distinct budgets, and %s is level %d of %d.", price, v.Level, e.in.NumLevels())
	if able == nil {
		able = []string{"nobody"}
	}
	s.say("Of those who list %s, %s can pay that.", e.product(v.Product), shortList(able, "and"))
	return s
}

func (e *Explainer) conflicts(index int) Section {
	neighbours := e.graph.Adjacency().Neighbours(index)
	s := Section{Heading: "What it rules out"}
	s.say("It has %s in the graph.", words.Count(neighbours.Len(), "neighbour"))
	var byRule [intersection.OnePrice + 1][]int
	for other := range neighbours.All() {
		rule := e.graph.Rule(index, other)
		byRule[rule] = append(byRule[rule], other)
	}
	for rule, others := range byRule {
		if others != nil {
			s.item("%s, by %s of Proposition 11: %s.", e.terms(others), intersection.Rule(rule), phrase.Rule(intersection.Rule(rule)))
		}
	}
	return s
}
