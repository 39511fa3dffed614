package dd

import (
	"context"
	"slices"
	"sync"
)

// Cone is the vectors x with row·x ≥ 0 for the rows so far, as its lines and its extreme rays.
//
// The lines start as the unit vectors, and each row that is independent of those before spends
// one. The rays are 0 on the coordinates whose lines are left, so equations among the rows or
// among the rays cost one change of coordinates and nothing more.
type Cone struct {
	step
	Space
	spent tight // the slots of the rows that have turned a line into a ray
	used  tight // the slots of all the rows
}

// NewCone returns the whole space of n coordinates.
func NewCone(n int, opt Options) *Cone {
	c := &Cone{}
	c.Reset(n, opt)
	return c
}

// Reset makes the cone a whole space again, and keeps its memory.
func (c *Cone) Reset(n int, opt Options) {
	c.Options, c.work, c.spent, c.used = opt, 0, append(c.spent[:0], 0), append(c.used[:0], 0)
	c.Space.Reset(n)
	c.rays.reset(n, 1)
}

// Len returns the number of extreme rays.
func (c *Cone) Len() int { return c.rays.count }

// Rays returns the extreme rays in lowest terms, in an order that depends on the threads.
func (c *Cone) Rays() []Vector { return c.rays.vectors() }

// Add cuts the cone by row·x ≥ 0. It fails with ctx's error, [ErrMemory] or [ErrWork].
func (c *Cone) Add(ctx context.Context, row Vector) error {
	if line, independent := c.Equate(row); independent {
		c.spend(row, line)
		return ctx.Err()
	}
	outside, inside := c.weigh(row)
	if outside == 0 {
		c.work += int64(c.Len())
		return ctx.Err()
	}
	c.takeSlot()
	c.todo, c.least, c.far = c.todo[:0], c.spent.Len()-2, 1
	if inside < outside {
		c.far = -1
	}
	for i, side := range c.side {
		if side == -c.far {
			c.todo = append(c.todo, i)
		}
	}
	return c.cross(ctx, func(w *worker, i int) { w.crossEdges(i) }, func(i int) bool { return c.side[i] >= 0 })
}

// ConeSteps adds some rows in their order, and returns the rays.
func ConeSteps(rows []Vector, opt Options) Steps {
	cone := sync.OnceValue(func() *Cone { return NewCone(rows[0].Len(), opt) })
	added := 0
	return func(ctx context.Context) ([]Vector, bool, error) {
		if added++; added > len(rows) {
			return cone().Rays(), true, nil
		}
		return nil, false, cone().Add(ctx, rows[added-1])
	}
}

// spend turns a line, on which the row is positive, into a ray. The other rays move along it onto the row.
func (c *Cone) spend(row, line Vector) {
	c.tick((c.Len() + c.rays.n) * c.rays.n)
	c.takeSlot()
	c.spent.Add(c.slot)
	c.rays.multiply(row)
	c.rays.slide(row, line, row.Dot(line), c.scratch)
	for i := range c.Len() {
		c.rays.tight(i).Add(c.slot)
	}
	c.rays.add(line, c.used).Remove(c.slot)
}

// takeSlot finds a bit of the tight sets for the new row. Before they grow, it frees the slots of
// rows that are tight at no ray, which later rows have made redundant.
func (c *Cone) takeSlot() {
	if c.used.Len() == 64*len(c.used) {
		copy(c.used, c.spent)
		for at, word := range c.rays.sets {
			c.used[at%len(c.used)] |= word
		}
		if c.used.Len() > 64*len(c.used)-16 {
			c.used, c.spent = append(c.used, 0), append(c.spent, 0)
			c.rays.widen()
		}
	}
	w := slices.IndexFunc(c.used, func(word uint64) bool { return ^word != 0 })
	c.slot = 64*w + Mask(^c.used[w]).first()
	c.used.Add(c.slot)
}
