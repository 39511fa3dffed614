package explain

import (
	"fmt"

	"example.com/spsp/facets"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/phrase"
	"example.com/spsp/spsp"
)

// thesis is the layer of Proposition 11's graph.
type thesis struct {
	priced
	classifier *facets.Classifier
}

func (e thesis) customer(k int) string { return phrase.Customer(e.in, k) }

func (e thesis) product(i int) string { return phrase.Product(e.in, i) }

// named gives a variable with its meaning: "x[2,3] (family buys box)".
func (e thesis) named(index int) string {
	return fmt.Sprintf("%s (%s)", e.in.Variable(index), e.event([]int{index}))
}

// products lists the products of some purchases.
func (e thesis) products(purchases []int) []string {
	names := make([]string, len(purchases))
	for at, x := range purchases {
		names[at] = e.product(e.in.Variable(x).Product)
	}
	return names
}

func (e thesis) sameGroup(a, b int) bool {
	s, t := e.in.Variable(a), e.in.Variable(b)
	return s.Customer == t.Customer && (s.Kind == spsp.Purchase || s.Product == t.Product && b == a+1)
}

// event says what it means for one of a group to be 1: "family buys box or stalls".
func (e thesis) event(group []int) string {
	if first := e.in.Variable(group[0]); first.Kind == spsp.Purchase {
		return e.customer(first.Customer) + " buys " + shortList(e.products(group), "or")
	}
	return e.general.event(group)
}

func (e thesis) background(index int) []Section {
	v := e.in.Variable(index)
	s, price := Section{Heading: "In the instance"}, e.in.Price(v.Level)
	if v.Kind == spsp.Purchase {
		var list []string
		for _, i := range e.in.List(v.Customer) {
			list = append(list, e.product(i))
		}
		s.say("Best first, %s wants %s.", e.customer(v.Customer), shortList(list, "and"))
		s.say("The budget for %s is %s, which is level %d of %d.", e.product(v.Product), price, v.Level, e.in.NumLevels())
		return []Section{s}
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
	return []Section{s}
}

// whyValid gives the reason of each edge between two groups, each reason once.
func (e thesis) whyValid(s *Section, clique []int) {
	var ends []int // One v stands for them all.
	for _, index := range clique {
		if ends = append(ends, index); index >= e.in.NumPurchases() {
			break
		}
	}
	s.say("The points are those of Proposition 11.")
	for _, group := range e.groups(ends) {
		if len(group) > 1 {
			s.item("%s", e.edge(group[0], group[1]))
		}
	}
	if prices := clique[len(ends)-1:]; len(prices) > 1 {
		s.item("%s", e.edge(prices[0], prices[1]))
	}
	more := 0
	for at := len(ends) - 1; at >= 0; at-- {
		for _, a := range ends[:at] {
			switch {
			case e.graph.Rule(a, ends[at]) == intersection.OnePurchase:
			case len(s.Lines) < longestList:
				s.item("%s", e.edge(a, ends[at]))
			default:
				more++
			}
		}
	}
	if more > 0 {
		s.say("The like holds of %s.", words.Count(more, "more pair"))
	}
}

func (e thesis) conflicts(s *Section, v int) {
	var byRule [intersection.OnePrice + 1][]int
	for other := range e.graph.Adjacency().Neighbours(v).All() {
		rule := e.graph.Rule(v, other)
		byRule[rule] = append(byRule[rule], other)
	}
	for rule, others := range byRule {
		if others != nil {
			s.item("%s, by %s of Proposition 11: %s.", e.terms(others), intersection.Rule(rule), phrase.Rule(intersection.Rule(rule)))
		}
	}
}

func (e thesis) conflict(a, b int, why *Section) string {
	rule := e.graph.Rule(a, b)
	why.say("%s.", e.graph.Reason(a, b))
	if row := map[intersection.Rule]spsp.RowFamily{
		intersection.OnePurchase: spsp.OnePurchase, intersection.OnePrice: spsp.OnePrice,
		intersection.BetterAffordable: spsp.NothingWorse, intersection.OverBudget: spsp.WithinBudget,
	}[rule]; row != "" {
		why.say("A row of (%s) holds both.", row)
	} else {
		why.say("No row of (4.1)–(4.4) holds both. The thesis adds this edge because real purchases respect it.")
	}
	return fmt.Sprintf("They conflict, by %s of Proposition 11: %s.", rule, phrase.Rule(rule))
}

func (e thesis) edge(a, b int) string {
	return e.graph.Rule(a, b).String() + ": " + e.graph.Reason(a, b)
}

func (thesis) beyondCliques() string {
	return " Theorems 2 to 4 speak only of sums that are at most 1, so they do not find it."
}

func (e thesis) theorems(meaning *Section, variables []int, found truth) []Section {
	sections := e.printed(variables, found)
	if found == notValid {
		return sections
	}
	for _, row := range e.classifier.Read(variables).Rows {
		meaning.say("It is a row of (%s).", row)
	}
	meaning.say("Here any nodes that conflict in pairs are a clique. The thesis's Definition 14 keeps that word for the maximal ones.")
	if !e.in.BudgetsByProduct() {
		sections = append(sections, e.corrected(variables))
	}
	return sections
}
