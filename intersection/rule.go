package intersection

import (
	"strconv"

	"example.com/spsp/spsp"
)

// Rule is the point of Proposition 11 that makes an edge. Its points 2 and 7 only
// say where there is none.
type Rule int

const (
	// None means that the two variables can both be 1.
	None Rule = 0
	// OnePurchase joins x[k,i] and x[k,j]: a customer buys at most one product.
	OnePurchase Rule = 1
	// RulesOut joins x[k,i] and x[h,j] where k would have taken j at any price that
	// h can pay, or the other way round. It is the only rule that no row implies.
	RulesOut Rule = 3
	// OverBudget joins x[k,i] and v[i,l] where level l is over k's budget.
	OverBudget Rule = 4
	// BetterAffordable joins x[k,i] and v[j,l] where k prefers j and can pay level l.
	BetterAffordable Rule = 5
	// OnePrice joins v[i,l] and v[i,m]: a product has at most one price.
	OnePrice Rule = 6
)

// String returns "point 3", say, or "no edge".
func (r Rule) String() string {
	if r == None {
		return "no edge"
	}
	return "point " + strconv.Itoa(int(r))
}

// RuleBetween returns the rule that joins variables a and b in G, or [None]. It
// needs no graph.
func RuleBetween(in *spsp.Instance, a, b int) Rule {
	s, t := in.Variable(min(a, b)), in.Variable(max(a, b)) // An x comes before a v.
	switch {
	case a == b:
	case s.Kind == spsp.Price:
		if s.Product == t.Product {
			return OnePrice
		}
	case t.Kind == spsp.Price:
		if s.Product == t.Product && t.Level > s.Level {
			return OverBudget
		}
		if in.Prefers(s.Customer, t.Product, s.Product) && t.Level <= in.Level(s.Customer, t.Product) {
			return BetterAffordable
		}
	case s.Customer == t.Customer:
		return OnePurchase
	case passesOver(in, s, t) || passesOver(in, t, s):
		return RulesOut
	}
	return None
}

// Adjacent reports whether G joins variables a and b. It needs no graph.
func Adjacent(in *spsp.Instance, a, b int) bool { return RuleBetween(in, a, b) != None }

// passesOver reports whether purchase s shows the product of purchase t to cost
// more than t's customer has.
func passesOver(in *spsp.Instance, s, t spsp.Variable) bool {
	return in.Prefers(s.Customer, t.Product, s.Product) && in.Level(s.Customer, t.Product) >= t.Level
}
