// Package grid holds rows of cells with their places, and reads and writes them as
// CSV. It knows nothing of what they mean.
package grid

import (
	"iter"
	"slices"

	"example.com/spsp/spsp/format/internal/draft"
)

// Kind says what a cell holds. Every cell of a CSV file is Text.
type Kind uint8

// The kinds of cell.
const (
	Text    Kind = iota
	Number       // in plain digits, whatever the locale
	Date         // a number that is shown as a date or a time
	Broken       // an error such as #REF!
	Formula      // one that was saved without its value
	Merged       // text or a number that spans several cells
)

// Cell is a cell without the spaces around its text.
type Cell struct {
	draft.Word
	Column  int32 // from 0
	Kind    Kind
	Summary bool   // a formula such as SUM gives it from the cells above
	Unit    uint16 // the position in [Sheet.Units] of what its number format shows
}

// Row is a row that is not empty. Its cells last until the next row is read.
type Row struct {
	Cells []Cell // by column; a workbook leaves out the empty ones
	Width int    // the number of fields in CSV; 0 in a workbook, whose rows have no end
	At    int    // in a workbook, a cell's position is this plus its column
	Err   error  // why the rows end at At
}

// Cell returns the cell in the given column, which is empty if there is none.
func (r Row) Cell(column int) Cell {
	if 0 <= column && column < len(r.Cells) && int(r.Cells[column].Column) == column {
		return r.Cells[column]
	}
	at, found := slices.BinarySearchFunc(r.Cells, column, func(c Cell, column int) int { return int(c.Column) - column })
	switch {
	case found:
		return r.Cells[at]
	case column < 0:
		return Cell{Word: draft.Word{At: r.At}}
	case r.Width == 0:
		return Cell{Word: draft.Word{At: r.At + column}}
	}
	last := r.Cells[len(r.Cells)-1]
	return Cell{Word: draft.Word{At: last.At + len(last.Text)}}
}

// Filled yields the cells that are not empty.
func (r Row) Filled() iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		for _, cell := range r.Cells {
			if cell.Text != "" && !yield(cell) {
				return
			}
		}
	}
}

// Sheet is a CSV file, or one sheet of a workbook.
type Sheet struct {
	Name      string
	Hidden    bool
	Separator byte          // of the fields; 0 in a workbook
	Units     []string      // currencies and "%" in a workbook; the first is none
	Rows      iter.Seq[Row] // may be read more than once
	Place     func(at int) string
}
