package table

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/limits"
)

// column is a heading with a tally of the customers' cells below it.
type column struct {
	heading        grid.Cell
	question, item string // the parts of "Question [Box]"; a question only if others share it
	sense          sense
	place, way     int // see placeOf
	role           role
	given          bool    // by the user
	rival          *column // of another question that may as well hold the ranks
	product        int     // whose ranks it holds, or -1

	filled   int
	numbers  int       // cells that could be ranks, however large
	least    int       // of them
	text     int       // other cells, among the first thousand
	example  grid.Cell // the first that is filled
	counting int       // the cells so far that run 1, 2, 3 down the column
	arrows   int       // cells such as "a > b"
	closed   int       // cells such as "a;b;", as Microsoft Forms writes them
	reorders int       // cells that part the example's names in another order
	names    []string  // the first few different texts
	signs    string    // those of listSigns that it has

	sum, ranked int // of the ranks that have been read
}

// listSigns part the names in a list that has no arrows, with the likeliest first.
const listSigns = ";\n|,"

func (c *column) isText() bool    { return c.text > c.numbers }
func (c *column) isNumbers() bool { return c.numbers > 0 && c.text == 0 }

func (c *column) isBetween(first, last *column) bool {
	return first.heading.Column <= c.heading.Column && c.heading.Column <= last.heading.Column
}

// saysWants reports whether the column holds products or their ranks.
func (c *column) saysWants() bool { return list <= c.role && c.role <= product }

// makeColumns has a column for each heading, and for each position that the user may name.
func (r *reader) makeColumns() {
	width := max(r.header.Width, int(r.header.Cells[len(r.header.Cells)-1].Column)+1)
	for key := range r.Columns {
		if n, err := strconv.Atoi(strings.TrimPrefix(key, "#")); err == nil && key[0] == '#' && n <= limits.Columns {
			width = max(width, n)
		}
	}
	r.columns = make([]column, width)
	asked := map[string]int{}
	for _, cell := range r.header.Cells {
		for question := range cutsOf(cell.Text) {
			asked[question]++
		}
	}
	for at := range r.columns {
		c := &r.columns[at]
		c.heading, c.product = r.header.Cell(at), -1
		c.heading.Column, c.item, c.sense = int32(at), c.heading.Text, senseOf(c.heading.Text)
		for question, item := range cutsOf(c.heading.Text) {
			if asked[question] > max(asked[c.question], 1) {
				c.question, c.item = question, item
			}
		}
		for role, s := range senseOf(r.header.codes.Cell(at).Text) {
			c.sense[role] = max(c.sense[role], s)
		}
		if c.question != "" { // "Preferences [Box]" is no list, but "About you [Name]" is a name.
			c.sense = senseOf(c.question)
			c.sense[list], c.sense[customer] = min(c.sense[list], mentioned), min(senseOf(c.item)[customer], usual)
		}
		c.place, c.way = placeOf(c.item)
		r.export = r.export || c.sense[timestamp] > 0
	}
}

// cutsOf yields the ways to part a heading such as "Rank these [Box]" or "Rank these - Box"
// into a question, which ends in a space, and an item. The longest question comes first.
func cutsOf(heading string) iter.Seq2[string, string] {
	const mostCuts = 4
	return func(yield func(question, item string) bool) {
		sign, rest := " - ", heading
		if inside, closed := strings.CutSuffix(heading, "]"); closed && strings.Contains(inside, "[") {
			sign, heading, rest = "[", inside, inside
		}
		for range mostCuts {
			at := strings.LastIndex(rest, sign)
			if at < 0 || !yield(strings.TrimSpace(heading[:at])+" ", strings.TrimSpace(heading[at+len(sign):])) {
				return
			}
			rest = rest[:at]
		}
	}
}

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

// columnOf returns the column of a cell, or nil if it is past the header.
func (r *reader) columnOf(cell grid.Cell) *column {
	if int(cell.Column) < len(r.columns) {
		return &r.columns[cell.Column]
	}
	return nil
}

// having returns the columns that pass a test.
func (r *reader) having(test func(*column) bool) (found []*column) {
	for at := range r.columns {
		if test(&r.columns[at]) {
			found = append(found, &r.columns[at])
		}
	}
	return found
}

// free is having for the columns that have a heading and no role yet.
func (r *reader) free(test func(*column) bool) []*column {
	return r.having(func(c *column) bool { return c.role == undecided && c.heading.Text != "" && test(c) })
}

func (r *reader) with(role role) []*column {
	return r.having(func(c *column) bool { return c.role == role })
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
