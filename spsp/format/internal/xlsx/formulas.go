package xlsx

import (
	"regexp"
	"runtime"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"example.com/spsp/spsp/limits"
)

const operand = ` *[( ]*(?:\d+(?:\.\d+)?|[A-Z]{1,3}\d+)[) ]*`

var (
	arithmetic = regexp.MustCompile(`^=?` + operand + `(?:[-+*/]` + operand + `)*$`)
	reference  = regexp.MustCompile(`[A-Z]+\d+`)
)

// compute has excelize work out a formula that only adds, subtracts, multiplies and divides typed
// numbers. Beyond that, its answers may differ from a spreadsheet's, and its work has no bound.
func (s *sheetReader) compute(name, formula string) (value string, ok bool) {
	if runtime.GOOS == "js" { // The calculator would add 1.5 MB to the workbench's file.
		return "", false
	}
	const longest, stepsEach = 200, 1000
	raw := excelize.Options{RawCellValue: true}
	if formula = strings.ReplaceAll(formula, "$", ""); len(formula) > longest || !arithmetic.MatchString(formula) || !isBalanced(formula) {
		return "", false
	}
	for _, other := range reference.FindAllString(formula, -1) {
		column, row, err := excelize.CellNameToCoordinates(other)
		if err != nil || s.unusual[(row-1)*limits.Columns+column-1] ||
			!isNumber(ask(s, int64(column), func(sheet, name string) (string, error) { return s.GetCellValue(sheet, name, raw) }, other)) {
			return "", false
		}
	}
	value = ask(s, stepsEach, func(sheet, name string) (string, error) {
		value, _ := s.CalcCellValue(sheet, name, raw) // An error such as #DIV/0! is no number.
		return value, nil
	}, name)
	return value, isNumber(value)
}

func isBalanced(formula string) bool {
	depth := 0
	for _, sign := range formula {
		switch sign {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth < 0 {
			return false
		}
	}
	return depth == 0
}

func isNumber(stored string) bool {
	if strings.Trim(stored, "0123456789.eE+-") != "" {
		return false
	}
	_, err := strconv.ParseFloat(stored, 64)
	return err == nil
}

var autoSum = regexp.MustCompile(`^(?:SUM|AVERAGE|MEDIAN|MAX|MIN|COUNT)\(([A-Z]+\d+):([A-Z]+\d+)\)$`)

// sumsUp reports whether a formula is one that AutoSum writes over the cells above it,
// or that a table's totals row has.
func sumsUp(formula string, at int) bool {
	formula = strings.TrimPrefix(strings.ToUpper(strings.ReplaceAll(formula, "$", "")), "=")
	span := autoSum.FindStringSubmatch(formula)
	if span == nil {
		return strings.HasPrefix(formula, "SUBTOTAL(")
	}
	left, top, _ := excelize.CellNameToCoordinates(span[1])
	right, bottom, _ := excelize.CellNameToCoordinates(span[2])
	return left == at%limits.Columns+1 && right == left && top < bottom && bottom <= at/limits.Columns
}
