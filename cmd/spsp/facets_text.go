package main

import (
	"fmt"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/internal/spool"
)

// facetsText writes for a person: the summary, then the inequalities.
type facetsText struct {
	*facetsRun
	lines spool.Spool
	shown int
}

// facetsLine puts the inequality last, so that the columns stay aligned however long it is.
func facetsLine(labels []string, inequality string) string {
	widths, line := []int{len("purchase"), len("outside_family"), len("4.1,4.4")}, ""
	for at, label := range labels {
		line += fmt.Sprintf("%-*s  ", widths[at], strings.ReplaceAll(label, " ", ","))
	}
	return line + inequality + "\n"
}

func (w *facetsText) add(f facets.Face) error {
	if w.shown >= shownInText && !w.flags.all {
		return nil
	}
	w.shown++
	_, err := fmt.Fprint(&w.lines, facetsLine(w.layer.labels(f), strings.Join(w.graph.Fold(f.Variables), " + ")+" <= 1"))
	return err
}

func (w *facetsText) finish() error {
	defer w.lines.Close()
	if !w.headed {
		w.printHeadline(w.graph)
	}
	if w.layer.writeSummary(); w.shown == 0 {
		return nil
	}
	if w.printf("\n"); w.layer.headings() != nil {
		w.printf("%s", strings.Replace(facetsLine(w.layer.headings(), "inequality"), "rows", "row ", 1))
	}
	if _, err := w.lines.WriteTo(w.out); err != nil {
		return err
	}
	w.printMore("", w.summary.Cliques-w.shown)
	w.printLegend(w.graph)
	return nil
}
