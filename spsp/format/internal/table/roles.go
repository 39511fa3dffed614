package table

import (
	"cmp"
	"slices"

	"example.com/spsp/internal/words"
	"example.com/spsp/spsp/format/internal/source"
)

// pickBudget comes before the other roles, since the budgets show which rows are customers.
func (r *reader) pickBudget() {
	found := r.with(budget)
	if len(found) == 0 {
		found = r.free(func(c *column) bool { return slices.Contains(r.header.budgets, int(c.heading.Column)) })
	}
	if others := without(found, func(c *column) bool { return !c.given && c.sense[list]+c.sense[ignored] > 0 }); len(others) > 0 {
		found = others // not "Rank the seats that you would pay for"
	}
	if len(found) > 1 && !found[0].given && found[0].sense[budget] == plain {
		found = found[:1] // The other may be a product.
	}
	if len(found) == 0 {
		r.Addf(r.header.At, "no column is left for the budgets; name one, as in --column 'HEADING=budget'")
	} else if r.single(found, budget) {
		r.budget = int(found[0].heading.Column)
	}
}

// single gives a role to the one column that was found, and refuses several.
func (r *reader) single(found []*column, role role) bool {
	if len(found) > 1 {
		r.Addf(found[1].heading.At, "the columns %s could each have the role %q; choose one, as with %s", headingsOf(found), roleNames[role-1], flagFor(found[0].heading, role))
	}
	assign(found[:min(len(found), 1)], role)
	return len(found) == 1
}

// decide gives every other column its role, and returns the layout.
func (r *reader) decide() Layout {
	r.pickCustomer()
	r.pickCount(func(c *column) bool { return int(c.heading.Column) < r.budget && c.sense[count] == plain })
	layout := r.pickLayout()
	r.pickCount(func(*column) bool { return true })
	r.findCustomer(layout)
	for _, role := range []role{customer, count} {
		r.single(r.with(role), role)
	}
	r.leaveOut(layout)
	return layout
}

// pickCustomer takes the names by their heading, if that is enough. In an export it is
// not, since the tool's own column of names may be empty or say "anonymous".
func (r *reader) pickCustomer() {
	found := r.free(func(c *column) bool { return c.sense[customer] == plain && (c.sense[count] == 0 || !c.isNumbers()) })
	if first := &r.columns[r.header.Cells[0].Column]; r.turned && first.role == undecided && first.heading.Column == 0 || r.turned && r.columns[0].heading.Text == "" {
		found = []*column{&r.columns[0]}
	}
	if len(found) == 0 {
		found = r.free(func(c *column) bool { return c.sense[customer] >= usual && c.isText() })
	}
	if len(r.with(customer)) == 0 && !r.export {
		assign(found[:min(len(found), 1)], customer)
	}
}

// findCustomer looks for names among the columns that the layout has left.
func (r *reader) findCustomer(layout Layout) {
	clarity := func(c *column) int {
		leads := int(c.heading.Column) < r.budget && c.sense == sense{}
		switch {
		case c.role != undecided || c.filled == 0:
		case c.sense[customer] > 0:
			return 2 + int(c.sense[customer])
		case !c.isText() && layout != Long:
		case c.sense[identifier] > 0, leads && words.Nearest(c.heading.Text, []string{"customer"}) != "":
			return 2
		case leads && !r.export && (layout != Lists || c.heading.Text == "") && (c.heading.Text != "" || c.isText()):
			return 1
		}
		return 0
	}
	const mostTried = 8 // Each takes a pass over the rows.
	found := r.having(func(c *column) bool { return clarity(c) > 0 })
	slices.SortStableFunc(found, func(a, b *column) int { return clarity(b) - clarity(a) })
	for _, c := range found[:min(len(found), mostTried)] {
		if len(r.with(customer)) == 0 && (layout == Long || r.isDistinct(c)) {
			c.role = customer
		}
	}
}

func (r *reader) pickCount(allowed func(*column) bool) {
	found := r.free(func(c *column) bool { return r.mayCount(c) && allowed(c) })
	slices.SortStableFunc(found, func(a, b *column) int { return int(b.sense[count] - a.sense[count]) })
	if len(r.with(count)) == 0 {
		assign(found[:min(len(found), 1)], count)
	}
}

// mayCount leaves out a first column "n", which numbers the rows, and "Customers" where it names them.
func (r *reader) mayCount(c *column) bool {
	mayName := c.sense[identifier]+c.sense[customer] > 0 && (c.heading.Column == 0 || c.counting == r.rows && r.rows > 2)
	return c.sense[count] == plain || c.sense[count] == usual && c.isNumbers() && !mayName
}

// pickLayout gives roles to the columns that say what the customers want. It asks for
// each layout in turn, with the clearest signs first, unless the user has chosen one.
func (r *reader) pickLayout() Layout {
	chosen := r.chosenLayout()
	ranked := r.rankColumns()
	question := r.rankingQuestion()
	lists, clarity := r.listColumns()
	long, choices := r.longColumns(chosen == Long, ranked), r.choiceColumns(chosen == Choices, ranked)
	for _, option := range []struct {
		Layout
		shown bool
	}{
		{Long, long != nil},
		{Choices, choices != nil && (clarity < clearList || lists[0].arrows == 0)},
		{Ranks, question != nil && question[0].sense[list] > 0 && clarity < plainList},
		{Lists, clarity >= clearList || clarity > 0 && !slices.ContainsFunc(ranked, func(c *column) bool { return c.numbers > 0 && !c.isDoubtful() })},
		{Ranks, true},
	} {
		if chosen == "" && option.shown {
			chosen = option.Layout
		}
	}
	switch given := len(r.with(rank))+len(r.with(score))+len(r.with(list)) > 0; {
	case chosen == Long && long == nil:
		r.Addf(r.header.At, "no column holds the products; name it, as in --column 'HEADING=product'")
	case chosen == Long:
		for role, c := range long {
			c.role = role
		}
	case chosen == Choices && choices == nil:
		r.Addf(r.header.At, "no column holds a choice; name each, as in --column 'HEADING=choice'")
	case chosen == Choices:
		assign(choices, choice)
	case chosen == Lists && !given && len(lists) == 0:
		r.Addf(r.header.At, "no column holds lists; name it, as in --column 'HEADING=list'")
	case chosen == Lists && !given:
		r.single(lists, list)
	case chosen != Lists:
		return r.pickRanks(chosen, ranked, question)
	}
	return chosen
}

// chosenLayout returns the layout that the user has named, by itself or by a role.
func (r *reader) chosenLayout() Layout {
	switch {
	case r.Layout != "" && r.Layout != Transposed:
		return r.Layout
	case len(r.with(list)) > 0:
		return Lists
	case len(r.with(choice)) > 0:
		return Choices
	case slices.ContainsFunc(r.with(product), (*column).isText):
		return Long
	}
	return ""
}

// How clearly a column holds lists.
const (
	clearList = 3
	plainList = 100
)

// listColumns returns the columns that hold lists most clearly, by heading and by cells.
func (r *reader) listColumns() (found []*column, most int) {
	for _, c := range r.free(func(*column) bool { return true }) {
		clarity := 0
		switch {
		case c.sense[list] == plain && most < plainList:
			clarity = plainList
		case c.sense[list] == usual && (c.isText() || !r.asWritten() && len(r.rankColumns()) < 2):
			clarity = 2 * clearList
		case !c.isText() || c.sense[ignored]+c.sense[timestamp]+c.sense[customer] > 0 && c.sense[list] == 0:
		case 2*(c.arrows+c.closed) > c.filled:
			clarity = clearList + 2*int(c.sense[list])
		case c.sense[list] > 0 && c.arrows+len(c.signs) > 0:
			clarity = clearList + 1
		case c.sense[list] > 0 || c.arrows > 0 || r.Layout == Lists || words.Nearest(c.heading.Text, []string{"preferences"}) != "":
			clarity = 1
		}
		if clarity > most {
			found, most = nil, clarity
		}
		if clarity == most && most > 0 {
			found = append(found, c)
		}
	}
	return found, most
}

// longColumns returns the columns of a table with a row for each customer and product, or nil.
func (r *reader) longColumns(chosen bool, ranked []*column) map[role]*column {
	products := append(r.with(product), r.free(func(c *column) bool { return c.sense[product] > 0 })...)
	ranks := slices.Concat(r.with(rank), r.with(score), r.free(func(c *column) bool { return c.sense[rank]+c.sense[score] > 0 && !c.isText() && c.numbers > 0 }))
	others := without(ranked, func(c *column) bool {
		return c.isDoubtful() || slices.Contains(ranks, c) || slices.Contains(products, c)
	})
	if len(products) == 0 && (chosen || len(ranks) == 1 && len(others) == 0) {
		products = r.free(func(c *column) bool { return c.isText() && c.sense == sense{} && c.arrows == 0 && c.heading.Column > 0 })
	}
	hasList := len(r.free(func(c *column) bool { return c.sense[list] == plain && !slices.Contains(ranks, c) })) > 0
	if len(products) == 0 || !chosen && (r.turned || hasList || r.asWritten() || len(ranks) == 0 && (len(others) > 0 || products[0].arrows > 0) ||
		!products[0].isText() && (len(ranks) == 0 || len(others) > 0)) {
		return nil
	}
	found := map[role]*column{product: products[0]}
	if len(ranks) > 0 {
		order := cmp.Or(ranks[0].role, rank)
		if !ranks[0].given && ranks[0].sense[rank] == 0 {
			order = score
		}
		found[order] = ranks[0]
	}
	return found
}

// choiceColumns returns the columns for the places of a list, or nil. With numbers in
// them they may also be the ranks of products, which is the inverse permutation.
func (r *reader) choiceColumns(chosen bool, ranked []*column) []*column {
	found := append(r.with(choice), r.free(func(c *column) bool { return c.place > 0 })...)
	if first := r.free(func(c *column) bool { return c.sense[list] == plain && c.place == 0 }); len(found) > 0 && len(first) > 0 {
		if found[0].place != 2 && !chosen {
			return nil
		}
		found, first[0].place, first[0].way = append(first[:1], found...), 1, choiceWords // as in "Preference,2nd preference"
	}
	if chosen && len(found) == 0 {
		found = r.having(func(c *column) bool {
			return c.role == undecided && c.filled > 0 && !c.isDoubtful() && int(c.heading.Column) > r.budget
		})
	}
	named := slices.ContainsFunc(found, (*column).isText)
	rest := without(ranked, func(c *column) bool { return slices.Contains(found, c) || c.isDoubtful() })
	switch {
	case chosen || len(found) == 0 || named && (len(found) > 1 || len(rest) == 0):
		return found
	case r.special[capacityRow] != nil || len(found) == 1 && len(rest) > 0 || slices.ContainsFunc(found, func(c *column) bool { return c.way == numbered }):
		return nil
	case r.asWritten():
		return nil
	case r.export || !slices.ContainsFunc(found, func(c *column) bool { return c.way != choiceWords }):
		return found
	}
	if asRanks, asChoices := r.fit(found); asChoices > asRanks && len(rest) == 0 {
		return found
	}
	return nil // checkNames warns of such products.
}

func assign(columns []*column, role role) {
	for _, c := range columns {
		c.role = role
	}
}

func without(columns []*column, test func(*column) bool) []*column {
	return slices.DeleteFunc(slices.Clone(columns), test)
}

func headingsOf(columns []*column) string {
	var headings []string
	for _, c := range columns[:min(len(columns), 10)] {
		headings = append(headings, cmp.Or(c.heading.Text, position(c.heading.Column)))
	}
	return source.List(headings)
}
