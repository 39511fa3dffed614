package explain

import (
	"slices"

	"example.com/spsp/spsp"
)

// corrected reads a clique against the corrected theorems, which docs/theorems.md proves.
func (e *Explainer) corrected(s *Section, clique []int) {
	p := e.split(clique)
	if len(p.prices) == 0 {
		e.maximalCondition(s, p.tail, func(spsp.Variable) bool { return true }, "No other x conflicts with all of these.")
		s.check(p.poorest >= 2 || p.lowest == e.in.NumLevels(), "The poorest customers have two or more x's in the sum, or are at the top level.")
	} else {
		e.correctedPrice(s, p)
	}
	if slices.ContainsFunc(s.Lines, func(l Line) bool { return l.Mark == fails }) {
		s.say("So the clique is not maximal, and gives no facet.")
	} else {
		s.say("So the clique is maximal, and gives a facet.")
	}
}

func (e *Explainer) correctedPrice(s *Section, p parts) {
	product := e.product(p.product)
	s.say("A maximal clique with a v is a head (a purchase of %s), a run of its levels, and a tail (purchases of worse products).", product)
	s.check(p.whole, "The run skips no level.")
	if len(p.heads) == 0 {
		s.check(p.from == 1, "There is no head, so the run must start at level 1.")
	} else {
		head := e.in.Variable(p.heads[0])
		s.check(p.from == head.Level+1, "The head is %s, so the run must start at level %d, just over that budget.", head, head.Level+1)
	}
	s.check(p.to == e.in.NumLevels() || p.lowest == p.to, "The run ends at the top level, or at the budget of a customer in the tail.")
	inH := func(v spsp.Variable) bool { return v.Level >= p.to && e.in.Prefers(v.Customer, p.product, v.Product) }
	e.maximalCondition(s, p.tail, inH, "The tail is a maximal clique among the purchases of those who can pay "+
		e.in.Price(p.to).String()+" and would rather have "+product+".")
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
