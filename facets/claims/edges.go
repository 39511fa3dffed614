package claims

import (
	"fmt"

	"example.com/spsp/cliques"
	"example.com/spsp/spsp"
)

// checkEdges tests Proposition 11 on every pair of variables, against two sources
// that know nothing of its rules: the rows, and the customers' own choices.
func (t *trial) checkEdges() {
	together := t.seenTogether()
	if together == nil {
		return
	}
	n := t.in.NumVariables()
	inRow, members := cliques.NewGraph(n), cliques.NewSet(n)
	for row := range t.in.Rows() {
		joinAll(inRow, row.Variables, members)
	}
	for b := range n {
		for a := range b {
			t.findings[proposition11].checked++
			if fault := t.edgeFault(a, b, inRow.Adjacent(b, a), together.Adjacent(b, a)); fault != "" {
				t.refute(proposition11, []int{a, b}, fault)
			}
		}
	}
}

func (t *trial) edgeFault(a, b int, inRow, together bool) string {
	switch adjacent := t.adjacency.Adjacent(b, a); {
	case adjacent && together:
		return "they are adjacent, yet some prices make both 1"
	case !adjacent && inRow:
		return "they are not adjacent, yet one of the rows (4.1)-(4.4) holds both"
	case !adjacent && !together:
		return "they are not adjacent, yet no prices make both 1"
	case adjacent && !inRow && (b >= t.in.NumPurchases() || t.in.Variable(a).Customer == t.in.Variable(b).Customer):
		return "they are adjacent, yet no row holds both, and they are not purchases of two customers"
	}
	return ""
}

// seenTogether joins the variables that some prices make 1 at once, or returns nil
// if there are too many prices to try. A purchase stays when another product is
// withdrawn, so the price lists that offer one or two products show every such pair.
func (t *trial) seenTogether() *cliques.Graph {
	in := t.in
	listed, levels := int64(len(in.Listed())), int64(in.NumLevels())
	budget := t.allow("price lists", proposition11)
	if lists := listed*levels + listed*(listed-1)/2*levels*levels; lists > t.limit {
		budget.end(fmt.Sprintf("too large: %d price lists, where the limit is %d", lists, t.limit))
		return nil
	}
	together, members := cliques.NewGraph(in.NumVariables()), cliques.NewSet(in.NumVariables())
	prices := make([]int, len(in.Products()))
	var offer func(products []int, more int) bool
	offer = func(products []int, more int) bool {
		for at, i := range products {
			for prices[i] = 1; prices[i] <= in.NumLevels(); prices[i]++ {
				if !budget.spend() {
					return false
				}
				joinAll(together, in.Point(prices), members)
				if more > 0 && !offer(products[at+1:], more-1) {
					return false
				}
			}
			prices[i] = spsp.NotOffered
		}
		return true
	}
	if !offer(in.Listed(), 1) {
		return nil
	}
	return together
}

// joinAll makes the nodes a clique of g, which must be the caller's own. It leaves
// loops, which nothing here reads.
func joinAll(g *cliques.Graph, nodes []int, scratch cliques.Set) {
	clear(scratch)
	for _, v := range nodes {
		scratch.Add(v)
	}
	for _, v := range nodes {
		g.Neighbours(v).Or(g.Neighbours(v), scratch)
	}
}

// checkRows tests what the thesis concludes of the rows (4.2) and (4.4).
func (t *trial) checkRows() {
	onePrice, withinBudget := t.allow("rows (4.2)", rows42), t.allow("rows (4.4)", rows44)
	for row := range t.in.Rows() {
		switch {
		case row.Family == spsp.OnePrice && onePrice.spend():
			t.record(rows42, t.isFacet(row.Variables), row.Variables)
		case row.Family == spsp.WithinBudget && t.in.CustomerLevel(row.Customer) < t.in.NumLevels() && withinBudget.spend():
			t.record(rows44, t.isFacet(row.Variables), row.Variables)
		}
	}
}
