package explain

import (
	"fmt"
	"slices"

	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
)

// variable explains what a variable of a graph means, and what it conflicts with.
func (e *Explainer) variable(x *Explanation, v int) {
	if x.Answer = "It is 1 where " + e.event(v) + ", and otherwise 0."; e.classifier != nil {
		e.background(x.section("In the instance"), v)
	}
	neighbours, byReason := e.graph.Adjacency().Neighbours(v), map[string][]int{}
	var reasons []string
	for u := range neighbours.All() {
		var reason string
		if e.classifier != nil {
			reason = ", " + byRule(e.graph.Rule(v, u))
		} else {
			reason = ": " + e.graph.Reason(v, u)
		}
		if byReason[reason] = append(byReason[reason], u); len(byReason[reason]) == 1 {
			reasons = append(reasons, reason)
		}
	}
	if e.classifier != nil {
		slices.Sort(reasons)
	}
	s := x.section("What it rules out").say("It has %s in the graph.", words.Count(neighbours.Len(), "neighbour"))
	s.some(len(reasons), func(at int) { s.item("%s%s.", e.terms(byReason[reasons[at]], "and"), reasons[at]) })
}

func byRule(rule intersection.Rule) string {
	return fmt.Sprintf("by %s of Proposition 11: %s", rule, rule.Meaning())
}

func (e *Explainer) background(s *Section, index int) {
	v := e.in.Variable(index)
	price := e.in.Price(v.Level)
	if v.Kind == spsp.Purchase {
		var list []string
		for _, i := range e.in.List(v.Customer) {
			list = append(list, e.product(i))
		}
		s.say("Best first, %s wants %s.", e.customer(v.Customer), shortList(list, "and"))
		s.say("The budget for %s is %s, which is level %d of %d.", e.product(v.Product), price, v.Level, e.in.NumLevels())
		return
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
}

// pair explains why two variables a < b conflict, or gives a point at which both are 1.
func (e *Explainer) pair(x *Explanation, a, b int) {
	if x.Adjacent, x.Rule = e.graph.Adjacency().Adjacent(a, b), e.graph.Rule(a, b); e.keyed {
		x.section("What they mean").item("%s: %s", e.term(a), e.event(a)).item("%s: %s", e.term(b), e.event(b))
	}
	if !x.Adjacent {
		x.Answer, x.Point = "They do not conflict: no edge joins them, and both can be 1.", e.realise(x.section("A point that has both"), []int{a, b})
		return
	}
	row := map[intersection.Rule]spsp.RowFamily{
		intersection.OnePurchase: spsp.OnePurchase, intersection.OnePrice: spsp.OnePrice,
		intersection.BetterAffordable: spsp.NothingWorse, intersection.OverBudget: spsp.WithinBudget,
	}[x.Rule]
	switch why, reason := x.section("Why"), e.graph.Reason(a, b); {
	case x.Rule == intersection.None:
		why.say("%s cannot both be 1: %s.", x.Subject, reason)
	case row != "":
		why.say("%s.", reason).say("A row of (%s) holds both.", row)
	default:
		why.say("%s.", reason).say("No row of (4.1)–(4.4) holds both. The thesis adds this edge because real purchases respect it.")
	}
	if x.Answer = "They conflict."; x.Rule != intersection.None {
		x.Answer = "They conflict, " + byRule(x.Rule) + "."
	}
	if sum, common := x.section("As a clique"), slices.Collect(e.graph.Adjacency().Common([]int{a, b}).All()); common != nil {
		sum.say("Their sum is at most 1. That is no facet, because %s can be added to it.", e.terms(common, "or"))
	} else {
		sum.say("Their sum is at most 1. No other variable conflicts with both, so that is a facet.")
	}
}

// edge says in a clause why two variables are adjacent.
func (e *Explainer) edge(a, b int) string {
	if e.classifier != nil {
		return e.graph.Rule(a, b).String() + ": " + e.graph.Reason(a, b)
	}
	return e.term(a) + " and " + e.term(b) + ": " + e.graph.Reason(a, b)
}

// groups splits rising variables into those that are told together: a run, or a customer's x's.
func (e *Explainer) groups(variables []int) (groups [][]int) {
	together := func(a, b int) bool {
		return b == a+1 && e.graph.Follows(b) || e.classifier != nil && b < e.in.NumPurchases() && e.in.Variable(a).Customer == e.in.Variable(b).Customer
	}
	from := 0
	for at := 1; at <= len(variables); at++ {
		if at == len(variables) || !together(variables[at-1], variables[at]) {
			groups, from = append(groups, variables[from:at:at]), at
		}
	}
	return groups
}

// event says what it means for one of a group to be 1: "family buys box or stalls".
func (e *Explainer) event(group ...int) string {
	if e.classifier != nil && group[0] < e.in.NumPurchases() {
		return e.customer(e.in.Variable(group[0]).Customer) + " buys " + shortList(e.products(group), "or")
	}
	return e.graph.Spell(group[0], len(group), notation.Event)
}

func (e *Explainer) customer(k int) string { return intersection.Customer(e.in, k) }

func (e *Explainer) product(i int) string { return intersection.Product(e.in, i) }

// named gives a variable with its meaning: "x[2,3] (family buys box)".
func (e *Explainer) named(index int) string {
	return fmt.Sprintf("%s (%s)", e.in.Variable(index), e.event(index))
}

// products lists the products of some purchases.
func (e *Explainer) products(purchases []int) []string {
	names := make([]string, len(purchases))
	for at, x := range purchases {
		names[at] = e.product(e.in.Variable(x).Product)
	}
	return names
}
