package main

import (
	"errors"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/spsp/cmd/internal/output"
	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/internal/words"
	"example.com/spsp/lpcheck/study"
)

// studyFlags are the flags of study.
type studyFlags struct {
	methods   []string
	preset    *string
	noCliques *bool
	seed      uint64
	folder    string
	limit     duration
}

func newStudyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "study [FOLDER | FILE...]",
		Short: "Compare methods over many instances, as in the thesis's section 5.3",
		Long: `Study runs each method on each instance, one run at a time. It prints the thesis's
Table 5.1, and writes it into --dir as text, CSV and LaTeX, with Figures 5.1 and 5.2
as SVG and PNG. If two methods disagree on an instance, it says so and exits 1.

The methods are auto, sll1, sll2 and enumerate, and the installed solvers cbc, glpsol
and highs. A solver gets SLL2, or SLL1 if it is written as in cbc:sll1. Write
sll2:no-cliques to run it beside sll2; --no-cliques does that to sll1 and sll2.

Each run is saved in --dir as it ends. After Ctrl-C or a kill, the same command goes
on from where it was. A run that times out is a result like any other.

A shard takes every nth instance and writes no table. "merge --dir" does that.`,
		Example: `  spsp study --preset thesis --stock rationed --time-limit 5s --threads 1
  spsp study instances/ --methods auto,sll2,cbc --dir results`,
		Args: needs(0, -1),
	}
	addStockFlag(cmd)
	f := studyFlags{limit: duration(time.Minute), noCliques: addNoCliquesFlag(cmd)}
	f.preset = choiceFlag(cmd, "preset", "draw 45 instances by a published design", "", "thesis")
	flags := cmd.Flags()
	flags.StringSliceVar(&f.methods, "methods", []string{"sll1", "sll2", "auto"}, "the `METHODS` to compare, with commas between")
	flags.Uint64Var(&f.seed, "seed", 1, "the `N` that fixes the preset's instances")
	flags.StringVar(&f.folder, "dir", "spsp-study", "the `FOLDER` for the journal, the table and the figures")
	flags.Var(studyLimit{&f.limit}, "time-limit", "stop each run after this long; 0 for no limit")
	addShardFlag(cmd)
	addInputFlags(cmd)
	return withPatterns(action(cmd, []string{"text", "json", "csv", "latex"}, func(j *job) error { return runStudy(j, f) }))
}

// studyLimit is a time limit for each run. Its type keeps it from ending the whole job.
type studyLimit struct{ *duration }

func runStudy(j *job, f studyFlags) error {
	plan := study.Plan{Settings: study.Settings{Stock: j.stock(nil), TimeLimit: time.Duration(f.limit).Seconds(), Threads: j.threads}, Progress: j.status}
	for _, method := range f.methods {
		method = strings.ToLower(strings.TrimSpace(method))
		if *f.noCliques && (method == "sll1" || method == "sll2") {
			method += ":no-cliques"
		}
		plan.Methods = append(plan.Methods, method)
	}
	if *f.noCliques && !strings.Contains(strings.Join(plan.Methods, ","), ":no-cliques") {
		return errors.New("--no-cliques is for our own branch-and-cut; add sll1 or sll2 to --methods")
	}
	share, err := j.share()
	if err != nil {
		return err
	}
	plan.Shard, plan.Shards = share.Index, share.Count
	if err := plan.Check(); err != nil {
		return err
	}
	if err := addInstances(j, &plan, f); err != nil {
		return err
	}
	header, err := j.shardHeader(share, plan.Identity())
	if err != nil {
		return err
	}
	if err := j.ownFolder(f.folder, studyFiles...); err != nil {
		return err
	}
	stop := j.progress("")
	results, err := plan.Run(j.ctx, f.folder)
	stop()
	if err != nil {
		return err
	}
	if results.Complete && share.Count == 0 {
		if err := studySave(j, f.folder, results); err != nil {
			return err
		}
	}
	return studyReport(j, header, results)
}

// studyFiles are those that a study keeps in its folder.
var studyFiles = []string{"journal*.jsonl", "table.txt", "table.csv", "table.tex", "nodes.svg", "nodes.png", "time.svg", "time.png"}

// studySave writes the table and the figures.
func studySave(j *job, folder string, r *study.Results) error {
	for name, write := range r.Files() {
		if err := output.Save(filepath.Join(folder, name), j.inputs(), write); err != nil {
			return err
		}
	}
	j.warnf("the table and the figures are in %s", folder)
	return nil
}

// studyReport prints the results, and returns the command's outcome.
func studyReport(j *job, header *shard.Header, r *study.Results) error {
	write := r.Files()["table."+map[string]string{"text": "txt", "csv": "csv", "latex": "tex"}[j.format]]
	if j.format == "json" {
		write = func(io.Writer) error { return j.writeShard(header, r.WithTable()) }
	}
	if err := write(j.out); err != nil {
		return err
	}
	for _, warning := range r.Warnings() {
		j.warnf("%s", warning)
	}
	if disagreements := r.Disagreements(); len(disagreements) > 0 {
		return failed("the methods disagree:\n  %s", strings.Join(disagreements, "\n  "))
	}
	if !r.Complete {
		return incomplete("interrupted after %s; the same command goes on from there", words.Count(len(r.Runs), "run"))
	}
	return nil
}
