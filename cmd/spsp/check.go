package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/facets/inequality"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

// checkRun is one run of check.
type checkRun struct {
	chosen
	file, order      string
	lift, steps, all bool
	first            []int // of --order

	// decide and liftBy are the methods of a graph's checker, or of any other polyhedron.
	decide func(context.Context, polytope.Inequality) (polytope.Result, error)
	liftBy func(context.Context, polytope.Inequality, []int) (polytope.Lifting, error)

	graph     *intersection.Graph // of stable sets
	names     speller
	isList    bool
	models    []string // the lists that were models
	dimension dimension
}

// chosen is the polytope that check or separate answers for.
type chosen struct {
	*job
	source   intersection.Source
	notation notation.Notation
	general  *problem.Polyhedron // nil for the stable sets of a graph, which is not built yet
}

// choose reads the job's FILE. It may come from standard input unless one of some other files does.
func (c *chosen) choose(j *job, what string, others ...string) error {
	if c.job = j; j.args[0] == "-" && slices.Contains(append(others, j.args[1:]...), "-") {
		return fmt.Errorf("the problem and the %s cannot both come from standard input", what)
	}
	p, err := j.anyProblem(j.args[0])
	if err != nil {
		return err
	} else if c.source = p.Source; !p.IsStableSet() {
		h, err := j.polyhedron(p)
		if err != nil {
			return err
		}
		c.source, c.general = h.Source, h
	}
	c.notation = notation.Over(c.source)
	return nil
}

// spell writes a point or a ray, and a stable set by its variables.
func (c *chosen) spell(g polytope.Generator) string {
	if c.general == nil {
		return "{" + strings.Join(termsOf(c.source, g.Vector.Support()), " ") + "}"
	}
	return c.notation.Generator(g)
}

// checkAnswer is what was found of one statement.
type checkAnswer struct {
	asked              notation.Entry
	notation.Statement // of an equation, the half that the result is about
	polytope.Result
	stopped string // why it is incomplete, if it is

	lifting              polytope.Lifting
	lifted, strengthened *checkAnswer
}

func newCheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE [INEQUALITY | LIST]...",
		Short: "Tell whether any inequality is valid, and a facet",
		Long: `Check an inequality or an equation with rational coefficients against a polytope. If it
is not valid, give a point that violates it. If it is, give the exact dimension of its
face, with a certificate, which --format latex sets as a table. Either has exit code 0.

Write <=, >= or =; 2x[1,2], 2*x[1,2], 1/2 or 0.5; terms on either side; a run of levels
as v[2,3..7]; names in place of numbers; or a row's name. LIST has one inequality a
line, or - for standard input. What facets, hull and cliques print can be piped in.
LIST may also be an .ieq file of PORTA, an .ine of cddlib or lrs, an .out of Normaliz,
or a model, whose rows and bounds are then checked.

--polytope sll2 adds z[k,i], what customer k pays for product i, and checks against
the polytope of that formulation.`,
		Example: `  spsp check testdata/theatre.json 'x[family,box] + v[box,3] <= 1'
  spsp check testdata/theatre.json 'x[1,1] + x[1,2] <= 1' --lift
  spsp check testdata/models/knapsack.lp 'x3 + x4 + x5 + x6 <= 3' --steps
  spsp check testdata/models/plants_split.lp testdata/models/plants_summed.lp --polytope lp
  spsp check testdata/c5.clq 'x1 + x2 + x3 + x4 + x5 <= 2'
  spsp check testdata/theatre.json --polytope sll2 'z[family,box] <= 29.5 x[family,box]'
  spsp facets testdata/theatre.json --all | spsp check testdata/theatre.json -`,
	}
	r := new(checkRun)
	addEdgesFlag(cmd)
	addProblemFlags(cmd)
	addTimeLimit(cmd)
	cmd.Flags().BoolVar(&r.lift, "lift", false, "strengthen a valid inequality: sequentially where the variables are 0 or 1, and otherwise to a facet")
	cmd.Flags().BoolVar(&r.steps, "steps", false, "lift, and show each step with the point that fixes its coefficient")
	cmd.Flags().StringVar(&r.order, "order", "", "lift, and take these `VARIABLES` first, in this order")
	cmd.Flags().BoolVar(&r.all, "all", false, "print the whole certificate, of each inequality of a list too")
	cmd.Flags().StringVarP(&r.file, "file", "f", "", "read the inequalities from `LIST`, one a line")
	cobra.CheckErr(cmd.MarkFlagFilename("file"))
	return allowLeadingMinus(action(cmd, []string{"text", "json", "latex"}, r.run), func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed("file") {
			return needs(1, -1)(cmd, args)
		}
		return needs(2, -1)(cmd, args)
	})
}

func (r *checkRun) run(j *job) error {
	if err := r.choose(j, "inequalities", r.file); err != nil {
		return err
	}
	entries, err := r.prepare()
	if err != nil {
		return err
	}
	j.printCaveats()
	switch j.format {
	case "latex":
		defer r.openLaTeX()()
	case "json":
		r.names = variableSpeller(r.source)
	}
	if r.isList {
		return r.checkList(entries)
	}
	stop := j.progress("searching")
	a, err := r.check(entries[0], r.lift)
	stop()
	if err != nil {
		return err
	}
	switch j.format {
	case "json":
		err = j.writeJSON(r.toJSON(a, true))
	case "latex":
		r.writeProof(a)
	default:
		r.writeAnswer(a)
	}
	if err != nil || a.stopped == "" {
		return err
	}
	return incomplete("%s before the answer was complete", a.stopped)
}

// prepare reads the statements. A fault in those is told before a graph is built.
func (r *checkRun) prepare() (entries []notation.Entry, err error) {
	n := r.source.NumVariables()
	if r.general != nil && (r.steps || r.order != "") && !r.general.IsBinary() {
		return nil, errors.New("--order and --steps are for sequential lifting, which needs integers from 0 to 1 throughout; --lift alone finds a facet")
	} else if r.format == "latex" && n > limits.MatrixNodes {
		return nil, &limits.Error{What: "the table would have " + words.Count(n, "column"), Limit: limits.MatrixNodes, Advice: "--json lists the points"}
	} else if entries, err = unlessStopped(r.job, r.entries); err != nil {
		return nil, err
	} else if err := r.checkFlagsFit(r.subject, r.script != nil); err != nil {
		return nil, err
	} else if r.first, err = r.notation.ParseOrder(r.order); err != nil {
		return nil, fmt.Errorf("--order: %w", err)
	}
	r.lift, r.isList = r.lift || r.steps || r.order != "", len(entries) > 1 || entries[0].Line > 0 || entries[0].Name != ""
	if r.general != nil {
		r.decide, r.liftBy, r.dimension = r.general.Check, r.general.Lift, dimension{-1, n}
		return entries, nil
	}
	if r.graph, err = r.graphOf(r.subject); err != nil {
		return nil, err
	}
	r.source = r.graph
	checker := inequality.NewChecker(r.graph)
	r.decide, r.liftBy, r.dimension = checker.Check, checker.LiftInOrder, dimension{n, n}
	if r.isList && !r.all && !r.steps && r.format != "latex" {
		r.decide = checker.Judge // No certificate is printed.
	}
	if !r.steps { // They would take a point for each variable.
		r.liftBy = func(ctx context.Context, q polytope.Inequality, first []int) (l polytope.Lifting, err error) {
			l.Inequality, err = checker.Lift(ctx, q, first...)
			return l, err
		}
	}
	return entries, nil
}

// check answers for one statement. After a stop, the answer has what was found.
func (r *checkRun) check(e notation.Entry, lift bool) (a *checkAnswer, err error) {
	a = &checkAnswer{asked: e}
	if a.Statement, a.Result, err = e.Check(r.ctx, r.decide); !r.dimension.isKnown() && (a.Valid || r.isList || r.format == "json") {
		whole, stop := r.general.AffineHull(r.ctx)
		r.dimension, err = dimension{whole.Dimension, whole.AtMost}, cmp.Or(err, stop)
	}
	if err == nil && lift && a.Valid {
		err = r.strengthen(a)
	}
	if a.stopped, err = r.stopIn(err); errors.Is(err, polytope.ErrNoFacet) {
		err = nil
	}
	return a, err
}

// strengthen lifts. Outside a graph, it goes on to a facet where sequential lifting ends short of one.
func (r *checkRun) strengthen(a *checkAnswer) (err error) {
	if r.general != nil && a.Verdict == polytope.Tight {
		return nil
	} else if r.general != nil && a.Facet && !r.general.IsBinary() {
		a.lifted = new(*a)
		return nil
	}
	if a.lifting, err = r.liftBy(r.ctx, a.Inequality, r.first); err == nil {
		a.lifted, err = r.confirm(a, a.lifting.Inequality)
	}
	if err != nil || r.general == nil || a.lifted.Facet {
		return err
	}
	facet, err := r.general.Strengthen(r.ctx, a.Inequality)
	if err == nil {
		a.strengthened, err = r.confirm(a, facet)
	}
	if a.lifted.Verdict == polytope.Tight { // Equations can let every coefficient go.
		a.lifted = a.strengthened
	}
	return err
}

// confirm checks what a lifting has made of an answer. It returns nil with any error.
func (r *checkRun) confirm(of *checkAnswer, q polytope.Inequality) (_ *checkAnswer, err error) {
	a := &checkAnswer{Statement: notation.State(q)}
	if r.general != nil {
		a.Statement = r.general.Spelt(of.Statement, q)
	}
	a.asked.Statement = a.Statement
	if a.Result, err = r.decide(r.ctx, a.Inequality); err != nil {
		return nil, err
	} else if !a.Valid {
		return nil, fmt.Errorf("%w: the lifted inequality %s is not valid", polytope.ErrCertificate, r.notation.Text(q))
	}
	return a, nil
}

// checkTotals are the keys of a list's JSON beside the list.
type checkTotals struct {
	Inequalities int  `json:"inequalities"`
	Checked      int  `json:"checked"`
	Invalid      int  `json:"invalid"`
	Facets       int  `json:"facets"`
	Complete     bool `json:"complete"`
}

func (r *checkRun) checkList(entries []notation.Entry) error {
	stop := func() {}
	if r.cmd.Flags().Changed("output") { // On a terminal the answers show the progress.
		stop = r.progress("checking")
	}
	defer stop()
	totals, list, stopped := checkTotals{Inequalities: len(entries)}, jsonList{job: r.job}, ""
	for _, e := range entries {
		a, err := r.check(e, r.lift)
		if stopped = a.stopped; err != nil {
			return err
		} else if stopped != "" {
			break
		}
		if a.Facet {
			totals.Facets++
		} else if !a.Valid {
			totals.Invalid++
		}
		totals.Checked++
		r.line.Set(words.Count(totals.Checked, "inequality"))
		if r.format == "json" {
			entry, _ := compactJSON(r.toJSON(a, r.all)) // It has only names and numbers.
			err = list.write(append(list.entry(), entry...))
		} else {
			err = r.writeLine(a, totals.Checked)
		}
		if err != nil {
			return err
		}
	}
	if totals.Complete = stopped == ""; r.format != "json" {
		r.writeTotals(totals, stopped)
	} else if err := list.finish(totals); err != nil {
		return err
	}
	if totals.Complete {
		return nil
	}
	return incomplete("%s after %s of %s", stopped, words.Number(totals.Checked), words.Count(len(entries), "inequality"))
}
