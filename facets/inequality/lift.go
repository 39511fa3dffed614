package inequality

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"example.com/spsp/facets/internal/stable"
	"example.com/spsp/internal/bitset"
	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/index"
	"example.com/spsp/polytope"
)

// Lift strengthens a valid inequality by exact sequential lifting (Padberg, 1973),
// and returns it in lowest terms. It lowers the right-hand side until some point is
// tight. Then it raises each coefficient as far as validity allows: first the given ones, then
// those of q's own variables, then the others, each in the order of their indices.
//
// If a point violates q, the error is [polytope.ErrNotValid]. The result is a facet if q is one of the polytope on its own variables, and
// [Checker.Check] tells in any case.
func (c *Checker) Lift(ctx context.Context, q polytope.Inequality, first ...int) (polytope.Inequality, error) {
	l := lifter{Checker: c}
	return l.lift(ctx, q, first)
}

// LiftInOrder is [Checker.Lift] with a step for each variable, or none where no coefficient was positive.
// The right-hand side is the same in all. Beside a step's variable, its point has a heaviest stable set of the
// others that leaves room for it, by the coefficients so far. Another order may give another facet.
func (c *Checker) LiftInOrder(ctx context.Context, q polytope.Inequality, first []int) (polytope.Lifting, error) {
	l := lifter{Checker: c, told: true}
	lifted, err := l.lift(ctx, q, first)
	return polytope.Lifting{Inequality: lifted, Tight: rat(c.rhs), Steps: l.steps}, err
}

func rat(x exact.Int) *big.Rat { return new(big.Rat).SetInt(x.Big()) }

type lifter struct {
	*Checker
	tight []bitset.Set // Tight points stay tight, and spare many a search.
	room  bitset.Set
	told  bool // whether to keep the steps
	steps []polytope.Step
}

func (l *lifter) lift(ctx context.Context, q polytope.Inequality, first []int) (polytope.Inequality, error) {
	if err := cmp.Or(index.All("variable", first, len(l.weights)), l.load(q)); err != nil {
		return q, err
	} else if !l.told && l.isWideClique(q) { // A variable gets 1 exactly where it is adjacent to all so far.
		common := l.graph.Common(q.Variables())
		clique := append(q.Variables(), stable.Extend(l.graph, common, slices.AppendSeq(slices.Clip(first), common.All()))...)
		return polytope.Sum(slices.Sorted(slices.Values(clique)), 1), nil
	}
	best, err := l.search.Best(ctx, l.positive, l.weights, exact.New(-1), l.rhs.Add(one()))
	switch {
	case err != nil:
		return q, err
	case l.rhs.Less(best.Weight):
		return q, polytope.ErrNotValid
	}
	if l.rhs = best.Weight; l.rhs.Sign() == 0 {
		return liftSigns(q), nil
	}
	l.tight, l.room = []bitset.Set{l.setOf(best.Nodes)}, l.setOf(nil)
	left := l.graph.Common(nil)
	for _, u := range slices.Concat(first, slices.Collect(l.positive.All()), slices.Collect(left.All())) {
		if !left.Has(u) {
			continue
		}
		left.Remove(u)
		from := l.weights[u]
		point, err := l.raise(ctx, u)
		if err != nil {
			return q, err
		}
		if l.told {
			tight := polytope.Ones(append(slices.Collect(point.All()), u))
			l.steps = append(l.steps, polytope.Step{Variable: u, From: rat(from), To: rat(l.weights[u]), RHS: rat(l.rhs), Point: tight})
		}
	}
	l.leads = l.tight
	lifted := polytope.Inequality{RHS: l.rhs.Big()}
	for v := range l.positive.All() {
		lifted.Terms = append(lifted.Terms, polytope.Term{Variable: v, Coefficient: l.weights[v].Big()})
	}
	lifted, _ = lifted.LowestTerms()
	return lifted, nil
}

// liftSigns lifts an inequality without a positive coefficient. All but the last
// rise to 0, which leaves that variable's own bound.
func liftSigns(q polytope.Inequality) polytope.Inequality {
	for _, t := range slices.Backward(q.Terms) {
		if t.Coefficient.Sign() < 0 {
			return polytope.Nonnegative(t.Variable)
		}
	}
	return polytope.Sum(nil, 0)
}

// raise gives u the coefficient that makes the best point with u tight, and returns that point.
func (l *lifter) raise(ctx context.Context, u int) (bitset.Set, error) {
	neighbours := l.graph.Neighbours(u)
	if at := slices.IndexFunc(l.tight, func(point bitset.Set) bool { return !point.Meets(neighbours) }); at >= 0 {
		if !l.positive.Has(u) {
			l.weights[u] = exact.Int{}
		}
		return l.tight[at], nil // That point holds u already, or has room for it at no cost.
	}
	copy(l.room, neighbours)
	l.room.Add(u)
	part, point := l.apart(l.positive, l.room, l.tight[0])
	l.room.AndNot(part, l.room)
	left := l.rhs.Sub(l.weigh(point))
	most := left // Validity bounds what the rest of the point weighs.
	if l.positive.Has(u) {
		most = most.Sub(l.weights[u])
	}
	rest, err := l.search.Best(ctx, l.room, l.weights, exact.New(-1), most)
	if err != nil {
		return nil, err
	}
	join(point, rest)
	if l.weights[u] = left.Sub(rest.Weight); l.weights[u].Sign() > 0 {
		l.positive.Add(u)
		point.Add(u)
	}
	l.tight = append(l.tight, point)
	return point, nil
}
