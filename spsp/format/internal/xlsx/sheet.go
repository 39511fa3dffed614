package xlsx

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/limits"
)

// digitsKept is how many significant digits a spreadsheet shows of a number. It
// stores 17, so that a typed 29.1 is in the file as 29.100000000000001.
const digitsKept = 15

// sheetReader finds out what the stored values of a sheet's cells are.
type sheetReader struct {
	*workbook
	key    string
	merged map[string]bool             // the first cell of each range, which holds the value of them all
	hidden map[int32]bool              // for each column so far
	dates  map[int32]map[string]string // as shown, by column and stored value
}

// ask puts a question to excelize that takes the given number of steps. The first makes
// it load the whole sheet, with its empty cells.
func ask[T any](s *sheetReader, steps int64, question func(sheet, name string) (T, error), name string) (answer T) {
	switch s.work += steps + int64(s.ranges); {
	case s.err != nil:
	case s.spread > limits.WorkbookCells:
		s.err = errSpread(limits.WorkbookCells)
	case s.work > limits.WorkbookSteps:
		s.err = &limits.Error{What: "the workbook's formulas, formats and merged cells take too many steps to look up", Limit: limits.WorkbookSteps, Advice: "use CSV"}
	default:
		answer, s.err = question(s.key, name)
	}
	return answer
}

func (s *sheetReader) findMerged() {
	if !s.features[mergedCells] {
		return
	}
	s.merged = map[string]bool{}
	ranges := func(sheet, _ string) ([]excelize.MergeCell, error) { return s.GetMergeCells(sheet, true) }
	for _, span := range ask(s, int64(s.ranges)*int64(s.ranges), ranges, "") {
		s.merged[span.GetStartAxis()] = span.GetStartAxis() != span.GetEndAxis()
	}
}

// complete gives a cell its kind, its unit and its veil.
func (s *sheetReader) complete(cell *grid.Cell) {
	var l look
	if len(s.looks) > 0 {
		l = s.looks[ask(s, 0, s.GetCellStyle, cellName(cell.At))]
	}
	s.findKind(cell, l)
	if cell.Kind == grid.Number {
		cell.Text, cell.Unit = asShown(cell.Text), l.unit
	}
	if s.merged != nil && s.merged[cellName(cell.At)] {
		cell.Kind = grid.Merged
	}
	if _, known := s.hidden[cell.Column]; s.features[hiddenColumns] && !known {
		s.hidden[cell.Column] = !ask(s, 0, s.GetColVisible, strings.TrimRight(cellName(cell.At), "0123456789"))
	}
	if s.features[struckRuns] && cell.Kind == grid.Text {
		runs := ask(s, 0, s.GetCellRichText, cellName(cell.At))
		l.struck = l.struck || slices.ContainsFunc(runs, func(run excelize.RichTextRun) bool { return run.Font != nil && run.Font.Strike })
	}
	if s.hidden[cell.Column] {
		cell.Veil = cmp.Or(cell.Veil, grid.HiddenColumn)
	} else if l.struck {
		cell.Veil = cmp.Or(cell.Veil, grid.Struck)
	}
}

// findKind asks for a cell's type only where its text leaves a doubt that matters.
func (s *sheetReader) findKind(cell *grid.Cell, l look) {
	numeric, unusual := isNumber(cell.Text), s.unusual[cell.At]
	if !unusual && (!numeric || !l.isDate && (!s.features[decimalText] || !strings.ContainsAny(cell.Text, ".eE"))) {
		if numeric {
			cell.Kind = grid.Number
		}
		return
	}
	name, steps, formula := cellName(cell.At), int64(cell.Column), ""
	if unusual {
		formula = ask(s, steps, s.GetCellFormula, name)
		cell.Summary = sumsUp(formula, cell.At)
	}
	kind := ask(s, steps, s.GetCellType, name)
	numeric = numeric && (kind == excelize.CellTypeNumber || kind == excelize.CellTypeUnset)
	switch {
	// A writer that does not calculate leaves no value, or 0 and a sign that it is stale.
	case formula != "" && (cell.Text == "" && (kind != excelize.CellTypeFormula || s.unsaved[cell.At]) || cell.Text == "0" && s.stale):
		cell.Text, cell.Kind = "=…", grid.Formula
		if value, ok := s.compute(name, formula); ok && !l.isDate {
			cell.Text, cell.Kind = value, grid.Number
		}
	case kind == excelize.CellTypeError:
		cell.Kind = grid.Broken
	case kind == excelize.CellTypeBool:
		cell.Text = s.shown(*cell)
	case kind == excelize.CellTypeDate, numeric && l.isDate:
		cell.Text, cell.Kind = s.date(*cell), grid.Date
	case numeric:
		cell.Kind = grid.Number
	}
}

func (s *sheetReader) shown(cell grid.Cell) string {
	return ask(s, int64(cell.Column), func(sheet, name string) (string, error) { return s.GetCellValue(sheet, name) }, cellName(cell.At))
}

// date returns a date or a time as its cell shows it. That is slow, so a column with
// very many different ones, as of timestamps, has the rest in ISO's form.
func (s *sheetReader) date(cell grid.Cell) string {
	const mostShown = 1000
	if s.dates[cell.Column] == nil {
		s.dates[cell.Column] = map[string]string{}
	}
	known := s.dates[cell.Column]
	if known[cell.Text] == "" {
		serial, notSerial := strconv.ParseFloat(cell.Text, 64)
		if moment, err := excelize.ExcelDateToTime(serial, s.from1904); len(known) >= mostShown && notSerial == nil && err == nil {
			return moment.Format(time.DateTime)
		}
		known[cell.Text] = s.shown(cell)
	}
	return known[cell.Text]
}

// asShown rounds away the binary noise in a stored number. Whole numbers keep their digits.
func asShown(stored string) string {
	if !strings.ContainsAny(stored, ".eE") {
		return stored
	}
	number, _ := strconv.ParseFloat(stored, 64)
	return strconv.FormatFloat(number, 'g', digitsKept, 64)
}
