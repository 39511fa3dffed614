package main

import (
	"fmt"
	"runtime/debug"

	"github.com/spf13/cobra"
)

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "spsp",
		Short: "Exact polyhedral analysis of set packing, and of the Rank Pricing Problem",
		Long: `spsp finds and certifies facets, exactly: of a model (LP, MPS or a script), a system or
a list of points (PORTA, cddlib, lrs, PANDA), a graph's stable sets, or an instance of
the Rank Pricing Problem. On instances it also tests the theorems of Gil Espinosa's
"The Rank Pricing Problem" (2023), and finds the best prices.

Exit codes: 0 answered; 1 something that must hold did not; 2 bad usage or input;
3 stopped early, with what was found printed and marked incomplete.`,
		Example: `  spsp facets testdata/theatre.json
  spsp facets testdata/models/knapsack.lp
  spsp generate --graph petersen | spsp hull -`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title})
		for _, cmd := range commands {
			cmd.GroupID = title
			root.AddCommand(cmd)
		}
	}
	group("The polytope:", newCheckCommand(), newCliquesCommand(), newFacetsCommand(), newHullCommand(), newSeparateCommand())
	group("Theorems:", newSweepCommand(), newVerifyCommand())
	group("The pricing problem:", newExportCommand(), newLpcheckCommand(), newSolveCommand(), newStudyCommand())
	group("Teaching:", newExplainCommand(), newGraphCommand(), newReportCommand())
	group("Files:", newConvertCommand(), newGenerateCommand(), newMergeCommand())
	root.SetFlagErrorFunc(flagError)
	return root
}

// version returns the module's version as the Go toolchain recorded it.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "v0.1.0-dev"
}

// needs accepts from least to most arguments, where a most of -1 is any number.
func needs(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return fmt.Errorf("an argument is missing; usage: %s", cmd.UseLine())
		case most >= 0 && len(args) > most:
			return fmt.Errorf("unexpected argument %q; usage: %s", args[most], cmd.UseLine())
		}
		return nil
	}
}
