package draw

import (
	"fmt"
	"iter"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/limits"
)

// FewNodes is the most nodes of a graph whose edges can still be followed by eye.
// A larger graph gets smaller nodes, and by default only the edges of what is chosen.
const FewNodes = 40

// Show says which edges are drawn.
type Show int

const (
	// Auto is [All] in DOT and DIMACS, and in a picture of up to [FewNodes] nodes.
	// Otherwise it is [Chosen].
	Auto Show = iota
	// All draws every edge.
	All
	// Chosen draws the edges among the chosen nodes, or those at the one chosen node.
	Chosen
)

// Options say what to draw. The zero value is the graph with nothing highlighted.
type Options struct {
	// Chosen are the nodes to highlight, usually a clique.
	Chosen []int
	Show   Show
	// Rules, unless empty, keeps only the edges of these rules.
	Rules []intersection.Rule
	// Bare leaves out a picture's heading and legend, for a page that has its own.
	Bare bool
}

// edge is one edge to draw, with a < b.
type edge struct {
	a, b   int
	rule   intersection.Rule
	chosen bool
}

// selection is a graph with the options applied.
type selection struct {
	Options
	graph  *intersection.Graph
	chosen cliques.Set
	all    bool // edges that are not chosen are drawn too
}

// selectFrom applies the options, where all is what [Auto] comes to.
func selectFrom(g *intersection.Graph, opt Options, all bool) (*selection, error) {
	n := g.Adjacency().NumNodes()
	s := &selection{Options: opt, graph: g, chosen: cliques.NewSet(n), all: opt.Show == All || opt.Show == Auto && all}
	for _, v := range opt.Chosen {
		if v < 0 || v >= n {
			return nil, fmt.Errorf("the graph has no node %d", v)
		}
		s.chosen.Add(v)
	}
	s.Chosen = slices.Collect(s.chosen.All())
	return s, nil
}

// edges yields the edges to draw, in order.
func (s *selection) edges() iter.Seq[edge] {
	return func(yield func(edge) bool) {
		adjacency := s.graph.Adjacency()
		for a := range adjacency.NumNodes() {
			for b := range adjacency.Neighbours(a).All() {
				if e, drawn := s.edge(a, b); drawn && !yield(e) {
					return
				}
			}
		}
	}
}

func (s *selection) edge(a, b int) (e edge, drawn bool) {
	chosen := s.chosen.Has(a) && s.chosen.Has(b) || len(s.Chosen) == 1 && (s.chosen.Has(a) || s.chosen.Has(b))
	if b < a || !chosen && !s.all {
		return e, false
	}
	e = edge{a, b, s.graph.Rule(a, b), chosen}
	return e, s.draws(e.rule)
}

func (s *selection) draws(rule intersection.Rule) bool {
	return len(s.Rules) == 0 || slices.Contains(s.Rules, rule)
}

// collect returns the edges to draw, or refuses more than [limits.DrawnEdges].
func (s *selection) collect() ([]edge, error) {
	var edges []edge
	for e := range s.edges() {
		if edges = append(edges, e); len(edges) > limits.DrawnEdges {
			return nil, &limits.Error{
				What:   "there are too many edges to draw",
				Limit:  limits.DrawnEdges,
				Advice: "use --show chosen, or --format dimacs, which takes any number",
			}
		}
	}
	return edges, nil
}
