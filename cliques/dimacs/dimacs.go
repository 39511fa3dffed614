// Package dimacs reads and writes graphs in the formats of the DIMACS clique benchmarks.
// The text format has comments on "c" lines, one line "p edge NODES EDGES", and a line
// "e A B" for each edge, with nodes from 1. Weights on "n" lines are ignored. The graphs
// of the PACE challenges differ only in the word after "p", and in having no "e".
package dimacs

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/limits"
)

// Detect reports whether text looks like a DIMACS graph: its first line that is no
// comment is a problem line or an edge.
func Detect(text string) bool {
	for line := range strings.Lines(text) {
		if fields := firstFields(line[:min(len(line), 80)]); !isComment(fields[0]) {
			return fields[0] == "p" && (isGraphFormat(fields[1]) || whole(fields[2]) >= 0) || fields[0] == "e" && whole(fields[1]) >= 0
		}
	}
	return false
}

// Parse reads a graph of at most maxNodes nodes from UTF-8 text. Errors start with
// name and the line. An edge may be repeated or given both ways round, and a loop
// is ignored; but fewer edges than the problem line promises is an error, because
// that is how a file looks when it has been cut off.
// Only if it promises exactly twice as many, as the published DSJC500.9.col does, and warn
// is not nil, is the file read, and warn told.
func Parse(text, name string, maxNodes int, warn func(message string)) (*cliques.Graph, error) {
	p := parser{maxNodes: maxNodes}
	if err := p.lines(text, name, 0); err != nil {
		return nil, err
	}
	switch {
	case p.edges >= p.promised:
	case warn != nil && p.promised == 2*p.edges && p.edges == p.graph.NumEdges():
		warn(fmt.Sprintf("%s:%d: warning: the problem line promises %d edges, and %d follow; it is taken to count each edge twice",
			name, p.problemLine, p.promised, p.edges))
	default:
		return nil, fmt.Errorf("%s:%d: the problem line promises %d edges, but %d follow; the file may be cut off, or else correct the number",
			name, p.problemLine, p.promised, p.edges)
	}
	return p.graph, nil
}

type parser struct {
	maxNodes        int
	graph           *cliques.Graph
	promised, edges int
	problemLine     int
}

// lines reads text that has so many lines above it.
func (p *parser) lines(text, name string, above int) error {
	for number, line := range words.Lines(text) {
		if err := p.line(above+number, firstFields(line)); err != nil {
			return fmt.Errorf("%s:%d: %.60q: %w", name, above+number, strings.TrimSpace(line), err)
		}
	}
	if p.graph == nil {
		return fmt.Errorf(`%s: there is no problem line; start with "p edge NODES EDGES"`, name)
	}
	return nil
}

func (p *parser) line(number int, fields [4]string) error {
	switch kind := fields[0]; {
	case isComment(kind) || kind == "n":
		return nil
	case kind == "p":
		return p.problem(number, fields[1], whole(fields[2]), whole(fields[3]))
	case kind == "e": // A weight may follow.
		return p.edge(whole(fields[1]), whole(fields[2]))
	case whole(kind) < 0:
		return fmt.Errorf("a line starts with c, p, e or n, not with %.20q", kind)
	case fields[2] != "":
		return errors.New(`an edge with no "e" is two nodes and nothing else`)
	}
	return p.edge(whole(fields[0]), whole(fields[1]))
}

func (p *parser) problem(number int, format string, nodes, edges int) error {
	switch {
	case p.graph != nil:
		return errors.New("this is a second problem line; keep one graph in a file")
	case min(nodes, edges) < 0 || whole(format) >= 0:
		return errors.New(`write the problem line as "p edge NODES EDGES"`)
	case !isGraphFormat(format):
		return fmt.Errorf(`%.20q is another kind of DIMACS file; that of an undirected graph has "p edge NODES EDGES"`, format)
	case nodes > p.maxNodes:
		return &limits.Error{What: "the graph has too many nodes", Limit: int64(p.maxNodes)}
	}
	p.graph, p.promised, p.problemLine = cliques.NewGraph(nodes), edges, number
	return nil
}

func (p *parser) edge(a, b int) error {
	switch {
	case p.graph == nil:
		return errors.New(`an edge comes before the problem line; start with "p edge NODES EDGES"`)
	case min(a, b) < 0:
		return errors.New(`write an edge as "e A B", with two node numbers`)
	case min(a, b) < 1 || max(a, b) > p.graph.NumNodes():
		return fmt.Errorf("the nodes are numbered from 1 to %d", p.graph.NumNodes())
	}
	p.graph.AddEdge(a-1, b-1)
	p.edges++
	return nil
}

// firstFields returns them, and the very first in lower case. Those that the line lacks are empty.
func firstFields(line string) (fields [4]string) {
	at := 0
	for field := range strings.FieldsSeq(line) {
		if fields[at], at = field, at+1; at == len(fields) {
			break
		}
	}
	fields[0] = strings.ToLower(fields[0])
	return fields
}

// whole returns the number that a field is, or −1.
func whole(field string) int {
	n, err := strconv.ParseUint(field, 10, 64) // An overflow gives the largest value.
	if err != nil && n == 0 {
		return -1
	}
	return int(min(n, math.MaxInt))
}

func isComment(kind string) bool {
	return kind == "" || kind == "c" || kind[0] == '%' || kind[0] == '#' || kind[0] == 'c' && unicode.IsPunct(rune(kind[1])) && !strings.ContainsAny(kind, ",;")
}

func isGraphFormat(word string) bool {
	return slices.Contains([]string{"edge", "edges", "col", "clq", "td", "tdp", "tw", "tww", "ds", "vc", "cep"}, strings.ToLower(word))
}
