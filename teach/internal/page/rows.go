package page

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"example.com/spsp/facets"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
)

// rowsPart is what a model's rows and bounds are to its polytope. Of a graph's it has only the packing rows, and no dimension.
type rowsPart struct {
	polytope.Judgement
	Rows, Bounds struct{ All, Facets int }
	Shown        []judgedRow // the first few of Telling
	Telling      int
	Advises      bool // some row has a stronger inequality
}

type judgedRow struct {
	polytope.Judged
	Text     string
	Offered  bool // the page can explain it
	Stronger []piece
}

// piece is a part of an inequality. It is New if the inequality that was strengthened lacks it.
type piece struct {
	Text string
	New  bool
}

// judgeRows finds the dimension, says which rows are facets, and strengthens the others. Each facet that it
// advises is valid for every solution, so it can be added to the model. It may not take an equation's place.
func (s *Study) judgeRows(ctx context.Context, u *Update) (_ any, err error) {
	part, l := new(rowsPart), u.list("rows")
	if s.Graph != nil {
		part.Constraints, err = s.judgePacking(ctx)
	} else {
		part.Judgement, err = s.Polyhedron.Judge(ctx, mostVerdictSteps)
	}
	for _, j := range part.Constraints {
		tally := &part.Rows
		if j.IsBound() {
			tally = &part.Bounds
		}
		if tally.All++; j.Verdict == polytope.Facet {
			tally.Facets++
		}
	}
	for _, j := range part.Constraints {
		if j.Verdict == polytope.Facet && (j.IsBound() || part.Rows.All > MostRows) {
			continue // A bound that is a facet is no news, nor is any facet where the table is long.
		}
		if part.Telling++; part.Telling <= MostRows {
			row := s.tellRow(j, l)
			part.Shown, part.Advises = append(part.Shown, row), part.Advises || row.Stronger != nil
		}
	}
	return part, err
}

func (s *Study) judgePacking(ctx context.Context) (judged []polytope.Judged, _ error) {
	weak, count, err := facets.WeakRows(ctx, s.Graph, s.Rows, s.Threads)
	for at, row := range s.Rows[:count] {
		c := polytope.Constraint{Inequality: polytope.Sum(row.Variables, 1), Name: row.Name, Sense: polytope.AtMost, Scale: big.NewRat(1, 1)}
		if s.IsEquation(at) {
			c.Sense = polytope.Equal
		}
		judged = append(judged, polytope.Judged{Constraint: c, Verdict: polytope.Facet, Dimension: s.Graph.NumVariables() - 1})
	}
	for _, w := range weak {
		judged[w.Row].Verdict, judged[w.Row].Dimension, judged[w.Row].Strengthened = polytope.Weak, w.Dimension, new(polytope.Sum(w.Strengthened, 1))
	}
	return judged, err
}

// tellRow returns a row of the table, and lists the facet that it is or that strengthens it.
func (s *Study) tellRow(j polytope.Judged, l *list) judgedRow {
	// A report works its answers out beforehand, which is quick for a graph, and for a polytope whose facets are all known.
	stated, explained := notation.Stated(j.Constraint), s.Store == nil || s.Graph != nil || s.facets != nil
	row := judgedRow{Judged: j, Text: s.Notation.Write(stated, notation.Term), Offered: explained && (s.Graph == nil || j.Sense != polytope.Equal)}
	if row.Offered {
		s.offer(row.Text)
	}
	facet, what := j.Inequality, label{Family: "row", Rows: []string{j.Name}}
	if j.Strengthened != nil && !slices.ContainsFunc(s.Polyhedron.Constraints(), func(c polytope.Constraint) bool { return c.Equal(*j.Strengthened) }) {
		facet, what = *j.Strengthened, label{Family: "other", Rows: []string{j.Name + ", strengthened"}}
		row.Stronger = s.pieces(stated, facet)
	} else if j.Verdict != polytope.Facet { // Any facet that strengthens it is in the model already.
		return row
	}
	if j.IsBound() {
		what.Rows = nil
	}
	if s.Graph != nil {
		l.add(facet.Variables(), label{Family: "clique", Rows: what.Rows}, nil)
	} else if explained {
		l.add(facet.Variables(), what, s.offer(s.Notation.Text(facet)))
	}
	return row
}

// pieces writes a stronger inequality in the way of the weak one, a term at a time.
func (s *Study) pieces(weak notation.Statement, strong polytope.Inequality) (pieces []piece) {
	stated, before := weak.Like(strong), weak.Direction()
	for _, t := range strong.Terms {
		text := Term(stated.Typed(t.Coefficient), s.Names.Spell(t.Variable, 1, notation.Term), pieces == nil)
		pieces = append(pieces, piece{strings.TrimSpace(text), before[t.Variable] == nil || before[t.Variable].Num().Cmp(t.Coefficient) != 0})
	}
	relation := map[polytope.Sense]string{polytope.AtMost: "≤\u00a0", polytope.AtLeast: "≥\u00a0"}[stated.Relation]
	return append(pieces, piece{relation + stated.Typed(strong.RHS).RatString(), weak.RHS.Cmp(strong.RHS) != 0})
}

// Term writes a term of a sum with its sign, as in " - 1/2 x", or nothing where its coefficient is 0. A constant has no name.
func Term(coefficient *big.Rat, name string, isFirst bool) string {
	signs, size := []string{" - ", "", " + "}, new(big.Rat).Abs(coefficient).RatString()+" "
	if isFirst {
		signs = []string{"-", "", ""}
	}
	if size == "0 " {
		return ""
	} else if size == "1 " && name != "" {
		size = ""
	}
	return strings.TrimRight(signs[coefficient.Sign()+1]+size+name, " ")
}
