package table

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// role is what a column holds.
type role int

const (
	otherColumn role = iota
	nameColumn
	budgetColumn
	listColumn
	notesColumn
)

// label returns a heading in lower case, without accents, without a unit in
// brackets as in "Budget (€)", and with only single spaces between its words.
func label(text string) string {
	text, _, _ = strings.Cut(strings.ReplaceAll(source.Clip(text), "[", "("), "(")
	text = strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Mn, unicode.Cf) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), " ")
}

func roleOf(heading string) role {
	if len(heading) < len("name") {
		return otherColumn
	}
	name := label(heading)
	if unit, ok := strings.CutPrefix(name, "budget "); ok && isCurrency(strings.TrimPrefix(unit, "in ")) {
		return budgetColumn
	}
	switch name {
	case "customer", "customers", "customer name", "name", "client":
		return nameColumn
	case "budget", "budgets":
		return budgetColumn
	case "preferences", "preference":
		return listColumn
	case "note", "notes", "comment", "comments", "remark", "remarks":
		return notesColumn
	}
	return otherColumn
}

// header is the row that names the columns. A column that is absent is -1.
type header struct {
	grid.Row
	name, budget, list int
}

// headerOf gives each role to its first column, which leaves a product free to be called "budget".
func headerOf(row grid.Row) header {
	h := header{Row: row, name: -1, budget: -1, list: -1}
	columns := map[role]*int{nameColumn: &h.name, budgetColumn: &h.budget, listColumn: &h.list}
	for cell := range row.Filled() {
		if column := columns[roleOf(cell.Text)]; column != nil && *column < 0 {
			*column = int(cell.Column)
		}
	}
	return h
}

// roles counts the columns that are known.
func (h header) roles() int { return min(h.name+1, 1) + min(h.budget+1, 1) + min(h.list+1, 1) }

func (h header) complete() bool { return h.budget >= 0 && h.roles() >= 2 }

// findHeader returns the sheet's header or, if it has none, the row that is most like one.
func findHeader(sheet grid.Sheet) header {
	best, above := header{name: -1, budget: -1, list: -1}, 0
	room := limits.HeaderBytes
	for row := range sheet.Rows {
		for _, cell := range row.Cells {
			room -= len(cell.Text)
		}
		if room < 0 {
			row.Err = &limits.Error{What: "there are too many bytes before the end of any header", Limit: limits.HeaderBytes}
		}
		// A title such as "Customers, budgets" looks like a header, but has the real one next.
		if best.complete() && (row.Err != nil || strings.ContainsFunc(row.Cell(best.budget).Text, isDigit) || !headerOf(row).complete()) {
			break
		}
		if row.Err != nil {
			best.Row = grid.Row{At: row.At, Err: row.Err}
			break
		}
		if h := headerOf(row); above == 0 || h.complete() || h.roles() > best.roles() {
			best = h
			best.Cells = slices.Clone(row.Cells)
		}
		if above++; above > limits.TitleRows {
			break
		}
	}
	return best
}

const headerExample = `"customer,budget,preferences", or "customer,budget," and then a column for each product`

// explain says why a row that is not complete is no header.
func (h header) explain(faults *source.Faults) {
	var headings []string
	for cell := range h.Filled() {
		headings = append(headings, cell.Text)
	}
	missing := "budget"
	if h.budget >= 0 {
		missing = "customer"
	}
	switch near := words.Nearest(missing, headings); {
	case h.Err != nil:
		faults.Addf(h.At, "%w", h.Err)
	case len(headings) == 0:
		faults.Addf(h.At, "the table is empty; start it with the header %s", headerExample)
	case h.roles() == 0:
		faults.Addf(h.At, "there is no header, and the table starts with %s; put %s in one of its first %d rows", source.List(headings), headerExample, limits.TitleRows)
	case near != "":
		at := h.Cells[slices.IndexFunc(h.Cells, func(c grid.Cell) bool { return c.Text == near })].At
		faults.Addf(at, "the header has no column %q, but has %s; did you mean %[1]q?", missing, source.Quote(near))
	default:
		faults.Addf(h.At, "the header has %s, but no column %q; add it, or rename the column that holds it", source.List(headings), missing)
	}
}

// Split returns t as a sheet, split at whichever of separators brings out a header
// best. It also reports whether any row is even a little like a header.
func Split(t source.Text, separators string) (sheet grid.Sheet, likely bool) {
	most, start := -1, source.Text{Body: t.Body[:min(len(t.Body), limits.HeaderBytes)]}
	for _, separator := range []byte(separators) {
		if most >= 0 && strings.IndexByte(start.Body, separator) < 0 {
			continue
		}
		h := findHeader(grid.CSV(start, separator))
		score := h.Width
		if h.Width > 1 || h.Err != nil {
			score += (1 + h.roles()) * limits.Columns
		}
		if h.complete() {
			score += 10 * limits.Columns
		}
		if score > most {
			sheet, likely, most = grid.CSV(t, separator), h.roles() > 0 && h.Width > 1, score
		}
	}
	return sheet, likely
}

// Choose returns the sheet with the given name or, if that is empty, the only one
// that has a header. A hidden sheet counts only if no other does.
func Choose(file string, sheets []grid.Sheet, name string) (grid.Sheet, error) {
	var all, fitting []string
	var chosen grid.Sheet
	best := -1
	for _, sheet := range sheets {
		if all = append(all, sheet.Name); name != "" {
			if strings.EqualFold(norm.NFC.String(strings.TrimSpace(sheet.Name)), norm.NFC.String(strings.TrimSpace(name))) {
				return sheet, nil
			}
			continue
		}
		h := findHeader(sheet)
		score := min(len(h.Cells), 1) + h.roles()
		if h.complete() {
			if score = 20; sheet.Hidden {
				score = 10
			}
		}
		if score > best {
			chosen, best, fitting = sheet, score, nil
		}
		if score == best && h.complete() {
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
	}
	return chosen, nil
}
