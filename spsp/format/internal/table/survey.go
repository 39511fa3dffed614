package table

import (
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/limits"
)

// survey sees every row before any is read.
func (r *reader) survey() {
	const otherRows = 2 // a special row and a total
	most, tooMany := limits.Customers, draft.TooManyCustomers()
	if r.Layout == Long || len(r.having(func(c *column) bool { return c.role == product || c.sense[rank]+c.sense[product] > 0 })) > 0 {
		most, tooMany = limits.ListEntries, draft.TooManyEntries()
	}
	r.notation = Notation{Decimal: r.Decimal, Sheet: r.sheet}
	r.notation.learnHeading(r.columns[r.budget].heading)
	rows := 0
	for row := range r.body() {
		if rows++; rows > most+otherRows {
			r.Stopf(row.At, "%w", tooMany)
			return
		}
		if name := r.specialName(row); name != "" && r.special[name] == nil {
			row.Cells = slices.Clone(row.Cells)
			r.special[name] = &row
		}
		r.notation.Learn(row.Cell(r.budget))
		if isNumeral(row.Cell(r.budget).Text) {
			r.lastRow = row.Number
		}
		if r.isSample(row) {
			r.rows++
			r.evenRows = r.evenRows || row.Width == r.header.Width
			for cell := range row.Filled() {
				for r.Layout == Choices && r.columnOf(cell) == nil { // A list may run on past the last heading.
					r.columns = append(r.columns, column{heading: grid.Cell{Column: int32(len(r.columns))}, product: -1})
				}
				if c := r.columnOf(cell); c != nil && int(cell.Column) != r.budget {
					r.tally(c, cell)
				}
			}
		}
	}
}

// isSample reports whether a row is surely a customer's, so that it shows what the columns hold.
func (r *reader) isSample(row grid.Row) bool {
	name, amount := row.Cell(r.header.name), row.Cell(r.budget)
	if row.Err != nil || amount.Summary || !hasDigit(amount.Text) && amount.Kind != grid.Formula {
		return false
	}
	return summaryOf(name.Text) == noSummary || customerName(name.Word) != name.Word
}

func (r *reader) tally(c *column, cell grid.Cell) {
	const enough, mostNames = 1000, 50 // texts to show what a column holds, and what it names
	if c.filled++; c.filled == 1 {
		c.example = cell
	}
	if c.counting == r.rows-1 && cell.Text == strconv.Itoa(r.rows) {
		c.counting++
	}
	// Such cells are refused if their column is read, so they must not get it left out.
	if cell = cell.Unmerged(); cell.Kind == grid.Formula || cell.Kind == grid.Broken {
		return
	}
	if c.text < enough {
		if n, err := r.rankOf(cell); err == nil {
			if n == 0 && !hasDigit(cell.Text) { // such as NA
				c.filled--
				return
			}
			if c.numbers++; c.numbers == 1 || n < c.least {
				c.least = n
			}
			return
		}
		if c.text++; c.text == 1 {
			c.example = cell
		}
		if len(c.names) < mostNames && !slices.Contains(c.names, cell.Text) {
			c.names = append(c.names, cell.Text)
		}
	}
	c.tallySigns(cell)
}

// tallySigns notes how a cell parts its names, if it has several.
func (c *column) tallySigns(cell grid.Cell) {
	first, _, more := cutEntry(cell.Word, "")
	switch {
	case more:
		c.arrows++
	case !first.quoted && strings.ContainsAny(cell.Text, listSigns):
		if strings.HasSuffix(cell.Text, ";") {
			c.closed++
		}
		if len(cell.Text) == len(c.example.Text) && cell.Text != c.example.Text && sameNames(cell.Text, c.example.Text) {
			c.reorders++
		}
		for _, sign := range listSigns {
			if strings.ContainsRune(cell.Text, sign) && !strings.ContainsRune(c.signs, sign) {
				c.signs += string(sign)
			}
		}
	}
}

// sameNames reports whether a list starts with names that another has too.
func sameNames(list, other string) bool {
	return !slices.ContainsFunc(partsOf(list, listSigns), func(name string) bool { return !strings.Contains(other, name) })
}

// fit counts the rows in which the given columns hold the ranks 1, 2, 3 and no others,
// and those in which they are filled from the left with different values, as choices are.
func (r *reader) fit(columns []*column) (asRanks, asChoices int) {
	order := make([]int, len(r.columns)) // among the columns, from 1
	for at, c := range columns {
		order[c.heading.Column] = at + 1
	}
	var ranks []int
	for row := range r.body() {
		if !r.isSample(row) {
			continue
		}
		last := 0
		ranks = ranks[:0]
		for cell := range row.Filled() {
			if r.columnOf(cell) == nil || order[cell.Column] == 0 {
				continue
			}
			if n, err := r.rankOf(cell); n > 0 || err != nil {
				ranks, last = append(ranks, n), order[cell.Column]
			}
		}
		slices.Sort(ranks)
		n := len(ranks)
		if len(slices.Compact(ranks)) == n && (n == 0 || ranks[0] == 1 && ranks[n-1] == n) {
			asRanks++
		}
		if last == n {
			asChoices++
		}
	}
	return asRanks, asChoices
}

// isDistinct reports whether a column names somebody, and nobody twice.
func (r *reader) isDistinct(c *column) bool {
	seen := map[string]bool{}
	for row := range r.body() {
		if name := row.Cell(int(c.heading.Column)).Text; name != "" && r.isSample(row) {
			if seen[name] {
				return false
			}
			seen[name] = true
		}
	}
	return len(seen) > 0
}
