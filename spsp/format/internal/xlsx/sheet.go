package xlsx

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/spsp/internal/exact"
	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/limits"
)

// digitsKept is how many significant digits a spreadsheet shows of a number. It
// stores 17, so that a typed 29.1 is in the file as 29.100000000000001.
const digitsKept = 15

// sheetReader collects the cells of a sheet.
type sheetReader struct {
	*workbook
	rows        []grid.Row
	cells       []grid.Cell // of the present row
	row, column int         // the last ones that have ended, from 1
	hidden      [limits.Columns]bool
	merged      map[int]bool // by position
	content
}

// content is what the children of the present cell have said.
type content struct {
	inline            richText
	value, formula    string
	saved, calculated bool // it has a value, and a formula
}

func (book *workbook) readSheet(part string, sheet *grid.Sheet) {
	s := &sheetReader{workbook: book, merged: map[int]bool{}}
	book.walk(part, s.take)
	for _, row := range s.rows {
		for at := range row.Cells {
			cell := &row.Cells[at]
			if cell.At = row.At + int(cell.Column); s.merged[cell.At] {
				cell.Kind = grid.Merged
			}
			if s.hidden[cell.Column] {
				cell.Veil = grid.HiddenColumn
			}
			sheet.Untouched = sheet.Untouched && cell.Veil == 0
		}
	}
	sheet.Rows = slices.Values(s.rows)
}

func (s *sheetReader) take(e element) {
	s.inline.take(e)
	switch {
	case e.is("c", "v"):
		s.value, s.saved = string(e.text), true
	case e.is("c", "f"):
		s.formula, s.calculated = string(e.text), true
	case e.is("row", "c"):
		s.endCell(e)
	case e.is("sheetData", "row"):
		s.endRow(e)
	case e.is("cols", "col") && e.has("hidden"):
		for column, last := max(e.number("min", 1), 1), min(e.number("max", 0), limits.Columns); column <= last; column++ {
			s.hidden[column-1] = true
			s.spend(1)
		}
	case e.is("mergeCells", "mergeCell"): // The first cell of a range holds the value of them all.
		if first, last, _ := strings.Cut(e.get("ref"), ":"); last != "" && last != first {
			row, column := coordinates(first)
			s.merged[(row-1)*limits.Columns+column-1] = true
		}
	}
}

func (s *sheetReader) endRow(e element) {
	const mostRows = 1 << 20
	number := e.number("r", s.row+1)
	if number <= s.row || number > mostRows {
		s.fail(damaged("the row after row %d is repeated, out of order or outside the sheet", s.row))
	}
	for at := 0; at < len(s.cells) && e.has("hidden"); at++ {
		s.cells[at].Veil = grid.HiddenRow
	}
	if len(s.cells) > 0 {
		s.rows = append(s.rows, grid.Row{Cells: slices.Clone(s.cells), Number: number, At: (number - 1) * limits.Columns})
	}
	s.row, s.column, s.cells = number, 0, s.cells[:0]
}

func (s *sheetReader) endCell(e element) {
	column, style, l := s.column+1, e.number("s", 0), look{}
	if name := e.get("r"); name != "" {
		_, column = coordinates(name)
	}
	if column <= s.column || column > limits.Columns || style < 0 {
		s.fail(damaged("a cell after row %d is repeated, out of order, outside the sheet or in no style", s.row))
		return
	}
	if style < len(s.looks) { // A spreadsheet shows another plain.
		l = s.looks[style]
	}
	if e.get("t") == "s" && s.value != "" {
		index, err := strconv.Atoi(strings.TrimSpace(s.value))
		if err != nil || index < 0 || index >= len(s.shared)-1 {
			s.fail(damaged("a cell refers to a shared string that is not there"))
			return
		}
		s.inline, s.value = s.shared[index], ""
		s.spend(uint64(len(s.inline.text))) // Each use is more text to read.
	}
	cell := grid.Cell{Column: int32(column - 1), Summary: s.calculated && sumsUp(s.formula, column)}
	if l.struck || s.inline.struck {
		cell.Veil = grid.Struck
	}
	if cell.Text, cell.Kind = s.shown(e.get("t"), l); cell.Kind == grid.Number {
		cell.Unit = l.unit
	}
	if cell.Text != "" {
		s.cells = append(s.cells, cell)
	}
	s.column, s.content = column, content{}
}

// escaped matches _x001B_, by which a workbook spells a character that XML cannot hold.
var escaped = words.Pattern(`_x[[:xdigit:]]{4}_`)

// shown returns the text and the kind of the present cell.
func (s *sheetReader) shown(kind string, l look) (string, grid.Kind) {
	text := s.value + string(s.inline.text)
	if strings.Contains(text, "_x") {
		text = escaped().ReplaceAllStringFunc(text, func(escape string) string {
			code, _ := strconv.ParseUint(escape[2:6], 16, 16)
			return string(rune(code))
		})
	}
	text = strings.TrimSpace(text)
	switch _, numeric := exact.ParseDecimal(text); {
	// A writer that does not calculate leaves no value, or 0 and a sign that it is stale.
	case s.calculated && (text == "" && (kind != "str" || !s.saved) || text == "0" && s.stale):
		return "=…", grid.Formula
	case kind == "b":
		return map[string]string{"0": "FALSE", "1": "TRUE"}[text], grid.Text
	case kind == "e":
		return text, grid.Broken
	case kind == "d":
		return text, grid.Date
	case !numeric || kind != "" && kind != "n":
		return text, grid.Text
	case l.isDate:
		return s.date(text), grid.Date
	case strings.ContainsAny(text, ".eE"): // Whole numbers keep their digits.
		number, _ := strconv.ParseFloat(text, 64)
		text = strconv.FormatFloat(number, 'g', digitsKept, 64)
	}
	return text, grid.Number
}

// date returns a number of days as a date, a time, or both.
func (s *sheetReader) date(serial string) string {
	days, _ := strconv.ParseFloat(serial, 64)
	start := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if s.from1904 {
		start = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	moment := time.Unix(start.Unix()+int64(math.Round(days*24*60*60)), 0).UTC()
	if days < 1 {
		return strings.TrimSuffix(moment.Format(time.TimeOnly), ":00")
	}
	return strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00")
}

// sumsUp reports whether a formula is one that AutoSum writes over a range of its own column, or that a table's totals row has.
func sumsUp(formula string, column int) bool {
	function, span, _ := strings.Cut(strings.TrimPrefix(strings.ToUpper(strings.ReplaceAll(formula, "$", "")), "="), "(")
	first, last, _ := strings.Cut(strings.TrimSuffix(span, ")"), ":")
	top, left := coordinates(first)
	bottom, right := coordinates(last)
	return function == "SUBTOTAL" || left == column && right == column && top < bottom && slices.Contains([]string{"SUM", "AVERAGE", "MEDIAN", "MAX", "MIN", "COUNT"}, function)
}

// cellName names a position, which is row × limits.Columns + column, both from 0.
func cellName(at int) string {
	name := strconv.Itoa(at/limits.Columns + 1)
	for column := at%limits.Columns + 1; column > 0; column = (column - 1) / 26 {
		name = string(rune('A'+(column-1)%26)) + name
	}
	return name
}

// coordinates returns the row and the column, from 1, of a name such as "C4". Either is 0 if it is wrong.
func coordinates(name string) (row, column int) {
	for ; name != "" && 'A' <= name[0] && name[0] <= 'Z' && column <= limits.Columns; name = name[1:] {
		column = 26*column + int(name[0]-'A') + 1
	}
	row, _ = strconv.Atoi(name)
	return row, column
}
