package dd

import (
	"iter"
	"math/bits"
	"slices"
)

// fewNear is the most rays that are quicker to compare in pairs. It is a variable so that a test can force the index.
var fewNear = 200

// crossEdges makes a ray where each edge from ray i to the far side meets the row. It reports
// false, and makes none, if i is not extreme or is not the first copy of itself.
//
// The edges at a ray are the maximal sets of tight rows that it shares with another. Mostly few
// rays share enough for an edge, and those are compared in pairs. Otherwise the index strikes
// out 64 at a time.
func (w *worker) crossEdges(i int) bool {
	p := w.rays.tight(i)
	w.effort += 100 + 12*w.index.blocks
	if w.least <= 0 || p.Len()-w.least > mostCounted {
		w.alive = w.index.all(w.alive)
	} else {
		w.starts = w.index.starts(w.starts, p, w.index.full)
		if w.alive = w.index.near(w.alive, w.starts, p.Len()-w.least); w.alive.len() <= fewNear {
			w.crossInPairs(i, p)
			return true
		}
	}
	for r := range w.supersets(p) {
		if r < i || w.rays.tight(r).Len() > p.Len() {
			return false
		}
		at, _ := slices.BinarySearchFunc(w.alive, r/64, func(b block, at int) int { return b.at - at })
		w.alive[at].bits &^= 1 << (r % 64)
	}
	w.alive = slices.DeleteFunc(w.alive, func(b block) bool { return b.bits == 0 })
	if w.side[i] == -w.far {
		w.crossByIndex(i, p)
	}
	return true
}

// candidate is a ray that may be the far end of an edge from p.
type candidate struct {
	ray   int32
	count int32  // of the rows that are tight at p and not at it
	lacks uint64 // those rows, folded into one word
}

func (w *worker) crossInPairs(i int, p tight) {
	near := w.near[:0]
	for _, b := range w.alive {
		for word := b.bits; word != 0; word &= word - 1 {
			c := candidate{ray: int32(64*b.at + bits.TrailingZeros64(word))}
			for k, has := range w.rays.tight(int(c.ray)) {
				c.count, c.lacks = c.count+int32(bits.OnesCount64(p[k]&^has)), bits.RotateLeft64(c.lacks, 7)|p[k]&^has
			}
			if c.count > 0 {
				near = append(near, c)
			}
		}
	}
	w.near = near
	w.effort += len(near) * (5 + len(p) + len(near)/16)
	for _, c := range near {
		if w.side[c.ray] == w.far {
			w.common.And(p, w.rays.tight(int(c.ray)))
			if !w.isHidden(c) {
				w.crossEdge(i, int(c.ray))
			}
		}
	}
}

// isHidden reports whether another ray has all of w.common, which c shares with the ray in hand, and shares more.
func (w *worker) isHidden(c candidate) bool {
	for _, r := range w.near {
		if r.lacks&^c.lacks == 0 && r.count < c.count && (len(w.common) == 1 || w.common.Within(w.rays.tight(int(r.ray)))) {
			return true
		}
	}
	return false
}

// supersets yields the live rays at which all the rows are tight. The loop may add rows. Each
// ray that fails names rows that it lacks, and the index strikes out all the others that lack
// one of them too.
func (w *worker) supersets(rows tight) iter.Seq[int] {
	return func(yield func(int) bool) {
		var columns [4][]uint64
		w.left = append(w.left[:0], w.alive...)
		for left := w.left; len(left) > 0; {
			last := &left[len(left)-1]
			r := 64*last.at + bits.TrailingZeros64(last.bits)
			if w.index.lacking(&columns, rows, w.rays.tight(r)) {
				left = left.within(&columns)
			} else if !yield(r) {
				return
			} else if last.bits &= last.bits - 1; last.bits == 0 {
				left = left[:len(left)-1]
			}
		}
	}
}

// crossByIndex finds one edge from p in each round, and strikes out all the rays that share no
// more than that with p, until none on the far side is left.
func (w *worker) crossByIndex(i int, p tight) {
	for target := w.alive.firstIn(w.index.far); target >= 0; target = w.alive.firstIn(w.index.far) {
		end := w.neighbour(p, target)
		w.effort += 200 + 20*len(p) + 12*len(w.alive)
		var wanted tight
		if w.uninteresting != nil {
			wanted = w.uninteresting(w.common)
		}
		if wanted != nil {
			w.common.And(p, wanted)
		} else {
			if w.side[end] == w.far {
				w.crossEdge(i, end)
			}
			w.common.AndNot(p, w.rays.tight(end))
		}
		w.starts = w.index.starts(w.starts, w.common, w.index.empty)
		w.alive = w.index.anyTight(w.alive, w.starts)
	}
}

// neighbour returns a live ray whose share of p is maximal and holds the target's, and leaves
// that share in w.common. Of rays on one edge it prefers one on the far side.
func (w *worker) neighbour(p tight, target int) int {
	w.common.And(p, w.rays.tight(target))
	best, most := target, w.common.Len()
	for r := range w.supersets(w.common) {
		if shared := p.Shared(w.rays.tight(r)); shared > most || w.side[r] == w.far {
			best, most = r, shared
			w.common.And(p, w.rays.tight(r))
		}
	}
	return best
}
