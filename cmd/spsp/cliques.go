package main

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/spsp/cliques"
	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/facets/corrected"
	"example.com/spsp/internal/words"
)

// cliquesRun is one run of cliques.
type cliquesRun struct {
	listRun   // It has no graph where the theorems only count.
	countOnly bool
	method    *string
	found     *big.Int
}

// cliquesTotals are the keys of the JSON beside its list.
type cliquesTotals struct {
	Cliques  *big.Int `json:"cliques"`
	Complete bool     `json:"complete"`
}

func newCliquesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cliques FILE",
		Short: "List or count the maximal cliques of an instance, a graph or a model",
		Long: `List or count the maximal cliques of the intersection graph. Nothing is classified or
certified; facets does that.

--method theorems builds the cliques from the corrected theorems, as a head, a run of
levels and a tail. With --count it does not visit them one by one, so it reaches far
larger instances. It needs one budget for each customer.`,
		Example: `  spsp cliques testdata/theatre.json
  spsp cliques testdata/theatre.json --method theorems --count
  spsp cliques graph.clq --min-size 10`,
		Args: needs(1, 1),
	}
	r := &cliquesRun{listRun: listRun{flags: addListFlags(cmd)}, method: choiceFlag(cmd, "method", "how to find them", "bron-kerbosch", "theorems")}
	cmd.Flags().BoolVar(&r.countOnly, "count", false, "only count them, with no limit")
	return action(cmd, []string{"text", "json"}, r.run)
}

func (r *cliquesRun) run(j *job) error {
	share, err := j.share()
	if err != nil {
		return err
	}
	r.job = j
	for _, flag := range []string{"limit", "all"} {
		if r.countOnly && j.cmd.Flags().Changed(flag) {
			j.warnf("--%s has no effect with --count, which lists nothing and counts every clique", flag)
		}
	}
	err = r.prepare(share)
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
	return r.outcome(r.found)
}

func (r *cliquesRun) byTheorems() bool { return *r.method == "theorems" }

func (r *cliquesRun) prepare(share shard.Share) (err error) {
	if r.problem, err = r.job.problem(r.args[0]); err != nil {
		return err
	}
	if err := r.choose(share, r.countOnly, *r.method); err != nil {
		return err
	}
	if r.byTheorems() {
		if err := r.theoremsApply(); err != nil || r.countOnly {
			return err
		}
	}
	r.graph, err = r.graphOf(r.problem)
	return err
}

func (r *cliquesRun) theoremsApply() error {
	switch in := r.problem.Instance; {
	case in == nil:
		return needsInstance("--method theorems", r.problem)
	case in.BudgetsByProduct():
		return fmt.Errorf("%s: %w; use --method bron-kerbosch", r.problem.Name, corrected.ErrBudgetsByProduct)
	case r.isPriced():
		return errors.New("the corrected theorems do not describe the priced graph; use --method bron-kerbosch")
	case r.hasRowEdges():
		return errors.New("the corrected theorems describe the graph with all its edges; use --method bron-kerbosch with --edges rows")
	}
	return nil
}

func (r *cliquesRun) count() (err error) {
	r.search.Progress = r.status
	stop := r.progress("counting")
	if r.byTheorems() {
		r.found, err = corrected.Count(r.ctx, r.problem.Instance, r.search)
	} else {
		var found uint64
		found, err = cliques.Count(r.ctx, r.graph.Adjacency(), r.search)
		r.found = new(big.Int).SetUint64(found)
	}
	stop()
	if err != nil {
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
		r.printf("%s\n", words.Count(r.problem.Source.NumVariables(), "node"))
	} else {
		r.printf("%s and %s\n", words.Count(r.graph.NumVariables(), "node"), words.Count(r.graph.Adjacency().NumEdges(), "edge"))
	}
	r.printCaveats()
	if r.stopped != "" {
		r.printf("Incomplete: %s; there are more.\n", r.stopped)
	}
}

func (r *cliquesRun) list(add func(cliques.Clique) error) (err error) {
	found, all := int64(0), cliques.Maximal(r.ctx, r.graph.Adjacency(), r.search)
	if r.byTheorems() {
		all = corrected.Cliques(r.ctx, r.graph, r.search)
	}
	r.stopped, err = drain(r.job, all, r.flags.limit, func(c cliques.Clique) error {
		found++
		return add(c)
	})
	r.found = big.NewInt(found)
	return err
}

// number spells a node of a DIMACS graph as its file does.
func (r *cliquesRun) number(node int) string { return strconv.Itoa(node + 1) }

func (r *cliquesRun) listJSON() error {
	list, names := jsonList{job: r.job, header: r.header}, variableSpeller(r.graph)
	if r.problem.Numbered {
		names = newSpeller(len(names), r.number)
	}
	if err := r.list(func(c cliques.Clique) error { return list.writePart(names.appendJSON(list.entry(), c.Nodes), c.Part) }); err != nil {
		return err
	}
	return list.finish(r.totals())
}

func (r *cliquesRun) line(nodes []int) string {
	terms := r.graph.Fold(nodes)
	for at := 0; r.problem.Numbered && at < len(terms); at++ {
		terms[at] = r.number(nodes[at])
	}
	return strings.Join(terms, " ")
}

func (r *cliquesRun) listText() error {
	list := textList{all: r.flags.all}
	defer list.Close()
	if err := r.list(func(c cliques.Clique) error { return list.add(func() string { return r.line(c.Nodes) }) }); err != nil {
		return err
	}
	r.headline()
	r.printf("\n")
	return list.print(r.job)
}
