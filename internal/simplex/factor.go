package simplex

import "math"

// factors holds a basis as B = L·R⁻¹·U, up to permutations, where R is the
// product of the updates since the last factorisation.
//
// All of it is indexed by slot, the place of a pivot in the order of
// elimination, so L and U are truly triangular. An update retires one slot and
// opens a new one at the end.
type factors struct {
	size   int // the rows of the basis, m
	slacks int // the first slots, which hold slacks

	lower, lowerRows lines     // L without its unit diagonal, by column and by row
	upper, upperRows lines     // U without its diagonal, by column and by row
	inverse          []float64 // 1 / U's diagonal; 0 at a retired slot
	hasLower         []int32   // the slots whose column of L is not empty
	etas             lines     // R: how each new slot is made from the older ones
	retired          []int32   // the slot that each update gave up
	freshTerms       int       // the terms of L and U before any update

	slotOfRow, rowOfSlot     []int32
	slotOfPlace, placeOfSlot []int32 // a place is a position in the basis

	work    []float64 // by slot; all 0 between solves
	touched []bool    // the blocks of work that may be nonzero
	spike   []Term    // the entering column after L and R
	rowEta  []Term    // the leaving unit vector after Uᵀ

	pivots       []pivot // these four serve a factorisation
	candidates   []int32 // the columns of A that are offered for the basis
	slotOfColumn []int32 // by candidate
	kernel       kernel
}

// pivot is one step of the elimination. The column is a candidate, or slack.
type pivot struct {
	row, column int32
	value       float64
}

const (
	slack  = -1 // the column of a pivot that is its row's slack
	noSlot = math.MaxInt32
)

// factorise picks a basis from the variables whose status is Basic, and factors
// it. There may be too many or too few of them: dependent columns are left out,
// and slacks fill the gaps. It appends the variable at each place to basic.
// Slacks need no arithmetic, and go first.
func (f *factors) factorise(a *lines, status []Status, basic []int32) []int32 {
	n := len(a.spans)
	f.size = len(status) - n
	f.pivots, f.candidates = f.pivots[:0], f.candidates[:0]
	for j, s := range status[:n] {
		if s == Basic {
			f.candidates = append(f.candidates, int32(j))
		}
	}
	f.slotOfRow = filled(f.slotOfRow, f.size, noSlot)
	f.slotOfColumn = filled(f.slotOfColumn, len(f.candidates), noSlot)
	for i, s := range status[n:] {
		if s == Basic {
			f.take(pivot{int32(i), slack, 1})
		}
	}
	f.slacks = len(f.pivots)
	f.kernel.load(a, f.candidates, f.slotOfRow)
	for len(f.pivots) < f.size {
		p, ok := f.kernel.choose()
		if !ok {
			break
		}
		f.take(p)
		f.kernel.eliminate(p)
	}
	for i, slot := range f.slotOfRow {
		if slot == noSlot {
			f.take(pivot{int32(i), slack, 1})
		}
	}
	f.assemble(a)
	for _, p := range f.pivots {
		if p.column == slack {
			basic = append(basic, int32(n)+p.row)
		} else {
			basic = append(basic, f.candidates[p.column])
		}
	}
	return basic
}

// take gives a pivot the next slot.
func (f *factors) take(p pivot) {
	slot := int32(len(f.pivots))
	f.slotOfRow[p.row] = slot
	if p.column != slack {
		f.slotOfColumn[p.column] = slot
	}
	f.pivots = append(f.pivots, p)
}

// assemble writes L and U by slot, now that every row has one.
func (f *factors) assemble(a *lines) {
	slots := f.size + maxUpdates
	f.lower.reset()
	f.upper.reset()
	f.etas.reset()
	f.retired, f.inverse = f.retired[:0], resized(f.inverse, f.size)
	f.touched, f.hasLower = zeroed(f.touched, slots>>blockBits+1), f.hasLower[:0]
	f.work = zeroed(f.work, len(f.touched)<<blockBits)
	f.rowOfSlot = resized(f.rowOfSlot, f.size)
	f.slotOfPlace, f.placeOfSlot = resized(f.slotOfPlace, f.size), resized(f.placeOfSlot, f.size)
	for slot, p := range f.pivots {
		lowerStart, upperStart := len(f.lower.terms), len(f.upper.terms)
		if p.column != slack {
			f.upper.terms = f.appendBySlot(f.upper.terms, a.line(f.candidates[p.column]), f.slacks)
			f.upper.terms = f.appendBySlot(f.upper.terms, f.kernel.upper.line(p.column), f.size)
			f.lower.terms = f.appendBySlot(f.lower.terms, f.kernel.lower.line(int32(slot-f.slacks)), f.size)
		}
		f.lower.closeLine(lowerStart)
		f.upper.closeLine(upperStart)
		if len(f.lower.terms) > lowerStart {
			f.hasLower = append(f.hasLower, int32(slot))
		}
		f.inverse[slot], f.rowOfSlot[slot] = 1/p.value, p.row
		f.slotOfPlace[slot], f.placeOfSlot[slot] = int32(slot), int32(slot)
	}
	f.lowerRows.transpose(&f.lower, f.size, 0)
	f.upperRows.transpose(&f.upper, slots, 2)
	f.freshTerms = len(f.lower.terms) + len(f.upper.terms)
}

// appendBySlot appends the terms of a column whose rows have slots before end.
func (f *factors) appendBySlot(to, column []Term, end int) []Term {
	for _, t := range column {
		if at := f.slotOfRow[t.Index]; int(at) < end {
			to = append(to, Term{at, t.Value})
		}
	}
	return to
}

// update puts the last entering column in the last leaving place, where its
// solution was alpha (Forrest and Tomlin, "Updated triangular factors of the
// basis to maintain sparsity in the product form simplex method", 1972).
//
// The old slot's row and column stay in U. Its inverse of 0 makes the solves
// ignore them, so an update only appends.
func (f *factors) update(place int32, alpha float64) {
	old, slot := f.slotOfPlace[place], int32(len(f.inverse))
	inverse := f.inverse[old]
	start := len(f.etas.terms)
	for _, t := range f.rowEta {
		f.etas.terms = append(f.etas.terms, Term{t.Index, t.Value / inverse})
	}
	f.etas.closeLine(start)
	start = len(f.upper.terms)
	for _, t := range f.spike {
		if t.Index != old {
			f.upper.terms = append(f.upper.terms, t)
			f.upperRows.push(t.Index, Term{slot, t.Value})
		}
	}
	f.upper.closeLine(start)
	f.retired = append(f.retired, old)
	f.inverse[old] = 0
	f.inverse = append(f.inverse, inverse/alpha)
	f.slotOfPlace[place], f.placeOfSlot = slot, append(f.placeOfSlot, place)
}

// worn reports whether a new factorisation is due: the updates are used up, or
// have made the solves several times slower.
func (f *factors) worn() bool {
	terms := len(f.lower.terms) + len(f.upper.terms) + 2*len(f.etas.terms)
	return len(f.retired) == maxUpdates || len(f.retired) >= maxUpdates/4 && terms > 3*f.freshTerms+4*f.size
}
