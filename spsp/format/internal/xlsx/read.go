package xlsx

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/spsp/spsp/format/internal/grid"
)

// workbook is what the sheets share.
type workbook struct {
	*archive
	name    string
	strings []string
	styles  []style
	units   []string // see [grid.Sheet]
}

// style is what a cell's number format tells of its value.
type style struct {
	isDate bool
	unit   uint16
}

// Read returns the sheets of the workbook in data. Their places start with name.
func Read(name string, data []byte) ([]grid.Sheet, error) {
	a, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	main, err := a.mainPart()
	if err != nil {
		return nil, err
	}
	links, err := a.links(main)
	if err != nil {
		return nil, err
	}
	book := &workbook{archive: a, name: name, units: []string{"", "%"}}
	if part, ok := links["sharedStrings"]; ok {
		err = book.readStrings(part)
	}
	if part, ok := links["styles"]; ok && err == nil {
		err = book.readStyles(part)
	}
	if err != nil {
		return nil, err
	}
	var sheets []grid.Sheet
	err = a.walk(main, visitor{start: func(e element) error {
		if e.name != "sheet" {
			return nil
		}
		sheet, err := book.readSheet(unescape(e.get("name")), links["id "+e.get("id")])
		sheet.Hidden = strings.HasSuffix(strings.ToLower(e.get("state")), "hidden")
		sheets = append(sheets, sheet)
		return err
	}})
	return sheets, err
}

func (a *archive) mainPart() (string, error) {
	if a.parts["_rels/.rels"] != nil {
		links, err := a.links("")
		if main := links["officeDocument"]; err != nil || strings.HasSuffix(main, ".xml") {
			return main, err
		}
	} else if usual := "xl/workbook.xml"; a.parts[usual] != nil {
		return usual, nil
	}
	return "", errors.New("this zip archive is not an xlsx workbook; unpack it or, if it is an ods, xlsb or Numbers file, save it as xlsx or CSV")
}

func (book *workbook) readStrings(part string) error {
	if book.parts[strings.ToLower(part)] == nil { // Some programs link to it though they wrote none.
		return nil
	}
	var text []byte
	return book.walk(part, visitor{
		text: func(inside string, more []byte) {
			if inside == "t" {
				text = append(text, more...)
			}
		},
		end: func(name string) error {
			if name == "si" {
				book.strings, text = append(book.strings, unescape(string(text))), text[:0]
			}
			return nil
		},
	})
}

// readStyles finds the styles that show a number with a unit, or as a date. A
// spreadsheet in a locale with decimal commas turns a typed 29.5 into the 29th of May.
func (book *workbook) readStyles(part string) error {
	custom := map[string]style{}
	return book.walk(part, visitor{start: func(e element) error {
		switch id := e.get("numFmtId"); {
		case e.name == "numFmt" && e.parent == "numFmts":
			code := e.get("formatCode")
			custom[id] = style{showsDate(code), book.unit(unitOf(code))}
		case e.name == "xf" && e.parent == "cellXfs":
			s, defined := custom[id]
			switch n, _ := strconv.Atoi(id); { // Some formats are built in.
			case defined:
			case 14 <= n && n <= 22 || 45 <= n && n <= 47:
				s.isDate = true
			case n == 9 || n == 10:
				s.unit = book.unit("%")
			}
			book.styles = append(book.styles, s)
		}
		return nil
	}})
}

// unit returns the position of a unit among the workbook's, and adds it if it is new.
func (book *workbook) unit(name string) uint16 {
	const most = 256 // more than there are currencies
	at := slices.Index(book.units, name)
	if at < 0 && len(book.units) < most {
		at, book.units = len(book.units), append(book.units, name)
	}
	return uint16(max(at, 0))
}

// unitOf returns what a number format shows beside the digits: the currency in
// [$€-407], a percent sign, or else its literal text.
func unitOf(code string) string {
	var literal []rune
	for rest := []rune(code[:min(len(code), longestFormat)]); len(rest) > 0 && rest[0] != ';'; {
		sign := rest[0]
		switch rest = rest[1:]; {
		case sign == '%':
			return "%"
		case sign == '[':
			inside, after, _ := strings.Cut(string(rest), "]")
			if currency, _, _ := strings.Cut(inside, "-"); len(currency) > 1 && currency[0] == '$' {
				return currency[1:]
			}
			rest = []rune(after)
		case sign == '"':
			inside, after, _ := strings.Cut(string(rest), `"`)
			literal, rest = append(literal, []rune(inside)...), []rune(after)
		case sign == '\\' && len(rest) > 0:
			literal, rest = append(literal, rest[0]), rest[1:]
		case (sign == '_' || sign == '*') && len(rest) > 0: // padding
			rest = rest[1:]
		case unicode.Is(unicode.Sc, sign):
			literal = append(literal, sign)
		}
	}
	return strings.TrimSpace(string(literal))
}

const longestFormat = 255 // in Excel

// showsDate reports whether a number format has a day, month, year, hour or second
// outside its literal text, and no place for a digit before it.
func showsDate(code string) bool {
	code = code[:min(len(code), longestFormat)]
	for at := 0; at < len(code); at++ {
		switch code[at] {
		case '\\', '_', '*':
			at++
		case '"':
			at += strings.IndexByte(code[at+1:], '"') + 1
		case '[':
			at += strings.IndexByte(code[at+1:], ']') + 1
		case '0', '#', '?':
			return false
		case 'd', 'm', 'y', 'h', 's', 'D', 'M', 'Y', 'H':
			return !strings.Contains(code[at:], "#")
		}
	}
	return false
}

// unescape reads _x001B_, by which a workbook spells a character that XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	var out strings.Builder
	for at := 0; at < len(text); at++ {
		if r, ok := startsEscape(text[at:]); ok && strings.HasPrefix(text[at+6:], "_") {
			out.WriteRune(r)
			at += 6
		} else {
			out.WriteByte(text[at])
		}
	}
	return out.String()
}

// startsEscape reads "_x" and four hexadecimal digits.
func startsEscape(text string) (rune, bool) {
	if len(text) < 6 || text[:2] != "_x" {
		return 0, false
	}
	code, err := strconv.ParseUint(text[2:6], 16, 16)
	return rune(code), err == nil
}
