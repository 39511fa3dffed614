package simplex

import "iter"

// The solves here are hypersparse: they pass only over the blocks of slots that
// they have touched, in the order of elimination.

// blockBits gives the size of a block. Larger ones hold more zeros, and smaller ones take longer to skip.
const blockBits = 4

// rising yields the slots that are not 0. The caller may touch later ones meanwhile.
func (f *factors) rising() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for block := range f.touched {
			if !f.touched[block] {
				continue
			}
			for slot := block << blockBits; slot < (block+1)<<blockBits; slot++ {
				if significant(f.work[slot]) && !yield(int32(slot)) {
					return
				}
			}
		}
	}
}

// drain yields them backwards, with their values, and leaves them at 0. The caller
// may touch earlier ones meanwhile.
func (f *factors) drain() iter.Seq2[int32, float64] {
	return func(yield func(int32, float64) bool) {
		for block := len(f.touched) - 1; block >= 0; block-- {
			if !f.touched[block] {
				continue
			}
			work := (*[1 << blockBits]float64)(f.work[block<<blockBits:])
			for at := len(work) - 1; at >= 0; at-- {
				if significant(work[at]) && !yield(int32(block<<blockBits+at), work[at]) {
					return
				}
			}
			clear(work[:])
			f.touched[block] = false
		}
	}
}

// subtract takes x times a line from the work array.
func (f *factors) subtract(x float64, line []Term) {
	work, touched := f.work, f.touched
	for _, t := range line {
		work[t.Index] -= x * t.Value
		touched[t.Index>>blockBits] = true
	}
}

func (f *factors) add(slot int32, x float64) {
	f.work[slot] += x
	f.touched[slot>>blockBits] = true
}

// addRow adds x to a row of the right-hand side of the next forward solve.
func (f *factors) addRow(row int32, x float64) { f.add(f.slotOfRow[row], x) }

// addPlace adds x to a place of the right-hand side of the next backward solve.
func (f *factors) addPlace(place int32, x float64) { f.add(f.slotOfPlace[place], x) }

// forward solves B·out = the right-hand side, with out by place. If the column
// is about to enter the basis, it keeps what update needs.
func (f *factors) forward(out *vector, entering bool) {
	work := f.work
	for _, slot := range f.hasLower {
		if significant(work[slot]) {
			f.subtract(work[slot], f.lower.line(slot))
		}
	}
	for k, old := range f.retired {
		sum := 0.0
		for _, t := range f.etas.line(int32(k)) {
			sum += work[t.Index] * t.Value
		}
		if work[old] = 0; significant(sum) {
			f.add(int32(f.size+k), sum)
		}
	}
	if entering {
		f.spike = f.spike[:0]
		for slot := range f.rising() {
			f.spike = append(f.spike, Term{slot, work[slot]})
		}
	}
	out.clear()
	for slot, x := range f.drain() {
		if x *= f.inverse[slot]; significant(x) {
			out.set(f.placeOfSlot[slot], x)
			f.subtract(x, f.upper.line(slot))
		}
	}
}

// backward solves Bᵀ·out = the right-hand side, with out by row. It keeps what update needs,
// if that is the unit vector of a place about to be left.
func (f *factors) backward(out *vector) {
	work := f.work
	f.rowEta = f.rowEta[:0]
	for slot := range f.rising() {
		if work[slot] *= f.inverse[slot]; significant(work[slot]) {
			f.rowEta = append(f.rowEta, Term{slot, work[slot]})
			f.subtract(work[slot], f.upperRows.line(slot))
		}
	}
	out.clear()
	for slot, x := range f.drain() {
		if k := slot - int32(f.size); k >= 0 {
			f.subtract(-x, f.etas.line(k))
		} else {
			out.set(f.rowOfSlot[slot], x)
			f.subtract(x, f.lowerRows.line(slot))
		}
	}
}
