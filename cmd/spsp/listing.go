package main

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/cliques"
	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/spool"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope/notation"
)

const (
	defaultLimit = 1_000_000
	shownInText  = 50 // how many entries of a list the text shows without --all
)

// listFlags are the flags that facets and cliques share.
type listFlags struct {
	limit      int
	minSize    int
	all        bool
	containing []string
}

func addListFlags(cmd *cobra.Command) *listFlags {
	f := new(listFlags)
	addEdgesFlag(cmd)
	addProblemFlags(cmd)
	addTimeLimit(cmd)
	addShardFlag(cmd)
	cmd.Flags().IntVar(&f.limit, "limit", defaultLimit, "stop after `N` cliques; 0 for no limit")
	cmd.Flags().IntVar(&f.minSize, "min-size", 0, "only the cliques of at least `N` variables, which cuts the search short")
	cmd.Flags().BoolVar(&f.all, "all", false, fmt.Sprintf("print the whole list as text, not only its first %d", shownInText))
	cmd.Flags().StringArrayVar(&f.containing, "containing", nil, "only the cliques that hold `VAR`, such as 'x[1,2]' or x7; may be repeated")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if f.limit < 0 {
			return fmt.Errorf("--limit is %d; give a positive number, or 0 for no limit", f.limit)
		}
		if f.minSize < 0 {
			return fmt.Errorf("--min-size is %d; give 1 or more", f.minSize)
		}
		return nil
	}
	return f
}

// holding words --min-size and --containing, to follow a count of cliques.
func (f *listFlags) holding(count any) (which string) {
	if f.minSize > 1 {
		which = " with at least " + words.Count(f.minSize, "node")
	}
	if len(f.containing) == 0 {
		return which
	}
	verb := " that hold "
	if words.Number(count) == "1" {
		verb = " that holds "
	}
	return which + verb + escape.Terminal(strings.Join(f.containing, " and "))
}

// listRun is what a run of facets and a run of cliques have in common.
type listRun struct {
	*job
	flags   *listFlags
	problem *problem.Problem
	graph   *intersection.Graph
	search  cliques.Options
	header  *shard.Header // nil without --shard
	stopped stopReason
}

// choose sets the search to the cliques that the flags ask for, and makes the header of their shard.
// identity is whatever else decides the result.
func (r *listRun) choose(share shard.Share, identity ...any) (err error) {
	r.search = cliques.Options{Threads: r.threads, MinSize: r.flags.minSize, Reuse: true, Shard: share.Index, Shards: share.Count}
	for _, text := range r.flags.containing {
		node, err := notation.Lookup(r.problem.Source, text)
		if err != nil {
			return fmt.Errorf("--containing: %w", err)
		}
		r.search.Containing = append(r.search.Containing, node)
	}
	holding := slices.Compact(slices.Sorted(slices.Values(r.search.Containing)))
	r.header, err = r.shardHeader(share, append([]any{r.problem, r.flags.minSize, holding}, identity...)...)
	return err
}

// textList holds back the first lines of a list, or all, until the summary above them is known. Close it after use.
type textList struct {
	spool.Spool
	all            bool
	entries, shown int
}

// add counts an entry, and asks for its line if that will be shown.
func (l *textList) add(line func() string) (err error) {
	if l.entries++; l.all || l.shown < shownInText {
		l.shown++
		_, err = fmt.Fprintln(l, line())
	}
	return err
}

func (l *textList) print(j *job) error {
	_, err := l.WriteTo(j.out)
	j.printMore("", l.entries-l.shown)
	return err
}

// stopReason says why a list ended early. It is empty for a complete one.
type stopReason string

const atLimit stopReason = "stopped at --limit"

// drain passes up to limit values to add, with progress on a terminal. A list that
// has exactly limit values is complete.
func drain[T any](j *job, values iter.Seq2[T, error], limit int, add func(T) error) (stopReason, error) {
	defer j.progress("searching")()
	count := 0
	for value, err := range values {
		switch {
		case isStop(err):
			return stopReason(j.whyStopped()), nil
		case err != nil:
			return "", err
		case count == limit && limit > 0:
			return atLimit, nil
		}
		if err := add(value); err != nil {
			return "", err
		}
		if count++; j.status != nil && (count < 1024 || count%256 == 0) {
			j.status(words.Count(count, "clique"))
		}
	}
	return "", nil
}

// advice says what to try after a stop.
func (r *listRun) advice() string {
	var ways []string
	if in := r.problem.Instance; in != nil && !isReduced(r.cmd) && !in.BudgetsByProduct() && !in.CanRunOut() {
		ways = append(ways, "--reduce for far fewer cliques and the same optimum")
	}
	if !r.cmd.Flags().Changed("containing") {
		ways = append(ways, "--containing VAR for those of one variable")
	}
	if r.stopped == atLimit {
		ways = append(ways, "--limit 0 for them all")
	}
	if len(ways) == 0 {
		return "give it longer"
	}
	return "try " + strings.Join(ways, ", or ")
}

// outcome ends the command, whose list has count cliques.
func (r *listRun) outcome(count any) error {
	if r.stopped == "" {
		return nil
	}
	return incomplete("%s after %s; %s", r.stopped, words.Count(count, "clique"), r.advice())
}
