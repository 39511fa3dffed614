package main

import (
	"cmp"
	"time"

	"github.com/spf13/cobra"

	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
)

func newSolveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find the prices that earn most",
		Long: `Solve finds the prices that earn most, and proves that no others earn more. It
prints the revenue, the price list and who buys what, after it has replayed every
customer's choice in exact money.

auto is the fastest method. sll1 and sll2 are branch-and-cut on the thesis's
formulations, and enumerate tries every price list. --solver hands SLL2, or SLL1
under --method sll1, to an installed solver, and checks its answer in the same way.
A short run of auto then tests the solver's optimum, and exits 1 if it earns more.

At --time-limit or Ctrl-C it prints the best prices so far with a bound, and exits 3.

--prices makes no search. It says what the given prices earn, who buys what, and
where stock is overdrawn. It takes pairs, or a file: pairs, JSON, a table with the
columns product and price, or solve's own JSON or CSV. A product that is left out
is not offered.

CSV has a row for each customer or, with --summary, for each product.`,
		Example: `  spsp solve testdata/theatre.json
  spsp solve testdata/theatre.json --method sll2 --time-limit 30s --json
  spsp solve testdata/theatre.json --solver cbc
  spsp solve testdata/theatre.json --prices box=40,stalls=25
  spsp solve testdata/theatre.json --summary -o prices.csv`,
		Args: needs(1, 1),
	}
	method := choiceFlag(cmd, "method", "how to solve", "auto", "sll1", "sll2", "enumerate")
	solver := choiceFlag(cmd, "solver", "hand the model to an installed solver", "", "cbc", "glpsol", "highs")
	noCliques := addNoCliquesFlag(cmd)
	priced := cmd.Flags().Bool("priced-cliques", false, "under sll1 or sll2, separate the cliques of the priced graph too")
	addStockFlag(cmd)
	prices := cmd.Flags().StringArray("prices", nil, "say what these `PRICES` earn: box=40,stalls=25, or a file")
	cobra.CheckErr(cmd.MarkFlagFilename("prices"))
	summary := cmd.Flags().Bool("summary", false, "print the prices and the totals, but no customers")
	addTimeLimit(cmd)
	addInputFlags(cmd)
	addReduceFlag(cmd)
	return action(cmd, []string{"text", "json", "csv"}, func(j *job) error {
		run := solveRun{summary: *summary, opt: lpcheck.Options{Method: lpcheck.Method(*method), Solver: *solver, Threads: j.threads}}
		run.opt.NoCliques, run.opt.PricedCliques = *noCliques, *priced
		if cmd.Flags().Changed("prices") {
			return runEvaluate(j, run, *prices)
		}
		return runSolve(j, run)
	})
}

// stock returns the choice of --stock, or else the instance's own.
func (j *job) stock(in *spsp.Instance) (given lpcheck.Stock) {
	if j.cmd.Flags().Changed("stock") {
		given = lpcheck.Stock(j.flag("stock"))
	}
	return given.For(in)
}

func addStockFlag(cmd *cobra.Command) {
	choiceFlag(cmd, "stock", "whether demand must fit the stock, or customers may be turned away", "envy-free", "rationed")
}

func addNoCliquesFlag(cmd *cobra.Command) *bool {
	return cmd.Flags().Bool("no-cliques", false, "under sll1 or sll2, do not separate the clique facets")
}

// lateCustomers is the most customers for whom there is still time to write an answer, where
// the job was stopped while they were read.
const lateCustomers = 100_000

func runSolve(j *job, run solveRun) error {
	in, err := j.instance(j.args[0])
	if err != nil {
		return err
	}
	if j.ctx.Err() != nil && len(in.Customers()) > lateCustomers {
		return j.ctx.Err()
	}
	run.opt.Stock = j.stock(in)
	opt, start := run.opt, time.Now()
	s, err := solveWithProgress(j, in, opt)
	if err != nil {
		return err
	}
	run.in, run.Solution, run.seconds = in, s, time.Since(start).Seconds()
	run.write(j)
	if run.answered() {
		return nil
	}
	why := j.whyStopped()
	if opt.Solver != "" && s.Status == lpcheck.TimeLimit {
		why = opt.Solver + " ran out of time"
	}
	none := "none"
	if s.Unconfirmed {
		none = "by the solver's word none"
	}
	found := "the best prices so far earn " + s.Revenue.String()
	if s.NoPrices {
		found = opt.Solver + " left no prices"
	}
	return incomplete("%s; %s, and %s earn more than %s", why, found, none, s.Bound)
}

func solveWithProgress(j *job, in *spsp.Instance, opt lpcheck.Options) (*lpcheck.Solution, error) {
	opt.Progress = j.status
	defer j.progress("running " + cmp.Or(opt.Solver, string(opt.Method)))()
	return lpcheck.Solve(j.ctx, in, opt)
}
