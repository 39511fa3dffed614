package table

import (
	"iter"
	"slices"
	"strings"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// lists reads the layouts whose cells name products: one column with the whole list, or
// a column for each choice.
type lists struct {
	*reader
	parts   []*column       // in the order of the list
	sign    string          // between names; empty for arrows
	inLists map[string]bool // see isPlaceholder; nil until needed
}

func newLists(r *reader) *lists {
	l := &lists{reader: r, parts: slices.Clone(r.wanting)}
	if !slices.ContainsFunc(l.parts, func(c *column) bool { return c.place == 0 }) {
		slices.SortStableFunc(l.parts, func(a, b *column) int { return a.place - b.place })
	}
	declared := r.special[productsRow]
	r.Open = declared == nil
	// A semicolon is Microsoft Forms' sign. Others may be part of a name, unless the column is known to hold a ranking.
	if c := l.parts[0]; len(l.parts) == 1 && c.arrows == 0 && r.Open {
		known := c.given || r.Layout == Lists || c.sense[list] == mentioned || r.export || strings.HasPrefix(c.example.Text, "['")
		if at := strings.IndexFunc(listSigns, func(sign rune) bool { return strings.ContainsRune(c.signs, sign) }); at == 0 || at > 0 && known {
			l.sign = listSigns[at : at+1]
		}
	}
	r.clues.parted = l.sign != "" || len(l.parts) > 1 || l.parts[0].arrows > 0
	if declared != nil {
		for e := range l.entries(declared.Cell(int(l.parts[0].heading.Column))) {
			r.AddProduct(e.Word, nil)
		}
	}
	return l
}

// entries yields the names in a cell.
func (l *lists) entries(cell grid.Cell) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		rest := l.text(cell)
		bracketed := l.sign == "," && strings.HasPrefix(rest.Text, "[") && strings.HasSuffix(rest.Text, "]") // as Python prints a list
		if bracketed {
			rest = rest.Slice(1, len(rest.Text)-1)
		}
		for more := rest.Text != "" && !isDash(rest.Text); more; {
			var e entry
			if e, rest, more = cutEntry(rest, l.sign); bracketed {
				e.Text = strings.Trim(e.Text, "'")
			}
			if l.sheet.Separator == 0 { // A place in a workbook is a whole cell.
				e.At = cell.At
			}
			if !yield(e) || l.Full() {
				return
			}
		}
	}
}

func (l *lists) wants(c draft.Customer, row grid.Row) {
	if first := int(l.parts[0].heading.Column); row.Width > 0 && row.Width <= first {
		l.Addf(row.Cell(first).At, "the row of %s ends before its preferences; add them, or end the row with %q if there are none", c, string(l.sheet.Separator))
	}
	for _, column := range l.parts {
		cell := row.Cell(int(column.heading.Column))
		if cell.Text == "" || l.isPlaceholder(cell) {
			continue
		}
		if cell.Kind == grid.Date && l.layout == Lists {
			l.Warnf(cell.At, "the date or time %s is read as a product; if a spreadsheet made it of a list, format the cell as text and type it again", source.Quote(cell.Text))
		}
		for e := range l.entries(cell) {
			if e.Text == "" {
				l.Addf(e.At, `%s has the list %s, in which a name is missing; put one on each side of every sign`, c, source.Quote(cell.Text))
				return
			}
			if parts := l.tiedIn(e); parts != nil {
				c.Tie(e.At, parts, "in "+source.Quote(e.Text), `put ">" between them, or name it in a row "products" if it is one product`)
				return
			}
			if c.List(e.Word) && l.Open {
				l.clues.sawProduct(c.Preferences[len(c.Preferences)-1], e, l.customers-1, len(c.Preferences))
			}
		}
	}
}

func (l *lists) tiedIn(e entry) []string {
	if e.quoted || l.Find(e.Text) >= 0 {
		return nil
	}
	return tied(e.Text)
}

// isPlaceholder reports whether a whole cell such as "none" stands for an empty one.
// It is a product if the products row, a longer list or double quotes show so.
func (l *lists) isPlaceholder(cell grid.Cell) bool {
	switch nothing := meansNothing(cell.Text) && cell.Kind == grid.Text; {
	case !l.Open:
		return nothing && l.Find(cell.Text) < 0
	case l.layout == Choices:
		return nothing || cell.Text == "0" || cell.Text == "."
	case !nothing:
		return false
	}
	if l.inLists == nil {
		l.inLists = map[string]bool{}
		for row := range l.body() {
			cell := row.Cell(int(l.parts[0].heading.Column))
			for rest, more := cell.Word, !meansNothing(cell.Text); more; {
				var e entry
				if e, rest, more = cutEntry(rest, l.sign); meansNothing(e.Text) {
					l.inLists[e.Text] = true
				}
			}
		}
	}
	if l.inLists[cell.Text] {
		l.Warnf(cell.At, "%s is read as a product, as it is in another list; empty the cell if nothing is wanted", source.Quote(cell.Text))
		return false
	}
	l.Warnf(cell.At, `%s is read as an empty list; name it in a row "products" if it is a product`, source.Quote(cell.Text))
	return true
}
