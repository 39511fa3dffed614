package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync/atomic"

	"github.com/spf13/cobra"

	"example.com/spsp/cmd/internal/output"
	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/facets/claims"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format"
)

func init() {
	commands = append(commands, newSweepCommand)
	mergers["sweep"] = merger{run: mergeSweep, flags: addSweepResultFlags}
}

// sweepResult is the JSON of sweep.
type sweepResult struct {
	claims.Survey
	Complete bool `json:"complete"`
}

func newSweepCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "sweep",
		GroupID: groupTheorems,
		Short:   "Test the theorems on every small instance, or on random ones",
		Long: `Do what verify does on every instance up to a size, or on random ones, and keep the
smallest counterexample to each claim. Instances that differ only in the numbering
of their customers and products are taken once.

With --reduce, only instances with truncated lists are taken, which shows the claims
that survive truncation.`,
		Example: `  spsp sweep --customers 3 --products 4 --save found
  spsp verify found/theorem-4-valid.json
  spsp sweep --random 1000 --customers 7 --products 6 --seed 2`,
		Args: needs(0, 0),
	}
	var scope claims.Scope
	flags := cmd.Flags()
	flags.IntVar(&scope.Customers, "customers", 3, "take up to `N` customers")
	flags.IntVar(&scope.Products, "products", 4, "take up to `N` products")
	flags.Int64Var(&scope.Random, "random", 0, "draw `N` instances, in place of taking them all")
	flags.Uint64Var(&scope.Seed, "seed", 1, "the `N` that fixes the instances of --random")
	flags.BoolVar(&scope.Reduce, "reduce", false, "take only instances whose lists are truncated")
	addSweepResultFlags(cmd)
	addCasesFlag(cmd)
	addShardFlag(cmd)
	addTimeLimit(cmd)
	return action(cmd, []string{"text", "json"}, func(j *job) error { return runSweep(j, scope) })
}

func addSweepResultFlags(cmd *cobra.Command) {
	addStrictFlag(cmd)
	cmd.Flags().String("save", "", "write the instance of each of a sweep's counterexamples to `FOLDER`/CLAIM.json")
}

func runSweep(j *job, scope claims.Scope) error {
	share, err := j.share()
	if err != nil {
		return err
	}
	var done atomic.Int64
	opt := claims.SweepOptions{Threads: j.threads, Shard: share.Index, Shards: share.Count, Progress: func() { done.Add(1) }}
	if opt.Options, err = verifyOptions(j.cmd); err != nil {
		return err
	}
	if err := sweepPrepare(j, &scope, share); err != nil {
		return err
	}
	stop := j.progress(func() string { return words.Count(done.Load(), "instance") })
	survey, err := claims.Sweep(j.ctx, scope, opt)
	if stop(); survey == nil {
		return err
	}
	return sweepReport(j, j.shardHeader(share, scope, opt.Options), sweepResult{*survey, err == nil})
}

func sweepPrepare(j *job, scope *claims.Scope, share shard.Share) error {
	flags := j.cmd.Flags()
	switch {
	case scope.Customers < 1:
		return fmt.Errorf("--customers is %d; give 1 or more", scope.Customers)
	case scope.Products < 1:
		return fmt.Errorf("--products is %d; give 1 or more", scope.Products)
	case flags.Changed("random") && scope.Random < 1:
		return fmt.Errorf("--random is %d; give 1 or more", scope.Random)
	case flags.Changed("save") && share.Count > 0:
		return errors.New("a shard's counterexamples need not be the smallest; give --save to merge")
	case scope.Random == 0:
		if scope.Seed = 0; flags.Changed("seed") {
			j.warnf("--seed has no effect without --random")
		}
	}
	return sweepPrepareFolder(j) // A bad folder should not show only after hours.
}

// sweepPrepareFolder makes the folder of --save, and refuses a report that would go
// to the file of a counterexample.
func sweepPrepareFolder(j *job) error {
	folder, _ := j.cmd.Flags().GetString("save")
	if folder == "" {
		return nil
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	report := cmp.Or(j.path, os.Stdout.Name())
	for _, id := range claims.IDs() {
		if path := sweepPath(folder, id); output.SameFile(path, report) {
			return fmt.Errorf("the report would go to %s, which --save keeps for a counterexample; choose another name for the report", path)
		}
	}
	return nil
}

// sweepPath names a counterexample's file. An id may come from a shard, and must not
// lead out of the folder.
func sweepPath(folder, id string) string { return filepath.Join(folder, filepath.Base(id+".json")) }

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
	if err := sweepPrepareFolder(j); err != nil {
		return err
	}
	return sweepReport(j, nil, whole)
}

func sweepReport(j *job, header *shard.Header, r sweepResult) error {
	if j.format == "json" {
		if err := j.writeShard(header, r); err != nil {
			return err
		}
	} else {
		sweepHeadline(j, r)
		verifyText(j, r.Claims)
	}
	if folder, _ := j.cmd.Flags().GetString("save"); folder != "" {
		if err := sweepSave(j, folder, r.Claims); err != nil {
			return err
		}
	}
	return verifyOutcome(j, r.Claims, r.Complete)
}

func sweepHeadline(j *job, r sweepResult) {
	j.printf("%s of up to %s and %s, ", words.Count(r.Instances, "instance"), words.Count(r.Customers, "customer"), words.Count(r.Products, "product"))
	if r.Random > 0 {
		j.printf("drawn from seed %d\n", r.Seed)
	} else {
		j.printf("no two alike but for their numbering\n")
	}
	if r.Reduce {
		j.printf("%s\n", truncatedNote)
	}
	if !r.Complete {
		j.printf("Incomplete: %s.\n", j.whyStopped())
	}
}

func sweepSave(j *job, folder string, results []claims.Result) error {
	for _, r := range results {
		if r.Counterexample == nil {
			continue
		}
		write := func(w io.Writer) error { return format.WriteJSON(w, r.Counterexample.Instance) }
		if err := output.Save(sweepPath(folder, r.ID), j.inputs(), write); err != nil {
			return err
		}
	}
	return nil
}
