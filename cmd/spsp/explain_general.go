package main

import (
	"cmp"

	"example.com/spsp/intersection/problem"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/teach/explain"
)

// general explains a variable, a row or a statement of any polytope but that of a graph.
func (f *explainFlags) general(j *job, p *problem.Problem, subject string) error {
	h, err := j.polyhedron(p)
	if err == nil {
		err = f.fits(h.Source)
	}
	if err != nil {
		return err
	}
	g, subject := explain.Over(h), cmp.Or(quoteNames(h.Source, j.args[1:]), subject)
	s, isList, err := explainRead(h.Source, subject)
	if row := g.Sides(subject); err != nil && row != nil {
		s, isList = row[0], false
	} else if err != nil {
		return j.blameFlags(err)
	}
	stop := j.progress("searching")
	var x *explain.Explanation
	if isList && len(s.Terms) == 1 && s.IsSum() {
		x, err = g.Variable(j.ctx, s.Terms[0].Variable)
	} else {
		x, err = g.Statement(j.ctx, s)
	}
	stop()
	reason, err := j.stopIn(err)
	if err != nil {
		return err
	}
	switch j.printCaveats(); {
	case reason != "":
		return explainStopped(j, subject, reason)
	case j.format == "json":
		return j.writeJSON(findingJSON(h, x))
	}
	if explainText(j, x); f.matrix && x.Finding != nil {
		explainMatrix(j, h.Source, x.Finding.Generators())
	}
	return nil
}

type multiplierJSON struct {
	Name   string `json:"name"`
	Bound  bool   `json:"bound,omitempty"`
	Weight string `json:"weight"`
	linearJSON
}

func findingJSON(h *problem.Polyhedron, x *explain.Explanation) map[string]any {
	out, f, names := explainJSON(nil, x), x.Finding, variableSpeller(h.Source)
	if f == nil {
		return out
	}
	out["kind"], out["valid"], out["verdict"], out["facet"] = "inequality", f.Valid, f.Verdict, f.Verdict == polytope.Facet
	if !f.Valid {
		out["violating_point"], out["face_dimension"] = names.point(f.ViolatedBy), nil
		return out
	}
	c := names.certificate(f.AffineHull, false)
	out["dimension"], out["face_dimension"], out["points"], out["rays"] = f.Whole, f.Dimension, c.Points, c.Rays
	if out["extends"] = notation.Each(h.Source, f.Extends, notation.Name); f.Strengthened != nil {
		out["strengthened"] = names.linear(*f.Strengthened)
	}
	if d := f.Derivation; d != nil && (d.Implied || d.Rounds) {
		list, all := []multiplierJSON{}, variableSpeller(cmp.Or(h.Whole, h).Source)
		for _, m := range d.Multipliers {
			list = append(list, multiplierJSON{m.Name, m.IsBound(), m.Weight.RatString(), all.linear(m.Inequality)})
		}
		out["multipliers"], out["chvatal_rank"] = list, map[bool]int{true: 1}[d.Rounds]
	}
	return out
}
