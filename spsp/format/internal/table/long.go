package table

import (
	"slices"

	"example.com/spsp/spsp"
	"example.com/spsp/spsp/format/internal/draft"
	"example.com/spsp/spsp/format/internal/grid"
	"example.com/spsp/spsp/format/internal/source"
)

// long reads the layout that has a row for each customer and product. A customer's
// first row stands for all of them, wherever the others are.
type long struct {
	*reader
	order *column        // of the ranks or the scores; nil if the rows are in order
	lines map[int][]line // by the number of the first
}

type line struct {
	product             int
	budget, count, rank grid.Cell
}

func newLong(r *reader, products, order int) *long {
	l := &long{reader: r, lines: map[int][]line{}}
	if order >= 0 {
		l.order = &r.columns[order]
	}
	r.later, r.clues.parted = map[int]bool{}, true
	firstRow, first := map[string]int{}, -1
	for row := range r.body() {
		name, cell := draft.Normal(row.Cell(r.name).Text), row.Cell(products)
		if r.Full() || row.Err != nil {
			break
		}
		if cell.Text == "" || meansNothing(cell.Text) || r.specialName(row) != "" || row.Number > r.lastRow && name != "" && firstRow[name] == 0 {
			continue
		}
		if name != "" || first < 0 || r.name < 0 && order < 0 { // A name that is left out is the one above.
			if first = firstRow[name]; first == 0 || name == "" {
				first, firstRow[name] = row.Number, row.Number
			}
		}
		i := r.Find(cell.Text)
		if i < 0 {
			i = r.AddProduct(r.text(cell), nil)
		}
		r.later[row.Number] = first != row.Number
		r.clues.sawProduct(i, entry{Word: cell.Word}, -1, 0)
		l.lines[first] = append(l.lines[first], line{i, row.Cell(r.budget).Unmerged(), row.Cell(r.count), row.Cell(order)})
	}
	if r.name < 0 && order >= 0 {
		r.Addf(r.header.At, "no column says whose each row is; name it, as in --column 'HEADING=customer'")
	}
	return l
}

func (l *long) wants(c draft.Customer, row grid.Row) {
	var wanted []draft.Ranked
	budgets, zeros := map[int]spsp.Money{}, 0
	for at, line := range l.lines[row.Number] {
		if budgets[line.product] = c.Budget; line.budget.Text != "" {
			budgets[line.product] = l.notation.Budget(c, line.budget)
		}
		if line.count.Text != "" && line.count.Text != row.Cell(l.count).Text {
			l.Addf(line.count.At, "%s has the count %s here, and another in its first row; give it one", c, source.Quote(line.count.Text))
		}
		switch {
		case l.order == nil:
			if wanted = append(wanted, draft.Ranked{Product: line.product, Rank: float64(at), Written: line.budget.Word}); at > 0 {
				l.Warnf(line.budget.At, "no column holds ranks, so the rows of %s are read as best first; name one as in --column 'HEADING=rank'", c)
			}
		case line.rank.Text == "0":
			zeros++
		case line.rank.Text != "":
			wanted = l.addRanked(wanted, c, l.order, line.product, line.rank)
		}
	}
	if l.clues.sawRanks(zeros, len(wanted)); !c.ListByRank(wanted) {
		return
	}
	if l.order != nil && l.order.role == rank && skipsRank(wanted) {
		l.warnSkip(c, wanted)
	}
	if slices.ContainsFunc(c.Preferences, func(i int) bool { return budgets[i].Cmp(c.Budget) != 0 }) {
		l.Warnf(row.Cell(l.budget).At, "the rows of %s have different budgets, which are read as budgets by product", c)
		for _, i := range c.Preferences {
			c.Budgets = append(c.Budgets, budgets[i])
		}
		c.Budget = spsp.Money{}
	}
}
