package table

import (
	"slices"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/amount"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// The names of the rows that are not customers. Such a row has no budget.
const (
	capacityRow = "capacity"
	productsRow = "products"
)

// isSample reports whether a row is surely a customer's, so that it shows what the columns hold.
func (r *reader) isSample(row grid.Row) bool {
	budget := row.Cell(r.budget)
	return row.Number > r.header.last && !budget.Summary && (hasDigit(budget.Text) || budget.Kind == grid.Formula) && !isSummaryName(row.Cell(r.header.name).Text) &&
		(row.Number == r.lastRow || amount.Is(budget.Text) || !isMarked(row))
}

// customerRows yields the customers' rows. It passes over those that are plainly something else, and refuses those that may be.
func (r *reader) customerRows(yield func(grid.Row) bool) {
	previous := r.header.last
	for row := range r.sheet.Rows {
		apart := row.Number > previous+1 && previous > r.header.last
		switch special := r.specialName(row); {
		case r.Full():
			return
		case row.Number < r.header.first:
			r.checkTitle(row)
		case row.Number <= r.header.last:
			r.checkVeils(row)
			if row.Number > r.header.Number && !r.export { // a row of units
				r.checkRemark(row)
			}
		case special != "":
			r.checkVeils(row)
			if r.fitsHeader(row) && r.special[special].Number != row.Number {
				r.Addf(row.At, "the row %q is repeated; remove one of the two", special)
			}
		case r.isRemark(row, apart):
			r.checkRemark(row)
		case r.isSummary(row):
			r.leftOut++
		case r.fitsHeader(row):
			r.checkVeils(row)
			r.checkCustomer(row, apart)
			if !yield(row) {
				return
			}
			previous = row.Number
		}
	}
}

// specialName returns capacityRow or productsRow for such a row, and otherwise "".
func (r *reader) specialName(row grid.Row) string {
	name := row.Cells[0]
	if r.header.name >= 0 {
		name = row.Cell(r.header.name)
	}
	switch budget := row.Cell(r.budget).Text; {
	case budget != "" && !isDash(budget) && budget != "NA":
	case isStock(rowLabel(name.Text)):
		return capacityRow
	case rowLabel(name.Text) == productsRow:
		return productsRow
	}
	return ""
}

func isStock(label string) bool { return label != "" && lookUp(label)[stock] != 0 }

// rowLabel is [label] for a customer's name. It spares the work on one such as "c17".
func rowLabel(name string) string {
	if head, _, _ := strings.Cut(name, "("); hasDigit(head) {
		return ""
	}
	return label(name)
}

// isMarked reports whether a row starts as a remark does, such as "Source: …", and not as "Table #2" does.
func isMarked(row grid.Row) bool {
	return strings.ContainsAny(row.Cells[0].Text, ":©=") || strings.IndexAny(row.Cells[0].Text, "*#") == 0
}

// isRemark reports whether a row with no budget is a comment, a ruled line, a response with
// no answers, or a footer, and not a customer whose budget is missing.
func (r *reader) isRemark(row grid.Row, apart bool) bool {
	budget, first := row.Cell(r.budget), row.Cells[0]
	if amount.Is(budget.Text) || budget.Unmerged().Unusable() != nil || first.Kind == grid.Broken {
		return false
	}
	if first.Text == "#" || strings.HasPrefix(first.Text, "# ") || len(first.Text) >= 3 && strings.Trim(first.Text, "-=_:") == "" {
		return true
	}
	empty, below := !r.hasWants(row), row.Number > r.lastRow && r.lastRow > 0
	likeFooter := apart || isMarked(row) || strings.ContainsAny(first.Text, "*#") || len(strings.Fields(first.Text)) > 2
	found := r.export && budget.Text == "" && empty || below && (empty && likeFooter || !r.export && isMarked(row))
	if found {
		r.leftOut++
	}
	return found
}

// has reports whether a row has a cell that passes a test with its column.
func (r *reader) has(row grid.Row, test func(*column, grid.Cell) bool) bool {
	return slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool { return r.over(cell) != nil && test(r.over(cell), cell) })
}

// hasWants reports whether a row has a cell where products or their ranks go.
func (r *reader) hasWants(row grid.Row) bool {
	return r.has(row, func(c *column, cell grid.Cell) bool {
		if !c.saysWants() || !r.wide() {
			return c.role == list || c.role == choice || c.role == product
		}
		n, _ := r.rankOf(cell)
		return n > 0 || amount.Is(cell.Text)
	})
}

// checkTitle refuses a row above the header that is more than a title. Sorting a sheet puts customers there.
func (r *reader) checkTitle(row grid.Row) {
	figures := r.has(row, func(c *column, cell grid.Cell) bool { return c.product >= 0 && isFigure(cell) })
	if r.hasWants(row) && (figures && int(row.Cells[0].Column) <= r.budget || amount.Is(row.Cell(r.budget).Text) || r.specialName(row) != "") {
		r.Addf(row.At, "the row %s holds data, but is above the header; move it below, or remove it", row.Cells[0])
	} else {
		r.checkRemark(row)
	}
}

var (
	// otherSeparators matches a customer's row that has them.
	otherSeparators = words.Pattern(`^[^#].*(\d.*>|[;\t|]\d+[;\t|])`)
	stockWord       = words.Pattern(`\b(stock|capacit|kapazit|bestand|aforo)`)
	smallNumber     = words.Pattern(`(^|[ :=(])\d{1,3}($|[ ,;)x])`)
	commentMark     = words.Pattern(`^(#+ ?\D|//|[;%]|\*[^*]|--)`)
)

// checkRemark refuses a title, a comment or a footer that would change the instance.
func (r *reader) checkRemark(row grid.Row) {
	const mostChecked = 10_000 // Each takes several regular expressions.
	if r.remarks++; r.remarks > mostChecked {
		return
	}
	text := row.Cells[0].Word
	for at := 1; at < len(row.Cells) && len(text.Text) < longestQuestion; at++ {
		text.Text += " " + row.Cells[at].Text
	}
	lower := strings.ToLower(text.Text[:min(len(text.Text), longestQuestion)])
	mentions := func(name string) bool {
		return len(name) > 2 && row.Number > r.lastRow && strings.Contains(lower, strings.ToLower(name))
	}
	switch said := lookUp(fold(lower)); {
	case otherSeparators().MatchString(lower), smallNumber().MatchString(lower) && (stockWord().MatchString(lower) || r.someProduct(mentions)):
		r.doubt(text.At, `the remark %s seems to hold data; make it a customer's row or a row "capacity", or remove it`, text)
	case !r.ordered && r.layout == ranks && said[score] > hinted && said[list] == 0:
		r.Ask(text.At, r.orders(), "%s speaks of scores, but the cells may be ranks", text)
	default:
		r.checkDirection(text)
	}
}

// isSummary reports whether a row sums up those above it. It takes two of three signs: the name of
// a summary or none, a budget that is the sum or a formula for one, and no list, or only means of ranks.
func (r *reader) isSummary(row grid.Row) bool {
	name, budget := row.Cell(max(r.name, 0)), row.Cell(r.budget)
	named, nameless := isSummaryName(name.Text), name.Text == "" && r.unnamed == 0
	if !named && !budget.Summary && row.Number != r.lastRow {
		return false
	}
	sum, err := r.notation.Money(budget)
	sums, listless := err == nil && sum.Cmp(r.total) == 0 && len(r.Customers) > 1, !r.hasWants(row)
	means := r.has(row, func(c *column, cell grid.Cell) bool {
		return c.saysWants() && c.mayRank() && strings.ContainsAny(cell.Text, ".,")
	})
	switch {
	case named && (sums || listless || means || !amount.Is(budget.Text)), budget.Summary && (named || listless || !r.listed()), sums && nameless && listless:
		return true
	case named:
		r.doubt(name.At, "the row %s may sum up the others; remove it, or put the name in double quotes", name)
	case budget.Summary || sums && (nameless || listless && !r.written):
		r.doubt(budget.At, "%s sums up the budgets above it, so this row may be no customer; remove it", budget)
	}
	return false
}

// fitsHeader refuses a value under no heading, which is how a row shows that a
// separator inside one of its cells has moved the others.
func (r *reader) fitsHeader(row grid.Row) bool {
	at := slices.IndexFunc(row.Cells, func(cell grid.Cell) bool { return r.over(cell) == nil || r.over(cell).role == undecided })
	if at < 0 {
		return true
	}
	cell, mend := row.Cells[at], "name the column"
	if r.sheet.Separator != 0 {
		mend = "put double quotes around any cell of this row that holds " + source.Quote(string(r.sheet.Separator))
	}
	fixes := column{Cell: grid.Cell{Column: cell.Column}}.as(ignored)
	if r.listed() && r.Layout != choices {
		fixes = asLayout(choices, "each cell holds one choice", fixes...)
	}
	r.Ask(cell.At, fixes, "%s is in a column that has no heading; %s", cell, mend)
	return false
}

// checkCustomer refuses a row with a budget that may yet be no customer, or whose budget a comma may have split.
func (r *reader) checkCustomer(row grid.Row, apart bool) {
	name, budget, next := row.Cell(max(r.name, 0)), row.Cell(r.budget), row.Cell(r.budget+1)
	marked := strings.IndexAny(name.Text, "#/") == 0 || !r.written && strings.IndexAny(name.Text, ";%*-") == 0
	idle := budget.Text != "" && !r.hasWants(row)
	if idle && hasLetter(name.Text) && r.Find(name.Text) >= 0 {
		r.strays++
	}
	switch {
	case marked && name.At == row.At && commentMark().MatchString(name.Text) && name.Kind != grid.Broken:
		r.doubt(name.At, "the row %s may be commented out; remove the row, or the mark", name)
	case idle && (apart || r.strays > 1 || r.strays > 0 && !r.written):
		r.doubt(name.At, "the row %s wants nothing, and may belong to another table; remove it", name)
	case !r.written && isStock(rowLabel(name.Text)):
		r.doubt(name.At, "the row %s has the budget %s; leave that cell empty if it gives the stock, as in capacity,,2,5", name, budget)
	case r.sheet.Separator != ',' || r.turned || !allDigits(budget.Text) || !allDigits(strings.Replace(next.Text, ".", "", 1)):
	case row.Width > r.header.Width && r.evenRows > 0, r.over(next).speaksOf(remark) && r.over(next).role == ignored && !r.over(next).given:
		r.Addf(budget.At, "the budget may be %s, which its comma has split into two cells; put it in double quotes, or write %s.0",
			source.Clip(budget.Text+","+next.Text), source.Clip(budget.Text))
	}
}

// checkVeils refuses a cell that is read though its workbook hides it or strikes it out.
func (r *reader) checkVeils(row grid.Row) {
	for _, cell := range row.Cells {
		if c := r.over(cell); cell.Veil != 0 && c != nil && c.role != ignored {
			how := [...]string{grid.HiddenRow: "in a hidden or filtered row", grid.HiddenColumn: "in a hidden column", grid.Struck: "struck out"}[cell.Veil]
			r.doubt(cell.At, "%s is %s, so it may not be meant; delete all that is not, and show the rest plainly", cell, how)
			return
		}
	}
}
