package main

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/cmd/internal/progress"
	"example.com/spsp/internal/escape"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
)

func newConvertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Check an instance, and write it as JSON, a table or AMPL data",
		Long: `Read an instance in any format, check it, and write it in the format that --format or
the ending of -o names. FILE may be JSON, a table (CSV, TSV or xlsx), the thesis's AMPL
data, a CRPP or RPPT text file, or a folder with budgets.csv and satisfaction.csv.

A format that would lose something of the products or the customers is refused.`,
		Example: `  spsp convert survey.xlsx -o survey.json
  spsp convert testdata/theatre.json --format csv --layout ranks`,
		Args: needs(1, 1),
	}
	addInputFlags(cmd)
	addReduceFlag(cmd)
	layout := choiceFlag(cmd, "layout", "a table's shape (default: list, if that says everything)", "", "list", "ranks")
	return action(cmd, []string{"json", "csv", "tsv", "xlsx", "ampl"}, func(j *job) error { return runConvert(j, *layout) })
}

func runConvert(j *job, layout string) error {
	to := format.Format(j.format)
	table := to == "csv" || to == "tsv" || to == "xlsx"
	onTerminal := j.path == "" && progress.IsTerminal(j.cmd.OutOrStdout())
	switch {
	case layout != "" && !table:
		return errors.New("--layout is the shape of a table; add --format csv, tsv or xlsx, or -o with such an ending")
	case onTerminal && to == "xlsx":
		return errors.New("a workbook cannot be shown in a terminal; add -o FILE.xlsx")
	}
	in, err := j.instance(j.args[0])
	if err != nil {
		return err
	}
	data, err := unlessStopped(j, func() (*strings.Builder, error) {
		var data strings.Builder
		return &data, format.Write(&data, in, to, layout)
	})
	if err != nil {
		return err
	}
	if def := in.Definition(); table && def.Name+def.Description != "" {
		j.warnf("warning: a table has no place for the instance's name and description, which are left out")
	}
	if at := slices.IndexFunc(in.Levels(), func(m spsp.Money) bool { return !m.Rat().IsInt() }); at >= 0 && to == "ampl" {
		models := "sll1.mod or sll2.mod"
		if slices.ContainsFunc(in.Products(), func(p spsp.Product) bool { return p.Capacity != nil }) {
			models = "efsll1.mod or efsll2.mod"
		}
		j.warnf("warning: the thesis's models declare the payments z integer, so the budget %s earns too little there; use a smaller unit of money, or remove that word from the model for this file, %s", in.Levels()[at], models)
	}
	if onTerminal {
		j.out.WriteString(convertForTerminal(data.String()))
	} else {
		j.out.WriteString(data.String())
	}
	return nil
}

// convertForTerminal escapes every control character but the tabs and line ends that give a table its shape.
func convertForTerminal(text string) string {
	return regexp.MustCompile(`[^\t\n]+`).ReplaceAllStringFunc(text, escape.Terminal)
}
