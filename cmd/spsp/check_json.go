package main

import (
	"cmp"
	"encoding/json"

	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// checkJSON is the answer for one inequality. What a stop has left open is null.
type checkJSON struct {
	Line       int    `json:"line,omitempty"`
	Name       string `json:"name,omitempty"`
	Bound      bool   `json:"bound,omitempty"`
	Inequality string `json:"inequality"`
	linearJSON
	Equation      bool             `json:"equation,omitempty"`
	Valid         *bool            `json:"valid"`
	ViolatedBy    []string         `json:"violated_by"`
	Violating     json.RawMessage  `json:"violating_point"`
	Maximum       any              `json:"maximum"`
	Dimension     *int             `json:"dimension"`
	FaceDimension *int             `json:"face_dimension"`
	*rangeJSON                     // of the first of those two that is open
	Facet         *bool            `json:"facet"`
	Verdict       polytope.Verdict `json:"verdict"`
	Complete      bool             `json:"complete"`
	Lifted        *checkJSON       `json:"lifted"`
	Strengthened  *checkJSON       `json:"strengthened,omitempty"`
	Steps         []stepJSON       `json:"steps,omitzero"`
	Certificate   *certificateJSON `json:"certificate,omitempty"`
}

type certificateJSON struct {
	Points    []json.RawMessage `json:"points"`
	Rays      []json.RawMessage `json:"rays,omitzero"`
	Equations []linearJSON      `json:"equations"`
}

func (r *checkRun) toJSON(a *checkAnswer, certified bool) *checkJSON {
	out := &checkJSON{
		Line: a.asked.Line, Name: a.asked.Name, Bound: a.asked.Bound, Inequality: r.notation.Text(a.Inequality), linearJSON: r.names.linear(a.Inequality),
		Equation: a.asked.Relation == polytope.Equal, Verdict: a.Verdict, Complete: a.stopped == "",
		ViolatedBy: notation.Each(r.source, a.ViolatedBy.Support(), notation.Name), Maximum: numberJSON(a.Maximum),
	}
	if out.Equation && r.general != nil {
		out.Inequality = r.notation.Equation(polytope.Equation(a.Inequality))
	}
	out.Dimension, out.rangeJSON = r.dimension.toJSON()
	if a.Verdict != polytope.Undecided || a.Valid {
		out.Valid = &a.Valid
	}
	if a.Verdict == polytope.Undecided {
		out.rangeJSON = cmp.Or(out.rangeJSON, &rangeJSON{a.Dimension, a.AtMost})
		return out
	}
	if out.Facet = &a.Facet; !a.Valid {
		out.Violating = r.names.point(a.ViolatedBy)
		return out
	}
	if out.FaceDimension = &a.Dimension; a.lifted != nil {
		out.Lifted = r.toJSON(a.lifted, certified)
	}
	if a.lifted != nil && r.steps {
		out.Steps = r.names.steps(a.lifting.Steps, r.general == nil)
	}
	if a.strengthened != nil {
		out.Strengthened = r.toJSON(a.strengthened, certified)
	}
	if certified {
		out.Certificate = r.names.certificate(a.AffineHull, r.general == nil)
		for _, v := range a.Zero {
			out.Certificate.Equations = append(out.Certificate.Equations, r.names.linear(polytope.Sum([]int{v}, 0)))
		}
	}
	return out
}

// certificate gives the proof of a dimension. A stable set is the list of its variables.
func (s speller) certificate(face polytope.AffineHull, ofStableSets bool) *certificateJSON {
	c := &certificateJSON{Points: []json.RawMessage{}, Equations: []linearJSON{}}
	if !ofStableSets {
		c.Rays = []json.RawMessage{}
	}
	for at := range face.Dimension + 1 {
		if ofStableSets {
			c.Points = append(c.Points, s.appendJSON(nil, face.Support(at)))
		} else if g := face.Generator(at); g.Ray {
			c.Rays = append(c.Rays, s.point(g.Vector))
		} else {
			c.Points = append(c.Points, s.point(g.Vector))
		}
	}
	for _, e := range face.Equations {
		c.Equations = append(c.Equations, s.linear(polytope.Inequality(e)))
	}
	return c
}

// stepJSON has the stable set Beside the variable or, on a general polytope, the Point and the right-hand side.
type stepJSON struct {
	Variable    json.RawMessage `json:"variable"`
	From        any             `json:"from"`
	Coefficient any             `json:"coefficient"`
	Beside      json.RawMessage `json:"beside,omitempty"`
	RHS         any             `json:"rhs,omitempty"`
	Point       json.RawMessage `json:"point,omitempty"`
}

func (s speller) steps(steps []polytope.Step, ofStableSets bool) []stepJSON {
	list := make([]stepJSON, len(steps))
	for at, step := range steps {
		list[at] = stepJSON{Variable: s[step.Variable], From: numberJSON(step.From), Coefficient: numberJSON(step.To)}
		if ofStableSets {
			list[at].Beside = s.appendJSON(nil, step.Beside())
		} else if list[at].RHS = numberJSON(step.RHS); step.Point != nil {
			list[at].Point = s.point(step.Point)
		}
	}
	return list
}
