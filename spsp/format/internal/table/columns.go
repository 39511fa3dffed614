package table

import (
	"iter"
	"strconv"
	"strings"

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
	given          bool // by the user
	product        int  // whose ranks it holds, or -1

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
