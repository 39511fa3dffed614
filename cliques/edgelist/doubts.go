package edgelist

import (
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/spsp/internal/words"
)

const asItStands = "give --input-format edgelist"

// takeCounts deals with a first row that may be "NODES EDGES". It is, if the counts fit and the
// row is no likely edge: a loop, or shorter than the next.
func (f *file) takeCounts() {
	first := f.sample[0]
	counts, rows := wholeNumbers(first.fields), uint64(0)
	if len(counts) != 2 || len(f.sample) < 2 || first.data {
		return
	}
	nodes, edges := counts[0], counts[1]
	for r := range f.rows() {
		if r.line == first.line {
			continue
		} else if ends := wholeNumbers(r.ends()); ends == nil || slices.Max(ends) > nodes {
			return
		}
		rows++
	}
	if edges == rows && (nodes == edges || len(f.sample[1].fields) > 2) {
		f.size = &size{nodes, edges, true}
		f.skipTo(first.line)
	} else if edges == rows || edges > nodes+1 || nodes == rows && edges == 2 {
		f.failf(first.line, "this line may count the nodes and the edges, or the rows and the columns; if so, put # before it, and if it is an edge, "+asItStands)
	}
}

// isBareNumbers reports whether the rows are numbers and of one width, as those of points and matrices
// are, and no header, ending, comment or {...} says that they are a graph.
func (f *file) isBareNumbers(ending string) bool {
	const enough = 1 << 12
	top, _, _ := strings.Cut("\n"+f.text[:min(len(f.text), enough)], "\n"+f.line(f.sample[0].line))
	says := func(word string) bool { return strings.Contains(strings.ToLower(top)+ending, word) }
	width := len(f.sample[0].fields)
	return f.header == nil && f.size == nil && !f.typed && width > 1 && !slices.ContainsFunc([]string{"edge", "node", "graph", "weight", ".el", ".ncol"}, says) &&
		!slices.ContainsFunc(f.sample, func(r row) bool { return r.data || len(r.fields) != width || !allNumbers(r.fields) })
}

// edgesUnlessPoints reads bare numbers as edges, but refuses them at the first sign that they are none.
func (f *file) edgesUnlessPoints() *list {
	first, weights, most := f.sample[0], map[[2]uint64]string{}, uint64(0)
	// Rows of neighbours have three different nodes, and each starts with one of its own.
	mayBeNeighbours, heads, mostThird := true, map[uint64]bool{}, uint64(0)
	for _, r := range f.sample {
		ends := wholeNumbers(r.ends())
		if ends == nil {
			f.mayBePoints(r, "a node is no whole number from 0")
		}
		pair, weight := [2]uint64{slices.Min(ends), slices.Max(ends)}, r.field(2)
		switch other, repeated := weights[pair]; {
		case len(r.fields) > 3:
			f.mayBePoints(r, "each has more than two nodes and a weight")
		case pair[0] == pair[1] && (pair[0] == 0 || weight != "" || r.line == first.line):
			f.mayBePoints(r, "this one would be a loop")
		case repeated && other != weight:
			f.mayBePoints(r, "this edge would have two weights")
		}
		third, isNode := nodeNumber(weight)
		mayBeNeighbours = mayBeNeighbours && isNode && !heads[ends[0]] && !slices.Contains(ends, third)
		weights[pair], most, heads[ends[0]], mostThird = weight, max(most, pair[1]), true, max(mostThird, third)
	}
	if len(f.sample) > 1 && most == 1 {
		f.mayBePoints(first, "they would all join the same two nodes")
	} else if mayBeNeighbours && mostThird <= most+1 {
		f.mayBePoints(first, "each third number could be a node too")
	}
	l := f.edges()
	numbers := wholeNumbers(l.names)
	if numbers != nil && slices.Max(numbers) > uint64(len(numbers)) && (len(first.fields) > 2 || 2*len(numbers) > 3*len(l.edges)) {
		f.mayBePoints(first, "the nodes would not be numbered 1, 2, 3, …") // and the edges have weights, or seldom meet
	}
	return l
}

func (f *file) mayBePoints(r row, cause string) {
	other := ""
	if width := len(r.fields); width == len(f.sample) || width > sampled {
		other = ", matrix for an adjacency matrix"
	} else if width > 2 {
		other = ", adjlist for nodes and their neighbours"
	}
	f.failf(r.line, "these rows of numbers need not be edges, since %s; give --input-format points for points%s, or edgelist for edges", cause, other)
}

// withSoundNodes returns the list, but refuses a node that may be none: a title, a count, a slip, or another node spelt differently.
func (l *list) withSoundNodes() *list {
	if len(l.names) == 0 {
		return l
	}
	first, numbers := l.sample[0], wholeNumbers(l.names)
	apart := l.header == nil && l.size == nil && !l.shared && !first.data && len(l.sample) > 1
	switch {
	case l.header == nil && !slices.ContainsFunc(l.sample, func(r row) bool { return len(r.fields) > 1 }) && len(l.edges) == 0:
		l.failf(first.line, `no line has two nodes; write an edge as in "1 2", or for a graph with no edge, `+asItStands)
	case numbers != nil && apart && len(first.fields) == 1 && (numbers[0] == slices.Max(numbers) || numbers[0] == uint64(len(l.edges))):
		l.failf(first.line, "this line may be a count; if so, put # before it, and if it is a node, move it below the others")
	case numbers != nil:
		return l
	case apart && !strings.HasPrefix(first.fields[0], "(") && (!l.typed || !typedEdge().MatchString(l.line(first.line))):
		l.failf(first.line, "no other line has this one's nodes, so it may be a title or a header; if so, put # before it, and if not, move it below the others")
	}
	named, last := slices.DeleteFunc(slices.Clone(l.names), isNumber), len(l.names)-1
	if len(named) == last && isNumber(l.names[last]) && last > 1 && l.firstLine[last-1] == l.firstLine[last] {
		l.failf(l.firstLine[last], "no other line has a number for a node, so this may be a total; if so, delete it, and if not, "+asItStands)
	}
	if len(named) > 0 && (4*len(named) <= len(l.names) || l.size != nil) {
		l.failf(l.firstLine[l.index[named[0]]], "%.40q is no number, as most nodes are; if it is a node too, "+asItStands, named[0])
	}
	l.checkSpelling()
	return l
}

func (l *list) checkSpelling() {
	const shortest = 3 // a and A are often meant to differ.
	seen := map[string]string{}
	for v, name := range l.names {
		plain := strings.TrimRight(strings.ToLower(norm.NFKC.String(name)), ".")
		if other, found := seen[plain]; found && utf8.RuneCountInString(plain) >= shortest {
			l.failf(l.firstLine[v], "%.40q may be %.40q; if so, spell them alike, and if they are two nodes, "+asItStands, name, other)
		}
		seen[plain] = name
	}
	var r row
	for number, line := range words.Lines(l.text) {
		if number > l.start && strings.IndexAny(line, "#%") == 0 && l.split(&r, line) == nil && l.has(norm.NFC.String(r.field(0))) {
			l.failf(number, "this line is a comment, but %.40q is a node; if the line is an edge, put that name in quotes", r.fields[0])
		}
	}
}
