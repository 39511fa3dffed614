package facets

import (
	"iter"

	"example.com/spsp/cliques"
)

// Len returns the number of points.
func (p *Points) Len() int {
	count := 1 // the origin
	for _, sets := range p.bySize[1:] {
		count += len(sets) / p.words
	}
	return count
}

// All yields each point as the set of its variables that are 1, the origin first and
// the largest last. The sets must not be modified.
func (p *Points) All() iter.Seq[cliques.Set] {
	return func(yield func(cliques.Set) bool) {
		if !yield(p.bySize[0]) {
			return
		}
		for _, sets := range p.bySize[1:] {
			for ; len(sets) > 0; sets = sets[p.words:] {
				if !yield(sets[:p.words:p.words]) {
					return
				}
			}
		}
	}
}
