package table

import (
	"cmp"
	"regexp"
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
}

func (cl *clues) sawProduct(i int, e entry, customer, place int) {
	if i == len(cl.products) {
		cl.products = append(cl.products, usage{entry: e, customer: customer, place: place})
	}
	if i >= 0 {
		cl.products[i].lists++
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
	if cl.comment == nil && (strings.HasPrefix(name.Text, "//") || strings.HasPrefix(name.Text, "#") && !allDigits(name.Text[1:])) {
		cl.comment = new(name.Word)
	}
}

// check warns where the instance looks like a misreading, whatever the layout.
func (r *reader) check() {
	if r.customers == 0 {
		r.Warnf(r.header.At, "the table has a header but no customers")
	}
	if n := len(r.unfinished); n > 0 {
		r.Warnf(r.unfinished[0], "this response has no budget, and is left out (%s in all)", words.Count(n, "response"))
	}
	r.checkCustomers()
	r.checkOrder()
	r.checkPlaces()
	r.checkLastColumn()
	r.checkNames()
	r.checkNotes()
}

func (r *reader) checkCustomers() {
	odd := r.clues.apart
	if at := slices.IndexFunc(r.clues.idle, func(name draft.Word) bool { return hasLetter(name.Text) && r.isProduct(name.Text) }); at >= 0 {
		odd = &r.clues.idle[at]
	}
	if odd != nil {
		r.Warnf(odd.At, "the row %s is read as a customer who wants nothing; remove it if it belongs to another table", source.Quote(odd.Text))
	}
	if name := r.clues.comment; name != nil {
		r.Warnf(name.At, "the row %s has a budget, so it is read as a customer; remove it if it is a comment", source.Quote(name.Text))
	}
}

// checkOrder looks for signs that 1 is not the best rank, or the first name not the best product.
func (r *reader) checkOrder() {
	columns := r.having((*column).saysWants)
	if r.layout == Scores || len(r.with(score)) > 0 {
		return
	}
	if r.clues.fromZero == r.clues.ranking && r.clues.ranking > 0 {
		r.Warnf(columns[0].heading.At, "every customer has one rank of 0, which is read as not wanted; add 1 to every rank if 0 is the best")
	}
	if c := columns[0]; r.Layout != Ranks && !c.given && !slices.ContainsFunc(columns, func(c *column) bool {
		return c.role != rank || senseOf(fold(c.question + c.item))[score] == 0
	}) {
		r.Warnf(c.heading.At, "%s seems to hold scores, but is read as ranks, where 1 is best; give --input-layout scores if higher is better, or ranks to end this warning", source.Quote(c.question+c.item))
	}
	for _, c := range columns {
		heading := c.heading
		if heading.Text = c.question + c.item; c.product >= 0 { // A product's own name says nothing.
			_, remark, _ := strings.Cut(c.item, "(")
			heading.Text = cmp.Or(c.question, remark)
		}
		r.checkDirection(heading)
	}
}

// backwards matches folded words that put the worst first, or make the highest number the best.
var backwards = regexp.MustCompile(`\b(` +
	`(worst|least|least \w+|lowest|peor|menos|menor|schlechteste\w*|pire|moins|moins \w+) (first|to|a|al|primero|zuerst|zu[mr]|au|en premier|d abord)|` +
	`(best|favou?rite|mejor|beste\w*|meilleur) (last|al final|zuletzt|en dernier)|ascending|aufsteigend|ascendente|` +
	`(high|higher|highest|more|larger|hoher|mehr|mayor|mas) (is |ist |es )?(best|better|besser|mejor)|` +
	`(1|0) (is |being |ist |es |est )?(the |am |el |le )?(worst|least|lowest|peor|schlecht\w*|pire))\b|` +
	`(^|[a-z] )(1 )?([3-9]|10) (is |being |ist |es |est )?(the |am |el |le )?(best|most|highest|mejor|beste\w*|meilleur)( \w+)?( 1 .*)?$`)

func (r *reader) checkDirection(cell grid.Cell) {
	if r.Layout != Ranks && r.layout != Scores && hasLetter(cell.Text) && backwards.MatchString(fold(cell.Text)) && (r.layout == Ranks || !hasDigit(cell.Text)) {
		r.Warnf(cell.At, "%s seems to put the worst first, but the first name, or rank 1, is read as the best; turn the lists round, or give --input-layout scores", source.Quote(cell.Text))
	}
}

// checkPlaces warns of products that are called like the places in a list.
func (r *reader) checkPlaces() {
	columns := r.with(rank)
	if r.layout != Ranks || r.Layout == Ranks || r.special[capacityRow] != nil {
		return
	}
	places := without(columns, func(c *column) bool { return c.given || c.place == 0 || c.way == numbered && hasLetter(c.item) })
	if len(places) < 2 {
		return
	}
	if _, asChoices := r.fit(places); asChoices == r.rows {
		r.Warnf(places[0].heading.At, "the columns %s are read as products; give --input-layout choices if they are places in the list, and hold the products' numbers, or ranks to end this warning", headingsOf(places))
	}
}

// checkLastColumn warns of a last column that comes last in every list, however long, as a number about the customer might.
func (r *reader) checkLastColumn() {
	columns := r.with(rank)
	if r.layout != Ranks || r.customers < 3 || r.Layout == Ranks {
		return
	}
	c, varies := columns[len(columns)-1], false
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

// checkNotes warns of a product's name in a column that is left out, where the end of a list may have gone.
func (r *reader) checkNotes() {
	if r.export || r.layout == Long || len(r.having(func(c *column) bool { return c.role == ignored && !c.given && c.text > 0 })) == 0 {
		return
	}
	for row := range r.body() {
		for cell := range row.Filled() {
			if c := r.columnOf(cell); c != nil && c.role == ignored && !c.given && hasLetter(cell.Text) && r.isProduct(cell.Text) {
				r.Warnf(cell.At, `%s is a product, but its column %s is left out; put ">" between the names of a list, or give %s`,
					source.Quote(cell.Text), source.Quote(c.heading.Text), flagFor(c.heading, ignored))
				return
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
		case c.role == ignored:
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
