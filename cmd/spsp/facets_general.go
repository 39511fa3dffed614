package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

// verdictsRun is one run of facets on any polytope but that of a graph.
type verdictsRun struct {
	*facetsRun
	*problem.Polyhedron
	judged  polytope.Judgement
	stopped string
}

// verdictOrder is that of the text.
var verdictOrder = []polytope.Verdict{polytope.Tight, polytope.Weak, polytope.Slack, polytope.Undecided, polytope.Facet}

func (r *facetsRun) general() error {
	for _, flag := range []string{"containing", "min-size", "limit", "shard", "exhaustive"} {
		if r.cmd.Flags().Changed(flag) {
			return fmt.Errorf("--%s is for a list of cliques, which %s has none of; a model's come with --polytope packing", flag, r.problem.Describe())
		}
	}
	if r.summaryOnly && r.format != "text" && r.format != "json" {
		return errListAndSummary(r.format)
	}
	if r.problem.Kind == problem.Points && !r.summaryOnly || isPointsFormat(r.format) {
		return (&hullRun{job: r.job, input: r.problem, all: r.flags.all}).general()
	}
	h, err := r.polyhedron(r.problem)
	if err != nil {
		return err
	}
	v := &verdictsRun{facetsRun: r, Polyhedron: h}
	stop := r.progress("judging the rows")
	v.judged, err = h.Judge(r.ctx, limits.VerdictSteps)
	stop()
	if v.stopped, err = r.stopIn(err); err != nil {
		return err
	} else if !v.judged.Complete {
		v.stopped = cmp.Or(v.stopped, "stopped after "+words.Number(limits.VerdictSteps)+" steps of work")
	}
	switch r.format {
	case "text":
		v.writeText()
	case "json", "jsonl":
		err = v.writeVerdicts()
	default:
		err = v.writeFile()
	}
	if err != nil || v.judged.Complete {
		return err
	}
	return incomplete("%s; %s", v.stopped, v.advice())
}

func (v *verdictsRun) advice() string {
	return strings.TrimSuffix("check works on one inequality for longer; "+packingAdvice(v.problem), "; ")
}

func (v *verdictsRun) dimension() dimension { return dimension{v.judged.Dimension, v.judged.AtMost} }

// having returns the rows, or the bounds, with a verdict.
func (v *verdictsRun) having(bounds bool, verdict polytope.Verdict) []polytope.Judged {
	return slices.DeleteFunc(slices.Clone(v.judged.Constraints), func(c polytope.Judged) bool { return c.IsBound() != bounds || c.Verdict != verdict })
}

func (v *verdictsRun) writeText() {
	v.printHeadline(v.Source)
	if v.dimension() == (dimension{-1, -1}) {
		v.printf("\nDimension  -1: the polytope is empty, so it has no facets\n")
		return
	}
	var equations []string
	for _, c := range v.judged.Constraints {
		if c.Independent {
			equations = append(equations, escape.Terminal(v.Labelled(c.Constraint)))
		}
	}
	stated := len(equations)
	for _, e := range v.judged.Hidden {
		equations = append(equations, notation.Over(v.Source).Equation(e)+"  # hidden")
	}
	v.printf("\nDimension  %s\n", v.dimension())
	if len(equations) > 0 {
		v.printf("Equations  %s independent: %s stated, %s hidden\n", words.Number(len(equations)), words.Number(stated), words.Number(len(v.judged.Hidden)))
	}
	v.writeCounts("Rows", false)
	v.writeCounts("Bounds", true)
	if len(v.judged.Constraints) == 0 {
		v.printf("It has no rows to judge; hull lists its facets.\n")
	}
	if v.stopped != "" {
		v.printWrapped("Incomplete: ", explainWidth, v.stopped+"; "+v.advice()+".")
	}
	if v.summaryOnly {
		return
	}
	writeGroup(v, "Equations", equations, func(line string) { v.printf("  %s\n", line) })
	v.writeGroups("Rows", false)
	v.writeGroups("Bounds", true)
	if slices.ContainsFunc(v.judged.Constraints, v.isNew) {
		v.printf("\nA facet to add holds the face of the line above it, once that has its best right-hand side.\nIt need not imply that line, so keep both.\n")
	}
	v.printLegend(v.Source)
}

func (v *verdictsRun) writeCounts(heading string, bounds bool) {
	var counts []string
	for _, verdict := range verdictOrder {
		if n := len(v.having(bounds, verdict)); n > 0 && (verdict == polytope.Facet || verdict == polytope.Tight) {
			counts = append(counts, words.Count(n, string(verdict)))
		} else if n > 0 {
			counts = append(counts, words.Number(n)+" "+string(verdict))
		}
	}
	if m := v.problem.Model; m != nil && !bounds && v.problem.Polytope == "integer" && slices.ContainsFunc(m.Rows, func(row polytope.Row) bool { return row.If != nil }) {
		counts = append(counts, "and no verdict for those under an indicator")
	}
	if counts != nil {
		v.printf("%-9s  %s\n", heading, strings.Join(counts, ", "))
	}
}

func (v *verdictsRun) writeGroups(kind string, bounds bool) {
	headings := map[polytope.Verdict]string{
		polytope.Tight: "tight everywhere", polytope.Weak: "weak: the face is smaller than a facet",
		polytope.Slack: "slack: no point is tight", polytope.Undecided: "undecided", polytope.Facet: "facets",
	}
	for _, verdict := range verdictOrder {
		group := slices.DeleteFunc(v.having(bounds, verdict), func(c polytope.Judged) bool { return c.Independent }) // Those stand above.
		writeGroup(v, kind+" that are "+headings[verdict], group, v.writeJudged)
	}
}

func writeGroup[T any](v *verdictsRun, heading string, group []T, write func(T)) {
	if len(group) > 0 {
		v.printf("\n%s\n", heading)
		printSome(v.job, group, shownInText, v.flags.all, write)
	}
}

// writeJudged puts a new facet on a line of its own, and one that the model has in a comment.
func (v *verdictsRun) writeJudged(c polytope.Judged) {
	var notes []string
	if c.Verdict == polytope.Weak || c.Verdict == polytope.Undecided {
		notes = append(notes, "dimension "+dimension{c.Dimension, c.AtMost}.String())
	}
	if c.Strengthened != nil && !v.isNew(c) {
		notes = append(notes, "see the facet "+v.Labelled(*v.Stating(*c.Strengthened)))
	}
	v.printf("  %s\n", escape.Terminal(strings.TrimSuffix(v.Labelled(c.Constraint)+"  # "+strings.Join(notes, "; "), "  # ")))
	if v.isNew(c) {
		v.printf("    add: %s\n", notation.Over(v.Source).Write(notation.Stated(c.Constraint).Like(*c.Strengthened), notation.Term))
	}
}

// isNew reports whether c has a stronger inequality that the model lacks.
func (v *verdictsRun) isNew(c polytope.Judged) bool {
	return c.Strengthened != nil && v.Stating(*c.Strengthened) == nil
}

type verdictJSON struct {
	Name  string `json:"name"`
	Sense string `json:"sense"`
	linearJSON
	Verdict       polytope.Verdict `json:"verdict"`
	FaceDimension *int             `json:"face_dimension"`
	*rangeJSON
	Strengthened json.RawMessage `json:"strengthened,omitempty"` // null where there is none
}

type equationJSON struct {
	Name string `json:"name,omitempty"` // of a stated one
	linearJSON
}

func (v *verdictsRun) writeVerdicts() error {
	out := struct {
		Variables int  `json:"variables"`
		Dimension *int `json:"dimension"`
		*rangeJSON
		Equations []equationJSON `json:"equations"`
		Complete  bool           `json:"complete"`
		Verdicts  []verdictJSON  `json:"verdicts"`
		Bounds    []verdictJSON  `json:"bounds"`
	}{Variables: v.NumVariables(), Equations: []equationJSON{}, Complete: v.judged.Complete, Verdicts: []verdictJSON{}, Bounds: []verdictJSON{}}
	out.Dimension, out.rangeJSON = v.dimension().toJSON()
	names := variableSpeller(v.Source)
	for _, c := range v.judged.Constraints {
		if c.Independent {
			out.Equations = append(out.Equations, equationJSON{c.Name, names.linear(c.Inequality)})
		}
		sense := map[polytope.Sense]string{polytope.AtMost: "<=", polytope.AtLeast: ">=", polytope.Equal: "="}[c.Sense]
		entry := verdictJSON{Name: c.Name, Sense: sense, linearJSON: names.linear(c.Inequality), Verdict: c.Verdict}
		if entry.FaceDimension, entry.rangeJSON = (dimension{c.Dimension, c.AtMost}).toJSON(); c.Strengthened != nil {
			entry.Strengthened, _ = compactJSON(names.linear(*c.Strengthened)) // It has only names and whole numbers.
		} else if c.Verdict == polytope.Weak || c.Verdict == polytope.Slack {
			entry.Strengthened = json.RawMessage("null")
		}
		if c.IsBound() {
			out.Bounds = append(out.Bounds, entry)
		} else {
			out.Verdicts = append(out.Verdicts, entry)
		}
	}
	for _, e := range v.judged.Hidden {
		out.Equations = append(out.Equations, equationJSON{"", names.linear(polytope.Inequality(e))})
	}
	if v.format == "json" {
		return v.writeJSON(out)
	}
	for _, entry := range slices.Concat(out.Verdicts, out.Bounds) {
		line, _ := compactJSON(entry)
		v.printf("%s\n", line)
	}
	markLinesIncomplete(v.job, v.stopped)
	return nil
}

// writeFile writes a relaxation that is at least as strong as the model's.
func (v *verdictsRun) writeFile() error {
	about := v.polyfile(v.Source, "The hidden equations, the rows and bounds, and a facet for each that is none. There may be other facets.", "verdict", "name")
	if v.judged.Dimension >= 0 {
		about.Valid = v.judged.Generator(0).Vector
	}
	file, err := about.Inequalities(v.out, v.format)
	if err != nil {
		return err
	}
	for _, e := range v.judged.Hidden {
		err = cmp.Or(err, file.AddEquation(e, "equation", ""))
	}
	for _, c := range v.judged.Constraints {
		if c.Sense == polytope.Equal {
			err = cmp.Or(err, file.AddEquation(polytope.Equation(c.Inequality), string(c.Verdict), c.Name))
		} else {
			err = cmp.Or(err, file.Add(c.Inequality, string(c.Verdict), c.Name))
		}
		if v.isNew(c) {
			err = cmp.Or(err, file.Add(*c.Strengthened, "added", c.Name))
		}
	}
	return cmp.Or(err, file.Finish(v.stopped))
}
