package facets

import (
	"errors"
	"fmt"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/internal/rank"
)

var (
	// ErrNotClique says that the sum over some nodes can exceed 1, so has no face.
	ErrNotClique = errors.New("the nodes are not a clique")
	// ErrCertificate says that a certificate did not pass its check, which is a
	// fault in this package.
	ErrCertificate = errors.New("a certificate does not hold")
)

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
type Certifier struct {
	graph  *cliques.Graph
	matrix *rank.Matrix

	// The evidence for one clique. The tight points are {c} for each c of the
	// clique, and {fan.base, u} for each u of each fan's tips.
	clique cliques.Set
	fans   []fan
	zero   cliques.Set

	spareTips []cliques.Set
	occupied  []int // the words that are not 0 in the set being tested
}

type fan struct {
	base int
	tips cliques.Set
}

// NewCertifier returns a certifier for the stable set polytope of g.
func NewCertifier(g *cliques.Graph) *Certifier {
	n := g.NumNodes()
	return &Certifier{graph: g, matrix: rank.New(n), clique: cliques.NewSet(n), zero: cliques.NewSet(n)}
}

// Dimension returns the dimension of the face on which the clique, maximal or not,
// sums to 1. It is a facet where that is n − 1. The empty clique has the empty
// face, of dimension −1.
func (c *Certifier) Dimension(clique []int) (int, error) {
	if err := c.load(clique); err != nil || len(clique) == 0 {
		return -1, err
	}
	c.collect(clique)
	return c.prove(clique)
}

// Certify returns the clique's dimension with the evidence for it.
func (c *Certifier) Certify(clique []int) (Certificate, error) {
	dimension, err := c.Dimension(clique)
	if err != nil || len(clique) == 0 {
		return Certificate{Dimension: -1}, err
	}
	certificate := Certificate{Dimension: dimension, Zero: slices.Collect(c.zero.All())}
	for _, v := range clique {
		certificate.Points = append(certificate.Points, []int{v})
	}
	for _, f := range c.fans {
		for u := range f.tips.All() {
			certificate.Points = append(certificate.Points, []int{min(f.base, u), max(f.base, u)})
		}
	}
	return certificate, nil
}

// load makes c.clique the set of the nodes, and checks that they are a clique.
func (c *Certifier) load(nodes []int) error {
	clear(c.clique)
	for _, v := range nodes {
		if v < 0 || v >= c.graph.NumNodes() || c.clique.Has(v) {
			return fmt.Errorf("%w: node %d is repeated or not in the graph", ErrNotClique, v)
		}
		c.clique.Add(v)
	}
	c.occupied = occupiedWords(c.occupied, c.clique)
	for _, v := range nodes {
		c.clique.Remove(v)
		adjacent := c.within(c.clique, c.graph.Neighbours(v))
		c.clique.Add(v)
		if !adjacent {
			return ErrNotClique
		}
	}
	return nil
}

// collect pairs each other node with a member of the clique that leaves room for
// it. The nodes left over are proposed as zero on the face.
func (c *Certifier) collect(clique []int) {
	c.fans = c.fans[:0]
	c.zero.Fill(c.graph.NumNodes())
	c.zero.AndNot(c.zero, c.clique)
	c.occupied = occupiedWords(c.occupied, c.zero)
	// The last member goes first: with a run of levels, its two ends settle the most.
	c.addFan(clique[len(clique)-1])
	for at := 0; at < len(clique)-1 && len(c.occupied) > 0; at++ {
		c.addFan(clique[at])
	}
}

// addFan takes out of c.zero the nodes that base leaves room for, if there are any.
func (c *Certifier) addFan(base int) {
	neighbours := c.graph.Neighbours(base)
	if c.within(c.zero, neighbours) {
		return
	}
	if len(c.fans) == len(c.spareTips) {
		c.spareTips = append(c.spareTips, cliques.NewSet(c.graph.NumNodes()))
	}
	tips := c.spareTips[len(c.fans)]
	tips.AndNot(c.zero, neighbours)
	c.zero.And(c.zero, neighbours)
	c.occupied = occupiedWords(c.occupied, c.zero)
	c.fans = append(c.fans, fan{base, tips})
}

// occupiedWords lists, in the space of old, the words of the set that are not 0.
func occupiedWords(old []int, set cliques.Set) []int {
	occupied := old[:0]
	for w, word := range set {
		if word != 0 {
			occupied = append(occupied, w)
		}
	}
	return occupied
}

// within is set.Within(other) for the set whose words c.occupied lists. In a large
// graph these sets are a few words of hundreds.
func (c *Certifier) within(set, other cliques.Set) bool {
	var outside uint64
	for _, w := range c.occupied {
		outside |= set[w] &^ other[w]
	}
	return outside == 0
}

// prove trusts nothing that collect found. It checks the points and the equations
// against the edges, and returns the dimension only if the two bounds meet.
func (c *Certifier) prove(clique []int) (int, error) {
	c.matrix.Reset()
	c.matrix.AddUnits(c.clique)
	for _, f := range c.fans {
		if !c.clique.Has(f.base) || f.tips.Meets(c.clique) || f.tips.Meets(c.graph.Neighbours(f.base)) {
			return 0, fmt.Errorf("%w: a point with node %d is not tight or not stable", ErrCertificate, f.base)
		}
		c.matrix.AddPairs(f.base, f.tips)
	}
	// The points lie on a hyperplane that misses the origin, so their affine rank
	// is their linear rank.
	atLeast := c.matrix.Rank() - 1

	// A tight point holds a member of the clique, so it holds no node that is
	// adjacent to them all.
	c.occupied = occupiedWords(c.occupied, c.zero)
	if len(c.occupied) > 0 && slices.ContainsFunc(clique, func(v int) bool { return !c.within(c.zero, c.graph.Neighbours(v)) }) {
		return 0, fmt.Errorf("%w: a variable said to be zero on the face need not be", ErrCertificate)
	}
	// The clique's equation shares no variable with those, so all are independent.
	atMost := c.graph.NumNodes() - 1 - c.zero.Len()

	if atLeast != atMost {
		return 0, fmt.Errorf("%w: the dimension is only known to be from %d to %d", ErrCertificate, atLeast, atMost)
	}
	return atLeast, nil
}
