package problem

import (
	"fmt"
	"path/filepath"
	"strings"

	"example.com/spsp/cliques"
	"example.com/spsp/cliques/graph6"
	"example.com/spsp/intersection"
	"example.com/spsp/spsp/limits"
)

// ofGraph makes a problem of a plain graph. Its names may be nil.
func ofGraph(name string, adjacency *cliques.Graph, names []string) (*Problem, error) {
	g, err := intersection.FromGraph(filepath.Base(name), adjacency, names)
	if err != nil {
		return nil, err
	}
	return &Problem{Name: name, Kind: Graph, Source: g, graph: func() (*intersection.Graph, error) { return g, nil }}, nil
}

func ofDIMACS(name, text string, adjacency *cliques.Graph, err error) (*Problem, error) {
	if err != nil {
		return nil, err
	}
	p, err := ofGraph(name, adjacency, nil)
	if err == nil {
		p.Numbered, p.DIMACS = true, text
	}
	return p, err
}

func readGraph6(text, name string) (*Problem, error) {
	var adjacency *cliques.Graph
	number := 0
	for line := range strings.Lines(text) {
		if number++; strings.TrimSpace(line) == "" || strings.TrimSpace(line) == ">>graph6<<" {
			continue
		}
		if adjacency != nil {
			return nil, fmt.Errorf("%s:%d: a second graph starts here; keep one line, or give the file to 'spsp sweep --graphs'", name, number)
		}
		var err error
		if adjacency, err = graph6.Parse(line, limits.GraphNodes); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	if adjacency == nil {
		return nil, fmt.Errorf("%s: there is no graph in the file", name)
	}
	return ofGraph(name, adjacency, nil)
}
