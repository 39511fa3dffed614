package main

import (
	"fmt"
	"strings"

	"example.com/spsp/cmd/internal/spool"
	"example.com/spsp/facets"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/escape"
)

// facetsText writes for a person: the summary, then the inequalities.
type facetsText struct {
	*facetsRun
	lines spool.Spool
	shown int
}

// The inequality comes last, so that the columns stay aligned however long it is.
const facetsLine = "%-8s  %-14s  %-7s  %s\n"

var rowMeanings = map[spsp.RowFamily]string{
	spsp.OnePurchase:  "a customer buys at most one product",
	spsp.OnePrice:     "a product has at most one price",
	spsp.NothingWorse: "nobody passes over an affordable product",
	spsp.WithinBudget: "nobody buys over their budget",
}

func (w *facetsText) add(f facets.Face) error {
	if w.shown >= shownInText && !w.flags.all {
		return nil
	}
	w.shown++
	inequality := strings.Join(w.graph.Instance().Fold(f.Variables), " + ") + " <= 1"
	_, err := fmt.Fprintf(&w.lines, facetsLine, f.Family, f.Printed, joinRows(f.Rows, ","), inequality)
	return err
}

func (w *facetsText) finish() error {
	defer w.lines.Close()
	w.size()
	remark := ""
	if w.graph.EdgeChoice() == intersection.RowEdges {
		remark = " (they speak of the graph with all its edges)"
	}
	facetsVerdicts(w.job, w.summary, w.graph.Instance().BudgetsByProduct(), remark)
	facetsRowTable(w.job, w.rows)
	if w.shown == 0 {
		return nil
	}
	w.printf("\n"+facetsLine, "family", "printed", "row", "inequality")
	if _, err := w.lines.WriteTo(w.out); err != nil {
		return err
	}
	if more := w.summary.Cliques - w.shown; more > 0 {
		w.printf("... and %s more; --all prints every one.\n", words.Number(more))
	}
	w.printLegend(w.graph.Instance())
	return nil
}

func joinRows(rows []spsp.RowFamily, separator string) string {
	names := make([]string, len(rows))
	for at, row := range rows {
		names[at] = string(row)
	}
	return strings.Join(names, separator)
}

// countedEdges words the number of edges, and says so if they are not all of them.
func countedEdges(n int, choice intersection.Edges) string {
	if choice == intersection.RowEdges {
		return words.Count(n, "edge") + ", only those that the rows imply"
	}
	return words.Count(n, "edge")
}

// instanceHeadline writes the instance's name and size.
func instanceHeadline(j *job, in *spsp.Instance) {
	title := in.Definition().Name
	if title == "" {
		title = "Instance"
	}
	j.printf("%s: %s, %s, %s\n", escape.Terminal(title), words.Count(len(in.Customers()), "customer"),
		words.Count(len(in.Products()), "product"), words.Count(in.NumLevels(), "budget level"))
	if isReduced(j.cmd) {
		j.printf("%s\n", truncatedNote)
	}
}

func (w *facetsText) size() {
	in, s := w.graph.Instance(), w.summary
	instanceHeadline(w.job, in)
	w.printf("\nGraph      %s (%s x, %s v), %s\n", words.Count(s.Variables, "variable"),
		words.Number(in.NumPurchases()), words.Number(s.Variables-in.NumPurchases()), countedEdges(s.Edges, w.graph.EdgeChoice()))
	proof := "exact affine rank"
	if w.exhaustive {
		proof += " of every tight point"
	}
	facetsCounts(w.job, s, w.flags.holding(s.Cliques), proof)
	if w.stopped != "" {
		w.printf("Incomplete: %s; %s.\n", w.stopped, w.stopped.advice(w.job, in))
	}
}

func facetsCounts(j *job, s facets.Summary, which, proof string) {
	j.printf("Dimension  %s\n", words.Number(s.Dimension))
	j.printf("Cliques    %s maximal%s: %s purchase (x's only), %s price (with a v)\n",
		words.Number(s.Cliques), which, words.Number(s.Families.Purchase), words.Number(s.Families.Price))
	j.printf("Facets     %s of them, proved by %s\n", words.Number(s.Facets), proof)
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
