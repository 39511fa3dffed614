package xlsx

import (
	"errors"
	"strconv"
	"strings"

	"example.com/spsp/spsp/format/internal/grid"
)

// workbook is what the sheets share.
type workbook struct {
	*archive
	name    string
	strings []string
	isDate  []bool // by style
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
	book := &workbook{archive: a, name: name}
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

// readStyles finds the styles that show a number as a date. A spreadsheet in a
// locale with decimal commas turns a typed 29.5 into the 29th of May.
func (book *workbook) readStyles(part string) error {
	custom := map[string]bool{}
	return book.walk(part, visitor{start: func(e element) error {
		switch id := e.get("numFmtId"); {
		case e.name == "numFmt" && e.parent == "numFmts":
			custom[id] = showsDate(e.get("formatCode"))
		case e.name == "xf" && e.parent == "cellXfs":
			isDate, defined := custom[id]
			n, _ := strconv.Atoi(id) // These built-in formats are dates and times.
			book.isDate = append(book.isDate, isDate || !defined && (14 <= n && n <= 22 || 45 <= n && n <= 47))
		}
		return nil
	}})
}

// showsDate reports whether a number format has a day, month, year, hour or second
// outside its literal text, and no place for a digit before it.
func showsDate(code string) bool {
	code = code[:min(len(code), 255)] // Excel's longest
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
