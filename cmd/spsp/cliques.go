package main

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/dimacs"
	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/cmd/internal/spool"
	"example.com/spsp/facets/corrected"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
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

	in     *spsp.Instance // nil for a DIMACS graph
	graph  *cliques.Graph // nil where the theorems only count
	all    iter.Seq2[cliques.Clique, error]
	opt    cliques.Options
	header *shard.Header // nil without --shard

	found   *big.Int
	stopped stopReason
}

// cliquesTotals are the keys of the JSON beside its list.
type cliquesTotals struct {
	Cliques  *big.Int `json:"cliques"`
	Complete bool     `json:"complete"`
}

func newCliquesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "cliques FILE",
		GroupID: groupPolytope,
		Short:   "List or count the maximal cliques of an instance or a DIMACS graph",
		Long: `List or count the maximal cliques of an instance's intersection graph, or of any
graph in DIMACS format. Nothing is classified or certified; facets does that.

--method theorems builds the cliques from the corrected theorems, as a head, a run of
levels and a tail. With --count it does not visit them one by one, so it reaches far
larger instances. It needs one budget for each customer.`,
		Example: `  spsp cliques testdata/theatre.json
  spsp cliques testdata/theatre.json --method theorems --count
  spsp cliques graph.clq --count`,
		Args: needs(1, 1),
	}
	r := &cliquesRun{flags: addListFlags(cmd), method: choiceFlag(cmd, "method", "how to find them", "bron-kerbosch", "theorems")}
	cmd.Flags().BoolVar(&r.countOnly, "count", false, "only count them, with no limit")
	return action(cmd, []string{"text", "json"}, r.run)
}

func (r *cliquesRun) run(j *job) error {
	share, err := j.share()
	if err != nil {
		return err
	}
	r.job, r.opt = j, cliques.Options{Threads: j.threads, Shard: share.Index, Shards: share.Count}
	for _, flag := range []string{"limit", "all"} {
		if r.countOnly && j.cmd.Flags().Changed(flag) {
			j.warnf("--%s has no effect with --count, which lists nothing and counts every clique", flag)
		}
	}
	err = r.load(share)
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

func (r *cliquesRun) byTheorems() bool { return *r.method == "theorems" }

func (r *cliquesRun) load(share shard.Share) error {
	file, err := r.readInput(r.args[0])
	if err != nil {
		return err
	}
	var source any
	if dimacs.Detect(file.text) {
		source, err = file.text, r.loadDIMACS(file)
	} else {
		err = r.loadInstance(file)
		source = r.in
	}
	if err == nil {
		r.header = r.shardHeader(share, source, *r.flags.edges, nodeSet(r.opt.Containing), r.countOnly, *r.method)
	}
	return err
}

func (r *cliquesRun) loadInstance(file *input) (err error) {
	if r.in, err = file.instance(); err != nil {
		return err
	}
	switch {
	case !r.byTheorems():
	case r.in.BudgetsByProduct():
		return fmt.Errorf("%s: %w; use --method bron-kerbosch", file.name, corrected.ErrBudgetsByProduct)
	case edgeChoice(*r.flags.edges) != intersection.AllEdges:
		return errors.New("the corrected theorems describe the graph with all its edges; use --method bron-kerbosch with --edges rows")
	case r.countOnly:
		r.opt.Containing, err = r.flags.nodes(r.in)
		return err
	}
	g, containing, err := r.flags.graph(r.in)
	if err != nil {
		return err
	}
	r.graph, r.opt.Containing = g.Adjacency(), containing
	if r.all = cliques.Maximal(r.ctx, r.graph, r.opt); r.byTheorems() {
		r.all = corrected.Cliques(r.ctx, g, r.opt)
	}
	return nil
}

func (r *cliquesRun) loadDIMACS(file *input) (err error) {
	for _, flag := range []string{"reduce", "edges"} {
		if r.cmd.Flags().Changed(flag) {
			return fmt.Errorf("--%s needs an instance, and %s is a DIMACS graph", flag, file.name)
		}
	}
	if r.byTheorems() {
		return fmt.Errorf("--method theorems needs an instance, and %s is a DIMACS graph", file.name)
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
	r.all = cliques.Maximal(r.ctx, r.graph, r.opt)
	return nil
}

func (r *cliquesRun) count() (err error) {
	var shown atomic.Uint64
	r.opt.Progress = shown.Store
	stop := r.progress(func() string { return words.Count(shown.Load(), "clique") })
	if r.byTheorems() {
		r.found, err = corrected.Count(r.ctx, r.in, r.opt)
	} else {
		var found uint64
		found, err = cliques.Count(r.ctx, r.graph, r.opt)
		r.found = new(big.Int).SetUint64(found)
	}
	if stop(); err != nil {
		if !errors.Is(err, r.ctx.Err()) {
			return err
		}
		r.stopped = stopReason(r.whyStopped())
	}
	if r.format == "json" {
		return r.writeShard(r.header, r.totals())
	}
	r.headline()
	return nil
}

func (r *cliquesRun) totals() cliquesTotals { return cliquesTotals{r.found, r.stopped == ""} }

func (r *cliquesRun) headline() {
	r.printf("%s%s in a graph of ", words.Count(r.found, "maximal clique"), r.flags.holding(r.found))
	if r.graph == nil {
		r.printf("%s\n", words.Count(r.in.NumVariables(), "node"))
	} else {
		r.printf("%s and %s\n", words.Count(r.graph.NumNodes(), "node"), words.Count(r.graph.NumEdges(), "edge"))
	}
	if r.printCaveats(); r.stopped != "" {
		r.printf("Incomplete: %s; there are more.\n", r.stopped)
	}
}

func (r *cliquesRun) list(add func(cliques.Clique) error) (err error) {
	var found int64
	r.stopped, err = drain(r.job, r.all, r.flags.limit, func(c cliques.Clique) error {
		found++
		return add(c)
	})
	r.found = big.NewInt(found)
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
	list, names := jsonList{job: r.job, header: r.header}, r.names()
	if err := r.list(func(c cliques.Clique) error { return list.writePart(names.appendJSON(list.entry(), c.Nodes), c.Part) }); err != nil {
		return err
	}
	return list.finish(r.totals())
}

func (r *cliquesRun) listText() error {
	var lines spool.Spool
	defer lines.Close()
	names, shown, more := r.names(), 0, 0
	err := r.list(func(c cliques.Clique) error {
		if shown++; shown > shownInText && !r.flags.all {
			more++
			return nil
		}
		var terms []string
		if r.in != nil {
			terms = r.in.Fold(c.Nodes)
		} else {
			for _, v := range c.Nodes {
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
	if _, err = lines.WriteTo(r.out); more > 0 {
		r.printf("... and %s more; --all prints every one.\n", words.Number(more))
	}
	return err
}
