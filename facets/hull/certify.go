package hull

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/spsp/facets"
	"example.com/spsp/facets/inequality"
	"example.com/spsp/facets/internal/dd"
	"example.com/spsp/internal/exact"
	"example.com/spsp/intersection"
)

// nonCliques returns the vectors, whose entries are for the given nodes, that have a
// right-hand side above 1. They are sorted, and not yet certified.
func nonCliques(nodes []int, vectors []*dd.Vector) (found []Facet) {
	shared := map[exact.Int]*big.Int{} // A few small numbers make nearly all the entries.
	number := func(x exact.Int) *big.Int {
		if shared[x] == nil {
			shared[x] = x.Big()
		}
		return shared[x]
	}
	var terms []inequality.Term
	for _, v := range vectors {
		rhs := v.At(len(nodes))
		if rhs.Equal(exact.New(1)) {
			continue
		}
		terms = terms[:0]
		for at, node := range nodes {
			if v.At(at).Sign() != 0 {
				terms = append(terms, inequality.Term{Variable: node, Coefficient: number(v.At(at))})
			}
		}
		slices.SortFunc(terms, func(a, b inequality.Term) int { return a.Variable - b.Variable })
		found = append(found, Facet{Inequality: inequality.Inequality{Terms: slices.Clone(terms), RHS: number(rhs)}, Kind: Other})
	}
	slices.SortFunc(found, simplestFirst)
	return found
}

func simplestFirst(a, b Facet) int {
	if order := cmp.Or(a.RHS.Cmp(b.RHS), len(a.Terms)-len(b.Terms)); order != 0 {
		return order
	}
	return slices.CompareFunc(a.Terms, b.Terms, func(s, t inequality.Term) int {
		return cmp.Or(s.Variable-t.Variable, s.Coefficient.Cmp(t.Coefficient))
	})
}

type certifier struct {
	graph   *intersection.Graph
	threads int
}

// grace is the time, after a stop, for certifying what is in hand.
const grace = time.Second

// certifyOthers certifies the facets that were found, and lifts the others to
// facets. It returns stopped, the reason that the search ended early, or a worse error.
func (c *certifier) certifyOthers(ctx context.Context, found, unlifted []Facet, stopped error) ([]Facet, error) {
	if ctx.Err() != nil {
		var cancel context.CancelFunc
		stopped = ctx.Err()
		ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), grace)
		defer cancel()
	}
	found, err := c.certify(ctx, found, false)
	if err == nil {
		unlifted, err = c.certify(ctx, unlifted, true)
		found = append(found, unlifted...)
	}
	slices.SortFunc(found, simplestFirst)
	if stopped != nil && !errors.Is(err, facets.ErrCertificate) {
		err = stopped
	}
	return found, err
}

// certify proves each candidate to be a facet, after lifting it if asked to, and
// names its shape. With an error it returns those that it has proved.
func (c *certifier) certify(ctx context.Context, candidates []Facet, lift bool) ([]Facet, error) {
	var taken atomic.Int64
	proved := make([]Facet, len(candidates))
	workers, ctx := errgroup.WithContext(ctx)
	for range min(c.threads, len(candidates)) {
		workers.Go(func() (err error) {
			checker := inequality.NewChecker(c.graph)
			for at := int(taken.Add(1)) - 1; at < len(candidates) && err == nil; at = int(taken.Add(1)) - 1 {
				proved[at], err = c.certifyOne(ctx, checker, candidates[at], lift)
			}
			return err
		})
	}
	err := workers.Wait()
	return slices.DeleteFunc(proved, func(f Facet) bool { return f.Kind == "" }), err
}

func (c *certifier) certifyOne(ctx context.Context, checker *inequality.Checker, f Facet, lift bool) (_ Facet, err error) {
	if lift {
		if f.Inequality, err = checker.Lift(ctx, f.Inequality); err != nil && !errors.Is(err, inequality.ErrNotValid) {
			return Facet{}, err
		}
	}
	result, err := checker.Check(ctx, f.Inequality)
	if err != nil {
		return Facet{}, err
	}
	if !result.Facet {
		return Facet{}, fmt.Errorf("%w: %s was found as a facet, but is none", facets.ErrCertificate, inequality.Over(c.graph).Text(f.Inequality))
	}
	if f.Kind == Other {
		f.Shape, f.Cycle = ShapeOf(c.graph.Adjacency(), f.Inequality)
	}
	return f, nil
}
