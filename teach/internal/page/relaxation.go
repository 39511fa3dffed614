package page

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/hull"
	"example.com/spsp/facets/separate"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

// Relaxation is an LP that holds the polytope, with the cuts that have been added to it.
type Relaxation struct {
	*Study
	// LP is what it starts from, with its objective. Its integers are not heeded.
	LP      *polytope.Model
	Program *polytope.Program
	Rounds  []*Round // the first has no cut, and the last is the embedded one
	*Round
	// Best is the optimum over the polytope, once [Relaxation.Chart] has found it.
	Best string
}

// Round is a cut with the optimum after it. Drop is for a page that can take the cut out again.
type Round struct {
	Cut polytope.Inequality
	polytope.Optimum
	Vertex             polytope.Vector // the optimal point, or nil if there is none
	Bound, Width, Drop string
}

// Starts returns what a relaxation can start from, the usual one first: a model's "rows", a
// graph's "edges" or "cliques", or the "box" round some points.
func (s *Study) Starts() (starts []string) {
	if s.model != nil {
		starts = append(starts, "rows")
	}
	if s.Graph != nil {
		return append(starts, "edges", "cliques")
	} else if s.model == nil {
		return []string{"box"}
	}
	return starts
}

// Relax solves one of the [Study.Starts], or for any other word the usual one. The weights replace their
// variables' costs, which are the model's own, or the revenues in a priced graph, or else 1.
func (s *Study) Relax(ctx context.Context, start string, weights polytope.Vector) (_ *Relaxation, err error) {
	if err := Within(s.Names.NumVariables(), mostLPNodes, "the LP would have %s variables", "try spsp separate"); err != nil {
		return nil, err
	}
	m := polytope.Model{Maximize: true, Columns: slices.Repeat([]polytope.Column{{Cost: "1", Lower: "0", Upper: "1", Integer: s.Graph != nil}}, s.Names.NumVariables())}
	if s.model != nil {
		m = *s.model
		m.Columns = slices.Clone(m.Columns)
	}
	priced, _ := s.Names.(*intersection.Priced)
	for v := range m.Columns {
		if weights[v] != nil {
			m.Columns[v].Cost = polytope.NumberOf(weights[v])
		} else if priced != nil {
			m.Columns[v].Cost = polytope.NumberOf(priced.Revenue(v).Rat())
		} else if len(m.Quadratic) > 0 { // The linear part alone would pass for the objective.
			m.Columns[v].Cost, m.Constant = "", ""
		}
	}
	switch start = s.Starts()[max(0, slices.Index(s.Starts(), start))]; start {
	case "box":
		err = s.box(ctx, m.Columns)
	case "edges", "cliques":
		m.Rows, err = packingRows(ctx, s.Graph.Adjacency(), start)
	}
	if err != nil {
		return nil, err
	} else if len(m.Rows) > mostLPRows {
		return nil, &limits.Error{What: "the LP would start from too many " + start, Limit: mostLPRows}
	}
	x := &Relaxation{Study: s, LP: &m, Program: m.Program(m.Costs())}
	return x, x.solve(ctx, new(Round))
}

// box gives each column the bounds that the polytope keeps to.
func (s *Study) box(ctx context.Context, columns []polytope.Column) error {
	for v := range columns {
		for side, bound := range []*polytope.Number{&columns[v].Lower, &columns[v].Upper} {
			sign := big.NewRat(int64(2*side-1), 1)
			most, _, err := s.Polyhedron.Maximize(ctx, polytope.Vector{v: sign})
			if *bound = ""; err != nil {
				return err
			} else if most != nil {
				*bound = polytope.NumberOf(most.Mul(most, sign))
			}
		}
	}
	return nil
}

// packingRows returns a row for each of the "edges", or for each of the maximal "cliques". It stops past the limit on rows.
func packingRows(ctx context.Context, g *cliques.Graph, start string) (rows []polytope.Row, err error) {
	add := func(nodes ...int) bool {
		rows = append(rows, polytope.Sum(nodes, 1).Row("", polytope.AtMost))
		return len(rows) <= mostLPRows
	}
	if start == "edges" {
		g.Edges()(func(a, b int) bool { return add(a, b) })
		return rows, nil
	}
	for c, err := range cliques.Maximal(ctx, g, cliques.Options{Threads: 1}) {
		if err != nil || !add(c.Nodes...) {
			return rows, err
		}
	}
	return rows, nil
}

// Add adds a cut, and solves again.
func (x *Relaxation) Add(ctx context.Context, cut polytope.Inequality, drop string) error {
	x.Program.Add(cut, polytope.AtMost)
	return x.solve(ctx, &Round{Cut: cut, Drop: drop})
}

func (x *Relaxation) solve(ctx context.Context, r *Round) (err error) {
	if r.Optimum, err = x.Program.Solve(ctx); r.Value != nil {
		r.Vertex = r.Point
	}
	r.Bound, x.Round, x.Rounds = x.amount(r.Value, r.Ray != nil), r, append(x.Rounds, r)
	return err
}

// amount writes a value of the program as one of the model's objective, exactly: as a short
// decimal if it is one, and otherwise as a fraction with a decimal near it.
func (x *Relaxation) amount(value *big.Rat, unbounded bool) string {
	own := x.LP.Constant.Rat()
	switch {
	case value == nil && unbounded:
		return "unbounded"
	case value == nil:
		return "infeasible"
	case x.LP.Maximize:
		own.Add(own, value)
	default:
		own.Sub(own, value)
	}
	if digits, ends := own.FloatPrec(); ends && digits <= 6 {
		return own.FloatString(digits)
	}
	return own.RatString() + " ≈ " + own.FloatString(2)
}

// Objective writes the LP's: "5 x + 8 y".
func (x *Relaxation) Objective() (sum string) {
	for v, c := range x.LP.Columns {
		sum += Term(c.Cost.Rat(), x.Names.Spell(v, 1, notation.Term), sum == "")
	}
	return cmp.Or(sum+Term(x.LP.Constant.Rat(), "", sum == ""), "0")
}

// Chart finds the optimum over the polytope, and gives each round's bar its distance from that.
func (x *Relaxation) Chart(ctx context.Context) error {
	optimum, at, err := x.Polyhedron.Maximize(ctx, x.LP.Costs())
	x.Best = x.amount(optimum, at != nil)
	widest := 0.0
	for _, r := range x.Rounds {
		if r.Width = "0%"; r.Value != nil && optimum != nil && r.Value.Cmp(optimum) > 0 {
			distance, _ := new(big.Rat).Sub(r.Value, optimum).Float64()
			widest = max(widest, distance)
			r.Width = percent(distance / widest)
		}
	}
	return err
}

// Violated is a facet that cuts a point off, or an equation that the point breaks.
type Violated struct {
	polytope.Inequality
	Shape string
}

// Separate returns what cuts a point off, or nil where the point is nil or in the polytope.
func (s *Study) Separate(ctx context.Context, point polytope.Vector) (*Violated, error) {
	if point == nil {
		return nil, nil
	}
	if s.Graph == nil {
		side, err := s.Polyhedron.Separate(ctx, point)
		if err != nil || side.Inside {
			return nil, err
		}
		return &Violated{side.Inequality, map[polytope.Verdict]string{polytope.Facet: "facet", polytope.Tight: "half of an equation", polytope.Slack: "inequality"}[side.Verdict]}, nil
	}
	side, err := separate.Point(ctx, s.Graph, point)
	if err != nil || side.Inside {
		return nil, err
	} else if side.Facet.Kind == hull.Clique {
		return &Violated{side.Facet.Inequality, "clique"}, nil
	}
	return &Violated{side.Facet.Inequality, string(cmp.Or(side.Facet.Shape, "facet"))}, nil
}

// closeGap shows the polytope in its relaxation, and adds violated facets down to the optimum, for a page that cannot ask.
func (s *Study) closeGap(ctx context.Context, u *Update) (any, error) {
	x, err := s.Relax(ctx, "", nil)
	for err == nil && len(x.Rounds) <= MostRows {
		var violated *Violated
		if violated, err = s.Separate(ctx, x.Vertex); err == nil && len(x.Rounds) == 1 && x.Point != nil && len(x.LP.Columns) > 1 {
			err = x.See(ctx, u, violated, nil, "held")
		}
		if violated == nil || err != nil {
			break
		}
		err = x.Add(ctx, violated.Inequality, "")
	}
	if err != nil || s.model == nil || len(x.LP.Costs()) == 0 {
		return nil, err
	}
	return x, x.Chart(ctx)
}
