package explain

import (
	"slices"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp"
)

// printed adds a sum's form as (4.5) or (4.6), and each condition of the theorems as printed. The
// verdict is in the classifier's reading r, and x has what computation has found.
func (e *Explainer) printed(x *Explanation, variables []int, r facets.Reading) {
	if r.Printed == facets.NotApplicable {
		x.section("The theorems").say("Theorems 2 to 4 and their corrections assume one budget for each customer. Here budgets differ by product, so they say nothing.")
		return
	}
	tail := e.classifier.Read(r.Tail)
	family, heading, repair := "(4.5)", "Theorems 2 and 3 as printed", "the ∩ of condition 2 is taken as ∪, and each P as the set of the customer in question"
	if r.Family == facets.Price {
		family, heading, repair = "(4.6)", "Theorem 4 as printed", "the theorem's last sentence is taken to be about cliques with a v"
	}
	if r.Obstacle == "" {
		e.form(x.section("Its form as "+family), r, tail)
	} else if r.Family != facets.Price || r.Whole {
		e.form(x.section("How near it comes to "+family), r, tail)
	}
	s := x.section(heading)
	if r.Family == facets.Price {
		e.priceConditions(s, r, tail)
	} else {
		e.orderCondition(s, r, tail)
	}
	if r.Obstacle == "" {
		e.facetConditions(s, variables, r)
	}
	s.say("The reading is repaired: %s.", repair)
	s.say("%s", conclusion(r.Printed, family, x.Result))
}

// form names the symbols of (4.5) or (4.6). tail is the reading of the tail alone,
// whose order of customers serves.
func (e *Explainer) form(s *Section, r, tail facets.Reading) {
	switch {
	case r.Family == facets.Purchase:
	case r.From == r.To:
		s.item("i = %s, and L is level %d (price %s)", e.product(r.Product), r.From, e.in.Price(r.From))
	default:
		s.item("i = %s, and L is levels %d to %d (prices %s to %s)", e.product(r.Product), r.From, r.To, e.in.Price(r.From), e.in.Price(r.To))
	}
	customer := func(q int, group []int) {
		v := e.in.Variable(group[0])
		s.item("k%d = %s, at level %d, with P = {%s}", q, e.customer(v.Customer), v.Level, strings.Join(e.products(group), ", "))
	}
	for _, head := range r.Heads {
		customer(1, []int{head})
	}
	groups := tail.Groups
	if tail.Obstacle != "" {
		groups = e.groups(r.Tail)
		slices.SortStableFunc(groups, func(a, b []int) int { return e.in.Variable(a[0]).Level - e.in.Variable(b[0]).Level })
	}
	for at, group := range groups {
		customer(at+2, group)
	}
}

func (e *Explainer) priceConditions(s *Section, r, tail facets.Reading) {
	if !s.check(r.Whole, "The v's are consecutive levels of one product.") {
		return
	}
	var met bool
	if r.From == 1 {
		met = s.check(len(r.Heads) == 0, "L starts at level 1, so nobody in the sum may buy i.")
	} else {
		met = s.check(len(r.Heads) == 1 && e.in.Variable(r.Heads[0]).Level == r.From-1,
			"L starts at level %d, so one customer k1, at level %d, must buy i.", r.From, r.From-1)
	}
	if r.To == e.in.NumLevels() {
		met = s.check(len(r.Tail) == 0, "L ends at the top level, so nobody in the sum may buy another product.") && met
	} else {
		met = s.check(r.Lowest == r.To, "L ends at level %d, so the poorest buyer of another product, k2, must be at level %[1]d.", r.To) && met
	}
	if len(r.Tail) == 0 {
		return
	}
	below := slices.ContainsFunc(e.groups(r.Tail), func(group []int) bool {
		return e.in.Variable(group[0]).Level == r.Lowest && !slices.ContainsFunc(group, func(x int) bool {
			v := e.in.Variable(x)
			return !e.in.Prefers(v.Customer, r.Product, v.Product)
		})
	})
	if met && tail.Obstacle == "" { // All else holds, so the question is whether such a customer may come first.
		below = r.Obstacle == ""
	}
	s.check(below, "k2 prefers i to every product of its set P.")
	e.orderCondition(s, r, tail)
}

func (e *Explainer) orderCondition(s *Section, r, tail facets.Reading) {
	const condition = "From k2 on, the customers have an order in which each ranks its own set P below the earlier sets " +
		"(or, at equal budgets, the earlier customer prefers the later product to its own set)."
	if s.check(tail.Obstacle == "", condition) {
		return
	}
	groups := e.groups(r.Tail)
	for at, later := range groups {
		for _, earlier := range groups[:at] {
			if e.classifier.Read(slices.Concat(earlier, later)).Obstacle != "" {
				s.say("No order suits both %s and %s.", e.customer(e.in.Variable(earlier[0]).Customer), e.customer(e.in.Variable(later[0]).Customer))
				return
			}
		}
	}
}

// facetConditions adds what Theorem 3 or 4 asks of a member to be a facet.
func (e *Explainer) facetConditions(s *Section, variables []int, r facets.Reading) {
	const conditions = "such that, of the customers in the sum, (a) each one at least as rich as k0 prefers i0 to its set P, " +
		"and (b) k0 ranks i0 below the set P of each one at most as rich."
	if r.Family == facets.Purchase {
		s.check(r.Blocker < 0, "Condition 1: no customer k0 lists a product i0 %s", conditions)
	} else {
		s.check(r.Blocker < 0, "No customer k0 at level %d or above lists a product i0, other than i, %s", r.To, conditions)
	}
	if r.Blocker >= 0 {
		apart := slices.IndexFunc(variables, func(v int) bool { return !e.graph.Adjacency().Adjacent(v, r.Blocker) })
		if apart < 0 {
			s.say("%s is such a purchase, and it does extend the sum.", e.named(r.Blocker))
		} else {
			s.say("%s is such a purchase. Yet it does not extend the sum: no edge joins it to %s.", e.named(r.Blocker), e.in.Variable(variables[apart]))
		}
	}
	if r.Family == facets.Purchase {
		s.check(r.Poorest >= 2, "Condition 2: the poorest customers have two or more x's in the sum. They have %d.", r.Poorest)
	}
}

// conclusion sets the printed verdict beside the truth.
func conclusion(verdict facets.Verdict, family string, found polytope.Result) string {
	switch {
	case verdict == facets.OutsideFamily && found.Facet:
		return "So it is no member of " + family + ", although the thesis says that every such facet is one. The printed theorem misses it."
	case verdict == facets.OutsideFamily:
		return "So it is no member of " + family + ", and the printed theorems do not claim it."
	case !found.Valid:
		return "So it is a member of " + family + ", which the thesis calls valid. It is not: the printed theorem is wrong here."
	case verdict == facets.Agrees && found.Facet:
		return "So the printed theorem calls it a facet, and is right."
	case verdict == facets.Agrees:
		return "So the printed theorem calls it a facet. It is none: the printed theorem is wrong here."
	case found.Facet:
		return "So the printed theorem calls it no facet. It is one: the printed theorem is wrong here."
	}
	return "So the printed theorem calls it no facet, and is right."
}

// corrected reads a clique against the corrected theorems, which docs/theorems.md proves.
func (e *Explainer) corrected(s *Section, r facets.Reading) {
	if r.Family == facets.Purchase {
		e.maximalCondition(s, r.Tail, func(spsp.Variable) bool { return true }, "No other x conflicts with all of these.")
		s.check(r.Poorest >= 2 || r.Lowest == e.in.NumLevels(), "The poorest customers have two or more x's in the sum, or are at the top level.")
	} else {
		e.correctedPrice(s, r)
	}
	if slices.ContainsFunc(s.Lines, func(l Line) bool { return l.Mark == fails }) {
		s.say("So the clique is not maximal, and gives no facet.")
	} else {
		s.say("So the clique is maximal, and gives a facet.")
	}
}

func (e *Explainer) correctedPrice(s *Section, r facets.Reading) {
	product := e.product(r.Product)
	s.say("A maximal clique with a v is a head (a purchase of %s), a run of its levels, and a tail (purchases of worse products).", product)
	s.check(r.Whole, "The run skips no level.")
	if len(r.Heads) == 0 {
		s.check(r.From == 1, "There is no head, so the run must start at level 1.")
	} else {
		head := e.in.Variable(r.Heads[0])
		s.check(r.From == head.Level+1, "The head is %s, so the run must start at level %d, just over that budget.", head, head.Level+1)
	}
	s.check(r.To == e.in.NumLevels() || r.Lowest == r.To, "The run ends at the top level, or at the budget of a customer in the tail.")
	inH := func(v spsp.Variable) bool { return v.Level >= r.To && e.in.Prefers(v.Customer, r.Product, v.Product) }
	e.maximalCondition(s, r.Tail, inH, "The tail is a maximal clique among the purchases of those who can pay "+
		e.in.Price(r.To).String()+" and would rather have "+product+".")
}

// maximalCondition checks that no x of the given kind extends a clique of x's.
func (e *Explainer) maximalCondition(s *Section, clique []int, among func(spsp.Variable) bool, condition string) {
	for x := range e.graph.Adjacency().Common(clique).All() {
		if x >= e.in.NumPurchases() {
			break
		}
		if among(e.in.Variable(x)) {
			s.check(false, "%s", condition)
			s.say("%s can be added.", e.named(x))
			return
		}
	}
	s.check(true, "%s", condition)
}
