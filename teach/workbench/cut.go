package workbench

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/teach/explain"
	"example.com/spsp/teach/internal/page"
)

// cutView is the LP that the reader has made, and what may be added next.
type cutView struct {
	*page.Relaxation
	Weights polytope.Vector // those that the reader has set
	Refused []offer         // the cuts that are left out, each with why
	// Violated cuts the point off. Where it is nil, the point is the solution Chosen, or there is none.
	Violated, Picked *candidate
	Gomory           []gomory
	Chosen           string
}

// IsWhole reports whether the LP's point has no fraction.
func (x cutView) IsWhole() bool { return exact.Denominator(x.Vertex) == exact.New(1) }

// candidate is an inequality that may be added.
type candidate struct {
	Text, Shape, Says string
	Add               string // the change that adds it; empty if it cuts nothing off
	Refusal           string // why it may not be added
}

// gomory is a cut with the row of the tableau that gives it.
type gomory struct {
	*candidate
	Variable, Tableau, Rounded string
	Mixed                      bool
	Slacks                     []slack
}

type slack struct{ Name, Of string }

// value is a variable's at the LP's point.
type value struct {
	Text       string `json:"text"`
	Fractional bool   `json:"fractional,omitempty"` // though it is to be an integer
	Weight     string `json:"weight,omitempty"`     // where the reader has given one
}

// relax adds the state's cuts one at a time, so the vertices are those that the reader saw on the way.
// It goes on without weights that are mistyped, and without a cut that is no longer valid.
func (p *loaded) relax(ctx context.Context, s state, r *reply) (x cutView, err error) {
	if x.Weights, err = p.Notation.ParsePoint("", s.Get("weights")); err != nil {
		x.Weights = nil
		r.passOver("The weights are not used", err)
	}
	if x.Relaxation, err = p.Relax(ctx, s.Get("start"), x.Weights); err != nil {
		return x, err
	}
	for at, text := range s.Values["cut"] {
		drop := change("cut", slices.Delete(slices.Clone(s.Values["cut"]), at, at+1)...)
		q, err := p.Notation.Parse(text)
		if err == nil {
			err = p.mustBeValid(ctx, q)
		}
		if err != nil {
			why, _, _ := strings.Cut(err.Error(), "\n")
			x.Refused = append(x.Refused, offer{words.Cut(text), why, drop})
		} else if err := x.Add(ctx, q, drop); err != nil {
			return x, err
		}
	}
	return x, ctx.Err()
}

// mustBeValid refuses an inequality that would cut off some of the polytope.
func (p *loaded) mustBeValid(ctx context.Context, q polytope.Inequality) error {
	beyond, err := p.Polyhedron.Beyond(ctx, q)
	switch {
	case beyond == nil:
		return err
	case beyond.Ray:
		return fmt.Errorf("%w: it would cut off the solutions far out in the direction %s", polytope.ErrNotValid, p.tell(beyond.Vector))
	case p.Graph != nil:
		return fmt.Errorf("%w: it would cut off the stable set {%s}", polytope.ErrNotValid, p.Spelt(beyond.Vector.Support()))
	}
	return fmt.Errorf("%w: it would cut off the solution %s", polytope.ErrNotValid, p.tell(beyond.Vector))
}

// cut solves the LP, and offers what cuts its point off.
func (p *loaded) cut(ctx context.Context, s state, r *reply) error {
	x, err := p.relax(ctx, s, r)
	if err != nil {
		return err
	}
	violated, err := p.Separate(ctx, x.Vertex)
	if err = cmp.Or(err, x.Chart(ctx)); err == nil && p.isSeenWhole() && x.Rounds[0].Point != nil {
		err = x.See(ctx, &r.Update, nil, nil, "free")
	}
	if err != nil || x.Vertex == nil {
		return cmp.Or(err, views.Fill(&r.Update, x, "cutting"))
	}
	r.Values, r.Marks = x.values(x.Vertex), &page.Marks{Nodes: []int{}}
	if violated == nil {
		x.Chosen = p.tell(x.Vertex)
	} else if x.Gomory, err = p.gomory(ctx, s, x); err != nil {
		return err
	}
	picked, err := p.picked(ctx, s, new(liftingView), r)
	switch {
	case picked != nil && err == nil:
		x.Picked, *r.Marks = p.candidate(s, *picked, x.Vertex), page.MarksOf(*picked)
		for _, half := range picked.Halves() { // The reader's own need not be valid.
			if err := p.mustBeValid(ctx, half.Inequality); err != nil {
				x.Picked.Add, x.Picked.Refusal = "", err.Error()
			}
		}
		r.Scene.Draw(picked.Inequality, "picked", "")
	case violated != nil:
		cut := notation.State(violated.Inequality)
		x.Violated, *r.Marks, r.Suggested = p.candidate(s, cut, x.Vertex), page.MarksOf(cut), true
		x.Violated.Shape = violated.Shape
		r.Scene.Draw(violated.Inequality, "next", "")
	}
	return cmp.Or(err, views.Fill(&r.Update, x, "cutting"))
}

// candidate holds a statement against a point. Of an equation, the half that the point breaks is added.
func (p *loaded) candidate(s state, q notation.Statement, point polytope.Vector) *candidate {
	c := &candidate{Text: p.Notation.Write(q, notation.Term)}
	c.Says, _ = explain.LeftSide(q, point)
	for _, half := range q.Halves() {
		if text := p.Notation.Text(half.Inequality); half.Excess(point).Sign() > 0 && !slices.Contains(s.Values["cut"], text) {
			c.Add = change("cut", slices.Concat(s.Values["cut"], []string{text})...) + "&pick=&lift="
		}
	}
	return c
}

// gomory returns the cuts from the first fractional rows of the tableau. The oracle confirms each.
func (p *loaded) gomory(ctx context.Context, s state, x cutView) (cuts []gomory, _ error) {
	const mostGomory = 4 // that are offered at one time
	rows := x.LP.Constraints()
	for _, round := range x.Rounds[1:] {
		rows = append(rows, polytope.Constraint{Inequality: round.Cut})
	}
	for _, v := range x.Vertex.Support() {
		cut, err := gomoryCut(ctx, rows, x.LP.Columns, x.Optimum, v)
		if cut != nil {
			err = p.mustBeValid(ctx, cut.Inequality)
		}
		if err != nil {
			return nil, fmt.Errorf("a cut from the tableau: %w", err)
		} else if cut == nil {
			continue
		}
		g := gomory{candidate: p.candidate(s, notation.State(cut.Inequality), x.Vertex), Variable: p.Name(v), Tableau: p.Name(v), Mixed: cut.mixed}
		for at, row := range slices.DeleteFunc(cut.rates.Support(), func(row int) bool { return rows[row].Sense == polytope.Equal }) {
			name := "s" + strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, strconv.Itoa(at+1)) // No variable of a model looks like that.
			g.Slacks = append(g.Slacks, slack{name, p.Notation.Text(rows[row].Inequality)})
			g.Tableau, g.Rounded = g.Tableau+page.Term(cut.rates[row], name, false), g.Rounded+page.Term(cut.weights[row], name, g.Rounded == "")
		}
		g.Tableau, g.Rounded = g.Tableau+" = "+x.Vertex[v].RatString(), cmp.Or(g.Rounded, "0")+" >= "+cut.fraction.RatString()
		if cuts = append(cuts, g); len(cuts) == mostGomory {
			break
		}
	}
	return cuts, nil
}

func (x cutView) values(point polytope.Vector) []value {
	const longestValue = 8 // in characters; a longer one on a node would cover its neighbour's
	values := slices.Repeat([]value{{Text: "0"}}, len(x.LP.Columns))
	for v, amount := range point {
		values[v] = value{Text: amount.RatString(), Fractional: x.LP.Columns[v].Integer && !amount.IsInt()}
		if near, _ := amount.Float64(); len(values[v].Text) > longestValue {
			values[v].Text = fmt.Sprintf("≈%.4g", near)
		}
	}
	for v, weight := range x.Weights {
		values[v].Weight = weight.RatString()
	}
	return values
}

// tell tells a point: by what it means in an instance, and otherwise by its values.
func (p *loaded) tell(point polytope.Vector) string {
	switch {
	case len(point) == 0:
		return "every variable at 0"
	case p.Instance != nil:
		return strings.Join(notation.Each(p.Names, point.Support(), notation.Event), "; ")
	case len(point) < p.Names.NumVariables():
		return p.Assigned(point) + ", any other 0"
	}
	return p.Assigned(point)
}
