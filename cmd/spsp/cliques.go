package main

import (
	"fmt"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/dimacs"
	"example.com/spsp/cmd/internal/spool"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

func init() { commands = append(commands, newCliquesCommand) }

// cliquesRun is one run of cliques.
type cliquesRun struct {
	*job
	flags     *listFlags
	countOnly bool
	method    *string

	in    *spsp.Instance // nil for a DIMACS graph
	graph *cliques.Graph
	opt   cliques.Options

	found   uint64
	stopped stopReason
}

// cliquesTotals are the keys of the JSON beside its list.
type cliquesTotals struct {
	Cliques  uint64 `json:"cliques"`
	Complete bool   `json:"complete"`
}

func newCliquesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "cliques FILE",
		GroupID: groupPolytope,
		Short:   "List or count the maximal cliques of an instance or a DIMACS graph",
		Long: `List or count the maximal cliques of an instance's intersection graph, or of any
graph in DIMACS format. Nothing is classified or certified; facets does that.`,
		Example: `  spsp cliques testdata/theatre.json
  spsp cliques graph.clq --count`,
		Args: needs(1, 1),
	}
	r := &cliquesRun{flags: addListFlags(cmd), method: choiceFlag(cmd, "method", "how to find them", "bron-kerbosch")}
	cmd.Flags().BoolVar(&r.countOnly, "count", false, "only count them, with no limit")
	return action(cmd, []string{"text", "json"}, r.run)
}

func (r *cliquesRun) run(j *job) error {
	r.job, r.opt.Threads = j, j.threads
	err := r.load()
	switch {
	case err != nil:
	case r.countOnly:
		err = r.count()
	case j.format == "json":
		err = r.listJSON()
	default:
		err = r.listText()
	}
	if err != nil {
		return err
	}
	return r.stopped.outcome(j, r.in, r.found)
}

func (r *cliquesRun) load() error {
	file, err := r.readInput(r.args[0])
	if err != nil {
		return err
	}
	if dimacs.Detect(file.text) {
		return r.loadDIMACS(file)
	}
	if r.in, err = file.instance(); err != nil {
		return err
	}
	g, containing, err := r.flags.graph(r.in)
	if err == nil {
		r.graph, r.opt.Containing = g.Adjacency(), containing
	}
	return err
}

func (r *cliquesRun) loadDIMACS(file *input) (err error) {
	for _, flag := range []string{"reduce", "edges"} {
		if r.cmd.Flags().Changed(flag) {
			return fmt.Errorf("--%s needs an instance, and %s is a DIMACS graph", flag, file.name)
		}
	}
	if r.graph, err = dimacs.Parse(file.text, file.name, limits.GraphNodes); err != nil {
		return err
	}
	for _, text := range r.flags.containing {
		node, err := strconv.Atoi(text)
		if err != nil || node < 1 || node > r.graph.NumNodes() {
			return fmt.Errorf("--containing %q: give a node from 1 to %d", text, r.graph.NumNodes())
		}
		r.opt.Containing = append(r.opt.Containing, node-1)
	}
	return nil
}

func (r *cliquesRun) count() error {
	var shown atomic.Uint64
	r.opt.Progress = shown.Store
	stop := r.progress(func() string { return counted(shown.Load(), "clique") })
	found, err := cliques.Count(r.ctx, r.graph, r.opt)
	stop()
	if r.found = found; err != nil {
		if r.ctx.Err() == nil {
			return err
		}
		r.stopped = stopReason(r.whyStopped())
	}
	if r.format == "json" {
		return r.writeJSON(r.totals())
	}
	r.headline()
	return nil
}

func (r *cliquesRun) totals() cliquesTotals { return cliquesTotals{r.found, r.stopped == ""} }

func (r *cliquesRun) headline() {
	r.printf("%s in a graph of %s and %s\n", counted(r.found, "maximal clique"),
		counted(r.graph.NumNodes(), "node"), counted(r.graph.NumEdges(), "edge"))
	if r.stopped != "" {
		r.printf("Incomplete: %s; there are more.\n", r.stopped)
	}
}

func (r *cliquesRun) list(add func(nodes []int) error) (err error) {
	r.stopped, err = drain(r.job, cliques.Maximal(r.ctx, r.graph, r.opt), r.flags.limit, func(c cliques.Clique) error {
		r.found++
		return add(c.Nodes)
	})
	return err
}

func (r *cliquesRun) names() speller {
	if r.in != nil {
		return variableSpeller(r.in)
	}
	names := make(speller, r.graph.NumNodes())
	for v := range names {
		names[v] = strconv.Itoa(v + 1)
	}
	return names
}

func (r *cliquesRun) listJSON() error {
	list, names := jsonList{job: r.job}, r.names()
	if err := r.list(func(nodes []int) error { return list.write(names.appendJSON(list.entry(), nodes)) }); err != nil {
		return err
	}
	return list.finish(r.totals())
}

func (r *cliquesRun) listText() error {
	var lines spool.Spool
	defer lines.Close()
	names := r.names()
	err := r.list(func(nodes []int) error {
		if r.found > shownInText && !r.flags.all {
			return nil
		}
		var terms []string
		if r.in != nil {
			terms = r.in.Fold(nodes)
		} else {
			for _, v := range nodes {
				terms = append(terms, names[v])
			}
		}
		_, err := fmt.Fprintln(&lines, strings.Join(terms, " "))
		return err
	})
	if err != nil {
		return err
	}
	r.headline()
	r.printf("\n")
	if _, err = lines.WriteTo(r.out); r.found > shownInText && !r.flags.all {
		r.printf("... and %s more; --all prints every one.\n", grouped(r.found-shownInText))
	}
	return err
}
