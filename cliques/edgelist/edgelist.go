// Package edgelist reads a graph with one edge a line, as networkx, igraph, SNAP, Matrix Market and
// spreadsheets write it, and the forms that look like that: adjacency lists, METIS and matrices.
//
// A line has nodes set apart by blanks, a tab, a comma, a semicolon or a bar. A node may be quoted, or
// be a tuple of networkx's. Lines that start with # or % are comments. An edge may be repeated or given
// both ways round, and a loop adds only its node.
package edgelist

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bail"
	"example.com/spsp/internal/infile"
)

// Parse reads a graph from UTF-8 text, and returns the names of its nodes. If all are whole numbers,
// they come in rising order and 7 is named "x7". Otherwise they keep their names, in the order of the text.
//
// form is "edgelist", where every line is an edge or a node; "weighted", the same but that a weight of 0
// is no edge; "adjlist", "metis" or "matrix". If it is empty, the text and the ending of name must leave
// only one reading. Errors start with name and the line. warn, if not nil, is told of numbers that are no nodes.
func Parse(text, name, form string, warn func(message string)) (g *cliques.Graph, names []string, err error) {
	f := open(text, name, form)
	read, known := map[string]func() *list{
		"": f.onlyReading, "edgelist": f.edges, "weighted": f.edges, "adjlist": f.adjacency, "metis": f.metis, "matrix": f.matrix,
	}[form]
	if !known {
		return nil, nil, fmt.Errorf("there is no form %q of a graph", form)
	} else if len(f.sample) == 0 {
		return nil, nil, cmp.Or(f.broken, fmt.Errorf(`%s: there is no edge; write one a line, as in "1 2"`, name))
	}
	l, err := attempt(read)
	if err = cmp.Or(f.broken, err); err != nil {
		return nil, nil, err
	}
	return l.graph(warn)
}

// attempt returns the fault at which a reading gives up, if it does.
func attempt(read func() *list) (_ *list, err error) {
	defer bail.Catch(&err)
	return read(), nil
}

// onlyReading takes the text for an edge list only if no stricter form fits it, and nothing speaks against that.
func (f *file) onlyReading() *list {
	ending := infile.Ending(f.name)
	if f.header == nil && f.size == nil {
		if ending == ".adjlist" || ending == ".adj" || f.colons || f.isDated() {
			return f.adjacency()
		} else if ending == ".metis" || ending == ".graph" && f.startsLikeMETIS() {
			return f.metis()
		} else if l, err := attempt(f.metis); err == nil && len(l.edges) > 0 {
			return l
		} else if l, _ := attempt(f.wholeAdjacency); l != nil {
			return l.withSoundNodes()
		}
		f.takeCounts()
	}
	if f.isBareNumbers(ending) {
		return f.edgesUnlessPoints().withSoundNodes()
	}
	return f.edges().withSoundNodes()
}

// Detect reports whether the first lines of text look like a graph and unlike other tables or prose:
// they have a header such as "source,target", or only numbers, or names of which one comes twice.
func Detect(text string) bool {
	f := open(text, "", "")
	if f.header != nil || f.size != nil {
		return true
	}
	var numbers [2]int
	pairs, recurs, seen := 0, false, map[string]bool{}
	for _, r := range f.sample {
		for column, name := range r.fields {
			if strings.ContainsAny(name, "<>=") || strings.ContainsAny(name, "{}:") && !strings.HasSuffix(name, ")") {
				return false
			}
			if column < 2 && len(r.fields) > 1 && isNumber(name) {
				numbers[column]++
			}
			name = norm.NFC.String(name)
			recurs, seen[name] = recurs || seen[name] || r.data, true
		}
		pairs += min(len(r.fields), 2) / 2
	}
	if most := max(1, pairs-1); slices.Max(numbers[:]) >= most { // A column of numbers beside one of names is some other table.
		return slices.Min(numbers[:]) >= most
	}
	return pairs > 0 && recurs
}
