package page

import (
	"cmp"
	"context"
	"html/template"
	"strings"
	"unicode/utf8"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/teach/draw"
)

// graphData is the graph, for the page's script.
type graphData struct {
	Nodes []node   `json:"nodes"`
	Names []string `json:"names"` // of the customers and products that have a variable
	// Rules has half a byte, the low one first, for each pair of nodes a > b in the order of
	// (a, b): their [intersection.Rule], or plainEdge. It is nil where there is no picture of edges.
	Rules []byte `json:"rules"`
	Drawn bool   `json:"drawn"`
}

// plainEdge stands for an edge of which Proposition 11 does not speak.
const plainEdge = 7

type node struct {
	Name    string `json:"name"`
	Term    string `json:"term,omitempty"` // how a sum spells it, where that is not Name
	Meaning string `json:"meaning"`
	Follows bool   `json:"follows,omitempty"`
	Indices []int  `json:"indices,omitempty"` // the Names of its first indices
}

// graphPart is the picture of the graph, with the key to its edges.
type graphPart struct {
	Picture template.HTML
	Strokes []draw.Stroke
}

// draw pictures the graph, or else lays out the variables.
func (s *Study) draw(ctx context.Context, u *Update) (_ any, err error) {
	if u.Graph = (&graphData{Nodes: []node{}, Names: []string{}}); s.Polyhedron != nil {
		s.nameNodes(u.Graph)
	}
	if err := s.variablesWithin(mostDrawnNodes); err != nil || s.Names.NumVariables() == 0 {
		return nil, err
	}
	g, at := s.Graph, s.At
	if g == nil {
		if g, at, err = s.inRows(); err != nil {
			return nil, err
		}
	}
	picture, finished, err := parallel.Until(ctx, func() (string, error) {
		var svg strings.Builder
		err := draw.Write(ctx, &svg, "svg", g, draw.Options{Bare: true, At: at})
		return svg.String(), err
	})
	if !finished || err != nil {
		return nil, cmp.Or(err, ctx.Err())
	}
	if u.Graph.Drawn = true; s.Graph != nil {
		u.Graph.Rules = rules(g)
	}
	return graphPart{template.HTML(picture), draw.Strokes()}, nil // draw has escaped the names.
}

// Size returns that of a problem which has no graph, beside its variables.
func (s *Study) Size() string {
	_, size, _ := strings.Cut(s.Names.About().Size, ", ")
	return size
}

// lastIndex is what tells apart the variables of one row, as the 3 does in x[2,3].
var lastIndex = words.Pattern(`\d+\W*$`)

// inRows makes the variables the nodes of a graph with no edges. Those that differ only in their last index share a row.
func (s *Study) inRows() (*intersection.Graph, [][2]float64, error) {
	const width, rowHeight, letter, gap = 760, 54, 8, 44 // pixels
	n := s.Names.NumVariables()
	names, at, column := make([]string, n), make([][2]float64, n), 260/float64(n) // A few get room for their values.
	rows, places := [][]int{}, map[string]int{}
	for v := range names {
		names[v] = s.Name(v)
		row := intern(&rows, places, lastIndex().ReplaceAllString(names[v], ""), nil)
		rows[row], column = append(rows[row], v), max(column, gap+letter*float64(min(utf8.RuneCountInString(names[v]), 20)))
	}
	x, y, before := 0.0, 0.0, 0
	for _, row := range rows {
		for place, v := range row {
			if x+column > width || place == 0 && before*len(row) != 1 { // Rows of one share a line.
				x, y = 0, y+rowHeight
			}
			at[v], x = [2]float64{x + column/2 + letter, y - rowHeight/3}, x+column
		}
		before = len(row)
	}
	g, err := intersection.FromGraph("", cliques.NewGraph(n), names)
	return g, at, err
}

func (s *Study) nameNodes(d *graphData) {
	variable := func(int) spsp.Variable { return spsp.Variable{Customer: -1, Product: -1} }
	if priced, ok := s.Names.(*intersection.Priced); ok {
		variable = priced.Variable
	} else if s.Instance != nil && s.Graph != nil {
		variable = s.Instance.Variable
	}
	places := map[string]int{}
	index := func(name string) int { return intern(&d.Names, places, name, Visible(name)) }
	for at := range s.Names.NumVariables() {
		n := node{Name: Visible(words.Cut(s.Name(at))), Meaning: Visible(s.Names.Spell(at, 1, notation.Event)), Follows: s.Graph != nil && s.Graph.Follows(at)}
		if term := s.Names.Spell(at, 1, notation.Term); term != n.Name {
			n.Term = term
		}
		v := variable(at)
		if v.Customer >= 0 {
			n.Indices = append(n.Indices, index(intersection.Customer(s.Instance, v.Customer)))
		}
		if v.Product >= 0 {
			n.Indices = append(n.Indices, index(intersection.Product(s.Instance, v.Product)))
		}
		d.Nodes = append(d.Nodes, n)
	}
}

func rules(g *intersection.Graph) []byte {
	n := g.NumVariables()
	halves := make([]byte, n*(n-1)/4+1)
	for b, a := range g.Adjacency().Edges() {
		pair := a*(a-1)/2 + b
		halves[pair/2] |= cmp.Or(byte(g.Rule(a, b)), plainEdge) << (pair % 2 * 4)
	}
	return halves
}
