package main

import (
	"strconv"

	"example.com/spsp/facets"
)

const facetsNotApplicable = "Theorems 2-4 do not apply to budgets by product; every face is certified all the same"

// facetsTotals are the keys of the JSON beside its list.
type facetsTotals struct {
	facets.Summary
	Complete bool              `json:"complete"`
	Rows     []facets.RowCount `json:"rows"` // null if the run was stopped before they were counted
	Note     string            `json:"note,omitempty"`
}

type facetsJSON struct {
	*facetsRun
	list  jsonList
	names speller
}

func newFacetsJSON(r *facetsRun) *facetsJSON {
	return &facetsJSON{facetsRun: r, list: jsonList{job: r.job, header: r.header}, names: variableSpeller(r.graph.Instance())}
}

func (w *facetsJSON) add(f facets.Face) error {
	return w.list.writePart(appendFaceJSON(w.list.entry(), w.names, f), f.Part)
}

// appendFaceJSON does by hand what encoding/json would, several times as fast.
func appendFaceJSON(to []byte, names speller, f facets.Face) []byte {
	to = names.appendJSON(append(to, `{"variables": `...), f.Variables)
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
	return append(to, "]}"...)
}

func (w *facetsJSON) finish() error {
	totals := facetsTotals{Summary: w.summary, Complete: w.stopped == "", Rows: w.rows}
	if w.graph.Instance().BudgetsByProduct() {
		totals.Note = facetsNotApplicable
	}
	if w.summaryOnly {
		return w.writeShard(w.header, totals)
	}
	return w.list.finish(totals)
}
