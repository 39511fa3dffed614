package table

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

const (
	tieSigns   = "=~≈∼≥⪰≽" // between two names
	otherSigns = ",;|<\n"  // what people put between names in place of >
	looseSigns = otherSigns + "/ "
)

// arrows part the names of a list.
var arrows = []string{">", "->", "≻", "→", "＞"}

// lists reads the layout that has a column "preferences".
type lists struct {
	*reader
	declared  *grid.Cell // the list in the products row
	hasArrows bool
	firstUse  []entry           // of each product that no products row declares
	spelling  map[string]string // of each such product, by its name in lower case
}

// entry is one name in a list.
type entry struct {
	draft.Word
	quoted bool
}

// entries yields the names in a list. A name in double quotes may hold any sign.
func (l *lists) entries(cell grid.Cell) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		for rest, more := l.text(cell), cell.Text != "" && !isDash(cell.Text); more; {
			var e entry
			e, rest, more = cutEntry(rest)
			if l.sheet.Separator == 0 { // A place in a workbook is a whole cell.
				e.At = cell.At
			}
			if !yield(e) || l.Full() {
				return
			}
		}
	}
}

func cutEntry(list draft.Word) (e entry, rest draft.Word, more bool) {
	list = list.Slice(len(list.Text)-len(strings.TrimLeftFunc(list.Text, unicode.IsSpace)), len(list.Text))
	if strings.HasPrefix(list.Text, `"`) {
		if name, length, closed := grid.Unquote(list.Text); closed {
			if between, rest, more := cutArrow(list.Slice(length, len(list.Text))); between.Text == "" {
				return entry{draft.Word{Text: name, At: list.At}, true}, rest, more
			}
		}
	}
	name, rest, more := cutArrow(list)
	return entry{Word: name}, rest, more
}

// cutArrow cuts at the first arrow. ">=" is none: it is left in the name, as a tie.
func cutArrow(list draft.Word) (before, after draft.Word, found bool) {
	for at, r := range list.Text {
		if r != '>' && r != '-' && r <= unicode.MaxASCII {
			continue
		}
		for _, arrow := range arrows {
			if rest, ok := strings.CutPrefix(list.Text[at:], arrow); ok && !strings.HasPrefix(rest, "=") {
				return list.Slice(0, at).Trim(), list.Slice(at+len(arrow), len(list.Text)), true
			}
		}
	}
	return list.Trim(), draft.Word{}, false
}

// partsOf splits a name at the given signs, and returns its first few parts.
func partsOf(name, signs string) []string {
	var parts []string
	for part := range strings.FieldsFuncSeq(name, func(r rune) bool { return strings.ContainsRune(signs, r) }) {
		if part = strings.Trim(part, " >{}[]()'"); part != "" {
			if parts = append(parts, part); len(parts) == 10 {
				break
			}
		}
	}
	return parts
}

// isTie knows "a = b" from a name such as "=IF(x=1)".
func isTie(name string) bool {
	return len(partsOf(name, tieSigns)) > 1 && !strings.HasPrefix(name, "=")
}

func (l *lists) couldBeCustomer(row grid.Row) bool { return row.Cell(l.header.list).Text != "" }

func (l *lists) survey(row grid.Row) {
	cell := row.Cell(l.header.list)
	if !l.hasArrows {
		_, _, l.hasArrows = cutEntry(cell.Word)
	}
	if l.declared == nil && l.specialName(row) == productsRow {
		l.declared = new(cell)
	}
}

func (l *lists) start() {
	var ignored []string
	for heading := range l.header.Filled() {
		switch at, role := int(heading.Column), roleOf(heading.Text); {
		case at == l.header.name || at == l.header.budget || at == l.header.list || role == notesColumn:
		case role != otherColumn:
			l.Addf(heading.At, "the column %s repeats an earlier one; remove or rename one of the two", source.Quote(heading.Text))
		case l.header.name < 0 && source.Nearest(heading.Text, []string{"customer"}) != "":
			l.Addf(heading.At, `unknown column %s; did you mean "customer"?`, source.Quote(heading.Text))
		default:
			ignored = append(ignored, heading.Text)
		}
	}
	if len(ignored) > 0 {
		l.Warnf(l.header.At, "only the columns customer, budget and preferences are read, not %s", source.List(ignored))
	}
	l.Open, l.spelling = l.declared == nil, map[string]string{}
	if l.declared != nil {
		for e := range l.entries(*l.declared) {
			l.AddProduct(e.Word, nil)
		}
	}
}

func (l *lists) special(name string, row grid.Row) {
	if name == capacityRow {
		l.Addf(row.Cell(l.header.name).At, `the row "capacity" needs a column for each product; use that layout in place of "preferences"`)
	}
}

func (l *lists) wants(c draft.Customer, row grid.Row) {
	cell := row.Cell(l.header.list)
	if row.Width > 0 && row.Width <= l.header.list {
		l.Addf(cell.At, "the row of %s ends before its preferences; add them, or end the row with %q if there are none", c, string(l.sheet.Separator))
	}
	if next := row.Cell(l.header.list + 1); l.header.list == l.header.budget+1 && l.maySplitBudget(row) &&
		(strings.Contains(next.Text, ">") || l.Find(next.Text) >= 0) {
		l.Addf(row.Cell(l.header.budget).At, splitBudget, c, l.joinedBudget(row))
		return
	}
	for e := range l.entries(cell) {
		switch {
		case e.Text == "":
			l.Addf(e.At, `%s has the list %s, in which a name is missing; put one on each side of every ">"`, c, source.Quote(cell.Text))
			return
		case l.Find(e.Text) >= 0:
			c.List(e.Word)
		case !e.quoted && isTie(e.Text):
			c.Tie(e.At, partsOf(e.Text, tieSigns), "in "+source.Quote(e.Text), `put ">" between them, or name it in a row "products" if it is one product`)
		case c.List(e.Word) && l.Open:
			l.noteProduct(e)
		}
	}
}

// noteProduct refuses a new product that may be another spelling of an old one.
func (l *lists) noteProduct(e entry) {
	l.firstUse = append(l.firstUse, e)
	var key strings.Builder
	for word := range strings.FieldsSeq(strings.ToLower(draft.Normal(e.Text))) {
		key.WriteString(strings.Map(plainSign, word) + " ")
	}
	if earlier, seen := l.spelling[key.String()]; seen {
		l.Addf(e.At, `%s differs from %s only in case or spacing; spell them alike, or name every product in a row "products"`, source.Quote(e.Text), source.Quote(earlier))
	}
	l.spelling[key.String()] = e.Text
}

// finish refuses a product whose name seems to be a list with the wrong sign in it:
// each part is a product too, or no list in the table has an arrow.
func (l *lists) finish() {
	for _, e := range l.firstUse {
		if e.quoted || l.Full() {
			continue
		}
		parts := partsOf(e.Text, otherSigns)
		suspect := len(parts) > 1 && !l.hasArrows
		for _, signs := range []string{otherSigns + "/", looseSigns} {
			if some := partsOf(e.Text, signs); len(some) > 1 && l.allProducts(some) && (signs != looseSigns || !l.hasArrows) {
				parts, suspect = some, true
				break
			}
		}
		if suspect {
			l.Addf(e.At, `%s is ambiguous: it may be one product, a list, or a tie between %s; put ">" between names, or name every product in a row "products"`,
				source.Quote(e.Text), source.List(parts))
		} else if len(parts) > 1 && slices.ContainsFunc(parts, func(part string) bool { return l.Find(part) >= 0 }) {
			l.Warnf(e.At, `%s is read as the name of one product; put ">" between its parts if they are several`, source.Quote(e.Text))
		}
	}
}

func (l *lists) allProducts(names []string) bool {
	for _, name := range names {
		if l.Find(name) < 0 {
			return false
		}
	}
	return true
}
