// Package grid holds rows of cells with their places, and reads and writes them as
// CSV. It knows nothing of what they mean.
package grid

import (
	"bufio"
	"errors"
	"io"
	"iter"
	"math"
	"slices"
	"sort"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/internal/rfc4180"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// Kind says what a cell holds. Every cell of a CSV file is Text.
type Kind uint8

// The kinds of cell.
const (
	Text    Kind = iota
	Number       // in plain digits, whatever the locale
	Date         // a number that is shown as a date or a time, which is the text
	Broken       // an error such as #REF!
	Formula      // one that was saved without its value
	Merged       // text or a number that spans several cells
)

var unusable = [...]error{
	Date:    errors.New("the cell is formatted as a date or a time; format it as a number or as text, and type it again"),
	Broken:  errors.New("the cell holds an error; mend its formula"),
	Formula: errors.New("the formula was saved without its value; open the workbook in a spreadsheet, have it calculate, and save it again"),
	Merged:  errors.New("the cell is merged with others; unmerge them, and give each its own value"),
}

// Veil says how a workbook shows that a cell may not be meant. A cell that has none has 0.
type Veil uint8

// The veils.
const (
	HiddenRow Veil = iota + 1 // by hand, or by a filter
	HiddenColumn
	Struck
)

// Cell is a cell without the spaces around its text.
type Cell struct {
	source.Word
	Column  int32 // from 0
	Kind    Kind
	Veil    Veil
	Summary bool  // a formula such as SUM gives it from the cells above
	Unit    uint8 // the position in [Sheet.Units] of what its number format shows
}

// Unusable says why a workbook's cell has no value that can be trusted, or returns nil.
func (c Cell) Unusable() error { return unusable[c.Kind] }

// Unmerged returns a merged cell as text, and any other as it is.
func (c Cell) Unmerged() Cell {
	if c.Kind == Merged {
		c.Kind = Text
	}
	return c
}

// Row is a row that is not empty. It lasts until the next row is read.
type Row struct {
	Cells  []Cell // those that are filled, by column
	Number int    // from 1, counting the empty rows
	Width  int    // the number of fields in CSV; 0 in a workbook, whose rows have no end
	At     int    // in a workbook, a cell's position is this plus its column
	starts []int  // elsewhere, the positions of the fields, and then that of any further cell
}

// Clone returns a copy that lasts.
func (r Row) Clone() Row {
	r.Cells, r.starts = slices.Clone(r.Cells), slices.Clone(r.starts)
	return r
}

// Last returns the last cell that is filled.
func (r Row) Last() Cell { return r.Cells[len(r.Cells)-1] }

// Cell returns the cell in the given column, which may be empty. So is that in the column -1.
func (r Row) Cell(column int) Cell {
	if 0 <= column && column < len(r.Cells) && int(r.Cells[column].Column) == column {
		return r.Cells[column]
	}
	if at := sort.Search(len(r.Cells), func(at int) bool { return int(r.Cells[at].Column) >= column }); at < len(r.Cells) && int(r.Cells[at].Column) == column {
		return r.Cells[at]
	}
	empty := Cell{Word: source.Word{At: r.At + max(column, 0)}, Column: int32(column)}
	if r.starts != nil {
		empty.At = r.starts[min(max(column, 0), len(r.starts)-1)]
	}
	return empty
}

// WrittenSheet is the name of the sheet in a workbook that has been written here.
const WrittenSheet = "customers"

// Sheet is a CSV file, or one sheet of a workbook.
type Sheet struct {
	Rows   iter.Seq[Row] // may be read more than once
	Err    error         // why the rows end early, once a pass over them has come that far
	Locate func(at int) source.Place

	Separator byte     // of the fields; 0 in a workbook
	Name      string   // in a workbook
	Units     []string // the currencies and "%" of a workbook; the first is none
	Untouched bool     // its workbook was written here, and no spreadsheet has saved it since
}

// Fail ends the rows with a fault.
func (s *Sheet) Fail(at int, err error) { s.Err = &source.Fault{Place: s.Locate(at), Err: err} }

// Separators are the signs that may part the fields of a row.
const Separators = ",;\t|"

// CSV returns the rows of t, by RFC 4180 with the given separator, and at most so many columns.
func CSV(t source.Text, separator byte, columns int) *Sheet {
	sheet := &Sheet{Separator: separator}
	sheet.Rows = func(yield func(Row) bool) {
		for row, err := range split(t.Body, separator, columns) {
			if err != nil {
				sheet.Fail(row.starts[row.Width-1], err)
			} else if len(row.Cells) > 0 && !yield(row) {
				return
			}
		}
	}
	sheet.Locate = func(at int) source.Place {
		place := t.Place(at)
		place.Cell = func() (number, column int) {
			for row := range split(t.Body, separator, columns) {
				if row.At > at {
					break
				}
				number, column = row.Number, 1+sort.SearchInts(row.starts[1:row.Width], at+1)
			}
			return number, column
		}
		return place
	}
	return sheet
}

// split yields the rows of a text, and the start of the first that has a fault.
func split(text string, separator byte, columns int) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		row := Row{Number: 1}
		for at := 0; at <= len(text); at++ {
			if row.Width == 0 && strings.HasPrefix(text[at:], "\n") {
				row.Number, row.At = row.Number+1, at+1
				continue
			}
			field, start, end, err := rfc4180.Cut(text[at:], separator)
			if row.starts, row.Width = append(row.starts, at+start), row.Width+1; err == nil && row.Width > columns {
				err = &limits.Error{What: "the row has too many columns", Limit: int64(columns)}
			}
			if err != nil {
				yield(row, err)
				return
			}
			if word := (source.Word{Text: field, At: at + start}).Trim(); word.Text != "" {
				word.Text = escape.FromCell(word.Text)
				row.Cells = append(row.Cells, Cell{Word: word, Column: int32(row.Width - 1)})
			}
			if at += end; at == len(text) || text[at] == '\n' {
				row.starts = append(row.starts, at)
				if !yield(row, nil) {
					return
				}
				row = Row{Cells: row.Cells[:0], Number: row.Number + 1, At: at + 1, starts: row.starts[:0]}
			}
		}
	}
}

// WriteCSV writes rows, none of whose cells a spreadsheet will take for a formula.
func WriteCSV(w io.Writer, rows iter.Seq[[]Cell], separator byte) error {
	out := bufio.NewWriter(w)
	for row := range rows {
		for at, cell := range row {
			field := escape.CSV(cell.Text)
			if at > 0 {
				out.WriteByte(separator)
			} else if strings.IndexAny(field, "#/") == 0 { // Bare, it would start a comment.
				field = rfc4180.Quote(field)
			}
			out.WriteString(field)
		}
		if err := out.WriteByte('\n'); err != nil {
			return err
		}
	}
	return out.Flush()
}

// Transposed returns the columns as rows, without the titles and footers.
func (s *Sheet) Transposed() *Sheet {
	first, end := s.body()
	var columns []Row
	var at int32
	for row := range s.Rows {
		if s.Err != nil || row.Number >= end {
			break
		} else if row.Number < first {
			continue
		}
		for _, cell := range row.Cells {
			columns = append(columns, make([]Row, max(int(cell.Column)+1-len(columns), 0))...)
			column := &columns[cell.Column]
			if column.Cells == nil {
				*column = Row{Number: int(cell.Column) + 1, At: cell.At, starts: []int{cell.At}}
			}
			cell.Column = at
			column.Cells = append(column.Cells, cell)
		}
		at++
	}
	turned := *s
	turned.Rows = slices.Values(slices.DeleteFunc(columns, func(r Row) bool { return r.Cells == nil }))
	return &turned
}

// body returns the numbers of the first row after the titles, and of the first footer. Those are the rows with
// one cell that come first, or last and after an empty row. It fails if the cells are too many to be held.
func (s *Sheet) body() (first, end int) {
	rows, cells, previous := 0, 0, 0
	first, end = math.MaxInt, math.MaxInt
	for row := range s.Rows {
		switch rows, cells = rows+1, cells+len(row.Cells); {
		case rows > limits.Columns:
			s.Fail(row.At, &limits.Error{What: "the transposed table has too many rows", Limit: limits.Columns})
			return 0, 0
		case cells > limits.ListEntries:
			s.Fail(row.At, &limits.Error{What: "the transposed table has too many filled cells", Limit: limits.ListEntries, Advice: "empty those of unwanted products"})
			return 0, 0
		case len(row.Cells) > 1 || row.Number < first && row.Cells[0].Column > 0:
			first, end = min(first, row.Number), math.MaxInt
		case row.Number > first && row.Number > previous+1:
			end = min(end, row.Number)
		}
		previous = row.Number
	}
	return first, end
}
