package table

import (
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// ranks reads the layout that has a column for each product.
type ranks struct {
	*reader
	columns   []column    // by position, up to the last heading
	count     int         // of the columns that may be products
	rows      int         // of customers
	evenRows  bool        // some customer has as many cells as the header
	hasStock  bool        // there is a capacity row
	numbering []grid.Cell // the headings of columns that number the rows
	wanted    []draft.Ranked
}

// column is a heading with a tally of the customers' cells below it.
type column struct {
	heading     grid.Cell // empty unless it may be a product
	product     int       // -1 if it is none
	inRange     int       // ranks up to the number of products
	beyond      int       // greater numbers
	text        int       // all else
	firstOdd    grid.Cell // the first that is beyond, or text
	holdsList   bool
	counting    int // the cells so far that run 1, 2, 3 down the column
	sum, ranked int // of the ranks that have been read
}

func newRanks(r *reader) *ranks {
	l := &ranks{reader: r}
	for heading := range r.header.Filled() {
		if at := int(heading.Column); l.isLeading(at) && isNumberHeading(heading.Text) {
			l.numbering = append(l.numbering, heading)
		} else if at != r.header.name && at != r.header.budget {
			l.columns = append(l.columns, make([]column, at-len(l.columns))...)
			l.columns = append(l.columns, column{heading: heading})
			l.count++
		}
	}
	return l
}

// columnOf returns the column of a cell, or nil if it cannot be a product's.
func (l *ranks) columnOf(cell grid.Cell) *column {
	if int(cell.Column) < len(l.columns) && l.columns[cell.Column].heading.Text != "" {
		return &l.columns[cell.Column]
	}
	return nil
}

// rankOf reads a rank, where 0 is not wanted.
func rankOf(cell grid.Cell) (int, error) {
	if err := unusable(cell); err != nil || isDash(cell.Text) {
		return 0, err
	}
	if allDigits(cell.Text) {
		return draft.Whole(cell.Text)
	}
	return draft.Whole(strings.Replace(strings.TrimPrefix(width.Narrow.String(cell.Text), "'"), ",", ".", 1))
}

func (l *ranks) couldBeCustomer(row grid.Row) bool {
	for cell := range row.Filled() {
		if rank, _ := rankOf(cell); 1 <= rank && rank <= l.count && l.columnOf(cell) != nil {
			return true
		}
	}
	return false
}

func (l *ranks) holdsTotals(row grid.Row) bool {
	for cell := range row.Filled() {
		if c := l.columnOf(cell); c != nil && c.product >= 0 && !cell.Summary && !c.isSummedUpBy(cell) {
			return false
		}
	}
	return true
}

// isSummedUpBy reports whether a cell holds the sum, the count or the mean of the ranks so far.
func (c *column) isSummedUpBy(cell grid.Cell) bool {
	if n, err := rankOf(cell); err == nil && (n == 0 || n == c.sum || n == c.ranked) {
		return true
	}
	amount, err := spsp.ParseMoney(strings.Replace(cell.Text, ",", ".", 1))
	return err == nil && isMean(amount, strconv.Itoa(c.sum), c.ranked)
}

func (l *ranks) survey(row grid.Row) {
	const enough = 1000 // cells of one column to show what it holds
	special := l.specialName(row)
	if l.hasStock = l.hasStock || special == capacityRow; special != "" || l.rows == enough {
		return
	}
	l.rows++
	l.evenRows = l.evenRows || row.Width == l.header.Width
	for cell := range row.Filled() {
		c := l.columnOf(cell)
		if c != nil && c.counting == l.rows-1 && cell.Text == strconv.Itoa(l.rows) {
			c.counting++
		}
		if c == nil || c.inRange > 0 { // One rank is enough to show a product.
			continue
		}
		switch rank, err := rankOf(cell); {
		case err != nil:
			c.text++
			c.holdsList = c.holdsList || strings.Contains(cell.Text, ">")
		case rank > l.count:
			c.beyond++
		default:
			c.inRange++
			continue
		}
		if c.firstOdd.Text == "" {
			c.firstOdd = cell
		}
	}
}

// start makes a product of each column, unless its cells show that it is something else.
func (l *ranks) start() {
	byChoice := l.checkChoices()
	l.checkNumbering()
	for at := range l.columns {
		c := &l.columns[at]
		c.product = -1
		name, odd := source.Quote(c.heading.Text), source.Quote(c.firstOdd.Text)
		switch noRanks := c.inRange == 0; {
		case c.heading.Text == "" || byChoice:
		case noRanks && c.text > 0 && roleOf(c.heading.Text) == notesColumn:
		case noRanks && c.text > 0 && (c.holdsList || words.Nearest(c.heading.Text, []string{"preferences"}) != ""):
			l.Addf(c.heading.At, `the column %s holds %s, which is not a rank; did you mean "preferences"?`, name, odd)
		case noRanks && l.rows > 1 && c.text+c.beyond == l.rows:
			l.Addf(c.firstOdd.At, `the column %s holds %s and no rank from 1 to %d; if it is a product, number the choices 1, 2, 3, and if not, remove it`, name, odd, l.count)
		default:
			c.product = l.AddProduct(l.text(c.heading), nil)
		}
	}
	if l.count == 0 {
		l.Addf(l.header.At, `the header has no column "preferences" and no products; write %s`, headerExample)
	}
}

func (l *ranks) special(name string, row grid.Row) {
	if name != capacityRow {
		l.Addf(row.Cell(l.header.name).At, "the row %q has no budget, and here the header names the products; remove the row", name)
		return
	}
	if l.isShort(row) {
		l.warnShort(row)
	}
	for cell := range row.Filled() {
		c := l.columnOf(cell)
		if c == nil || c.product < 0 || isDash(cell.Text) || cell.Text == "∞" || strings.EqualFold(cell.Text, "unlimited") {
			continue
		}
		if digits, err := l.notation.digits(cell); err != nil {
			l.Addf(cell.At, "the capacity %s cannot be used: %w", source.Quote(cell.Text), err)
		} else {
			l.SetCapacity(c.product, l.Capacity(digits, cell.Word))
		}
	}
}

func (l *ranks) wants(c draft.Customer, row grid.Row) {
	l.wanted = l.wanted[:0]
	faults := l.Count()
	for cell := range row.Filled() {
		column := l.columnOf(cell)
		if column == nil || column.product < 0 {
			continue
		}
		if rank, err := rankOf(cell); err != nil {
			l.Addf(cell.At, "%s gives %s the rank %s: %w, or leave the cell empty", c, source.Quote(column.heading.Text), source.Quote(cell.Text), err)
		} else if rank > 0 {
			column.sum, column.ranked = column.sum+rank, column.ranked+1
			l.wanted = append(l.wanted, draft.Ranked{Product: column.product, Rank: float64(rank), Written: cell.Word})
		}
	}
	if c.ListByRank(l.wanted) && l.Count() == faults {
		l.checkSteps(c, row)
	}
}

// checkSteps looks for signs that a cell is missing, and that the rest have moved.
// A row that ends early is taken only where its ranks run 1, 2, 3.
func (l *ranks) checkSteps(c draft.Customer, row grid.Row) {
	short, name := l.isShort(row), row.Cell(l.header.name)
	skips := len(l.wanted) > 0 && l.wanted[len(l.wanted)-1].Rank != float64(len(l.wanted))
	switch stock := isStockLabel(rowLabel(c.Name)); {
	case stock && (short || skips):
		l.Addf(name.At, "the row %s has the budget %s; leave that cell empty, as in capacity,,2,5", source.Quote(name.Text), source.Quote(row.Cell(l.header.budget).Text))
	case stock:
		l.Warnf(name.At, "the row %s has a budget, so it is read as a customer; empty that cell if the row gives the stock", source.Quote(name.Text))
	case short && skips:
		l.Addf(row.At, "the row of %s has %d cells, but the header has %d; add the missing ones, even if they are empty", c, row.Width, len(l.columns))
	case row.Width > l.header.Width && l.maySplitBudget(row) && skips:
		l.Addf(row.Cell(l.header.budget).At, splitBudget, c, l.joinedBudget(row))
	case row.Width > l.header.Width && l.maySplitBudget(row) && l.evenRows:
		l.Warnf(row.Cell(l.header.budget).At, "the row of %s has more cells than the others; if its budget is %s, put that in double quotes", c, l.joinedBudget(row))
	case short:
		l.warnShort(row)
	case skips:
		last := l.wanted[len(l.wanted)-1].Written
		l.Warnf(last.At, "the ranks of %s skip a number before %s; they are read in order, with the lowest best", c, source.Quote(last.Text))
	}
}

func (l *ranks) isShort(row grid.Row) bool { return row.Width > 0 && row.Width < len(l.columns) }

func (l *ranks) warnShort(row grid.Row) {
	l.Warnf(row.At, "the row has %d cells, but the header has %d; the last ones are read as empty", row.Width, len(l.columns))
}

func (*ranks) finish() {}
