package table

import (
	"iter"
	"slices"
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
	// finish checks what only the whole table shows.
	finish()
}

type reader struct {
	*draft.Draft
	sheet     grid.Sheet
	header    header
	notation  Notation
	layout    layout
	seen      map[string]bool // the special rows so far
	customers int
	total     spsp.Money // of the budgets so far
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

// checkTitle refuses customers above the header, where sorting a sheet puts them.
func (r *reader) checkTitle() {
	for row := range r.sheet.Rows {
		if row.At >= r.header.At || r.Full() {
			return
		}
		budget := row.Cell(r.header.budget)
		if _, err := parseNumeral(budget.Text); err == nil && budget.Text != "" && r.layout.couldBeCustomer(row) {
			r.Addf(row.Cell(r.header.name).At, "the row with the budget %s looks like a customer, but is above the header; move it below, or remove it", source.Quote(budget.Text))
		}
	}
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
		}
	}
}

// body yields the rows below the header, but for comments and ruled lines.
func (r *reader) body() iter.Seq[grid.Row] {
	return func(yield func(grid.Row) bool) {
		for row := range r.sheet.Rows {
			if (row.Err != nil || row.At > r.header.At && !r.isDecoration(row)) && !yield(row) {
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
	switch label(row.Cell(r.header.name).Text) {
	case capacityRow, "capacities", "stock":
		return capacityRow
	case productsRow:
		return productsRow
	}
	return ""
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
	if r.isTotal(row) {
		r.Warnf(name.At, "the row %s holds the sum of the budgets above it, and is not read as a customer", source.Quote(name.Text))
		return
	}
	r.customers++
	c := r.AddCustomer(r.text(name))
	if budget.Text == "" {
		r.Addf(budget.At, "%s has no budget; fill it in, or remove the row if it is not a customer", c)
		return
	}
	c.Budget = r.notation.Budget(c, budget)
	r.total = r.total.Add(c.Budget)
	r.layout.wants(c, row)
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

func isTotalName(name string) bool {
	return len(name) <= len("grand total:") && slices.Contains([]string{"total", "totals", "grand total", "sum"}, strings.ToLower(strings.TrimSuffix(name, ":")))
}

func (r *reader) isTotal(row grid.Row) bool {
	name := row.Cell(r.header.name)
	if r.customers == 0 || !isTotalName(name.Text) {
		return false
	}
	digits, _ := r.notation.digits(row.Cell(r.header.budget))
	amount, err := spsp.ParseMoney(digits)
	if err == nil && amount.Cmp(r.total) == 0 && (r.customers > 1 || !r.layout.couldBeCustomer(row)) {
		return true
	}
	r.Warnf(name.At, "the row %s does not hold the sum of the budgets above it, so it is read as a customer", source.Quote(name.Text))
	return false
}

// text returns a cell that should hold a name or a list.
func (r *reader) text(cell grid.Cell) draft.Word {
	if err := unusable(cell); err != nil {
		r.Addf(cell.At, "%s cannot be used: %w", source.Quote(cell.Text), err)
	}
	return cell.Word
}
