package table

import (
	"iter"
	"strconv"
	"strings"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// The names of the rows that are not customers. Such a row has no budget.
const (
	capacityRow = "capacity"
	productsRow = "products"
)

// layout is the part of reading in which the two layouts differ.
type layout interface {
	// survey sees each row below the header before any is read.
	survey(row grid.Row)
	// start reads the header.
	start()
	// special reads a row that states capacities or products.
	special(name string, row grid.Row)
	// wants reads a customer's list.
	wants(c draft.Customer, row grid.Row)
	// couldBeCustomer reports whether the cells for a list hold one.
	couldBeCustomer(row grid.Row) bool
	// holdsTotals reports whether those cells are empty, or add up the ones above.
	holdsTotals(row grid.Row) bool
	// finish checks what only the whole table shows.
	finish()
}

type reader struct {
	*draft.Draft
	sheet       grid.Sheet
	header      header
	notation    Notation
	layout      layout
	seen        map[string]bool // the special rows so far
	customers   int
	total       spsp.Money // of the budgets so far
	notesFollow bool       // the column after the budgets holds notes
	unnamed     int        // customers so far
	lastRow     int        // the position of the last row that has a budget
}

// Read returns the instance in a sheet. decimal is '.', ',' or 0 to find out.
func Read(sheet grid.Sheet, decimal byte, warn func(string)) (*spsp.Instance, error) {
	r := &reader{
		Draft: draft.New(source.NewFaults(sheet.Place, warn)), sheet: sheet, header: findHeader(sheet),
		notation: Notation{Decimal: decimal, Sheet: sheet}, seen: map[string]bool{},
	}
	if !r.header.complete() {
		r.header.explain(r.Faults)
		return r.Instance()
	}
	if r.layout = newRanks(r); r.header.list >= 0 {
		r.layout = &lists{reader: r}
	}
	r.notation.learnHeading(r.header.Cell(r.header.budget))
	r.notesFollow = roleOf(r.header.Cell(r.header.budget+1).Text) == notesColumn
	r.checkTitle()
	r.surveyRows()
	r.layout.start()
	for row := range r.body() {
		if r.readRow(row); r.Full() {
			return r.Instance()
		}
	}
	if r.Count() == 0 {
		r.layout.finish()
	}
	if r.customers == 0 {
		r.Warnf(r.header.At, "the table has a header but no customers")
	}
	return r.Instance()
}

func (r *reader) surveyRows() {
	const otherRows = 2 // a special row and a total
	rows := 0
	for row := range r.body() {
		if rows++; rows > limits.Customers+otherRows {
			r.Stopf(row.At, "%w", draft.TooManyCustomers())
			return
		}
		if row.Err == nil {
			r.notation.Learn(row.Cell(r.header.budget))
			r.layout.survey(row)
			if row.Cell(r.header.budget).Text != "" {
				r.lastRow = row.At
			}
		}
	}
}

// body yields the rows below the header, but for comments and ruled lines, and any
// special row above it.
func (r *reader) body() iter.Seq[grid.Row] {
	return func(yield func(grid.Row) bool) {
		for row := range r.sheet.Rows {
			if (row.Err != nil || row.At > r.header.At && !r.isDecoration(row) || r.isSpecialAbove(row)) && !yield(row) {
				return
			}
		}
	}
}

func (r *reader) isDecoration(row grid.Row) bool {
	if strings.ContainsFunc(row.Cell(r.header.budget).Text, isDigit) {
		return false
	}
	for cell := range row.Filled() {
		comment := cell.Column == 0 && cell.Kind != grid.Broken && (cell.Text == "#" || strings.HasPrefix(cell.Text, "# "))
		if ruled := len(cell.Text) >= 3 && strings.Trim(cell.Text, "-=_:") == ""; !comment && !ruled {
			return false
		}
	}
	return true
}

// specialName returns capacityRow or productsRow for such a row, and otherwise "".
func (r *reader) specialName(row grid.Row) string {
	if budget := row.Cell(r.header.budget).Text; budget != "" && !isDash(budget) {
		return ""
	}
	switch name := label(row.Cell(r.header.name).Text); {
	case isStockLabel(name):
		return capacityRow
	case name == productsRow:
		return productsRow
	}
	return ""
}

func isStockLabel(name string) bool {
	switch name {
	case capacityRow, "capacities", "stock", "stocks", "in stock", "inventory", "supply":
		return true
	}
	return false
}

// rowLabel is [label] for a customer's name. It spares the work on one such as "c17".
func rowLabel(name string) string {
	if head, _, _ := strings.Cut(name, "("); strings.ContainsFunc(head, isDigit) {
		return ""
	}
	return label(name)
}

func isDash(text string) bool { return text == "-" || text == "–" || text == "—" }

func (r *reader) readRow(row grid.Row) {
	if row.Err != nil {
		r.Stopf(row.At, "%w", row.Err)
		return
	}
	if !r.fitsHeader(row) {
		return
	}
	name, budget := row.Cell(r.header.name), row.Cell(r.header.budget)
	if special := r.specialName(row); special != "" {
		if r.seen[special] {
			r.Addf(name.At, "the row %s is repeated; remove one of the two", source.Quote(name.Text))
			return
		}
		r.seen[special] = true
		r.layout.special(special, row)
		return
	}
	if r.isSummary(row) {
		return
	}
	if r.customers++; name.Text == "" {
		r.unnamed++
	}
	c := r.AddCustomer(customerName(r.text(name)))
	if budget.Text == "" {
		r.Addf(budget.At, "%s has no budget; fill it in, or remove the row if it is not a customer", c)
		return
	}
	c.Budget = r.notation.Budget(c, budget)
	r.total = r.total.Add(c.Budget)
	if r.notation.mayBeThousands(budget) {
		r.Warnf(budget.At, "the budget %s is read as %s; give --decimal comma if its point separates thousands", source.Quote(budget.Text), c.Budget)
	}
	if !r.spillsIntoNotes(c, row) {
		r.layout.wants(c, row)
	}
}

// fitsHeader refuses a value under no heading, which is how a row shows that a
// separator inside one of its cells has moved the others.
func (r *reader) fitsHeader(row grid.Row) bool {
	for cell := range row.Filled() {
		if r.header.Cell(int(cell.Column)).Text != "" || cell.Column == 0 && allDigits(cell.Text) { // A data frame numbers its rows so.
			continue
		}
		mend := "name the column, or remove the cell"
		if r.sheet.Separator != 0 {
			mend = "name the column, or put double quotes around any cell of this row that holds " + source.Quote(string(r.sheet.Separator))
		}
		r.Addf(cell.At, "%s is in a column that has no heading; %s", source.Quote(cell.Text), mend)
		return false
	}
	return true
}

const splitBudget = "%s seems to have the budget %s, which its comma has split into two cells; put it in double quotes"

// maySplitBudget reports whether the budget and the next cell could be one number, such as 29,5.
func (r *reader) maySplitBudget(row grid.Row) bool {
	next := row.Cell(r.header.budget + 1).Text
	return r.sheet.Separator == ',' && allDigits(row.Cell(r.header.budget).Text) && next != "" && isDigit(rune(next[0])) &&
		allDigits(strings.Replace(next, ".", "", 1))
}

func (r *reader) joinedBudget(row grid.Row) string {
	return source.Clip(row.Cell(r.header.budget).Text + "," + row.Cell(r.header.budget+1).Text)
}

// spillsIntoNotes refuses a budget such as 1,200 whose end has become a note, which
// leaves the row no longer than the header.
func (r *reader) spillsIntoNotes(c draft.Customer, row grid.Row) bool {
	if !r.notesFollow || !r.maySplitBudget(row) {
		return false
	}
	budget, note := row.Cell(r.header.budget), row.Cell(r.header.budget+1)
	if rank, err := rankOf(note); r.header.list < 0 && err == nil && rank < r.header.Width && len(strconv.Itoa(rank)) == len(note.Text) {
		return false // "notes" may be a product.
	}
	if whole, _, _ := strings.Cut(note.Text, "."); len(whole) == 3 && len(budget.Text) <= 3 {
		r.Addf(budget.At, splitBudget+", or write %s.0 if %s is a note", c, r.joinedBudget(row), budget.Text, source.Quote(note.Text))
		return true
	}
	r.warnSplit(c, row)
	return false
}

func (r *reader) warnSplit(c draft.Customer, row grid.Row) {
	r.Warnf(row.Cell(r.header.budget).At, "a number follows the budget of %s; if the budget is %s, put that in double quotes", c, r.joinedBudget(row))
}

// text returns a cell that should hold a name or a list.
func (r *reader) text(cell grid.Cell) draft.Word {
	if err := unusable(cell); err != nil {
		r.Addf(cell.At, "%s cannot be used: %w", source.Quote(cell.Text), err)
	}
	return cell.Word
}
