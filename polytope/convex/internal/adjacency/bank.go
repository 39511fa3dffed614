package adjacency

import (
	"context"

	"example.com/spsp/internal/symmetry"
)

// linearStructure is a variable so that a test can blind its hashes.
var linearStructure = symmetry.Linear

// bank returns a face that is isomorphic to a cone, under all its linear symmetries, and the cone's point for
// each of the face's. The face is new unless the run has met one.
func (r *run) bank(ctx context.Context, c *cone) (*face, symmetry.Permutation, error) {
	r.Clock.Add(10 * c.eliminationTime())
	if r.MostBytes > 0 && r.bytes.Load()-r.top.ownBytes > r.MostBytes/4 {
		clear(r.faces)
		r.bytes.Store(r.top.ownBytes)
	}
	f := r.face(c, symmetry.Trivial(len(c.points)))
	if c.words != nil {
		f.matrix = linearStructure(c.words, c.n)
	}
	if f.matrix == nil {
		return f, f.all, nil
	}
	search, err := symmetry.NewSearch(ctx, *f.matrix)
	if err != nil {
		return nil, nil, err
	}
	for _, known := range r.faces[search.Invariant()] {
		if toHere := search.Isomorphism(ctx, *known.matrix, func(g symmetry.Permutation) bool { return known.mapsTo(c, g) }); toHere != nil {
			return known, toHere, nil
		}
	}
	if f.group, err = search.Group(ctx, func(g symmetry.Permutation) bool { return c.mapsTo(c, g) }); err != nil {
		return nil, nil, err
	}
	f.hash, r.faces[search.Invariant()] = r.folder.hash(c), append(r.faces[search.Invariant()], f)
	return f, f.all, nil
}

// stabiliser returns symmetries of both a face and one of its hard facets.
func (f *face) stabiliser(ctx context.Context, o *Orbit) (*symmetry.Group, error) {
	if f.matrix == nil || o.facet.matrix == nil || o.Size.Cmp(f.group.Order) == 0 {
		return symmetry.Trivial(len(f.points)), nil
	}
	return symmetry.Automorphisms(ctx, f.matrix.Marked(o.Set.Points(nil)...), func(g symmetry.Permutation) bool {
		return o.Set.HasAll(g.Image(o.Set.Points(nil))) && f.mapsTo(f.cone, g)
	})
}
