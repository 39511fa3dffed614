package table

import (
	"slices"
	"strings"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// clues is what the rows have shown that the instance does not.
type clues struct {
	products []usage      // of each product that a cell has named
	parted   bool         // the table shows how it parts the names in a list
	ranking  int          // the customers who give any rank
	fromZero int          // those with just one rank of 0
	idle     []draft.Word // the customers who want nothing
	apart    *draft.Word  // the first of them to follow an empty row
	comment  *draft.Word  // the first customer whose name starts like a comment
}

// usage is a product's first entry in a list, and the number of lists that have it.
type usage struct {
	entry
	customer, place int // from 0 and from 1; -1 and 0 in the long layout
	lists           int
	folded          string // its name, once checkSlips needs that
	moves           bool   // it is at another place in some list
}

func (cl *clues) sawProduct(i int, e entry, customer, place int) {
	if i == len(cl.products) {
		cl.products = append(cl.products, usage{entry: e, customer: customer, place: place})
	}
	if i >= 0 {
		u := &cl.products[i]
		u.lists, u.moves = u.lists+1, u.moves || u.place != place
	}
}

func (cl *clues) sawRanks(zeros, others int) {
	if cl.ranking += min(zeros+others, 1); zeros == 1 {
		cl.fromZero++
	}
}

func (cl *clues) sawCustomer(c draft.Customer, name grid.Cell, afterGap bool) {
	if len(c.Preferences) == 0 {
		if cl.idle = append(cl.idle, name.Word); afterGap && cl.apart == nil {
			cl.apart = new(name.Word)
		}
	}
	if cl.comment == nil && strings.IndexAny(name.Text, "#/;%*-") == 0 && commentMark().MatchString(name.Text) {
		cl.comment = new(name.Word)
	}
}

var commentMark = pattern(`^(#+ ?\D|//|[;%*]|--)`)

// check warns where the instance looks like a misreading, whatever the layout.
func (r *reader) check() {
	if r.customers == 0 {
		r.Warnf(r.header.At, "the table has a header but no customers")
	}
	if n := len(r.unfinished); n > 0 {
		r.Warnf(r.unfinished[0], "this response has no budget, and is left out (%s in all)", words.Count(n, "response"))
	}
	r.checkVeils(r.header.Row)
	r.checkCustomers()
	r.checkOrder()
	r.checkPlaces()
	r.checkLastColumn()
	r.checkTicks()
	r.checkNames()
	r.checkNotes()
}

func (r *reader) checkCustomers() {
	odd := r.clues.apart
	if at := slices.IndexFunc(r.clues.idle, func(name draft.Word) bool {
		return hasLetter(name.Text) && r.isProduct(name.Text) || hasWord("min max", strings.ToLower(name.Text))
	}); at >= 0 {
		odd = &r.clues.idle[at]
	}
	if odd != nil {
		r.Warnf(odd.At, "the row %s is read as a customer who wants nothing; remove it if it belongs to another table", source.Quote(odd.Text))
	}
	if name := r.clues.comment; name != nil {
		r.Warnf(name.At, "the row %s has a budget, so it is read as a customer; remove it if it is a comment", source.Quote(name.Text))
	}
}

// checkPlaces warns of products that are called like the places in a list.
func (r *reader) checkPlaces() {
	columns := r.with(rank)
	if r.layout != Ranks || r.Layout == Ranks || r.special[capacityRow] != nil {
		return
	}
	places := without(columns, func(c *column) bool {
		stem, _ := stemOf(c.item)
		stem = strings.TrimSpace(stem)
		return c.given || (c.place == 0 || c.way == numbered && slices.Contains(productNouns, stem)) && !slices.Contains(choiceNouns, stem)
	})
	if len(places) < 2 && (len(places) == 0 || places[0].way != choiceWords) {
		return
	}
	if _, asChoices := r.fit(places); asChoices == r.rows {
		r.Warnf(places[0].heading.At, "the columns %s are read as products; give --input-layout choices if they are places in the list, and hold the products' numbers, or ranks to end this warning", headingsOf(places))
	}
}

// checkLastColumn warns of a last column that comes last in every list, however long, as a number about the customer might.
func (r *reader) checkLastColumn() {
	if r.layout != Ranks || r.customers < 3 || r.Layout == Ranks {
		return
	}
	c, varies := r.wanting[len(r.wanting)-1], false
	for k := range r.customers {
		wanted := r.Preferences(k)
		if len(wanted) < 2 || wanted[len(wanted)-1] != c.product {
			return
		}
		varies = varies || len(wanted) != len(r.Preferences(0))
	}
	if varies && !c.given && c.question == "" {
		r.warnProduct(c)
	}
}

// checkTicks warns of lists that may be the boxes that people ticked. A survey tool parts those
// with ";" too, but gives every ranking in full.
func (r *reader) checkTicks() {
	c := r.wanting[0]
	if r.layout != Lists || r.Layout == Lists || c.given || c.sense[list] > 0 || c.arrows > 0 || c.signs == "" {
		return
	}
	for k := range r.customers {
		if n := len(r.Preferences(k)); n > 0 && n < len(r.Products()) {
			r.warnColumn(c, " is read as lists, best first, but may hold ticked boxes in no order", list, ignored)
			return
		}
	}
}

// checkNotes looks at the columns that are left out, for the end of a list and for a survey's test runs.
func (r *reader) checkNotes() {
	isNote := func(c *column) bool { return c.role == ignored && !c.given && c.text > 0 }
	if len(r.having(isNote)) == 0 {
		return
	}
	products := map[string]bool{}
	for _, name := range r.Products() {
		products[strings.ToLower(name)] = hasLetter(name) && r.layout.namesProducts()
	}
	for row := range r.body() {
		for cell := range row.Filled() {
			c := r.columnOf(cell)
			if c == nil || !isNote(c) {
				continue
			}
			switch first, _, _ := cutArrow(cell.Word); {
			case r.export && (cell.Text == "Survey Preview" || cell.Text == "Survey Test" || cell.Text == "preview" || cell.Text == "Spam") && row.Cell(r.budget).Text != "":
				r.Warnf(cell.At, "this response is marked %s, but is read, like any others that are; delete them to leave them out", source.Quote(cell.Text))
			case products[strings.ToLower(first.Text)] && (!r.export || c.heading.Column >= r.wanting[0].heading.Column-1):
				r.Warnf(cell.At, `%s is a product, but its column %s is left out; give %s if the list goes on there, or else %s`,
					source.Quote(first.Text), source.Quote(c.heading.Text), flagFor(c.heading, choice), flagFor(c.heading, ignored))
			}
		}
	}
}

// checkVeils warns of a cell that is read though its workbook hides it or strikes it out.
func (r *reader) checkVeils(row grid.Row) {
	if !r.sheet.Veiled {
		return
	}
	for cell := range row.Filled() {
		switch c := r.columnOf(cell); {
		case c == nil || c.role == ignored:
		case cell.Veil == grid.HiddenRow:
			r.Warnf(cell.At, "this row is hidden or filtered out, but is read, like any others that are; delete them to leave them out")
		case cell.Veil == grid.HiddenColumn:
			r.Warnf(cell.At, "this column is hidden, but is read, like any others that are; delete them, or give %s", flagFor(c.heading, ignored))
		case cell.Veil == grid.Struck:
			r.Warnf(cell.At, "%s is struck out, but is read, like any other cells that are; delete them to leave them out", source.Quote(cell.Text))
		}
	}
}

func (r *reader) isProduct(name string) bool { return r.Find(name) >= 0 }
