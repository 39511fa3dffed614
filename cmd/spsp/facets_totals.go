package main

import (
	"fmt"

	"example.com/spsp/facets"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

const facetsNotApplicable = "Theorems 2-4 do not apply to budgets by product; every face is certified all the same"

// facetsTotals are the keys of the JSON beside its list. Its parts are exported for encoding/json to fill in.
type facetsTotals struct {
	facets.Summary
	Complete       bool `json:"complete"`
	*ThesisTotals       // nil unless it is an instance
	*PackingTotals      // nil unless it is a model
}

// ThesisTotals says which of the rows (4.1)–(4.4) are facets, and whether the theorems apply.
type ThesisTotals struct {
	Rows []facets.RowCount `json:"rows"` // nil if the run was stopped before they were counted
	Note string            `json:"note,omitempty"`
}

func facetsAgainstPadberg(s facets.Summary) error {
	if short := s.Cliques - s.Facets; short > 0 {
		return failed("the rank denies a facet to %s, against Padberg's theorem", words.Count(short, "maximal clique"))
	}
	return nil
}

// printTotals writes the text between the headline and the list.
func (r *facetsRun) printTotals() {
	in, t := r.graph.Instance(), r.totals
	kinds, proof, remark := "", "exact affine rank", ""
	if in != nil {
		kinds = fmt.Sprintf(" (%s x, %s v)", words.Number(in.NumPurchases()), words.Number(t.Variables-in.NumPurchases()))
	}
	if r.exhaustive {
		proof += " of every tight point"
	}
	r.printf("\nGraph      %s%s, %s\n", words.Count(t.Variables, "variable"), kinds, countedEdges(t.Edges, r.graph.EdgeChoice()))
	t.printCounts(r.job, r.flags.holding(t.Cliques), proof)
	if r.stopped != "" {
		r.printf("Incomplete: %s; %s.\n", r.stopped, r.advice())
	}
	if in == nil {
		return
	} else if r.graph.EdgeChoice() == intersection.RowEdges {
		remark = " (they speak of the graph with all its edges)"
	}
	t.printVerdicts(r.job, remark)
	if short, err := in.Truncate(); err == nil && short.NumPurchases() < in.NumPurchases() {
		r.printf("  The thesis's proofs lean on truncated lists, and these are not: --reduce gives that verdict.\n")
	}
	t.printRowTable(r.job)
}

// countedEdges words the number of edges, and says so if they are not all of them.
func countedEdges(n int, choice intersection.Edges) string {
	if choice == intersection.RowEdges {
		return words.Count(n, "edge") + ", only those that the rows imply"
	}
	return words.Count(n, "edge")
}

// printCounts writes the dimension and the counts, where which says which cliques were sought.
func (t facetsTotals) printCounts(j *job, which, proof string) {
	if f := t.Families; f != nil {
		which += fmt.Sprintf(": %s purchase (x's only), %s price (with a v)", words.Number(f.Purchase), words.Number(f.Price))
	}
	j.printf("Dimension  %s\n", words.Number(t.Dimension))
	j.printf("Cliques    %s maximal%s\n", words.Number(t.Cliques), which)
	j.printf("Facets     %s of them, proved by %s\n", words.Number(t.Facets), proof)
}

func (t facetsTotals) printVerdicts(j *job, remark string) {
	if t.Note != "" {
		j.printf("\nThe printed %s.\n", facetsNotApplicable)
		return
	}
	p, width := t.Printed, len(words.Number(t.Cliques))
	j.printf("\nTheorems 2-4 as printed%s\n", remark)
	j.printf("  agrees          %*s  a member of (4.5) or (4.6), and said to be a facet\n", width, words.Number(p.Agrees))
	j.printf("  outside_family  %*s  a facet, but a member of neither family\n", width, words.Number(p.OutsideFamily))
	j.printf("  denied          %*s  a facet and a member, but said to be no facet\n", width, words.Number(p.Denied))
	j.printf("  We repaired the reading: Theorem 3's ∩ as ∪, and Theorem 4's last sentence as about cliques with a v.\n")
}

var rowMeanings = map[spsp.RowFamily]string{
	spsp.OnePurchase:  "a customer buys at most one product",
	spsp.OnePrice:     "a product has at most one price",
	spsp.NothingWorse: "nobody passes over an affordable product",
	spsp.WithinBudget: "nobody buys over their budget",
}

func (t facetsTotals) printRowTable(j *job) {
	if t.Rows == nil {
		return
	}
	width := 0
	for _, count := range t.Rows {
		width = max(width, len(words.Number(count.Rows)))
	}
	j.printf("\nRows that are facets\n")
	for _, count := range t.Rows {
		j.printf("  (%s)  %*s of %*s  %s\n", count.Family, width, words.Number(count.Facets), width, words.Number(count.Rows), rowMeanings[count.Family])
	}
}
