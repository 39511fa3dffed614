package table

import (
	"math/big"
	"strconv"
	"strings"

	"example.com/spsp/internal/rfc4180"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// summary is what a row that is not a customer says of the budgets above it.
type summary string

const (
	noSummary    summary = ""
	sumSummary   summary = "the sum"
	meanSummary  summary = "the mean"
	otherSummary summary = "a summary"
)

// summaryOf knows names such as "Grand total", "Summe" and "Average budget", but not "Dim Sum".
func summaryOf(name string) summary {
	kind := noSummary
	for word := range strings.FieldsSeq(rowLabel(name)) {
		switch word {
		case "total", "totals", "subtotal", "sum", "summe", "gesamt", "gesamtsumme", "insgesamt", "suma", "somme", "somma", "soma", "totale", "totaal", "razem", "итого", "合计", "合計":
			kind = sumSummary
		case "average", "avg", "mean", "mittelwert", "durchschnitt", "moyenne", "promedio", "media", "gemiddelde", "平均":
			kind = meanSummary
		case "median", "maximum", "minimum", "count":
			kind = otherSummary
		case "grand", "general", "overall", "sub", "of", "all", "the", "budget", "budgets", "customers":
		default:
			return noSummary
		}
	}
	return kind
}

// customerName takes off the double quotes that make a customer of "Total".
func customerName(name draft.Word) draft.Word {
	if strings.HasPrefix(name.Text, `"`) {
		if inside, length, closed := rfc4180.Unquote(name.Text); closed && length == len(name.Text) && summaryOf(inside) != noSummary {
			name.Text = inside
		}
	}
	return name
}

// isSummary reports whether a row sums up those above it, and warns if so or if it may.
// A budget that happens to be the sum is not enough: the name, its absence among named
// customers, or a formula must agree.
func (r *reader) isSummary(row grid.Row) bool {
	name, cell := row.Cell(r.name), row.Cell(r.budget)
	named := summaryOf(name.Text)
	nameless := name.Text == "" && r.unnamed == 0 && r.customers > 1
	if named == noSummary && !nameless && !cell.Summary && row.Number != r.lastRow || customerName(name.Word) != name.Word {
		return false
	}
	holds, totals := r.summaryIn(cell, named), r.holdsTotals(row)
	switch {
	case holds == noSummary && named != noSummary:
		r.Warnf(name.At, "the row %s is not the sum or the mean of the budgets above it, so it is read as a customer; remove it if it is none", source.Quote(name.Text))
	case holds == noSummary:
	case named != noSummary && (cell.Summary || !r.hasWants(row) || r.customers > 1 && (totals || holds == sumSummary)):
		r.Warnf(name.At, "the row %s holds %s of the budgets above it, and is not read as a customer", source.Quote(name.Text), holds)
		return true
	case totals && (cell.Summary || nameless && (holds == sumSummary || !r.hasWants(row))):
		r.Warnf(cell.At, "%s is %s of the budgets above it, so its row is not read as a customer; give it a name and a plain number if it is one", source.Quote(cell.Text), holds)
		return true
	case named != noSummary || cell.Summary || holds == sumSummary && r.customers > 1 && (totals || nameless):
		r.Warnf(cell.At, "%s is %s of the budgets above it, but its row is read as a customer; remove the row if it is none", source.Quote(cell.Text), holds)
	}
	return false
}

// summaryIn returns what a cell holds of the budgets so far, as far as the row's name allows.
func (r *reader) summaryIn(cell grid.Cell, named summary) summary {
	digits, _ := r.notation.digits(cell)
	amount, err := spsp.ParseMoney(digits)
	switch {
	case r.customers == 0:
	case err == nil && (named == noSummary || named == sumSummary) && amount.Cmp(r.total) == 0:
		return sumSummary
	case err == nil && (named == noSummary || named == meanSummary) && isMean(amount, r.total.String(), r.customers):
		return meanSummary
	case cell.Summary:
		return otherSummary
	}
	return noSummary
}

// isMean reports whether total / n rounds to amount.
func isMean(amount spsp.Money, total string, n int) bool {
	mean, ok := new(big.Rat).SetString(total)
	_, decimals, _ := strings.Cut(amount.String(), ".")
	return ok && n > 0 && mean.Quo(mean, big.NewRat(int64(n), 1)).FloatString(len(decimals)) == amount.String()
}

// holdsTotals reports whether the cells for what a customer wants are empty, or hold the
// sum, the number or the mean of those above.
func (r *reader) holdsTotals(row grid.Row) bool {
	for cell := range row.Filled() {
		c := r.columnOf(cell)
		if c == nil || !c.saysWants() || cell.Summary {
			continue
		}
		n, err := r.rankOf(cell)
		amount, notAmount := spsp.ParseMoney(strings.Replace(cell.Text, ",", ".", 1))
		switch {
		case c.product < 0 && (r.Find(cell.Text) >= 0 || err != nil || n != 0 && n != r.customers):
			return false
		case c.product < 0, err == nil && (n == 0 || n == c.sum || n == c.ranked):
		case notAmount != nil || !isMean(amount, strconv.Itoa(c.sum), c.ranked):
			return false
		}
	}
	return true
}
