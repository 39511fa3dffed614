package edgelist

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bail"
	"example.com/spsp/spsp/limits"
)

// list is the nodes and the edges that a file's rows give.
type list struct {
	*file
	names     []string
	firstLine []int // where each name first stands
	index     map[string]int32
	edges     [][2]int32
	shared    bool // whether a later row has a node of the first
}

func (f *file) newList() *list { return &list{file: f, index: map[string]int32{}} }

// numbered returns a list with the nodes 1 to n.
func (f *file) numbered(n uint64, line int) *list {
	f.allow(n, line)
	l := f.newList()
	for v := range n {
		l.names = append(l.names, strconv.FormatUint(v+1, 10))
	}
	return l
}

// allow refuses too many nodes.
func (f *file) allow(nodes uint64, line int) {
	if nodes > limits.GraphNodes {
		f.failf(line, "%w", &limits.Error{What: "the graph has too many nodes", Limit: limits.GraphNodes})
	}
}

func (l *list) has(name string) bool {
	_, known := l.index[name]
	return known
}

// add adds the nodes of a row, and if joined is set, an edge from the first to each of the others.
func (l *list) add(line int, joined bool, names ...string) {
	first := int32(-1)
	for _, name := range names {
		if name == "" {
			continue
		} else if v := l.node(line, name); first < 0 {
			first = v
		} else if joined && v != first {
			l.edges = append(l.edges, [2]int32{first, v})
		}
	}
}

// node returns that of a name, which it adds if it is new.
func (l *list) node(line int, name string) int32 {
	v, known := l.index[name]
	if !known {
		name = norm.NFC.String(name)
		v, known = l.index[name]
	}
	switch {
	case known:
		l.shared = l.shared || l.firstLine[v] == l.firstLine[0] && line != l.firstLine[0]
		return v
	case isErrorCell(name):
		l.failf(line, "%.20s is a spreadsheet's error, not a node", name)
	case len(name) > limits.NameBytes:
		l.failf(line, "%w", &limits.Error{What: "a name has too many bytes", Limit: limits.NameBytes})
	}
	l.allow(uint64(len(l.names)+1), line)
	l.index[name], l.names, l.firstLine = int32(len(l.names)), append(l.names, strings.Clone(name)), append(l.firstLine, line)
	return l.index[name]
}

// distinct counts the edges without their repeats.
func (l *list) distinct() (count int) {
	seen := cliques.NewGraph(len(l.names))
	for _, e := range l.edges {
		if row, b := seen.Neighbours(int(min(e[0], e[1]))), int(max(e[0], e[1])); !row.Has(b) {
			row.Add(b)
			count++
		}
	}
	return count
}

func (l *list) graph(warn func(string)) (g *cliques.Graph, names []string, err error) {
	defer bail.Catch(&err)
	names, place := l.names, func(v int32) int { return int(v) }
	if numbers := wholeNumbers(l.names); len(numbers) > 0 {
		all, places := l.allNodes(numbers, warn), make([]int, len(numbers))
		for v, number := range numbers {
			places[v], _ = slices.BinarySearch(all, number)
		}
		names, place = make([]string, len(all)), func(v int32) int { return places[v] }
		for v, number := range all {
			names[v] = fmt.Sprintf("x%d", number)
		}
	}
	g = cliques.NewGraph(len(names))
	for _, e := range l.edges {
		g.AddEdge(place(e[0]), place(e[1]))
	}
	return g, names, nil
}

// allNodes returns the numbers of the nodes in rising order, with those that only the file's size gives.
func (l *list) allNodes(numbers []uint64, warn func(string)) []uint64 {
	all := slices.Compact(slices.Sorted(slices.Values(numbers)))
	low, high, first := all[0], all[len(all)-1], uint64(1)
	if l.size == nil {
		if high-low >= uint64(len(all)) && warn != nil {
			warn(fmt.Sprintf("%s: note: only %d of the numbers from %d to %d are in the file, and the others are no nodes; "+
				"put a node with no edge on a line of its own", l.name, len(all), low, high))
		}
		return all
	} else if low == 0 && l.size.fromZero {
		first = 0
	}
	n := l.size.nodes
	l.allow(n, l.start)
	if low < first || high >= first+n {
		l.failf(l.start, "this line gives the nodes %d to %d, but those that follow run from %d to %d", first, int(first+n)-1, low, high)
	}
	all = all[:0]
	for v := range n {
		all = append(all, first+v)
	}
	return all
}
