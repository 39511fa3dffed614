package main

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/spsp/limits"
)

// hullRun is one run of hull. A graph and any other polytope fill in the same answer, and differ only in their text.
type hullRun struct {
	*job
	all, classes, byOrbits, crossCheck bool
	folder                             string
	input                              *problem.Problem

	whole             *problem.Polyhedron
	dimension         int
	equations         []polytope.Equation
	point             polytope.Vector // one of the polytope's
	count, symmetries *big.Int
	facets            iter.Seq[hullRow]
	orbits            []hullRow
	graph             *graphHull // nil for another polytope

	stopped, advice string // why the answer is incomplete, and what to do
	cut             bool   // a stop has ended the writing of it
}

// hullShownWhole is the most facets that the text lists without --all. It gives the classes or the orbits of more.
const hullShownWhole = 200

func newHullCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "hull FILE",
		Short: "Find every facet of a small problem, or their orbits under its symmetries",
		Long: `Find the complete description of the polytope in exact integers, and certify each
facet again by other code. FILE is a model, a system, a list of points, an instance or
a graph. Tens of thousands of facets take seconds, and with symmetry so do millions.

On a graph or an instance, each facet that is no clique is lifted from a core: some of
its terms, which are a facet for their own subgraph. --classes groups the facets whose
cores are isomorphic.

The formats lp and mps have the ideal formulation. The formats poi, ext and normaliz
have the vertices and rays in place of the facets.`,
		Example: `  spsp hull testdata/theatre.json
  spsp hull testdata/models/knapsack.lp -o ideal.lp
  spsp hull tours.lp --orbits --dir work --time-limit 1h
  spsp generate --graph petersen | spsp hull - --classes`,
		Args: needs(1, 1),
	}
	r := new(hullRun)
	addEdgesFlag(cmd)
	addProblemFlags(cmd)
	addTimeLimit(cmd)
	cmd.Flags().BoolVar(&r.all, "all", false, "print every facet, however many there are")
	cmd.Flags().BoolVar(&r.classes, "classes", false, "group the facets that are no cliques by their cores")
	cmd.Flags().BoolVar(&r.byOrbits, "orbits", false, "give one facet of each orbit under the symmetries")
	cmd.Flags().BoolVar(&r.crossCheck, "cross-check", false, "prove the list complete again, by the other method")
	cmd.Flags().StringVar(&r.folder, "dir", "", "keep finished work in `FOLDER`, for later runs and others beside this one")
	return action(cmd, append(slices.Clone(facetsFormats), "lp", "mps"), r.run)
}

func (r *hullRun) run(j *job) (err error) {
	r.job = j
	if err := r.checkFlags(); err != nil {
		return err
	}
	if r.input, err = j.anyProblem(j.args[0]); err == nil && r.classes {
		err = j.keepToConflicts(r.input, "--classes")
	}
	if err == nil && r.folder != "" {
		err = j.ownFolder(r.folder, "*.facets")
	}
	if err != nil {
		return err
	} else if r.input.IsStableSet() {
		return r.finish(r.describeGraph())
	}
	return r.general()
}

func (r *hullRun) general() error { return r.finish(r.describe()) }

// finish writes the answer, unless the search has failed or points were asked for.
func (r *hullRun) finish(err error) error {
	if err != nil || isPointsFormat(r.format) {
		return err
	}
	if r.graph == nil || r.byOrbits { // The search may have used all the time to write in.
		var release func()
		r.graceOver, release = parallel.Later(r.ctx, time.Second)
		defer release()
	}
	if err := r.write(); err != nil || r.stopped == "" {
		return err
	}
	certified := words.Count(r.count, "facet") + " certified"
	if r.cut {
		certified += ", too many to write in time"
	}
	return incomplete("%s with %s; %s", r.stopped, certified, r.advice)
}

func (r *hullRun) checkFlags() error {
	switch formats := []string{"text", "json", "jsonl", "csv", "latex"}; {
	case r.classes && !slices.Contains(formats[:3], r.format):
		return fmt.Errorf("the format %s has no place for classes; leave out --classes, or use text, json or jsonl", r.format)
	case r.byOrbits && !slices.Contains(formats, r.format):
		return fmt.Errorf("the format %s has no place for orbits; leave out --orbits, or use %s", r.format, words.List(formats, "or"))
	case isPointsFormat(r.format) && (r.crossCheck || r.folder != ""):
		return fmt.Errorf("the format %s has no facets, so leave out --cross-check and --dir", r.format)
	case r.folder == "" && r.cmd.Flags().Changed("dir"):
		return errors.New("--dir is empty; give a folder")
	}
	return nil
}

// lists reports whether every facet is to be written, and not only one of each orbit.
func (r *hullRun) lists() bool { return r.all || !r.byOrbits }

// noteStop takes the error of a search that has found something, and returns it if it is no stop.
func (r *hullRun) noteStop(err error) error {
	if r.advice = "give it longer, or try " + smaller(r.input); r.folder != "" {
		r.advice = "the same command goes on from there"
	}
	switch limit, atLimit := errors.AsType[*limits.Error](err); {
	case atLimit && strings.HasSuffix(limit.What, "bytes"):
		r.stopped, r.advice = "stopped at the memory limit", err.Error()
	case atLimit:
		r.stopped, r.advice = "stopped at a limit", err.Error()
	case isStop(err):
		r.stopped = r.whyStopped()
	default:
		return err
	}
	return nil
}

func (r *hullRun) write() error {
	switch r.format {
	case "text":
		r.printHeadline(r.whole.Source)
		if r.graph != nil {
			r.graph.writeText()
		} else if r.dimension < 0 {
			r.printf("\nDimension  -1: the polytope is empty, so it has no facets\n")
			return nil
		} else {
			r.writeText()
		}
		if r.cut {
			r.printf("\nIncomplete: %s; the lists above are cut short.\n", r.stopped)
		}
		r.printLegend(r.whole.Source)
		return nil
	case "json":
		return r.writeObject()
	}
	return r.writeRows()
}

// inTime yields the items of a list to write. After a stop, it cuts a long one short.
func inTime[T any](r *hullRun, items iter.Seq[T]) iter.Seq2[int, T] {
	const alwaysWritten = 1024
	return func(yield func(int, T) bool) {
		at := 0
		for item := range items {
			if at > 0 && at%alwaysWritten == 0 && r.graceOver.Err() != nil {
				r.cut, r.stopped = true, r.whyStopped()
				return
			}
			if !yield(at, item) {
				return
			}
			at++
		}
	}
}

// smaller names the ways to have fewer variables.
func smaller(p *problem.Problem) string {
	if p.Kind == problem.Instance {
		return "fewer customers, products or distinct budgets, or --reduce"
	}
	return "a smaller " + string(p.Kind)
}
