package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/facets"
	"example.com/spsp/facets/claims"
	"example.com/spsp/facets/conjecture"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format"
)

func newVerifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify FILE",
		Short: "Test the thesis's theorems on an instance, or your own on any problem",
		Long: `Test each claim of the thesis's chapter 4, and the two corrected theorems, on one
instance. A claim holds if all its cases pass, is refuted by a case that fails, and
is skipped if it has too many cases to check. The thesis's proofs lean on truncated
lists, so each claim gets two verdicts: on the lists as given, and truncated.

Nine claims are false as printed, once the text's plain slips are repaired. Refuting
one is a finding, and exits 0 unless --strict is given. Refuting a proved claim shows
a fault in spsp, and exits 1.

--polytope sll1 or sll2 tests the theorems on the hull of that formulation instead.

--conjecture tests the claims of a script in their place, on any input. A model
script is tested on its own claims. docs/verify.md shows how to write them.`,
		Example: `  spsp verify testdata/theatre.json
  spsp verify testdata/theatre.json --reduce --json
  spsp verify testdata/theatre.json --conjecture testdata/conjectures/rows.star
  spsp verify testdata/models/tour.star --set n=7`,
		Args: needs(1, 1),
	}
	addProblemFlags(cmd)
	addClaimFlags(cmd)
	addStrictFlag(cmd)
	return action(cmd, []string{"text", "json"}, runVerify)
}

func addStrictFlag(cmd *cobra.Command) {
	cmd.Flags().Bool("strict", false, "exit 1 if any claim is refuted, a printed or a conjectured one too")
}

// addClaimFlags adds the flags that [job.claimOptions] reads, and --time-limit.
func addClaimFlags(cmd *cobra.Command) {
	cmd.Flags().Int64("cases", 0, "give up a search after `N` cases; 0 for no limit (default: about a second's worth)")
	cmd.Flags().String("conjecture", "", "test the claims in the Starlark `FILE`, in place of the thesis's")
	cobra.CheckErr(cmd.MarkFlagFilename("conjecture", "star"))
	addEdgesFlag(cmd)
	addTimeLimit(cmd)
}

// claimOptions says what to test. script is the text of --conjecture.
func (j *job) claimOptions() (opt claims.Options, script string, err error) {
	flags, path := j.cmd.Flags(), j.flag("conjecture")
	opt.Truncated = !isReduced(j.cmd)
	if opt.Cases, _ = flags.GetInt64("cases"); opt.Cases < 0 {
		return opt, "", fmt.Errorf("--cases is %d; give a positive number, or 0 for no limit", opt.Cases)
	} else if opt.Cases == 0 && flags.Changed("cases") {
		opt.Cases = -1
	}
	switch {
	case path == "-" && (slices.Contains(j.args, "-") || j.flag("graphs") == "-"):
		err = errors.New("only one file can come from standard input")
	case flags.Changed("conjecture"):
		opt.Suite, script, err = j.loadConjecture(path)
	case j.isFormulation():
		opt.Suite = j.formulation().Claims()
	case j.isPriced() || j.hasRowEdges():
		err = errors.New("the thesis's claims speak of its own graph; another --edges or --polytope needs --conjecture")
	}
	return opt, script, err
}

// loadConjecture returns a script's claims, which speak of the polytope that the flags choose, and its text.
func (j *job) loadConjecture(path string) (_ claims.Suite, text string, err error) {
	options, flagErr := j.problemOptions()
	file, err := j.load(path, format.Options{})
	if err = cmp.Or(flagErr, err); err != nil {
		return nil, "", err
	}
	program, err := j.loadScript(file.Name, file.Text)
	if err != nil {
		return nil, "", err
	}
	chosen := conjecture.Options{Edges: options.Edges, Priced: j.isPriced()}
	if j.isFormulation() || options.Onto != "" {
		options.Reduce = false // An instance comes with the lists that are meant.
		chosen.Polyhedron = func(in *spsp.Instance) (*problem.Polyhedron, error) {
			p, err := options.OfInstance("the instance", in)
			if err != nil {
				return nil, err
			}
			return p.Polyhedron(facets.Oracle, j.formulationHull)
		}
	}
	suite, err := conjecture.Of(program, chosen)
	return suite, file.Text, err
}

// claimsProblem builds a problem's graph, or else its polyhedron.
func (j *job) claimsProblem(p *problem.Problem) (tested claims.Problem, err error) {
	if tested = (claims.Problem{Instance: p.Instance, Input: p}); p.IsStableSet() {
		tested.Graph, err = p.Graph()
	} else {
		tested.Polyhedron, err = p.Polyhedron(facets.Oracle, j.formulationHull)
	}
	return tested, err
}

var errOntoThesis = errors.New("the thesis's claims speak of all the variables; --onto needs --conjecture")

func runVerify(j *job) error {
	opt, _, err := j.claimOptions()
	if err != nil {
		return err
	}
	p, err := j.anyProblem(j.args[0])
	switch {
	case err != nil || j.flag("conjecture") != "":
	case j.script != nil:
		opt.Suite, err = conjecture.Of(j.script, conjecture.Options{})
	case p.Kind != problem.Instance:
		err = fmt.Errorf("%w; --conjecture tests claims of your own on it", needsInstance("testing the thesis's claims", p))
	case p.Onto != "":
		err = errOntoThesis
	}
	if err != nil {
		return err
	}
	stop := j.progress("testing the claims")
	results, source, err := verifyProblem(j, p, opt)
	stop()
	if results == nil {
		return err
	}
	complete := err == nil
	if j.format == "json" {
		return cmp.Or(j.writeJSON(struct {
			Claims   []claims.Result `json:"claims"`
			Complete bool            `json:"complete"`
		}{results, complete}), verifyOutcome(j, results, complete))
	}
	j.printHeadline(source)
	if p.Polytope == "packing" {
		j.printf("Left out: %s, the upper bounds and the objective.\n", words.Count(p.OtherRows, "other row"))
	}
	if printClaims(j, &claims.Survey{Claims: results}, complete) {
		j.printLegend(source)
	}
	return verifyOutcome(j, results, complete)
}

// verifyProblem also returns the source of the names in the results.
func verifyProblem(j *job, p *problem.Problem, opt claims.Options) (_ []claims.Result, source intersection.Source, err error) {
	tested := claims.Problem{Instance: p.Instance} // A suite builds the polytope of each verdict.
	if source = p.Source; p.Instance == nil {
		if tested, err = unlessStopped(j, func() (claims.Problem, error) { return j.claimsProblem(p) }); err != nil {
			return nil, nil, err
		} else if tested.Polyhedron != nil {
			source = tested.Polyhedron.Source
		}
	}
	results, err := unlessStopped(j, func() ([]claims.Result, error) { return claims.VerifyProblem(j.ctx, tested, opt) })
	switch {
	case results != nil:
	case !isStop(err):
		err = fmt.Errorf("%w\n  on %s", err, p.Name)
	default: // It was stopped in a step that cannot be interrupted. Asked again, it skips every claim at once.
		results, err = claims.VerifyProblem(j.ctx, tested, opt)
	}
	return results, source, err
}

// verifyOutcome ends a command that has tested the claims. --strict goes by the first verdict.
func verifyOutcome(j *job, results []claims.Result, complete bool) error {
	var proved, printed []string
	for _, r := range results {
		if r.Proved && refutation(r) != nil {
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
