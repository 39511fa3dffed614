package xlsx

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

const (
	mostRows = 1 << 20 // of a sheet in Excel
	// digitsKept is how many significant digits a spreadsheet shows of a number. It
	// stores 17, so that a typed 29.1 is in the file as 29.100000000000001.
	digitsKept = 15
)

// sheetReader gathers the cells that are not empty. A position is
// row × limits.Columns + column, both from 0.
type sheetReader struct {
	book        *workbook
	cells       []grid.Cell
	row, column int // of the current cell
	kind, style string
	formula     bool
	valued      bool
	text        []byte
	expression  []byte // of the formula
}

func (book *workbook) readSheet(name, part string) (grid.Sheet, error) {
	s := &sheetReader{book: book, row: -1, column: -1}
	err := book.walk(part, visitor{start: s.start, end: s.end, text: func(inside string, text []byte) {
		if inside == "t" || inside == "v" && s.kind != "inlineStr" {
			s.text = append(s.text, text...)
		} else if inside == "f" {
			s.expression = append(s.expression, text...)
		}
	}})
	place := func(at int) string {
		return fmt.Sprintf("%s:%s!%s%d", book.name, source.Clip(name), columnName(at%limits.Columns), at/limits.Columns+1)
	}
	return grid.Sheet{Name: name, Units: book.units, Rows: s.rows, Place: place}, err
}

func (s *sheetReader) rows(yield func(grid.Row) bool) {
	for rest := s.cells; len(rest) > 0; {
		start, count := rest[0].At-int(rest[0].Column), 1
		for count < len(rest) && rest[count].At < start+limits.Columns {
			count++
		}
		if !yield(grid.Row{Cells: rest[:count], At: start}) {
			return
		}
		rest = rest[count:]
	}
}

func (s *sheetReader) start(e element) error {
	switch e.name {
	case "row":
		s.row, s.column = s.row+1, -1
		if n, err := strconv.Atoi(e.get("r")); err == nil {
			s.row = n - 1
		}
	case "c":
		s.column++
		if name := e.get("r"); name != "" {
			s.row, s.column = coordinates(name)
		}
		s.kind, s.style, s.formula, s.valued, s.text = e.get("t"), e.get("s"), false, false, s.text[:0]
		s.expression = s.expression[:0]
	case "f":
		s.formula = true
	case "v":
		s.valued = true
	case "mergeCell":
		s.merge(e.get("ref"))
	}
	return nil
}

// merge marks the first cell of a range, which holds the value of them all.
func (s *sheetReader) merge(span string) {
	first, last, _ := strings.Cut(span, ":")
	row, column := coordinates(first)
	at, found := slices.BinarySearchFunc(s.cells, row*limits.Columns+column, func(c grid.Cell, at int) int { return c.At - at })
	if found && last != "" && last != first {
		s.cells[at].Kind = grid.Merged
	}
}

func (s *sheetReader) end(name string) error {
	if name != "c" {
		return nil
	}
	if s.row < 0 || s.row >= mostRows || s.column < 0 || s.column >= limits.Columns {
		return damaged(fmt.Errorf("a cell is outside a sheet's limit of %d rows and %d columns", mostRows, limits.Columns))
	}
	text, kind, err := s.value()
	if text = strings.TrimSpace(text); err != nil || text == "" {
		return err
	}
	cell := grid.Cell{Column: int32(s.column), Kind: kind, Summary: s.formula && s.sumsUp(), Unit: s.format().unit}
	cell.Text, cell.At = text, s.row*limits.Columns+s.column
	if len(s.cells) > 0 && cell.At <= s.cells[len(s.cells)-1].At {
		return damaged(fmt.Errorf("a cell of row %d is repeated or out of order", s.row+1))
	}
	s.cells = append(s.cells, cell)
	return nil
}

func (s *sheetReader) value() (string, grid.Kind, error) {
	text := string(s.text)
	switch {
	case text == "" && s.formula && (s.kind != "str" || !s.valued):
		return "=…", grid.Formula, nil
	case text == "":
		return "", grid.Text, nil
	}
	switch s.kind {
	case "s":
		n, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || n < 0 || n >= len(s.book.strings) {
			return "", 0, damaged(fmt.Errorf("it has no shared string %q", text))
		}
		if s.book.room -= int64(len(s.book.strings[n])); s.book.room < 0 { // Each use is more text to read.
			return "", 0, errUnpacked()
		}
		return s.book.strings[n], grid.Text, nil
	case "str", "inlineStr":
		return unescape(text), grid.Text, nil
	case "b":
		return strings.ToUpper(strconv.FormatBool(text != "0")), grid.Text, nil
	case "e":
		return text, grid.Broken, nil
	}
	if s.kind == "d" || s.format().isDate {
		return text, grid.Date, nil
	}
	return asShown(text), grid.Number, nil
}

func (s *sheetReader) format() style {
	if n, _ := strconv.ParseUint("0"+s.style, 10, 31); int(n) < len(s.book.styles) {
		return s.book.styles[n]
	}
	return style{}
}

// sumsUp reports whether the cell's formula is one that AutoSum writes over the
// cells above it, or that a table's totals row has.
func (s *sheetReader) sumsUp() bool {
	function, span, _ := strings.Cut(strings.ToUpper(strings.ReplaceAll(string(s.expression), "$", "")), "(")
	if function == "SUBTOTAL" {
		return true
	}
	first, last, _ := strings.Cut(strings.TrimSuffix(span, ")"), ":")
	top, left := coordinates(first)
	bottom, right := coordinates(last)
	return slices.Contains([]string{"SUM", "AVERAGE", "MEDIAN", "MAX", "MIN", "COUNT"}, function) &&
		left == s.column && right == s.column && top < bottom && bottom < s.row
}

// asShown rounds away the binary noise in a stored number. Whole numbers keep their digits.
func asShown(stored string) string {
	if !strings.ContainsAny(stored, ".eE") {
		return stored
	}
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return stored
	}
	return strconv.FormatFloat(number, 'g', digitsKept, 64)
}

// coordinates reads a name such as "B7", and returns a row below 0 if it is none.
func coordinates(name string) (row, column int) {
	letters := 0
	for ; letters < min(len(name), 4) && 'A' <= name[letters] && name[letters] <= 'Z'; letters++ {
		column = column*26 + int(name[letters]-'A') + 1
	}
	row, _ = strconv.Atoi(name[letters:])
	return min(max(row, 0), mostRows+1) - 1, column - 1
}

func columnName(column int) string {
	letter := string(rune('A' + column%26))
	if column < 26 {
		return letter
	}
	return columnName(column/26-1) + letter
}
