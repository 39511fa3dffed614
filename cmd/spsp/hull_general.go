package main

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"time"

	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope/convex"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

// describe finds the answer for any polytope but that of a graph. For a format of points it writes those.
func (r *hullRun) describe() (err error) {
	if r.whole, err = r.polyhedron(r.input); err != nil {
		return err
	}
	opt := convex.Options{Threads: r.threads, Orbits: r.byOrbits, CrossCheck: r.crossCheck, Folder: r.folder, Progress: r.status}
	stop := r.progress("listing the points")
	if isPointsFormat(r.format) {
		generators, err := convex.Generators(r.ctx, r.whole.Polyhedron, opt)
		stop()
		if err != nil {
			return err
		}
		return r.polyfile(r.whole.Source, "The vertices and the extreme rays, one a row.").Points(r.untilInterrupted(), r.format, slices.Values(generators))
	}
	late, cancel := parallel.Afterwards(r.ctx, time.Now(), 5) // The search is left behind if it overstays its own grace.
	defer cancel()
	d, _, err := parallel.Until(late, func() (*convex.Description, error) { return convex.Describe(r.ctx, r.whole.Polyhedron, opt) })
	stop()
	if d == nil {
		return cmp.Or(err, r.ctx.Err())
	} else if err := r.noteStop(err); err != nil {
		return err
	}
	r.dimension, r.equations, r.point, r.count, r.symmetries = d.Dimension, d.Equations, d.Point, d.Count, d.Symmetries
	for _, o := range d.Orbits {
		r.orbits = append(r.orbits, generalRow(o.Facet).standsFor(o.Count, o.Tight))
	}
	all, err := d.Facets()
	r.facets = func(yield func(hullRow) bool) { all(func(f convex.Facet) bool { return yield(generalRow(f)) }) }
	if limit, tooMany := errors.AsType[*limits.Error](err); tooMany && r.lists() && (r.all || r.format != "text") {
		if limit.Advice = "--orbits without --all gives one of each orbit"; r.format != "json" && r.stopped == "" {
			return err
		}
		r.warnf("warning: %s; this has one of each orbit in their place", limit.What)
		r.byOrbits, r.all = true, false
	}
	return nil
}

func generalRow(f convex.Facet) hullRow {
	row := hullRow{Inequality: f.Inequality, constraint: f.Constraint, kind: f.Kind(), orbit: f.Orbit}
	if row.kind == "row" {
		row.name = f.Constraint.Name
	}
	return row
}

func (r *hullRun) writeText() {
	r.printf("\nDimension  %s\nFacets     %s, each certified\n", words.Number(r.dimension), words.Number(r.count))
	if r.stopped != "" {
		r.printf("Incomplete: %s; the list is not proved complete.\n", r.stopped)
	} else if r.crossCheck {
		r.printf("Both methods give the same list.\n")
	}
	if len(r.equations) > 0 {
		r.printf("\nEquations: %s\n", words.Number(len(r.equations)))
	}
	for _, e := range r.equations {
		r.printf("  %s\n", notation.Over(r.whole.Source).Equation(e))
	}
	if r.byOrbits {
		r.printOrbits(len(r.orbits))
	} else if r.byOrbits = !r.all && r.count.Cmp(big.NewInt(hullShownWhole)) > 0; r.byOrbits {
		r.printOrbits(hullShownWhole)
	}
	if r.lists() {
		r.printKinds()
	} else {
		r.printf("\n--all prints every facet.\n")
	}
}

// printKinds holds back the bounds and the rows, which are few, to write them after the others.
func (r *hullRun) printKinds() {
	held, heading := map[string][]hullRow{}, "\nNew facets\n"
	for _, row := range inTime(r, r.facets) {
		if row.constraint != nil {
			held[row.kind] = append(held[row.kind], row)
			continue
		}
		r.printf("%s  %s\n", heading, r.text(row))
		heading = ""
	}
	for _, kind := range [][2]string{{"row", "Rows"}, {"bound", "Bounds"}} {
		heading = "\n" + kind[1] + " that are facets: " + words.Number(len(held[kind[0]])) + "\n"
		for _, row := range held[kind[0]] {
			r.printf("%s  %s\n", heading, r.text(row))
			heading = ""
		}
	}
}
