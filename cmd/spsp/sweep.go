package main

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/facets/claims"
	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
)

// sweepResult is the JSON of sweep. Edges is empty unless it is "rows".
type sweepResult struct {
	claims.Survey
	Edges string `json:"edges,omitempty"`
	polytopeKeys
	Complete bool `json:"complete"`
}

func newSweepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sweep [FILE...]",
		Short: "Test theorems on every small instance, on random ones, on graphs or on models",
		Long: `Do what verify does on every instance up to a size, or on random ones, and keep the
smallest counterexample to each claim. Instances that differ only in the numbering
of their customers and products are taken once.

The second verdict is that on the instances with truncated lists. With --reduce only
those are taken, which reaches larger sizes.

--polytope sll1 or sll2 tests the theorems on the hull of that formulation.

--conjecture tests the claims of a script in place of the thesis's. It can also take
its graphs from --graphs, in graph6, one a line, as nauty's geng prints them.

Given files, it takes those instead. A model script is taken with each value of --set,
such as n=3..7 or n=4,6,8, and is tested on its own claims unless --conjecture is given.`,
		Example: `  spsp sweep --customers 3 --products 4 --save found
  spsp verify found/theorem-4-valid.json
  spsp sweep --random 1000 --customers 7 --products 6 --seed 2
  nauty-geng -q 7 | spsp sweep --graphs - --conjecture testdata/conjectures/perfect.star
  spsp sweep testdata/models/matching.star --set n=2..5`,
		Args: needs(0, -1),
	}
	var scope claims.Scope
	flags := cmd.Flags()
	flags.IntVar(&scope.Customers, "customers", 3, "take up to `N` customers")
	flags.IntVar(&scope.Products, "products", 4, "take up to `N` products")
	flags.Int64Var(&scope.Random, "random", 0, "draw `N` instances, in place of taking them all")
	flags.Uint64Var(&scope.Seed, "seed", 1, "the `N` that fixes the instances of --random")
	flags.BoolVar(&scope.Reduce, "reduce", false, "take only instances whose lists are truncated")
	flags.String("graphs", "", "take the graphs in the graph6 `FILE`, in place of instances")
	cobra.CheckErr(cmd.MarkFlagFilename("graphs"))
	addPolytopeFlag(cmd)
	addSetFlag(cmd)
	addInputFlags(cmd, problem.Formats()...)
	addClaimFlags(cmd)
	addSweepResultFlags(cmd)
	addShardFlag(cmd)
	return withPatterns(action(cmd, []string{"text", "json"}, func(j *job) error { return runSweep(j, scope) }))
}

func addSweepResultFlags(cmd *cobra.Command) {
	addStrictFlag(cmd)
	cmd.Flags().String("save", "", "write each counterexample's instance, graph or model to `FOLDER`/CLAIM.json, .g6 or .lp")
}

func runSweep(j *job, scope claims.Scope) error {
	share, err := j.share()
	if err = cmp.Or(err, sweepCheckFlags(j, &scope, share)); err != nil {
		return err
	}
	opt := claims.SweepOptions{Threads: j.threads, Shard: share.Index, Shards: share.Count, Progress: j.status}
	var script string
	inputs := sha256.New() // takes the graphs or the files
	if opt.Options, script, err = j.claimOptions(); err == nil && len(j.args) > 0 {
		scope.Family, err = sweepFamily(j, &opt, inputs)
	}
	if err == nil {
		err = sweepPrepareFolder(j, scope, opt.Claims()) // A bad folder should not show only after hours.
	}
	if err != nil {
		return err
	}
	// A sweep keeps next to nothing, so the collector would run without pause. This ballast, which
	// is never touched, spaces its runs. Unlike a higher GOGC, it does not multiply a large heap.
	defer runtime.KeepAlive(make([]byte, min(j.threads, 4)<<23))
	var survey *claims.Survey
	stop := j.progress("sweeping")
	if ofGraphs(scope) {
		survey, err = sweepGraphs(j, opt, inputs)
	} else if !j.onlyFingerprint() {
		survey, err = claims.Sweep(j.ctx, scope, opt)
	}
	stop()
	if survey == nil && err != nil {
		return err
	}
	header := j.headerOf(share, scope, opt.Cases, opt.Truncated, script, inputs.Sum(nil)) // A stop must not cost what was found.
	if printed := j.answerFingerprint(header); printed != nil {
		return printed
	}
	r := sweepResult{Survey: *survey, polytopeKeys: polytopeKeys{j.flag("polytope"), j.flag("onto")}, Complete: err == nil}
	if j.hasRowEdges() {
		r.Edges = "rows"
	}
	return sweepReport(j, header, r)
}

func ofGraphs(scope claims.Scope) bool { return scope.Customers == 0 && scope.Family == 0 }

func surveySize(s *claims.Survey) string {
	if s.Family > 0 {
		return words.Count(s.Instances, "model")
	} else if ofGraphs(s.Scope) {
		return words.Count(s.Instances, "graph")
	}
	return words.Count(s.Instances, "instance")
}

// sweepCheckFlags also clears the parts of the scope that play no part.
func sweepCheckFlags(j *job, scope *claims.Scope, share shard.Share) error {
	flags := j.cmd.Flags()
	replaceInstances := func(others string, theirFlags ...string) error {
		*scope = claims.Scope{}
		for _, name := range append(theirFlags, "customers", "products", "random", "seed") {
			if flags.Changed(name) {
				return fmt.Errorf("--%s makes the problems of a sweep, and so %s; leave out one of them", name, others)
			}
		}
		return nil
	}
	switch {
	case flags.Changed("save") && share.Count > 0:
		return errors.New("a shard's counterexamples need not be the smallest; give --save to merge")
	case len(j.args) > 0:
		return replaceInstances("do the files", "graphs")
	case flags.Changed("set"):
		return errors.New("--set is for a model script; name one, as in 'spsp sweep model.star --set n=3..7'")
	case flags.Changed("onto") && !flags.Changed("conjecture"):
		return errOntoThesis
	case slices.Contains([]string{"integer", "lp", "packing"}, j.flag("polytope")):
		return fmt.Errorf("--polytope %s is for models; name their files", j.flag("polytope"))
	case flags.Changed("graphs") && !flags.Changed("conjecture"):
		return errors.New("the thesis's claims speak only of instances; --graphs needs --conjecture")
	case flags.Changed("graphs"):
		return replaceInstances("does --graphs", "reduce", "edges", "polytope", "onto")
	case scope.Customers < 1:
		return fmt.Errorf("--customers is %d; give 1 or more", scope.Customers)
	case scope.Products < 1:
		return fmt.Errorf("--products is %d; give 1 or more", scope.Products)
	case flags.Changed("random") && scope.Random < 1:
		return fmt.Errorf("--random is %d; give 1 or more", scope.Random)
	case scope.Random == 0:
		if scope.Seed = 0; flags.Changed("seed") {
			j.warnf("--seed has no effect without --random")
		}
	}
	return nil
}

func mergeSweep(j *job, set shard.Set) error {
	var whole sweepResult
	for at, f := range set {
		var share sweepResult
		if err := f.Decode(&share, "instances", "claims"); err != nil {
			return err
		}
		if at == 0 {
			whole = share
		} else if err := whole.Add(&share.Survey); err != nil {
			return f.Damaged(err)
		}
	}
	var tested []claims.Claim
	for _, r := range whole.Claims {
		tested = append(tested, r.Claim)
	}
	if err := sweepPrepareFolder(j, whole.Scope, tested); err != nil {
		return err
	}
	return sweepReport(j, nil, whole)
}

func sweepReport(j *job, header *shard.Header, r sweepResult) error {
	r.namePolytope()
	if j.format == "json" {
		if err := j.writeShard(header, r); err != nil {
			return err
		}
	} else {
		sweepText(j, r)
	}
	return cmp.Or(sweepSave(j, &r.Survey), verifyOutcome(j, r.Claims, r.Complete))
}

// namePolytope fills in the default, which an earlier release left out of its shards. Files of several kinds have several.
func (r *sweepResult) namePolytope() {
	var names []string
	for _, size := range r.Sizes {
		names = append(names, size.Polytope)
	}
	switch slices.Sort(names); {
	case r.Family > 0:
		r.Polytope = strings.Join(slices.Compact(names), ",")
	case ofGraphs(r.Scope):
		r.Polytope = "stable"
	case r.Polytope == "":
		r.Polytope = "spsp"
	}
}

func sweepText(j *job, r sweepResult) {
	size := fmt.Sprintf("%s of up to %s and %s", surveySize(&r.Survey), words.Count(r.Customers, "customer"), words.Count(r.Products, "product"))
	switch {
	case r.Customers == 0:
		j.printf("%s\n", surveySize(&r.Survey))
	case r.Random > 0:
		j.printf("%s, drawn from seed %d\n", size, r.Seed)
	default:
		j.printf("%s, no two alike but for their numbering\n", size)
		if r.TruncatedInstances > 0 {
			j.printf("Those with truncated lists: %s\n", words.Number(r.TruncatedInstances))
		}
	}
	if r.Reduce {
		j.printf("%s\n", truncatedNote)
	}
	purchases := "x[k,i]: customer ck buys product pi."
	phrase := (&problem.Problem{Polytope: r.Polytope, Onto: r.Onto}).Describe()
	if phrase == "" || phrase[0] == ',' { // The files are of several kinds, and there is at most a projection to name.
		phrase = "each file's own" + phrase
	}
	j.printf("%s\n", escape.Terminal(fmt.Sprintf("Polytope: %s, %s.", r.Polytope, phrase)))
	switch r.Polytope {
	case "priced":
		purchases = "y[k,i,l]: customer ck buys product pi at the price l."
	case "sll1", "sll2":
		j.printf("S is that hull, and P its projection onto x and v.\n")
		purchases += " z: what is paid."
	}
	if note := edgesNote(r.Polytope, r.Edges == "rows"); note != "" {
		j.printf("%s\n", note)
	}
	if printClaims(j, &r.Survey, r.Complete) && r.Customers > 0 {
		j.printf("\n%s v[i,l]: product pi costs l.\nLists are best first.\n", purchases)
	}
}
