package xlsx

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// Write writes a workbook of one sheet. Text is stored as text, never as a formula.
// So is a number with more digits than a spreadsheet keeps.
func Write(w io.Writer, rows iter.Seq[[]grid.Cell]) (err error) {
	const markup = 20 // the least bytes around a cell's value
	size, spread, escaped := 0, 0, false
	for row := range rows {
		spread += len(row)
		for _, cell := range row {
			if len(cell.Text) > excelize.TotalCellChars && len(utf16.Encode([]rune(cell.Text))) > excelize.TotalCellChars {
				return &limits.Error{What: "the cell " + source.Quote(cell.Text) + " has too many characters", Limit: excelize.TotalCellChars}
			}
			if size += len(cell.Text) + min(len(cell.Text), 1)*markup; size > limits.UnpackedBytes {
				return errUnpacked()
			}
			escaped = escaped || needsEscapes(cell)
		}
	}
	f := excelize.NewFile()
	defer func() { err = errors.Join(err, f.Close()) }()
	switch err = f.SetSheetName("Sheet1", grid.WrittenSheet); {
	case err != nil:
	case !escaped:
		err = stream(f, rows)
	case spread > limits.WorkbookCells:
		err = errSpread(limits.WorkbookCells)
	default:
		err = fill(f, rows)
	}
	if err != nil {
		return err
	}
	return f.Write(w)
}

func stream(f *excelize.File, rows iter.Seq[[]grid.Cell]) error {
	out, err := f.NewStreamWriter(grid.WrittenSheet)
	if err != nil {
		return err
	}
	var values []any
	at := 0
	for row := range rows {
		values = slices.Grow(values[:0], len(row))
		for _, cell := range row {
			values = append(values, value(cell))
		}
		if err := out.SetRow(cellName(at), values); err != nil {
			return err
		}
		at += limits.Columns
	}
	return out.Flush()
}

// fill is slower than stream, but it alone can write _x001B_, by which a workbook spells
// a character that XML cannot hold.
func fill(f *excelize.File, rows iter.Seq[[]grid.Cell]) (err error) {
	at := 0
	for row := range rows {
		for column, cell := range row {
			if needsEscapes(cell) {
				err = errors.Join(err, f.SetCellDefault(grid.WrittenSheet, cellName(at+column), withEscapes(cell.Text)))
			} else if cell.Text != "" {
				err = errors.Join(err, f.SetCellValue(grid.WrittenSheet, cellName(at+column), value(cell)))
			}
		}
		at += limits.Columns
	}
	return err
}

func value(cell grid.Cell) any {
	if cell.Text == "" {
		return nil
	}
	if cell.Kind == grid.Number && len(strings.Trim(strings.Replace(cell.Text, ".", "", 1), "0")) <= digitsKept {
		number, _ := strconv.ParseFloat(cell.Text, 64)
		return number
	}
	return cell.Text
}

func outsideXML(r rune) bool { return r < ' ' && r != '\n' && r != '\t' || r == 0xFFFE || r == 0xFFFF }

func needsEscapes(cell grid.Cell) bool {
	return strings.ContainsFunc(cell.Text, outsideXML) || strings.Contains(cell.Text, "_x")
}

func withEscapes(text string) string {
	var out strings.Builder
	for at, r := range text {
		if outsideXML(r) || strings.HasPrefix(text[at:], "_x") {
			fmt.Fprintf(&out, "_x%04X_", r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
