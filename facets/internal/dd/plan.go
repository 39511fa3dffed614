package dd

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/spsp/cliques"
)

// The ways in which a graph can be too large.
var (
	ErrRows   = errors.New("too many stable sets")
	ErrMemory = errors.New("too much memory")
	ErrWork   = errors.New("too much work")
)

// Plan is the order in which the method takes the nodes of a graph, and their rows.
type Plan struct {
	// Nodes are the graph's names for the entries of a [Vector].
	Nodes []int
	// Rows is the number of rows, each of which is one step.
	Rows   int
	byNode [][]Mask
}

// NewPlan plans for the subgraph of g on at most 64 nodes. It fails with [ErrRows]
// past mostRows, and with ctx's error.
//
// The order decides the running time. The late steps have the most vertices, so the
// last node is the one with the fewest rows, and so on back to the first.
func NewPlan(ctx context.Context, g *cliques.Graph, nodes []int, mostRows int) (*Plan, error) {
	p := &Plan{Nodes: slices.Clone(nodes), byNode: make([][]Mask, len(nodes))}
	for k := len(nodes) - 1; k >= 0; k-- {
		neighbours, best, fewest := adjacency(g, p.Nodes[:k+1]), -1, mostRows-p.Rows+1
		for v := range neighbours {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if count := countRows(neighbours, v, fewest); count < fewest {
				best, fewest = v, count
			}
		}
		if p.Rows += fewest; best < 0 {
			return nil, ErrRows
		}
		node := p.Nodes[best]
		copy(p.Nodes[best:], p.Nodes[best+1:k+1])
		p.Nodes[k] = node
	}
	for k := range p.Nodes {
		p.byNode[k] = lastNodeRows(adjacency(g, p.Nodes[:k+1]))
	}
	return p, nil
}

// adjacency returns the neighbours of each of the nodes among them, by their places.
func adjacency(g *cliques.Graph, nodes []int) []Mask {
	neighbours := make([]Mask, len(nodes))
	for a, v := range nodes {
		for b, u := range nodes {
			if g.Adjacent(v, u) {
				neighbours[a] |= 1 << b
			}
		}
	}
	return neighbours
}

// countRows counts the maximal stable sets that hold v, but no further than most.
func countRows(neighbours []Mask, v, most int) (count int) {
	eachRow(neighbours, v, func(Mask) bool {
		count++
		return count < most
	})
	return count
}

// lastNodeRows returns the maximal stable sets that hold the last node. The sets that
// are in most conflict with that node's neighbours come first. Of the orders that were
// measured, this keeps the fewest vertices on the way; a random one is many times as slow.
func lastNodeRows(neighbours []Mask) (rows []Mask) {
	last := len(neighbours) - 1
	eachRow(neighbours, last, func(row Mask) bool {
		rows = append(rows, row)
		return true
	})
	conflict := func(row Mask) (edges int) {
		for v := range row.All() {
			edges += (neighbours[v] & neighbours[last]).Len()
		}
		return edges
	}
	slices.SortFunc(rows, func(a, b Mask) int { return cmp.Or(conflict(b)-conflict(a), b.Len()-a.Len(), cmp.Compare(b, a)) })
	return rows
}

// eachRow visits the maximal stable sets that hold v, until visit returns false. It is
// the search of Bron and Kerbosch (1973) in the complement, on one word: a plan runs
// thousands of them.
func eachRow(neighbours []Mask, v int, visit func(Mask) bool) {
	closed := func(u int) Mask { return neighbours[u] | 1<<u }
	var grow func(set, free, tried Mask) bool
	grow = func(set, free, tried Mask) bool {
		if free == 0 {
			return tried != 0 || visit(set)
		}
		branches := free // A maximal set holds each node or one of its neighbours.
		for u := range (free | tried).All() {
			if (free & closed(u)).Len() < branches.Len() {
				branches = free & closed(u)
			}
		}
		for u := range branches.All() {
			if !grow(set|1<<u, free&^closed(u), tried&^closed(u)) {
				return false
			}
			free, tried = free&^(1<<u), tried|1<<u
		}
		return true
	}
	grow(1<<v, (1<<len(neighbours)-1)&^closed(v), 0)
}
