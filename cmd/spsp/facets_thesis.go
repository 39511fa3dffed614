package main

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
)

// thesisLayer adds the thesis's families, its printed verdicts, and its rows.
type thesisLayer struct {
	*facetsRun
	rows []facets.RowCount // nil if the run was stopped before they were counted
}

const facetsNotApplicable = "Theorems 2-4 do not apply to budgets by product; every face is certified all the same"

// thesisTotals are the keys of an instance's JSON beside its list.
type thesisTotals struct {
	facets.Summary
	Complete bool              `json:"complete"`
	Rows     []facets.RowCount `json:"rows"`
	Note     string            `json:"note,omitempty"`
}

func (l *thesisLayer) prepare() (err error) {
	if l.rows, err = facets.CountRows(l.ctx, l.graph); isStop(err) {
		return nil
	}
	return err
}

func (*thesisLayer) headings() []string { return []string{"family", "printed", "rows"} }

func (*thesisLayer) labels(f facets.Face) []string {
	rows := make([]string, len(f.Rows))
	for at, row := range f.Rows {
		rows[at] = string(row)
	}
	return []string{string(f.Family), string(f.Printed), strings.Join(rows, " ")}
}

func (*thesisLayer) appendKeys(to []byte, f facets.Face) []byte {
	to = append(append(to, `, "family": "`...), f.Family...)
	to = strconv.AppendInt(append(to, `", "face_dimension": `...), int64(f.Dimension), 10)
	to = append(append(to, `, "printed": "`...), f.Printed...)
	to = append(to, `", "rows": [`...)
	for at, row := range f.Rows {
		if at > 0 {
			to = append(to, ", "...)
		}
		to = append(append(append(to, '"'), row...), '"')
	}
	return append(to, ']')
}

func (l *thesisLayer) totals() any {
	totals := thesisTotals{Summary: l.summary, Complete: l.stopped == "", Rows: l.rows}
	if l.graph.Instance().BudgetsByProduct() {
		totals.Note = facetsNotApplicable
	}
	return totals
}

func (l *thesisLayer) writeSummary() {
	in, s := l.graph.Instance(), l.summary
	l.printf("\nGraph      %s (%s x, %s v), %s\n", words.Count(s.Variables, "variable"),
		words.Number(in.NumPurchases()), words.Number(s.Variables-in.NumPurchases()), countedEdges(s.Edges, l.graph.EdgeChoice()))
	l.writeCounts(facetsFamilies(s))
	remark := ""
	if l.graph.EdgeChoice() == intersection.RowEdges {
		remark = " (they speak of the graph with all its edges)"
	}
	facetsVerdicts(l.job, s, in.BudgetsByProduct(), remark)
	if short, err := in.Truncate(); err == nil && short.NumPurchases() < in.NumPurchases() {
		l.printf("  The thesis's proofs lean on truncated lists, and these are not: --reduce gives that verdict.\n")
	}
	facetsRowTable(l.job, l.rows)
}

// countedEdges words the number of edges, and says so if they are not all of them.
func countedEdges(n int, choice intersection.Edges) string {
	if choice == intersection.RowEdges {
		return words.Count(n, "edge") + ", only those that the rows imply"
	}
	return words.Count(n, "edge")
}

func facetsFamilies(s facets.Summary) string {
	return fmt.Sprintf(": %s purchase (x's only), %s price (with a v)", words.Number(s.Families.Purchase), words.Number(s.Families.Price))
}

func facetsVerdicts(j *job, s facets.Summary, byProduct bool, remark string) {
	if byProduct {
		j.printf("\nThe printed %s.\n", facetsNotApplicable)
		return
	}
	p, width := s.Printed, len(words.Number(s.Cliques))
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

func facetsRowTable(j *job, rows []facets.RowCount) {
	if rows == nil {
		return
	}
	width := 0
	for _, count := range rows {
		width = max(width, len(words.Number(count.Rows)))
	}
	j.printf("\nRows that are facets\n")
	for _, count := range rows {
		j.printf("  (%s)  %*s of %*s  %s\n", count.Family, width, words.Number(count.Facets), width, words.Number(count.Rows), rowMeanings[count.Family])
	}
}
