package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/facets/hull"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

// graphHull is what a stable set polytope has beyond the answer for any other.
type graphHull struct {
	*hullRun
	*hull.Description
	g *intersection.Graph
}

// describeGraph finds the answer. For a format of points it writes those.
func (r *hullRun) describeGraph() error {
	if err := hull.Reach(r.input.Source.NumVariables()); err != nil {
		return adviseOnSize(r.input, err)
	}
	g, err := r.graphOf(r.input)
	if err != nil {
		return err
	} else if isPointsFormat(r.format) {
		return writeIntegerPoints(r.job, g)
	}
	stop := r.progress("searching")
	d, err := hull.Describe(r.ctx, g, hull.Options{
		Threads: r.threads, Classes: r.classes || r.format == "text" && !r.byOrbits,
		Orbits: r.byOrbits, Unlisted: !r.all, CrossCheck: r.crossCheck, Folder: r.folder, Progress: r.status,
	})
	stop()
	if d == nil {
		return adviseOnSize(r.input, err)
	}
	r.takeGraph(g, d)
	return r.noteStop(adviseOnSize(r.input, err))
}

func (r *hullRun) takeGraph(g *intersection.Graph, d *hull.Description) {
	r.graph, r.whole = &graphHull{r, d, g}, &problem.Polyhedron{Polyhedron: polytope.New(facets.Oracle(g)), Source: g}
	r.dimension, r.symmetries = d.Dimension, d.Symmetries
	r.count = big.NewInt(int64(d.Count(hull.Nonnegativity) + d.Count(hull.Clique) + d.Count(hull.Other)))
	for _, o := range d.Orbits {
		r.orbits = append(r.orbits, graphRow(&o.Facet).standsFor(o.Count, o.Tight))
	}
	r.facets = func(yield func(hullRow) bool) {
		for at := range d.Facets {
			if !yield(graphRow(&d.Facets[at])) {
				return
			}
		}
	}
}

// adviseOnSize fits a refusal's advice to the kind of problem. It returns err.
func adviseOnSize(p *problem.Problem, err error) error {
	if refusal, ok := errors.AsType[*limits.Error](err); ok {
		refusal.Advice = "try " + smaller(p) + "; facets lists the clique facets and check tests one inequality at this size"
	}
	return err
}

func graphRow(f *hull.Facet) hullRow {
	return hullRow{Inequality: f.Inequality, ofGraph: f, kind: string(f.Kind), orbit: f.Orbit}
}

func (r *graphHull) writeText() {
	many, bounds, numOthers := len(r.Facets) > hullShownWhole, r.Count(hull.Nonnegativity), r.Count(hull.Other)
	edges := countedEdges(r.g.Adjacency().NumEdges(), r.g.EdgeChoice())
	r.printf("\nGraph      %s, %s\nDimension  %s\n", words.Count(r.Dimension, "variable"), edges, words.Number(r.Dimension))
	if r.input.Kind == problem.Model {
		r.printLeftOut(r.input.OtherRows)
	}
	r.printf("Facets     %s, each certified: %s nonnegativity, %s clique, %s other\n",
		words.Number(r.count), words.Number(bounds), words.Number(r.Count(hull.Clique)), words.Number(numOthers))
	atLeast := ""
	if !r.Complete {
		r.printf("Incomplete: %s; P may have more facets.\n", r.stopped)
		atLeast = "at least "
	}
	others := r.Facets[max(0, len(r.Facets)-numOthers):]
	switch {
	case numOthers > 0:
		r.printf("\nThe cliques do not describe P completely: it has %s%s.\n", atLeast, words.Count(numOthers, "other facet"))
		if many && !r.byOrbits || r.classes {
			r.printClasses()
		} else if !r.byOrbits {
			r.countShapes(others)
		}
	case r.Complete:
		r.printf("\nThe cliques describe P completely, together with nonnegativity.\n")
	default:
		r.printf("\nWhether the cliques describe P completely is still open.\n")
	}
	if r.byOrbits {
		r.printOrbits(len(r.orbits))
	}
	if !r.all && (many || r.byOrbits) {
		r.printf("\n--all prints every facet, the cliques too.\n")
		return
	}
	r.printByShape(others)
	r.printGroup("Maximal cliques", r.Facets[bounds:len(r.Facets)-numOthers])
	r.printGroup("Nonnegativity", r.Facets[:bounds])
}

func (r *graphHull) countShapes(others []hull.Facet) {
	counts := map[hull.Shape]int{}
	for _, f := range others {
		counts[f.Shape]++
	}
	for _, shape := range []hull.Shape{hull.OddHole, hull.LiftedOddHole, hull.OddAntihole, hull.LiftedOddAntihole, hull.Unnamed} {
		if counts[shape] > 0 {
			r.printf("  %*s  %s\n", len(words.Number(len(others))), words.Number(counts[shape]), cmp.Or(shape, "of no shape that spsp names"))
		}
	}
}

func (r *graphHull) printGroup(heading string, facets []hull.Facet) {
	r.printf("\n%s: %s\n", heading, words.Count(len(facets), "facet"))
	for _, f := range inTime(r.hullRun, slices.Values(facets)) {
		r.printf("  %s\n", notation.Over(r.g).Text(f.Inequality))
	}
}

// printByShape groups the facets that have the same name, right-hand side and coefficients.
func (r *graphHull) printByShape(facets []hull.Facet) {
	headings, groups := []string(nil), map[string][]hull.Facet{}
	for _, f := range inTime(r.hullRun, slices.Values(facets)) {
		heading := hullHeading(f)
		if groups[heading] = append(groups[heading], f); len(groups[heading]) == 1 {
			headings = append(headings, heading)
		}
	}
	for _, heading := range inTime(r.hullRun, slices.Values(headings)) {
		r.printGroup(heading, groups[heading])
	}
}

// hullHeading words the shape of a facet.
func hullHeading(f hull.Facet) string {
	name := "Unnamed"
	if f.Shape != hull.Unnamed {
		name = fmt.Sprintf("%s%s of length %d", strings.ToUpper(string(f.Shape[:1])), f.Shape[1:], len(f.Cycle))
	}
	coefficients := make([]*big.Int, len(f.Terms))
	for at, t := range f.Terms {
		coefficients[at] = t.Coefficient
	}
	slices.SortFunc(coefficients, (*big.Int).Cmp)
	var parts []string
	for start, end := 0, 1; start < len(coefficients); end++ {
		if end == len(coefficients) || coefficients[end].Cmp(coefficients[start]) != 0 {
			parts, start = append(parts, fmt.Sprintf("%s (%s)", coefficients[start], words.Count(end-start, "term"))), end
		}
	}
	return fmt.Sprintf("%s, right-hand side %s, coefficients %s", name, f.RHS, strings.Join(parts, ", "))
}
