package table

import (
	"errors"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// rankWords matches "2nd", "#2", "Second choice" and "1 (best)", and parts off the remark.
var rankWords = pattern(`^(?:#|\pL+ )?(?:\d+[\pL°.]{0,3}|\pL+)(?: \pL+)?(?: *[-–(=:] *(\pL[\pL ]*)\)?)?$`)

// rankOf reads a rank, where 0 is not wanted.
func (r *reader) rankOf(cell grid.Cell) (int, error) {
	const remembered = 1000
	if err := unusable(cell); err != nil {
		return 0, err
	}
	if allDigits(cell.Text) {
		return draft.Whole(cell.Text)
	}
	known, seen := r.worded[cell.Text]
	if !seen {
		if known.rank, known.err = rankInWords(cell.Text); known.err == nil || len(r.worded) < remembered {
			r.worded[cell.Text] = known
		}
	}
	return known.rank, known.err
}

// wordedRank is what rankInWords has made of a text, which is slow to work out.
type wordedRank struct {
	rank int
	err  error
}

func rankInWords(text string) (int, error) {
	const longest = 40
	switch {
	case len(text) > longest:
		return 0, errors.New("it is too long for a rank; write one, such as 2")
	case isDash(text) || text == "." || meansNothing(text) && text != "?" || !hasDigit(text) && refusal().MatchString(fold(text)):
		return 0, nil
	}
	text = strings.TrimPrefix(width.Narrow.String(text), "'")
	n, err := draft.Whole(strings.Replace(text, ",", ".", 1))
	if parts := rankWords().FindStringSubmatch(text); err != nil && parts != nil {
		place, _ := placeOf(strings.TrimSuffix(strings.TrimSuffix(text, ")"), parts[1]))
		remark, _ := placeOf(parts[1])
		if 0 < place && place < 1<<20 && (remark == 0 || (remark == 1) == (place == 1)) { // "5 (best)" is a score.
			return place, nil
		}
	}
	return n, err
}

// ranks reads the layouts that have a column for each product.
type ranks struct {
	*reader
	wanted []draft.Ranked
	width  int // up to the last product
}

func newRanks(r *reader) *ranks {
	l := &ranks{reader: r}
	for _, c := range r.wanting {
		if r.isProduct(c.heading.Text) {
			r.Addf(c.heading.At, "the product %s is repeated; rename one of the two, or give --column '%s=ignore'", source.Quote(c.heading.Text), position(c.heading.Column))
			continue
		}
		c.product, l.width = r.AddProduct(r.text(c.heading), nil), int(c.heading.Column)+1
	}
	if row := r.special[productsRow]; row != nil {
		r.Addf(row.At, `the row "products" has no budget, and here the header names the products; remove the row`)
	}
	if row := r.special[capacityRow]; row != nil {
		l.readStock(*row)
	}
	return l
}

func (l *ranks) readStock(row grid.Row) {
	if l.isShort(row) {
		l.warnShort(row)
	}
	for cell := range row.Filled() {
		c := l.columnOf(cell)
		if c == nil || c.product < 0 || isDash(cell.Text) || cell.Text == "∞" || cell.Text == "NA" || strings.EqualFold(cell.Text, "unlimited") {
			continue
		}
		if digits, ok := l.whole(cell, "capacity"); ok {
			l.SetCapacity(c.product, l.Capacity(digits, cell.Word))
		}
	}
}

func (l *ranks) wants(c draft.Customer, row grid.Row) {
	l.wanted = l.wanted[:0]
	faults, zeros := l.Count(), 0
	for cell := range row.Filled() {
		if column := l.columnOf(cell); column != nil && column.product >= 0 {
			if cell.Text == "0" || cell.Text == "0.0" {
				zeros++
			}
			l.wanted = l.addRanked(l.wanted, c, column, column.product, cell)
		}
	}
	if l.clues.sawRanks(zeros, len(l.wanted)); c.ListByRank(l.wanted) && l.Count() == faults {
		l.checkSteps(c, row)
	}
}

// addRanked adds a product to those wanted, unless its rank or score is 0 or cannot be read.
func (r *reader) addRanked(wanted []draft.Ranked, c draft.Customer, column *column, product int, cell grid.Cell) []draft.Ranked {
	n, err := r.rankOf(cell)
	value := float64(-n)
	if column.role == rank {
		value, column.sum, column.ranked = float64(n), column.sum+n, column.ranked+min(n, 1)
	} else if digits, notNumber := r.notation.digits(cell); notNumber == nil && !strings.HasPrefix(digits, "-") {
		value, err = strconv.ParseFloat("-"+digits, 64)
	}
	if err != nil {
		r.Addf(cell.At, "%s gives %s the rank %s: %w, or leave the cell empty; if the column holds no ranks, give %s",
			c, source.Quote(r.Products()[product]), source.Quote(cell.Text), err, flagFor(column.heading, ignored))
	}
	if err != nil || value == 0 {
		return wanted
	}
	return append(wanted, draft.Ranked{Product: product, Rank: value, Written: cell.Word})
}

// checkSteps looks for signs that a cell is missing, and that the rest have moved.
// A row that ends early is taken only where its ranks run 1, 2, 3.
func (l *ranks) checkSteps(c draft.Customer, row grid.Row) {
	short, name := l.isShort(row), row.Cell(l.name)
	skips := l.layout == Ranks && skipsRank(l.wanted)
	switch isStock := isStockLabel(rowLabel(c.Name)); {
	case isStock && (short || skips):
		l.Addf(name.At, "the row %s has the budget %s; leave that cell empty, as in capacity,,2,5", source.Quote(name.Text), source.Quote(row.Cell(l.budget).Text))
	case isStock:
		l.Warnf(name.At, "the row %s has a budget, so it is read as a customer; empty that cell if the row gives the stock", source.Quote(name.Text))
	case short && skips:
		l.Addf(row.At, "the row of %s has %d cells, but the header has %d; add the missing ones, even if they are empty", c, row.Width, l.width)
	case short:
		l.warnShort(row)
	case skips:
		l.warnSkip(c, l.wanted)
	}
}

// skipsRank reports whether ranks, which are sorted and differ, do not run 1, 2, 3.
func skipsRank(wanted []draft.Ranked) bool {
	return len(wanted) > 0 && wanted[len(wanted)-1].Rank != float64(len(wanted))
}

func (r *reader) warnSkip(c draft.Customer, wanted []draft.Ranked) {
	last := wanted[len(wanted)-1].Written
	r.Warnf(last.At, "the ranks of %s skip a number before %s; they are read in order, with the lowest best", c, source.Quote(last.Text))
}

func (l *ranks) isShort(row grid.Row) bool { return row.Width > 0 && row.Width < l.width }

func (l *ranks) warnShort(row grid.Row) {
	l.Warnf(row.At, "the row has %d cells, but the header has %d; the last ones are read as empty", row.Width, l.width)
}
