package branchcut

import (
	"slices"

	"example.com/spsp/internal/bitset"
	"example.com/spsp/lpcheck/internal/model"
)

// columnSet is a set of a program's columns.
type columnSet = bitset.Set

// span is the first and the last open choice of a product. It is empty if first > last.
type span struct{ first, last int }

// propagate closes the columns that no solution of the node with the target
// revenue can use, and fills in each product's span. It returns the most that the
// customers could then pay, or -1 if some product has no choice left. All of this
// is in exact arithmetic.
func (r *relaxation) propagate(closed columnSet, spans []span, target int64) int64 {
	for {
		if !r.findSpans(closed, spans) {
			return -1
		}
		var total int64
		for k := range r.entries {
			r.most[k] = r.closePurchases(closed, spans, k)
			total += r.most[k]
		}
		if total < target || !r.closeCostly(closed, spans, total-target) {
			return total
		}
	}
}

func (p *program) findSpans(closed columnSet, spans []span) bool {
	for _, i := range p.in.Listed() {
		choices := p.choices[i]
		s := span{0, len(choices) - 1}
		for s.first <= s.last && closed.Has(choices[s.first].column) {
			s.first++
		}
		for s.first <= s.last && closed.Has(choices[s.last].column) {
			s.last--
		}
		if spans[i] = s; s.first > s.last {
			return false
		}
	}
	return true
}

// closePurchases closes what customer k cannot afford, and all that is worse than
// a product which k can surely afford. It returns the most that k's people can pay.
func (p *program) closePurchases(closed columnSet, spans []span, k int) (most int64) {
	served := false
	for _, w := range p.entries[k] {
		s := spans[w.product]
		if served || s.first > w.dearest {
			closed.Add(w.x)
		}
		served = served || s.last <= w.dearest
		if !closed.Has(w.x) {
			most = max(most, p.dearestPrice(w, s))
		} else if p.Formulation == model.SLL2 {
			closed.Add(w.z)
		}
	}
	return most
}

// dearestPrice returns the most that an entry can earn within a span that it reaches.
func (p *program) dearestPrice(w entry, s span) int64 {
	return w.count * p.Problem.Price[p.choices[w.product][min(s.last, w.dearest)].level]
}

// closeCostly closes the purchases and the levels with which the customers would
// pay more than spare less than their most, and reports whether there were any.
// A customer who can afford a level pays that, or buys something better.
func (r *relaxation) closeCostly(closed columnSet, spans []span, spare int64) (changed bool) {
	if len(r.most) == 0 || spare/int64(costlyWithin) > slices.Max(r.most) {
		return false
	}
	clear(r.loss)
	for k, list := range r.entries {
		var better int64 // the most that k can pay for a product earlier on the list
		for _, w := range list {
			s, open := spans[w.product], !closed.Has(w.x)
			if open && r.most[k]-r.dearestPrice(w, s) > spare {
				closed.Add(w.x)
				open, changed = false, true
			}
			for at := s.first; at <= min(s.last, w.dearest) && better < r.most[k]; at++ {
				c, pays := r.choices[w.product][at], better
				if open {
					pays = max(pays, w.count*r.Problem.Price[c.level])
				}
				if r.loss[c.column] += r.most[k] - pays; r.loss[c.column] > spare && !closed.Has(c.column) {
					closed.Add(c.column)
					changed = true
				}
			}
			if open {
				better = max(better, r.dearestPrice(w, s))
			}
		}
	}
	return changed
}
