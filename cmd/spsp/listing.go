package main

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/escape"
)

const (
	defaultLimit = 1_000_000
	shownInText  = 50 // how many entries of a list the text shows without --all
)

// listFlags are the flags that facets and cliques share.
type listFlags struct {
	cmd        *cobra.Command
	limit      int
	all        bool
	containing []string
	edges      *string
}

func addListFlags(cmd *cobra.Command) *listFlags {
	f := &listFlags{cmd: cmd, edges: addEdgesFlag(cmd)}
	addInputFlags(cmd)
	addReduceFlag(cmd)
	addTimeLimit(cmd)
	addShardFlag(cmd)
	cmd.Flags().IntVar(&f.limit, "limit", defaultLimit, "stop after `N` cliques; 0 for no limit")
	cmd.Flags().BoolVar(&f.all, "all", false, fmt.Sprintf("print the whole list as text, not only its first %d", shownInText))
	cmd.Flags().StringArrayVar(&f.containing, "containing", nil, "only the cliques that hold `VAR`, such as 'x[1,2]'; may be repeated")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if f.limit < 0 {
			return fmt.Errorf("--limit is %d; give a positive number, or 0 for no limit", f.limit)
		}
		return nil
	}
	return f
}

// addEdgesFlag adds --edges, whose value [edgeChoice] reads.
func addEdgesFlag(cmd *cobra.Command) *string {
	return choiceFlag(cmd, "edges", "those of Proposition 11, or only those that the rows imply", "all", "rows")
}

func edgeChoice(word string) intersection.Edges {
	if word == "rows" {
		return intersection.RowEdges
	}
	return intersection.AllEdges
}

// graph builds the instance's graph, and finds the nodes of --containing in it.
func (f *listFlags) graph(in *spsp.Instance) (g *intersection.Graph, containing []int, err error) {
	if containing, err = f.nodes(in); err == nil {
		g, err = intersection.New(in, edgeChoice(*f.edges))
	}
	return g, containing, err
}

// holding words --containing, to follow a count of cliques.
func (f *listFlags) holding(count any) string {
	if len(f.containing) == 0 {
		return ""
	}
	verb := " that hold "
	if words.Number(count) == "1" {
		verb = " that holds "
	}
	return verb + escape.Terminal(strings.Join(f.containing, " and "))
}

// nodes returns the variables of --containing.
func (f *listFlags) nodes(in *spsp.Instance) (containing []int, err error) {
	for _, text := range f.containing {
		index, err := in.ParseVariable(text)
		if err != nil {
			return nil, blameReduce(f.cmd, fmt.Errorf("--containing: %w", err))
		}
		containing = append(containing, index)
	}
	return containing, nil
}

// nodeSet returns the nodes in rising order without repeats, which is all that
// matters of --containing.
func nodeSet(nodes []int) []int { return slices.Compact(slices.Sorted(slices.Values(nodes))) }

// stopReason says why a list ended early. It is empty for a complete one.
type stopReason string

const atLimit stopReason = "stopped at --limit"

// drain passes up to limit values to add, with progress on a terminal. A list that
// has exactly limit values is complete.
func drain[T any](j *job, values iter.Seq2[T, error], limit int, add func(T) error) (stopReason, error) {
	var shown atomic.Int64
	status := func() string { return words.Count(shown.Load(), "clique") }
	defer j.progress(status)()
	count := 0
	for value, err := range values {
		switch {
		case errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded):
			return stopReason(j.whyStopped()), nil
		case err != nil:
			return "", err
		case count == limit && limit > 0:
			return atLimit, nil
		}
		if err := add(value); err != nil {
			return "", err
		}
		if count++; count < 1024 || count%256 == 0 {
			shown.Store(int64(count))
		}
	}
	return "", nil
}

// advice says what to try after a stop. in is nil for a plain graph.
func (r stopReason) advice(j *job, in *spsp.Instance) string {
	var ways []string
	if in != nil && !isReduced(j.cmd) && !in.BudgetsByProduct() && !in.CanRunOut() {
		ways = append(ways, "--reduce for far fewer cliques and the same optimum")
	}
	if !j.cmd.Flags().Changed("containing") {
		ways = append(ways, "--containing VAR for those of one variable")
	}
	if r == atLimit {
		ways = append(ways, "--limit 0 for them all")
	}
	if len(ways) == 0 {
		return "give it longer"
	}
	return "try " + strings.Join(ways, ", or ")
}

// outcome ends a command whose list stopped for this reason after count cliques.
func (r stopReason) outcome(j *job, in *spsp.Instance, count any) error {
	if r == "" {
		return nil
	}
	return incomplete("%s after %s; %s", r, words.Count(count, "clique"), r.advice(j, in))
}

// jsonList streams the list of a JSON object, one entry a line. The list comes
// first, because the counts are known only at its end.
type jsonList struct {
	job     *job
	header  *shard.Header // nil unless this is a shard
	parts   shard.Parts
	started bool
	line    []byte
}

// entry returns a buffer to append the next entry to and pass to write.
func (l *jsonList) entry() []byte {
	if l.started {
		return append(l.line[:0], ",\n    "...)
	}
	l.started = true
	return append(appendOpening(l.line[:0], l.header), "\n  \"list\": [\n    "...)
}

func (l *jsonList) write(entry []byte) error {
	l.line = entry
	_, err := l.job.out.Write(entry)
	return err
}

// writePart is write for a list that may be a shard's, where part is the entry's place in the whole.
func (l *jsonList) writePart(entry []byte, part int) error {
	if err := l.write(entry); err != nil || l.header == nil {
		return err
	}
	return l.parts.Add(part)
}

// finish closes the list, and adds the keys of rest, a struct.
func (l *jsonList) finish(rest any) error {
	defer l.parts.Close()
	if l.started {
		l.job.printf("\n  ],")
	} else {
		l.job.printf("%s\n  \"list\": [],", appendOpening(nil, l.header))
	}
	if l.header != nil {
		l.job.printf("\n  \"parts\": ")
		if err := l.parts.WriteArray(l.job.out); err != nil {
			return err
		}
		l.job.printf(",")
	}
	return l.job.writeKeys(rest)
}

// speller spells lists of nodes quickly, from names that are made once.
type speller []string

func variableSpeller(in *spsp.Instance) speller {
	names := make(speller, in.NumVariables())
	for index := range names {
		names[index] = in.Variable(index).String()
	}
	return names
}

// appendJSON appends the names as a JSON array. None of them needs escaping.
func (s speller) appendJSON(to []byte, nodes []int) []byte {
	to = append(to, '[')
	for at, v := range nodes {
		if at > 0 {
			to = append(to, ", "...)
		}
		to = append(append(append(to, '"'), s[v]...), '"')
	}
	return append(to, ']')
}
