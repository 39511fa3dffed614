package hull

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/splitmix"
	"example.com/spsp/internal/symmetry"
	"example.com/spsp/polytope"
)

// Class is the facets whose cores are isomorphic, coefficients included.
type Class struct {
	// Core is that of the example.
	Core
	// Count is the number of facets, and Example is the index of the first in [Description].Facets.
	Count, Example int
}

// classifier numbers the classes as it meets them. Goroutines may share it.
type classifier struct {
	lock    sync.Mutex
	buckets map[uint64][]*pattern // one core of each class, by a hash that isomorphisms keep
	count   int
}

// pattern is a graph with a weight on each node, as the search for isomorphisms sees it.
type pattern struct {
	*cliques.Graph
	polytope.Inequality // with a term for each node, in their order

	search func() (*symmetry.Search, error) // Only a stop would make it fail.
	class  int
}

func (p *pattern) structure() symmetry.Structure {
	colours, before := make([]uint64, len(p.Terms)), make([]uint64, len(p.Terms))
	for v, t := range p.Terms {
		colours[v] = splitmix.Mix(t.Coefficient.Uint64())
	}
	return symmetry.Structure{Colours: colours, Refine: func(colours []uint64) {
		copy(before, colours)
		for v := range colours {
			sum := splitmix.Mix(before[v])
			for u := range p.Neighbours(v).All() {
				sum += before[u]
			}
			colours[v] = splitmix.Mix(sum)
		}
	}}
}

// mapsTo returns the exact check that a matching of the nodes keeps edges and weights.
func (p *pattern) mapsTo(q *pattern) func(symmetry.Permutation) bool {
	return func(image symmetry.Permutation) bool {
		for a, b := range p.Edges() {
			if !q.Adjacent(int(image[a]), int(image[b])) {
				return false
			}
		}
		for v, t := range p.Terms {
			if t.Coefficient.Cmp(q.Terms[image[v]].Coefficient) != 0 {
				return false
			}
		}
		return p.NumEdges() == q.NumEdges() && p.RHS.Cmp(q.RHS) == 0
	}
}

// classOf returns the number of a core's class.
func (c *classifier) classOf(g *cliques.Graph, core polytope.Inequality) int {
	const refinements = 3 // More would spare the search little.
	ctx, p, hash := context.Background(), &pattern{Graph: g.Induced(core.Variables()), Inequality: core}, uint64(0)
	structure := p.structure()
	for range refinements {
		structure.Refine(structure.Colours)
	}
	for _, colour := range structure.Colours {
		hash += colour
	}
	c.lock.Lock()
	defer c.lock.Unlock()
	for _, known := range c.buckets[hash] {
		if search, _ := known.search(); search.Isomorphism(ctx, structure, p.mapsTo(known)) != nil {
			return known.class
		}
	}
	if c.buckets == nil {
		c.buckets = map[uint64][]*pattern{}
	}
	p.search = sync.OnceValues(func() (*symmetry.Search, error) { return symmetry.NewSearch(ctx, structure) })
	p.class, c.buckets[hash] = c.count, append(c.buckets[hash], p)
	c.count++
	return p.class
}

// classes returns the classes of the facets, the largest first, and gives each facet the
// index of its own in place of the number from the classifier.
func (c *classifier) classes(g *cliques.Graph, facets []Facet) []Class {
	classes := make([]Class, c.count)
	for at, f := range facets {
		if f.Kind != Other {
			continue
		}
		class := &classes[f.Class]
		if class.Count++; class.Count == 1 {
			class.Core, class.Example = newCore(g, f.Inequality, f.dropped), at
		}
	}
	classes = slices.DeleteFunc(classes, func(class Class) bool { return class.Count == 0 })
	slices.SortFunc(classes, func(a, b Class) int { return cmp.Or(b.Count-a.Count, a.Example-b.Example) })
	index := make([]int, c.count)
	for at, class := range classes {
		index[facets[class.Example].Class] = at
	}
	for at, f := range facets {
		if f.Kind == Other {
			facets[at].Class = index[f.Class]
		}
	}
	return classes
}
