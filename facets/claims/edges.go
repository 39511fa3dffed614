package claims

import (
	"fmt"
	"math/bits"
	"slices"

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
	n, work := t.in.NumVariables(), t.allow("rows", proposition11)
	inRow, scratch := cliques.NewGraph(n), cliques.NewSet(n)
	for row := range t.in.Rows() {
		if !work.joinAll(inRow, row.Variables, scratch) {
			return
		}
	}
	for b := 0; b < n && work.running(); b++ {
		t.findings[proposition11].checked += int64(b)
		if a := t.suspect(b, inRow.Neighbours(b), together.Neighbours(b), scratch); a >= 0 {
			t.refute(proposition11, []int{a, b}, t.edgeFault(a, b, inRow.Adjacent(b, a), together.Adjacent(b, a)))
		}
	}
}

// suspect returns the first variable before b whose edge to it is wrongly there or missing, or -1.
func (t *trial) suspect(b int, inRow, together, scratch cliques.Set) int {
	others := 0 // Those before it need no row: they are other customers' purchases, as b is a purchase.
	if v := t.in.Variable(b); v.Kind == spsp.Purchase {
		others = t.in.X(v.Customer, slices.Min(t.in.List(v.Customer)))
	}
	needRow := scratch[:b/64+1]
	clear(needRow)
	needRow.AddRange(others, b)
	for w, adjacent := range t.adjacency.Neighbours(b)[:len(needRow)] {
		faults := adjacent&(together[w]|needRow[w]&^inRow[w]) | ^adjacent&(inRow[w]|^together[w])
		if a := 64*w + bits.TrailingZeros64(faults); faults != 0 && a < b {
			return a
		}
	}
	return -1
}

// edgeFault words what is wrong with a pair that [trial.suspect] has found.
func (t *trial) edgeFault(a, b int, inRow, together bool) string {
	switch adjacent := t.adjacency.Adjacent(b, a); {
	case adjacent && together:
		return "they are adjacent, yet some prices make both 1"
	case adjacent:
		return "they are adjacent, yet no row holds both, and they are not purchases of two customers"
	case inRow:
		return "they are not adjacent, yet one of the rows (4.1)-(4.4) holds both"
	}
	return "they are not adjacent, yet no prices make both 1"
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
				if !budget.spend() || !budget.joinAll(together, in.Point(prices), members) {
					return false
				}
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
// loops, which nothing here reads. It reports whether the run goes on.
func (a *allowance) joinAll(g *cliques.Graph, nodes []int, scratch cliques.Set) bool {
	clear(scratch)
	for _, v := range nodes {
		scratch.Add(v)
	}
	for at, v := range nodes {
		if at%1024 == 0 && !a.running() {
			return false
		}
		g.Neighbours(v).Or(g.Neighbours(v), scratch)
	}
	return true
}

// checkRows tests what the thesis concludes of the rows (4.2) and (4.4).
func (t *trial) checkRows() {
	onePrice, withinBudget := t.allow("rows (4.2)", rows42), t.allow("rows (4.4)", rows44)
	for row := range t.in.Rows() {
		switch {
		case !onePrice.running() && !withinBudget.running():
			return
		case row.Family == spsp.OnePrice && onePrice.spend():
			t.record(rows42, t.isFacet(row.Variables), row.Variables)
		case row.Family == spsp.WithinBudget && t.in.CustomerLevel(row.Customer) < t.in.NumLevels() && withinBudget.spend():
			t.record(rows44, t.isFacet(row.Variables), row.Variables)
		}
	}
}
