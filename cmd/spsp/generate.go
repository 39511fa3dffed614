package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/dimacs"
	"example.com/spsp/cliques/graph6"
	"example.com/spsp/cliques/named"
	"example.com/spsp/spsp/format"
	"example.com/spsp/spsp/generate"
)

func newGenerateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Draw a random instance, or write a textbook graph",
		Long: `Generate draws an instance: each customer gets a random list of products in a
random order, and a whole budget. The same flags give the same bytes, on every
machine and in every version.

A RANGE is a number, or two such as 2..5. --preset thesis is section 5.3 of the
thesis: 50 customers, budgets 1..20, stock 2..5, and 15 products with lists of 25%.
Its study takes 5, 15, 25, 35 or 45 products, and lists of 10%, 25% or 50%. Other
flags change the preset.

--graph writes one of these graphs instead, as DIMACS or graph6:
` + named.Help(),
		Example: `  spsp generate --customers 8 --products 4 --list 2..3 --seed 7 | spsp facets - --summary
  spsp generate --preset thesis --products 25 --list 50% -o i25_p50.json
  spsp generate --graph petersen | spsp hull -`,
		Args: needs(0, 0),
	}
	var opt generate.Options
	flags := cmd.Flags()
	flags.IntVar(&opt.Customers, "customers", 10, "draw `N` customers")
	flags.IntVar(&opt.Products, "products", 5, "draw `N` products")
	flags.String("list", "50%", "the length of each list: a `RANGE`, or a share of the products, rounded up")
	flags.String("budgets", "1..100", "the `RANGE` of the budgets")
	flags.BoolVar(&opt.ByProduct, "by-product", false, "draw a budget for each product on a list")
	flags.String("stock", "unlimited", "the `RANGE` of each product's stock")
	flags.String("counts", "1", "the `RANGE` of how many people each customer stands for")
	flags.Uint64Var(&opt.Seed, "seed", 1, "the `N` that fixes the random numbers")
	preset := choiceFlag(cmd, "preset", "start from a published design", "", "thesis")
	flags.String("graph", "", "write the graph with this `SPEC`, such as cycle:5")
	return action(cmd, []string{"json", "dimacs", "graph6"}, func(j *job) error {
		switch {
		case flags.Changed("graph"):
			return generateGraph(j, opt.Seed)
		case j.format != "json":
			return fmt.Errorf("%s is a format of graphs; name one with --graph", j.format)
		}
		thesis := generate.Thesis(15, 25, opt.Seed)
		for flag, value := range map[string]any{"customers": thesis.Customers, "products": thesis.Products, "list": "25%", "budgets": thesis.Budgets, "stock": thesis.Stock} {
			if *preset != "" && !flags.Changed(flag) {
				_ = flags.Set(flag, fmt.Sprint(value)) // Each is of its flag's type.
			}
		}
		return generateInstance(j, opt)
	})
}

// generateInstance adds the ranges to the options.
func generateInstance(j *job, opt generate.Options) error {
	var errs []error
	rangeOf := func(flag string) generate.Range { // "3" or "2..5", and also "2-5" and "2:5"
		first, last, isRange := strings.Cut(strings.NewReplacer("-", "..", ":", "..").Replace(j.flag(flag)), "..")
		if !isRange {
			last = first
		}
		least, leastErr := strconv.ParseInt(strings.TrimSpace(first), 10, 64)
		most, mostErr := strconv.ParseInt(strings.TrimSpace(last), 10, 64)
		if leastErr != nil || mostErr != nil {
			errs = append(errs, fmt.Errorf("--%s is %q; give a whole number of 0 or more, or a range such as 2..5", flag, j.flag(flag)))
		}
		return generate.Range{Least: least, Most: most}
	}
	if digits, isShare := strings.CutSuffix(strings.TrimSpace(j.flag("list")), "%"); !isShare {
		opt.List = rangeOf("list")
	} else if percent, err := strconv.Atoi(strings.TrimSpace(digits)); err == nil && 0 <= percent && percent <= 100 {
		opt.List = generate.Share(opt.Products, percent)
	} else {
		errs = append(errs, fmt.Errorf("--list is %q; give a whole percentage from 0%% to 100%%", j.flag("list")))
	}
	opt.Budgets = rangeOf("budgets")
	if j.flag("stock") != "unlimited" {
		opt.Stock = new(rangeOf("stock"))
	}
	if j.flag("counts") != "1" {
		opt.Counts = new(rangeOf("counts"))
	}
	if errs != nil {
		return errors.Join(errs...)
	}
	return j.writeWhole(func(w io.Writer) error {
		in, err := generate.Instance(opt)
		if err != nil {
			return err
		}
		return format.WriteJSON(w, in)
	})
}

func generateGraph(j *job, seed uint64) error {
	for _, flag := range []string{"customers", "products", "list", "budgets", "by-product", "stock", "counts", "preset"} {
		if j.cmd.Flags().Changed(flag) {
			return fmt.Errorf("--%s is for an instance, and --graph writes a graph; leave out one of them", flag)
		}
	}
	if j.format == "json" && (j.cmd.Flags().Changed("format") || endingOf(j.path) == "json") {
		return errors.New("a graph is written as dimacs or graph6, not as JSON")
	}
	g, err := unlessStopped(j, func() (*cliques.Graph, error) { return named.Graph(j.flag("graph"), seed) })
	if err != nil {
		return fmt.Errorf("--graph: %w", err)
	}
	if j.format == "graph6" {
		j.printf("%s\n", graph6.Format(g))
		return nil
	}
	command := "spsp generate --graph " + j.flag("graph")
	if j.cmd.Flags().Changed("seed") {
		command += fmt.Sprintf(" --seed %d", seed)
	}
	return dimacs.Write(j.untilInterrupted(), g, command)
}
