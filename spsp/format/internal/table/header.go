package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/spsp/spsp/format/internal/amount"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
	"example.com/spsp/spsp/limits"
)

// Split returns t as a sheet, split at whichever separator brings out a header
// best. It also reports whether any row is even a little like a header.
func (o Options) Split(t source.Text) (sheet *grid.Sheet, likeTable bool) {
	separators, most, start := grid.Separators, -1, source.Text{Body: t.Body[:min(len(t.Body), limits.HeaderBytes)]}
	if first, _, _ := strings.Cut(start.Body, "\n"); strings.HasPrefix(first, `"`) && strings.Contains(first, `" "`) {
		separators += " " // as R's write.table has them
	}
	for _, separator := range []byte(separators) {
		if most >= 0 && strings.IndexByte(start.Body, separator) < 0 {
			continue
		}
		h := o.findHeader(grid.CSV(start, separator, limits.Columns))
		points := h.Width
		if h.Width > 1 || h.err != nil {
			points += (1 + int(h.grade)) * 2 * limits.Columns
		}
		if h.grade == sideways { // Split at its decimal commas, a row of budgets looks like a header.
			points += 3 * limits.Columns
		}
		if points > most {
			sheet, likeTable, most = grid.CSV(t, separator, limits.Columns), h.grade > unlike && h.Width > 1, points
		}
	}
	return sheet, likeTable
}

// Choose returns the sheet with the given name or, if that is empty, the one that has the best header.
// It refuses to pass over another that holds numbers, which may be stock or more customers.
func (o Options) Choose(file string, sheets []*grid.Sheet, name string) (chosen *grid.Sheet, err error) {
	var all, filled []string
	var fixes []source.Fix
	best := grade(-1)
	for _, sheet := range sheets {
		all = append(all, sheet.Name)
		if names(name, sheet.Name) {
			return sheet, nil
		}
		h := o.findHeader(sheet)
		if h.grade > best || h.grade == best && len(filled) == 0 && len(h.Cells) > 0 {
			chosen, best = sheet, h.grade
		}
		if h.grade == certain || hasFigures(sheet) {
			filled = append(filled, sheet.Name)
		}
		if h.grade > faint && len(fixes) < 3 {
			fixes = append(fixes, source.Fix{Flag: "sheet", Value: sheet.Name, Meaning: "that sheet is the whole instance"})
		}
	}
	switch {
	case name != "":
		return nil, source.Errorf(file, "there is no sheet %s; %s", source.Quote(name), source.Mend(name, all, "give --sheet one of"))
	case len(filled) > 1 && fixes != nil:
		what := "the sheets " + source.List(filled) + ` all hold data, but only one is read; put the customers in one, and stock in its row "capacity"`
		return nil, source.Errorf(file, "%w", source.Choice{What: what, Fixes: fixes})
	}
	return chosen, nil
}

func hasFigures(sheet *grid.Sheet) bool {
	for row := range sheet.Rows {
		if slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return c.Kind == grid.Formula || isFigure(c) }) {
			return true
		}
	}
	return false
}

func isFigure(cell grid.Cell) bool { return cell.Kind != grid.Date && amount.Is(cell.Text) }

// names reports whether the user's word for a column or a sheet is the given text.
func names(key, text string) bool {
	return text != "" && strings.EqualFold(draft.Normal(strings.TrimSpace(key)), draft.Normal(strings.TrimSpace(text)))
}

func position(column int32) string { return "#" + strconv.Itoa(int(column)+1) }

// grade is how much a row is like a header.
type grade int

const (
	unlike   grade = iota
	faint          // it has a known heading
	sideways       // it holds the budgets, so the customers are columns
	likely         // a heading speaks of the budget, and has numbers below it
	certain        // it also names the customers or their lists, and both in the usual words
)

// header holds the headings, which may come from several rows.
type header struct {
	grid.Row
	grade
	codes       grid.Row // other names of the columns, such as Qualtrics' "Q1"
	next        grid.Row // the row below
	first, last int      // the numbers of its rows
	name        int      // the column with the clearest heading for the customer, or -1
	budgets     []int    // the columns with the clearest heading for the budget
	err         error    // what has ended the search
}

// topRows returns the rows among which a header may be, and what has cut them short.
func topRows(sheet *grid.Sheet) (top []grid.Row, err error) {
	const below = 4 // further rows of a header, and a customer
	room := limits.HeaderBytes
	for row := range sheet.Rows {
		for _, cell := range row.Cells {
			room -= len(cell.Text)
		}
		if room < 0 {
			return top, &source.Fault{Place: sheet.Locate(row.At), Err: &limits.Error{What: "there are too many bytes before the end of any header", Limit: limits.HeaderBytes}}
		}
		if top = append(top, row.Clone()); len(top) > limits.TitleRows+below {
			return top, nil
		}
	}
	return top, sheet.Err
}

// findHeader returns the sheet's header or, if it has none, the row that is most like one.
func (o Options) findHeader(sheet *grid.Sheet) (best header) {
	top, err := topRows(sheet)
	place := 0
	for at, row := range top[:min(len(top), limits.TitleRows+1)] {
		h := o.asHeader(o.overRowNames(row, top[at+1:]), top[at+1:])
		// A title such as "Customers, budgets" looks like a header, but has the real one next.
		if best.grade == certain && (h.grade < certain || hasDigit(row.Cell(best.budgets[0]).Text)) {
			break
		}
		if at == 0 || h.grade > best.grade || h.grade == certain || h.grade == likely && len(h.Cells) > len(best.Cells) {
			best, place = h, at
		}
	}
	switch {
	case best.grade < likely && (err != nil || top == nil):
		return header{err: err}
	case best.grade < certain && o.Layout != transposed && best.yieldsTo(o.budgetRow(sheet), top):
		best.grade = sideways
	case best.grade >= likely:
		best.join(top, place)
	case len(o.Columns) > 0 && o.Layout != transposed:
		if h := o.asHeader(positions(top), top); h.budgets != nil && amount.Is(top[0].Cell(h.budgets[0]).Text) {
			return h
		}
	}
	return best
}

// positions returns the headings "#1", "#2", … for a table that has none. It is a header only if the user names one.
func positions(top []grid.Row) grid.Row {
	row := grid.Row{At: top[0].At, Width: top[0].Width}
	for _, below := range top {
		for column := int32(len(row.Cells)); column <= below.Last().Column; column++ {
			row.Cells = append(row.Cells, grid.Cell{Word: source.Word{Text: position(column), At: row.At}, Column: column})
		}
	}
	return row
}

// senseOf is [senseOf], unless the user has given the column a role. A position may
// be that of any row's cell, so it counts for less.
func (o Options) senseOf(cell grid.Cell) (s sense) {
	for key, name := range o.Columns {
		if names(key, cell.Text) {
			s[roleCalled(name)] = plain + 1
		} else if key == position(cell.Column) {
			s[roleCalled(name)] = max(s[roleCalled(name)], mentioned)
		}
	}
	if s != (sense{}) {
		return s
	}
	return senseOf(cell.Text)
}

// asHeader grades a row, given those below it.
func (o Options) asHeader(row grid.Row, below []grid.Row) header {
	h := header{Row: row, name: -1, first: row.Number, last: row.Number}
	if len(below) > 0 {
		h.next = below[0]
	}
	overDigits := func(column int) bool {
		return slices.ContainsFunc(below, func(r grid.Row) bool { return hasDigit(r.Cell(column).Text) })
	}
	var best sense
	for _, cell := range row.Cells {
		s := o.senseOf(cell)
		if s[budget] > 0 && s[budget] < usual && (amount.Is(cell.Text) || !overDigits(int(cell.Column))) {
			s[budget] = 0
		}
		if s[budget] > best[budget] {
			h.budgets = nil
		}
		if s[budget] > 0 && s[budget] >= best[budget] {
			h.budgets = append(h.budgets, int(cell.Column))
		}
		if s[customer] > best[customer] && s[budget] < usual {
			h.name = int(cell.Column)
		}
		best = best.with(s)
	}
	switch named := max(best[customer], best[list]); {
	case best[budget] >= usual && named >= usual:
		h.grade = certain
	case best[budget] > 0 && len(row.Cells) > 1 && overDigits(h.budgets[0]):
		h.grade = likely
	case max(best[budget], named) >= usual:
		h.grade = faint
	}
	return h
}

// budgetRow returns the row that has a word for the budget and then only amounts, if there is one.
func (o Options) budgetRow(sheet *grid.Sheet) grid.Row {
	rows := 0
	for row := range sheet.Rows {
		if rows++; rows > limits.Columns {
			break
		}
		if len(row.Cells) > 1 && !slices.ContainsFunc(row.Cells[1:], func(c grid.Cell) bool { return !amount.Is(c.Text) }) && o.senseOf(row.Cells[0])[budget] > 0 {
			return row
		}
	}
	return grid.Row{}
}

// yieldsTo reports whether a row of budgets is a better sign than h. It must span the
// table, unlike a title such as "Budget,2024". With numbers below, "budget,1,2,3" is a header.
func (h header) yieldsTo(budgets grid.Row, top []grid.Row) bool {
	spans := !slices.ContainsFunc(top, func(r grid.Row) bool { return len(r.Cells)+1 >= 2*len(budgets.Cells) })
	return spans && (h.grade < likely || h.Number == budgets.Number && (h.Number > top[0].Number || !amount.Is(h.next.Cell(h.budgets[0]).Text)))
}

// join takes in the other rows of a header that has several, around top[at].
func (h *header) join(top []grid.Row, at int) {
	row := func(offset int) grid.Row {
		if at+offset < 0 || at+offset >= len(top) || offset > 0 && amount.Is(top[at+offset].Cell(h.budgets[0]).Text) {
			return grid.Row{Cells: []grid.Cell{{}}, Number: h.Number}
		}
		return top[at+offset]
	}
	isImport := func(r grid.Row) bool { return strings.HasPrefix(r.Cells[0].Text, `{"ImportId"`) }
	isExport := func(r grid.Row) bool { s := senseOf(r.Cells[0].Text); return s[timestamp]+s[identifier] > 0 }
	switch above, below := row(-1), row(1); {
	case isImport(row(2)): // Qualtrics: codes, questions, imports
		h.codes, h.Row, h.last = h.Row, below, row(2).Number
	case isExport(h.Row) && strings.EqualFold(strings.ReplaceAll(below.Cells[0].Text, " ", ""), h.Cells[0].Text):
		h.codes, h.Row, h.last = h.Row, below, below.Number
	case isImport(below):
		h.codes, h.first, h.last = above, above.Number, below.Number
	case describesBudget(below.Cell(h.budgets[0]).Text) && !hasItems(h.Row, below): // a row of questions or units
		h.last = below.Number
	case below.Cell(h.name).Text == "" && hasItems(h.Row, below): // SurveyMonkey: questions, items
		h.Row, h.last = withItems(h.Row, below), below.Number
	case isExport(above) && h.Cells[0].Column > above.Cells[0].Column:
		h.Row, h.first = withItems(above, h.Row), above.Number
	case isExport(above) && len(above.Cells) == len(h.Cells):
		h.codes, h.first = above, above.Number
	}
}

func describesBudget(text string) bool {
	return !hasDigit(text) && (senseOf(text)[budget] > 0 || amount.Currency(strings.Trim(text, "()[]")) != "")
}

// hasItems reports whether lower has words, and no numbers, below a question that spans several columns.
func hasItems(upper, lower grid.Row) bool {
	return lower.Cells[0].Column > upper.Cells[0].Column && !amount.Is(lower.Cells[0].Text) &&
		slices.ContainsFunc(lower.Cells, func(c grid.Cell) bool { return upper.Cell(int(c.Column)).Text == "" || isResponse(c) })
}

func isResponse(c grid.Cell) bool { return c.Text == "Response" || c.Text == "Open-Ended Response" }

// withItems returns the headings of upper, with the items below them as in "Question [Box]".
func withItems(upper, lower grid.Row) grid.Row {
	joined, question := upper, ""
	joined.Cells = nil
	for column := range int(max(upper.Last().Column, lower.Last().Column)) + 1 {
		cell := upper.Cell(column)
		question = cmp.Or(cell.Text, question)
		if item := lower.Cell(column); item.Text != "" && !isResponse(item) {
			cell, cell.Text = item, source.Clip(question)+" ["+item.Text+"]"
		}
		if cell.Text != "" {
			joined.Cells = append(joined.Cells, cell)
		}
	}
	return joined
}

// overRowNames returns a header moved one column to the right if R's write.table has put
// a name, which has no heading, before each row. The budgets show where they are.
func (o Options) overRowNames(row grid.Row, below []grid.Row) grid.Row {
	if len(below) == 0 || slices.ContainsFunc(below, func(r grid.Row) bool { return r.Width != row.Width+1 }) || below[0].Cell(row.Width).Text == "" {
		return row
	}
	at := slices.IndexFunc(row.Cells, func(c grid.Cell) bool { return o.senseOf(c)[budget] > 0 })
	for k, r := range below {
		isName := !amount.Is(r.Cell(at).Text) || at == 0 && len(below) > 1 && r.Cell(0).Text == strconv.Itoa(k+1)
		if at < 0 || !isName || !amount.Is(r.Cell(at+1).Text) {
			return row
		}
	}
	row = row.Clone()
	for at := range row.Cells {
		row.Cells[at].Column++
	}
	row.Width++
	return row
}
