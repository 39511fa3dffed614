package simplex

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
