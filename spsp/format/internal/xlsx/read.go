package xlsx

import (
	"archive/zip"
	"errors"
	"math"
	"slices"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// Recognize reports whether data begins like a zip archive, as a workbook does.
func Recognize(data string) bool { return strings.HasPrefix(data, "PK\x03\x04") }

// workbook is what the sheets share.
type workbook struct {
	archive
	sheets   []element
	shared   []richText   // the last has yet to end
	fonts    []bool       // whether each strikes out; the last has yet to end
	formats  map[int]look // those of numbers
	looks    []look       // of the styles
	units    []string     // see [grid.Sheet]
	stale    bool         // its writer has not calculated the formulas
	from1904 bool         // its dates count from then
	excelize bool         // which wrote it, as it did for one release
}

// look is what a cell's style tells of its value.
type look struct {
	isDate, struck bool
	unit           uint8
}

// Read returns the sheets of the workbook in data. Their places start with file.
func Read(file, data string) (sheets []*grid.Sheet, err error) {
	packed, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged("%v", err)
	}
	book := &workbook{shared: []richText{{}}, fonts: []bool{false}, units: []string{"", "%"}, formats: map[int]look{9: {unit: 1}, 10: {unit: 1}}}
	book.parts = map[string]*zip.File{}
	for _, part := range packed.File {
		book.parts[partName(part.Name)] = part
	}
	root := book.links("")
	main := root["officeDocument"]
	if !strings.HasSuffix(main, ".xml") || !strings.Contains(main, "workbook") {
		return nil, errors.New("this zip archive is not an xlsx workbook; unpack it or, if it is an ods, xlsb or Numbers file, save it as xlsx or CSV")
	}
	links := book.links(main)
	for _, part := range []string{main, root["extended-properties"], links["styles"], links["sharedStrings"]} {
		if book.parts[part] != nil {
			book.walk(part, book.take)
		}
	}
	book.sheets = slices.DeleteFunc(book.sheets, func(e element) bool { return links["#"+e.get("id")] == "" }) // a chart
	if len(book.sheets) == 0 {
		book.fail(errors.New("the file has no sheets; save the table as an xlsx workbook or as CSV"))
	}
	for at := 0; at < len(book.sheets) && book.err == nil; at++ {
		sheet := &grid.Sheet{Name: book.sheets[at].get("name"), Units: book.units}
		sheet.Untouched = (links["styles"] == "" || book.excelize) && len(book.sheets) == 1 && sheet.Name == grid.WrittenSheet // A spreadsheet saves styles.
		sheet.Locate = func(cell int) source.Place {
			position := func() (row, column int) { return cell/limits.Columns + 1, cell%limits.Columns + 1 }
			return source.Place{File: file, Sheet: sheet.Name, Name: cellName(cell), Cell: position}
		}
		book.readSheet(links["#"+book.sheets[at].get("id")], sheet)
		sheets = append(sheets, sheet)
	}
	return sheets, book.err
}

// take notes what an element outside the sheets says.
func (book *workbook) take(e element) {
	book.shared[len(book.shared)-1].take(e)
	switch {
	case e.is("sst", "si"):
		book.shared = append(book.shared, richText{})
	case e.is("sheets", "sheet"):
		book.sheets = append(book.sheets, e)
	case e.is("workbook", "calcPr"):
		book.stale = e.has("fullCalcOnLoad") || e.denies("calcOnSave")
	case e.is("workbook", "workbookPr"):
		book.from1904 = e.has("date1904")
	case e.is("Properties", "Application"):
		book.excelize = string(e.text) == "Go Excelize"
	case e.is("font", "strike"):
		book.fonts[len(book.fonts)-1] = !e.denies("val")
	case e.is("fonts", "font"):
		book.fonts = append(book.fonts, false)
	case e.is("numFmts", "numFmt"):
		isDate, unit := readFormat(e.get("formatCode"))
		if !slices.Contains(book.units, unit) && len(book.units) <= math.MaxUint8 { // more than there are currencies
			book.units = append(book.units, unit)
		}
		book.formats[e.number("numFmtId", 0)] = look{isDate: isDate, unit: uint8(max(slices.Index(book.units, unit), 0))}
	case e.is("cellXfs", "xf"):
		n, font := e.number("numFmtId", 0), e.number("fontId", 0)
		l, known := book.formats[n]
		l.isDate = l.isDate || !known && (14 <= n && n <= 22 || 27 <= n && n <= 36 || 45 <= n && n <= 47 || 50 <= n && n <= 58) // These are built in.
		l.struck = 0 <= font && font < len(book.fonts) && book.fonts[font]
		book.looks = append(book.looks, l)
	}
}

// richText is a string, which may come in runs with fonts of their own.
type richText struct {
	text   []byte
	struck bool // in part
}

// take notes what an element within a string says of it. It leaves out the phonetic guides.
func (t *richText) take(e element) {
	if e.Name.Local == "t" && e.parent != "rPh" {
		t.text = append(t.text, e.text...)
	}
	t.struck = t.struck || e.is("rPr", "strike") && !e.denies("val")
}

// formatPart matches a literal, a condition or a currency, and a sign. That after _ or * only sets the spacing.
var formatPart = words.Pattern(`"[^"]*"?|\[[^\]]*\]?|[\\_*]?.`)

// readFormat reports whether a number format shows a date or a time, as when a spreadsheet has made the 29th of May of
// a typed 29.5. It returns what it shows beside the digits: the currency in [$€-407], a percent sign, or else its literal text.
func readFormat(code string) (isDate bool, unit string) {
	const longest = 255 // in Excel
	var digits bool
	for _, part := range formatPart().FindAllString(strings.ReplaceAll(code[:min(len(code), longest)], "General", "0"), -1) {
		switch currency, _, _ := strings.Cut(strings.TrimSuffix(part, "]"), "-"); {
		case part == ";":
			return false, strings.TrimSpace(unit)
		case part == "%":
			return false, part
		case len(currency) > 2 && currency[:2] == "[$":
			return false, currency[2:]
		case strings.ContainsAny(part[:1], "ymdhsYMDHS") && !digits:
			return true, ""
		case strings.ContainsAny(part[:1], "0#?"):
			digits = true
		case !strings.ContainsAny(part[:1], ".,@[_*"):
			unit += strings.Trim(part, `"\`)
		}
	}
	return false, strings.TrimSpace(unit)
}
