package format

import (
	"errors"
	"fmt"
	"maps"
	"strings"

	"example.com/spsp/internal/escape"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// Fault is one thing that is wrong with a file. Its numbers count from 1, and are 0
// where they do not apply.
type Fault struct {
	File    string `json:"-"`
	Sheet   string `json:"-"`                // in a workbook
	Line    int    `json:"line,omitempty"`   // in a text file
	Column  int    `json:"column,omitempty"` // in that line, by characters
	Row     int    `json:"row,omitempty"`    // in a table, as a spreadsheet shows it
	Cell    int    `json:"cell,omitempty"`   // in that row
	Message string `json:"message"`          // the offending text and the mend, on one line
	Fixes   []Fix  `json:"fixes,omitempty"`  // the flags that would each settle it; none if only an edit does
}

// Fix is a flag that settles what a table leaves open. [Options.Set] applies it.
type Fix = source.Fix

// Set changes an option as a flag does: "input-layout", "column", "decimal", "sheet" or "verbatim", which needs no value.
func (o *Options) Set(flag, value string) error {
	switch at := strings.LastIndexByte(value, '='); {
	case flag == "input-layout":
		o.Layout = value
	case flag == "column" && at > 0:
		columns := map[string]string{} // A copy of the options may share the old ones.
		maps.Copy(columns, o.Columns)
		o.Columns, columns[value[:at]] = columns, value[at+1:]
	case flag == "decimal" && (value == "point" || value == "comma"):
		o.Decimal = map[string]byte{"point": '.', "comma": ','}[value]
	case flag == "sheet":
		o.Sheet = value
	case flag == "verbatim":
		o.Verbatim = true
	default:
		return fmt.Errorf("there is no option %s with the value %s", source.Quote(flag), source.Quote(value))
	}
	return o.table().Check()
}

// Cells returns a table or a workbook's sheet as it was typed, even if it is refused, so that a program can
// show it: a fault is at [Fault.Row-1][Fault.Cell-1]. A row ends with its last filled cell. For another format it returns nil.
func (input *Input) Cells() (cells [][]string, err error) {
	if format, _ := input.format(); !format.isTable() {
		return nil, nil
	}
	sheet, err := input.sheet()
	if err != nil {
		return nil, err
	}
	room := limits.ListEntries
	for row := range sheet.Rows {
		texts := make([]string, row.Last().Column+1)
		for _, cell := range row.Cells {
			texts[cell.Column] = cell.Text
		}
		if room -= len(texts) + row.Number - len(cells); room < 0 {
			return nil, &limits.Error{What: "the table has too many cells to show", Limit: limits.ListEntries}
		}
		cells = append(append(cells, make([][]string, max(row.Number-1-len(cells), 0))...), texts)
	}
	if sheet.Err != nil {
		return nil, sheet.Err
	}
	return cells, nil
}

// Faults takes apart an error of this package's readers, so that a program can point at
// each place. It returns nil for nil, and one fault with only a message for any other error.
func Faults(err error) (faults []Fault) {
	if joined, ok := errors.AsType[interface {
		error
		Unwrap() []error
	}](err); ok {
		for _, part := range joined.Unwrap() {
			faults = append(faults, Faults(part)...)
		}
		return faults
	}
	if found, ok := errors.AsType[*source.Fault](err); ok {
		at := found.Place
		fault := Fault{File: at.File, Line: at.Line, Column: at.Column, Sheet: at.Sheet, Message: escape.Terminal(found.Err.Error())}
		if at.Cell != nil {
			fault.Row, fault.Cell = at.Cell()
		}
		if choice, ok := errors.AsType[source.Choice](err); ok {
			fault.Fixes = choice.Fixes
		}
		return []Fault{fault}
	}
	if err == nil {
		return nil
	}
	return []Fault{{Message: err.Error()}}
}
