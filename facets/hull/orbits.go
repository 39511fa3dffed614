package hull

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/symmetry"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/convex"
	"example.com/spsp/spsp/limits"
)

func automorphisms(ctx context.Context, g *cliques.Graph) (*symmetry.Group, error) {
	p := &pattern{Graph: g, Inequality: polytope.Sum(slices.Collect(g.Common(nil).All()), 1)}
	return symmetry.Automorphisms(ctx, p.structure(), p.mapsTo(p))
}

// A piece of fewestNodes or more, with fewestSymmetries and at most mostStable stable sets, may be
// quicker up to symmetry.
const fewestNodes, fewestSymmetries, mostStable = 14, 24, 5000

// briefWork is tried on such a piece first, and takes some milliseconds. It is a variable so that a test can pass it.
var briefWork int64 = 3_000_000

// planted lets a test change what the double description method has found.
var planted = func(vectors []dd.Vector) []dd.Vector { return vectors }

// vectors returns the facets of a piece other than x ≥ 0, as [dd.Schedule.Steps] does.
func (s *search) vectors(ctx context.Context, p piece, stepped func(int)) ([]dd.Vector, error) {
	g, opt := s.graph.Adjacency().Induced(p.kept), s.bounds()
	if !s.CrossCheck && s.MostWork == 0 && (s.Folder != "" || s.suitsOrbits(ctx, g)) {
		opt.MostWork = briefWork
		if vectors, err := p.plan.Steps(opt, func(int) {}).Finish(ctx); !errors.Is(err, dd.ErrWork) {
			return vectors, err
		}
		return s.byOrbits(ctx, g)
	}
	vectors, err := p.plan.Steps(opt, stepped).Finish(ctx)
	if vectors = planted(vectors); err == nil && s.CrossCheck {
		var again []dd.Vector
		if again, err = s.byOrbits(ctx, g); err == nil && len(again) != len(vectors) { // Each will be certified, and be there once.
			err = fmt.Errorf("%w: one method finds %d facets in a piece of the graph, and the other %d", polytope.ErrCertificate, len(vectors), len(again))
		}
	}
	return vectors, err
}

func (opt Options) suitsOrbits(ctx context.Context, g *cliques.Graph) bool {
	if opt.MostWork > 0 || g.NumNodes() < fewestNodes {
		return false
	}
	group, err := automorphisms(ctx, g)
	return err == nil && group.Order.Cmp(big.NewInt(fewestSymmetries)) >= 0 && hasFewStableSets(g, mostStable)
}

func hasFewStableSets(g *cliques.Graph, most int) bool {
	return stable.Each(g, func(bitset.Set, int) bool { most--; return most >= 0 })
}

func (opt Options) describePoints(ctx context.Context, g *intersection.Graph) (*convex.Description, error) {
	return convex.Describe(ctx, stable.For(g), convex.Options{
		Threads: opt.Threads, MostWork: opt.MostWork, CrossCheck: opt.CrossCheck, Folder: opt.Folder, Progress: opt.Progress,
	})
}

// loneNodes returns those that have no edge. The two bounds of each are one orbit, of two kinds.
func loneNodes(g *cliques.Graph) []int {
	return slices.DeleteFunc(slices.Collect(g.Common(nil).All()), func(v int) bool { return g.Neighbours(v).First() >= 0 })
}

// orbitsAlone treats the whole graph as any other polytope.
func orbitsAlone(ctx context.Context, g *intersection.Graph, opt Options) (*Description, error) {
	found, err := opt.describePoints(ctx, g)
	if found == nil {
		return nil, err
	}
	d := &Description{Dimension: found.Dimension, Complete: found.Complete, Symmetries: found.Symmetries}
	for _, o := range found.Orbits {
		d.Orbits = append(d.Orbits, Orbit{*labelled(g.Adjacency(), o.Inequality), o.Count, o.Tight})
	}
	slices.SortStableFunc(d.Orbits, func(a, b Orbit) int { return simplestFirst(&a.Facet, &b.Facet) })
	return d, err
}

// byOrbits treats a piece as any other polytope.
func (s *search) byOrbits(ctx context.Context, piece *cliques.Graph) (vectors []dd.Vector, err error) {
	g, err := intersection.FromGraph("", piece, nil)
	if err != nil {
		return nil, err
	}
	d, err := s.describePoints(ctx, g)
	if d == nil {
		return nil, err
	}
	all, tooMany := d.Facets()
	if tooMany != nil || d.Count.Int64()*facetBytes > mostBytes {
		return nil, cmp.Or(err, dd.ErrMemory)
	}
	entries := make([]exact.Int, piece.NumNodes()+1)
	for f := range all {
		clear(entries)
		for _, t := range f.Terms {
			entries[t.Variable] = exact.FromBig(t.Coefficient)
		}
		if entries[piece.NumNodes()] = exact.FromBig(f.RHS); f.RHS.Sign() > 0 {
			vectors = append(vectors, dd.NewVector(entries))
		}
	}
	return vectors, err
}

// Orbit is the facets that the symmetries of P map to each other. Those are the automorphisms of
// the graph, and the complementing of variables that have no edge.
type Orbit struct {
	// Facet is one of them, and Count is their number.
	Facet
	Count *big.Int
	// Tight is the number of stable sets on each, or 0 where P has more than limits.HullPoints.
	Tight int
}

// findOrbits floods from each facet to its images. It fails only with ctx's error.
func (d *Description) findOrbits(ctx context.Context, g *cliques.Graph) error {
	group, err := automorphisms(ctx, g)
	if err != nil {
		return err
	}
	var sets [][]int
	if hasFewStableSets(g, limits.HullPoints) {
		stable.Each(g, func(set bitset.Set, _ int) bool { sets = append(sets, slices.Collect(set.All())); return true })
	}
	left, lone, same := map[string]*Facet{}, loneNodes(g), symmetry.Identity(d.Dimension)
	for at, f := range d.Facets {
		left[imageKey(f.Inequality, same)] = &d.Facets[at]
	}
	d.Symmetries = group.Order.Lsh(group.Order, uint(len(lone)))
	for at, first := range d.Facets {
		var orbit []*Facet
		reach := func(key string) {
			if f := left[key]; f != nil {
				f.Orbit, orbit = len(d.Orbits), append(orbit, f)
				delete(left, key)
			}
		}
		reach(imageKey(first.Inequality, same))
		if orbit == nil {
			continue
		} else if slices.Contains(lone, at) { // The first facets are the lower bounds.
			reach(imageKey(polytope.Sum([]int{at}, 1), same))
		}
		for k := 0; k < len(orbit); k++ {
			for _, generator := range group.Generators {
				reach(imageKey(orbit[k].Inequality, generator))
			}
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		d.Orbits = append(d.Orbits, Orbit{first, big.NewInt(int64(len(orbit))), countTight(sets, first.Inequality, d.Dimension)})
	}
	return nil
}

// imageKey spells the image of an inequality under a permutation.
func imageKey(q polytope.Inequality, image symmetry.Permutation) string {
	text := exact.Append(nil, q.RHS)
	for _, t := range slices.SortedFunc(slices.Values(q.Terms), func(a, b polytope.Term) int { return int(image[a.Variable] - image[b.Variable]) }) {
		text = exact.Append(binary.LittleEndian.AppendUint16(append(text, ' '), uint16(image[t.Variable])), t.Coefficient)
	}
	return string(text)
}

func countTight(sets [][]int, q polytope.Inequality, n int) (count int) {
	weights, rhs := make([]exact.Int, n), exact.FromBig(q.RHS)
	for _, t := range q.Terms {
		weights[t.Variable] = exact.FromBig(t.Coefficient)
	}
	for _, set := range sets {
		var sum exact.Int
		for _, v := range set {
			sum = sum.Add(weights[v])
		}
		if sum.Equal(rhs) {
			count++
		}
	}
	return count
}
