package main

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/spf13/cobra"

	"example.com/spsp/facets"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/polyfile"
	"example.com/spsp/spsp/limits"
)

// facetsRun is one run of facets: what was asked, and what has been found so far.
type facetsRun struct {
	listRun
	summaryOnly bool
	exhaustive  bool
	rowsOnly    bool

	totals facetsTotals
	weak   []facets.WeakRow
}

// facetsFormats are those of facets and of hull. The last three are of the integer points.
var facetsFormats = []string{"text", "json", "jsonl", "csv", "latex", "ieq", "ine", "poi", "ext", "normaliz"}

func isPointsFormat(format string) bool {
	return slices.Contains(facetsFormats[len(facetsFormats)-3:], format)
}

func newFacetsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "facets FILE",
		Short: "Tell which rows of a model are facets, or list the clique facets of an instance or a graph",
		Long: `For a model or a system: prove the dimension of its hull, give its equations, and tell of
each row and bound whether it is a facet, with a facet to add for each that is not. The work
is bounded, and what it does not reach is undecided. For a list of points this is hull.

For an instance, a graph, or a model under --polytope packing: list the maximal cliques of
the intersection graph, and prove the dimension of each one's face by exact affine rank. An
instance also gets what the thesis's Theorems 2-4 say as printed. --format lp or mps writes
a model again, with its weak packing rows strengthened.`,
		Example: `  spsp facets testdata/theatre.json
  spsp facets testdata/theatre.json --containing 'x[family,box]'
  spsp facets testdata/models/knapsack.lp
  spsp facets big.json --reduce --summary --json
  spsp facets model.mps -o stronger.mps`,
		Args: needs(1, 1),
	}
	r := &facetsRun{listRun: listRun{flags: addListFlags(cmd)}}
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
	if r.problem, err = j.anyProblem(j.args[0]); err == nil && r.rowsOnly {
		err = j.keepToConflicts(r.problem, "--rows-only")
	} else if err == nil && slices.Contains(modelFormats, j.format) {
		err = j.keepToConflicts(r.problem, "facets --format "+j.format)
	}
	if err != nil {
		return err
	} else if !r.problem.IsStableSet() {
		return r.general()
	}
	if err := r.choose(share, r.summaryOnly, r.exhaustive); err != nil {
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
	case r.summaryOnly && j.format != "text" && j.format != "json":
		return errListAndSummary(j.format)
	case isPointsFormat(j.format) && r.isPartial():
		return fmt.Errorf("--format %s has all the integer points; leave out --containing, --min-size and --shard", j.format)
	case isPointsFormat(j.format):
		return writeIntegerPoints(j, r.graph)
	}
	return r.listFaces()
}

// isPartial reports whether the flags ask for only some of the cliques.
func (r *facetsRun) isPartial() bool {
	return len(r.flags.containing) > 0 || r.flags.minSize > 1 || r.cmd.Flags().Changed("shard")
}

func errListAndSummary(format string) error {
	return fmt.Errorf("--format %s is a list, and --summary prints none; leave out one of them", format)
}

// writeIntegerPoints writes all the integer points of P in the job's format.
func writeIntegerPoints(j *job, g *intersection.Graph) error {
	points, err := unlessStopped(j, func() (iter.Seq[polytope.Generator], error) { return facets.IntegerPoints(g.Adjacency()) })
	if limit, ok := errors.AsType[*limits.Error](err); ok {
		limit.What = "the polytope has too many integer points to write"
		limit.Advice = "try a smaller problem, --reduce on an instance, or the cliques with 'facets --format ine'"
	}
	if err != nil {
		return err
	}
	return j.polyfile(g, "All the integer points of P, one a row.").Points(j.untilInterrupted(), j.format, points)
}

// polyfile describes a file for another program, whose rows are what about says.
func (j *job) polyfile(source intersection.Source, about string, labels ...string) polyfile.File {
	file := intersection.File(source)
	file.Notes, file.Labels, file.Warn = append([]string{about}, j.caveats()...), labels, j.inputOptions().Warn
	file.Binary = j.subject.IsStableSet()
	return file
}
