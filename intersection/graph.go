// Package intersection holds G, the intersection graph of a set packing problem: a node for
// each 0/1 variable, and an edge between two that cannot both be 1 (Definition 15 of Gil
// Espinosa, "The Rank Pricing Problem", 2023). The problem's points are the stable sets of G.
//
// [New] makes the graph of a pricing instance by Proposition 11, [FromRows] that of a model's
// rows, and [FromGraph] takes any graph as it is. All that differs between them is behind
// [Source]. Package problem, below this one, reads any of them from a file.
//
// A node is its variable's index, from 0. A function that returns no error panics, with an
// error that gives the range, on an index outside it.
package intersection

import (
	"fmt"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/index"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/limits"
)

// Graph is the intersection graph of a set packing problem. It never changes, so goroutines may share it.
type Graph struct {
	Source
	adjacency *cliques.Graph
	in        *spsp.Instance // with the edges, what [New] built it from
	edges     Edges
}

// Source is what a graph was made from. It names the nodes and describes the problem. Its texts hold
// names as the users wrote them, so whoever prints one must escape it.
//
// All else is optional, and found by type assertion: the abilities of [notation.Names], [Boxes], and a
// method that answers [Graph.Reason].
type Source interface {
	notation.Names
	About() About
}

// About describes a problem for a heading and a legend.
type About struct {
	Title string // such as "A small theatre", or "Graph" where it has no name
	Size  string // such as "4 customers, 3 products, 3 budget levels"
	// Key says in sentences what the variables stand for, and Indices what their numbers do.
	// Both are empty where the names speak for themselves.
	Key      []string
	Indices  []Index
	LaTeXKey string // the key as a paragraph of LaTeX
}

// Index lists what the values of one index stand for, from 1.
type Index struct {
	Of    string // such as "customers"
	Names []string
}

// fits refuses more nodes than [limits.GraphNodes].
func fits(nodes int, advice string) error {
	if nodes <= limits.GraphNodes {
		return nil
	}
	return &limits.Error{What: fmt.Sprintf("the graph would have %d nodes", nodes), Limit: limits.GraphNodes, Advice: advice}
}

// Adjacency returns the graph as package cliques takes it. It must not be modified.
func (g *Graph) Adjacency() *cliques.Graph { return g.adjacency }

// Name returns the name of a node.
func (g *Graph) Name(node int) string { return g.Spell(node, 1, notation.Name) }

// Names returns the names of the nodes.
func (g *Graph) Names(nodes []int) []string { return notation.Each(g.Source, nodes, notation.Name) }

// Fold spells the nodes as the terms of a sum, with three or more in a run as one: v[2,3..7].
func (g *Graph) Fold(nodes []int) (terms []string) {
	for len(nodes) > 0 {
		length := notation.RunLength(g.Source, nodes)
		terms, nodes = append(terms, g.Spell(nodes[0], length, notation.Term)), nodes[length:]
	}
	return terms
}

// Reason says in a clause why two adjacent variables cannot both be 1.
func (g *Graph) Reason(a, b int) string {
	index.Check("variable", a, g.NumVariables())
	index.Check("variable", b, g.NumVariables())
	if source, ok := g.Source.(interface{ Reason(a, b int) string }); ok {
		return source.Reason(a, b)
	}
	return "an edge of the graph joins them"
}

// Follows reports whether a node continues the run of the one before it, as v[2,4] does that of v[2,3].
func (g *Graph) Follows(node int) bool {
	source, ok := g.Source.(interface{ Follows(node int) bool })
	return ok && source.Follows(node)
}
