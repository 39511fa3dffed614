package intersection

import (
	"context"
	"strconv"

	"example.com/spsp/internal/bitset"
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

// Meaning says in a few words why the rule makes an edge.
func (r Rule) Meaning() string {
	return map[Rule]string{
		OnePurchase:      "one purchase a customer",
		RulesOut:         "one purchase rules out another",
		OverBudget:       "the price is over the budget",
		BetterAffordable: "a better product is affordable",
		OnePrice:         "one price a product",
	}[r]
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

// Edges chooses which edges the graph of an instance has.
type Edges int

const (
	// AllEdges are those of Proposition 11.
	AllEdges Edges = iota
	// RowEdges are only those that the rows (4.1)–(4.4) imply, which leaves out [RulesOut].
	RowEdges
)

// New builds the graph of an instance's set packing subproblem, by Proposition 11. A node's
// number is its variable's index in the instance. It refuses more nodes than limits.GraphNodes.
func New(in *spsp.Instance, edges Edges) (*Graph, error) {
	n, source := in.NumVariables(), pricing{in: in}
	if err := fits(n, "use fewer customers, products or distinct budgets; solve builds no graph"); err != nil {
		return nil, err
	}
	g := source.joinBoxes(context.Background())
	if edges == AllEdges {
		return &Graph{boxed{source}, g, in, edges}, nil
	}
	others, first := bitset.New(n), 0 // Only point 3 joins the purchases of two customers.
	others.AddRange(0, in.NumPurchases())
	for k := range in.Customers() {
		end := first + len(in.List(k))
		for x := first; x < end; x++ {
			row := g.Neighbours(x)
			row.AndNot(row, others)
			row.AddRange(first, end)
			row.Remove(x)
		}
		first = end
	}
	return &Graph{source, g, in, edges}, nil
}

// Instance returns the instance from which [New] built the graph. It is nil for any other
// graph, of which the thesis's rules and theorems do not speak.
func (g *Graph) Instance() *spsp.Instance { return g.in }

// EdgeChoice returns which edges [New] built the graph with. Any other graph has [AllEdges].
func (g *Graph) EdgeChoice() Edges { return g.edges }

// Rule returns the point of Proposition 11 that joins a and b in this graph. It is [None] where
// there is no edge, and in a graph that [New] did not build.
func (g *Graph) Rule(a, b int) Rule {
	if !g.adjacency.Adjacent(a, b) || g.in == nil {
		return None
	}
	return RuleBetween(g.in, a, b)
}
