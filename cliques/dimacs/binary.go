package dimacs

import (
	"bytes"
	"fmt"
	"math/bits"

	"example.com/spsp/cliques"
)

// ParseBinary reads a graph of at most maxNodes nodes in the binary format: a line with
// the length of a preamble, that preamble with the problem line, and the lower triangle
// of the adjacency matrix. Row i, from 0, takes i/8 + 1 bytes, highest bit first.
// Errors start with name and the line or the byte.
func ParseBinary(data []byte, name string, maxNodes int) (*cliques.Graph, error) {
	first, rest, _ := bytes.Cut(data, []byte("\n"))
	length := whole(string(bytes.TrimSpace(first)))
	if length < 0 || length > len(rest) {
		return nil, fmt.Errorf("%s:1: a binary DIMACS file starts with the length of its preamble, and that many bytes follow", name)
	}
	p := parser{maxNodes: maxNodes}
	if err := p.lines(string(rest[:length]), name, 1); err != nil {
		return nil, err
	}
	rest = rest[length:]
	for a := range p.graph.NumNodes() {
		if len(rest) <= a/8 {
			return nil, fmt.Errorf("%s: byte %d: the file ends at node %d of %d; it may be cut off", name, len(data), a+1, p.graph.NumNodes())
		}
		for at, eight := range rest[:a/8+1] {
			for ; eight != 0; eight &= eight - 1 {
				b := 8*at + 7 - bits.TrailingZeros8(eight)
				if b > a {
					return nil, damaged(name, len(data)-len(rest)+at)
				}
				p.graph.AddEdge(a, b)
			}
		}
		rest = rest[a/8+1:]
	}
	if len(bytes.TrimSpace(rest)) > 0 {
		return nil, damaged(name, len(data)-len(rest))
	}
	if edges := p.graph.NumEdges(); edges != p.promised && 2*edges != p.promised {
		return nil, fmt.Errorf("%s:%d: the problem line promises %d edges, but the matrix has %d", name, p.problemLine, p.promised, edges)
	}
	return p.graph, nil
}

func damaged(name string, at int) error {
	return fmt.Errorf("%s: byte %d lies outside the adjacency matrix; the file may have been copied as text, which changes its bytes", name, at+1)
}
