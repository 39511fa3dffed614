package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/cmd/internal/progress"
	page "example.com/spsp/facets/report"
	"example.com/spsp/internal/words"
	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

func init() { commands = append(commands, newReportCommand) }

func newReportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "report FILE",
		GroupID: groupTeaching,
		Short:   "Write an interactive page on an instance, as one HTML file",
		Long: `Write one HTML file that works offline: the instance, its graph, every clique facet
with its explanation and tight points, the thesis's claims with counterexamples, the
facets that are no cliques, the ladder of LP bounds, and the optimal prices. A part that
is too large is cut or left out, and the page says so.`,
		Example: `  spsp report testdata/theatre.json -o report.html`,
		Args:    needs(1, 1),
	}
	stock := addStockFlag(cmd)
	addInputFlags(cmd)
	addReduceFlag(cmd)
	addTimeLimit(cmd)
	return action(cmd, []string{"html"}, func(j *job) error { return runReport(j, lpcheck.Stock(*stock)) })
}

func runReport(j *job, stock lpcheck.Stock) error {
	if !j.cmd.Flags().Changed("output") && progress.IsTerminal(j.cmd.OutOrStdout()) {
		return errors.New("the report is a page for a browser; name a file for it, as in -o report.html")
	}
	in, err := j.instance(j.args[0])
	if err != nil {
		return err
	}
	defer j.progress(func() string { return "writing the report" })()
	name := filepath.Base(j.args[0])
	opt := page.Options{Title: strings.TrimSuffix(name, filepath.Ext(name)), Threads: j.threads}
	if opt.Title == "-" || opt.Title == "" {
		opt.Title = "An instance"
	}
	opt.Reduced = isReduced(j.cmd)
	opt.Pricing = func() (page.Pricing, error) { return reportPricing(j, in, stock) }
	if err = page.Write(j.ctx, j.out, in, opt); err != nil && errors.Is(err, j.ctx.Err()) {
		return incomplete("%s; the report has the parts that were finished", j.whyStopped())
	}
	return err
}

func reportPricing(j *job, in *spsp.Instance, stock lpcheck.Stock) (p page.Pricing, err error) {
	if in.CanRunOut() {
		p.Stock = string(stock)
	}
	err = reportSolve(j, in, stock, &p)
	if p.NoSolution, err = reportLeftOut(j, "The prices are", "solve", err); err != nil {
		return p, err
	}
	err = reportLadder(j, in, stock, &p)
	p.NoLadder, err = reportLeftOut(j, "The bounds are", "lpcheck", err)
	return p, err
}

// reportLeftOut turns a limit or a stop into the page's note on a part, and passes on
// any other error.
func reportLeftOut(j *job, part, command string, err error) (string, error) {
	if limit, ok := errors.AsType[*limits.Error](err); ok {
		return fmt.Sprintf("%s left out: %s, past the limit of %s. Try spsp %s.", part, limit.What, words.Number(limit.Limit), command), nil
	}
	if err != nil && errors.Is(err, j.ctx.Err()) {
		return part + " incomplete: the run was stopped.", nil
	}
	return "", err
}

func reportSolve(j *job, in *spsp.Instance, stock lpcheck.Stock, p *page.Pricing) error {
	entries := in.NumPurchases()
	if entries > limits.ReportSolveEntries {
		return &limits.Error{What: "the lists have " + words.Number(entries) + " entries", Limit: limits.ReportSolveEntries}
	}
	// On one thread the search always takes the same path, and so ends at the same prices.
	s, err := lpcheck.Solve(j.ctx, in, lpcheck.Options{Stock: stock, Threads: 1, NodeLimit: int64(limits.ReportSolveWork / max(entries, 1))})
	if err == nil {
		p.Solution = &page.Solution{Revenue: s.Revenue, Bound: s.Bound, Prices: s.Prices, Purchases: s.Purchases}
	}
	return err
}

func reportLadder(j *job, in *spsp.Instance, stock lpcheck.Stock, p *page.Pricing) error {
	if work := int64(len(in.Customers())) * int64(in.NumPurchases()); work > limits.ReportLadderWork {
		return &limits.Error{What: "the customers times the entries of their lists are " + words.Number(work), Limit: limits.ReportLadderWork}
	}
	if in.NumVariables() > limits.ReportLadderVariables {
		return &limits.Error{What: "the instance has " + words.Count(in.NumVariables(), "variable"), Limit: limits.ReportLadderVariables}
	}
	rungs, err := lpcheck.Ladder(j.ctx, in, stock)
	for _, rung := range rungs {
		p.Ladder = append(p.Ladder, page.Rung{Name: rung.Name, Bound: rung.Bound})
	}
	return err
}
