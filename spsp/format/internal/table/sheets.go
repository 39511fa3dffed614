package table

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// Split returns t as a sheet, split at whichever of separators brings out a header
// best. It also reports whether any row is even a little like a header.
func (o Options) Split(t source.Text, separators string) (sheet grid.Sheet, likeTable bool) {
	most, start := -1, source.Text{Body: t.Body[:min(len(t.Body), limits.HeaderBytes)]}
	if first, _, _ := strings.Cut(start.Body, "\n"); strings.HasPrefix(first, `"`) && strings.Contains(first, `" "`) {
		separators += " " // as R's write.table has them
	}
	for _, separator := range []byte(separators) {
		if most >= 0 && strings.IndexByte(start.Body, separator) < 0 {
			continue
		}
		h := o.findHeader(grid.CSV(start, separator))
		points := h.Width
		if h.Width > 1 || h.Err != nil {
			points += (1 + int(h.grade)) * 2 * limits.Columns
		}
		if h.grade == sideways { // Split at its decimal commas, a row of budgets looks like a header.
			points += 3 * limits.Columns
		}
		if points > most {
			sheet, likeTable, most = grid.CSV(t, separator), h.grade > unlike && h.Width > 1, points
		}
	}
	return sheet, likeTable
}

// Choose returns the sheet with the given name or, if that is empty, the one that has
// the best header, with a warning if others have content. A hidden sheet counts only if
// no other has such a header.
func (o Options) Choose(file string, sheets []grid.Sheet, name string) (grid.Sheet, error) {
	var all, filled, fitting []string
	var chosen grid.Sheet
	best := -1
	for _, sheet := range sheets {
		if all = append(all, sheet.Name); name != "" {
			if strings.EqualFold(norm.NFC.String(strings.TrimSpace(sheet.Name)), norm.NFC.String(strings.TrimSpace(name))) {
				return sheet, nil
			}
			continue
		}
		h := o.findHeader(sheet)
		points := 2 * int(h.grade)
		if len(h.Cells) > 0 {
			if filled = append(filled, sheet.Name); !sheet.Hidden {
				points++
			}
		}
		if points > best {
			chosen, best, fitting = sheet, points, nil
		}
		if points == best && h.grade > faint {
			fitting = append(fitting, sheet.Name)
		}
	}
	switch {
	case len(sheets) == 0:
		return chosen, source.Errorf(file, "the file has no sheets; save the table as an xlsx workbook or as CSV")
	case name != "":
		return chosen, source.Errorf(file, "there is no sheet %s; %s", source.Quote(name), source.Mend(name, all, "give --sheet one of"))
	case len(fitting) > 1:
		return chosen, source.Errorf(file, "the workbook is ambiguous, as the sheets %s each hold an instance; choose one with --sheet", source.List(fitting))
	case len(filled) > 1:
		source.Place{File: file}.Warnf(o.Warn,
			`of the sheets %s, only %s is read; stock goes in its row "capacity", and --sheet ends this warning`, source.List(filled), source.Quote(chosen.Name))
	}
	return chosen, nil
}
