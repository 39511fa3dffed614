package dd

import (
	"context"
	"slices"
	"sync/atomic"

	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/parallel"
)

// method is the double description of Q for the rows so far.
type method struct {
	n         int
	mostBytes int
	work      int64   // done so far, as in [Options]
	seen      Mask    // the nodes of the rows so far; the others are held at 0
	rows      []Mask  // by slot; 0 for a free slot
	holding   []tight // for each node, the slots of the rows that hold it
	vertices  table   // the maximal ones
	workers   []*worker

	// The step in hand.
	mostPoints int
	row        Mask
	slot       int
	need       Mask   // the nodes outside the row, which all tight sets of interest cover
	points     *table // the vertices, and after them their projections
	maximal    int    // how many of the points are the vertices
	index      index
	inside     []uint64 // the points that are strictly inside the row, as bits
	todo       []int    // the points that may give a vertex other than themselves
	spare      table
}

func newMethod(n, threads, mostBytes int) *method {
	m := &method{n: n, mostBytes: mostBytes, holding: make([]tight, n), vertices: table{width: 1}}
	for v := range m.holding {
		m.holding[v] = tight{0}
	}
	origin := make([]exact.Int, n+1)
	origin[n] = exact.New(1)
	m.vertices.add(newVector(origin), tight{^uint64(0)})
	for range max(1, threads) {
		m.workers = append(m.workers, &worker{method: m, entries: make([]exact.Int, n+1)})
	}
	return m
}

// pointWork is about how many pairs of points cost as much as keeping one point for a step.
const pointWork = 64

// add cuts Q by the row a·s ≤ 1. No earlier row may contain it.
func (m *method) add(ctx context.Context, s Mask) error {
	if err := m.prepare(ctx, s); err != nil {
		return err
	}
	return m.finish(ctx)
}

// prepare makes the points of the step for a row, and their index.
func (m *method) prepare(ctx context.Context, s Mask) error {
	m.row, m.need = s, m.seen&^s
	m.takeSlot()
	// A point has a vector, and its tight set is in both tables, the index and a worker.
	m.mostPoints = m.mostBytes / (4*m.n + 64 + 4*8*m.vertices.width)
	m.points, m.maximal = &m.vertices, m.vertices.len()
	m.spare.reset(m.vertices.width)
	if err := m.each(ctx, m.maximal, m.points, (*worker).project); err != nil {
		return err
	}
	m.sortOut(ctx, &m.spare)
	m.index.build(ctx, m.points)
	return ctx.Err()
}

// finish makes the new vertices from the points of the step.
func (m *method) finish(ctx context.Context) error {
	if err := m.each(ctx, len(m.todo), &m.spare, (*worker).cut); err != nil {
		return err
	}
	m.work += int64(m.points.len()) * int64(pointWork+len(m.todo))
	m.vertices, m.spare = m.spare, m.vertices
	m.record()
	return nil
}

// takeSlot finds a bit of the tight sets for the new row.
func (m *method) takeSlot() {
	if m.slot = slices.Index(m.rows, 0); m.slot >= 0 {
		return
	}
	m.slot, m.rows = len(m.rows), append(m.rows, make([]Mask, 64)...)
	m.vertices.widen()
	for v := range m.holding {
		m.holding[v] = append(m.holding[v], 0)
	}
}

// sortOut puts each point on its side of the row. The vertices that stay go to next.
func (m *method) sortOut(ctx context.Context, next *table) {
	m.inside = append(m.inside[:0], make([]uint64, (m.points.len()+63)/64)...)
	m.todo = m.todo[:0]
	for i, v := range m.points.vectors {
		if i%1024 == 0 && ctx.Err() != nil {
			return
		}
		t := m.points.tight(i)
		side := v.excess(t.support() & m.row).Sign()
		if side < 0 {
			m.inside[i/64] |= 1 << (i % 64)
		}
		switch {
		case side == 0 && i < m.maximal:
			next.add(v, t).addSlot(m.slot)
		case side >= 0 || m.row&^m.seen != 0:
			m.todo = append(m.todo, i)
		case i < m.maximal:
			next.add(v, t)
		}
	}
}

// record enters the new row, and frees the slots of the rows that it makes redundant.
func (m *method) record() {
	for slot, row := range m.rows {
		if row != 0 && row&^m.row == 0 {
			m.rows[slot] = 0
			for v := range row.All() {
				m.holding[v].removeSlot(slot)
			}
			for i := range m.vertices.len() {
				m.vertices.tight(i).removeSlot(slot)
			}
		}
	}
	m.rows[m.slot], m.seen = m.row, m.seen|m.row
	for v := range m.row.All() {
		m.holding[v].addSlot(m.slot)
	}
}

// uncovered returns a node outside the new row that no tight row holds, or −1.
func (m *method) uncovered(t tight) int {
	for need := m.need; need != 0; {
		slot := t.firstSharedSlot(m.holding[need.first()])
		if slot < 0 {
			return need.first()
		}
		need &^= m.rows[slot]
	}
	return -1
}

// batch is how many items a worker takes at a time. A step with few of them is not
// worth waking another thread for.
const batch = 32

// each calls do for the items from 0 to count−1, and appends the points that the
// workers have made to out. Their order depends on the threads.
func (m *method) each(ctx context.Context, count int, out *table, do func(w *worker, item int)) error {
	var taken, held atomic.Int64
	held.Store(int64(out.len()))
	workers := m.workers[:min(len(m.workers), 1+count/(4*batch))]
	err := parallel.Run(ctx, len(workers), func(ctx context.Context, at int) error {
		w := workers[at]
		w.ctx = ctx
		w.made.reset(out.width)
		for end := 0; end < count; {
			before := w.made.len()
			end = int(taken.Add(batch))
			for item := end - batch; item < min(end, count) && ctx.Err() == nil; item++ {
				do(w, item)
			}
			if int(held.Add(int64(w.made.len()-before))) > m.mostPoints {
				return ErrMemory
			}
		}
		return ctx.Err()
	})
	for _, w := range workers {
		if err == nil {
			out.addAll(&w.made)
		}
	}
	return err
}
