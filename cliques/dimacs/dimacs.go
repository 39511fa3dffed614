// Package dimacs reads graphs in the text format of the DIMACS clique benchmarks:
// comments on "c" lines, one line "p edge NODES EDGES", and a line "e A B" for
// each edge, with nodes from 1. Weights on "n" lines are ignored.
package dimacs

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"example.com/spsp/cliques"
)

// Detect reports whether text looks like a DIMACS graph: its first line that is no
// comment is a problem line or an edge.
func Detect(text string) bool {
	for line := range strings.Lines(text) {
		kind, rest := cutField(line[:min(len(line), 80)])
		if isComment(kind) {
			continue
		}
		second, rest := cutField(rest)
		third, _ := cutField(rest)
		return kind == "p" && (isGraphFormat(second) || isNumber(third)) || kind == "e" && isNumber(second)
	}
	return false
}

// Parse reads a graph of at most maxNodes nodes from UTF-8 text. Errors start with
// name and the line. An edge may be repeated or given both ways round, and a loop
// is ignored; but fewer edges than the problem line promises is an error, because
// that is how a file looks when it has been cut off.
func Parse(text, name string, maxNodes int) (*cliques.Graph, error) {
	p := parser{maxNodes: maxNodes}
	number, problemLine := 0, 0
	for line := range strings.Lines(text) {
		number++
		if err := p.line(line); err != nil {
			return nil, fmt.Errorf("%s:%d: %.60q: %w", name, number, strings.TrimSpace(line), err)
		}
		if p.graph != nil && problemLine == 0 {
			problemLine = number
		}
	}
	if p.graph == nil {
		return nil, fmt.Errorf(`%s: there is no problem line; start with "p edge NODES EDGES"`, name)
	}
	if p.edges < p.promised {
		return nil, fmt.Errorf("%s:%d: the problem line promises %d edges, but %d follow; the file may be cut off, or else correct the number",
			name, problemLine, p.promised, p.edges)
	}
	return p.graph, nil
}

type parser struct {
	maxNodes        int
	graph           *cliques.Graph
	promised, edges int
}

func (p *parser) line(line string) error {
	kind, rest := cutField(line)
	switch {
	case isComment(kind) || kind == "n":
		return nil
	case kind == "p":
		return p.problem(rest)
	case kind == "e":
		return p.edge(rest)
	}
	return fmt.Errorf("a line starts with c, p, e or n, not with %.20q", kind)
}

func (p *parser) problem(rest string) error {
	format, rest := cutField(rest)
	nodes, edges, ok := twoNumbers(rest)
	switch {
	case p.graph != nil:
		return errors.New("this is a second problem line; keep one graph in a file")
	case !ok || !isGraphFormat(format):
		return errors.New(`write the problem line as "p edge NODES EDGES"`)
	case nodes > p.maxNodes:
		return fmt.Errorf("the graph has more nodes than the limit of %d", p.maxNodes)
	}
	p.graph, p.promised = cliques.NewGraph(nodes), edges
	return nil
}

func (p *parser) edge(rest string) error {
	a, b, ok := twoNumbers(rest)
	switch {
	case p.graph == nil:
		return errors.New(`an edge comes before the problem line; start with "p edge NODES EDGES"`)
	case !ok:
		return errors.New(`write an edge as "e A B", with two node numbers`)
	case min(a, b) < 1 || max(a, b) > p.graph.NumNodes():
		return fmt.Errorf("the nodes are numbered from 1 to %d", p.graph.NumNodes())
	}
	p.graph.AddEdge(a-1, b-1)
	p.edges++
	return nil
}

// twoNumbers reads the first two fields. What follows them is an edge's weight.
func twoNumbers(text string) (a, b int, ok bool) {
	first, rest := cutField(text)
	second, _ := cutField(rest)
	return toNumber(first), toNumber(second), isNumber(first) && isNumber(second)
}

func toNumber(field string) int {
	n, _ := strconv.ParseUint(field, 10, 64) // An overflow gives the largest value.
	return int(min(n, math.MaxInt))
}

func isNumber(field string) bool {
	return field != "" && !strings.ContainsFunc(field, func(r rune) bool { return r < '0' || r > '9' })
}

func isComment(kind string) bool {
	return kind == "" || kind == "c" || kind[0] == '%' || kind[0] == '#' || kind[0] == 'c' && unicode.IsPunct(rune(kind[1])) && !strings.ContainsAny(kind, ",;")
}

func isGraphFormat(word string) bool {
	return word == "edge" || word == "edges" || word == "col" || word == "clq"
}

// cutField returns the first field of text, in lower case, and what follows it.
func cutField(text string) (field, rest string) {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	end := strings.IndexFunc(text, unicode.IsSpace)
	if end < 0 {
		end = len(text)
	}
	return strings.ToLower(text[:end]), text[end:]
}
