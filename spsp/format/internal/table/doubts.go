package table

import (
	"cmp"
	"slices"
	"sync"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/source"
)

// settleDoubts takes out the columns such as "count" or "age" that are no products.
func (r *reader) settleDoubts(ranked []*column) []*column {
	const mostTried = 8 // Each takes two passes over the rows.
	capacities, tried, sure := r.special[capacityRow], 0, without(ranked, (*column).isDoubtful)
	allStocked := capacities != nil && len(slices.Collect(capacities.Filled())) == 1 // An empty row of stock declares them.
	given, out := slices.Concat(r.with(rank), r.with(product)), map[*column]bool{}
	sureFit := sync.OnceValue(func() bool {
		all, _ := r.fit(slices.Concat(given, ranked))
		alone, _ := r.fit(slices.Concat(given, sure))
		return all < r.rows && alone == r.rows
	})
	isOut := func(c *column) bool { return out[c] }
	doubts := without(ranked, func(c *column) bool { return !c.isDoubtful() && (!r.isLeading(c) || !r.numbersRows(c)) })
	slices.SortStableFunc(doubts, func(a, b *column) int { return cmp.Or(b.filled-a.filled, b.least-a.least) })
	for _, c := range doubts {
		switch at := int(c.heading.Column); {
		case at != r.header.name && (allStocked || capacities != nil && capacities.Cell(at).Text != ""):
		case c.filled == 0:
			out[c] = !r.written && (r.export || at < r.budget || at == r.header.name || c.sense[remark] > 0 || c.sense[count] == plain)
		case r.export && at < r.budget || tried == mostTried:
			out[c] = r.export
		default:
			tried++
			columns := slices.Concat(given, without(ranked, isOut))
			if sureFit() { // Several such columns would each hide that another does not fit.
				columns = slices.Concat(given, without(sure, func(other *column) bool { return other == c }), []*column{c})
			}
			out[c] = !r.isProductAmong(c, columns)
		}
	}
	return without(ranked, isOut)
}

// numbersRows reports whether a column runs 1, 2, 3 from the first row to the last.
func (r *reader) numbersRows(c *column) bool { return c.counting == max(r.rows, 2) }

// isProductAmong reports whether the ranks of the rows run 1, 2, 3 at least as often with a
// column as without it. It warns where both readings fit.
func (r *reader) isProductAmong(c *column, columns []*column) bool {
	with, _ := r.fit(columns)
	switch rest, _ := r.fit(without(columns, func(other *column) bool { return other == c })); {
	case with > rest && (!r.numbersRows(c) || c.sense[identifier] == 0 && !r.isLeading(c)):
	case with > rest:
		r.warnProduct(c)
	case with < rest, with < r.rows && (r.mayCount(c) || c.least > len(r.columns) || r.Layout == Scores):
		return false
	case r.mayCount(c) && c.filled == r.rows && len(columns) > 1 && len(r.with(count)) == 0 && (!r.written || r.mayBeTypedCount(c)):
		r.warnColumn(c, " is read as the count, though it would also fit as a product's ranks", count, product)
		return false
	case c.sense[count] == 0 || len(r.with(count)) == 0:
		r.warnProduct(c)
	}
	return true
}

// warnColumn says how a column is read, and which roles would settle the doubt.
func (r *reader) warnColumn(c *column, how string, options ...role) {
	var flags []string
	for _, option := range options {
		flags = append(flags, flagFor(c.heading, option))
	}
	r.Warnf(c.heading.At, "the column %s%s; give %s to settle it", source.Quote(c.heading.Text), how, words.List(flags, "or"))
}

func (r *reader) warnProduct(c *column) {
	r.warnColumn(c, " is read as a product, but may be none", product, count, ignored)
}

// leaveOut ignores the columns that have no role yet, and speaks up for those that look as if they should have one.
func (r *reader) leaveOut(layout Layout) {
	products := slices.Concat(r.with(rank), r.with(score))
	for _, c := range r.free(func(*column) bool { return true }) {
		c.role = ignored
		bare := layout != Long && len(products) > 0 && products[0].question == "" // Nothing but their cells sets the products apart.
		among := bare && c.isBetween(products[0], products[len(products)-1])
		var likely role
		switch {
		case c.sense[budget] == plain && !r.columns[r.budget].given:
			r.Addf(c.heading.At, "the column %s repeats an earlier one; give --column '%s=ignore'", source.Quote(c.heading.Text), position(c.heading.Column))
		case r.isLeading(c) && (c.sense[identifier] > 0 || c.counting == r.rows), c.question != "" && len(products) > 0 && products[0].given:
		case c.sense[size] > 0 && hasDigit(c.example.Text) && (!r.export || c.sense[size] == usual):
			likely = count
		case r.export && (!bare || !among && (c.isDoubtful() || c.numbers == 0)):
		case c.isDoubtful() && c.arrows == 0 && (len(products) == 0 || !c.isNumbers() || c.least > len(r.columns)):
		case c.isNumbers():
			likely = count
		case c.arrows > 0 || c.numbers > 0 && len(products) == 0:
			likely = list
		case c.numbers > 0 || among || len(products) > 0 && c.filled > 0 && (c.filled < max(r.rows, 2) || len(c.example.Text) <= len("yes")):
			likely = product
		}
		if likely != undecided {
			r.warnColumn(c, ", which holds "+source.Quote(c.example.Text)+", is left out", ignored, likely)
		}
	}
	if c := &r.columns[0]; c.role == undecided { // A data frame names or numbers its rows there.
		c.role = ignored
	}
}
