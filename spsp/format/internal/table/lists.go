package table

import (
	"iter"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/spsp/internal/words"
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

// lists reads the layout that has a column "preferences".
type lists struct {
	*reader
	declared  *grid.Cell // the list in the products row
	hasArrows bool
	firstUse  []entry           // of each product that no products row declares
	uses      []int             // how many lists have each such product
	inLists   map[string]bool   // see isPlaceholder; nil until needed
	spelling  map[string]string // of each such product, by its name in lower case
}

// entry is one name in a list.
type entry struct {
	draft.Word
	quoted   bool
	customer int // who lists it, from 0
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
				return entry{Word: draft.Word{Text: name, At: list.At}, quoted: true}, rest, more
			}
		}
	}
	name, rest, more := cutArrow(list)
	return entry{Word: name}, rest, more
}

// cutArrow cuts at the first arrow, such as ">", "-->" or "=>". ">=" and "<->" are
// none: they are left in the name, as a tie.
func cutArrow(list draft.Word) (before, after draft.Word, found bool) {
	for at, r := range list.Text {
		if r != '>' && (r <= unicode.MaxASCII || !strings.ContainsRune(arrows, r)) {
			continue
		}
		name, end := list.Text[:at], at+utf8.RuneLen(r)
		if r == '>' {
			name = strings.TrimRight(name, shafts)
		}
		if !strings.HasPrefix(list.Text[end:], "=") && !strings.HasSuffix(name, "<") {
			return list.Slice(0, len(name)).Trim(), list.Slice(end, len(list.Text)), true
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

// meansNothing knows what people and programs write in place of an empty cell.
func meansNothing(text string) bool {
	if len(text) > len("no preferences") {
		return false
	}
	switch strings.ToLower(text) {
	case "none", "(none)", "nothing", "no preference", "no preferences", "na", "n/a", "n.a.", "#n/a", "nan", "null", "nil", "(blank)", "(empty)", "[]", "{}", "?", "--", "---":
		return true
	}
	return false
}

// isPlaceholder reports whether a whole cell such as "none" stands for an empty list.
// It is a product if the products row, a longer list or double quotes show so.
func (l *lists) isPlaceholder(cell grid.Cell) bool {
	if !meansNothing(cell.Text) || cell.Kind != grid.Text {
		return false
	}
	if !l.Open {
		return l.Find(cell.Text) < 0
	}
	if l.inLists == nil {
		l.inLists = map[string]bool{}
		for row := range l.body() {
			if row.Err != nil {
				break
			}
			list := row.Cell(l.header.list)
			for rest, more := list.Word, !meansNothing(list.Text); more; {
				var e entry
				if e, rest, more = cutEntry(rest); meansNothing(e.Text) {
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

func (l *lists) holdsTotals(row grid.Row) bool {
	cell := row.Cell(l.header.list)
	return cell.Text == "" || isDash(cell.Text) || cell.Summary || l.Find(cell.Text) < 0 && (allDigits(cell.Text) && cell.Text == strconv.Itoa(l.customers) || meansNothing(cell.Text))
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
		case l.header.name < 0 && words.Nearest(heading.Text, []string{"customer"}) != "":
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
	if l.header.budget+1 != l.header.list && l.header.budget+1 != l.header.name && row.Width > l.header.Width && l.maySplitBudget(row) {
		l.warnSplit(c, row)
	}
	if l.isPlaceholder(cell) {
		return
	}
	defer l.countUses(c)
	for e := range l.entries(cell) {
		switch {
		case e.Text == "":
			l.Addf(e.At, `%s has the list %s, in which a name is missing; put one on each side of every ">"`, c, source.Quote(cell.Text))
			return
		case l.Find(e.Text) >= 0:
			c.List(e.Word)
		case !e.quoted && tied(e.Text) != nil:
			c.Tie(e.At, tied(e.Text), "in "+source.Quote(e.Text), `put ">" between them, or name it in a row "products" if it is one product`)
		case c.List(e.Word) && l.Open:
			e.customer = l.customers - 1
			l.noteProduct(e)
		}
	}
}

// noteProduct refuses a new product that may be another spelling of an old one.
func (l *lists) noteProduct(e entry) {
	l.firstUse, l.uses = append(l.firstUse, e), append(l.uses, 0)
	var key strings.Builder
	for word := range strings.FieldsSeq(strings.ToLower(draft.Normal(e.Text))) {
		key.WriteString(strings.Map(plainSign, word) + " ")
	}
	if earlier, seen := l.spelling[key.String()]; seen {
		l.Addf(e.At, `%s differs from %s only in case or spacing; spell them alike, or name every product in a row "products"`, source.Quote(e.Text), source.Quote(earlier))
	}
	l.spelling[key.String()] = e.Text
}

func (l *lists) countUses(c draft.Customer) {
	if l.Open && l.Count() == 0 {
		for _, i := range c.Preferences {
			l.uses[i]++
		}
	}
}
