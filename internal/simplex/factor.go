package simplex

import "math"

// factors holds a basis as B = L·R⁻¹·U, up to permutations, where R is the
// product of the updates since the last factorisation.
//
// All of it is indexed by slot, the place of a pivot in the order of
// elimination, so L and U are truly triangular. An update retires one slot and
// opens a new one at the end.
type factors struct {
	size       int // the rows of the basis, m
	slacks     int // the first slots, which hold slacks
	generation int // counts the factorisations

	lower, lowerRows lines     // L without its unit diagonal, by column and by row
	upper, upperRows lines     // U without its diagonal, by column and by row
	inverse          []float64 // 1 / U's diagonal; 0 at a retired slot
	hasLower         []uint64  // the slots whose column of L is not empty
	etas             lines     // R: how each new slot is made from the older ones
	retired          []retirement
	freshTerms       int // the terms of L and U before any update

	slotOfRow, rowOfSlot     []int32
	slotOfPlace, placeOfSlot []int32 // a place is a position in the basis

	work    []float64 // by slot; all 0 between solves
	touched []uint64  // the slots of work that may be nonzero
	spike   []Term    // the entering column after L and R
	rowEta  []Term    // the leaving unit vector after Uᵀ

	elimination
}

// elimination is the working memory of a factorisation.
type elimination struct {
	pivots       []pivot
	candidates   []int32 // the columns of A that are offered for the basis
	slotOfColumn []int32 // by candidate
	rowCount     []int32 // the candidates without a pivot in each row
	columnCount  []int32 // the rows without a pivot in each candidate
	pattern      lines   // the candidates in each row
	stack        []int32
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
//
// Slacks and singletons, which are most of a basis, need no arithmetic and go
// first (Suhl and Suhl, "Computing sparse LU factorizations for large-scale
// linear programming bases", 1990).
func (f *factors) factorise(a *lines, status []Status, basic []int32) []int32 {
	n := len(a.spans)
	f.size = len(status) - n
	f.generation++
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
	f.countActive(a)
	f.takeColumnSingletons()
	f.takeRowSingletons()
	kernelStart := len(f.pivots)
	f.eliminateKernel()
	for i, slot := range f.slotOfRow {
		if slot == noSlot {
			f.take(pivot{int32(i), slack, 1})
		}
	}
	f.assemble(a, kernelStart)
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

// countActive gathers the entries of the candidates in the rows without a slack.
func (f *factors) countActive(a *lines) {
	active := &f.kernel.columns
	active.reset()
	f.columnCount = resized(f.columnCount, len(f.candidates))
	for c, j := range f.candidates {
		start := len(active.terms)
		for _, t := range a.line(j) {
			if f.slotOfRow[t.Index] == noSlot {
				active.terms = append(active.terms, t)
			}
		}
		active.closeLine(start)
		f.columnCount[c] = active.length(int32(c))
	}
	f.pattern.transpose(active, f.size, 0)
	f.rowCount = resized(f.rowCount, f.size)
	for i := range f.rowCount {
		f.rowCount[i] = f.pattern.length(int32(i))
	}
}

// lone returns the one term of a line that has no slot yet, if it can be a pivot.
func lone(line []Term, slots []int32) (Term, bool) {
	for _, t := range line {
		if slots[t.Index] == noSlot {
			return t, math.Abs(t.Value) > singularTolerance
		}
	}
	return Term{}, false
}

// stackOnes starts the stack with the lines whose count is 1.
func (f *factors) stackOnes(counts []int32) {
	f.stack = f.stack[:0]
	for i, count := range counts {
		if count == 1 {
			f.stack = append(f.stack, int32(i))
		}
	}
}

// countDown takes 1 from the count of each line that the terms cross, and stacks
// the new singletons.
func (f *factors) countDown(terms []Term, counts, slots []int32) {
	for _, t := range terms {
		if counts[t.Index]--; counts[t.Index] == 1 && slots[t.Index] == noSlot {
			f.stack = append(f.stack, t.Index)
		}
	}
}

func (f *factors) takeColumnSingletons() {
	f.stackOnes(f.columnCount)
	for next := 0; next < len(f.stack); next++ {
		c := f.stack[next]
		if t, ok := lone(f.kernel.columns.line(c), f.slotOfRow); ok {
			f.take(pivot{t.Index, c, t.Value})
			f.rowCount[t.Index] = 0
			f.countDown(f.pattern.line(t.Index), f.columnCount, f.slotOfColumn)
		}
	}
}

func (f *factors) takeRowSingletons() {
	f.stackOnes(f.rowCount)
	for next := 0; next < len(f.stack); next++ {
		i := f.stack[next]
		if t, ok := lone(f.pattern.line(i), f.slotOfColumn); ok {
			f.take(pivot{i, t.Index, t.Value})
			f.countDown(f.kernel.columns.line(t.Index), f.rowCount, f.slotOfRow)
		}
	}
}

// assemble writes L and U by slot, now that every row has one.
func (f *factors) assemble(a *lines, kernelStart int) {
	slots := f.size + maxUpdates
	f.lower.reset()
	f.upper.reset()
	f.etas.reset()
	f.retired, f.inverse = f.retired[:0], resized(f.inverse, f.size)
	f.work, f.touched = zeroed(f.work, slots), zeroed(f.touched, slots/64+1)
	f.hasLower = zeroed(f.hasLower, len(f.touched))
	f.rowOfSlot = resized(f.rowOfSlot, f.size)
	f.slotOfPlace, f.placeOfSlot = resized(f.slotOfPlace, f.size), resized(f.placeOfSlot, f.size)
	for slot, p := range f.pivots {
		lowerStart, upperStart := len(f.lower.terms), len(f.upper.terms)
		switch {
		case p.column == slack:
		case slot < kernelStart:
			f.splitSingleton(a.line(f.candidates[p.column]), int32(slot), p.value)
		default:
			f.upper.terms = f.appendBySlot(f.upper.terms, a.line(f.candidates[p.column]), kernelStart)
			f.upper.terms = f.appendBySlot(f.upper.terms, f.kernel.upper.line(p.column), f.size)
			f.lower.terms = f.appendBySlot(f.lower.terms, f.kernel.lower.line(int32(slot-kernelStart)), f.size)
		}
		f.lower.closeLine(lowerStart)
		f.upper.closeLine(upperStart)
		if len(f.lower.terms) > lowerStart {
			f.hasLower[slot>>6] |= 1 << (slot & 63)
		}
		f.inverse[slot], f.rowOfSlot[slot] = 1/p.value, p.row
		f.slotOfPlace[slot], f.placeOfSlot[slot] = int32(slot), int32(slot)
	}
	f.lowerRows.transpose(&f.lower, f.size, 0)
	f.upperRows.transpose(&f.upper, slots, 2)
	f.freshTerms = len(f.lower.terms) + len(f.upper.terms)
}

// splitSingleton shares a column that no elimination has changed between U and L.
func (f *factors) splitSingleton(column []Term, slot int32, pivot float64) {
	for _, t := range column {
		if at := f.slotOfRow[t.Index]; at < slot {
			f.upper.terms = append(f.upper.terms, Term{at, t.Value})
		} else if at > slot {
			f.lower.terms = append(f.lower.terms, Term{at, t.Value / pivot})
		}
	}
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
