package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/facets/explain"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

func init() { commands = append(commands, newExplainCommand) }

type explainFlags struct{ trace, matrix bool }

func newExplainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "explain FILE [SUBJECT...]",
		GroupID: groupTeaching,
		Short:   "Say in plain sentences why an answer is true",
		Long: `Explain a variable, a pair of variables, or an inequality, with the instance's own
names. Three or more variables stand for the inequality that they sum to at most 1.

For an inequality: what it means, its form as (4.5) or (4.6), each condition of the
printed and the corrected theorems, its tight points with their rank, and, if it is
no facet, what extends it.

With --trace: the Bron-Kerbosch search for the maximal cliques, step by step. It
starts from the variables of SUBJECT, if there are any.`,
		Example: `  spsp explain testdata/theatre.json 'x[family,box]'
  spsp explain testdata/theatre.json 'x[student,stalls]' 'x[family,circle]'
  spsp explain testdata/theatre.json 'v[box,1..3] <= 1' --matrix
  spsp explain testdata/theatre.json --trace`,
	}
	f := new(explainFlags)
	cmd.Flags().BoolVar(&f.trace, "trace", false, "show the Bron-Kerbosch search step by step (small instances only)")
	cmd.Flags().BoolVar(&f.matrix, "matrix", false, "also print the tight points as a matrix")
	cmd.MarkFlagsMutuallyExclusive("trace", "matrix")
	addInputFlags(cmd)
	addReduceFlag(cmd)
	addTimeLimit(cmd)
	return checkAllowMinus(action(cmd, []string{"text", "json"}, f.run), needs(1, -1))
}

func (f *explainFlags) run(j *job) error {
	subject := strings.TrimSpace(strings.Join(j.args[1:], " "))
	if subject == "" && !f.trace {
		return errors.New("say what to explain: a variable such as 'x[1,2]', a pair, an inequality, or --trace")
	}
	in, err := j.instance(j.args[0])
	if err != nil {
		return err
	}
	if f.matrix && in.NumVariables() > limits.MatrixNodes {
		return &limits.Error{What: "the matrix would have " + words.Count(in.NumVariables(), "column"), Limit: limits.MatrixNodes, Advice: "leave out --matrix; --json lists the points"}
	}
	g, err := intersection.New(in, intersection.AllEdges)
	if err != nil {
		return err
	}
	if j.printCaveats(); f.trace {
		return blameReduce(j.cmd, explainTrace(j, g, subject))
	}
	q, isList, err := explainRead(in, subject)
	if err != nil {
		return blameReduce(j.cmd, err)
	}
	x, err := explainSubject(j, g, q, isList)
	switch {
	case err != nil && errors.Is(err, j.ctx.Err()):
		return explainStopped(j, q.Text(in))
	case err != nil:
		return err
	case j.format == "json":
		return j.writeJSON(explainJSON(in, x))
	}
	explainText(j, x)
	if f.matrix && x.Face != nil {
		explainMatrix(j, in, x.Face.Points)
	}
	return nil
}

// explainRead reads the subject as an inequality or, failing that, as a list of
// variables that sum to at most 1.
func explainRead(in *spsp.Instance, subject string) (q inequality.Inequality, isList bool, err error) {
	q, inequalityErr := inequality.Parse(in, subject)
	const relations = "<>=≤≥" // A name in brackets may hold them too.
	if inequalityErr == nil || strings.ContainsAny(subject[strings.LastIndex(subject, "]")+1:], relations) {
		return q, false, inequalityErr
	}
	if q, err = inequality.ParseList(in, subject); err != nil {
		_, err = inequality.ParseVariables(in, subject) // It gives the error of the likelier reading.
	}
	return q, true, err
}

// explainSubject explains q or, if it was a list of one or two without a repeat, its variables.
func explainSubject(j *job, g *intersection.Graph, q inequality.Inequality, isList bool) (*explain.Explanation, error) {
	e, err := explain.New(g)
	if err != nil {
		return nil, err
	}
	plain := isList && !slices.ContainsFunc(q.Terms, func(t inequality.Term) bool { return t.Coefficient.Int64() > 1 })
	switch variables := q.Variables(); {
	case plain && len(variables) == 1:
		return e.Variable(variables[0]), nil
	case plain && len(variables) == 2:
		return e.Pair(variables[0], variables[1]), nil
	}
	return e.Inequality(j.ctx, q)
}

// explainStopped reports an inequality that was not settled. Nothing else can be stopped.
func explainStopped(j *job, subject string) error {
	answer := "Incomplete: " + j.whyStopped() + ", before the inequality was settled."
	if j.format == "text" {
		j.printf("%s\n%s\n", subject, answer)
	} else if err := j.writeJSON(map[string]any{
		"kind": "inequality", "subject": subject, "answer": answer, "sections": []explain.Section{}, "complete": false,
		"valid": nil, "violated_by": []string{}, "clique": nil, "facet": nil, "face_dimension": nil, "points": []string{}, "extends": []string{},
	}); err != nil {
		return err
	}
	return incomplete("%s", j.whyStopped())
}

func explainJSON(in *spsp.Instance, x *explain.Explanation) map[string]any {
	out := map[string]any{"kind": "variable", "subject": x.Subject, "answer": x.Answer, "sections": x.Sections, "complete": true}
	if pair := x.Pair; pair != nil {
		out["kind"], out["adjacent"] = "pair", pair.Rule != intersection.None
		if pair.Rule == intersection.None {
			out["point"] = in.Names(pair.Point)
		} else {
			out["rule"] = int(pair.Rule)
		}
	}
	if face := x.Face; face != nil {
		points := make([][]string, len(face.Points))
		for at, point := range face.Points {
			points[at] = in.Names(point)
		}
		out["kind"], out["valid"], out["clique"], out["facet"] = "inequality", face.Valid, face.Clique, face.Facet
		out["face_dimension"], out["points"], out["extends"] = face.Dimension, points, in.Names(face.Extends)
		if out["violated_by"] = in.Names(face.ViolatedBy); !face.Valid {
			out["face_dimension"] = nil
		}
	}
	return out
}
