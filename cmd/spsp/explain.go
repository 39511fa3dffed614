package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"strings"

	"example.com/spsp/intersection/problem"

	"github.com/spf13/cobra"

	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/teach/explain"
)

type explainFlags struct{ trace, matrix bool }

func newExplainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain FILE [SUBJECT...]",
		Short: "Say in plain sentences why an answer is true",
		Long: `Explain a variable, a pair of variables, or an inequality, in the names of the instance,
the graph or the model. Three or more variables stand for their sum being at most 1.

For an inequality: what it means, and its tight points with their rank. If it is no
facet, what extends it; if it is a facet and no clique, its core and the lifting
from there. For an instance, also its form as (4.5) or (4.6), and each condition of
the printed and the corrected theorems. '(4.1)' to '(4.4)' explain a family of rows.

For a model's own hull: the multipliers by which an inequality follows from the rows, as
their sum or by rounding that, and why it is a facet or not. A row's name stands for the row.

With --trace: the Bron-Kerbosch search for the maximal cliques, step by step. It
starts from the variables of SUBJECT, if there are any.`,
		Example: `  spsp explain testdata/theatre.json 'x[family,box]'
  spsp explain testdata/theatre.json 'x[student,stalls]' 'x[family,circle]'
  spsp explain testdata/theatre.json 'v[box,1..3] <= 1' --matrix
  spsp explain testdata/theatre.json '(4.3)'
  spsp explain testdata/models/polygon.lp 'x + y <= 4'
  spsp explain testdata/c5.clq --trace`,
	}
	f := new(explainFlags)
	cmd.Flags().BoolVar(&f.trace, "trace", false, "show the Bron-Kerbosch search step by step (small instances only)")
	cmd.Flags().BoolVar(&f.matrix, "matrix", false, "also print the tight points as a matrix")
	cmd.MarkFlagsMutuallyExclusive("trace", "matrix")
	addEdgesFlag(cmd)
	addProblemFlags(cmd)
	addTimeLimit(cmd)
	return allowLeadingMinus(action(cmd, []string{"text", "json"}, f.run), needs(1, -1))
}

func (f *explainFlags) run(j *job) error {
	if strings.TrimSpace(strings.Join(j.args[1:], "")) == "" && !f.trace {
		return errors.New("say what to explain: a variable such as 'x[1,2]', a pair, an inequality, or --trace")
	}
	p, err := j.anyProblem(j.args[0])
	if err != nil {
		return err
	} else if f.trace {
		return explainTrace(j, p)
	}
	e, source, err := f.explainer(j, p)
	if err != nil {
		return err
	}
	q, err := e.Read(j.args[1:]...)
	if err != nil {
		return err
	}
	stop := j.progress("searching")
	x, err := unlessStopped(j, func() (*explain.Explanation, error) { return e.Answer(j.ctx, q) })
	stop()
	j.printCaveats()
	if reason, _ := j.stopIn(err); reason != "" && q.Kind != "rows" {
		return explainStopped(j, q.Subject, reason)
	} else if err != nil {
		return err
	} else if j.format == "json" {
		return j.writeJSON(explainJSON(x, source, e.Polyhedron))
	}
	j.printf("%s\n", x.Subject)
	j.printWrapped("", explainWidth, x.Answer)
	for _, section := range x.Sections {
		j.printSection(section)
	}
	if f.matrix && x.Valid && x.Dimension >= 0 {
		explainMatrix(j, source, x.Generators())
	}
	return nil
}

func (f *explainFlags) explainer(j *job, p *problem.Problem) (e *explain.Explainer, source intersection.Source, err error) {
	if source = p.Source; !p.IsStableSet() {
		h, err := j.polyhedron(p)
		if err != nil {
			return nil, nil, err
		}
		e, source = explain.Over(h), h.Source
	}
	if n := source.NumVariables(); f.matrix && n > limits.MatrixNodes {
		return nil, nil, &limits.Error{What: "the matrix would have " + words.Count(n, "column"), Limit: limits.MatrixNodes, Advice: "leave out --matrix; --json lists the points"}
	} else if e != nil {
		return e, source, nil
	}
	g, err := j.graphOf(p)
	if err == nil {
		e, err = explain.New(g)
	}
	return e, source, err
}

// explainStopped reports an inequality that was not settled.
func explainStopped(j *job, subject, reason string) error {
	answer := "Incomplete: " + reason + ", before the inequality was settled."
	if j.format == "text" {
		j.printf("%s\n%s\n", subject, answer)
	} else if err := j.writeJSON(map[string]any{
		"kind": "inequality", "subject": subject, "answer": answer, "sections": []string{}, "complete": false,
		"valid": nil, "violated_by": []string{}, "clique": nil, "facet": nil, "face_dimension": nil, "points": []string{}, "extends": []string{},
	}); err != nil {
		return err
	}
	return incomplete("%s", reason)
}

// explainJSON gives an explanation with its facts. h is nil for the stable sets of a graph.
func explainJSON(x *explain.Explanation, source intersection.Source, h *problem.Polyhedron) map[string]any {
	out := map[string]any{"kind": x.Kind, "subject": x.Subject, "answer": x.Answer, "sections": x.Sections, "complete": true}
	names := variableSpeller(source)
	list := func(variables []int) json.RawMessage { return names.appendJSON(nil, variables) }
	switch x.Kind {
	case "rows":
		out["rows"], out["facets"] = x.Rows, x.Facets
	case "pair":
		if out["adjacent"] = x.Adjacent; !x.Adjacent {
			out["point"] = list(x.Point)
		} else if x.Rule != intersection.None {
			out["rule"] = int(x.Rule)
		}
	case "inequality":
		c := names.certificate(x.AffineHull, h == nil)
		if out["valid"], out["facet"], out["face_dimension"] = x.Valid, x.Facet, nil; x.Valid {
			out["face_dimension"] = x.Dimension
		}
		if h == nil {
			out["clique"], out["violated_by"], out["points"], out["extends"] = x.Clique, list(x.ViolatedBy.Support()), c.Points, list(x.Extends)
		} else if out["verdict"] = x.Verdict; x.Valid {
			out["dimension"], out["points"], out["rays"], out["extends"] = x.Whole, c.Points, c.Rays, list(x.Extends)
		} else {
			out["violating_point"] = names.point(x.ViolatedBy)
		}
	}
	if x.Core != nil {
		out["core"], out["steps"] = list(x.Core), names.steps(x.Steps, true)
	} else if x.Strengthened != nil {
		out["strengthened"] = names.linear(*x.Strengthened)
	}
	if x.Implied || x.Rounds {
		whole := cmp.Or(h.Whole, h)
		multipliers, rows, all := []multiplierJSON{}, whole.Model.Constraints(), variableSpeller(whole.Source)
		for _, at := range x.Multipliers.Support() {
			c := rows[at]
			multipliers = append(multipliers, multiplierJSON{c.Name, c.IsBound(), x.Multipliers[at].RatString(), all.linear(c.Inequality)})
		}
		out["multipliers"], out["chvatal_rank"] = multipliers, map[bool]int{true: 1}[x.Rounds]
	}
	return out
}

type multiplierJSON struct {
	Name   string `json:"name"`
	Bound  bool   `json:"bound,omitempty"`
	Weight string `json:"weight"`
	linearJSON
}
