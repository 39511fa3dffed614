package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/facets/claims"
)

func init() { commands = append(commands, newVerifyCommand) }

func newVerifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "verify FILE",
		GroupID: groupTheorems,
		Short:   "Test the thesis's theorems, and the corrected ones, on an instance",
		Long: `Test each claim of the thesis's chapter 4, and the two corrected theorems, on one
instance. A claim holds if all its cases pass, is refuted by a case that fails, and
is skipped if it has too many cases to check.

Nine claims are false as printed. Refuting one is a finding, and exits 0 unless
--strict is given. Refuting a proved claim shows a fault in spsp, and exits 1.`,
		Example: `  spsp verify testdata/theatre.json
  spsp verify testdata/theatre.json --reduce --json`,
		Args: needs(1, 1),
	}
	addInputFlags(cmd)
	addReduceFlag(cmd)
	addTimeLimit(cmd)
	addStrictFlag(cmd)
	addCasesFlag(cmd)
	return action(cmd, []string{"text", "json"}, runVerify)
}

func addStrictFlag(cmd *cobra.Command) {
	cmd.Flags().Bool("strict", false, "exit 1 if any claim is refuted, a printed one too")
}

func addCasesFlag(cmd *cobra.Command) {
	cmd.Flags().Int64("cases", 0, "give up a search after `N` cases; 0 for no limit (default: about a second's worth)")
}

// verifyOptions reads --cases.
func verifyOptions(cmd *cobra.Command) (claims.Options, error) {
	cases, err := cmd.Flags().GetInt64("cases")
	switch {
	case cases < 0:
		err = fmt.Errorf("--cases is %d; give a positive number, or 0 for no limit", cases)
	case cases == 0 && cmd.Flags().Changed("cases"):
		cases = -1
	}
	return claims.Options{Cases: cases}, err
}

func runVerify(j *job) error {
	opt, err := verifyOptions(j.cmd)
	if err != nil {
		return err
	}
	in, err := j.instance(j.args[0])
	if err != nil {
		return err
	}
	stop := j.progress(func() string { return "testing the claims" })
	results, err := claims.Verify(j.ctx, in, opt)
	stop()
	if results == nil {
		return err
	}
	complete := err == nil
	if j.format == "json" {
		if err := j.writeJSON(struct {
			Claims   []claims.Result `json:"claims"`
			Complete bool            `json:"complete"`
		}{results, complete}); err != nil {
			return err
		}
	} else {
		instanceHeadline(j, in)
		if !complete {
			j.printf("Incomplete: %s.\n", j.whyStopped())
		}
		verifyText(j, results)
	}
	return verifyOutcome(j, results, complete)
}

// verifyOutcome ends a command that has tested the claims.
func verifyOutcome(j *job, results []claims.Result, complete bool) error {
	var proved, printed []string
	for _, r := range results {
		if r.Status == claims.Refuted && r.Proved {
			proved = append(proved, r.ID)
		} else if r.Status == claims.Refuted {
			printed = append(printed, r.ID)
		}
	}
	strict, _ := j.cmd.Flags().GetBool("strict")
	switch {
	case len(proved) > 0:
		return failed("a proved claim is refuted, which is a fault in spsp: %s", strings.Join(proved, ", "))
	case strict && len(printed) > 0:
		return failed("refuted under --strict: %s", strings.Join(printed, ", "))
	case !complete:
		return incomplete("%s; the unfinished claims are skipped", j.whyStopped())
	}
	return nil
}
