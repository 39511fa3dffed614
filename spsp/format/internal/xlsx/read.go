// Package xlsx reads and writes the cells of a workbook, through excelize.
package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// Recognize reports whether data begins like a zip archive, as a workbook does.
func Recognize(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// workbook is what the sheets share.
type workbook struct {
	*excelize.File
	*guard
	looks    map[int]look // of the styles that matter
	units    []string     // see [grid.Sheet]
	stale    bool         // its writer has not calculated the formulas
	from1904 bool         // its dates count from then
	work     int64        // see [limits.WorkbookSteps]
	err      error        // the first of any question about a cell
}

// Read returns the sheets of the workbook in data. Their places start with name.
func Read(name string, data []byte) (sheets []grid.Sheet, err error) {
	defer func() { // excelize trusts some of the numbers in a file.
		if cause := recover(); cause != nil {
			sheets, err = nil, damaged(fmt.Errorf("%v", cause))
		}
	}()
	book := &workbook{units: []string{"", "%"}}
	if book.guard, err = inspect(data); err != nil {
		return nil, err
	}
	titles, err := book.open(data)
	if err != nil {
		return nil, damaged(err)
	}
	props, _ := book.GetCalcProps() // It fails only where open has.
	book.stale = props.FullCalcOnLoad != nil && *props.FullCalcOnLoad || props.CalcOnSave != nil && !*props.CalcOnSave
	general, _ := book.GetWorkbookProps()
	book.from1904 = general.Date1904 != nil && *general.Date1904
	book.readLooks()
	for at, key := range book.GetSheetList() {
		sheet, err := book.readSheet(key)
		if _, past := errors.AsType[*limits.Error](err); past {
			return nil, err
		} else if err != nil {
			return nil, damaged(err)
		}
		sheet.Name, sheet.Place = titles[at], func(cell int) source.Place {
			position := func() (row, column int) { return cell/limits.Columns + 1, cell%limits.Columns + 1 }
			return source.Place{File: name, Sheet: titles[at], Name: cellName(cell), Cell: position}
		}
		sheets = append(sheets, sheet)
	}
	return sheets, nil
}

// open returns the names of the sheets. Other programs allow longer ones than Excel and
// excelize do, and then the sheets are numbered instead.
func (book *workbook) open(data []byte) (titles []string, err error) {
	inMemory := excelize.Options{UnzipSizeLimit: limits.UnpackedBytes, UnzipXMLSizeLimit: limits.UnpackedBytes, ShortDatePattern: "yyyy-mm-dd"}
	if book.File, err = excelize.OpenReader(bytes.NewReader(data), inMemory); err != nil {
		return nil, err
	}
	titles = book.GetSheetList()
	if !slices.ContainsFunc(titles, func(title string) bool { _, err := book.GetSheetVisible(title); return err != nil }) {
		return titles, nil
	}
	for at := range titles {
		book.WorkBook.Sheets.Sheet[at].Name = strconv.Itoa(at)
	}
	renamed, err := book.WriteToBuffer()
	if err == nil {
		book.File, err = excelize.OpenReader(renamed, inMemory)
	}
	return titles, err
}

// cellName names a position, which is row × limits.Columns + column, both from 0.
func cellName(at int) string {
	column, _ := excelize.ColumnNumberToName(at%limits.Columns + 1)
	return column + strconv.Itoa(at/limits.Columns+1)
}

func (book *workbook) readSheet(key string) (grid.Sheet, error) {
	rows, err := book.storedRows(key)
	if err != nil {
		return grid.Sheet{}, err
	}
	visible, _ := book.GetSheetVisible(key) // open has checked the name.
	sheet := grid.Sheet{Hidden: !visible, Units: book.units}
	s := &sheetReader{workbook: book, key: key, hidden: map[int32]bool{}, dates: map[int32]map[string]string{}}
	if len(rows) > 0 {
		s.findMerged()
	}
	for at := range rows {
		for c := range rows[at].Cells {
			cell := &rows[at].Cells[c]
			if s.complete(cell); book.err != nil {
				return sheet, book.err
			}
			sheet.Veiled = sheet.Veiled || cell.Veil != 0
		}
		rows[at].Cells = slices.DeleteFunc(rows[at].Cells, func(c grid.Cell) bool { return c.Text == "" })
	}
	sheet.Rows = slices.Values(slices.DeleteFunc(rows, func(r grid.Row) bool { return len(r.Cells) == 0 }))
	return sheet, nil
}

// storedRows returns the cells as they are stored, all as text.
func (book *workbook) storedRows(key string) (rows []grid.Row, err error) {
	stream, err := book.Rows(key)
	if err != nil {
		return nil, err
	}
	var cells []grid.Cell
	for number := 1; stream.Next(); number++ {
		var veil grid.Veil
		if stream.GetRowOpts().Hidden {
			veil = grid.HiddenRow
		}
		values, err := stream.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		cells = cells[:0]
		for column, value := range values {
			cell := grid.Cell{Column: int32(column), Veil: veil}
			if cell.Text, cell.At = strings.TrimSpace(value), (number-1)*limits.Columns+column; cell.Text != "" || book.unusual[cell.At] {
				cells = append(cells, cell)
			}
		}
		if len(cells) > 0 {
			rows = append(rows, grid.Row{Cells: slices.Clone(cells), At: (number - 1) * limits.Columns, Number: number})
		}
	}
	return rows, stream.Close()
}
