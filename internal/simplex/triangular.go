package simplex

import (
	"math/bits"
)

// The solves here are hypersparse: a bitset of the touched slots gives them in
// the order of elimination, so a solve costs its arithmetic and m/64 words,
// however few of the m slots it meets.

// subtract takes x times a line from the work array.
func (f *factors) subtract(x float64, line []Term) {
	work, touched := f.work, f.touched
	for _, t := range line {
		work[t.Index] -= x * t.Value
		touched[t.Index>>6] |= 1 << (t.Index & 63)
	}
}

func (f *factors) add(slot int32, x float64) {
	f.work[slot] += x
	f.touched[slot>>6] |= 1 << (slot & 63)
}

// addRow adds x to a row of the right-hand side of the next forward solve.
func (f *factors) addRow(row int32, x float64) { f.add(f.slotOfRow[row], x) }

// addPlace adds x to a place of the right-hand side of the next backward solve.
func (f *factors) addPlace(place int32, x float64) { f.add(f.slotOfPlace[place], x) }

// forward solves B·out = the right-hand side, with out by place. If the column
// is about to enter the basis, it keeps what update needs.
func (f *factors) forward(out *vector, entering bool) {
	defer out.noteSize()
	if out.expectsDense() {
		f.forwardDense(out, entering)
		return
	}
	f.solveLower()
	f.applyEtas()
	if entering {
		f.spike = f.gather(f.spike[:0])
	}
	out.clear()
	work, touched := f.work, f.touched
	for w := len(touched) - 1; w >= 0; w-- {
		for touched[w] != 0 {
			bit := bits.Len64(touched[w]) - 1
			touched[w] &^= 1 << (bit & 63)
			slot := int32(w<<6 + bit)
			x := work[slot] * f.inverse[slot]
			work[slot] = 0
			if significant(x) {
				place := f.placeOfSlot[slot]
				out.value[place], out.index = x, append(out.index, place)
				f.subtract(x, f.upper.line(slot))
			}
		}
	}
}

func (f *factors) solveLower() {
	for w, left := range f.hasLower {
		for f.touched[w]&left != 0 {
			bit := bits.TrailingZeros64(f.touched[w] & left)
			left &^= 1 << (bit & 63)
			slot := int32(w<<6 + bit)
			if x := f.work[slot]; significant(x) {
				f.subtract(x, f.lower.line(slot))
			}
		}
	}
}

func (f *factors) applyEtas() {
	work := f.work
	for k, old := range f.retired {
		sum := 0.0
		for _, t := range f.etas.line(int32(k)) {
			sum += work[t.Index] * t.Value
		}
		work[old.slot] = 0
		if significant(sum) {
			f.add(int32(f.size+k), sum)
		}
	}
}

// gather appends the nonzeros of the work array.
func (f *factors) gather(to []Term) []Term {
	for w, word := range f.touched {
		for ; word != 0; word &= word - 1 {
			slot := int32(w<<6 + bits.TrailingZeros64(word))
			if x := f.work[slot]; significant(x) {
				to = append(to, Term{slot, x})
			}
		}
	}
	return to
}

// backward solves Bᵀ·out = the right-hand side, with out by row. If that is the
// unit vector of a place about to be left, it keeps what update needs.
func (f *factors) backward(out *vector, leaving bool) {
	defer out.noteSize()
	if out.expectsDense() {
		f.backwardDense(out, leaving)
		return
	}
	f.solveUpperTransposed()
	if leaving {
		f.rowEta = f.gather(f.rowEta[:0])
	}
	work, touched := f.work, f.touched
	for k := len(f.retired) - 1; k >= 0; k-- {
		if x := work[f.size+k]; x != 0 {
			work[f.size+k] = 0
			f.subtract(-x, f.etas.line(int32(k)))
		}
	}
	out.clear()
	for w := len(touched) - 1; w >= 0; w-- {
		for touched[w] != 0 {
			bit := bits.Len64(touched[w]) - 1
			touched[w] &^= 1 << (bit & 63)
			slot := int32(w<<6 + bit)
			x := work[slot]
			work[slot] = 0
			if significant(x) {
				row := f.rowOfSlot[slot]
				out.value[row], out.index = x, append(out.index, row)
				f.subtract(x, f.lowerRows.line(slot))
			}
		}
	}
}

func (f *factors) solveUpperTransposed() {
	work, touched := f.work, f.touched
	for w := range touched {
		for left := ^uint64(0); touched[w]&left != 0; {
			bit := bits.TrailingZeros64(touched[w] & left)
			left &^= 1 << (bit & 63)
			slot := int32(w<<6 + bit)
			if x := work[slot] * f.inverse[slot]; significant(x) {
				work[slot] = x
				f.subtract(x, f.upperRows.line(slot))
			} else {
				work[slot] = 0
			}
		}
	}
}
