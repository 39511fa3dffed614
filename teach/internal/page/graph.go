package page

import (
	"cmp"
	"context"
	"html/template"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/intersection/phrase"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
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

// Draw pictures the graph, or else lays out the variables. at pins the nodes of a plain graph, or is nil.
func (s *Study) Draw(ctx context.Context, u *Update, at [][2]float64) error {
	part := struct {
		Variables, Edges int
		Size             string // of a problem that has no graph
		Key              []string
		Picture          template.HTML
		Strokes          []draw.Stroke
		NoGraph, NoImage string
	}{
		Variables: s.Names.NumVariables(), Key: s.Names.About().Key,
		NoImage: s.past(limits.ReportDrawnNodes, "The picture and the matrices of tight points are", "Try spsp graph and spsp explain."),
	}
	u.Graph = &graphData{Nodes: []node{}, Names: []string{}}
	g := s.graph
	switch {
	case s.Polyhedron == nil:
		part.NoGraph = s.past(limits.ReportNodes, "The graph, its facets and the claims are", "Try spsp facets.")
	case g != nil:
		part.Edges = g.Adjacency().NumEdges()
	default:
		_, part.Size, _ = strings.Cut(s.Names.About().Size, ", ")
	}
	if s.Polyhedron != nil {
		s.nameNodes(u.Graph)
	}
	if part.Variables == 0 {
		part.NoImage = "There are no variables."
	}
	if part.NoImage == "" {
		picture, finished, err := parallel.Until(ctx, func() (_ string, err error) {
			var svg strings.Builder
			if g == nil {
				g, at, err = inRows(s.Names)
			}
			if err == nil {
				err = draw.Write(ctx, &svg, "svg", g, draw.Options{Bare: true, At: at})
			}
			return svg.String(), err
		})
		if err != nil {
			return err
		}
		if part.NoImage, u.Graph.Drawn = stoppedEarly, finished; finished {
			part.NoImage, part.Picture = "", template.HTML(picture) // draw has escaped the names.
		}
	}
	if u.Graph.Drawn && s.graph != nil {
		if u.Graph.Rules = rules(g); g.Instance() != nil {
			part.Strokes = draw.Strokes()
		}
	}
	return parts.Fill(u, part, "size", "stage")
}

// lastIndex is what tells apart the variables of one row, as the 3 does in x[2,3].
var lastIndex = words.Pattern(`\d+\W*$`)

// inRows makes the variables the nodes of a graph with no edges. Those that differ only in their last index share a row.
func inRows(source notation.Names) (g *intersection.Graph, at [][2]float64, err error) {
	const width, rowHeight, letter, gap = 760, 54, 8, 44                                       // pixels
	names, column := make([]string, source.NumVariables()), 260/float64(source.NumVariables()) // A few get room for their values.
	for v := range names {
		names[v] = source.Spell(v, 1, notation.Name)
		column = max(column, gap+letter*float64(min(utf8.RuneCountInString(names[v]), 20)))
	}
	rows, keys := map[string][]int{}, numbering[string]{}
	for v, name := range names {
		key := lastIndex().ReplaceAllString(name, "")
		rows[key] = append(rows[key], v)
		keys.of(key)
	}
	at = make([][2]float64, len(names))
	x, y, before := 0.0, 0.0, 0
	for _, key := range slices.SortedFunc(maps.Keys(rows), func(a, b string) int { return keys[a] - keys[b] }) {
		for place, v := range rows[key] {
			if x+column > width || place == 0 && before*len(rows[key]) != 1 { // Rows of one share a line.
				x, y = 0, y+rowHeight
			}
			at[v], x = [2]float64{x + column/2 + letter, y - rowHeight/3}, x+column
		}
		before = len(rows[key])
	}
	g, err = intersection.FromGraph("", cliques.NewGraph(len(names)), names)
	return g, at, err
}

func (s *Study) nameNodes(d *graphData) {
	variable := func(int) spsp.Variable { return spsp.Variable{Customer: -1, Product: -1} }
	if priced, ok := s.Names.(*intersection.Priced); ok {
		variable = priced.Variable
	} else if s.Instance != nil && s.graph != nil {
		variable = s.Instance.Variable
	}
	names := numbering[string]{}
	index := func(name string) int {
		number, fresh := names.of(name)
		if fresh {
			d.Names = append(d.Names, Visible(name))
		}
		return number
	}
	for at := range s.Names.NumVariables() {
		n := node{Name: Visible(words.Cut(s.Name(at))), Meaning: Visible(s.Names.Spell(at, 1, notation.Event)), Follows: s.graph != nil && s.graph.Follows(at)}
		if term := s.Names.Spell(at, 1, notation.Term); term != n.Name {
			n.Term = term
		}
		v := variable(at)
		if v.Customer >= 0 {
			n.Indices = append(n.Indices, index(phrase.Customer(s.Instance, v.Customer)))
		}
		if v.Product >= 0 {
			n.Indices = append(n.Indices, index(phrase.Product(s.Instance, v.Product)))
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
