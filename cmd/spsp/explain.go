package main

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
	"example.com/spsp/teach/explain"
)

func init() { commands = append(commands, newExplainCommand) }

type explainFlags struct{ trace, matrix bool }

func newExplainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "explain FILE [SUBJECT...]",
		GroupID: groupTeaching,
		Short:   "Say in plain sentences why an answer is true",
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
	subject := strings.TrimSpace(strings.Join(j.args[1:], " "))
	if subject == "" && !f.trace {
		return errors.New("say what to explain: a variable such as 'x[1,2]', a pair, an inequality, or --trace")
	}
	p, err := j.anyProblem(j.args[0])
	if err == nil && f.trace {
		err = j.keepToConflicts(p, "--trace")
	}
	if err != nil {
		return err
	} else if !p.IsStableSet() {
		return f.general(j, p, subject)
	}
	if err := f.fits(p.Source); err != nil {
		return err
	}
	g, err := j.graphOf(p)
	if err != nil {
		return err
	}
	subject = cmp.Or(quoteNames(g, j.args[1:]), subject)
	if j.printCaveats(); f.trace {
		return j.blameFlags(explainTrace(j, g, subject))
	}
	x, err := explainSubject(j, g, subject)
	switch {
	case err != nil:
		return j.blameFlags(err)
	case j.format == "json":
		return j.writeJSON(explainJSON(g, x))
	}
	explainText(j, x)
	if f.matrix && x.Face != nil {
		explainMatrix(j, g, x.Face.Generators())
	}
	return nil
}

func (f *explainFlags) fits(source intersection.Source) error {
	if n := source.NumVariables(); f.matrix && n > limits.MatrixNodes {
		return &limits.Error{What: "the matrix would have " + words.Count(n, "column"), Limit: limits.MatrixNodes, Advice: "leave out --matrix; --json lists the points"}
	}
	return nil
}

// quoteNames spells the arguments as a list if each is one variable, which then needs no quotes of its own.
func quoteNames(source intersection.Source, args []string) string {
	variables := make([]int, len(args))
	for at, arg := range args {
		var err error
		if variables[at], err = notation.Lookup(source, arg); err != nil {
			return ""
		}
	}
	return strings.Join(termsOf(source, variables), " ")
}

// explainRead reads the subject as an inequality or, failing that, as a list of
// variables that sum to at most 1.
func explainRead(names notation.Names, subject string) (s notation.Statement, isList bool, err error) {
	const relations = "<>=≤≥" // A name in brackets or quotes may hold them too.
	n, hasRelation := notation.Over(names), strings.ContainsAny(subject[strings.LastIndexAny(subject, `]"`)+1:], relations)
	list, listErr := n.ParseList(subject)
	if first, _, _ := names.Scan(subject); first != nil && !hasRelation && listErr == nil { // A statement takes names in quotes for a pasted clique.
		return notation.State(list), true, nil
	}
	if s, err = n.ParseStatement(subject); err == nil || hasRelation {
		return s, false, err
	} else if listErr == nil {
		return notation.State(list), true, nil
	}
	_, err = n.ParseVariables(subject) // It gives the error of the likelier reading.
	return s, true, err
}

var familyOfRows = words.Pattern(`^\(?(\d\.\d+)\)?$`)

// explainSubject explains a family of rows, an inequality, or a list of one or two variables without a repeat.
func explainSubject(j *job, g *intersection.Graph, subject string) (*explain.Explanation, error) {
	e, err := explain.New(g)
	if err != nil {
		return nil, err
	}
	q, isList, err := explainRead(g, subject)
	if family := familyOfRows().FindStringSubmatch(subject); err != nil && family != nil {
		return e.Rows(j.ctx, spsp.RowFamily(family[1]))
	} else if err != nil {
		return nil, err
	}
	plain := isList && !slices.ContainsFunc(q.Terms, func(t polytope.Term) bool { return t.Coefficient.Int64() > 1 })
	switch variables := q.Variables(); {
	case plain && len(variables) == 1:
		return e.Variable(variables[0]), nil
	case plain && len(variables) == 2:
		return e.Pair(variables[0], variables[1]), nil
	}
	x, err := unlessStopped(j, func() (*explain.Explanation, error) { return e.Statement(j.ctx, q) })
	if isStop(err) {
		err = explainStopped(j, notation.Over(g).Write(q, notation.Term), j.whyStopped())
	}
	return x, err
}

// explainStopped reports an inequality that was not settled.
func explainStopped(j *job, subject, reason string) error {
	answer := "Incomplete: " + reason + ", before the inequality was settled."
	if j.format == "text" {
		j.printf("%s\n%s\n", subject, answer)
	} else if err := j.writeJSON(map[string]any{
		"kind": "inequality", "subject": subject, "answer": answer, "sections": []explain.Section{}, "complete": false,
		"valid": nil, "violated_by": []string{}, "clique": nil, "facet": nil, "face_dimension": nil, "points": []string{}, "extends": []string{},
	}); err != nil {
		return err
	}
	return incomplete("%s", reason)
}

func explainJSON(g *intersection.Graph, x *explain.Explanation) map[string]any {
	out := map[string]any{"kind": "variable", "subject": x.Subject, "answer": x.Answer, "sections": x.Sections, "complete": true}
	if pair := x.Pair; pair != nil {
		out["kind"], out["adjacent"] = "pair", pair.Adjacent
		if !pair.Adjacent {
			out["point"] = g.Names(pair.Point)
		} else if pair.Rule != intersection.None {
			out["rule"] = int(pair.Rule)
		}
	}
	if face := x.Face; face != nil {
		points := make([][]string, face.Dimension+1)
		for at := range points {
			points[at] = g.Names(face.Support(at))
		}
		out["kind"], out["valid"], out["clique"], out["facet"] = "inequality", face.Valid, face.Clique, face.Facet
		out["face_dimension"], out["points"], out["extends"] = face.Dimension, points, g.Names(face.Extends)
		if out["violated_by"] = g.Names(face.ViolatedBy.Support()); !face.Valid {
			out["face_dimension"] = nil
		}
		if face.Core != nil {
			out["core"], out["steps"] = g.Names(face.Core.Variables()), variableSpeller(g).steps(face.Steps, true)
		}
	}
	if x.Rows != nil {
		out["kind"], out["rows"], out["facets"] = "rows", x.Rows.Count, x.Rows.Facets
	}
	return out
}
