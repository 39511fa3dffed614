package main

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp/format"
)

// runEvaluate is solve under --prices.
func runEvaluate(j *job, run solveRun, given string) error {
	for _, flag := range []string{"method", "solver"} {
		if j.cmd.Flags().Changed(flag) {
			return fmt.Errorf("--prices makes no search; leave out --%s", flag)
		}
	}
	if isReduced(j.cmd) {
		return errors.New("--reduce keeps the optimum, but not what other prices earn; leave it out with --prices")
	}
	if given == "-" && j.args[0] == "-" {
		return errors.New("the instance and the prices cannot both come from standard input; name a file for one")
	}
	file, err := unlessStopped(j, func() (*format.Input, error) { return loadPrices(j, given) })
	if err != nil {
		return err
	}
	if run.in, err = j.instance(j.args[0]); err != nil {
		return err
	}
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
	if run.write(j); !run.allowed() && j.format != "text" {
		j.warnf("warning: these prices overdraw the stock, which envy-free stock does not allow; the figures are those of --stock rationed")
	}
	return nil
}

// loadPrices takes the value of --prices for a file if there is one, and otherwise for the prices themselves.
func loadPrices(j *job, given string) (*format.Input, error) {
	options := format.Options{Decimal: j.inputOptions().Decimal, Encoding: j.inputOptions().Encoding}
	if given == "-" {
		return options.Load(j.cmd.InOrStdin(), "<stdin>")
	}
	if _, err := os.Stat(given); err != nil && (strings.ContainsAny(given, "={:,") && !strings.Contains(given, `:\`) || given == "") {
		return format.Load(strings.NewReader(given), "--prices")
	}
	return options.LoadFile(given)
}
