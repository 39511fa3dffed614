package intersection

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"sync"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/index"
	"example.com/spsp/internal/words"
	"example.com/spsp/polytope/notation"
)

// FromGraph takes any graph as the intersection graph of its own stable set problem. names has
// a distinct name for each node, or is nil for x1, x2, … The title may be empty. Neither g nor
// names may be changed later.
func FromGraph(title string, g *cliques.Graph, names []string) (*Graph, error) {
	if names == nil {
		names = make([]string, g.NumNodes())
		for node := range names {
			names[node] = "x" + strconv.Itoa(node+1)
		}
	}
	if len(names) != g.NumNodes() {
		return nil, fmt.Errorf("there are %d names for %d nodes", len(names), g.NumNodes())
	}
	list, err := notation.NewList(names, "")
	if err != nil {
		return nil, err
	}
	return &Graph{Source: Titled(list, About{Title: cmp.Or(title, "Graph"), Size: words.Count(len(names), "node")}), adjacency: g}, nil
}

// Titled returns a source that has only names and a description.
func Titled(names notation.Names, about About) Source { return titled{names, about} }

type titled struct {
	notation.Names
	about About
}

func (t titled) About() About { return t.about }

// Row is a set packing row: its variables sum to at most 1.
type Row struct {
	Name      string
	Variables []int
}

// FromRows builds the graph in which two variables are adjacent where some row holds both. names
// has a distinct name for each variable. The title may be empty. It refuses more variables than
// limits.GraphNodes. Neither names nor rows may be changed later.
func FromRows(title string, names []string, rows []Row) (*Graph, error) {
	n := len(names)
	if err := fits(n, "take a part of the model"); err != nil {
		return nil, err
	}
	list, err := notation.NewList(names, " in a packing row")
	if err != nil {
		return nil, err
	}
	g := cliques.NewGraph(n)
	for _, row := range rows {
		if err := index.All("variable", row.Variables, n); err != nil {
			return nil, fmt.Errorf("row %q: %w", row.Name, err)
		}
		g.AddClique(row.Variables)
	}
	about := About{Title: cmp.Or(title, "Model"), Size: words.Count(len(rows), "packing row") + " on " + words.Count(n, "variable")}
	rowsOf := sync.OnceValue(func() [][]int32 {
		rowsOf := make([][]int32, n)
		for at, row := range rows {
			for _, v := range row.Variables {
				rowsOf[v] = append(rowsOf[v], int32(at))
			}
		}
		return rowsOf
	})
	return &Graph{Source: model{titled{list, about}, rows, rowsOf}, adjacency: g}, nil
}

type model struct {
	titled
	rows   []Row
	rowsOf func() [][]int32 // the rows that hold each variable, in order
}

func (m model) Reason(a, b int) string {
	for _, at := range m.rowsOf()[a] {
		if _, both := slices.BinarySearch(m.rowsOf()[b], at); both {
			return "row " + words.Cut(m.rows[at].Name) + " holds both"
		}
	}
	return "no row holds both"
}
