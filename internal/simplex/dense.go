package simplex

import "math/bits"

// These are the solves of triangular.go for results that are not very sparse.
// They pass over every slot, and so need not mark the ones that they touch.

func subtractLine(work []float64, x float64, line []Term) {
	for _, t := range line {
		work[t.Index] -= x * t.Value
	}
}

func (f *factors) forwardDense(out *vector, entering bool) {
	work := f.work[:len(f.inverse)]
	for w, word := range f.hasLower {
		for ; word != 0; word &= word - 1 {
			slot := int32(w<<6 + bits.TrailingZeros64(word))
			if x := work[slot]; significant(x) {
				subtractLine(work, x, f.lower.line(slot))
			}
		}
	}
	f.applyEtas()
	clear(f.touched)
	if entering {
		f.spike = gatherDense(f.spike, work)
	}
	out.clear()
	for slot := len(work) - 1; slot >= f.slacks; slot-- {
		if x := work[slot] * f.inverse[slot]; significant(x) {
			place := f.placeOfSlot[slot]
			out.value[place], out.index = x, append(out.index, place)
			subtractLine(work, x, f.upper.line(int32(slot)))
		}
	}
	// The first slots are slacks, with nothing to pass on, and each is its own place.
	index, count := out.index[:len(out.value)], len(out.index)
	for slot, x := range work[:f.slacks] {
		if x *= f.inverse[slot]; significant(x) {
			out.value[slot], index[count] = x, int32(slot)
			count++
		}
	}
	out.index = index[:count]
	clear(work)
}

// gatherDense returns the nonzeros of the work array, in the memory of to.
func gatherDense(to []Term, work []float64) []Term {
	to, count := resized(to, len(work)), 0
	for slot, x := range work {
		to[count] = Term{int32(slot), x}
		if significant(x) {
			count++
		}
	}
	return to[:count]
}

func (f *factors) backwardDense(out *vector, leaving bool) {
	work := f.work[:len(f.inverse)]
	clear(f.touched)
	for slot, inverse := range f.inverse {
		x := work[slot] * inverse
		if work[slot] = x; significant(x) {
			subtractLine(work, x, f.upperRows.line(int32(slot)))
		}
	}
	if leaving {
		f.rowEta = gatherDense(f.rowEta, work)
	}
	for k := len(f.retired) - 1; k >= 0; k-- {
		if x := work[f.size+k]; significant(x) {
			subtractLine(work, -x, f.etas.line(int32(k)))
		}
	}
	out.clear()
	for slot := f.size - 1; slot >= 0; slot-- {
		if x := work[slot]; significant(x) {
			row := f.rowOfSlot[slot]
			out.value[row], out.index = x, append(out.index, row)
			subtractLine(work, x, f.lowerRows.line(int32(slot)))
		}
	}
	clear(work)
}
