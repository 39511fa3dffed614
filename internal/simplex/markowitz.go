package simplex

import "math"

// kernel is what is left of a basis after its slacks, under Gaussian elimination. Each pivot
// makes little fill, by the rule of Markowitz, "The elimination form of the inverse and its
// application to linear programming" (1957).
type kernel struct {
	columns lines // the active entries of each candidate
	rows    lines // the active candidates of each row, without values
	lower   lines // the multipliers of each step
	upper   lines // the entries of each candidate in the rows that are eliminated

	columnsByCount, rowsByCount buckets
	multiplier                  []float64 // by row, during one step
	seen                        []int32   // by row: the last visit that met it
	visit                       int32
}

// searchedLines is how many rows and columns are tried for a pivot. Looking
// further saves less fill than it costs.
const searchedLines = 4

// load takes the candidates' entries in the rows without a slot, and sorts them by count.
func (k *kernel) load(a *lines, candidates, slotOfRow []int32) {
	m, n := len(slotOfRow), len(candidates)
	k.columnsByCount.reset(n, max(m, n))
	k.rowsByCount.reset(m, max(m, n))
	k.columns.reset()
	for c, j := range candidates {
		start := len(k.columns.terms)
		for _, t := range a.line(j) {
			if slotOfRow[t.Index] == noSlot {
				k.columns.terms = append(k.columns.terms, t)
			}
		}
		k.columns.closeLine(start)
		k.columnsByCount.insert(int32(c), k.columns.length(int32(c)))
	}
	k.rows.transpose(&k.columns, m, 0)
	for i := range int32(m) {
		if slotOfRow[i] == noSlot {
			k.rowsByCount.insert(i, k.rows.length(i))
		}
	}
	k.lower.reset()
	k.upper.reset()
	k.upper.spans = zeroed(k.upper.spans, n)
	k.multiplier, k.seen, k.visit = zeroed(k.multiplier, m), zeroed(k.seen, m), 0
}

// choice is the best pivot so far, with the most fill that it can cause.
type choice struct {
	pivot
	fill int
}

// choose searches the shortest columns and rows for a stable pivot.
func (k *kernel) choose() (pivot, bool) {
	best, searched := choice{fill: math.MaxInt}, 0
	enough := func(count int) bool {
		searched++
		return best.fill <= (count-1)*(count-1) || searched >= searchedLines && best.fill < math.MaxInt
	}
	for count := 1; count < len(k.columnsByCount.first); count++ {
		for c := k.columnsByCount.first[count]; c >= 0; c = k.columnsByCount.next[c] {
			k.tryColumn(c, -1, &best)
			if enough(count) {
				return best.pivot, true
			}
		}
		for i := k.rowsByCount.first[count]; i >= 0; i = k.rowsByCount.next[i] {
			for _, t := range k.rows.line(i) {
				if (count-1)*int(k.columns.length(t.Index)-1) < best.fill {
					k.tryColumn(t.Index, i, &best)
				}
			}
			if enough(count) {
				return best.pivot, true
			}
		}
	}
	return best.pivot, best.fill < math.MaxInt
}

// tryColumn offers the entries of column c as pivots: that of one row, or all for -1.
func (k *kernel) tryColumn(c, row int32, best *choice) {
	column := k.columns.line(c)
	largest := 0.0
	for _, t := range column {
		if size := math.Abs(t.Value); size > largest {
			largest = size
		}
	}
	least := max(pivotThreshold*largest, singularTolerance)
	for _, t := range column {
		if row >= 0 && t.Index != row || math.Abs(t.Value) < least {
			continue
		}
		fill := (len(column) - 1) * int(k.rows.length(t.Index)-1)
		if fill < best.fill || fill == best.fill && math.Abs(t.Value) > math.Abs(best.value) {
			*best = choice{pivot{t.Index, c, t.Value}, fill}
		}
	}
}

// eliminate subtracts multiples of the pivot's row from the other rows of its column.
func (k *kernel) eliminate(p pivot) {
	k.columnsByCount.remove(p.column)
	k.rowsByCount.remove(p.row)
	start := len(k.lower.terms)
	for _, t := range k.columns.line(p.column) {
		k.rows.remove(t.Index, p.column)
		if t.Index != p.row {
			k.multiplier[t.Index] = t.Value / p.value
			k.lower.terms = append(k.lower.terms, Term{t.Index, t.Value / p.value})
		}
	}
	k.lower.closeLine(start)
	multipliers := k.lower.terms[start:]
	for _, t := range k.rows.line(p.row) {
		c := t.Index
		value := k.columns.remove(c, p.row)
		if math.Abs(value) > dropTolerance {
			k.upper.push(c, Term{p.row, value})
			k.subtract(c, value, multipliers)
		}
		k.columnsByCount.remove(c)
		k.columnsByCount.insert(c, k.columns.length(c))
	}
	for _, t := range multipliers {
		k.multiplier[t.Index] = 0
		k.rowsByCount.remove(t.Index)
		k.rowsByCount.insert(t.Index, k.rows.length(t.Index))
	}
}

// subtract takes value times the multipliers from column c.
func (k *kernel) subtract(c int32, value float64, multipliers []Term) {
	if len(multipliers) == 0 {
		return
	}
	k.visit++
	column := k.columns.line(c)
	for at, t := range column {
		column[at].Value -= value * k.multiplier[t.Index]
		k.seen[t.Index] = k.visit
	}
	for _, t := range multipliers {
		if k.seen[t.Index] != k.visit {
			k.columns.push(c, Term{t.Index, -value * t.Value})
			k.rows.push(t.Index, Term{Index: c})
		}
	}
}

// buckets keeps items in one doubly linked list for each count.
type buckets struct {
	first          []int32 // by count; -1 for none
	next, previous []int32 // by item; the first item's previous is -1 - count
}

func (b *buckets) reset(items, maxCount int) {
	b.first = filled(b.first, maxCount+1, -1)
	b.next, b.previous = resized(b.next, items), resized(b.previous, items)
}

func (b *buckets) insert(item, count int32) {
	next := b.first[count]
	b.first[count], b.next[item], b.previous[item] = item, next, -1-count
	if next >= 0 {
		b.previous[next] = item
	}
}

func (b *buckets) remove(item int32) {
	next, previous := b.next[item], b.previous[item]
	if previous >= 0 {
		b.next[previous] = next
	} else {
		b.first[-1-previous] = next
	}
	if next >= 0 {
		b.previous[next] = previous
	}
}
