package main

import (
	"bufio"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"example.com/spsp/cmd/internal/polyfile"
	"example.com/spsp/facets"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/limits"
)

// facetsFormats are those of facets and of hull. The last three are of the integer points.
var facetsFormats = []string{"text", "json", "jsonl", "csv", "latex", "ieq", "ine", "poi", "ext", "normaliz"}

func isPointsFormat(format string) bool {
	return slices.Contains(facetsFormats[len(facetsFormats)-3:], format)
}

func newFacetsWriter(r *facetsRun) (facetsWriter, error) {
	switch {
	case r.format == "text":
		return &facetsText{facetsRun: r}, nil
	case r.format == "json":
		return newFacetsJSON(r), nil
	case r.summaryOnly:
		return nil, errListAndSummary(r.format)
	case r.format == "jsonl":
		return newFacetsJSON(r), nil
	}
	return newFacetsFile(r)
}

// isPartial reports whether the flags ask for only some of the cliques.
func (r *facetsRun) isPartial() bool {
	return len(r.flags.containing) > 0 || r.flags.minSize > 1 || r.cmd.Flags().Changed("shard")
}

func (r *facetsRun) writePoints() error {
	switch {
	case r.summaryOnly:
		return errListAndSummary(r.format)
	case r.isPartial():
		return fmt.Errorf("--format %s has all the integer points; leave out --containing, --min-size and --shard", r.format)
	}
	return writeIntegerPoints(r.job, r.graph)
}

func errListAndSummary(format string) error {
	return fmt.Errorf("--format %s is a list, and --summary prints none; leave out one of them", format)
}

// writeIntegerPoints writes all the integer points of P in the job's format.
func writeIntegerPoints(j *job, g *intersection.Graph) error {
	if g.NumVariables() == 0 {
		return fmt.Errorf("the problem has no variables, which --format %s cannot express", j.format)
	}
	points, err := unlessStopped(j, func() (*facets.Points, error) { return facets.AllPoints(g.Adjacency()) })
	if limit, ok := errors.AsType[*limits.Error](err); ok {
		limit.What = "the polytope has too many integer points to write"
		limit.Advice = "try --reduce or a smaller instance, or the cliques with 'facets --format ine'"
	}
	if err != nil {
		return err
	}
	return polyfile.File{Out: bufio.NewWriter(j.untilInterrupted()), Source: g, About: "All the integer points of P, one a row.", Caveats: j.caveats()}.Points(j.format, points)
}

// facetsFile writes a format of package polyfile.
type facetsFile struct {
	*facetsRun
	file polyfile.Writer
}

func newFacetsFile(r *facetsRun) (facetsWriter, error) {
	file := polyfile.File{Out: r.out, Source: r.graph, Caveats: r.caveats(), Labels: r.layer.headings()}
	file.About = "The facets of P from maximal cliques"
	if r.isPartial() {
		file.About = "Some of the facets of P from maximal cliques"
	}
	bounded := r.format == "ieq" || r.format == "ine" // Without x >= 0 the rows would bound no polytope.
	if bounded {
		file.About += ", after a row x >= 0 for each variable"
	}
	if file.About += ". P may have others."; r.format == "csv" {
		file.Labels = append(file.Labels, "face_dimension")
	}
	w := &facetsFile{r, file.Inequalities(r.format)}
	for v := 0; bounded && v < r.graph.NumVariables(); v++ {
		if err := w.file.Add(inequality.Nonnegative(v)); err != nil {
			return nil, err
		}
	}
	return w, nil
}

func (w *facetsFile) add(f facets.Face) error {
	labels := w.layer.labels(f)
	if w.format == "csv" {
		labels = append(labels, strconv.Itoa(f.Dimension))
	}
	return w.file.Add(inequality.Sum(f.Variables, 1), labels...)
}

func (w *facetsFile) finish() error { return w.file.Finish(string(w.stopped)) }
