package table

import (
	"slices"
	"strings"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// The names of the rows that are not customers. Such a row has no budget.
const (
	capacityRow = "capacity"
	productsRow = "products"
)

// specialName returns capacityRow or productsRow for such a row, and otherwise "".
func (r *reader) specialName(row grid.Row) string {
	if amount := row.Cell(r.budget).Text; amount != "" && !isDash(amount) && amount != "NA" {
		return ""
	}
	name := row.Cell(r.header.name)
	if r.header.name < 0 {
		name = firstCell(row)
	}
	switch text := label(name.Text); {
	case isStockLabel(text):
		return capacityRow
	case text == productsRow:
		return productsRow
	}
	return ""
}

func isStockLabel(label string) bool { return senses()[label][stock] != 0 }

// rowLabel is [label] for a customer's name. It spares the work on one such as "c17".
func rowLabel(name string) string {
	if head, _, _ := strings.Cut(name, "("); hasDigit(head) {
		return ""
	}
	return label(name)
}

func firstCell(row grid.Row) grid.Cell {
	for cell := range row.Filled() {
		return cell
	}
	return grid.Cell{}
}

func (r *reader) isDecoration(row grid.Row) bool {
	if hasDigit(row.Cell(r.budget).Text) {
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

// isFooter reports whether a row below the last budget is a remark, such as "Source: …",
// and not a customer whose budget is missing. It warns unless the row is plainly one.
func (r *reader) isFooter(row grid.Row) bool {
	if row.Number <= r.lastRow || r.lastRow == 0 || r.later[row.Number] || row.Cell(r.budget).Kind > grid.Number && row.Cell(r.budget).Kind != grid.Merged {
		return false
	}
	first, cells := firstCell(row), slices.Collect(row.Filled())
	marked := strings.ContainsAny(first.Text, ":*©=")
	switch {
	case summaryOf(first.Text) != noSummary:
	case !marked && (r.hasWants(row) || r.columnOf(first) == nil):
		return false
	case !marked && (len(cells) > 1 || len(strings.Fields(first.Text)) < 3), r.hasWants(row), r.hasFigures(row), dataInRemark().MatchString(first.Text):
		r.Warnf(first.At, `the row %s has no budget, and is left out as a footer; give it one if it is a customer, or a row "capacity" if it is the stock`, source.Quote(first.Text))
	}
	for _, cell := range cells {
		r.checkRemark(cell)
	}
	r.footer++
	return true
}

// dataInRemark matches a customer's row with other separators, and a remark on the stock.
var dataInRemark = pattern(`(?i)\d.*>|[;\t|]\d+[;\t|]|^(stock|capacit|kapazit|bestand|aforo).*\d`)

// hasWants reports whether a row names a product or ranks one.
func (r *reader) hasWants(row grid.Row) bool {
	for cell := range row.Filled() {
		if c := r.columnOf(cell); c != nil && c.saysWants() {
			if n, _ := r.rankOf(cell); c.role != rank || 1 <= n && n <= r.worstRank() {
				return true
			}
		}
	}
	return false
}

// checkTitle looks for rows above the header that are more than a title. Sorting a
// sheet puts customers there.
func (r *reader) checkTitle() {
	for row := range r.sheet.Rows {
		if row.Number >= r.header.first || r.Full() {
			return
		}
		first, name, amount := firstCell(row), row.Cell(r.name), row.Cell(r.budget)
		switch hasBudget, hasFigures := isNumeral(amount.Text), r.hasFigures(row); {
		case r.isSpecialAbove(row):
			r.Warnf(name.At, "the row %s is above the header, and is read as if it were below", source.Quote(name.Text))
		case isStockLabel(label(first.Text)) && hasFigures:
			r.Addf(first.At, `the row %s seems to give the stock, but is above the header; move it below, as in capacity,,2,5, or remove it`, source.Quote(first.Text))
		case hasBudget && r.hasWants(row):
			r.Addf(name.At, "the row with the budget %s looks like a customer, but is above the header; move it below, or remove it", source.Quote(amount.Text))
		case name.Text != "" && (hasFigures || hasBudget && row.Width >= r.header.Width):
			r.Warnf(name.At, "the row %s is above the header, so its numbers are not read; move it below if it is more than a title", source.Quote(name.Text))
		}
		for cell := range row.Filled() {
			r.checkRemark(cell)
		}
	}
}

// isSpecialAbove reports whether a row above the header gives capacities or products.
func (r *reader) isSpecialAbove(row grid.Row) bool {
	if row.Number >= r.header.first {
		return false
	}
	switch r.specialName(row) {
	case capacityRow:
		return r.hasFigures(row)
	case productsRow:
		return slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool {
			return cell.Text != "" && r.columnOf(cell) != nil && r.columnOf(cell).sense[list] >= usual
		})
	}
	return false
}

// hasFigures reports whether a row has a number under a heading other than the names and the budgets.
func (r *reader) hasFigures(row grid.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool {
		at := int(cell.Column)
		return at != r.header.name && at != r.budget && r.header.Cell(at).Text != "" && isNumeral(cell.Text) && cell.Kind != grid.Date
	})
}

// fitsHeader refuses a value under no heading, which is how a row shows that a
// separator inside one of its cells has moved the others.
func (r *reader) fitsHeader(row grid.Row) bool {
	for cell := range row.Filled() {
		if c := r.columnOf(cell); c != nil && c.role != undecided {
			continue
		}
		mend := "name the column"
		if r.sheet.Separator != 0 {
			mend = "put double quotes around any cell of this row that holds " + source.Quote(string(r.sheet.Separator))
		}
		if r.layout.namesProducts() {
			mend = "give --input-layout choices if each cell holds one choice, " + mend
		}
		r.Addf(cell.At, "%s is in a column that has no heading; %s, or give it a role as with --column '%s=ignore'", source.Quote(cell.Text), mend, position(cell.Column))
		return false
	}
	return true
}

// isSplit looks for a budget such as 29,5 or 1,200 that its comma has split into two
// cells. It refuses the row where the rest shows so, and warns where it may be.
func (r *reader) isSplit(c draft.Customer, row grid.Row) bool {
	amount, next := row.Cell(r.budget), row.Cell(r.budget+1)
	whole, _, _ := strings.Cut(next.Text, ".")
	if r.sheet.Separator != ',' || r.turned || whole == "" || !allDigits(amount.Text) || !allDigits(strings.Replace(next.Text, ".", "", 1)) {
		return false
	}
	var sure, possible bool
	long := row.Width > r.header.Width
	switch column := r.columnOf(next); column.role {
	case ignored: // The row may be no longer than the header.
		isNote := column.sense[remark] > 0 && !column.given
		sure, possible = isNote && len(whole) == 3 && len(amount.Text) <= 3, isNote || long
	case list:
		after := row.Cell(r.budget + 2).Text
		sure = strings.Contains(after, ">") || r.Find(after) >= 0
	case rank:
		n, _ := r.rankOf(next)
		sure, possible = long && n > len(r.columns), long && r.evenRows
	}
	switch joined := source.Clip(amount.Text + "," + next.Text); {
	case sure:
		r.Addf(amount.At, "%s seems to have the budget %s, which its comma has split into two cells; put it in double quotes, or write %s.0", c, joined, amount.Text)
	case possible:
		r.Warnf(amount.At, "a number follows the budget of %s; if the budget is %s, put that in double quotes", c, joined)
	}
	return sure
}
