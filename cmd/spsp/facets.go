package main

import (
	"slices"

	"github.com/spf13/cobra"

	"example.com/spsp/cmd/internal/shard"
	"example.com/spsp/facets"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
)

func init() { commands = append(commands, newFacetsCommand) }

// facetsRun is one run of facets: what was asked, and what has been found so far.
type facetsRun struct {
	*job
	flags       *listFlags
	summaryOnly bool
	exhaustive  bool
	rowsOnly    bool

	header  *shard.Header // nil without --shard
	problem *problem.Problem
	graph   *intersection.Graph
	layer   facetsLayer
	summary facets.Summary
	stopped stopReason
	headed  bool // whether the layer has printed the headline
}

// facetsWriter writes a run in one format.
type facetsWriter interface {
	// add takes the next face. It is not called under --summary.
	add(facets.Face) error
	// finish is called last, when the run's summary and stopped are final.
	finish() error
}

func newFacetsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "facets FILE",
		GroupID: groupPolytope,
		Short:   "List, classify and certify the clique facets of an instance, a graph or a model",
		Long: `List the maximal cliques of the intersection graph. For each, prove the dimension
of its face by exact affine rank. For an instance, report beside it what the thesis's
Theorems 2-4 say as printed. For a model in LP or MPS, first tell which of its packing
rows are facets; --format lp or mps writes it again with the others strengthened.`,
		Example: `  spsp facets testdata/theatre.json
  spsp facets testdata/theatre.json --containing 'x[family,box]'
  spsp facets big.json --reduce --summary --json
  spsp facets model.mps -o stronger.mps`,
		Args: needs(1, 1),
	}
	r := &facetsRun{flags: addListFlags(cmd)}
	cmd.Flags().BoolVar(&r.summaryOnly, "summary", false, "print the counts, and no list")
	cmd.Flags().BoolVar(&r.exhaustive, "exhaustive", false, "also take each rank from every tight point (small instances only)")
	cmd.Flags().BoolVar(&r.rowsOnly, "rows-only", false, "judge a model's packing rows, and list no clique")
	return action(cmd, slices.Concat(facetsFormats, modelFormats), r.run)
}

func (r *facetsRun) run(j *job) error {
	r.job = j
	share, err := j.share()
	if err != nil {
		return err
	}
	if r.problem, err = j.problem(j.args[0]); err != nil {
		return err
	}
	opt := facets.Options{Exhaustive: r.exhaustive}
	if opt.Options, r.header, err = r.flags.search(j, r.problem, share, r.summaryOnly, r.exhaustive); err != nil {
		return err
	}
	if r.graph, err = j.graphOf(r.problem); err != nil {
		return err
	}
	switch {
	case slices.Contains(modelFormats, j.format):
		return r.writeModel()
	case r.rowsOnly:
		return r.writeRows()
	case isPointsFormat(j.format):
		return r.writePoints()
	}
	r.summary, r.layer = facets.NewSummary(r.graph), newFacetsLayer(r)
	if err := r.layer.prepare(); err != nil {
		return err
	}
	writer, err := newFacetsWriter(r)
	if err != nil {
		return err
	}
	r.stopped, err = drain(j, facets.All(j.ctx, r.graph, opt), r.flags.limit, func(f facets.Face) error {
		if r.summary.Add(f); r.summaryOnly {
			return nil
		}
		return writer.add(f)
	})
	if err == nil {
		err = writer.finish()
	}
	if err != nil {
		return err
	}
	if err := facetsAgainstPadberg(r.summary); err != nil {
		return err
	}
	return r.stopped.outcome(j, r.problem, r.summary.Cliques)
}

func facetsAgainstPadberg(s facets.Summary) error {
	if short := s.Cliques - s.Facets; short > 0 {
		return failed("the rank denies a facet to %s, against Padberg's theorem", words.Count(short, "maximal clique"))
	}
	return nil
}
