package intersection

import (
	"fmt"
	"strings"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/index"
	"example.com/spsp/spsp/limits"
)

// Graph is the intersection graph of a set packing problem. It never changes, so goroutines
// may share it. It is also a gonum graph.Undirected.
type Graph struct {
	Source
	adjacency *cliques.Graph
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
func (g *Graph) Name(node int) string {
	index.Check("variable", node, g.NumVariables())
	return g.Spell(node, 1, Name)
}

// Names returns the names of the nodes.
func (g *Graph) Names(nodes []int) []string {
	names := make([]string, len(nodes))
	for at, node := range nodes {
		names[at] = g.Name(node)
	}
	return names
}

// Fold spells the nodes as the terms of a sum, with three or more in a run as one: v[2,3..7].
func (g *Graph) Fold(nodes []int) (terms []string) {
	for len(nodes) > 0 {
		index.Check("variable", nodes[0], g.NumVariables())
		length := RunLength(g.Source, nodes)
		terms, nodes = append(terms, g.Spell(nodes[0], length, Term)), nodes[length:]
	}
	return terms
}

// Lookup returns the one variable that text spells. Alone, a name needs no quotes, and a
// plain graph's x7 may be called 7.
func Lookup(s Source, text string) (int, error) {
	if g, ok := s.(*Graph); ok {
		s = g.Source
	}
	if named, ok := s.(interface{ exact(string) (int, bool) }); ok {
		if node, found := named.exact(text); found {
			return node, nil
		}
	}
	text = strings.TrimSpace(text)
	nodes, length, err := s.Scan(text)
	switch {
	case err != nil && strings.HasPrefix(err.Error(), noVariable):
		return 0, err
	case err != nil:
		return 0, fmt.Errorf("%s%.60s: %w", noVariable, text, err)
	case len(nodes) == 0:
		return 0, fmt.Errorf("%s%.60q%s", noVariable, text, example(s))
	case length < len(text) || len(nodes) > 1:
		return 0, fmt.Errorf("%.60q is not a single variable%s", text, example(s))
	}
	return nodes[0], nil
}

const noVariable = "there is no variable "

func example(s Source) string {
	if s.NumVariables() == 0 {
		return ""
	}
	return "; write one such as " + s.Spell(0, 1, Term)
}
