package main

import (
	"cmp"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strconv"

	"example.com/spsp/facets/hull"
	"example.com/spsp/internal/exact"
	"example.com/spsp/polytope"
)

// hullKinds counts the facets of a graph.
type hullKinds struct {
	Nonnegativity int `json:"nonnegativity"`
	Clique        int `json:"clique"`
	Other         int `json:"other"`
}

// writeObject counts the facets that it has written, which after a stop may be fewer than were found.
func (r *hullRun) writeObject() error {
	names := variableSpeller(r.whole.Source)
	totals := struct {
		Variables *int         `json:"variables,omitzero"`
		Equations []linearJSON `json:"equations,omitzero"`
		Dimension int          `json:"dimension"`
		Facets    *big.Int     `json:"facets"`
		Complete  bool         `json:"complete"`
		Kinds     *hullKinds   `json:"kinds,omitzero"`
	}{Dimension: r.dimension, Facets: r.count}
	r.printf("{")
	if r.lists() {
		totals.Facets = big.NewInt(int64(writeArray(r, "list", names, r.facets, r.appendRow)))
	}
	if r.byOrbits {
		r.printf("\n  \"symmetries\": %s,", r.symmetries)
		writeArray(r, "orbits", names, slices.Values(r.orbits), r.appendRow)
	}
	if r.classes {
		writeArray(r, "classes", names, slices.Values(r.graph.Classes), r.graph.appendClass)
	}
	if r.graph != nil { // Its facets come by kind.
		written := int(totals.Facets.Int64())
		bounds := min(written, r.graph.Count(hull.Nonnegativity))
		cliques := min(written-bounds, r.graph.Count(hull.Clique))
		totals.Kinds = &hullKinds{bounds, cliques, written - bounds - cliques}
	} else {
		totals.Variables, totals.Equations = new(len(names)), []linearJSON{}
	}
	for _, e := range r.equations {
		totals.Equations = append(totals.Equations, names.linear(polytope.Inequality(e)))
	}
	totals.Complete = r.stopped == ""
	return r.writeKeys(totals)
}

// writeArray writes a member of the JSON object, one item a line, and returns how many it has written.
func writeArray[T any](r *hullRun, key string, names speller, items iter.Seq[T], appendItem func([]byte, speller, T) []byte) (written int) {
	r.printf("\n  %q: [", key)
	between, end := "\n    ", "],"
	for _, item := range inTime(r, items) {
		if _, err := r.out.Write(appendItem(append(r.out.AvailableBuffer(), between...), names, item)); err != nil {
			break // The writer keeps it.
		}
		between, end, written = ",\n    ", "\n  ],", written+1
	}
	r.printf("%s", end)
	return written
}

func (r *hullRun) writeLines(rows iter.Seq[hullRow]) error {
	names := variableSpeller(r.whole.Source)
	for _, e := range r.equations {
		r.printf("{\"coefficients\": %s, \"rhs\": %s, \"kind\": \"equation\"}\n", names.appendCoefficients(nil, e.Terms), e.RHS)
	}
	for _, row := range inTime(r, rows) {
		if _, err := r.out.Write(append(r.appendRow(r.out.AvailableBuffer(), names, row), '\n')); err != nil {
			return err
		}
	}
	markLinesIncomplete(r.job, r.stopped)
	return nil
}

func (r *hullRun) appendRow(to []byte, names speller, row hullRow) []byte {
	if to = append(to, '{'); row.count != nil {
		to = fmt.Appendf(to, `"count": %s, `, row.count)
	}
	to = names.appendCoefficients(append(to, `"coefficients": `...), row.Terms)
	to = exact.Append(append(to, `, "rhs": `...), row.RHS)
	to = append(append(append(to, `, "kind": "`...), row.kind...), '"')
	if row.name != "" {
		name, _ := compactJSON(row.name) // A string always encodes.
		to = append(append(to, `, "name": `...), name...)
	}
	if row.count != nil {
		return fmt.Appendf(to, `, "tight_points": %s}`, cmp.Or(row.tightText(), "null"))
	} else if r.byOrbits {
		to = strconv.AppendInt(append(to, `, "orbit": `...), int64(row.orbit), 10)
	}
	if f := row.ofGraph; f != nil && f.Shape != hull.Unnamed {
		to = names.appendJSON(fmt.Appendf(to, `, "shape": %q, "cycle": `, f.Shape), f.Cycle)
	}
	if f := row.ofGraph; f != nil && f.Core != nil {
		to = fmt.Appendf(names.appendJSON(append(to, `, "core": `...), f.Core), `, "class": %d`, f.Class)
	}
	return append(to, '}')
}

// appendClass gives the core of the class's example.
func (r *graphHull) appendClass(to []byte, names speller, c hull.Class) []byte {
	to = names.appendCoefficients(fmt.Appendf(to, `{"count": %d, "shape": %q, "coefficients": `, c.Count, c.Shape), c.Terms)
	to = fmt.Appendf(to, `, "rhs": %s, "edges": [`, c.RHS)
	variables, between := c.Variables(), ""
	for a, b := range r.g.Adjacency().Induced(variables).Edges() {
		to, between = names.appendJSON(append(to, between...), []int{variables[a], variables[b]}), ", "
	}
	return append(r.appendRow(append(to, `], "example": `...), names, graphRow(&r.Facets[c.Example])), '}')
}
