package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/spsp/cmd/internal/shard"
)

// mergers join the shards of each command that has --shard. They are given all the shards, and all finished.
var mergers = map[string]func(*job, shard.Set) error{"cliques": mergeCliques, "facets": mergeFacets, "study": mergeStudy, "sweep": mergeSweep}

func newMergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Join the shards of a job into the result of the whole",
		Long: `Join the files that --shard i/n wrote, in any order, into the result of the whole job.
It is JSON unless --format says otherwise. For facets, cliques and sweep, that is what
the command prints with --json and without --shard.

As text, facets and cliques give only their counts, and a sweep or a study its whole
report. Only a study can be merged as csv or latex.

A shard that is missing, repeated, cut off, unfinished or of another job is refused
by name. These commands have --shard: cliques, facets, study, sweep.`,
		Example: `  spsp sweep --shard 1/2 -o shard-1.json
  spsp sweep --shard 2/2 -o shard-2.json
  spsp merge shard-*.json --format text`,
		Args: needs(1, -1),
	}
	cmd.Flags().String("dir", "", "for a study, write the table and the figures into `FOLDER`")
	addSweepResultFlags(cmd)
	return withPatterns(action(cmd, []string{"json", "text", "csv", "latex"}, runMerge))
}

func runMerge(j *job) error {
	stop := j.progress("checking the shards")
	opened, err := unlessStopped(j, func() (*shard.Set, error) {
		set, err := shard.Open(j.ctx, j.args, j.cmd.InOrStdin())
		return &set, err
	})
	stop()
	if err != nil {
		return err
	}
	set := *opened
	defer set.Close()
	command := set[0].Command
	switch {
	case mergers[command] == nil:
		return fmt.Errorf("%s: this spsp cannot merge the shards of %q", set[0].Name, command)
	case j.format != "json" && j.format != "text" && command != "study":
		return fmt.Errorf("the shards of %s cannot be merged as %s; choose json or text", command, j.format)
	}
	for _, flag := range []struct{ name, of string }{{"dir", "study"}, {"save", "sweep"}, {"strict", "sweep"}} {
		if j.cmd.Flags().Changed(flag.name) && command != flag.of {
			j.warnf("--%s has no effect on the shards of %s; it is for those of %s", flag.name, command, flag.of)
		}
	}
	return mergers[command](j, set)
}
