package simplex

import (
	"math"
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
			if math.Abs(x) > dropTolerance {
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
			if x := f.work[slot]; math.Abs(x) > dropTolerance {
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
		if math.Abs(sum) > dropTolerance {
			f.add(int32(f.size+k), sum)
		}
	}
}

// gather appends the nonzeros of the work array.
func (f *factors) gather(to []Term) []Term {
	for w, word := range f.touched {
		for ; word != 0; word &= word - 1 {
			slot := int32(w<<6 + bits.TrailingZeros64(word))
			if x := f.work[slot]; math.Abs(x) > dropTolerance {
				to = append(to, Term{slot, x})
			}
		}
	}
	return to
}

// backward solves Bᵀ·out = the right-hand side, with out by row. If that is the
// unit vector of a place about to be left, it keeps what update needs.
func (f *factors) backward(out *vector, leaving bool) {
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
			if math.Abs(x) > dropTolerance {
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
			if x := work[slot] * f.inverse[slot]; math.Abs(x) > dropTolerance {
				work[slot] = x
				f.subtract(x, f.upperRows.line(slot))
			} else {
				work[slot] = 0
			}
		}
	}
}

// retirement records the slot that an update gave up, so that it can be undone.
type retirement struct {
	slot    int32
	inverse float64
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
	f.retired = append(f.retired, retirement{old, inverse})
	f.inverse[old] = 0
	f.inverse = append(f.inverse, inverse/alpha)
	f.slotOfPlace[place], f.placeOfSlot = slot, append(f.placeOfSlot, place)
}

// undo takes back all but the first few updates.
func (f *factors) undo(keep int) {
	for k := len(f.retired) - 1; k >= keep; k-- {
		old, slot := f.retired[k], int32(f.size+k)
		for _, t := range f.upper.line(slot) {
			f.upperRows.spans[t.Index].end--
		}
		f.upper.terms, f.upper.spans = f.upper.terms[:f.upper.spans[slot].start], f.upper.spans[:slot]
		f.etas.terms, f.etas.spans = f.etas.terms[:f.etas.spans[k].start], f.etas.spans[:k]
		f.inverse[old.slot], f.slotOfPlace[f.placeOfSlot[slot]] = old.inverse, old.slot
		f.inverse, f.placeOfSlot, f.retired = f.inverse[:slot], f.placeOfSlot[:slot], f.retired[:k]
	}
}

// worn reports whether a new factorisation is due: the updates are used up, or
// have made the solves several times slower.
func (f *factors) worn() bool {
	terms := len(f.lower.terms) + len(f.upper.terms) + 2*len(f.etas.terms)
	return len(f.retired) == maxUpdates || len(f.retired) >= maxUpdates/4 && terms > 3*f.freshTerms+4*f.size
}
