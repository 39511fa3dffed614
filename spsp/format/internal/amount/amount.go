// Package amount reads numbers as people write them, such as "1.234,50 €". Where a mark may
// part thousands or decimals, the rest of the table settles it, or the number is refused.
package amount

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// currencyWords are written beside amounts. Other letters may change the amount, as in 5k.
var currencyWords = []string{
	"chf", "jpy", "cny", "rmb", "inr", "cad", "aud", "nzd", "sek", "nok", "dkk", "pln", "czk", "huf",
	"brl", "mxn", "ars", "clp", "cop", "zar", "krw", "hkd", "sgd", "try", "ron", "rub",
	"kr", "kr.", "fr.", "sfr.", "zł", "kč", "ft", "rs", "rs.", "lei", "元", "円", "r$", "a$", "au$", "c$", "ca$", "nz$", "hk$", "mx$",
}

// Currency returns one spelling of the currency that word names, or "". The cent is none, as it changes the amount.
func Currency(word string) string {
	switch word = strings.ToLower(source.Clip(word)); word {
	case "eur", "euro", "euros":
		return "€"
	case "usd", "us$", "dollar", "dollars":
		return "$"
	case "gbp", "pounds":
		return "£"
	}
	if signs := []rune(word); len(signs) == 1 && word != "¢" && unicode.Is(unicode.Sc, signs[0]) || slices.Contains(currencyWords, word) {
		return word
	}
	return ""
}

// hasDecimalPoint knows the currencies that do not come in thousandths after a comma.
func hasDecimalPoint(currency string) bool {
	return slices.Contains([]string{"$", "£", "¥", "₹"}, currency)
}

// numeral is a number as a person writes it, taken apart.
type numeral struct {
	currency string
	digits   string // with the sign, and with any points and commas still in place
	decimal  byte   // '.' or ',' if the text itself shows which is the decimal mark
	unsure   byte   // the mark in "1,234" or "1.234", which may be either
}

var (
	errNotNumber = errors.New("it is not a number; write digits, such as 29.5")
	// grouped matches digits that one sign parts into thousands, or into lakhs as in 1,23,456.
	grouped = words.Pattern(`^[1-9]\d{0,2}((\.\d{3})+|(,\d{3})+|( \d{3})+|('\d{3})+)$|^[1-9]\d?(,\d\d)+,\d{3}$`)
)

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func allDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !isDigit(r) })
}

// Is reports whether text is a number.
func Is(text string) bool {
	_, err := parse(text)
	return err == nil && text != ""
}

// IsUnsure reports whether text is a number such as 1.234, whose mark may part thousands or decimals.
func IsUnsure(text string) bool {
	n, _ := parse(text)
	return n.unsure != 0
}

// parse reads forms such as "1 234,50 €", "$1,234.50" and "CHF 1'234.-".
func parse(text string) (numeral, error) {
	if allDigits(text) {
		return numeral{digits: text}, nil
	}
	if text = strings.Map(plainSign, width.Narrow.String(text)); !strings.ContainsFunc(text, isDigit) {
		return numeral{}, errNotNumber
	}
	first, last := strings.IndexFunc(text, isDigit), strings.LastIndexFunc(text, isDigit)
	before, body, after := text[:first], text[first:last+1], text[last+1:]
	if rest := strings.TrimRight(before, ".,"); len(rest) == len(before)-1 && Currency(strings.TrimSpace(before)) == "" {
		before, body = rest, "0"+before[len(rest):]+body // as in .5
	}
	if strings.IndexAny(after, ".,") == 0 { // as in 12. or 12,-
		body, after = body+after[:1]+"0", strings.TrimPrefix(after[1:], "-")
	}
	around := strings.TrimPrefix(before, "'") + after // An apostrophe is how one types a number as text.
	word := strings.Trim(around, " +-()")
	n := numeral{currency: Currency(word), digits: body}
	switch {
	case word != "" && n.currency == "" || strings.Contains(after, "+") || strings.Trim(body, "0123456789., 'eE+-") != "":
		return numeral{}, errNotNumber
	case !n.readMarks():
		return numeral{}, errors.New("its digits are not grouped as a number's are; write it as in 1234.5")
	case strings.ContainsAny(around, "-()"): // Accountants put a negative amount in brackets.
		n.digits = "-" + n.digits
	}
	return n, nil
}

func plainSign(r rune) rune {
	switch {
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Cf, r): // marks that are not seen, such as those of direction
		return -1
	case r == '−' || r == '–' || r == '—':
		return '-'
	case r == '’':
		return '\''
	}
	return r
}

// readMarks works out what the marks between the digits mean, and reports whether they make sense.
func (n *numeral) readMarks() bool {
	whole, fraction := n.digits, ""
	if at := strings.LastIndexAny(n.digits, ".,"); at >= 0 {
		whole, n.decimal, fraction = n.digits[:at], n.digits[at], n.digits[at+1:]
	}
	switch {
	case strings.ContainsAny(n.digits, "eE"):
		_, ok := exact.ParseDecimal(strings.Replace(n.digits, ",", ".", 1))
		return ok
	case strings.IndexByte(whole, n.decimal) >= 0: // A mark that comes twice parts thousands.
		whole, n.decimal = n.digits, '.'+','-n.decimal
	case len(fraction) == 3 && len(whole) <= 3 && allDigits(whole) && whole[0] != '0':
		n.decimal, n.unsure = 0, n.decimal
	}
	return allDigits(fraction) && (allDigits(whole) || len(whole) <= 100 && grouped().MatchString(whole))
}

// plain returns the digits with a decimal point and no other marks.
func (n numeral) plain(decimal byte) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case rune(decimal):
			return '.'
		case '.', ',', ' ', '\'':
			return -1
		}
		return r
	}, n.digits)
}

// Notation is how one table writes its numbers. Show it every amount with
// [Notation.Learn] before asking for any, since "1,234" may be settled by a later cell.
type Notation struct {
	Sheet   *grid.Sheet
	Decimal byte // '.' or ',' if the user has said which, or 0
	Printed bool // a program may have written it, which prints 1.125 beside 30

	decimal           evidence[byte]
	currency, heading evidence[string] // the latter as in "Budget (€)"
	unmarked          bool             // some amount has two digits or more, and no mark
	thousandths       bool             // one such as 1.234 does not end in 0
}

// evidence is the first cell that showed something.
type evidence[T comparable] struct {
	shown T
	cell  source.Word
}

func (e *evidence[T]) note(shown T, cell grid.Cell) {
	if e.shown == *new(T) {
		e.shown, e.cell = shown, cell.Word
	}
}

func (no *Notation) cite(cell source.Word) string {
	return cell.String() + " at " + no.Sheet.Locate(cell.At).String()
}

// LearnHeading notes a currency in the heading of the amounts.
func (no *Notation) LearnHeading(cell grid.Cell) {
	for word := range cell.To(min(len(cell.Text), 60)).Fields("()[],:/_") {
		no.heading.note(Currency(word.Text), cell)
	}
}

// Learn notes what the cell shows of the decimal mark and the currency.
func (no *Notation) Learn(cell grid.Cell) {
	n, _ := no.parse(cell)
	no.decimal.note(n.decimal, cell)
	no.currency.note(n.currency, cell)
	no.unmarked = no.unmarked || len(n.digits) > 1 && allDigits(n.digits)
	no.thousandths = no.thousandths || n.unsure != 0 && !strings.HasSuffix(n.digits, "0")
}

// parse takes a cell apart. A workbook's number shows no decimal mark, and has its currency in its format.
func (no *Notation) parse(cell grid.Cell) (n numeral, err error) {
	n.digits, err = cell.Text, cell.Unusable()
	if cell.Kind == grid.Text {
		n, err = parse(cell.Text)
	}
	if cell.Unit != 0 && no.Sheet.Units[cell.Unit] == "%" {
		err = errors.New("the cell is formatted as a percentage; format it as a number, and type it again")
	} else if cell.Unit != 0 {
		n.currency = Currency(no.Sheet.Units[cell.Unit])
	}
	return n, err
}

// Budget returns the amount in a cell, and reports a fault as the customer's.
func (no *Notation) Budget(c draft.Customer, cell grid.Cell) spsp.Money {
	amount, err := no.Money(cell)
	if err != nil {
		c.BadAmount(cell.Word, err)
	}
	return amount
}

// Money returns the amount in a cell. The error is as in [Notation.Digits].
func (no *Notation) Money(cell grid.Cell) (spsp.Money, error) {
	digits, err := no.Digits(cell)
	if err != nil {
		return spsp.Money{}, err
	}
	return spsp.ParseMoney(digits.Text)
}

// Digits returns the cell's number in plain digits. The error gives the cause and
// the mend, and leaves it to the caller to quote the cell.
func (no *Notation) Digits(cell grid.Cell) (source.Word, error) {
	n, err := no.parse(cell)
	decimal, doubt := no.decimalOf(n)
	if cell.Kind == grid.Text {
		cell.Text = n.plain(decimal)
	}
	return cell.Word, cmp.Or(err, no.checkCurrency(n.currency), doubt)
}

// checkCurrency refuses a currency that is not the table's. A heading counts only if
// both are signs, since "$" may well stand below "Budget (CAD)".
func (no *Notation) checkCurrency(currency string) error {
	isSign := func(currency string) bool { return currency == "€" || hasDecimalPoint(currency) }
	other := no.currency
	if currency == other.shown && isSign(currency) && isSign(no.heading.shown) {
		other = no.heading
	}
	if currency == "" || other.shown == "" || currency == other.shown {
		return nil
	}
	return fmt.Errorf("its currency is %s, but that of %s is %s; give every amount in one currency", currency, no.cite(other.cell), other.shown)
}

// decimalOf returns the decimal mark by the rules of docs/tables.md.
func (no *Notation) decimalOf(n numeral) (byte, error) {
	mark, currency := cmp.Or(no.Decimal, no.decimal.shown, n.decimal), cmp.Or(n.currency, no.currency.shown, no.heading.shown)
	switch {
	case n.decimal == 0 && n.unsure == 0:
		return '.', nil
	case n.decimal != 0 && n.decimal != mark && no.Decimal != 0:
		return 0, fmt.Errorf("its decimal mark is %q, but --decimal says %q; write every number one way", string(n.decimal), string(mark))
	case n.decimal != 0 && n.decimal != mark:
		return 0, fmt.Errorf("its decimal mark is not that of %s; write every number with a decimal point, or every one with a decimal comma", no.cite(no.decimal.cell))
	case mark != 0:
		return mark, nil
	case n.unsure == ',' && hasDecimalPoint(currency):
		return '.', nil
	case n.unsure == '.' && n.currency == "" && (currency == "" || hasDecimalPoint(currency)) && no.Sheet.Separator == ',' && no.thousandths && (!no.unmarked || no.Printed):
		return '.', nil // Where the comma is the decimal mark, a spreadsheet parts fields with ";".
	}
	return 0, source.Choice{
		What:  fmt.Sprintf("it is ambiguous, as nothing shows whether %q separates thousands or decimals", string(n.unsure)),
		Fixes: []source.Fix{{Flag: "decimal", Value: "point", Meaning: "it is " + n.plain('.')}, {Flag: "decimal", Value: "comma", Meaning: "it is " + n.plain(',')}},
	}
}
