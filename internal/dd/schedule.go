package dd

import (
	"cmp"
	"context"
	"slices"
)

// Schedule is the order in which an [antiblocker] takes the sets of a family that holds all their subsets. It
// takes the variables one by one, and for each the sets that hold it and are maximal among the variables so
// far. After each variable it has the facets of a face, so their number stays near that of the answer.
type Schedule struct {
	n    int
	rows []Mask
}

// NewSchedule plans for a family on n variables, by its maximal sets and a function that gives the variables
// of which any one may join a set. It returns nil if there would be more than most rows.
//
// The order decides the running time. The late steps have the most vertices, so the last variable is the
// one with the fewest rows, and so on back to the first.
func NewSchedule(n int, maximal []Mask, free func(set Mask) Mask, most int) *Schedule {
	s, sets := &Schedule{n: n}, slices.Clone(maximal)
	for left := Mask(1)<<n - 1; left != 0; {
		counts := make([]int, n)
		for _, set := range sets {
			for v := range set.All() {
				counts[v]++
			}
		}
		last := slices.MinFunc(slices.Collect(left.All()), func(a, b int) int { return counts[a] - counts[b] })
		if len(s.rows)+counts[last] > most {
			return nil
		}
		rows := slices.DeleteFunc(slices.Clone(sets), func(set Mask) bool { return !set.has(last) })
		sortRows(rows, left, last, free)
		s.rows, left = append(rows, s.rows...), left&^(1<<last)
		sets = slices.DeleteFunc(sets, func(set Mask) bool { return set.has(last) && free(set&left)&left != 0 })
		for at := range sets {
			sets[at] &= left
		}
	}
	return s
}

// sortRows puts first the sets that are in most conflict with what the last variable is in conflict with. Of
// the orders that were measured, this keeps the fewest vertices on the way; a random one is many times as slow.
func sortRows(rows []Mask, among Mask, last int, free func(set Mask) Mask) {
	var shared [64]int
	for v := range among.All() {
		shared[v] = (among &^ (free(1<<v) | free(1<<last) | 1<<v | 1<<last)).Len()
	}
	conflict := func(row Mask) (sum int) {
		for v := range row.All() {
			sum += shared[v]
		}
		return sum
	}
	slices.SortFunc(rows, func(a, b Mask) int { return cmp.Or(conflict(b)-conflict(a), b.Len()-a.Len(), cmp.Compare(b, a)) })
}

// Len returns the number of rows, each of which is one step.
func (s *Schedule) Len() int { return len(s.rows) }

// Steps takes one step of a double description method at each call. After the last it returns the facets.
type Steps func(ctx context.Context) (facets []Vector, done bool, err error)

// Steps finds the facets other than x ≥ 0, each as its coefficients and then its right-hand side, and tells
// stepped how many it holds. With an error it returns those on the variables that it has finished, which are
// valid, and can be lifted to facets.
func (s *Schedule) Steps(opt Options, stepped func(held int)) Steps {
	q, rows, finished := newAntiblocker(s.n, opt), s.rows, []Vector(nil)
	return func(ctx context.Context) ([]Vector, bool, error) {
		if len(rows) == 0 {
			return q.rays.vectors(), true, nil
		} else if rows[0]&^q.seen != 0 && q.seen != 0 {
			finished = q.rays.vectors()
		}
		if err := q.add(ctx, rows[0]); err != nil {
			return finished, false, err
		}
		rows = rows[1:]
		stepped(q.rays.count)
		return nil, false, nil
	}
}

// Finish takes all the steps that are left.
func (step Steps) Finish(ctx context.Context) (facets []Vector, err error) {
	for done := false; !done && err == nil; {
		facets, done, err = step(ctx)
	}
	return facets, err
}
