package dd

import (
	"context"
	"iter"
	"math/bits"
	"slices"

	"example.com/spsp/internal/exact"
)

// worker does a share of a step. It only reads the method.
type worker struct {
	*method
	ctx  context.Context // of the share in hand
	made table

	stack   tight // of the projections in hand, one after another
	common  tight
	entries []exact.Int
	alive   subset // the points that may still be the far end of an edge
	left    subset // scratch space
}

// project makes the projections of a vertex that this step needs.
func (w *worker) project(vertex int) {
	t := w.points.tight(vertex)
	w.projectFrom(w.points.vectors[vertex], t, t.support()&w.row)
}

// projectFrom makes 0 each choice of the nodes. Some results are no vertices of Q,
// and some are the same: [worker.isVertex] sorts that out where it matters.
func (w *worker) projectFrom(v *Vector, t tight, nodes Mask) {
	base := len(w.stack)
	w.stack = append(w.stack, t...)
	p := w.stack[base:]
	for ; nodes != 0 && w.made.len() <= w.mostPoints; nodes &= nodes - 1 {
		for at, slots := range w.holding[nodes.first()] {
			p[at] = t[at] &^ slots
		}
		p[0] |= 1 << nodes.first()
		// A vertex has as many tight constraints as there are coordinates, which word 0 makes 64.
		later, count := nodes&(nodes-1), p.len()
		if count+later.Len() < 64 || w.uncovered(p) >= 0 {
			continue
		}
		if count >= 64 {
			w.made.add(v, p)
		}
		if later != 0 && (later.Len() < 10 || w.ctx.Err() == nil) { // Fewer nodes take no time.
			w.projectFrom(v, p, later)
		}
	}
	w.stack = w.stack[:base]
}

// cut makes the new vertices that come from one of the points to do.
func (w *worker) cut(item int) {
	i := w.todo[item]
	v, p := w.points.vectors[i], w.points.tight(i)
	if !w.isVertex(i) {
		return
	}
	switch excess := v.excess(p.support() & w.row); excess.Sign() {
	case 0: // The new row covers what this projection had lost.
		clear(w.entries)
		v.addTo(w.entries, exact.New(1), p.support())
		w.made.add(newVector(w.entries), p).addSlot(w.slot)
	case -1: // Q has a ray along each node that is new, and the row cuts it.
		for node := range (w.row &^ w.seen).All() {
			clear(w.entries)
			v.addTo(w.entries, exact.New(1), p.support())
			w.entries[node] = excess.Neg()
			t := w.made.add(newVector(w.entries), p)
			t.addSlot(w.slot)
			t[0] &^= 1 << node
		}
	default:
		w.crossEdges(v, p, excess)
	}
}

// isVertex reports whether point i is a vertex of Q, and the first copy of it: no
// other point has all the tight constraints of a vertex. It leaves all the points
// but the copies alive.
func (w *worker) isVertex(i int) bool {
	p := w.points.tight(i)
	w.alive = w.index.all(w.alive)
	for r := range w.supersets(p) {
		if r < i || !w.points.tight(r).within(p) {
			return false
		}
		w.alive[r/64].bits &^= 1 << (r % 64)
	}
	w.alive = slices.DeleteFunc(w.alive, func(b block) bool { return b.bits == 0 })
	return true
}

// supersets yields the live points at which all the constraints are tight. The loop
// may add constraints. Each point that fails names constraints that it lacks, and
// the index strikes out all the others that lack one of them too.
func (w *worker) supersets(constraints tight) iter.Seq[int] {
	return func(yield func(int) bool) {
		var columns [4][]uint64
		w.left = append(w.left[:0], w.alive...)
		for left := w.left; len(left) > 0; {
			last := &left[len(left)-1]
			r := 64*last.at + bits.TrailingZeros64(last.bits)
			if w.index.lacking(&columns, constraints, w.points.tight(r)) {
				left = left.within(&columns)
			} else if !yield(r) {
				return
			} else if last.bits &= last.bits - 1; last.bits == 0 {
				left = left[:len(left)-1]
			}
		}
	}
}

// crossEdges makes a vertex where each edge from p, which the row cuts off, meets it.
//
// The edges at p are the maximal sets of tight constraints that p shares with
// another point. Each round finds one, and strikes out all the points that share no
// more than that with p, until no point inside the row is left.
func (w *worker) crossEdges(v *Vector, p tight, excess exact.Int) {
	w.common = slices.Grow(w.common[:0], len(p))[:len(p)]
	for {
		target := w.alive.firstIn(w.inside)
		if target < 0 {
			return
		}
		end := w.neighbour(p, target)
		q := w.points.tight(end)
		if node := w.uncovered(w.common); node >= 0 { // An edge of interest covers that node.
			w.common.and(p, w.holding[node])
		} else {
			if w.isInside(end) {
				other := w.points.vectors[end]
				clear(w.entries)
				v.addTo(w.entries, other.excess(q.support()&w.row).Neg(), p.support())
				other.addTo(w.entries, excess, q.support())
				w.made.add(newVector(w.entries), w.common).addSlot(w.slot)
			}
			w.common.andNot(p, q)
		}
		w.alive = w.index.anyTight(w.alive, w.common, w.left)
	}
}

func (m *method) isInside(point int) bool { return m.inside[point/64]>>(point%64)&1 != 0 }

// neighbour returns a live point whose share of p's tight constraints is maximal and
// holds the target's, and leaves that share in w.common. Of points on one edge it
// prefers one inside the row.
func (w *worker) neighbour(p tight, target int) int {
	w.common.and(p, w.points.tight(target))
	best, most := target, w.common.len()
	for r := range w.supersets(w.common) {
		if shared := p.shared(w.points.tight(r)); shared > most || w.isInside(r) {
			best, most = r, shared
			w.common.and(p, w.points.tight(r))
		}
	}
	return best
}
