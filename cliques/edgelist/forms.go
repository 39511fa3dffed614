package edgelist

import (
	"cmp"
	"slices"
	"strings"

	"example.com/spsp/internal/words"
)

// edges reads one edge a line. What follows its ends is a weight or, under a header, anything.
func (f *file) edges() *list {
	l, weight, count, width := f.newList(), f.weightColumn(), uint64(0), 0
	for r := range f.rows() {
		if f.header == nil {
			l.checkBare(r, width)
		}
		if count++; len(r.fields) > 1 {
			width = len(r.fields)
		}
		w, weighted := number(r.field(weight))
		isZero := weighted && w == 0 || strings.EqualFold(r.field(weight), "false") || strings.EqualFold(r.field(weight), "no")
		if isZero && f.form == "" {
			f.failf(r.line, "a weight of 0 may mean that there is no edge; if so, give --input-format weighted, and if not, edgelist")
		}
		l.add(r.line, !isZero || f.form == "edgelist", r.field(f.ends[0]), r.field(f.ends[1]))
	}
	if f.size != nil && f.size.edges > count {
		f.failf(f.start, "this line promises %d edges, but %d follow; the file may be cut off", f.size.edges, count)
	}
	return l
}

// weightColumn is the one that the header calls so, or else the first after the ends, unless that numbers the rows.
func (f *file) weightColumn() int {
	if at := slices.IndexFunc(f.header, func(heading string) bool { return strings.HasPrefix(heading, "weight") || heading == "value" }); at >= 0 {
		return at
	}
	next := max(f.ends[0], f.ends[1]) + 1
	if next < len(f.header) && slices.Contains([]string{"id", "index", "key"}, f.header[next]) {
		return len(f.header)
	}
	return next
}

// checkBare refuses a row under no header that is not an edge with its weights. before is the width of the last edge.
func (l *list) checkBare(r row, before int) {
	switch n := len(r.fields); {
	case r.fields[0] == "":
		l.failf(r.line, "the first node of the edge is missing")
	case n == 1 && r.data:
		l.failf(r.line, multiline)
	case n > 2 && !allNumbers(r.fields[2:]):
		l.failf(r.line, `an edge has two nodes, and then only numbers; put # before a title, a name with spaces in quotes, or a header such as `+
			`"source,target,label" above; for a node and its neighbours, give --input-format adjlist`)
	case l.form == "" && before > 0 && n != before && isNumber(r.fields[0]) && (n > 1 || l.has(r.fields[0])): // A lone node has no edge.
		l.failf(r.line, "the lines differ in length: this has %d, and an earlier one %d; give --input-format adjlist if each has a node and its neighbours, "+
			"metis if line i has the neighbours of i, or edgelist if only some edges have weights", n, before)
	}
}

const multiline = "{...} belongs after an edge's two nodes; save the graph with networkx's write_edgelist or write_adjlist"

// adjacency reads a node and its neighbours on each line.
func (f *file) adjacency() *list {
	l, count := f.newList(), 0
	for r := range f.rows() {
		if count++; r.data {
			f.failf(r.line, multiline)
		}
		l.add(r.line, true, r.fields...)
	}
	if f.isDated() && count != len(l.names) {
		f.failf(f.sample[0].line, "networkx writes a line for each node, but %d lines have %d names; if names hold blanks, "+
			`write the file with delimiter=","; if it was edited, delete its comments and give --input-format adjlist`, count, len(l.names))
	}
	return l
}

// isDated reports whether the file starts as those of networkx's write_adjlist do.
func (f *file) isDated() bool { return strings.HasPrefix(f.line(2), "# GMT ") }

// wholeAdjacency returns the adjacency list, if each node starts one line and each edge is given once, as
// networkx has it, or each twice. Rows of one width could be points or weighted edges, and must have each twice.
func (f *file) wholeAdjacency() *list {
	heads, ragged := map[string]bool{}, false
	for r := range f.rows() {
		if heads[r.fields[0]] || len(heads) > mostFields || len(slices.Compact(slices.Sorted(slices.Values(r.fields)))) < len(r.fields) {
			return nil
		}
		heads[r.fields[0]], ragged = true, ragged || len(r.fields) != len(f.sample[0].fields)
	}
	l := f.adjacency()
	if len(l.names) != len(heads) || len(l.edges) == 0 || !ragged && len(f.sample[0].fields) == 2 {
		return nil
	} else if edges := l.distinct(); len(l.edges) == 2*edges || ragged && len(l.edges) == edges {
		return l
	}
	return nil
}

// metisHeader returns the counts of a line "NODES EDGES [FMT [NCON]]", how many numbers come before a
// node's neighbours, and how many each neighbour takes. The digits of FMT say whether there are sizes of
// nodes, NCON weights of nodes, and weights of edges.
func metisHeader(fields []string) (s size, skip, step int, ok bool) {
	numbers := wholeNumbers(fields)
	if len(numbers) < 2 || len(numbers) > 4 {
		return s, 0, 0, false
	}
	numbers = append(numbers, 0, 0)
	flags, weights := int(min(numbers[2], 999)), int(min(cmp.Or(numbers[3], 1), mostFields))
	sizes, weighted, onEdges := flags/100, flags/10%10, flags%10
	return size{nodes: numbers[0], edges: numbers[1]}, sizes + weighted*weights, 1 + onEdges, max(sizes, weighted, onEdges) <= 1
}

func (f *file) startsLikeMETIS() bool {
	s, _, _, ok := metisHeader(f.sample[0].fields)
	return ok && s.nodes > 1 && 2*float64(s.edges) <= float64(s.nodes)*float64(s.nodes)
}

// metis reads the format of METIS 5's manual, section 4.1.1: after the counts, line i has the neighbours
// of node i. A line may be empty, and only % starts a comment.
func (f *file) metis() *list {
	const mend = "; correct the METIS file, or name another --input-format"
	top := f.sample[0].line
	s, skip, step, ok := metisHeader(f.sample[0].fields)
	if !ok {
		f.failf(top, `a METIS file starts with "NODES EDGES"`)
	}
	var r row
	l := f.numbered(s.nodes, top)
	node, listedBy := uint64(0), make([]uint64, s.nodes+1)
	for line, text := range words.Lines(f.text) {
		if line <= top || strings.HasPrefix(text, "%") {
			continue
		}
		node++
		if err := f.split(&r, text); err != nil || len(r.fields) > 0 && (node > s.nodes || len(r.fields) < skip || (len(r.fields)-skip)%step != 0) {
			f.failf(line, "this line does not fit the counts of line %d"+mend, top)
		}
		for at := skip; at < len(r.fields); at += step {
			v, _ := nodeNumber(r.fields[at])
			if v < 1 || v > s.nodes || v == node || listedBy[v] == node {
				f.failf(line, "the neighbours of node %d are other nodes from 1 to %d, each once"+mend, node, s.nodes)
			}
			listedBy[v], l.edges = node, append(l.edges, [2]int32{int32(node - 1), int32(v - 1)})
		}
	}
	if uint64(len(l.edges)) != 2*s.edges || uint64(l.distinct()) != s.edges {
		f.failf(top, "this line promises %d edges, each listed from both ends, but %d are listed %d times"+mend, s.edges, l.distinct(), len(l.edges))
	}
	return l
}

// matrix reads a square matrix, in which any number but 0 is an edge.
func (f *file) matrix() *list {
	n, a := len(f.sample[0].fields), 0
	l := f.numbered(uint64(n), f.sample[0].line)
	for r := range f.rows() {
		if a == n || len(r.fields) != n || !allNumbers(r.fields) {
			f.failf(r.line, "an adjacency matrix has as many rows as columns, here %d, and only numbers", n)
		}
		for b, field := range r.fields {
			if x, _ := number(field); x != 0 {
				l.edges = append(l.edges, [2]int32{int32(a), int32(b)})
			}
		}
		a++
	}
	if a < n {
		f.failf(f.sample[0].line, "the matrix has %d columns, but only %d rows", n, a)
	}
	return l
}
