package main

import (
	"fmt"

	"example.com/spsp/facets/hull"
)

// hullTotals are the keys of the JSON beside its lists.
type hullTotals struct {
	Dimension int  `json:"dimension"`
	Facets    int  `json:"facets"`
	Complete  bool `json:"complete"`
	Kinds     struct {
		Nonnegativity int `json:"nonnegativity"`
		Clique        int `json:"clique"`
		Other         int `json:"other"`
	} `json:"kinds"`
}

func (r *hullRun) writeLines() error {
	names := variableSpeller(r.graph)
	for _, f := range inTime(r, r.Facets) {
		if _, err := r.out.Write(append(appendHullFacet(r.out.AvailableBuffer(), names, f), '\n')); err != nil {
			return err
		}
	}
	markLinesIncomplete(r.job, r.stopped)
	return nil
}

func (r *hullRun) writeObject() error {
	list, names, written := jsonList{job: r.job}, variableSpeller(r.graph), hull.Description{}
	for at, f := range inTime(r, r.Facets) {
		if err := list.write(appendHullFacet(list.entry(), names, f)); err != nil {
			return err
		}
		written.Facets = r.Facets[:at+1]
	}
	if err := list.close(); err != nil {
		return err
	}
	if r.classes {
		r.printf("\n  \"classes\": [")
		between, end := "\n    ", "],"
		for _, c := range inTime(r, r.Classes) {
			if _, err := r.out.Write(r.appendClass(append(r.out.AvailableBuffer(), between...), names, c)); err != nil {
				return err
			}
			between, end = ",\n    ", "\n  ],"
		}
		r.printf("%s", end)
	}
	totals := hullTotals{Dimension: r.Dimension, Facets: len(written.Facets), Complete: r.Complete}
	totals.Kinds.Nonnegativity, totals.Kinds.Clique, totals.Kinds.Other = written.Count(hull.Nonnegativity), written.Count(hull.Clique), written.Count(hull.Other)
	return r.writeKeys(totals)
}

func appendHullFacet(to []byte, names speller, f hull.Facet) []byte {
	to = names.appendCoefficients(append(to, `{"coefficients": `...), f.Terms)
	to = fmt.Appendf(to, `, "rhs": %s, "kind": %q`, f.RHS, f.Kind)
	if f.Shape != hull.Unnamed {
		to = names.appendJSON(fmt.Appendf(to, `, "shape": %q, "cycle": `, f.Shape), f.Cycle)
	}
	if f.Core != nil {
		to = fmt.Appendf(names.appendJSON(append(to, `, "core": `...), f.Core), `, "class": %d`, f.Class)
	}
	return append(to, '}')
}

// appendClass gives the core of the class's example.
func (r *hullRun) appendClass(to []byte, names speller, c hull.Class) []byte {
	to = names.appendCoefficients(fmt.Appendf(to, `{"count": %d, "shape": %q, "coefficients": `, c.Count, c.Shape), c.Terms)
	to = fmt.Appendf(to, `, "rhs": %s, "edges": [`, c.RHS)
	for at, edge := range r.coreEdges(c.Core) {
		if at > 0 {
			to = append(to, ", "...)
		}
		to = names.appendJSON(to, edge[:])
	}
	return append(appendHullFacet(append(to, `], "example": `...), names, r.Facets[c.Example]), '}')
}
