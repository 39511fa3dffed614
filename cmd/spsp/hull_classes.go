package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/spsp/facets/hull"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope/notation"
)

func (r *graphHull) printClasses() {
	const mostListed, mostTold = 20, 3 // in the table and in full, without --classes
	listed, told := len(r.Classes), len(r.Classes)
	if !r.classes {
		listed, told = min(listed, mostListed), min(told, mostTold)
	}
	r.printf("Each is lifted from a core, and the cores fall into %s.\n\n", words.Count(len(r.Classes), "class"))
	const columns = "  %5v  %9s  %9v  %5v  %15v  %s\n"
	r.printf(columns, "class", "facets", "variables", "edges", "right-hand side", "core")
	for at, c := range inTime(r.hullRun, slices.Values(r.Classes[:listed])) {
		r.printf(columns, at+1, words.Number(c.Count), len(c.Terms), r.g.Adjacency().Induced(c.Variables()).NumEdges(), c.RHS, cmp.Or(c.Shape, "unnamed"))
	}
	if listed < len(r.Classes) {
		r.printf("  ... and %s more\n", words.Number(len(r.Classes)-listed))
	}
	for at, c := range inTime(r.hullRun, slices.Values(r.Classes[:told])) {
		r.printf("\nClass %d, %s, right-hand side %s: %s\n", at+1, cmp.Or(c.Shape, "unnamed"), c.RHS, words.Count(c.Count, "facet"))
		r.printCore(c.Core)
		r.printf("  Example: %s\n", notation.Over(r.g).Text(r.Facets[c.Example].Inequality))
	}
	if told < len(r.Classes) {
		r.printf("\n--classes tells every class.\n")
	}
}

// printCore writes a line for each term, with its neighbours in the core. It writes no
// inequality, since check reads each one in this text as a facet.
func (r *graphHull) printCore(core hull.Core) {
	variables := core.Variables()
	terms, width := termsOf(r.g, variables), 0
	for at, t := range core.Terms {
		terms[at] = fmt.Sprint(t.Coefficient, " ", terms[at])
		width = max(width, utf8.RuneCountInString(terms[at]))
	}
	for at, v := range variables {
		neighbours := slices.DeleteFunc(slices.Clone(variables), func(u int) bool { return !r.g.Adjacency().Adjacent(u, v) })
		r.printf("  %-*s  joined to %s\n", width, terms[at], strings.Join(termsOf(r.g, neighbours), " "))
	}
}
