package dd

import (
	"context"
	"iter"
	"math/bits"
	"slices"

	"example.com/spsp/internal/exact"
)

// Mask is a set of up to 64 variables.
type Mask uint64

// All yields the variables in rising order.
func (m Mask) All() iter.Seq[int] { return tight{uint64(m)}.All() }

// Len returns the number of variables.
func (m Mask) Len() int { return bits.OnesCount64(uint64(m)) }

func (m Mask) has(v int) bool { return m>>v&1 != 0 }

func (m Mask) first() int { return bits.TrailingZeros64(uint64(m)) }

// antiblocker finds the facets of the hull of some sets and all their subsets. Apart from x ≥ 0,
// the facets a·x ≤ 1 are the maximal vertices of
//
//	Q = {a ≥ 0 : a·s ≤ 1 for each set s}
//
// (Fulkerson, 1972): those whose tight sets together cover every variable. Each other
// vertex is a projection of a maximal one, with some coefficients made 0. There are
// far more of those, so only the maximal vertices are kept between steps.
//
// That is enough. When a set s is added, a new maximal vertex lies on an edge whose
// tight sets cover the variables outside s. Both ends of that edge are therefore maximal
// vertices with only coefficients inside s made 0, and a step builds just those.
//
// The first 64 slots are those of a ≥ 0.
type antiblocker struct {
	step
	seen    Mask    // the variables of the sets so far; the others are held at 0
	sets    []Mask  // by slot, less 64; 0 for a free one
	holding []tight // for each variable, the slots of the sets that hold it
	set     Mask    // the one in hand
}

// newAntiblocker starts with no set of n variables.
func newAntiblocker(n int, opt Options) *antiblocker {
	q := &antiblocker{holding: make([]tight, n)}
	q.Options, q.uninteresting, q.far = opt, q.uncovered, 1
	for v := range q.holding {
		q.holding[v] = tight{0}
	}
	q.rays.reset(n+1, 1)
	q.rays.add(q.vector(0, 0, 1), tight{^uint64(0)})
	return q
}

// vector has one entry for some variables, and another for the right-hand side.
func (q *antiblocker) vector(variables Mask, entry, rhs int32) Vector {
	words := make([]int32, q.rays.n)
	for v := range variables.All() {
		words[v] = entry
	}
	words[q.rays.n-1] = rhs
	return Vector{words: words}
}

// add adds a set, which no earlier one may contain. It fails with ctx's error, [ErrMemory] or [ErrWork].
func (q *antiblocker) add(ctx context.Context, s Mask) error {
	q.set = s
	q.takeSlot()
	maximal, isNew := q.rays.count, s&^q.seen != 0
	workers, err := q.each(ctx, maximal, func(w *worker, i int) {
		q.project(w, q.rays.vector(i), q.rays.tight(i), support(q.rays.tight(i))&s)
	})
	if err != nil {
		return err
	}
	q.collect(workers)
	q.weigh(q.vector(s, -1, 1))
	stays := func(i int) bool { return i < maximal && (q.side[i] == 0 || q.side[i] > 0 && !isNew) }
	q.todo = q.todo[:0]
	for i, side := range q.side {
		if !stays(i) && (side <= 0 || isNew) {
			q.todo = append(q.todo, i)
		}
	}
	if err := q.cross(ctx, q.cut, stays); err != nil {
		return err
	}
	q.record()
	return nil
}

func support(t tight) Mask { return ^Mask(t[0]) }

func (q *antiblocker) takeSlot() {
	if !slices.Contains(q.sets, 0) {
		q.sets = append(q.sets, make([]Mask, 64)...)
		q.rays.widen()
		for v := range q.holding {
			q.holding[v] = append(q.holding[v], 0)
		}
	}
	q.slot = 64 + slices.Index(q.sets, 0)
}

// project makes 0 each choice of the variables. Some results are no vertices of Q, and some are
// the same: [worker.crossEdges] sorts that out where it matters.
func (q *antiblocker) project(w *worker, v Vector, t tight, variables Mask) {
	base := len(w.stack)
	w.stack = append(w.stack, t...)
	p := w.stack[base:]
	for ; variables != 0 && !q.tooMuch(w.made.bytes()); variables &= variables - 1 {
		p.AndNot(t, q.holding[variables.first()])
		p.Add(variables.first())
		// A vertex has as many tight rows as there are coordinates, which the first word makes 64.
		later, count := variables&(variables-1), p.Len()
		if count+later.Len() < 64 || q.uncovered(p) != nil {
			continue
		}
		if count >= 64 {
			projection := Vector{append(w.words[:0], v.words...), slices.Clone(v.large)}
			for zero := range (q.set &^ support(p)).All() {
				if projection.words[zero] = 0; v.large != nil {
					projection.large[zero] = exact.Int{}
				}
			}
			w.made.add(projection, p)
		}
		if later != 0 && (later.Len() < 10 || w.ctx.Err() == nil) { // Fewer variables take no time.
			q.project(w, v, p, later)
		}
	}
	w.stack = w.stack[:base]
}

// cut makes the new vertices that come from one of the points to do.
func (q *antiblocker) cut(w *worker, i int) {
	if !w.crossEdges(i) {
		return
	}
	v, p, one := q.rays.vector(i), q.rays.tight(i), exact.New(1)
	switch q.side[i] {
	case 0: // The new set covers what this projection had lost.
		w.made.add(combine(w.words, one, v, exact.Int{}, v), p).Add(q.slot)
	case 1: // Q has a ray along each variable that is new, and the set cuts it.
		for added := range (q.set &^ q.seen).All() {
			t := w.made.add(combine(w.words, one, v, q.row.Dot(v), q.vector(1<<added, 1, 0)), p)
			t.Add(q.slot)
			t.Remove(added)
		}
	}
}

// record enters the new set, and frees the slots of those that it contains.
func (q *antiblocker) record() {
	for at, s := range q.sets {
		if s != 0 && s&^q.set == 0 {
			q.sets[at] = 0
			for v := range s.All() {
				q.holding[v].Remove(64 + at)
			}
			for i := range q.rays.count {
				q.rays.tight(i).Remove(64 + at)
			}
		}
	}
	q.sets[q.slot-64], q.seen = q.set, q.seen|q.set
	for v := range q.set.All() {
		q.holding[v].Add(q.slot)
	}
}

// uncovered finds a variable outside the new set that no tight set holds, and returns the slots
// of the sets that do hold it. It returns nil if there is none.
func (q *antiblocker) uncovered(t tight) tight {
	for need := q.seen &^ q.set; need != 0; {
		holding, w := q.holding[need.first()][:len(t)], 1
		for w < len(t) && t[w]&holding[w] == 0 {
			w++
		}
		if w == len(t) {
			return holding
		}
		need &^= q.sets[64*(w-1)+bits.TrailingZeros64(t[w]&holding[w])]
	}
	return nil
}
