package dd

import (
	"slices"

	"example.com/spsp/facets/internal/exact"
)

// worker does a share of a step. It only reads the method.
type worker struct {
	*method
	made table

	stack            tight // of the projections in hand, one after another
	common           tight
	entries          []exact.Int
	alive, some, few subset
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
		if later != 0 {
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

// isVertex reports whether point i is a vertex of Q, and the first copy of it. No
// other point has all the tight constraints of a vertex. It leaves the copies in w.few.
func (w *worker) isVertex(i int) bool {
	p := w.points.tight(i)
	w.some = w.index.all(w.some)
	w.narrow(p)
	w.few = w.few[:0]
	for r := range w.some.all() {
		if q := w.points.tight(r); p.within(q) {
			if r < i || !q.within(p) {
				return false
			}
			w.few = append(w.few, block{r / 64, 1 << (r % 64)})
		}
	}
	return true
}

// fewPoints is how many points are compared one by one faster than by the index.
const fewPoints = 4

// narrow keeps those of w.some at which one constraint after another is tight,
// until few are left. It passes over a constraint that would leave none.
func (w *worker) narrow(constraints tight) (isFew bool) {
	for c := range constraints.all() {
		var count int
		if w.some, count = w.some.narrowed(w.index.column(c)); 0 < count && count <= fewPoints {
			return true
		}
	}
	return false
}

// crossEdges makes a vertex where each edge from p, which the row cuts off, meets it.
//
// The edges at p are the maximal sets of tight constraints that p shares with
// another point. Each round finds one, and strikes out all the points that share no
// more than that with p, until no point inside the row is left.
func (w *worker) crossEdges(v *Vector, p tight, excess exact.Int) {
	w.alive = w.index.all(w.alive)
	for _, b := range w.few {
		w.alive[b.at].bits &^= b.bits
	}
	w.common = slices.Grow(w.common[:0], len(p))[:len(p)]
	for {
		target := w.alive.firstIn(w.inside)
		if target < 0 {
			return
		}
		end := w.neighbour(p, w.points.tight(target))
		q := w.points.tight(end)
		w.common.and(p, q)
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
		w.alive = w.index.anyTight(w.alive, w.common)
	}
}

func (m *method) isInside(point int) bool { return m.inside[point/64]>>(point%64)&1 != 0 }

// neighbour returns a live point whose share of p's tight constraints is maximal,
// in the direction of the target. Of points on one edge it prefers one inside the row.
func (w *worker) neighbour(p, target tight) (best int) {
	w.some = append(w.some[:0], w.alive...)
	if w.common.and(p, target); !w.narrow(w.common) {
		w.common.andNot(p, target)
		w.narrow(w.common)
	}
	most := -1
	for r := range w.some.all() {
		if shared := p.shared(w.points.tight(r)); shared > most || shared == most && w.isInside(r) {
			best, most = r, shared
		}
	}
	return best
}
