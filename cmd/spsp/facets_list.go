package main

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
)

// listFaces certifies the maximal cliques, and writes their faces and the totals.
func (r *facetsRun) listFaces() (err error) {
	r.totals.Summary = facets.NewSummary(r.graph)
	if in := r.graph.Instance(); in != nil {
		if r.totals.ThesisTotals = new(ThesisTotals); in.BudgetsByProduct() {
			r.totals.Note = facetsNotApplicable
		}
		r.totals.Rows, err = facets.CountRows(r.ctx, r.graph)
	} else if r.problem.Kind == problem.Model {
		err = r.judgeRows()
	}
	if err != nil && !isStop(err) {
		return err
	}
	switch r.format {
	case "text":
		err = r.writeText()
	case "json", "jsonl":
		err = r.writeFaces()
	default:
		err = r.writeFile()
	}
	return cmp.Or(err, facetsAgainstPadberg(r.totals.Summary), r.outcome(r.totals.Cliques))
}

// eachFace counts the faces, and passes them to write unless only the summary is wanted.
func (r *facetsRun) eachFace(write func(facets.Face) error) (err error) {
	faces := facets.All(r.ctx, r.graph, facets.Options{Options: r.search, Exhaustive: r.exhaustive})
	r.stopped, err = drain(r.job, faces, r.flags.limit, func(f facets.Face) error {
		r.totals.Add(f)
		if r.summaryOnly {
			return nil
		}
		return write(f)
	})
	r.totals.Complete = r.stopped == ""
	return err
}

// headings name the labels that stand before an inequality. Only an instance has any, and they hold no user's text.
func (r *facetsRun) headings() []string {
	if r.graph.Instance() == nil {
		return nil
	}
	return []string{"family", "printed", "rows"}
}

func (r *facetsRun) labels(f facets.Face) []string {
	if r.graph.Instance() == nil {
		return nil
	}
	rows := make([]string, len(f.Rows))
	for at, row := range f.Rows {
		rows[at] = string(row)
	}
	return []string{string(f.Family), string(f.Printed), strings.Join(rows, " ")}
}

// facetsLine puts the inequality last, so that the columns stay aligned however long it is.
func facetsLine(labels []string, inequality string) string {
	widths, line := []int{len("purchase"), len("outside_family"), len("4.1,4.4")}, ""
	for at, label := range labels {
		line += fmt.Sprintf("%-*s  ", widths[at], strings.ReplaceAll(label, " ", ","))
	}
	return line + inequality
}

func (r *facetsRun) writeText() error {
	isModel := r.problem.Kind == problem.Model
	if isModel { // Its rows are shown at once, since the cliques may take long.
		r.printRows()
		if err := r.out.Flush(); err != nil {
			return err
		}
	}
	list := textList{all: r.flags.all}
	defer list.Close()
	err := r.eachFace(func(f facets.Face) error {
		return list.add(func() string { return facetsLine(r.labels(f), strings.Join(r.graph.Fold(f.Variables), " + ")+" <= 1") })
	})
	if err != nil {
		return err
	} else if !isModel {
		r.printHeadline(r.graph)
	}
	r.printTotals()
	if list.entries == 0 {
		return nil
	}
	r.printf("\n")
	if r.headings() != nil {
		r.printf("%s\n", facetsLine([]string{"family", "printed", "row"}, "inequality"))
	}
	err = list.print(r.job)
	r.printLegend(r.graph)
	return err
}

// writeFaces writes JSON, or JSON Lines: the entries of the JSON's list, one a line.
func (r *facetsRun) writeFaces() error {
	list, names := jsonList{job: r.job, header: r.header}, variableSpeller(r.graph)
	err := r.eachFace(func(f facets.Face) error { return list.writePart(appendFace(list.entry(), names, f), f.Part) })
	switch {
	case err != nil:
		return err
	case r.format == "jsonl":
		markLinesIncomplete(r.job, string(r.stopped))
		return nil
	case r.summaryOnly:
		return r.writeShard(r.header, r.totals)
	}
	return list.finish(r.totals)
}

// appendFace does by hand what encoding/json would, several times as fast.
func appendFace(to []byte, names speller, f facets.Face) []byte {
	to = names.appendJSON(append(to, `{"variables": `...), f.Variables)
	if f.Family == "" {
		return append(strconv.AppendInt(append(to, `, "face_dimension": `...), int64(f.Dimension), 10), '}')
	}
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

// writeFile writes a format of package polyfile.
func (r *facetsRun) writeFile() error {
	about, headings, bounds := "The facets of P from maximal cliques", r.headings(), 0
	if r.isPartial() {
		about = "Some of the facets of P from maximal cliques"
	}
	switch r.format {
	case "ieq", "ine": // These have no labels, and need the rows x >= 0 to bound a polytope.
		about, headings, bounds = about+", after a row x >= 0 for each variable", nil, r.graph.NumVariables()
	case "csv":
		headings = append(headings, "face_dimension")
	}
	file, err := r.polyfile(r.graph, about+". P may have others.", headings...).Inequalities(r.out, r.format)
	for v := 0; err == nil && v < bounds; v++ {
		err = file.Add(polytope.Nonnegative(v))
	}
	if err != nil {
		return err
	}
	err = r.eachFace(func(f facets.Face) error {
		if headings == nil {
			return file.Add(polytope.Sum(f.Variables, 1))
		}
		return file.Add(polytope.Sum(f.Variables, 1), append(r.labels(f), strconv.Itoa(f.Dimension))[:len(headings)]...)
	})
	if err != nil {
		return err
	}
	return file.Finish(string(r.stopped))
}
