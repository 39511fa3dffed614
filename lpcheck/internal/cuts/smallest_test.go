package cuts

import (
	"context"
	"math"
	"slices"
	"testing"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/simplex"
	"example.com/spsp/intersection"
	"example.com/spsp/lpcheck/internal/model"
	"example.com/spsp/lpcheck/internal/pricing"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/spsptest"
)

// mostOnAPricedClique returns the greatest sum of a priced clique that the rows of the priced
// formulation and the cliques of G allow.
func mostOnAPricedClique(t *testing.T, in *spsp.Instance) (most float64) {
	m := must(model.New(context.Background(), must(pricing.New(in, pricing.EnvyFree)), model.Priced))
	priced, rows := must(NewPriced(t.Context(), in)), m.Rows
	for clique, err := range cliques.Maximal(t.Context(), must(intersection.New(in, intersection.AllEdges)).Adjacency(), cliques.Options{}) {
		nodes := must(clique.Nodes, err)
		row := model.Row{RHS: 1}
		for column, e := range priced.events {
			if slices.Contains(nodes, e.x) || e.x < 0 && slices.Contains(nodes, e.v) {
				addTerm(&row, 1, column)
			}
		}
		rows = append(rows, row)
	}
	graph := cliques.NewGraph(len(priced.columns))
	for a := range priced.columns {
		for b := range a {
			if priced.adjacent(a, b) {
				graph.AddEdge(a, b)
			}
		}
	}
	for clique, err := range cliques.Maximal(t.Context(), graph, cliques.Options{}) {
		columns := slices.Repeat([]simplex.Column{{Upper: 1}}, m.Columns)
		for _, column := range must(clique.Nodes, err) {
			columns[column].Cost = -1
		}
		var lp simplex.Solver
		lp.Load(columns, nil)
		for _, row := range rows {
			r := simplex.Row{Lower: math.Inf(-1), Upper: float64(row.RHS)}
			for _, term := range row.Terms {
				r.Terms = append(r.Terms, simplex.Term{Index: int32(term.Column), Value: float64(term.Coefficient)})
			}
			lp.AddRow(r)
		}
		lp.Solve(t.Context(), simplex.Limits{})
		most = max(most, -lp.Bound())
	}
	return most
}

// docs/priced.md works one of these by hand, and says that shorter lists give none.
func TestTheSmallestInstancesWithAStrongerPricedClique(t *testing.T) {
	lists := [][]int{{1}, {2}, {1, 2}, {2, 1}}
	for _, poor := range lists {
		for _, rich := range lists {
			want := 1.0
			if len(poor)+len(rich) == 4 {
				want = 1.5
			}
			if got := mostOnAPricedClique(t, spsptest.Small(t, []int{1, 2}, poor, rich)); math.Abs(got-want) > 1e-6 {
				t.Errorf("the lists %v and %v allow %g, want %g", poor, rich, got, want)
			}
		}
	}
}
