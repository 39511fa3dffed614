package edgelist

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/spsp/cliques"
)

func (p *parser) allNumbers() bool { return allNumbers(p.names) }

func allNumbers(names []string) bool { return !slices.ContainsFunc(names, isWord) }

func isWord(name string) bool { return !isNodeNumber(name) }

// hasTitle reports whether the first row has words, and all the others only numbers.
func (p *parser) hasTitle() bool {
	if p.headed || len(p.edges) < 2 {
		return false
	}
	own := p.edges[0][1] + 1 // The first row's names are the first names.
	return !slices.ContainsFunc(p.names[:own], isWeight) && allNumbers(p.names[own:]) && p.standsApart()
}

// standsApart reports whether no later row has a node of the first.
func (p *parser) standsApart() bool {
	return !slices.ContainsFunc(p.edges[1:], func(e [2]int32) bool { return min(e[0], e[1]) <= p.edges[0][1] })
}

func (p *parser) graph() (*cliques.Graph, []string, error) {
	skipped := int32(0)
	if p.hasTitle() {
		skipped, p.edges = p.edges[0][1]+1, p.edges[1:]
		p.warnf(p.firstLine, "this line is taken for a header, since all the other nodes are numbers")
	}
	names := p.names[skipped:]
	node := make([]int, len(names))
	for v := range node {
		node[v] = v
	}
	if allNumbers(names) {
		numbers, err := p.numbers(names)
		if err != nil {
			return nil, nil, err
		}
		for v, name := range names {
			number, _ := nodeNumber(name)
			node[v], _ = slices.BinarySearch(numbers, number)
		}
		names = make([]string, len(numbers))
		for v, number := range numbers {
			names[v] = fmt.Sprintf("x%d", number)
		}
	} else {
		p.checkNames()
	}
	if !p.headed && !p.hasSize && p.widest < 2 {
		p.warnf(p.firstLine, `no line has two nodes, so the graph has no edge; write one a line, as in "1 2"`)
	}
	if len(names) > p.maxNodes {
		return nil, nil, tooManyNodes(p.maxNodes)
	}
	g := cliques.NewGraph(len(names))
	for _, e := range p.edges {
		g.AddEdge(node[e[0]-skipped], node[e[1]-skipped])
	}
	return g, names, nil
}

// checkNames warns of names that may be slips, since each makes a node of its own.
func (p *parser) checkNames() {
	if !p.headed && len(p.edges) > 2 && p.edges[0][1] == 1 && p.standsApart() {
		p.warnf(p.firstLine, "this line is read as an edge, though no other has its nodes; if it is a header, put # before it")
	}
	if numbers := slices.DeleteFunc(slices.Clone(p.names), isWord); 4*len(numbers) >= 3*len(p.names) {
		v := slices.IndexFunc(p.names, isWord)
		p.warnf(p.lines[v], "%.40q is no whole number, as most nodes are, so all are taken as names", p.names[v])
	}
	const shortest = 3 // a and A are often meant to differ.
	seen := map[string]string{}
	for v, name := range p.names {
		plain := strings.TrimRight(strings.ToLower(norm.NFKC.String(name)), ".")
		if other, found := seen[plain]; found && utf8.RuneCountInString(plain) >= shortest {
			p.warnf(p.lines[v], "%.40q and %.40q are two nodes; if they are one, spell them alike", other, name)
			return
		}
		seen[plain] = name
	}
}

// checkComments warns of a comment that starts with a node's name, such as a hashtag.
func (p *parser) checkComments(text string) {
	number := 0
	for line := range strings.Lines(text) {
		if number++; line[0] != '#' && line[0] != '%' {
			continue
		}
		fields, _ := split(nil, line, p.separator) // A comment may leave a quote open.
		if len(fields) == 0 {
			continue
		}
		if _, isNode := p.index[norm.NFC.String(fields[0])]; isNode {
			p.warnf(number, "this line is taken for a comment, though %.40q is a node; if it is an edge, put that name in quotes", fields[0])
			return
		}
	}
}

// numbers returns the numbers of the nodes, in rising order.
func (p *parser) numbers(names []string) ([]uint64, error) {
	numbers := make([]uint64, len(names))
	for v, name := range names {
		numbers[v], _ = nodeNumber(name)
	}
	slices.Sort(numbers)
	numbers = slices.Compact(numbers)
	first, last := numbers[0], numbers[len(numbers)-1]
	switch {
	case p.hasSize:
		return p.matrixMarket(first, last)
	case last <= 1 && p.widest > 2 && p.widest == len(p.edges):
		return nil, errors.New("this looks like an adjacency matrix; write one edge a line")
	case p.startsWithCounts(first, last):
		p.warnf(p.firstLine, "this line is read as an edge; if it counts the nodes and the edges, put # before it")
	case first == 0 && p.edges[0][1] == 0 && p.widest > 1 && p.names[0] == fmt.Sprint(last) && p.standsApart():
		p.warnf(p.firstLine, "this line is read as a node; if it counts the nodes, put # before it")
	case last-first >= uint64(len(numbers)):
		p.warnf(p.firstLine, "only %d of the numbers from %d to %d are in the file, and the others are no nodes; "+
			"put a node with no edge on a line of its own", len(numbers), first, last)
	}
	return numbers, nil
}

// startsWithCounts reports whether the first row could be "NODES EDGES".
func (p *parser) startsWithCounts(first, last uint64) bool {
	nodes, _ := nodeNumber(p.names[p.edges[0][0]])
	edges, _ := nodeNumber(p.names[p.edges[0][1]])
	return !p.headed && edges > 0 && edges == uint64(len(p.edges)-1) && last == max(nodes, edges) && nodes > first+1 &&
		!slices.ContainsFunc(p.edges[1:], func(e [2]int32) bool { return edges > nodes && slices.Contains(e[:], p.edges[0][1]) })
}

// matrixMarket returns the nodes that the line of sizes gives.
func (p *parser) matrixMarket(first, last uint64) ([]uint64, error) {
	if len(p.size) != 3 || p.size[0] != p.size[1] || !allNumbers(p.size) {
		return nil, errors.New(`a graph in Matrix Market's format is a square matrix of coordinates, and starts with "NODES NODES EDGES"`)
	}
	n, _ := nodeNumber(p.size[0])
	switch entries, _ := nodeNumber(p.size[2]); {
	case n > uint64(p.maxNodes):
		return nil, tooManyNodes(p.maxNodes)
	case first < 1 || last > n:
		return nil, fmt.Errorf("this line gives the nodes 1 to %d, but those that follow run from %d to %d", n, first, last)
	case entries > uint64(len(p.edges)):
		return nil, fmt.Errorf("this line promises %d edges, but %d follow; the file may be cut off", entries, len(p.edges))
	}
	numbers := make([]uint64, n)
	for v := range numbers {
		numbers[v] = uint64(v + 1)
	}
	return numbers, nil
}
