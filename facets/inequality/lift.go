package inequality

import (
	"context"
	"errors"
	"slices"

	"example.com/spsp/cliques"
	"example.com/spsp/internal/exact"
)

// ErrNotValid says that an inequality cannot be lifted, because a point of P violates it.
var ErrNotValid = errors.New("the inequality is not valid")

// Lift strengthens a valid inequality by exact sequential lifting (Padberg, 1973),
// and returns it in lowest terms. It lowers the right-hand side until some point is
// tight. Then it raises each coefficient as far as validity allows: first those of
// q's own variables, then the others, each in the order of their indices.
//
// The result is a facet if q is one of the polytope on its own variables, and
// [Checker.Check] tells in any case.
func (c *Checker) Lift(ctx context.Context, q Inequality) (Inequality, error) {
	if err := c.load(q); err != nil {
		return q, err
	}
	best, err := c.search.Best(ctx, c.positive, c.weights, exact.New(-1), c.rhs.Add(one()))
	switch {
	case err != nil:
		return q, err
	case c.rhs.Less(best.Weight):
		return q, ErrNotValid
	case best.Weight.Sign() == 0:
		return liftSigns(q), nil
	}
	c.rhs = best.Weight
	l := &lifting{Checker: c, tight: []cliques.Set{c.setOf(best.Nodes)}, room: c.setOf(nil)}
	order := slices.Collect(c.positive.All())
	for u := range c.weights {
		if !c.positive.Has(u) {
			order = append(order, u)
		}
	}
	for _, u := range order {
		if err := l.raise(ctx, u); err != nil {
			return q, err
		}
	}
	lifted := Inequality{RHS: c.rhs.Big()}
	for v := range c.positive.All() {
		lifted.Terms = append(lifted.Terms, Term{v, c.weights[v].Big()})
	}
	return lifted.lowestTerms(), nil
}

// liftSigns lifts an inequality without a positive coefficient. All but the last
// rise to 0, which leaves that variable's own bound.
func liftSigns(q Inequality) Inequality {
	for _, t := range slices.Backward(q.Terms) {
		if t.Coefficient.Sign() < 0 {
			return Nonnegative(t.Variable)
		}
	}
	return Sum(nil, 0)
}

type lifting struct {
	*Checker
	tight []cliques.Set // Tight points stay tight, and spare many a search.
	room  cliques.Set
}

// raise gives u the coefficient that makes the best point with u tight.
func (l *lifting) raise(ctx context.Context, u int) error {
	neighbours := l.graph.Neighbours(u)
	if at := slices.IndexFunc(l.tight, func(point cliques.Set) bool { return !point.Meets(neighbours) }); at >= 0 {
		return nil // That point holds u already, or has room for it at no cost.
	}
	l.room.AndNot(l.positive, neighbours)
	l.room.Remove(u)
	most := l.rhs // Validity bounds what the rest of the point weighs.
	if l.positive.Has(u) {
		most = most.Sub(l.weights[u])
	}
	rest, err := l.search.Best(ctx, l.room, l.weights, exact.New(-1), most)
	if err != nil {
		return err
	}
	point := l.setOf(rest.Nodes)
	if l.weights[u] = l.rhs.Sub(rest.Weight); l.weights[u].Sign() > 0 {
		l.positive.Add(u)
		point.Add(u)
	}
	l.tight = append(l.tight, point)
	return nil
}
