package table

import (
	"errors"
	"fmt"
	"slices"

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
}

// evidence is the first cell that showed something.
type evidence struct {
	shown string
	cell  grid.Cell
}

// Learn notes what the cell shows of the decimal mark and the currency.
func (no *Notation) Learn(cell grid.Cell) {
	if cell.Kind != grid.Text {
		return
	}
	n, err := parseNumeral(cell.Text)
	if err != nil {
		return
	}
	if n.decimal != 0 && no.decimal.shown == "" {
		no.decimal = evidence{string(n.decimal), cell}
	}
	if n.currency != "" && no.currency.shown == "" {
		no.currency = evidence{currencySign(n.currency), cell}
	}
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
	if err := unusable(cell); err != nil || cell.Kind == grid.Number {
		return cell.Text, err
	}
	n, err := parseNumeral(cell.Text)
	if err != nil {
		return "", err
	}
	if n.currency != "" && no.currency.shown != "" && currencySign(n.currency) != no.currency.shown {
		return "", fmt.Errorf("its currency is not that of %s; give every amount in one currency", no.cite(no.currency))
	}
	decimal, err := no.decimalOf(n)
	return n.plain(decimal), err
}

func (no *Notation) cite(e evidence) string {
	return source.Quote(e.cell.Text) + " at " + no.Sheet.Place(e.cell.At)
}

func (no *Notation) decimalOf(n numeral) (byte, error) {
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
	case n.unsure == '.' && n.currency == "" && no.Sheet.Separator == ',':
		return '.', nil // Where the comma is the decimal mark, a spreadsheet parts fields with ";".
	case n.unsure == ',' && slices.Contains([]string{"$", "£", "¥", "₹"}, n.currency):
		return '.', nil // These do not come in thousandths after a comma.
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
		return errors.New("the formula was saved without its value; open the workbook in a spreadsheet and save it again")
	case grid.Merged:
		return errors.New("the cell is merged with others; unmerge them, and give each its own value")
	}
	return nil
}
