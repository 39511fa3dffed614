package claims

import (
	"fmt"
	"math/bits"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/spsp"
)

// checkEdges tests Proposition 11 on every pair of variables, against two sources
// that know nothing of its rules: the rows, and the customers' own choices.
func (t *trial) checkEdges() {
	n, work := t.in.NumVariables(), t.allow("rows", proposition11)
	together := t.seenTogether()
	if together == nil {
		return
	}
	inRow := cliques.NewGraph(n)
	for row := range t.in.Rows() {
		if !work.joinAll(inRow, row.Variables) {
			return
		}
	}
	for b := 0; b < n && work.running(); b++ {
		t.findings[proposition11].Checked += int64(b)
		t.checkEdgesOf(b, inRow.Neighbours(b), together.Neighbours(b))
	}
}

// checkEdgesOf finds the first variable before b whose edge to it is wrongly there or missing.
func (t *trial) checkEdgesOf(b int, inRow, together bitset.Set) {
	others := 0 // Those before it need no row: they are other customers' purchases, as b is a purchase.
	if v := t.in.Variable(b); v.Kind == spsp.Purchase {
		others = t.in.X(v.Customer, slices.Min(t.in.List(v.Customer)))
	}
	needRow := t.set[:b/64+1]
	clear(needRow)
	needRow.AddRange(others, b)
	for w, adjacent := range t.adjacency.Neighbours(b)[:len(needRow)] {
		for at, faults := range [...]uint64{adjacent & together[w], adjacent & needRow[w] &^ inRow[w], inRow[w] &^ adjacent, ^(adjacent | together[w])} {
			if a := 64*w + bits.TrailingZeros64(faults); faults != 0 && a < b {
				t.refute(proposition11, []int{a, b}, edgeFaults[at])
				return
			}
		}
	}
}

var edgeFaults = [...]string{
	"they are adjacent, yet some prices make both 1",
	"they are adjacent, yet no row holds both, and they are not purchases of two customers",
	"they are not adjacent, yet one of the rows (4.1)-(4.4) holds both",
	"they are not adjacent, yet no prices make both 1",
}

// seenTogether joins the variables that some prices make 1 at once, or returns nil
// if there are too many prices to try. A purchase stays when another product is
// withdrawn, so the price lists that offer one or two products show every such pair.
func (t *trial) seenTogether() *cliques.Graph {
	in, work := t.in, t.allow("price lists", proposition11)
	listed, levels := int64(len(in.Listed())), int64(in.NumLevels())
	if lists := listed*levels + listed*(listed-1)/2*levels*levels; lists > t.limit {
		work.end(fmt.Sprintf("too large: %d price lists, where the limit is %d", lists, t.limit))
		return nil
	}
	together, prices := cliques.NewGraph(in.NumVariables()), make([]int, len(in.Products()))
	var offer func(products []int, more int)
	offer = func(products []int, more int) {
		for at, i := range products {
			for prices[i] = 1; prices[i] <= in.NumLevels() && work.running(); prices[i]++ {
				work.joinAll(together, in.Point(prices))
				if more > 0 {
					offer(products[at+1:], more-1)
				}
			}
			prices[i] = spsp.NotOffered
		}
	}
	offer(in.Listed(), 1)
	if work.out {
		return nil
	}
	return together
}

// joinAll makes the nodes a clique of g, which must be the caller's own. It leaves
// loops, which nothing here reads. It reports whether the run goes on.
func (a *allowance) joinAll(g *cliques.Graph, nodes []int) bool {
	members := a.trial.set
	clear(members)
	for _, v := range nodes {
		members.Add(v)
	}
	for at := 0; at < len(nodes) && (at%1024 > 0 || a.running()); at++ {
		g.Neighbours(nodes[at]).Or(g.Neighbours(nodes[at]), members)
	}
	return !a.out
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
