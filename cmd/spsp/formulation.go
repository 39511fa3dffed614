package main

import (
	"example.com/spsp/intersection/problem"
	"example.com/spsp/lpcheck"
	"example.com/spsp/spsp"
)

// isFormulation reports whether --polytope names SLL1 or SLL2.
func (j *job) isFormulation() bool {
	return j.flag("polytope") == "sll1" || j.flag("polytope") == "sll2"
}

// formulation says which it is.
func (j *job) formulation() lpcheck.Formulation {
	return lpcheck.Formulation{Model: j.flag("polytope"), AllEdges: !j.hasRowEdges()}
}

// formulationHull returns the hull of an instance's formulation. check needs no rows unless it lifts, or is given one by name.
func (j *job) formulationHull(in *spsp.Instance) (*problem.Polyhedron, error) {
	f := j.formulation()
	f.Stock = j.stock(in)
	return f.Hull(j.ctx, in, j.cmd.Name() != "check" || j.flag("lift") == "true" || mayNameRow(j.args[1:]))
}

// edgesNote returns the sentence for a choice of edges that is not the polytope's default, or "".
func edgesNote(name string, rows bool) string {
	switch formulation := name == "sll1" || name == "sll2"; {
	case formulation && !rows:
		return "The edges of Proposition 11 are added (--edges all)."
	case !formulation && rows:
		return "Edges are only those that the rows imply (--edges rows)."
	}
	return ""
}
