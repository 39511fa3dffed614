// Package certify proves the dimension of the face of a stable set polytope on which a clique sums to 1.
package certify

import (
	"errors"
	"fmt"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/bitset"
)

// ErrNotClique says that the sum over some nodes can exceed 1, so has no face.
var ErrNotClique = errors.New("the nodes are not a clique")

// Certificate proves the dimension of the face on which a clique sums to 1.
type Certificate struct {
	Dimension int
	// Points are Dimension+1 affinely independent stable sets on the face, which
	// bound its dimension from below.
	Points [][]int
	// Zero are the variables that are 0 on the whole face. With the clique's own
	// equation they make n − Dimension independent ones, which bound it from above.
	Zero []int
}

// Certifier finds the dimensions of cliques' faces. It does not assume that a
// maximal clique gives a facet. It keeps scratch space, so each goroutine needs its own.
//
// It takes the members in one at a time. Each brings a fan of tight points: itself alone, and
// itself with each node that it is the first to leave room for. The fans are a stack, so a
// clique keeps those of the members that it shares with the last one.
type Certifier struct {
	graph *cliques.Graph
	proof proof
	// open has, after each fan, the nodes that are adjacent to all the members so far.
	// Those left at the end are proposed as zero on the face.
	open     []word
	openFrom []int // where those of each depth start; the last reach to the end
	tips     []word

	seen    []uint64 // the last call whose clique held each node
	calls   uint64
	waiting []int
}

// mostOpen is about the most words of open. Past it each depth overwrites the last, and its fan is not kept for
// the next clique. The depths of one wide row would take as much memory as the graph.
const mostOpen = 1 << 16

// word is 64 nodes of a set. In a large graph these sets are a few words of hundreds.
type word struct {
	at   int
	bits uint64
}

// New returns a certifier for the stable set polytope of g.
func New(g *cliques.Graph) *Certifier {
	c := &Certifier{graph: g, proof: newProof(g), openFrom: []int{0}, seen: make([]uint64, g.NumNodes())}
	for at, bits := range g.Common(nil) {
		c.open = append(c.open, word{at, bits})
	}
	c.tips = make([]word, len(c.open))
	return c
}

// Dimension returns the dimension of the face on which the clique, maximal or not,
// sums to 1. It is a facet where that is n − 1. The empty clique has the empty
// face, of dimension −1. The error is [ErrNotClique] for nodes that are not a clique of the graph.
func (c *Certifier) Dimension(clique []int) (int, error) {
	c.calls++
	for _, v := range clique {
		if uint(v) >= uint(len(c.seen)) || c.seen[v] == c.calls {
			return -1, fmt.Errorf("%w: node %d is repeated or not in the graph", ErrNotClique, v)
		}
		c.seen[v] = c.calls
	}
	// The members that stay go in again before the new ones, so the lasting ones sink to the bottom.
	kept, fans := 0, c.proof.fans
	for kept < len(fans) && c.seen[fans[kept].base] == c.calls {
		kept++
	}
	if len(fans) >= len(c.openFrom) {
		kept = min(kept, len(c.openFrom)-2)
	}
	c.waiting = c.waiting[:0]
	for _, f := range fans[kept:] {
		if c.seen[f.base] == c.calls {
			c.waiting = append(c.waiting, f.base)
		}
	}
	for _, v := range clique {
		if !c.proof.members.Has(v) {
			c.waiting = append(c.waiting, v)
		}
	}
	c.keep(kept)
	for _, v := range c.waiting {
		if err := c.proof.add(v, c.collect(v)); err != nil {
			c.keep(0)
			return -1, err
		}
	}
	return c.proof.dimension(len(clique), c.zero())
}

// Certify returns the clique's dimension with the evidence for it, which does not depend on earlier calls.
func (c *Certifier) Certify(clique []int) (Certificate, error) {
	if len(clique) == 0 {
		return Certificate{Dimension: -1}, nil
	}
	c.keep(0)
	// The last member goes first: with a run of levels, its two ends settle the most.
	dimension, err := c.Dimension(slices.Concat(clique[len(clique)-1:], clique[:len(clique)-1]))
	if err != nil {
		return Certificate{Dimension: -1}, err
	}
	certificate := Certificate{Dimension: dimension, Zero: nodesOf(c.zero())}
	for _, v := range clique {
		certificate.Points = append(certificate.Points, []int{v})
	}
	start := 0
	for _, f := range c.proof.fans {
		for _, u := range nodesOf(c.proof.tips[start:f.tips]) {
			certificate.Points = append(certificate.Points, []int{min(f.base, u), max(f.base, u)})
		}
		start = f.tips
	}
	return certificate, nil
}

func nodesOf(words []word) (nodes []int) {
	for _, w := range words {
		for bit := range (bitset.Set{w.bits}).All() {
			nodes = append(nodes, w.at*64+bit)
		}
	}
	return nodes
}

func (c *Certifier) zero() []word { return c.open[c.openFrom[len(c.openFrom)-1]:] }

// keep drops all but the first fans.
func (c *Certifier) keep(fans int) {
	if fans+1 < len(c.openFrom) {
		c.open, c.openFrom = c.open[:c.openFrom[fans+1]], c.openFrom[:fans+1]
	}
	c.proof.keep(fans)
}

// collect parts the open nodes into those that base leaves room for, which it returns, and the rest.
func (c *Certifier) collect(base int) []word {
	neighbours, before, end := c.graph.Neighbours(base), c.zero(), len(c.open)
	open, tips, stay, leave := slices.Grow(c.open, len(before))[:end+len(before)], c.tips, end, 0
	for _, w := range before { // Each word is written, and kept only if it is not 0. That needs no branch.
		if w.at == base>>6 {
			w.bits &^= 1 << (base & 63)
		}
		joined, apart := w.bits&neighbours[w.at], w.bits&^neighbours[w.at]
		open[stay], tips[leave] = word{w.at, joined}, word{w.at, apart}
		stay, leave = stay+int((joined|-joined)>>63), leave+int((apart|-apart)>>63)
	}
	if from := end - len(before); from > mostOpen {
		c.open = append(open[:from], open[end:stay]...)
	} else {
		c.open, c.openFrom = open[:stay], append(c.openFrom, end)
	}
	return tips[:leave]
}
