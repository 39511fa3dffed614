// Package edgelist reads a graph with one edge a line, as networkx, igraph, SNAP,
// Matrix Market and spreadsheets write it.
//
// A line has two nodes, set apart by blanks, a tab, a comma, a semicolon or a bar. What
// follows them is ignored: a weight, networkx's {...}, or any columns under a header
// such as "source,target". Edges may also be typed as 1-2, a -- b or (1, 2), if the first is.
// A line with one node adds that node. Lines that start with # or % are comments. An edge
// may be repeated or given both ways round, and a loop adds only its node.
package edgelist

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/spsp/cliques"
	"example.com/spsp/spsp/limits"
)

// Parse reads a graph of at most maxNodes nodes from UTF-8 text, and returns their names.
// The nodes are those that the text has. If all are whole numbers, they come in rising
// order and 7 is named "x7". Otherwise they keep their names, in the order of the text.
//
// Errors start with name and the line. If warn is not nil, it is told of what was read in one
// way though it may have been meant in another.
func Parse(text, name string, maxNodes int, warn func(message string)) (g *cliques.Graph, names []string, err error) {
	p := newParser(text, maxNodes)
	for number, line := range rows(text) {
		if err := p.row(number, line); err != nil {
			return nil, nil, fmt.Errorf("%s:%d: %.60q: %w", name, number, strings.TrimSpace(line), err)
		}
	}
	if len(p.names) == 0 {
		return nil, nil, fmt.Errorf(`%s: there is no edge; write one a line, as in "1 2"`, name)
	}
	if g, names, err = p.graph(); err != nil {
		return nil, nil, fmt.Errorf("%s:%d: %w", name, p.firstLine, err)
	}
	p.checkComments(text)
	for at := 0; warn != nil && at < len(p.warnings); at++ {
		warn(name + ":" + p.warnings[at])
	}
	return g, names, nil
}

// Detect reports whether the first lines of text look like an edge list and unlike other
// tables or prose: they have a header such as "source,target", or pairs of numbers, or
// pairs of names of which one comes twice.
func Detect(text string) bool {
	p, seen := newParser(text, 2*sampled), 0
	for number, line := range rows(text) {
		if p.row(number, line) != nil {
			return p.headed || len(p.edges) > 2 && p.allNumbers() && (p.widest == 2 || p.widest == 3)
		}
		if seen++; seen == sampled {
			break
		}
	}
	if p.headed || p.widest < 2 || p.widest > 3 {
		return p.headed
	}
	var numbers [2]int
	for _, edge := range p.edges {
		for end, v := range edge {
			if strings.ContainsAny(p.names[v], "<>=:{}") {
				return false
			}
			if isWeight(p.names[v]) {
				numbers[end]++
			}
		}
	}
	if max(numbers[0], numbers[1]) >= max(1, len(p.edges)-1) { // A column of numbers beside one of names is some other table.
		return p.allNumbers() || p.hasTitle()
	}
	return len(p.names) < 2*len(p.edges)
}

type parser struct {
	maxNodes  int
	separator byte
	typed     bool // whether the first row is a [typedEdge]
	fields    []string

	firstLine int
	headed    bool   // whether a header names the columns
	columns   [2]int // of an edge's ends
	width     int    // the fields of the row before, if it had two or more
	widest    int
	size      []string // Matrix Market's rows, columns and entries; empty until they are read
	hasSize   bool

	names    []string
	lines    []int // where each name first stands
	index    map[string]int32
	edges    [][2]int32 // a node alone is a loop
	warnings []string
}

func (p *parser) warnf(line int, format string, args ...any) {
	p.warnings = append(p.warnings, fmt.Sprintf("%d: warning: ", line)+fmt.Sprintf(format, args...))
}

func newParser(text string, maxNodes int) *parser {
	return &parser{
		maxNodes: maxNodes, separator: separator(text), index: map[string]int32{},
		hasSize: strings.HasPrefix(strings.TrimLeft(text, "%"), "MatrixMarket"),
	}
}

func (p *parser) row(number int, line string) (err error) {
	var ends []string
	if p.typed || p.firstLine == 0 {
		ends = typedEdge(line)
	}
	if ends != nil {
		p.fields, p.typed = ends, true
	} else if p.fields, err = split(p.fields[:0], line, p.separator); err != nil || len(p.fields) == 0 {
		return err
	}
	if p.firstLine == 0 {
		p.firstLine = number
	}
	if !p.headed && len(p.edges) <= 1 { // A title may stand above the header.
		if p.columns, p.headed = header(p.fields); p.headed || p.hasSize && p.size == nil {
			p.size, p.names, p.lines, p.edges = slices.Clone(p.fields), nil, nil, nil
			clear(p.index)
			return nil
		}
	}
	if !p.headed {
		if err := p.checkWidth(); err != nil {
			return err
		}
	}
	return p.edge(number)
}

// checkWidth refuses a row that holds more than an edge and its weights.
func (p *parser) checkWidth() error {
	n := len(p.fields)
	isTitle := len(p.edges) == 0 && !isNodeNumber(p.fields[0]) && p.separator != ' '
	switch {
	case n > 2 && !isTitle && slices.ContainsFunc(p.fields[2:], func(field string) bool { return !isWeight(field) }):
		return errors.New(`an edge has two nodes, and then only numbers; put a name with spaces in quotes, or add a header such as "source,target,label"`)
	case n > 1 && len(p.edges) > 1 && p.width > 1 && n != p.width && isNodeNumber(p.fields[0]) && isNodeNumber(p.fields[min(n-1, 2)]):
		return fmt.Errorf("this line has %d fields, and the one before has %d; write one edge a line, not a node's list of neighbours", n, p.width)
	case n > 4 && !isTitle:
		return errors.New("this looks like a row of a matrix or a list of neighbours; write one edge a line")
	}
	if p.widest = max(p.widest, n); n > 1 {
		p.width = n
	}
	return nil
}

func (p *parser) edge(line int) error {
	var ends []int32
	for _, column := range p.columns {
		if column >= len(p.fields) || p.fields[column] == "" {
			continue
		}
		name := norm.NFC.String(p.fields[column])
		v, known := p.index[name]
		switch {
		case known:
		case isErrorCell(name):
			return fmt.Errorf("%.20s is a spreadsheet's error, not a node", name)
		case len(name) > limits.NameBytes:
			return &limits.Error{What: "a name has too many bytes", Limit: limits.NameBytes}
		case len(p.names) >= p.maxNodes+2: // The first row may turn out to be a title.
			return tooManyNodes(p.maxNodes)
		default:
			v = int32(len(p.names))
			p.index[name], p.names, p.lines = v, append(p.names, strings.Clone(name)), append(p.lines, line)
		}
		ends = append(ends, v)
	}
	if len(ends) == 0 || !p.headed && p.fields[0] == "" {
		return errors.New("the first node of the edge is missing")
	}
	p.edges = append(p.edges, [2]int32{ends[0], ends[len(ends)-1]})
	return nil
}

func tooManyNodes(limit int) error {
	return &limits.Error{What: "the graph has too many nodes", Limit: int64(limit)}
}
