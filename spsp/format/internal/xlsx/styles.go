package xlsx

import (
	"maps"
	"slices"
	"strings"

	"github.com/xuri/nfp"
)

// look is what a cell's style tells of its value.
type look struct {
	isDate, struck bool
	unit           uint8
}

// readLooks finds the styles that strike a cell out, or that show a number with a unit or as
// a date. A spreadsheet in a locale with decimal commas turns a typed 29.5 into the 29th of May.
func (book *workbook) readLooks() {
	const mostUnits = 255 // more than there are currencies
	book.looks = map[int]look{}
	for _, id := range slices.Sorted(maps.Keys(book.styles)) {
		style, err := book.GetStyle(id)
		if err != nil { // A spreadsheet shows such a cell plain.
			continue
		}
		l, unit := look{struck: style.Font != nil && style.Font.Strike}, ""
		switch n := style.NumFmt; { // Some formats are built in.
		case style.CustomNumFmt != nil:
			l.isDate, unit = readFormat(*style.CustomNumFmt)
		case 14 <= n && n <= 22 || 27 <= n && n <= 36 || 45 <= n && n <= 47 || 50 <= n && n <= 58:
			l.isDate = true
		case n == 9 || n == 10:
			unit = "%"
		}
		if !slices.Contains(book.units, unit) && len(book.units) < mostUnits {
			book.units = append(book.units, unit)
		}
		if l.unit = uint8(max(slices.Index(book.units, unit), 0)); l != (look{}) {
			book.looks[id] = l
		}
	}
}

// readFormat reports whether a number format shows a date or a time, and returns what it shows
// beside the digits: the currency in [$€-407], a percent sign, or else its literal text.
func readFormat(code string) (isDate bool, unit string) {
	const longest = 255 // in Excel
	parser := nfp.NumberFormatParser()
	sections := parser.Parse(code[:min(len(code), longest)])
	if len(sections) == 0 {
		return false, ""
	}
	literal := ""
	for _, token := range sections[0].Items {
		switch token.TType {
		case nfp.TokenTypeDateTimes, nfp.TokenTypeElapsedDateTimes:
			return !strings.Contains(code, "#"), ""
		case nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder:
			code = "#" // Letters after digits are a unit.
		case nfp.TokenTypePercent:
			return false, "%"
		case nfp.TokenTypeLiteral:
			literal += token.TValue
		}
		for _, part := range token.Parts {
			if part.Token.TType == nfp.TokenSubTypeCurrencyString {
				return false, part.Token.TValue
			}
		}
	}
	return false, strings.TrimSpace(literal)
}
