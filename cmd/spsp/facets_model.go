package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
)

// modelFormats are those in which facets writes a model again.
var modelFormats = []string{"lp", "mps"}

// PackingTotals says which of a model's packing rows are facets.
type PackingTotals struct {
	PackingRows int           `json:"packing_rows"`
	OtherRows   int           `json:"other_rows"`
	Judged      int           `json:"rows_judged"` // fewer than the packing rows after a stop
	Strong      int           `json:"rows_that_are_facets"`
	Weak        []weakRowJSON `json:"weak_rows"`
}

type weakRowJSON struct {
	Name         string   `json:"name"`
	Dimension    int      `json:"face_dimension"`
	Strengthened []string `json:"strengthened"`
	Equation     bool     `json:"equation"`
}

// judgeRows finds the model's weak packing rows. After a stop it has those so far.
func (r *facetsRun) judgeRows() (err error) {
	defer r.progress("judging the rows")()
	t := &PackingTotals{PackingRows: len(r.problem.Rows), OtherRows: r.problem.OtherRows, Weak: []weakRowJSON{}}
	r.weak, t.Judged, err = facets.WeakRows(r.ctx, r.graph, r.problem.Rows, r.threads)
	for _, w := range r.weak {
		t.Weak = append(t.Weak, weakRowJSON{r.problem.Rows[w.Row].Name, w.Dimension, r.graph.Names(w.Strengthened), r.problem.IsEquation(w.Row)})
	}
	t.Strong, r.totals.PackingTotals = t.Judged-len(r.weak), t
	return err
}

func (t *PackingTotals) print(j *job) {
	are := "are facets"
	if t.Strong == 1 {
		are = "is a facet"
	}
	j.printf("Rows       %s of %s %s, proved by exact affine rank\n", words.Number(t.Strong), words.Count(t.Judged, "packing row"), are)
	if t.Judged < t.PackingRows {
		j.printf("           Incomplete: %s more had not been judged at the stop.\n", words.Number(t.PackingRows-t.Judged))
	}
	j.printLeftOut(t.OtherRows)
}

// printRows writes the headline, and the text on the rows.
func (r *facetsRun) printRows() {
	r.printHeadline(r.graph)
	r.printf("\n")
	r.totals.print(r.job)
	if len(r.weak) == 0 {
		return
	}
	shown := firstOf(r.weak, shownInText, r.flags.all)
	r.printf("\nWeak rows, each with the variables that make it a facet (dimension %s)\n", words.Number(r.graph.NumVariables()-1))
	anyEquation := false
	for _, w := range shown {
		row, kind := r.problem.Rows[w.Row], "row"
		if r.problem.IsEquation(w.Row) {
			kind, anyEquation = "equation", true
		}
		added := slices.DeleteFunc(slices.Clone(w.Strengthened), func(v int) bool {
			_, own := slices.BinarySearch(row.Variables, v)
			return own
		})
		r.printf("  %s %s: dimension %s; add %s\n", kind, escape.Terminal(words.Cut(row.Name)), words.Number(w.Dimension), r.someOf(added))
		if !r.summaryOnly {
			r.printf("    %s <= 1\n", strings.Join(r.graph.Fold(w.Strengthened), " + "))
		}
	}
	r.printMore("", len(r.weak)-len(shown))
	if anyEquation {
		r.printf("Keep an equation beside its stronger row. Together they set the added variables to 0.\n")
	}
	r.printf("--format lp or mps writes the model with these rows strengthened.\n")
}

// someOf lists variables, and without --all only the first few.
func (r *facetsRun) someOf(variables []int) string {
	const few = 8
	if r.flags.all || len(variables) <= few {
		return strings.Join(r.graph.Fold(variables), ", ")
	}
	return fmt.Sprintf("%s and %s more", strings.Join(r.graph.Fold(variables[:few-1]), ", "), words.Number(len(variables)-few+1))
}

// writeRows answers --rows-only. It lists no clique.
func (r *facetsRun) writeRows() error {
	switch {
	case r.problem.Kind != problem.Model:
		return fmt.Errorf("--rows-only needs a model in LP or MPS, and %s is none", r.problem.Name)
	case r.format != "text" && r.format != "json":
		return fmt.Errorf("--rows-only is written as text or JSON; leave out --format %s", r.format)
	case r.isPartial():
		return errors.New("--rows-only judges every row; leave out --containing, --min-size and --shard")
	}
	err := r.judgeRows()
	if err != nil && !isStop(err) {
		return err
	}
	complete := r.totals.Judged == len(r.problem.Rows)
	if err = nil; r.format == "text" {
		r.printRows()
	} else {
		err = r.writeJSON(struct {
			Variables int  `json:"variables"`
			Complete  bool `json:"complete"`
			*PackingTotals
		}{r.graph.NumVariables(), complete, r.totals.PackingTotals})
	}
	if err != nil || complete {
		return err
	}
	return incomplete("%s after %s", r.whyStopped(), words.Count(r.totals.Judged, "row"))
}

// writeModel writes the model again, with its weak rows strengthened. It lists no clique.
func (r *facetsRun) writeModel() error {
	switch {
	case r.problem.Kind == problem.Instance:
		return fmt.Errorf("--format %s writes a model again, and %s is an instance; 'spsp export' writes its models", r.format, r.problem.Name)
	case r.problem.Kind != problem.Model:
		return fmt.Errorf("--format %s writes a model again, and %s is a %s; try --format ieq or ine", r.format, r.problem.Name, r.problem.Kind)
	case r.summaryOnly || r.isPartial():
		return fmt.Errorf("--format %s writes the whole model; leave out --summary, --containing, --min-size and --shard", r.format)
	}
	if err := r.judgeRows(); err != nil {
		return err
	}
	stronger := make(map[int][]int, len(r.weak))
	for _, w := range r.weak {
		stronger[w.Row] = w.Strengthened
	}
	var done problem.Rewriting
	err := r.streamUntilStopped(r.out, func(w io.Writer) (err error) {
		done, err = r.problem.WriteModel(r.ctx, w, r.format, stronger)
		return err
	})
	if err != nil {
		return err
	}
	r.warnf("%s", r.polytopeNote())
	r.warnf("weak rows: %s of %s; %s extended, and %s added beside equations",
		words.Number(len(r.weak)), words.Number(r.totals.Judged), words.Count(done.Extended, "row"), words.Number(done.Added))
	r.warnOfRewriting(done)
	return nil
}

func (j *job) warnOfRewriting(done problem.Rewriting) {
	if done.Renamed > 0 {
		j.warnf("warning: %s had to change for the format; comments at the top list them", words.Count(done.Renamed, "name"))
	}
	if done.Negated {
		j.warnf("warning: MPS minimises, so the objective is negated; --format lp keeps its sign")
	}
}
