package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp/format"
)

// runEvaluate is solve under --prices.
func runEvaluate(j *job, run solveRun, given []string) error {
	for _, flag := range []string{"method", "solver", "no-cliques", "priced-cliques"} {
		if j.cmd.Flags().Changed(flag) {
			return fmt.Errorf("--prices makes no search; leave out --%s", flag)
		}
	}
	if isReduced(j.cmd) {
		return errors.New("--reduce keeps the optimum, but not what other prices earn; leave it out with --prices")
	}
	if given[0] == "-" && j.args[0] == "-" {
		return errors.New("the instance and the prices cannot both come from standard input; name a file for one")
	}
	file, err := loadPrices(j, given)
	if err != nil {
		return err
	}
	if run.in, err = j.instance(j.args[0]); err != nil {
		return err
	}
	run.opt.Stock = j.stock(run.in)
	start := time.Now()
	run.Solution, err = unlessStopped(j, func() (*lpcheck.Solution, error) {
		prices, err := file.Prices(run.in)
		if err != nil {
			return nil, err
		}
		return lpcheck.Evaluate(run.in, prices)
	})
	if err != nil {
		return err
	}
	run.seconds = time.Since(start).Seconds()
	run.write(j)
	if !run.allowed() && j.format != "text" {
		j.warnf("warning: these prices overdraw the stock, which envy-free stock does not allow; the figures are those of --stock rationed")
	}
	return nil
}

// loadPrices reads the values of --prices: the prices themselves, or one file.
func loadPrices(j *job, given []string) (*format.Input, error) {
	options := format.Options{Decimal: j.inputOptions().Decimal}
	if !slices.ContainsFunc(given, namesFile) {
		return options.Load(strings.NewReader(strings.Join(given, "\n")), "--prices")
	}
	if len(given) > 1 {
		return nil, errors.New("--prices may be repeated only with pairs, such as box=40; put all the prices in one file")
	}
	options.Encoding = j.inputOptions().Encoding
	return j.load(given[0], options)
}

// namesFile reports whether a file has this name, or the value does not look like prices.
func namesFile(value string) bool {
	_, err := os.Stat(value)
	return err == nil || strings.Contains(value, `:\`) || value != "" && !strings.ContainsAny(value, "={:,")
}
