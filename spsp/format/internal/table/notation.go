package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// Notation is how one table writes its numbers. Show it every amount with
// [Notation.Learn] before asking for any, since "1,234" may be settled by a later cell.
type Notation struct {
	Decimal byte // '.' or ',' if the user has said which, or 0
	Sheet   grid.Sheet

	decimal, currency evidence
	heading           evidence // of a currency, as in "Budget (€)"
	hundreds          bool     // some amount has three digits and no mark
}

// evidence is the first cell that showed something.
type evidence struct {
	shown string
	cell  grid.Cell
}

// Learn notes what the cell shows of the decimal mark and the currency.
func (no *Notation) Learn(cell grid.Cell) {
	if shown := no.formatCurrency(cell); shown != "" && no.currency.shown == "" {
		no.currency = evidence{shown, cell}
	}
	if cell.Kind != grid.Text {
		return
	}
	n, err := parseNumeral(cell.Text)
	if err != nil {
		return
	}
	no.hundreds = no.hundreds || len(n.digits) == 3 && allDigits(n.digits)
	if n.decimal != 0 && no.decimal.shown == "" {
		no.decimal = evidence{string(n.decimal), cell}
	}
	if n.currency != "" && no.currency.shown == "" {
		no.currency = evidence{currencySign(n.currency), cell}
	}
}

// learnHeading notes a currency in the heading of the amounts.
func (no *Notation) learnHeading(cell grid.Cell) {
	for _, word := range partsOf(strings.ToLower(cell.Text), " ()[],:/_") {
		if isCurrency(word) {
			no.heading = evidence{currencySign(word), cell}
		}
	}
}

func (no *Notation) unit(cell grid.Cell) string {
	if cell.Kind != grid.Number || cell.Unit == 0 {
		return ""
	}
	return strings.ToLower(no.Sheet.Units[cell.Unit])
}

// formatCurrency returns the currency that a workbook shows beside a number, or "".
func (no *Notation) formatCurrency(cell grid.Cell) string {
	if unit := no.unit(cell); unit != "" && isCurrency(unit) {
		return currencySign(unit)
	}
	return ""
}

// checkCurrency refuses a currency that is not the table's. A heading counts only if
// both are signs, since "$" may well stand below "Budget (CAD)".
func (no *Notation) checkCurrency(currency string) error {
	other := no.currency
	if currency != "" && currency == other.shown && isSign(currency) && isSign(no.heading.shown) {
		other = no.heading
	}
	if currency == "" || other.shown == "" || currency == other.shown {
		return nil
	}
	return fmt.Errorf("its currency is %s, but that of %s is %s; give every amount in one currency", currency, no.cite(other), other.shown)
}

func isSign(currency string) bool { return currency == "€" || hasDecimalPoint(currency) }

// hasDecimalPoint knows the currencies that do not come in thousandths after a comma.
func hasDecimalPoint(currency string) bool {
	return slices.Contains([]string{"$", "£", "¥", "₹"}, currency)
}

// mayBeThousands reports whether only the file's commas make a decimal of an amount
// such as 1.200, beside others such as 950.
func (no *Notation) mayBeThousands(cell grid.Cell) bool {
	if !no.hundreds || no.Decimal != 0 || no.decimal.shown != "" || !strings.HasSuffix(cell.Text, "0") {
		return false
	}
	n, _ := parseNumeral(cell.Text)
	return n.unsure == '.'
}

// currencySign gives one spelling to the currencies that commonly have two.
func currencySign(word string) string {
	switch word {
	case "eur", "euro", "euros":
		return "€"
	case "usd", "us$", "dollar", "dollars":
		return "$"
	case "gbp", "pounds":
		return "£"
	}
	return word
}

// Budget returns the amount in a cell, and reports a fault as the customer's.
func (no *Notation) Budget(c draft.Customer, cell grid.Cell) spsp.Money {
	digits, err := no.digits(cell)
	if err != nil {
		c.BadAmount(cell.Word, err)
		return spsp.Money{}
	}
	return c.Amount(digits, cell.Word)
}

// digits returns the cell's number in plain digits. The error gives the cause and
// the mend, and leaves it to the caller to quote the cell.
func (no *Notation) digits(cell grid.Cell) (string, error) {
	switch err := unusable(cell); {
	case err != nil:
		return "", err
	case no.unit(cell) == "%":
		return "", errors.New("the cell is formatted as a percentage; format it as a number, and type it again")
	case cell.Kind == grid.Number:
		return cell.Text, no.checkCurrency(no.formatCurrency(cell))
	}
	n, err := parseNumeral(cell.Text)
	if err != nil {
		return "", err
	}
	if err := no.checkCurrency(currencySign(n.currency)); err != nil {
		return "", err
	}
	decimal, err := no.decimalOf(n)
	return n.plain(decimal), err
}

func (no *Notation) cite(e evidence) string {
	return source.Quote(e.cell.Text) + " at " + no.Sheet.Place(e.cell.At).String()
}

func (no *Notation) decimalOf(n numeral) (byte, error) {
	currency := cmp.Or(n.currency, no.currency.shown, no.heading.shown)
	switch {
	case n.decimal == 0 && n.unsure == 0:
		return '.', nil
	case no.Decimal != 0 && n.decimal == otherMark(no.Decimal):
		return 0, fmt.Errorf("its decimal mark is %q, but --decimal says %q; write every number one way", string(n.decimal), string(no.Decimal))
	case no.Decimal != 0:
		return no.Decimal, nil
	case no.decimal.shown != "" && n.decimal == otherMark(no.decimal.shown[0]):
		return 0, fmt.Errorf("its decimal mark is not that of %s; write every number with a decimal point, or every one with a decimal comma", no.cite(no.decimal))
	case no.decimal.shown != "":
		return no.decimal.shown[0], nil
	case n.decimal != 0:
		return n.decimal, nil
	case n.unsure == '.' && n.currency == "" && no.Sheet.Separator == ',' && (currency == "" || hasDecimalPoint(currency)):
		return '.', nil // Where the comma is the decimal mark, a spreadsheet parts fields with ";".
	case n.unsure == ',' && hasDecimalPoint(currency):
		return '.', nil
	}
	return 0, fmt.Errorf("it is ambiguous, as nothing shows whether %q separates thousands or decimals; give --decimal point to read it as %s, or --decimal comma for %s",
		string(n.unsure), n.plain('.'), n.plain(','))
}

// unusable says why a workbook's cell has no value that can be trusted, or returns nil.
func unusable(cell grid.Cell) error {
	switch cell.Kind {
	case grid.Date:
		return errors.New("the cell is formatted as a date or a time; format it as a number or as text, and type it again")
	case grid.Broken:
		return errors.New("the cell holds an error; mend its formula")
	case grid.Formula:
		return errors.New("the formula was saved without its value; open the workbook in a spreadsheet, have it calculate, and save it again")
	case grid.Merged:
		return errors.New("the cell is merged with others; unmerge them, and give each its own value")
	}
	return nil
}
