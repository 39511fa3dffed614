package main

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/cmd/internal/progress"
	page "example.com/spsp/teach/report"
)

func newReportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report FILE",
		Short: "Write an interactive page on any problem",
		Long: `Write one HTML file that works offline, with the facets, each with its explanation and
tight points. For a model, a system or a list of points it has a picture of the polytope,
the rows' verdicts, the orbits, and the cuts from the LP bound to the optimum. For a graph
it has the graph, the cliques and the classes of other facets. For an instance it adds the
optimal prices, the ladder of LP bounds, and the thesis's claims with counterexamples.
A part that is too large is cut or left out, and the page says so.`,
		Example: `  spsp report testdata/theatre.json -o report.html
  spsp report testdata/models/polygon.lp -o polygon.html
  spsp generate --graph petersen | spsp report - -o petersen.html`,
		Args: needs(1, 1),
	}
	addStockFlag(cmd)
	choiceFlag(cmd, "edges", "in sll1 or sll2, add the edges of Proposition 11 or keep to the rows", "", "all", "rows")
	addProblemFlags(cmd)
	addTimeLimit(cmd)
	return action(cmd, []string{"html"}, runReport)
}

func runReport(j *job) error {
	if !j.cmd.Flags().Changed("output") && progress.IsTerminal(j.cmd.OutOrStdout()) {
		return errors.New("the report is a page for a browser; name a file for it, as in -o report.html")
	}
	if j.flag("edges") != "" && !j.isFormulation() {
		return errors.New("a report takes --edges only with --polytope sll1 or sll2")
	}
	p, err := j.anyProblem(j.args[0])
	if err != nil {
		return err
	}
	if p.Instance == nil && j.cmd.Flags().Changed("stock") {
		return needsInstance("--stock", p)
	}
	defer j.progress("writing the report")()
	opt := page.Options{Reduced: isReduced(j.cmd), Stock: j.stock(p.Instance), Threads: j.threads, Other: j.formulationHull}
	opt.Note = edgesNote(j.flag("polytope"), j.hasRowEdges())
	if name := filepath.Base(j.args[0]); name != "-" {
		opt.Title = strings.TrimSuffix(name, filepath.Ext(name))
	}
	if err = page.Write(j.ctx, j.out, p, opt); err != nil && errors.Is(err, j.ctx.Err()) {
		return incomplete("%s; the report has the parts that were finished", j.whyStopped())
	}
	return err
}
