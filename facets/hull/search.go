package hull

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"example.com/spsp/cliques"
	"example.com/spsp/facets/hull/internal/tight"
	"example.com/spsp/internal/dd"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/parallel"
	"example.com/spsp/internal/words"
	"example.com/spsp/intersection"
	"example.com/spsp/polytope"
	"example.com/spsp/polytope/notation"
	"example.com/spsp/spsp/limits"
)

// search is one run of [Describe].
type search struct {
	Options
	graph      *intersection.Graph
	classifier classifier
	found      []*Facet
	bytes      atomic.Int64 // about what the facets take
}

// mostBytes is a variable so that a test can meet the limit.
var mostBytes int64 = limits.HullBytes

func (s *search) bounds() dd.Options {
	return dd.Options{Threads: s.Threads, MostBytes: mostBytes, MostWork: s.MostWork}
}

const facetBytes, termBytes = 400, 24 // with room for the list to grow

// hold counts the memory of one more facet.
func (s *search) hold(f *Facet) error {
	if s.bytes.Add(int64(facetBytes+termBytes*len(f.Terms))) > mostBytes {
		return s.bounds().Worded(dd.ErrMemory)
	}
	return nil
}

func (s *search) boundsAndCliques(ctx context.Context) error {
	for v := range s.graph.NumVariables() { // The origin and the other unit vectors are tight.
		s.found = append(s.found, &Facet{Inequality: polytope.Nonnegative(v), Kind: Nonnegativity})
	}
	for clique, err := range cliques.Maximal(ctx, s.graph.Adjacency(), cliques.Options{Threads: 1, Reuse: true}) {
		if err != nil || len(clique.Nodes) == 0 {
			return err
		}
		f, err := certifyClique(s.graph, clique.Nodes)
		if err != nil {
			return err
		} else if err := s.hold(f); err != nil {
			return err
		}
		s.found = append(s.found, f)
	}
	return nil
}

// others finds the facets that are no cliques, piece by piece.
func (s *search) others(ctx context.Context, pieces []piece) (err error) {
	known, done, total := len(s.found), 0, 0
	for _, p := range pieces {
		total += p.plan.Len()
	}
	stepped := func(vertices int) {
		if done++; s.Progress != nil {
			s.Progress(fmt.Sprintf("%s of %s, with %s in hand", words.Number(done), words.Count(total, "stable set"), words.Count(len(s.found)-known+vertices, "inequality")))
		}
	}
	for at := 0; err == nil && at < len(pieces); at++ {
		err = s.describePiece(ctx, pieces[at], stepped)
	}
	if errors.Is(err, polytope.ErrCertificate) {
		return err
	}
	return cmp.Or(s.sort(ctx, s.found[known:]), err)
}

// grace is the time, after a stop, for lifting and certifying what is in hand.
const grace = 150 * time.Millisecond

// describePiece adds the facets of one piece. If the method stops early, it has facets of a
// subgraph, and those are lifted.
func (s *search) describePiece(ctx context.Context, p piece, stepped func(int)) error {
	vectors, stopped := s.vectors(ctx, p, stepped)
	if errors.Is(stopped, polytope.ErrCertificate) {
		return stopped
	} else if stopped != nil {
		var cancel func()
		ctx, cancel = parallel.Later(ctx, grace)
		defer cancel()
		p.twins = nil // Lifting gives each its coefficient.
	}
	err := s.certify(ctx, p, vectors, stopped != nil)
	if errors.Is(err, polytope.ErrCertificate) {
		return err
	}
	return cmp.Or(s.bounds().Worded(stopped), err)
}

// certify adds the facets that the vectors stand for, but no cliques. With an error it
// adds those that it has proved.
func (s *search) certify(ctx context.Context, p piece, vectors []dd.Vector, lift bool) error {
	if vectors = slices.DeleteFunc(vectors, func(v dd.Vector) bool { return v.At(len(p.kept)) == exact.New(1) }); len(vectors) == 0 {
		return nil
	}
	face, err := tight.New(ctx, s.graph.Adjacency(), p.nodes, mostListed)
	if err != nil {
		return err
	}
	proved := make([][]*Facet, len(vectors))
	err = parallel.For(ctx, s.Threads, len(vectors), func() func(context.Context, int) error {
		c, weights := &certifier{search: s, size: len(p.nodes)}, make([]exact.Int, s.graph.NumVariables())
		if face != nil {
			c.face = new(*face)
		}
		return func(ctx context.Context, at int) error {
			for q := range p.inequalities(vectors[at], weights) {
				f, err := c.certify(ctx, q, lift)
				if err != nil {
					return err
				}
				proved[at] = append(proved[at], f)
				if err := cmp.Or(s.hold(f), ctx.Err()); err != nil {
					return err
				}
			}
			return nil
		}
	})
	s.found = append(s.found, slices.Concat(proved...)...)
	return err
}

// patience is the comparisons of a sort between two looks at its context: some 20 ms.
const patience = 1 << 18

// sort puts the simplest facets first, and fails if one is there twice. If ctx ends, it leaves a
// long list out of order.
func (s *search) sort(ctx context.Context, found []*Facet) (err error) {
	comparisons := 0
	slices.SortFunc(found, func(a, b *Facet) int {
		if comparisons++; comparisons%patience == 0 {
			err = ctx.Err()
		}
		if err != nil {
			return 0
		}
		return simplestFirst(a, b)
	})
	for at := 1; err == nil && at < len(found); at++ {
		if simplestFirst(found[at-1], found[at]) == 0 {
			err = fmt.Errorf("%w: %s was found twice", polytope.ErrCertificate, notation.Over(s.graph).Text(found[at].Inequality))
		}
	}
	return err
}

func simplestFirst(a, b *Facet) int {
	if order := cmp.Or(a.RHS.Cmp(b.RHS), len(a.Terms)-len(b.Terms)); order != 0 {
		return order
	}
	return slices.CompareFunc(a.Terms, b.Terms, func(s, t polytope.Term) int {
		if s.Variable != t.Variable || s.Coefficient == t.Coefficient {
			return s.Variable - t.Variable
		}
		return s.Coefficient.Cmp(t.Coefficient)
	})
}
