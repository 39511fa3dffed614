package table

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/spsp/internal/rfc4180"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

const (
	tieSigns   = "=~≈∼≥⪰≽"   // between two names
	otherSigns = ",;|<\n"    // what people put between names in place of >
	shafts     = "-=–—"      // what may come before the > of an arrow
	arrows     = ">≻→＞⇒⟶⟹➔➜" // part the names of a list
)

// readLists reads the layouts whose cells name products: one column with the whole list, or a column for each choice.
func (r *reader) readLists() {
	parts, sign, declared := slices.Clone(r.wanting), "", r.special[productsRow]
	if !parts.some(func(c *column) bool { return c.place == 0 }) {
		slices.SortStableFunc(parts, func(a, b *column) int { return a.place - b.place })
	}
	first, last := parts[0], parts[len(parts)-1]
	// A semicolon is Microsoft Forms' sign. Others may be part of a name, unless the column is known to hold a ranking.
	known := first.given || r.Layout == lists || first.sense[list] == mentioned || r.export || strings.HasPrefix(first.example.Text, "['") || first.reorders()
	if r.Open = declared == nil; !r.Open {
		for e := range r.entries(declared.Cell(first.at), "") {
			r.AddProduct(e.Word)
		}
	} else if len(parts) == 1 && (known || first.sign() == ";") {
		sign = first.sign()
	}
	r.parted = sign != "" || len(parts) > 1 || first.arrows > 0
	for row := range r.customerRows {
		c := r.addCustomer(row.Cell(r.name), row.Cell(r.budget), row.Cell(r.count))
		if row.Width > 0 && row.Width <= first.at && row.Cell(r.budget).Text != "" {
			r.Addf(row.Cell(first.at).At, "the row of %s ends before its preferences; add them, or end the row with %q if there are none", c, string(r.sheet.Separator))
		}
		for _, column := range parts {
			r.readList(c, row.Cell(column.at), sign)
		}
	}
	if r.layout == choices && last.place == lastPlace && len(r.Products) > len(parts) && !r.ordered {
		r.Ask(last.At, asLayout(choices, "a customer wants only those that the row names"),
			"%s ends a ranking of %d products, but there are only %d columns; add the missing places", last, len(r.Products), len(parts))
	}
}

func (r *reader) readList(c draft.Customer, cell grid.Cell, sign string) {
	if cell.Kind == grid.Date && r.layout == lists {
		r.doubt(cell.At, "a spreadsheet may have made the date or time %s of a list; format the cell as text, and type it again", cell)
	}
	for e := range r.entries(cell, sign) {
		bare := !e.quoted && (r.Open || r.Find(e.Text) < 0)
		noChoice := r.layout == choices && (e.Text == "0" && !r.Verbatim || e.Text == ".")
		switch {
		case e.Text == "":
			r.Addf(e.At, `%s has the list %s, in which a name is missing; put one on each side of every sign`, c, cell)
			return
		case bare && e.last && (noChoice || meansNothing(e.Text) && !isOpen(e.Text)) && cell.Kind <= grid.Number:
		case bare && tied(e.Text) != nil:
			c.Tie(e.At, tied(e.Text), "in "+e.String(), `put ">" between them, or name it in a row "products" if it is one product`)
			return
		case c.List(e.Word) && r.Open:
			r.use(c.Preferences[len(c.Preferences)-1], e, len(r.Customers)-1, len(c.Preferences))
		}
	}
}

// entry is one name in a list.
type entry struct {
	source.Word
	quoted, last bool
}

// entries yields the names in a list, until there are enough faults. In a workbook, the place of each is the whole cell.
func (r *reader) entries(cell grid.Cell, sign string) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		rest, python := r.text(cell), sign == "," && strings.HasPrefix(cell.Text, "['") && strings.HasSuffix(cell.Text, "']")
		for more := cell.Text != "" && !isDash(cell.Text); more && !r.Full(); {
			var e entry
			e, rest, more = cutEntry(rest, sign)
			if python {
				e.Text = strings.Trim(e.Text, "[']")
			}
			e.last = !more
			if r.sheet.Separator == 0 {
				e.At = cell.At
			}
			more = yield(e) && more
		}
	}
}

// cutEntry takes the first name off a list, as [cutAt] does. A name in double quotes may hold any sign.
func cutEntry(list source.Word, sign string) (e entry, rest source.Word, more bool) {
	if list = list.Trim(); strings.HasPrefix(list.Text, `"`) {
		name, length, closed := rfc4180.Unquote(list.Text)
		if between, rest, more := cutAt(list.From(length), sign); closed && between.Text == "" {
			return entry{Word: source.Word{Text: name, At: list.At}, quoted: true}, rest, more
		}
	}
	e.Word, rest, more = cutAt(list, sign)
	return e, rest, more
}

// cutAt cuts at the first sign, which may end the list. With none given it cuts at an arrow, such
// as ">", "-->" or "=>". ">=" and "<->" are none: they are left in the name, as a tie.
func cutAt(list source.Word, sign string) (before, after source.Word, more bool) {
	if sign != "" {
		before, after, _ = list.Cut(sign)
		return before.Trim(), after, after.Trim().Text != ""
	}
	for at, r := range list.Text {
		if r != '>' && (r <= unicode.MaxASCII || !strings.ContainsRune(arrows, r)) {
			continue
		}
		before, after = list.To(at), list.From(at+utf8.RuneLen(r))
		if r == '>' {
			before.Text = strings.TrimRight(before.Text, shafts)
		}
		if !strings.HasPrefix(after.Text, "=") && !strings.HasSuffix(before.Text, "<") {
			return before.Trim(), after, true
		}
	}
	return list.Trim(), source.Word{}, false
}

// partsOf splits a name at the given signs, and returns its first few parts.
func partsOf(name, signs string) (parts []string) {
	for part := range strings.FieldsFuncSeq(name, func(r rune) bool { return strings.ContainsRune(signs, r) }) {
		if part = strings.Trim(part, " >{}[]()'"); part != "" {
			if parts = append(parts, part); len(parts) == 10 {
				break
			}
		}
	}
	return parts
}

// tied returns the names in "a = b", "a <-> b" or "{a, b}", and nil for a name such as "=IF(x=1)".
func tied(name string) []string {
	signs := tieSigns
	switch {
	case name == "" || name[0] == '=':
		return nil
	case strings.Contains(name, "<") && strings.Contains(name, ">"):
		signs += "<>" + shafts
	case name[0] == '{' && strings.IndexByte(name, '}') == len(name)-1, name[0] == '(' && strings.IndexByte(name, ')') == len(name)-1:
		signs += otherSigns + "/"
	}
	if parts := partsOf(name, signs); len(parts) > 1 {
		return parts
	}
	return nil
}

// sign returns what may part the names in a column that has no arrows, or "".
func (c *column) sign() string {
	for _, sign := range ";\n|," { // the likeliest first
		if c.arrows == 0 && slices.ContainsFunc(c.samples, func(s grid.Cell) bool { return s.Text[0] != '"' && strings.ContainsRune(s.Text, sign) }) {
			return string(sign)
		}
	}
	return ""
}

// reorders reports whether two cells that have the column's sign put two names in different orders.
func (c *column) reorders() bool {
	before, sign := map[[2]string]bool{}, c.sign()
	for _, cell := range c.samples {
		parts := partsOf(cell.Text, sign)
		for at, name := range parts {
			for _, later := range parts[at+1:] {
				if before[[2]string{name, later}] = true; name != later && before[[2]string{later, name}] {
					return true
				}
			}
		}
	}
	return false
}
