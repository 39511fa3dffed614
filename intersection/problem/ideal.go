package problem

import (
	"cmp"
	"io"
	"iter"
	"math/big"
	"strconv"

	"example.com/spsp/polytope"
	"example.com/spsp/polytope/lpfile"
	"example.com/spsp/polytope/notation"
)

// WriteIdeal writes a model whose rows are the equations and the named facets of a polyhedron, as
// "lp" or "mps". A facet with one variable becomes a bound. A variable of the problem's model keeps
// its cost there. comments is called once the facets have been read.
func (p *Problem) WriteIdeal(w io.Writer, as string, h *Polyhedron, equations []polytope.Equation, facets iter.Seq2[string, polytope.Inequality], comments func() []string) (Rewriting, error) {
	m, names := &lpfile.File{Model: p.objectiveOn(h)}, lpfile.Names{}
	names.New(m.Objective)
	for at, e := range equations {
		m.Rows = append(m.Rows, polytope.Inequality(e).Row(names.New("equation_"+strconv.Itoa(at+1)), polytope.Equal))
	}
	for name, q := range facets {
		if len(q.Terms) != 1 {
			m.Rows = append(m.Rows, q.Row(names.New(cmp.Or(name, "facet_"+strconv.Itoa(len(m.Rows)-len(equations)+1))), polytope.AtMost))
		} else if t, bound := q.Terms[0], polytope.NumberOf(new(big.Rat).SetFrac(q.RHS, q.Terms[0].Coefficient)); t.Coefficient.Sign() > 0 {
			m.Columns[t.Variable].Upper = bound
		} else {
			m.Columns[t.Variable].Lower = bound
		}
	}
	if m.Comments = comments(); p.Model != nil && len(m.Columns)+len(m.Quadratic) < len(p.Model.Columns)+len(p.Model.Quadratic) {
		m.Comments = append(m.Comments, "The objective keeps only the model's linear terms in these variables.")
	}
	return Rewriting{}.write(w, m, as)
}

// objectiveOn returns a model of a polyhedron's variables, with no rows.
func (p *Problem) objectiveOn(h *Polyhedron) (m polytope.Model) {
	own := map[string]polytope.Column{}
	if p.Model != nil {
		m = polytope.Model{Name: p.Model.Name, Maximize: p.Model.Maximize, Objective: p.Model.Objective, Constant: p.Model.Constant}
		for _, c := range p.Model.Columns {
			own[c.Name] = c
		}
	}
	whole, relaxed := cmp.Or(h.Whole, h), (*polytope.Model)(nil)
	if whole.Model != nil {
		relaxed = whole.Model.Relaxation()
	}
	for v := range h.Source.NumVariables() {
		c, there := polytope.Column{Name: h.Source.Spell(v, 1, notation.Name)}, v
		if h.Whole != nil {
			there = h.Kept[v]
		}
		if relaxed != nil {
			c.Lower, c.Upper, c.Integer = relaxed.Columns[there].Lower, relaxed.Columns[there].Upper, whole.Model.Columns[there].Integer
		} else if whole.IsBinary() {
			c.Lower, c.Upper, c.Integer = "0", "1", true
		}
		c.Cost = own[c.Name].Cost
		m.Columns = append(m.Columns, c)
	}
	if p.Model != nil && len(m.Columns) == len(p.Model.Columns) && h.Whole == nil && whole.Model != nil {
		m.Quadratic = p.Model.Quadratic
	}
	return m
}
