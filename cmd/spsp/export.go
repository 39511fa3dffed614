package main

import (
	"io"
	"slices"

	"github.com/spf13/cobra"

	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/spsp"
)

func newExportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export FILE",
		Short: "Write a formulation, or a script's model, as an LP or MPS file",
		Long: `Export writes one of the thesis's formulations for another solver, with rows
named by the thesis's numbers. With stock or budgets by product, sll1 and sll2 are
its EF-SLL1 and EF-SLL2. bnl and slnl have a quadratic objective. spsp asks for a
largest stable set of the intersection graph. priced is not in the thesis: it splits
each purchase by its price, and is as tight as sll2 with all the cuts (3.26).

Given a model script, a model or a system, it writes that.

An LP file maximises. An MPS file minimises the negated objective, since solvers
agree on no way to maximise one. Without --format, -o NAME.mps writes MPS.`,
		Example: `  spsp export testdata/theatre.json -o theatre.lp && cbc theatre.lp solve
  spsp export testdata/theatre.json --model sll1 --format mps
  spsp export testdata/models/tour.star --set n=6`,
		Args: needs(1, 1),
	}
	model := choiceFlag(cmd, "model", "formulation", "sll2", "sll1", "priced", "slnl", "bnl", "spsp")
	edges := choiceFlag(cmd, "edges", "those of Proposition 11, or only the rows' (default: all in spsp, else rows)", "", "all", "rows")
	addStockFlag(cmd)
	addInputFlags(cmd, problem.Formats()...)
	addSetFlag(cmd)
	addReduceFlag(cmd)
	return action(cmd, []string{"lp", "mps"}, func(j *job) error {
		p, err := j.anyProblem(j.args[0])
		if err != nil {
			return err
		} else if p.Instance == nil {
			return exportModel(j, p)
		}
		f := lpcheck.Formulation{Model: *model, Stock: j.stock(p.Instance), AllEdges: *edges == "all" || *edges == "" && *model == "spsp"}
		if *model != "spsp" {
			warnOfExtremeBudgets(j, p.Instance)
		}
		return j.streamUntilStopped(j.out, func(w io.Writer) error { return f.Export(w, p.Instance, lpfile.Format(j.format)) })
	})
}

func exportModel(j *job, p *problem.Problem) error {
	for _, flag := range []string{"model", "stock"} {
		if j.cmd.Flags().Changed(flag) {
			return needsInstance("--"+flag, p)
		}
	}
	return j.streamUntilStopped(j.out, func(w io.Writer) error {
		done, err := p.Export(w, j.format)
		j.warnOfRewriting(done)
		return err
	})
}

// warnOfExtremeBudgets warns of coefficients that floating-point solvers cannot take.
func warnOfExtremeBudgets(j *job, in *spsp.Instance) {
	const (
		tooLarge = 1e15 // HiGHS's large_matrix_value
		tooSmall = 1e-5 // a hundred times the solvers' feasibility tolerance
	)
	if most := in.Price(in.NumLevels()); most.Cmp(spsp.Whole(tooLarge)) >= 0 {
		j.warnf("warning: the budget %s is too large for solvers, and HiGHS refuses any from 1e15; use a larger unit of money", most)
	}
	if l := slices.IndexFunc(in.Levels(), func(b spsp.Money) bool { return b.Float64() > 0 }); l >= 0 && in.Levels()[l].Float64() < tooSmall {
		j.warnf("warning: the budget %s is near the tolerances of solvers, which may then give a wrong optimum; use a smaller unit of money", in.Levels()[l])
	}
}
