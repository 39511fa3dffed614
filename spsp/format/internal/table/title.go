package table

import (
	"strings"

	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// checkTitle looks for rows above the header that are more than a title. Sorting a
// sheet puts customers there.
func (r *reader) checkTitle() {
	for row := range r.sheet.Rows {
		if row.At >= r.header.At || r.Full() {
			return
		}
		name, budget := row.Cell(r.header.name), row.Cell(r.header.budget)
		_, err := parseNumeral(budget.Text)
		hasBudget, hasFigures := err == nil && budget.Text != "", r.hasFigures(row)
		switch stock, isStock := stockCell(row); {
		case r.isSpecialAbove(row):
			r.Warnf(name.At, "the row %s is above the header, and is read as if it were below", source.Quote(name.Text))
		case isStock && hasFigures:
			r.Addf(stock.At, `the row %s seems to give the stock, but is above the header; move it below, as in capacity,,2,5, or remove it`, source.Quote(stock.Text))
		case hasBudget && r.layout.couldBeCustomer(row):
			r.Addf(name.At, "the row with the budget %s looks like a customer, but is above the header; move it below, or remove it", source.Quote(budget.Text))
		case name.Text != "" && (hasFigures || hasBudget && row.Width >= r.header.Width):
			r.Warnf(name.At, "the row %s is above the header, so its numbers are not read; move it below if it is more than a title", source.Quote(name.Text))
		}
	}
}

// isSpecialAbove reports whether a row above the header gives capacities or products.
func (r *reader) isSpecialAbove(row grid.Row) bool {
	if row.At >= r.header.At {
		return false
	}
	switch r.specialName(row) {
	case capacityRow:
		return r.hasFigures(row)
	case productsRow:
		return row.Cell(r.header.list).Text != ""
	}
	return false
}

// hasFigures reports whether a row has a number in a column for ranks or lists.
func (r *reader) hasFigures(row grid.Row) bool {
	for cell := range row.Filled() {
		at := int(cell.Column)
		if at == r.header.name || at == r.header.budget || r.header.Cell(at).Text == "" || !strings.ContainsFunc(cell.Text, isDigit) {
			continue
		}
		if _, err := parseNumeral(cell.Text); err == nil && cell.Kind != grid.Date {
			return true
		}
	}
	return false
}

// stockCell returns a row's first cell, and reports whether that is a word for stock.
func stockCell(row grid.Row) (grid.Cell, bool) {
	for cell := range row.Filled() {
		return cell, isStockLabel(label(cell.Text))
	}
	return grid.Cell{}, false
}
