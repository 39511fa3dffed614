package main

import (
	"fmt"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"example.com/spsp/internal/escape"
	"example.com/spsp/lpcheck"
)

func newLpcheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lpcheck FILE",
		Short: "Show what cuts and facets do to the LP bound, and check chapters 2 and 3",
		Long: `Lpcheck solves an instance, and then prints the ladder of its LP bounds: SLL1 and
SLL2 as they stand, with the cuts (3.13) and (3.26), and with the clique facets; and
the priced model, alone and with the cliques of its own graph. Beside each bound is
the share of the gap to the optimum that it closes.

It then checks that all formulations reach the same optimum, that the optimum
satisfies every facet and cut, and that Lemmas 2 and 3 and Propositions 6 to 10
hold on this instance, as do three statements on the priced model. A check that is
too large is skipped, with the reason. One that fails makes the exit code 1.

--points adds each relaxation's optimal x, y and v, rounded down to nine decimals.
separate takes the decimals as exact, or under --denominator finds the fractions.`,
		Example: `  spsp lpcheck testdata/theatre.json
  spsp lpcheck testdata/theatre.json --points --json`,
		Args: needs(1, 1),
	}
	addStockFlag(cmd)
	cmd.Flags().Bool("points", false, "give each relaxation's optimal point, as separate reads it")
	addTimeLimit(cmd)
	addInputFlags(cmd)
	addReduceFlag(cmd)
	return action(cmd, []string{"text", "json"}, runLpcheck)
}

func runLpcheck(j *job) error {
	in, err := j.instance(j.args[0])
	if err != nil {
		return err
	}
	stock, stop := j.stock(in), j.progress("working on the models")
	report, err := lpcheck.Check(j.ctx, in, lpcheck.Options{Stock: stock, Threads: j.threads, Progress: j.status})
	stop()
	if err != nil {
		return err
	}
	if j.format == "text" {
		lpcheckPrint(j, report)
	} else {
		lpcheckJSON(j, report, stock)
	}
	return lpcheckOutcome(j, report)
}

func lpcheckOutcome(j *job, report *lpcheck.Report) error {
	var refuted []string
	for _, f := range report.Findings {
		if f.Status == "refuted" {
			refuted = append(refuted, f.ID)
		}
	}
	if refuted != nil {
		return failed("these checks failed: %s", strings.Join(refuted, ", "))
	}
	if !report.Complete && j.ctx.Err() == nil {
		return incomplete("the optimum is not proved, so the report is incomplete; 'spsp solve' can take longer over it")
	} else if !report.Complete {
		return incomplete("%s; the report is incomplete", j.whyStopped())
	}
	return nil
}

func lpcheckPrint(j *job, report *lpcheck.Report) {
	if s := report.Solution; s.Status == lpcheck.Optimal {
		j.printf("Optimum %s.\n\n", s.Revenue)
	} else {
		j.printf("Incomplete: the optimum is from %s to %s.\n\n", s.Revenue, s.Bound)
	}
	table := tabwriter.NewWriter(j.out, 0, 0, 2, ' ', 0)
	fmt.Fprint(table, "relaxation\tbound\tof sll1's gap closed\tthis step\n")
	rungs := map[string]lpcheck.Rung{}
	for at, rung := range report.Ladder {
		closed, words := "-", rung.Adds
		rungs[rung.Name] = rung
		if share, ok := rung.GapClosed(report.Ladder[0], report.Solution); ok {
			closed = fmt.Sprintf("%.1f%%", 100*share)
		}
		if share, ok := rung.GapClosed(rungs[rung.From], report.Solution); ok {
			words += fmt.Sprintf(": %.1f%% of %s's gap", 100*share, rung.From)
		} else if rung.From != "" && report.Solution.Status == lpcheck.Optimal {
			words += fmt.Sprintf(": %s has no gap", rung.From)
		}
		if rung.CutShort && at == len(report.Ladder)-1 && report.LadderStop != "" {
			words += "; cut short: " + report.LadderStop
		} else if rung.CutShort {
			words += "; cut short: its LPs take too many steps"
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", rung.Name, rung.Text(report.Solution), closed, words)
	}
	for _, name := range report.Unreached {
		fmt.Fprintf(table, "%s\t-\t-\tskipped: %s\n", name, report.LadderStop)
	}
	fmt.Fprint(table, "\ncheck\tstatus\tdetail\n")
	for _, f := range report.Findings {
		fmt.Fprintf(table, "%s\t%s\t%s\n", f.ID, f.Status, escape.Terminal(f.Detail+f.Counterexample+f.Reason))
	}
	_ = table.Flush() // j.out keeps the error.
	if j.flag("points") == "true" {
		lpcheckPrintPoints(j, report)
	}
}

func lpcheckPrintPoints(j *job, report *lpcheck.Report) {
	spell := func(rung int, payments bool) string {
		var values strings.Builder
		report.Point(rung, payments, func(name string, value float64) {
			fmt.Fprintf(&values, " %s=%s", name, strconv.FormatFloat(value, 'f', -1, 64))
		})
		return values.String()
	}
	for at, rung := range report.Ladder {
		j.printf("\nThe point of %s, with the rest 0:\n%s\n", rung.Name, spell(at, false))
		if payments := spell(at, true); payments != "" {
			j.printf("Its payments:\n%s\n", payments)
		}
	}
}
