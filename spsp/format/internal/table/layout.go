package table

import (
	"slices"
	"strings"

	"example.com/spsp/internal/words"
)

// pickLayout takes the layout that the user has named, by itself or by a role, or else the first that the
// table shows. A wrong one cannot pass, as it leaves columns that checkLeftOut refuses.
func (r *reader) pickLayout() string {
	chosen, unnamed := "", r.with(rank, score, product) == nil
	switch {
	case r.Layout != "" && r.Layout != transposed:
		chosen = r.Layout
	case r.with(choice) != nil:
		chosen = choices
	case r.with(list) != nil:
		chosen = lists
	case r.with(product).some((*column).isText):
		chosen = long
	case r.written && unnamed && r.columns[r.budget+1].sense[list] != plain:
		chosen = ranks
	}
	for _, l := range []struct {
		layout string
		needs  role
		pick   func(chosen bool) bool
	}{{long, product, r.pickLong}, {choices, choice, r.pickChoices}, {lists, list, r.pickList}} {
		if chosen == l.layout && !l.pick(true) {
			r.Addf(r.header.At, "no column holds a %s; name one, as in --column 'HEADING=%[1]s'", l.needs)
		}
		if chosen == l.layout || chosen == "" && (unnamed || l.layout == long) && l.pick(false) {
			return l.layout
		}
	}
	return r.pickRanks()
}

// pickLong looks for a row for each customer and product: a column of products, and perhaps one of ranks or scores.
func (r *reader) pickLong(chosen bool) bool {
	headed := r.free().where(func(c *column) bool { return c.speaksOf(product) })
	products := slices.Concat(r.with(product).where(func(c *column) bool { return chosen || c.isText() }), headed.where((*column).isText), headed) // A name is better than an id.
	orders := append(r.with(rank, score), r.free().where(func(c *column) bool {
		return max(c.sense[rank], c.sense[score]) > hinted && !c.isText() && c.numbers > 0
	})...)
	rest, whose := r.free().where(func(c *column) bool { return !slices.Contains(orders, c) }), r.columns[max(r.header.name, 0)]
	others := rest.where(func(c *column) bool { return c.mayRank() && c.filled > 0 && !c.isDoubtful() && !c.speaksOf(product) })
	if chosen || len(orders)+len(others) == 1 && whose.filled > 1 && !r.isDistinct(whose) { // A name on several rows shows the layout, whatever the headings.
		products, others = append(products, rest.where(func(c *column) bool {
			return c.isText() && !c.isDoubtful() && c.arrows == 0 && c != whose && (chosen || c.sign() == "" && c.place == 0)
		})...), nil
	}
	hasList := rest.some(func(c *column) bool { return c.sense[list] >= usual || c.way == surePlace })
	if len(products) == 0 || !chosen && (r.turned || hasList || products[0].arrows > 0 || len(orders) != 1 && !products[0].isText() || orders == nil && others != nil) {
		return false
	}
	products[0].role = product
	if given := r.with(rank, score); given != nil {
		r.single(given, given[0].role)
	} else if orders != nil && orders[0].sense[score] > hinted {
		orders[0].role = score
	} else if orders != nil {
		orders[0].role = rank
	}
	return true
}

// pickChoices looks for a column for each place in the list.
func (r *reader) pickChoices(chosen bool) bool {
	found := r.free().where(r.isChoice)
	whole := r.free().where(func(c *column) bool { return c.sense[list] >= usual && !r.isChoice(c) })
	if chosen {
		takesAll := r.Layout == choices && found == nil && r.with(choice) == nil
		slices.Concat(found, whole, r.columns[r.budget:].with(undecided).where(func(c *column) bool {
			return c.filled > 0 && !c.isAside() && (takesAll && !c.speaksOf(count, size) || c.Text == "")
		})).assign(choice)
		return r.with(choice) != nil
	}
	alone := !r.free().some(func(c *column) bool { return c.mayRank() && c.place == 0 && !c.isDoubtful() })
	if found == nil || len(found) == 1 && !alone || whole.some(func(c *column) bool { return c.sense[list] == plain || c.arrows > 0 }) ||
		!found.some((*column).isText) && !r.numbersAreChoices(found, alone) {
		return false
	}
	found.assign(choice)
	return true
}

// isChoice reports whether a column's heading names a place, and the rest agrees: "Seat 2"
// must name what "Seat 1" does, and "Preference" must have "Preference 2" after it.
func (r *reader) isChoice(c *column) bool {
	if c.way == surePlace || c.way == likelyPlace && (c.at > r.budget || hasDigit(c.item)) { // Before the budgets, "First,Last" is a name.
		return 2*c.arrows <= c.filled
	}
	return c.arrows == 0 && r.columns[max(c.at-1, 0):min(c.at+2, len(r.columns))].some(func(other *column) bool {
		shares := slices.ContainsFunc(c.samples, other.holds)
		return other != c && (c.sense[list] >= usual && (other.item == c.item || other.at > c.at && other.place == 2 && (shares || other.way > loosePlace)) ||
			c.place > 0 && other.place > 0 && (shares || c.at > other.at && c.filled < other.filled && other.isText() && fold(c.item)[0] == fold(other.item)[0]))
	})
}

// numbersAreChoices reports whether the numbers under headings such as "1st" are products. They may
// also be the products' ranks, which is the inverse permutation, and it refuses a table that fits both.
func (r *reader) numbersAreChoices(found columns, alone bool) bool {
	sure := !found.some(func(c *column) bool { return c.way == likelyPlace })
	if r.special[capacityRow] != nil || sure || len(found) == 1 || !alone && !r.export {
		return r.special[capacityRow] == nil && sure
	}
	asRanks, asChoices := r.fit(found)
	if asChoices == asRanks && asRanks > 0 {
		r.Ask(found[0].At, asLayout(ranks, "the cells are ranks", asLayout(choices, "the cells name products")...), "the columns %s may be places in the list, or products", found)
	}
	return asChoices > asRanks && asChoices == r.rows
}

// pickList looks for the column of lists.
func (r *reader) pickList(chosen bool) bool {
	const ( // how clearly a column holds them
		possible = iota + 1
		ranked   // its heading asks for an order
		shown    // most cells have arrows, or names come in several orders, which ticked boxes do not
		spoken   // both
		headed   // and more for a plain heading
	)
	if r.with(list) != nil {
		return true
	}
	rivals := r.free().where(func(c *column) bool { return c.numbers > 0 && c.mayRank() && !c.isDoubtful() && c.sense[list] < usual })
	found, clarity := r.free().clearest(func(c *column) int {
		switch shows := 2*c.arrows > c.filled || c.reorders(); {
		case c.sense[list] == plain, c.sense[list] == usual && (c.isText() || rivals == nil):
			return headed + int(c.sense[list])
		case !c.isText() || !c.speaksOf(list) && max(c.sense[ignored], c.sense[timestamp], c.sense[customer]) > hinted:
		case shows && c.speaksOf(list):
			return spoken
		case shows:
			return shown
		case c.sense[list] == mentioned:
			return ranked
		case chosen, c.arrows > 0, c.sense[list] == hinted && c.sign() == "", words.Nearest(c.Text, []string{"preferences"}) != "":
			return possible
		}
		return 0
	})
	asked := rivals.some(func(c *column) bool { return c.question != "" && c.speaksOf(list) })
	return (chosen || rivals == nil || clarity > headed || clarity > possible && !asked) && r.single(found, list) >= 0
}

// pickRanks makes products of the columns of a question or, if there is none, of those that hold ranks.
func (r *reader) pickRanks() string {
	layout, order := ranks, rank
	if r.Layout == scores || r.with(score) != nil {
		layout, order = scores, score
	}
	found := r.rankingQuestion()
	if found == nil {
		for _, c := range r.columns {
			c.question, c.item = "", c.Text
		}
		found = r.rankColumns(layout)
	}
	for _, c := range found {
		if order == rank && !r.ordered && r.rows > 1 && c.filled == r.rows && c.least >= len(r.columns) && r.Count() == 0 {
			r.Ask(c.example.At, asLayout(scores, "higher is better", c.as(ignored, count)...), "the column %s holds %s, and no number that could be a rank", c, c.example)
		}
	}
	slices.Concat(found, r.with(rank, product)).assign(order)
	texts := r.free().where(func(c *column) bool { return c.isText() && (!c.isAside() || c.sense[ignored] == hinted) })
	if texts != nil && !r.with(order).some(func(c *column) bool { return c.filled > 0 }) {
		c := texts[len(texts)-1]
		r.Ask(c.At, asLayout(choices, "each column holds one choice", c.as(list)...), "no column is known to hold ranks or lists, and %s holds %s", c, c.example)
	} else if r.with(order) == nil && r.Count() == 0 {
		r.Addf(r.header.At, `the header has no column "preferences" and no products; write %s, or name one as in --column 'HEADING=rank'`, headerExample)
	}
	return layout
}

// rankingQuestion returns the free columns of the question, as in "Rank these [Box]", that holds
// the ranks, or nil. Outside a survey, "Ticket - Adult" is just a name.
func (r *reader) rankingQuestion() columns {
	found, _ := r.clearest(func(c *column) int {
		switch {
		case c.question == "" || r.written && !c.given && r.Layout == "" || strings.Contains(c.question, "Display Order"):
		case c.saysWants():
			return 3
		case c.role != undecided || c.numbers == 0:
		case c.speaksOf(list, rank):
			return 2
		case r.export || r.header.last > r.header.first || c.question == " " || strings.HasSuffix(c.question, "? ") || strings.HasPrefix(c.Text, strings.TrimSpace(c.question)+"_"):
			return 1
		}
		return 0
	})
	if found == nil {
		return nil
	}
	if rivals := found.where(func(c *column) bool { return c.question != found[0].question && !c.given }); rivals != nil {
		one, other := *found[0], *rivals[0]
		one.Text, other.Text = strings.TrimSpace(one.question), strings.TrimSpace(other.question)
		r.Ask(other.At, append(one.as(rank), other.as(rank)...), "the questions of %s could each hold the ranks", columns{found[0], rivals[0]})
	}
	return r.where(func(c *column) bool { return c.question == found[0].question && (c.role == undecided || c.saysWants()) })
}

// rankColumns returns the free columns that hold ranks. Those with a heading such as "count" or "age"
// do if more rows then run 1, 2, 3, and do not if fewer do. If as many do, the table is refused.
func (r *reader) rankColumns(layout string) columns {
	stock := r.special[capacityRow]
	isSure := func(c *column) bool {
		if r.written {
			return r.Verbatim || stock != nil || !r.mayBeTypedSize(c)
		}
		return !c.isDoubtful() && !r.numbersRows(c) && (!r.export || c.at > r.budget) || stock != nil && stock.Cell(c.at).Text != ""
	}
	sure, rest := r.free().where((*column).mayRank).where(isSure), r.free().where(func(c *column) bool { return c.mayRank() && !isSure(c) })
	doubts := rest.where(func(c *column) bool {
		before := c.at < r.budget && (r.export || c.speaksOf(identifier))
		return c.filled > 0 && !before && (layout == scores && c.at > r.budget && c.sense[count] != plain || layout == ranks && c.most < len(r.columns))
	})
	if known := append(r.with(rank, score, product), sure...); known == nil {
		sure = doubts
	} else if doubts != nil {
		without, _ := r.fit(known)
		if with, _ := r.fit(append(known, doubts...)); with == without || layout == scores {
			r.Ask(doubts[0].At, doubts[0].as(product, count, ignored), "the column %s may be a product, or say something of the customer", doubts[0])
		} else if with > without {
			sure = append(sure, doubts...)
		}
	}
	return append(sure, rest.where(func(c *column) bool { // An empty column is a product that nobody wants.
		return c.filled == 0 && !r.export && c.at > r.budget && !c.speaksOf(remark) && c.sense[count] != plain
	})...)
}

// mayBeTypedSize reports whether a column such as "party size", in a table that is as written, comes last
// in each of several lists, none of which it is alone in. The other ranks then run 1, 2, 3 without it.
func (r *reader) mayBeTypedSize(c *column) bool {
	if !c.speaksOf(size) || c.filled < max(r.rows, 2) || c.least < 2 || c.at < len(r.columns)-1 && c.at > r.budget+1 {
		return false
	}
	without, _ := r.fit(r.columns[r.budget+1:].where(func(other *column) bool { return other != c }))
	return without == r.rows
}
