package main

import (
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
		return nil, fmt.Errorf("--format %s is a list, and --summary prints none; leave out one of them", r.format)
	case isPointsFormat(r.format) && (len(r.flags.containing) > 0 || r.cmd.Flags().Changed("shard")):
		return nil, fmt.Errorf("--format %s has all the integer points; leave out --containing and --shard", r.format)
	case isPointsFormat(r.format):
		return facetsNoList{}, writeIntegerPoints(r.job, r.graph)
	case r.format == "jsonl":
		return &facetsLines{facetsRun: r, names: variableSpeller(r.graph.Instance())}, nil
	}
	return newFacetsFile(r)
}

// facetsNoList stands in where the output has been written, and has no cliques.
type facetsNoList struct{}

func (facetsNoList) add(facets.Face) error { return nil }
func (facetsNoList) finish() error         { return nil }

// writeIntegerPoints writes all the integer points of P in the job's format.
func writeIntegerPoints(j *job, g *intersection.Graph) error {
	if g.Instance().NumVariables() == 0 {
		return fmt.Errorf("the instance has no variables, which --format %s cannot express", j.format)
	}
	points, err := facets.AllPoints(g.Adjacency())
	if limit, ok := errors.AsType[*limits.Error](err); ok {
		limit.What = "the polytope has too many integer points to write"
		limit.Advice = "try --reduce or a smaller instance, or the cliques with 'facets --format ine'"
	}
	if err != nil {
		return err
	}
	return polyfile.File{Out: j.out, Instance: g.Instance(), About: "All the integer points of P, one a row.", Caveats: j.caveats()}.Points(j.format, points)
}

// facetsLines writes JSON Lines: the entries of the JSON's list, one a line.
type facetsLines struct {
	*facetsRun
	names speller
}

func (w *facetsLines) add(f facets.Face) error {
	w.out.Write(appendFaceJSON(w.out.AvailableBuffer(), w.names, f))
	return w.out.WriteByte('\n')
}

func (w *facetsLines) finish() error {
	markLinesIncomplete(w.job, string(w.stopped))
	return nil
}

// markLinesIncomplete ends JSON Lines with the reason that they stopped, if they did.
func markLinesIncomplete(j *job, stopped string) {
	if stopped != "" {
		j.printf("{\"complete\": false, \"reason\": %q}\n", stopped)
	}
}

// facetsFile writes a format of package polyfile.
type facetsFile struct {
	*facetsRun
	file polyfile.Writer
}

func newFacetsFile(r *facetsRun) (facetsWriter, error) {
	in := r.graph.Instance()
	file := polyfile.File{Out: r.out, Instance: in, Caveats: r.caveats(), Labels: []string{"family", "printed", "rows", "face_dimension"}}
	file.About = "The facets of P from maximal cliques"
	if len(r.flags.containing) > 0 || r.cmd.Flags().Changed("shard") {
		file.About = "Some of the facets of P from maximal cliques"
	}
	bounded := r.format == "ieq" || r.format == "ine" // Without x >= 0 the rows would bound no polytope.
	if bounded {
		file.About += ", after a row x >= 0 for each variable"
	}
	if file.About += ". P may have others."; r.format == "latex" {
		file.Labels = file.Labels[:3]
	}
	w := &facetsFile{r, file.Inequalities(r.format)}
	for v := 0; bounded && v < in.NumVariables(); v++ {
		if err := w.file.Add(inequality.Nonnegative(v)); err != nil {
			return nil, err
		}
	}
	return w, nil
}

func (w *facetsFile) add(f facets.Face) error {
	labels := []string{string(f.Family), string(f.Printed), joinRows(f.Rows, " ")}
	if w.format == "csv" {
		labels = append(labels, strconv.Itoa(f.Dimension))
	}
	return w.file.Add(inequality.Sum(f.Variables, 1), labels...)
}

func (w *facetsFile) finish() error { return w.file.Finish(string(w.stopped)) }
